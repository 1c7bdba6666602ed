import { basename, extname } from 'pathe'
import type { Params } from '../../debugger/protocol/requests'
import type { Language } from '../../engines/contract'
import { parseOption } from '../../engines/kit/options'
import { encodeFile, PLAIN_FORMAT, type TextFormat } from '../../engines/kit/text-file'
import { languageById, languageOfFile, languages } from '../../engines/registry'
import type { Bridge } from '../bridge/bridge'
import { fromFiles, untitled, type ProgramDocument } from './documents'
import { DraftSchema, MemorySchema, type Draft, type Setup } from './formats'
import { LiveModel } from './live-model.svelte'
import { Marks, NO_MARKS } from './marks.svelte'
import type { Notices } from './notices.svelte'
import type { Storage } from './storage'

const PLAIN_SETUP: Setup = {
  language: languages[0].id,
  options: {},
  args: [],
  env: [],
  input: '',
  inputEnds: false,
}
/** A draft up to this long is stored at each key press; a longer one when typing pauses. */
const SMALL_TEXT = 100_000

/** The program in the editor: its text, how it is run, and keeping both safe. */
export class Workspace {
  document = $state.raw<ProgramDocument>(untitled(languages[0]))
  text = $state.raw('')
  /** Counts the documents, so that the editor knows to start a new undo history. */
  opened = $state(0)
  setup = $state.raw<Setup>(PLAIN_SETUP)
  /** The file as it now is on disk, if that has changed under unsaved edits. */
  conflict = $state.raw<ProgramDocument>()
  needsLanguage = $state(false)
  readonly marks = new Marks()
  readonly debug: LiveModel
  private draftTimer?: ReturnType<typeof setTimeout>

  readonly name = $derived(
    basename(this.document.compiled ? this.document.key : this.document.path),
  )
  readonly isEdited = $derived(this.text !== this.document.text)
  readonly language: Language = $derived(languageById(this.setup.language) ?? languages[0])

  constructor(
    private readonly bridge: Bridge,
    private readonly storage: Storage,
    private readonly notices: Notices,
  ) {
    this.debug = new LiveModel(bridge.debug, () => this.launch)
  }

  get launch(): Params<'load'> {
    const { path, bytes, compiled, files, recorded } = this.document
    const { input, ...setup } = this.setup
    return {
      ...setup,
      input: typeof input === 'string' ? new TextEncoder().encode(input) : input,
      text: this.text,
      bytes: this.isEdited ? undefined : bytes,
      path,
      compiled,
      files,
      recorded,
    }
  }

  draftOf(key: string): Draft | undefined {
    return this.storage.read(`draft:${key}`, DraftSchema)
  }

  /** The keys of the documents that have unsaved changes. */
  get drafts(): string[] {
    return this.storage.keys('draft:').filter((key) => this.draftOf(key)?.edited)
  }

  /** Shows a document, with its unsaved changes and its breakpoints if it has any. */
  open(document: ProgramDocument): Promise<void> {
    this.leave()
    const draft = this.draftOf(document.key)
    const memory = this.storage.read(`memory:${document.key}`, MemorySchema)
    const edits = draft?.edited && !document.compiled ? draft : undefined
    const given = Object.entries(document.setup).filter(([, value]) => value !== undefined)
    const known = memory?.setup.language ?? document.setup.language
    const language = languageById(known ?? '') ?? languageOfFile(document.path)
    const isOutdated = edits && edits.stamp !== document.stamp && edits.text !== document.text
    this.document = isOutdated ? { ...document, stamp: edits.stamp } : document
    this.conflict = isOutdated ? document : undefined
    this.text = edits?.text ?? document.text
    this.marks.stored = memory?.marks ?? document.marks ?? NO_MARKS
    this.needsLanguage = !language
    const setup = memory?.setup ?? { ...PLAIN_SETUP, ...Object.fromEntries(given) }
    this.setup = fitted(setup, language ?? this.language)
    this.opened++
    this.keepDraft()
    return this.debug.replace()
  }

  edit(text: string): void {
    if (text === this.text) return
    this.text = text
    this.debug.edited()
    clearTimeout(this.draftTimer)
    if (text.length <= SMALL_TEXT) this.keepDraft()
    else this.draftTimer = setTimeout(() => this.keepDraft(), 400)
  }

