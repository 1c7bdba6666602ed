import { basename, extname } from 'pathe'
import type { SavedFile } from '../../debugger/protocol/desktop'
import { toJson } from '../../debugger/protocol/encoding'
import type { Params } from '../../debugger/protocol/requests'
import { describeCut, exportTrace, type ExportFormat } from '../../debugger/trace/exports'
import { decodeTrace, encodeTrace } from '../../debugger/trace/file'
import type { Lesson } from '../../debugger/lesson/lesson'
import { isMarkdownFile } from '../../debugger/lesson/lesson-file'
import { carryLesson } from '../../debugger/lesson/carry'
import { writeLesson } from '../../debugger/lesson/text/write'
import { workOut } from '../../debugger/lesson/work-out'
import type { Trace } from '../../debugger/trace/format'
import { safeRules } from '../../debugger/trace/safe-highlighting'
import { formatCount } from '../../engines/core/limits'
import { languageById } from '../../engines/registry'
import { fetchBuilt } from '../page-services'
import type { Application } from './application.svelte'
import { fromTrace } from './documents'
import { UnsavedLessonSchema, UnsavedRecordingSchema } from './formats'
import { LessonFiles, type LessonSource } from './lesson-files'
import { newId } from './marks.svelte'
import { NOT_SAVED } from './notices.svelte'
import { Recording, type StudentHome } from './recording.svelte'
import type { StageModel } from './stage'
import type { Tab } from './tab.svelte'

interface OpenRecording {
  /** Names it in the storage while it is unsaved. */
  id: string
  name: string
  bytes: Uint8Array
  recording: Recording
  stage: StageModel
}

/** A recording that was left for its program. The next recording of that takes over its notes. */
interface Forerunner {
  id: string
  name: string
  program: Tab
  trace: Trace
  file?: SavedFile
}

/** Making, annotating, saving and exporting recordings. */
export class Studio {
  private current = $state.raw<OpenRecording>()
  private file = $state.raw<SavedFile>()
  /** The tab that the recording was made from. */
  private program?: Tab
  private forerunner?: Forerunner
  /** The files beside a lesson that it was built from. */
  private builtFrom = $state.raw<string[]>([])
  readonly lessons: LessonFiles
  /** The lesson as it was saved or opened; undefined for a recording that was just made. */
  private savedLesson = $state<string>()
  /** How the live run that was started from a recording compares with it. */
  verdict = $state.raw<{ key: string; departure?: number }>()

  constructor(private readonly app: Application) {
    this.lessons = new LessonFiles(app)
  }

  get recording(): Recording | undefined {
    return this.current?.recording
  }

  get stage(): StageModel | undefined {
    return this.current?.stage
  }

  get isEdited(): boolean {
    return this.current !== undefined && toJson(this.current.recording.lesson) !== this.savedLesson
  }

  /** The files whose changes rebuild the lesson. */
  get watched(): string[] {
    const { current, file, builtFrom } = this
    return current && file && isMarkdownFile(file.path) ? [file.path, ...builtFrom] : []
  }

  /** Recordings whose notes are saved nowhere else. */
  get unsaved(): { id: string; title: string }[] {
    const { storage } = this.app
    const recordings = storage.keys('recording:')
    return storage
      .keys('lesson:')
      .filter((id) => recordings.includes(id))
      .map((id) => ({
        id,
        title:
          storage.read(`lesson:${id}`, UnsavedLessonSchema)?.lesson.title || 'Untitled recording',
      }))
  }

  /** Gives false if it was cancelled. */
  async record(range: Params<'record'>): Promise<boolean> {
    const { workspace, shell } = this.app
    if (!(await workspace.debug.flushEdits())) throw new Error('the program has a syntax error')
    const bytes = await workspace.debug.client.request('record', range)
    if (!bytes) return false
    const { program } = workspace
    const old = this.forerunner?.program === program ? this.forerunner : undefined
    const carried = old ? await this.carry(old.trace, decodeTrace(bytes)) : bytes
    const recording = this.open(carried, old?.name ?? program.name, old?.file)
    recording.marks.tapeLook = workspace.marks.tapeLook
    this.program = program
    if (old) this.discard(old.id)
    this.savedLesson = undefined
    const cut = describeCut(recording.trace)
    const advice = 'Choose another range with From and To (--from and --to on the command line)'
    if (cut) shell.notices.fail(`${cut}. ${advice}.`)
    return true
  }

