import { tick } from 'svelte'
import type { Params } from '../../debugger/protocol/requests'
import { isGeneratedPath } from '../../debugger/protocol/state'
import type { Language, Options } from '../../engines/core/contract'
import { languageById, languageOfFile, languages } from '../../engines/registry'
import type { Bridge } from '../bridge/bridge'
import { untitled, type ProgramDocument } from './documents'
import { Drafts } from './drafts'
import type { Setup, StoredTabs } from './formats'
import { Imports } from './imports.svelte'
import { LiveModel } from './live-model.svelte'
import { Marks, newId, NO_MARKS } from './marks.svelte'
import { Memories } from './memories'
import type { Notices } from './notices.svelte'
import { completed, fitted, PLAIN_SETUP } from './setup'
import type { Storage } from './storage'
import { Tab, type TabOwner } from './tab.svelte'
import { WorkspaceMemory } from './workspace-memory'

/** The open files, the one of them that is the program, and how that is run. */
export class Workspace {
  tabs = $state.raw<Tab[]>([])
  /** Both are among `tabs`, once the app has begun. */
  program: Tab
  shown: Tab
  setup = $state.raw<Setup>(PLAIN_SETUP)
  /** Is to be the program, once the user has said in which language. */
  needsLanguage = $state.raw<Tab>()
  /** Is to be closed, once the user has said what becomes of its unsaved text. */
  closing = $state.raw<Tab>()
  /** The program's marks, and the breakpoints of its imports and of every other tab. */
  readonly marks = new Marks()
  readonly debug: LiveModel
  readonly drafts: Drafts
  readonly imports: Imports
  readonly memory: WorkspaceMemory
  private readonly memories: Memories
  private readonly owner: TabOwner
  /** The last notice that has named the program. */
  private programNotice = 0

  readonly language: Language = $derived(languageById(this.setup.language) ?? languages[0])

  constructor(
    bridge: Bridge,
    private readonly storage: Storage,
    private readonly notices: Notices,
  ) {
    this.debug = new LiveModel(
      bridge.debug,
      () => this.launch,
      this.marks,
      (path) => this.tabAt(path)?.text,
    )
    this.drafts = new Drafts(storage, notices)
    this.imports = new Imports(this, bridge)
    this.memories = new Memories(storage)
    this.memory = new WorkspaceMemory(this, this.memories)
    this.owner = {
      ...{ bridge, notices, drafts: this.drafts },
      changed: (tab, isNewText) => this.imports.changed(tab, isNewText),
      moved: (tab, to, become) => this.moved(tab, to, become),
      reopen: (tab, document) => void this.reopen(tab, document),
    }
    const blank = new Tab(untitled(languages[0]), this.owner)
    this.program = $state.raw(blank)
    this.shown = $state.raw(blank)
    bridge.debug.onState(() => queueMicrotask(() => this.imports.note()))
  }

  get launch(): Params<'load'> {
    const { document, text, isEdited } = this.program
    const { path, compiled, recorded, edits } = document
    const { input, ...setup } = this.setup
    return {
      ...setup,
      input: typeof input === 'string' ? new TextEncoder().encode(input) : input,
      text,
      bytes: this.program.bytes,
      path,
      compiled,
      files: this.imports.files,
      recorded,
      edits: isEdited ? undefined : edits,
    }
  }

  /** False only while the app begins. */
  get hasProgram(): boolean {
    return this.tabs.includes(this.program)
  }

  /** Whether there is a run that the user would miss: one that has moved, and has not finished. */
  get isRunUnderWay(): boolean {
    return this.debug.hasRun && this.debug.state.status !== 'finished'
  }

  tabOf(key: string): Tab | undefined {
    return this.tabs.find((tab) => tab.key === key)
  }

  /** The tab of the file that the run knows by that path. */
  tabAt(path: string): Tab | undefined {
    return this.tabs.find((tab) => this.pathOf(tab) === path)
  }

  /** Names a tab in breakpoints and in the run. One that no run can reach gets a path to match. */
  pathOf(tab: Tab): string {
    if (tab === this.program) return tab.document.path
    return this.imports.pathOf(tab) ?? `tab:${tab.key}`
  }

  isImport(tab: Tab): boolean {
    return this.imports.paths.includes(this.pathOf(tab))
  }

  /** An import is in the program's language, whatever it is called. undefined for plain text. */
  languageOf(tab: Tab): Language | undefined {
    return this.isImport(tab) ? this.language : tab.language
  }