  /** Starts the run afresh under the new setup. */
  change(changes: Partial<Setup>): void {
    const setup = { ...this.setup, ...changes }
    this.setup = fitted(setup, languageById(setup.language) ?? this.language)
    this.needsLanguage = false
    void (changes.language ? this.debug.replace() : this.debug.restart())
  }

  /** Takes the text of `document`, as an edit that can be undone. */
  revert(document = this.conflict ?? this.document): void {
    this.document = document
    this.conflict = undefined
    this.edit(document.text)
    this.keepDraft()
  }

  /** Settles a conflict in favour of the editor; saving will then overwrite the file. */
  keepMine(): void {
    this.document = this.conflict ?? this.document
    this.conflict = undefined
    this.keepDraft()
  }

  async noticeChange(path: string): Promise<void> {
    const file = await this.bridge.read(path).catch(() => undefined)
    if (path !== this.document.key || file?.stamp === this.document.stamp) return
    if (!file) {
      this.document = { ...this.document, text: '', bytes: undefined }
      return this.keepDraft()
    }
    const onDisk = fromFiles([file], true)
    if (this.isEdited && onDisk.text !== this.text) this.conflict = onDisk
    else if (onDisk.compiled) await this.open(onDisk)
    else this.revert(onDisk)
  }

  async save(asNew: boolean): Promise<void> {
    const { document, text } = this
    const { bytes, format } = this.encode(text, document.format)
    const inPlace = document.onDisk && !asNew && !document.compiled
    const saved = await (inPlace
      ? this.bridge.save(document.path, bytes, document.stamp)
      : this.bridge.saveAs(this.suggestedName, bytes, true))
    if (!saved || document.key !== this.document.key) return
    const { path, stamp } = saved
    const fresh = fromFiles([{ path, stamp, bytes }], this.bridge.hasDisk)
    this.storage.write(`draft:${document.key}`, undefined)
    this.document = { ...fresh, text, format, files: document.files }
    this.conflict = undefined
    this.keepDraft()
    if (path === document.path) return
    const moved = this.marks.breakpoints.map((it) =>
      it.path === document.path ? { ...it, path } : it,
    )
    this.marks.breakpoints = moved
    await this.debug.restart()
  }

  /** Stores the text unless it can be had again, from its file or from the gallery. */
  keepDraft(): void {
    clearTimeout(this.draftTimer)
    const { key, path, onDisk, format, stamp, recorded, isExample, compiled } = this.document
    const { text, isEdited: edited } = this
    const isNeeded = edited || !(onDisk || isExample || compiled || text === '')
    const draft: Draft = { path, text, edited, onDisk, format, stamp, recorded }
    this.storage.write(`draft:${key}`, isNeeded ? draft : undefined)
  }

  keepMemory(): void {
    const memory = { setup: this.setup, marks: this.marks.stored }
    if (!this.needsLanguage) this.storage.write(`memory:${this.document.key}`, memory)
  }

  private leave(): void {
    if (this.opened === 0) return
    const { key } = this.document
    this.keepDraft()
    if (!this.isEdited) this.storage.write(`draft:${key}`, undefined)
    if (!this.isEdited && key.startsWith('/untitled/'))
      this.storage.write(`memory:${key}`, undefined)
  }

  private get suggestedName(): string {
    const { path, onDisk } = this.document
    const fits = onDisk || this.language.extensions.includes(extname(path).toLowerCase())
    return fits ? basename(path) : basename(path, extname(path)) + this.language.extensions[0]
  }

  private encode(text: string, format: TextFormat): { bytes: Uint8Array; format: TextFormat } {
    const bytes = encodeFile(text, format)
    if (bytes) return { bytes, format }
    this.notices.tell(
      `The text has characters that ${format.encoding} lacks, so it is saved as UTF-8.`,
    )
    return this.encode(text, { ...PLAIN_FORMAT, lineEnd: format.lineEnd })
  }
}

/** Drops the options that the language does not take. */
function fitted(setup: Setup, language: Language): Setup {
  const options = language.options.flatMap((spec) => {
    const value = parseOption(spec, setup.options[spec.key] ?? spec.choices[0])
    return value === undefined ? [] : [[spec.key, value] as const]
  })
  return { ...setup, language: language.id, options: Object.fromEntries(options) }
}