  open(bytes: Uint8Array, name: string, file?: SavedFile, id = newId()): Recording {
    const trace = decodeTrace(bytes)
    const { storage, bridge, workspace } = this.app
    const home: StudentHome = { storage, save: (name, bytes) => bridge.saveAs(name, bytes, false) }
    const recording = new Recording(trace, safeRules(trace.header), home, workspace.debug.client)
    this.app.shell.notices.withdraw(NOT_SAVED.title)
    this.close()
    this.app.shell.dialog = undefined
    void this.app.workspace.debug.client.request('move', { kind: 'pause' })
    this.file = this.app.bridge.hasDisk ? file : undefined
    this.program = this.forerunner?.id === id ? this.forerunner.program : undefined
    this.builtFrom = []
    this.savedLesson = toJson(recording.lesson)
    this.current = { id, name, bytes, recording, stage: this.app.shell.stageOf(recording, true) }
    return recording
  }

  async openLesson(source: LessonSource): Promise<void> {
    const built = await this.lessons.build(source)
    if (!built?.trace) return
    this.open(built.trace, source.name, source.file)
    this.builtFrom = built.paths
  }

  /** Builds the lesson again if it or its program has changed on disk, and keeps unsaved notes. */
  async noticeChange(path: string): Promise<void> {
    const { current, file } = this
    if (!current || !file || !this.watched.includes(path)) return
    const { bridge, shell } = this.app
    const { id, name, recording } = current
    const onDisk = await bridge.read(file.path).catch(() => undefined)
    if (!onDisk || current !== this.current) return
    if (path === file.path && onDisk.stamp === file.stamp) return
    const { isEdited } = this
    const fresh = { name, bytes: onDisk.bytes, file: onDisk }
    if (isEdited && path === file.path) {
      const action = { label: 'Open it', run: () => this.openLesson(fresh) }
      return void shell.notices.tell(`${basename(path)} has changed on disk.`, action)
    }
    const before = toJson(recording.lesson)
    const source = isEdited ? { name, bytes: writeLesson(recording.trace), file } : fresh
    const built = await this.lessons.build(source)
    if (!built?.trace || current !== this.current) return
    if (toJson(recording.lesson) !== before) return this.noticeChange(path)
    const { step } = recording.debug
    const shown = recording.notes.find((it) => it.step === step)
    this.savedLesson = before
    const { notes, debug } = this.open(built.trace, name, source.file, id)
    this.builtFrom = built.paths
    if (isEdited) this.savedLesson = undefined
    await debug.seek(shown ? (notes.find(({ text }) => text === shown.text)?.step ?? step) : step)
  }

  /** Opens an unsaved recording again: that one, or the one that was showing. */
  resume(id = this.app.shell.preferences.recording): void {
    const stored = this.app.storage.read(`recording:${id}`, UnsavedRecordingSchema)
    const notes = this.app.storage.read(`lesson:${id}`, UnsavedLessonSchema)
    if (!stored || !notes) return
    const file = this.forerunner?.id === id ? this.forerunner?.file : undefined
    const recording = this.open(stored.bytes, stored.name, file, id)
    recording.title = notes.lesson.title
    recording.notes = notes.lesson.notes
    recording.unplaced = notes.lesson.unplaced ?? []
    recording.marks.tapeLook = notes.lesson
    this.savedLesson = undefined
  }

  close(): void {
    this.lessons.cancel()
    if (!this.current) return
    const { id, recording } = this.current
    if (this.program) this.leaveFor(this.program, this.current, this.file)
    void recording.debug.move({ kind: 'pause' })
    if (this.keepUnsaved()) {
      const action = { label: 'Go back', run: () => this.resume(id) }
      this.app.shell.notices.tell('The recording and its unsaved notes are kept.', action)
    }
    this.current = undefined
    this.app.shell.preferences.recording = undefined
  }

