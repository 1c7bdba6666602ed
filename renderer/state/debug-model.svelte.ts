import { SvelteMap } from 'svelte/reactivity'
import { pathKey, type Location, type Picture } from '../../debugger/protocol/picture'
import type { ValuePath } from '../../debugger/protocol/picture'
import type { DebugClient, Interest, Move, Params, Result } from '../../debugger/protocol/requests'
import { EMPTY_STATE, type DebugState, type Profile } from '../../debugger/protocol/state'
import type { ProgramInfo, SourceInfo } from '../../debugger/protocol/state'
import type { Language } from '../../engines/core/contract'
import type { BreakpointPlace } from './marks.svelte'
import { StepWindow } from './step-window.svelte'

export type LanguageLook = Pick<Language, 'name' | 'highlighting' | 'lineComment' | 'layout'> & {
  strides?: { coarse: string; fine: string }
}

/** A wish to see some place in the source; each new object is a new wish. */
export type Reveal = Pick<Location, 'source' | 'from'> | BreakpointPlace

/** A run as the views see it, whether it is live or recorded. */
export class DebugModel {
  state = $state.raw<DebugState>(EMPTY_STATE)
  info = $state.raw<ProgramInfo>({ pauses: 0 })
  /** The text has changed, so the places in `state` no longer fit it. */
  isStale = $state(false)
  /** It is stale, but kept: the text may come back to it, or a new run may start from it. */
  isHeld = $state(false)
  /** Counts the edits that the run has outlived, each of which moves its places. */
  revisions = $state(0)
  frame = $state(0)
  /** Counts the times that the user has chosen a frame, which shows its tab even if it was chosen. */
  frameChoices = $state(0)
  firstFrame = $state(0)
  reveal = $state.raw<Reveal>()
  /** The source that is showing in place of a tab, read-only: evaluated code, or a recorded file. */
  viewed = $state<number>()
  /** Each new object is a wish for the cursor to be in the text that is showing. */
  focusWish = $state.raw<object>()
  heat = $state.raw<Profile['heat']>()
  /** Typed for the program, but held back until Enter. */
  heldInput = $state('')
  /** Moves that have been asked for and are not over. */
  moving = 0
  lastMove = $state.raw<Move>()
  /** By `pathKey`, the first child that is shown of each open value. */
  readonly expanded = new SvelteMap<string, number>()
  /** Those that the run has shown so far, but the main one. */
  readonly sources = new SvelteMap<number, SourceInfo>()
  readonly window = new StepWindow()
  /** The picture at step 0, which keeps the panes in place while the text does not parse. */
  protected resting = $state.raw<Picture>()

  readonly picture = $derived(this.state.picture ?? this.resting)
  readonly step = $derived(this.state.picture?.step ?? 0)
  /** Set where the run stands within that step. */
  readonly point = $derived(this.state.picture?.point)
  /** Changes with the run, and with its future: what was known of its steps may then be wrong. */
  readonly course = $derived(`${this.state.run} ${this.state.future}`)
  /** The values that were set right where the run stands. */
  readonly editsHere = $derived(
    this.state.edits.filter(({ step, point }) => step === this.step && point === this.point),
  )
  readonly isLoaded = $derived(this.state.picture !== undefined)
  readonly isRunning = $derived(this.state.status === 'running' || this.state.status === 'waiting')
  readonly hasEnded = $derived(this.state.status === 'finished' || this.state.status === 'failed')
  readonly selectedFrame = $derived(this.picture?.frames.find(({ index }) => index === this.frame))
  readonly tape = $derived(this.picture?.views.find((view) => view.kind === 'tape'))

  /** Where the selected frame stands. */
  readonly location = $derived.by(() => {
    if (this.isStale || !this.state.picture) return undefined
    return this.frame > 0 ? this.selectedFrame?.location : this.state.picture.location
  })
  private undoing?: Promise<unknown>

  constructor(
    readonly client: DebugClient,
    readonly isLive: boolean,
    /** Whether it can show any part of the state, and the calls. A recording of format 1 cannot. */
    readonly hasData = true,
  ) {}

  /** Gives a function that stops it. */
  connect(): () => void {
    return this.client.onState((state) => this.receive(state))
  }

  async move(move: Move): Promise<void> {
    this.moving++
    this.lastMove = move
    try {
      if (this.frame > 0 || this.firstFrame > 0) this.focus({ frame: 0, firstFrame: 0 })
      await this.client.request('move', move)
    } finally {
      this.moving--
    }
  }

  seek(step: number, point?: string): Promise<void> {
    return this.move({ kind: 'seek', step, point })
  }

  restart(): Promise<void> {
    return this.seek(this.state.origin)
  }

  async play(): Promise<void> {
    // Until Undo is through the run seems to have ended, and a restart would do all its effects again.
    if (this.undoing) await Promise.allSettled([this.undoing])
    if (this.hasEnded) await this.restart()
    await this.move({ kind: 'continue' })
  }

  async set(wish: Params<'set'>): Promise<Result<'set'>> {
    if (this.isStale) return { error: 'the program has changed since this run' }
    return this.client.request('set', wish)
  }

  async undoEdit(): Promise<void> {
    const undoing = (this.undoing = this.client.request('undoEdit', {}))
    try {
      await undoing
    } finally {
      if (this.undoing === undoing) this.undoing = undefined
    }
  }

  /** Sends what was held back, and then `text`. */
  async sendInput(text: string, end = false): Promise<void> {
    const bytes = new TextEncoder().encode(this.heldInput + text)
    this.heldInput = ''
    await this.client.request('input', { bytes, end })
  }

  focus({ frame = this.frame, firstFrame = this.firstFrame }: Partial<Interest>): void {
    this.frame = frame
    this.firstFrame = firstFrame
    void this.client.request('focus', { frame, firstFrame })
  }

  chooseFrame(frame: number): void {
    this.frameChoices++
    this.focus({ frame })
  }

  /** Opens a value at that child, or closes it. */
  expand(path: ValuePath, start: number | undefined): void {
    if (start === undefined) this.expanded.delete(pathKey(path))
    else this.expanded.set(pathKey(path), start)
    void this.client.request('focus', { expanded: [...this.expanded] })
  }

  async loadSource(source: number): Promise<void> {
    if (source === 0 || this.sources.has(source)) return
    const { run } = this.state
    const info = await this.client.request('source', { source })
    if (info && run === this.state.run) this.sources.set(source, info)
  }

  protected receive(state: DebugState): void {
    if (state.run !== this.state.run) {
      this.sources.clear()
      this.viewed = undefined
      this.heat = undefined
      this.heldInput = ''
    }
    if (state.future !== this.state.future) this.heat = undefined
    if (state.status === 'ready') this.resting = state.picture
    this.state = state
    this.window.follow(state)
  }
}
