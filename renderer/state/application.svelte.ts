import { basename } from 'pathe'
import { isLesson } from '../../debugger/lesson/lesson-file'
import { messageOf, type OpenedFile } from '../../debugger/protocol/desktop'
import { isTraceFile } from '../../debugger/protocol/file-size'
import { decodeShare } from '../../debugger/protocol/share-link'
import type { Language } from '../../engines/core/contract'
import { examples } from '../../resources/gallery'
import type { Bridge } from '../bridge/bridge'
import { Guide } from '../finding/guide.svelte'
import {
  blank,
  fromDraft,
  fromExample,
  fromFile,
  fromShare,
  isVirtual,
  untitled,
} from './documents'
import type { ProgramDocument } from './documents'
import { Expectation } from './expectation.svelte'
import { PreferencesSchema, TabsSchema } from './formats'
import { NOT_SAVED } from './notices.svelte'
import { Shell } from './shell.svelte'
import type { StageModel } from './stage'
import { Storage } from './storage'
import { Studio } from './studio.svelte'
import { Workspace } from './workspace.svelte'

const NOT_STORED = 'Unsaved work cannot be kept safe here, so save it yourself'

/** The whole app: what is open, and how things get opened. */
export class Application {
  readonly shell = new Shell()
  readonly storage: Storage
  readonly workspace: Workspace
  readonly expectation: Expectation
  readonly studio: Studio
  readonly guide = new Guide(this)
  private readonly liveStage: StageModel

  constructor(
    readonly bridge: Bridge,
    stored: Record<string, string>,
  ) {
    const { shell } = this
    this.storage = new Storage(
      stored,
      bridge.store,
      (error) => shell.notices.fail(error, { title: NOT_STORED }),
      () => shell.notices.withdraw(NOT_STORED),
    )
    shell.preferences = this.storage.read('preferences', PreferencesSchema) ?? shell.preferences
    this.workspace = new Workspace(bridge, this.storage, shell.notices)
    this.workspace.debug.connect()
    this.expectation = new Expectation(bridge, this.workspace)
    this.studio = new Studio(this)
    this.liveStage = liveStageOf(this)
  }

  get stage(): StageModel {
    return this.studio.stage ?? this.liveStage
  }

  /** Whether closing would lose text or notes, be they showing or not. */
  get isWorkAtRisk(): boolean {
    const { storage, workspace, studio } = this
    const keys = [
      ...workspace.drafts.edited.map((key) => `draft:${key}`),
      ...studio.unsaved.flatMap(({ id }) => [`recording:${id}`, `lesson:${id}`]),
    ]
    return keys.some((key) => storage.failed.has(key))
  }

  /** Stores all that is unsaved before it returns, and gives false if some of it could not be. */
  prepareToClose(): boolean {
    this.workspace.keepDrafts()
    this.studio.keepUnsaved()
    this.storage.flush(this.bridge.storeNow)
    return !this.isWorkAtRisk
  }

  /** Brings back the tabs, and opens what was asked for. With no program, it takes an example. */
  async begin(paths: string[]): Promise<void> {
    const { workspace, studio } = this
    const { notices, preferences } = this.shell
    const last = preferences.document
    const isFirstStart = this.storage.keys('').length === 0
    workspace.drafts.rescueDamaged()
    await this.restoreTabs()
    const restored = workspace.shown
    await notices.attempt(() =>
      paths.length > 0 ? this.openPaths(paths) : this.openLink(location.hash),
    )
    const asked = workspace.hasProgram || workspace.shown !== restored || studio.recording
    if (!asked && !studio.lessons.isBuilding) await notices.attempt(() => studio.resume())
    const remembered = workspace.tabOf(last ?? '')
    if (workspace.hasProgram) {
      const isReplaced = remembered && remembered !== workspace.program
      if (isReplaced && workspace.isPlaceholder(remembered)) workspace.close(remembered)
      return
    }
    const { needsLanguage } = workspace
    const program = remembered?.language ? remembered : workspace.add(fromExample(examples[0]))
    if (!workspace.tabs.includes(workspace.shown)) workspace.show(program)
    void workspace.makeProgram(program)
    workspace.needsLanguage = needsLanguage
    if (isFirstStart) this.guide.offer()
  }