  /** Those under which a tab runs, or would as the program. */
  optionsOf(tab: Tab): Options | undefined {
    if (tab === this.program || this.isImport(tab)) return this.setup.options
    return (this.memories.read(tab.document)?.setup ?? tab.document.setup).options
  }

  /** Gives a document a tab, or brings its tab up to date, without showing it. */
  add(document: ProgramDocument): Tab {
    const open = this.tabOf(document.key)
    if (open && document.isExact) return this.replace(open, document)
    if (open && document.stamp !== undefined && !document.isUnsaved) open.take(document)
    // Taking compiled code gives it a new tab.
    if (open) return this.tabOf(document.key) ?? open
    const tab = this.memory.across(() => {
      const tab = this.newTab(document)
      this.tabs = [...this.tabs, tab]
      return tab
    })
    this.imports.opened(tab)
    return tab
  }

  /**
   * Shows a document. It becomes the program if it stands for a run, or if it is a program, is no
   * import of the present one, and no run is under way. One example may always follow another.
   */
  async open(document: ProgramDocument): Promise<void> {
    const tab = this.add(document)
    this.show(tab)
    if (document.isExact) return this.start(tab)
    if (tab === this.program || this.isImport(tab) || !tab.canRun) return
    const isBrowsing = [tab, this.program].every((it) => it.document.isExample && !it.isEdited)
    if (this.isRunUnderWay && !isBrowsing) {
      if (!tab.language) return
      this.programNotice = this.notices.tell(`${this.program.name} is still the program.`)
    } else if (tab.language || this.isPlaceholder(this.program)) await this.makeProgram(tab)
  }

  show(tab: Tab): void {
    this.shown = tab
    this.debug.viewed = undefined
  }

  /** Ends the run, and loads that tab's file in its place. */
  async makeProgram(tab: Tab, language = tab.language): Promise<void> {
    this.needsLanguage = language ? undefined : tab
    // A program gets its own folder only if the user has chosen it.
    if (!language || (tab.document.importer && !(await tab.adopt('open')))) return
    if (this.tabs.includes(tab)) await this.start(tab, language)
  }

  /** Starts the run afresh under the new setup. */
  change(changes: Partial<Setup>): void {
    const setup = { ...this.setup, ...changes }
    this.setup = fitted(setup, languageById(setup.language) ?? this.language)
    this.program.language = this.language
    // The values that a link has set belong to its own setup.
    this.program.document = { ...this.program.document, edits: undefined }
    void (changes.language ? this.debug.replace() : this.debug.restart())
  }

  /** Stops at the first that the user does not save after all. */
  async saveAll(): Promise<void> {
    for (const tab of this.tabs.filter((it) => it.isEdited)) {
      if (await tab.save(false)) continue
      return this.show(tab)
    }
  }

  /** Asks first, if it has unsaved text. */
  close(tab: Tab): void {
    if (tab.isEdited) this.closing = tab
    else this.remove(tab)
  }

  async closeUnsaved(tab: Tab): Promise<void> {
    if (tab.canRevert) {
      tab.revert()
      // Its editor carries the breakpoints back to where they are in the file.
      await tick()
    }
    this.remove(tab)
  }

  keepDrafts(): void {
    for (const tab of this.tabs) tab.keepDraft()
  }

  keepTabs(): void {
    const files = this.tabs.map(({ document: { key, importer } }) => ({ key, importer }))
    this.storage.write('tabs', { files, shown: this.shown.key } satisfies StoredTabs)
  }

  private newTab(document: ProgramDocument): Tab {
    if (document.compiled || document.isExact) this.drafts.setAside(document)
    const tab = new Tab(document, this.owner)
    const isGiven = document.compiled || document.isExact
    const remembered = isGiven ? undefined : this.memories.read(document)?.setup?.language
    tab.language =
      languageById(remembered ?? document.setup.language ?? '') ?? languageOfFile(document.path)
    tab.keepDraft()
    return tab
  }

  /** Gives a tab's place to a new one, which is not loaded yet if it is the program. */
  private replace(old: Tab, document: ProgramDocument): Tab {
    return this.memory.across(() => {
      old.dispose()
      const tab = this.newTab(document)
      this.tabs = this.tabs.map((it) => (it === old ? tab : it))
      if (this.shown === old) this.shown = tab
      if (this.program === old) this.recall(tab)
      return tab
    })
  }

  private async reopen(old: Tab, document: ProgramDocument): Promise<void> {
    if (this.replace(old, document) === this.program) await this.debug.replace()
  }

