import { basename, dirname, join } from 'pathe'
import type { Problem } from '../../debugger/lesson/text/problem'
import { programFileOf, writeLesson } from '../../debugger/lesson/text/write'
import type { OpenedFile, SavedFile } from '../../debugger/protocol/desktop'
import { decodeTrace } from '../../debugger/trace/file'
import type { Trace } from '../../debugger/trace/format'
import { decodeFile, encodeFile } from '../../engines/kit/syntax/text-file'
import type { Application } from './application.svelte'
import { fromFile } from './documents'
import { NOT_SAVED } from './notices.svelte'

/** A lesson's text, and where its program is. */
export interface LessonSource {
  name: string
  bytes: Uint8Array
  file?: SavedFile
  /** By their paths from the lesson, if it has no folder. */
  files?: { path: string; bytes: Uint8Array }[]
}

interface Build {
  /** A `.tape` file, unless the first problem rules that out. */
  trace?: Uint8Array
  problems: Problem[]
  /** The files that it was built from, or that it lacks. */
  paths: string[]
}

/** Each round of a build learns of more files that the program reads. */
const MOST_ROUNDS = 30
const FAULTY = 'The lesson cannot be built as it is'
const PATIENCE_MILLISECONDS = 700

/** Reads and writes lessons, and the files beside them. */
export class LessonFiles {
  /** With no disk, the files that the page was given, by name. */
  private readonly given = new Map<string, OpenedFile>()
  private building?: object

  constructor(private readonly app: Application) {}

  get isBuilding(): boolean {
    return this.building !== undefined
  }

  remember(files: OpenedFile[]): void {
    if (!this.app.bridge.hasDisk)
      for (const file of files) this.given.set(basename(file.path), file)
  }

  /** Says what is wrong with the lesson. undefined if it was cancelled, or failed. */
  async build(source: LessonSource): Promise<Build | undefined> {
    const { notices } = this.app.shell
    const turn = (this.building = {})
    let notice = 0
    const timer = setTimeout(() => {
      notice = notices.tell(`Recording ${source.name}…`, {
        label: 'Cancel',
        run: () => this.cancel(),
      })
    }, PATIENCE_MILLISECONDS)
    try {
      notices.withdraw(FAULTY)
      const build = (): Promise<Build | undefined> =>
        this.buildInRounds(source, () => this.building === turn)
      const built = await notices.attempt(build, { title: `${source.name} could not be opened` })
      if (built) this.report(source, built)
      return built
    } finally {
      clearTimeout(timer)
      notices.dismiss(notice)
      if (this.building === turn) this.building = undefined
    }
  }

  cancel(): void {
    if (this.building) void this.app.workspace.debug.client.request('cancelLesson', {})
    this.building = undefined
  }

  /** A lesson that would not find its program gets that program's text. */
  async save(trace: Trace, file: SavedFile): Promise<SavedFile | undefined> {
    const { bytes, offer } = await this.prepare(trace, file.path)
    const saved = await this.app.bridge.save(file.path, bytes, file.stamp)
    if (saved) offer()
    return saved
  }

  async saveAs(trace: Trace, name: string): Promise<SavedFile | undefined> {
    const { bridge } = this.app
    if (!bridge.hasDisk) return this.save(trace, { path: name, stamp: '' })
    // Only the dialog's answer tells whether the program lies beside it.
    const file = await bridge.saveAs(name, writeLesson(trace), true)
    return file && this.save(trace, file)
  }

  private async buildInRounds(
    { bytes: lesson, file, files: known = [] }: LessonSource,
    isWanted: () => boolean,
  ): Promise<Build | undefined> {
    const files = [...known]
    const sought = new Set<string>()
    for (let round = 1; isWanted(); round++) {
      const built = await this.app.workspace.debug.client.request('buildLesson', { lesson, files })
      if (!built || !isWanted()) break
      const count = files.length
      for (const path of built.missing.filter((it) => !sought.has(it))) {
        sought.add(path)
        const found = file && (await this.readBeside(file.path, path))
        if (found) files.push({ path, bytes: found.bytes })
      }
      const paths = file ? [...sought].map((path) => join(dirname(file.path), path)) : []
      if (files.length === count) return { ...built, paths }
      if (round === MOST_ROUNDS) throw new Error(`its program reads over ${MOST_ROUNDS} files`)
    }
    return undefined
  }

  /** Unplaced notes have a list of their own. */
  private report({ name, bytes, file }: LessonSource, { trace, problems }: Build): void {
    const { shell, workspace, bridge, studio } = this.app
    const listed = (trace && decodeTrace(trace).lesson.unplaced)?.map(({ reason }) => reason)
    const [first, ...others] = problems.filter(({ message }) => !listed?.includes(message))
    if (!first) return
    const isLacking = !bridge.hasDisk && first.message.endsWith('no such file')
    const more = others.length > 0 ? ` (and ${others.length} more)` : ''
    const advice = isLacking ? '; open it together with the lesson' : more
    const run = (): void => {
      studio.close()
      if (file) workspace.show(workspace.add(fromFile({ ...file, bytes }, bridge.hasDisk)))
    }
    const action = file && !isLacking ? { label: 'Edit its text', run } : undefined
    shell.notices.fail(`${name}:${first.line}: ${first.message}${advice}`, {
      title: FAULTY,
      action,
    })
  }

  private async prepare(trace: Trace, path: string): Promise<{ bytes: Uint8Array; offer(): void }> {
    const { text } = trace.header.launch
    const name = programFileOf(trace)
    const program = name === undefined ? undefined : await this.readBeside(path, name)
    const differs = program !== undefined && decodeFile(program.bytes).text !== text
    const isOwn = program !== undefined && (!differs || trace.lesson.source !== undefined)
    const offer = (): void => {
      if (isOwn && differs) this.offerToSave(program, text)
    }
    return { bytes: writeLesson(trace, name !== undefined && !isOwn), offer }
  }

  private offerToSave({ path, bytes, stamp }: OpenedFile, text: string): void {
    const { bridge, shell } = this.app
    const save = async (): Promise<void> => {
      if (bridge.hasDisk && !(await bridge.adopt(path, 'save'))) return
      const edited = encodeFile(text, decodeFile(bytes).format) ?? new TextEncoder().encode(text)
      const saved = await bridge.save(path, edited, stamp)
      if (saved) this.remember([{ ...saved, bytes: edited }])
    }
    shell.notices.fail(`The notes are on a program that differs from ${basename(path)}.`, {
      title: 'The lesson is saved, but not its program',
      action: { label: 'Save the program', run: () => shell.notices.attempt(save, NOT_SAVED) },
    })
  }

  /** The desktop lets a lesson read what a program in its place could. */
  private async readBeside(lesson: string, path: string): Promise<OpenedFile | undefined> {
    const { bridge } = this.app
    if (!bridge.hasDisk) return this.given.get(basename(path))
    return bridge.read(join(dirname(lesson), path), lesson).catch(() => undefined)
  }
}