  async openPaths(paths: string[]): Promise<void> {
    const read = (path: string): Promise<OpenedFile | undefined> =>
      this.shell.notices.attempt(() => this.bridge.read(path))
    this.openFiles((await Promise.all(paths.map(read))).filter((file) => file !== undefined))
  }

  /** Each gets a tab, and the first program among them is shown. A recording or a lesson takes the stage. */
  openFiles(files: OpenedFile[]): void {
    const recording = files.find(({ path }) => isTraceFile(path))
    const lesson = files.find(isLesson)
    const isMapOfAnother = (path: string): boolean => files.some((it) => `${it.path}.map` === path)
    const documents = files
      .filter(({ path }) => !isTraceFile(path) && !isMapOfAnother(path))
      .filter((file) => file !== lesson)
      .map((file) => fromFile(file, this.bridge.hasDisk))
    const first = documents.find(({ setup }) => setup.language) ?? documents.at(0)
    for (const document of documents) this.workspace.add(document)
    if (first) void this.open(first)
    this.studio.lessons.remember(files)
    if (lesson)
      void this.studio.openLesson({ ...lesson, name: basename(lesson.path), file: lesson })
    else if (recording) this.studio.open(recording.bytes, basename(recording.path), recording)
  }

  openBlank(language: Language): void {
    void this.open(untitled(language))
    this.workspace.debug.focusWish = {}
  }

  async openLink(fragment: string): Promise<void> {
    const shared = decodeShare(fragment)
    if (!shared) return
    // From here on the draft is the truth: a reload must not bring the link's text back.
    history.replaceState(null, '', location.pathname + location.search)
    const { debug } = this.workspace
    const { step, point } = shared
    void this.open(fromShare(shared)).then(() =>
      step > 0 || point ? debug.seek(step, point) : null,
    )
  }

  /** Opens a document again by its key. */
  async reopen(key: string): Promise<void> {
    const document = this.workspace.tabOf(key)?.document ?? (await this.find(key))
    if (!document) throw new Error(`${basename(key)} has to be opened again`)
    await this.open(document)
  }

  open(document: ProgramDocument): Promise<void> {
    // Its Save As would now save another document.
    this.shell.notices.withdraw(NOT_SAVED.title)
    this.shell.dialog = undefined
    this.studio.close()
    return this.workspace.open(document)
  }

  /** The first release had no tabs, and remembered only its program. */
  private async restoreTabs(): Promise<void> {
    const { workspace, shell } = this
    const { document: last } = shell.preferences
    const stored = this.storage.read('tabs', TabsSchema)
    const files = stored?.files ?? []
    const isListed = !last || files.some(({ key }) => key === last)
    for (const { key, importer } of isListed ? files : [...files, { key: last }]) {
      const title = `${basename(key)}, which was open last time, could not be opened`
      const document = await shell.notices.attempt(() => this.find(key, importer), { title })
      if (document) workspace.add(document)
    }
    const shown = workspace.tabOf(stored?.shown ?? '')
    if (shown) workspace.show(shown)
  }

  /** undefined for a document that has neither a file nor a draft. */
  private async find(key: string, importedBy?: string): Promise<ProgramDocument | undefined> {
    const example = examples.map(fromExample).find((it) => it.key === key)
    if (example) return example
    const draft = this.workspace.drafts.read(key)
    if (draft && !draft.onDisk) return fromDraft(key, draft)
    if (key.startsWith('/untitled/')) return blank(key)
    const importer = importedBy ?? draft?.importer
    try {
      return fromFile(await this.bridge.read(key, importer), true, importer)
    } catch (error) {
      if (draft) return { ...fromDraft(key, draft), readFailure: messageOf(error) }
      if (!this.bridge.hasDisk || isVirtual(key)) return undefined
      throw error
    }
  }
}

function liveStageOf({ workspace, expectation, shell }: Application): StageModel {
  const { debug, marks } = workspace
  const { preferences, menus } = shell
  return {
    ...{ debug, marks, preferences, menus, shell, workspace, expectation },
    get language() {
      return workspace.language
    },
    get main() {
      const { document, text } = workspace.program
      return { path: document.path, text }
    },
    get stride() {
      const { id, strides } = workspace.language
      return strides ? (preferences.strides[id] ?? strides.initial) : 'fine'
    },
    set stride(stride) {
      preferences.strides[workspace.language.id] = stride
    },
  }
}