  /** Stores the recording while it has notes that no file has, and says whether it does. */
  keepUnsaved(): boolean {
    if (!this.current) return false
    const { id, name, bytes, recording } = this.current
    const { storage, shell } = this.app
    const isNeeded = this.isEdited && hasNotes(recording)
    if (!isNeeded) this.discard(id)
    else if (!storage.keys('recording:').includes(id))
      storage.write(`recording:${id}`, { name, bytes })
    if (isNeeded) storage.write(`lesson:${id}`, { lesson: recording.lesson })
    shell.preferences.recording = isNeeded ? id : undefined
    return isNeeded
  }

  discard(id: string): void {
    this.app.storage.write(`lesson:${id}`, undefined)
    this.app.storage.write(`recording:${id}`, undefined)
  }

  /** Gives false if there is no file to save to yet. */
  async saveInPlace(): Promise<boolean> {
    const { current } = this
    const { file } = this
    if (!current || !file) return false
    const { trace } = current.recording
    const saved = isMarkdownFile(file.path)
      ? await this.lessons.save(trace, file)
      : await this.app.bridge.save(file.path, encodeTrace(trace), file.stamp)
    if (saved) this.noteSaved(current, saved, trace.lesson)
    return true
  }

  /** Gives false if the user chose no file. */
  async export(format: ExportFormat, isLive = false): Promise<boolean> {
    const { current } = this
    if (!current) return false
    const { bridge, shell } = this.app
    const { name, recording } = current
    const { trace } = recording
    const { bytes, notice } = await exportTrace(
      trace,
      format,
      async (name) => (await fetchBuilt(name)).text(),
      isLive,
    )
    const fileName = `${basename(name, extname(name))}.${format}`
    const saved = await bridge.saveAs(fileName, bytes, format === 'tape')
    if (!saved) return false
    if (format === 'tape') this.noteSaved(current, saved, trace.lesson)
    shell.notices.tell(`Saved ${basename(saved.path)}${notice ? `; ${notice}` : ''}.`)
    return true
  }

  /** Gives false if the user chose no file. */
  async saveAsLesson(): Promise<boolean> {
    const { current } = this
    if (!current) return false
    const { name, recording } = current
    const { trace } = recording
    const saved = await this.lessons.saveAs(trace, `${basename(name, extname(name))}.md`)
    if (!saved) return false
    this.noteSaved(current, saved, trace.lesson)
    this.app.shell.notices.tell(`Saved ${basename(saved.path)}.`)
    return true
  }

  /** Starts a real run from the recording, at the same step, and checks it against the recording. */
  async debugLive(): Promise<void> {
    const { current, file } = this
    if (!current) return
    const { bytes, recording } = current
    const { workspace, shell } = this.app
    const { language } = recording.trace.header.launch
    if (!languageById(language)) throw new Error(`this Tapedeck cannot run '${language}'`)
    const document = fromTrace(recording.trace)
    const { step } = recording.debug
    await this.app.open(document)
    this.leaveFor(workspace.program, current, file)
    const { debug } = workspace
    const comparison = debug.client.request('compare', { trace: bytes })
    if (step > 0) await debug.seek(step)
    const result = debug.isLoaded ? await comparison : { departure: 0 }
    if (!result) return
    this.verdict = { key: document.key, departure: result.departure }
    const steps = formatCount(recording.trace.header.to)
    if (result.departure === undefined) {
      shell.notices.tell(`This run matches the recording, up to its end at step ${steps}.`)
    }
  }

  private leaveFor(program: Tab, { id, name, recording }: OpenRecording, file?: SavedFile): void {
    if (hasNotes(recording)) this.forerunner = { id, name, program, trace: recording.trace, file }
    else if (this.forerunner?.program === program) this.forerunner = undefined
  }

  private async carry(old: Trace, fresh: Trace): Promise<Uint8Array> {
    const { client } = this.app.workspace.debug
    const lesson = carryLesson(old, fresh)
    const { notes } = await workOut({ ...fresh, lesson }, (it) => client.request('evaluateAt', it))
    return encodeTrace({ ...fresh, lesson: { ...lesson, notes } })
  }

  /** Another recording may have been opened meanwhile, and must not take this one's file. */
  private noteSaved(saved: OpenRecording, file: SavedFile, lesson: Lesson): void {
    if (saved !== this.current) return
    this.savedLesson = toJson(lesson)
    if (this.app.bridge.hasDisk) this.file = file
  }
}

function hasNotes({ notes, unplaced }: Recording): boolean {
  return notes.length + unplaced.length > 0
}