  private start(tab: Tab, language = tab.language): Promise<void> {
    const left = this.program
    const isLeftBehind = left !== tab && this.hasProgram && this.isPlaceholder(left)
    this.memory.across(() => this.recall(tab, language))
    if (isLeftBehind) this.remove(left)
    if (tab.document.isExact) this.setImportsAside()
    return this.debug.replace()
  }

  /** Makes a tab the program, with what is remembered of it. */
  private recall(tab: Tab, language = tab.language ?? this.language): void {
    const { document } = tab
    const memory = this.memories.read(document)
    this.notices.dismiss(this.programNotice)
    this.program = tab
    tab.language = language
    const remembered = document.isExact ? undefined : memory?.setup
    this.setup = fitted(remembered ?? completed(document.setup), language)
    this.marks.stored = memory?.marks ?? document.marks ?? NO_MARKS
    this.imports.paths = memory?.imports ?? []
  }

  /** A recording that is started afresh runs its own imports, as it does its own text. */
  private setImportsAside(): void {
    const { program } = this
    program.document = { ...program.document, isExact: false }
    for (const tab of this.tabs.filter((it) => !it.canRun && this.imports.pathOf(it))) {
      tab.keepDraft()
      this.drafts.setAside(tab.document)
      this.remove(tab)
    }
  }

  /** An example or a blank in which the user has done nothing, and which the next program replaces. */
  isPlaceholder(tab: Tab): boolean {
    const { isExample, onDisk, stamp } = tab.document
    const isBlank = tab.text === '' && !onDisk && stamp === undefined
    const hasBreakpoints = this.marks.breakpoints.some(({ path }) => path === this.pathOf(tab))
    return (isExample || isBlank) && !tab.isEdited && !hasBreakpoints
  }

  /** Takes a tab away, and its draft with it. */
  private remove(tab: Tab): void {
    const index = this.tabs.indexOf(tab)
    if (index < 0) return
    const nearest = [...this.tabs.slice(index + 1), ...this.tabs.slice(0, index).reverse()]
    const wasProgram = tab === this.program
    const leavesRun = !this.imports.keepClosed(tab) && this.imports.isInUse(tab)
    const heir = wasProgram
      ? (nearest.find((it) => it.language && !it.document.importer) ??
        this.add(untitled(this.language)))
      : undefined
    this.memory.across(() => {
      if (heir) this.recall(heir)
      this.tabs = this.tabs.filter((it) => it !== tab)
    })
    tab.dispose()
    this.drafts.write(tab.key, undefined)
    if (tab.key.startsWith('/untitled/')) this.memories.write(tab.document, undefined)
    if (tab === this.shown) this.shown = heir ?? nearest[0]
    if (heir) void this.debug.replace()
    else if (leavesRun) this.debug.edited([{ path: this.pathOf(tab) }])
    this.imports.offer(this.imports.pathOf(tab))
  }

  /** After Save As. The breakpoints go along, and a tab that had the new file gives way. */
  private async moved(tab: Tab, to: ProgramDocument, become: () => void): Promise<void> {
    const from = this.pathOf(tab)
    const left = this.imports.pathOf(tab)
    const rival = this.tabs.find((it) => it !== tab && it.key === to.key)
    const wasInUse =
      (tab.isEdited && this.imports.isInUse(tab)) || (rival && this.imports.isInUse(rival))
    const { compiled, recorded } = tab.document
    const keepsPlace = tab === this.program && this.isRunUnderWay && !compiled && !recorded
    const own = this.marks.breakpoints.filter(({ path }) => path === from)
    this.memory.across(() => {
      rival?.dispose()
      if (to.key !== tab.key) this.drafts.setAside(to)
      this.tabs = this.tabs.filter((it) => it !== rival)
      if (this.shown === rival) this.shown = tab
      if (this.program === rival) this.program = tab
      become()
      const copies = own.map((it) => ({ ...it, id: newId(), path: to.path }))
      const generated = this.marks.breakpoints.filter(({ path }) => isGeneratedPath(path))
      if (tab === this.program) this.marks.breakpoints = [...copies, ...generated]
      else this.memories.keepBreakpoints(to, copies)
      tab.language =
        tab === this.program ? this.language : (languageOfFile(to.path) ?? tab.language)
    })
    if (tab === this.program) this.notices.dismiss(this.programNotice)
    // Not awaited, since a rerun may wait for the user, and the file is saved by now.
    if (keepsPlace) return void this.debug.moved()
    if (tab === this.program) return this.debug.restart()
    if (wasInUse) this.debug.edited([{ path: from }, { path: this.pathOf(tab), text: tab.text }])
    this.imports.offer(left)
  }
}
