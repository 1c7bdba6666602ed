import type { Program } from '../../engines/core/contract'
import { CallTree } from '../analysis/calls/call-tree'
import { LiveCalls } from '../analysis/calls/live-calls'
import { OutputCheck } from '../expected/output-check'
import { findStep } from '../expected/wrong-byte'
import type { Viewport } from '../inspect/capture'
import { diagnose } from '../run/diagnostic'
import { GatedWorld } from '../journal/gated-world'
import { importsOf, sourceIndex } from '../inspect/inspector'
import { Task, TaskQueue } from '../run/tasks'
import { Journal } from '../journal/journal'
import type { Launch } from '../run/launch'
import { Editing } from './editing'
import { LogBook } from './log-book'
import { Breakpoints } from '../stops/breakpoints'
import { Watchpoints } from '../stops/watchpoints'
import { type Errand, makeMove, type MoveContext } from './moves'
import { QuietSteps } from '../history/quiet-steps'
import { Playhead } from '../history/playhead'
import type { WatchResult } from '../protocol/picture'
import { STEP_MOVES, type Move, type Params, type Settings } from '../protocol/requests'
import type { DebugState, Status, StopReason } from '../protocol/state'
import { inputState, retract, typeInto } from './typing'
import type { Run } from '../run/run'
import { Timeline } from '../history/timeline'
import type { World } from '../journal/world'

export interface LiveRunListener {
  /** The state has changed. */
  changed(): void
  logged?(step: number, text: string): void
}

/** How often a long task shows where it is. */
const UPDATE_MILLISECONDS = 33
/** If that is costly it does so less often, and spends one part in this many on it. */
const UPDATE_SHARE = 12
/** Stepping on soon after a stop would only cancel the preparation. */
const IDLE_MILLISECONDS = 30

/** One run under the debugger: it orders the user's moves, and tells how things stand. */
export class LiveRun {
  readonly timeline: Timeline
  readonly playhead: Playhead
  calls: CallTree
  private readonly editing: Editing
  private readonly world: GatedWorld
  private readonly moves = new TaskQueue()
  private readonly analyses = new TaskQueue()
  /** For the step of a wrong byte that the run had passed before it was checked. */
  private readonly searches = new TaskQueue()
  private readonly logs = new LogBook()
  private readonly watchpoints = new Watchpoints()
  private quiet = new QuietSteps()
  private activity: 'ready' | 'moving' | 'waiting' | 'still' = 'ready'
  private reason?: StopReason
  /** The move that is being made, and the last that was asked for, until it ends. */
  private current?: Task
  private latest?: Task
  private preparing?: Task
  private isDisposed = false
  private onInput?: () => void
  private nextUpdate = 0
  /** The `position` at the last update of this move. */
  private updatedAt?: string

  constructor(
    public launch: Launch,
    program: Program,
    world: World,
    private settings: Settings,
    viewport: Viewport,
    private readonly listener: LiveRunListener,
  ) {
    this.world = new GatedWorld(world)
    this.timeline = new Timeline(program, new Journal(this.world, launch), launch.maxSteps)
    this.timeline.setBreakpoints(new Breakpoints(program, settings.breakpoints))
    this.expectOutput()
    this.playhead = new Playhead(this.timeline, viewport)
    this.calls = this.newCallTree()
    this.editing = new Editing(this.playhead, (reason) => this.changeFuture(reason))
    this.timeline.journal.repeats.onChange = () => listener.changed()
  }

  /** Steps wait their turn behind other steps; any other move takes over at once. */
  async move(move: Move | Errand): Promise<void> {
    const isStep = STEP_MOVES.some((kind) => kind === move.kind)
    this.moves.cancel((task) => !isStep || task.givesWay)
    const givesWay = !isStep && move.kind !== 'seek' && move.kind !== 'pause'
    const task = (this.latest = this.newTask(givesWay))
    try {
      await this.moves.add(task, () => this.perform(move, task))
    } finally {
      if (this.latest === task) this.latest = undefined
      this.prepare()
    }
  }

  /** Does work as a move, which shows its progress and gives way. undefined if it was cut short. */
  async errand<T>(work: (context: MoveContext) => Promise<T>): Promise<T | undefined> {
    let result: T | undefined
    await this.move({
      kind: 'errand',
      make: async (context) => void (result = await work(context)),
    })
    return result
  }

  set(wish: Params<'set'>): Promise<WatchResult | undefined> {
    return this.edit((task) => this.editing.set(wish, this.settings.stride, task))
  }

  undoEdit(): Promise<void> {
    return this.edit((task) => this.editing.undo(this.settings.stride, task))
  }

  /** A move that is under way goes on under the new settings. */
  configure(settings: Settings): void {
    const { timeline } = this
    const { countingKey } = timeline.breakpoints
    if (settings.breakpoints !== this.settings.breakpoints) {
      timeline.setBreakpoints(new Breakpoints(timeline.program, settings.breakpoints))
    }
    const stopsAlike =
      settings.breakpoints === this.settings.breakpoints &&
      settings.stopOnPauses === this.settings.stopOnPauses
    if (!stopsAlike) this.quiet = new QuietSteps()
    const expectsAlike = settings.expectedOutput === this.settings.expectedOutput
    this.settings = settings
    if (!expectsAlike) this.expectOutput()
    this.current?.restart()
    if (timeline.breakpoints.countingKey !== countingKey) {
      this.playhead.outdate()
      void this.refresh()
    }
    this.listener.changed()
  }

  /** Shows the same run in an edited text, whose revisions are in force. */
  async follow(launch: Launch, settings: Settings): Promise<void> {
    this.launch = launch
    // Where the site decides the frames, they are named by their places.
    if (this.timeline.program.depthAt) {
      this.calls.rest()
      this.calls = this.newCallTree()
    }
    this.playhead.outdate()
    this.configure(settings)
    await this.refresh()
  }

  async refocus(viewport: Viewport): Promise<void> {
    this.playhead.setViewport(viewport)
    await this.refresh()
  }

  /** Looks at the machine at the step that is shown. undefined if a move came in between. */
  async inspect<T>(look: (run: Run) => T): Promise<T | undefined> {
    const { playhead } = this
    if (playhead.following || playhead.isHere) return look(playhead.run)
    // There is no waiting behind such a move: it may never end.
    if (this.latest?.givesWay) return undefined
    this.moves.cancel((task) => task === this.preparing)
    const seen = await this.moves.add(this.newTask(true), async (task) => {
      await playhead.catchUp(task)
      return look(playhead.run)
    })
    this.prepare()
    return seen
  }

  /** Runs beside the moves, one at a time, over what has been run so far. */
  async analyse<T>(work: (timeline: Timeline, task: Task) => Promise<T>): Promise<T | undefined> {
    try {
      return await this.analyses.add(this.newTask(true), (task) => work(this.timeline, task))
    } finally {
      this.listener.changed()
    }
  }

  /** Lets the program reach the outside, which loading it does not. */
  begin(): void {
    this.world.open()
  }

  cancelAnalysis(): void {
    this.analyses.cancel()
  }

  input(bytes: Uint8Array | undefined, end: boolean): void {
    typeInto(this.timeline.journal, bytes, end)
    this.onInput?.()
    this.listener.changed()
  }

  retractInput(all = false): boolean {
    const isUnseen = retract(this.timeline.journal, all)
    this.listener.changed()
    return isUnseen
  }

  dispose(): void {
    this.isDisposed = true
    this.moves.cancel()
    this.analyses.cancel()
    this.searches.cancel()
    this.calls.rest()
    this.world.dispose()
  }

  state(): Omit<DebugState, 'run'> {
    const { timeline, playhead } = this
    const { halt } = playhead
    const { sites } = timeline.program
    const error = 'error' in halt ? halt.error : undefined
    const span = error?.innerSpan ?? error?.span
    return {
      future: timeline.journal.cuts,
      status: this.status(),
      reason: this.activity === 'still' ? this.reason : undefined,
      picture: playhead.picture,
      error: error && diagnose(error, sites.main, span),
      errorSource: span && sourceIndex(sites, span.source),
      exitStatus: halt.kind === 'finished' ? halt.status : undefined,
      imports: importsOf(sites),
      origin: 0,
      frontier: timeline.frontier,
      complete: timeline.complete,
      marks: timeline.marksWithin(0, Infinity),
      edits: [...timeline.journal.edits],
      question: timeline.journal.repeats.question,
      breakpoints: timeline.breakpoints.statuses(),
      logs: this.logs.upTo(playhead.step),
      input: inputState(playhead, this.activity === 'waiting'),
      verdict: timeline.journal.outputCheck?.verdict(timeline.complete),
      progress: this.current?.cancelled === false ? this.current.progress : undefined,
      analysis: this.analyses.current?.progress,
    }
  }

  private status(): Status {
    if (this.activity === 'moving') return 'running'
    if (this.activity === 'ready' && this.playhead.halt.kind !== 'failed') return 'ready'
    const { kind } = this.playhead.halt
    if (kind === 'finished' || kind === 'failed') return kind
    return this.activity === 'still' ? 'paused' : this.activity
  }

  /** If a move comes in between, the preparation after it takes the picture. */
  private async refresh(): Promise<void> {
    await this.inspect(() => this.playhead.refresh())
    this.listener.changed()
    this.prepare()
  }

  /** Stops a run that is on its way, but lets steps and seeks arrive first, if they can. */
  private async edit<T>(work: (task: Task) => Promise<T>): Promise<T | undefined> {
    const isAsking = this.timeline.journal.repeats.question !== undefined
    this.moves.cancel((task) => task.givesWay || isAsking)
    const task = this.newTask(false)
    try {
      return await this.moves.add(task, () => task.restartable(() => work((this.current = task))))
    } finally {
      if (this.current === task) this.current = undefined
      this.listener.changed()
      this.prepare()
    }
  }

  /** Forgets all that was known of the steps that have been cut off. */
  private changeFuture(reason: StopReason): void {
    this.analyses.cancel()
    this.calls.rest()
    this.calls = this.newCallTree()
    this.logs.dropAfter(this.timeline.run.step)
    this.quiet = new QuietSteps()
    this.findWrongStep()
    this.reason = reason
    if (this.activity !== 'ready') this.activity = 'still'
  }

  private expectOutput(): void {
    const { journal } = this.timeline
    const { expectedOutput } = this.settings
    journal.outputCheck = expectedOutput ? new OutputCheck(expectedOutput, journal) : undefined
    if (this.reason?.kind === 'output') this.reason = { kind: 'step' }
    this.findWrongStep()
  }

  private findWrongStep(): void {
    const wrong = this.timeline.journal.outputCheck?.wrongByte
    this.searches.cancel()
    if (!wrong) return
    void this.searches.add(new Task(true), async (task) => {
      await task.sleep(IDLE_MILLISECONDS)
      if (wrong.step === undefined) await findStep(this.timeline, wrong, task)
      this.listener.changed()
    })
  }

  private newCallTree(): CallTree {
    return new CallTree(new LiveCalls(this.timeline, (look) => this.inspect(look)))
  }

  private async perform(move: Move | Errand, task: Task): Promise<void> {
    const isFresh = this.activity === 'ready'
    if (isFresh && move.kind === 'pause') return
    this.begin()
    this.current = task
    this.reason = { kind: 'pause' }
    this.nextUpdate = performance.now() + UPDATE_MILLISECONDS
    // A short move shows only its end, but a run that sleeps or waits for a command must show where.
    this.updatedAt = undefined
    const overdue = setInterval(() => {
      if (this.updatedAt !== this.position && performance.now() >= this.nextUpdate) this.update()
    }, UPDATE_MILLISECONDS)
    const { playhead } = this
    const context: Omit<MoveContext, 'settings'> = {
      playhead,
      task,
      watchpoints: this.watchpoints,
      origin: {
        ...playhead.position,
        depth: playhead.picture.depth,
        output: playhead.picture.output,
      },
      isFresh,
      log: (step, id, text) => {
        this.logs.add(step, id, text)
        this.listener.logged?.(step, text)
      },
      awaitInput: () => this.awaitInput(task),
      publish: () => this.listener.changed(),
    }
    try {
      this.reason = await task.restartable(() => {
        this.activity = 'moving'
        const { settings } = this
        const isSimple = !settings.stopOnCaught && settings.watchpoints.every((it) => it.disabled)
        return makeMove({ ...context, settings, quiet: isSimple ? this.quiet : undefined }, move)
      })
    } finally {
      clearInterval(overdue)
      this.current = undefined
      this.activity = 'still'
      this.listener.changed()
    }
  }

  private async awaitInput(task: Task): Promise<void> {
    // Steps that were asked for meanwhile would each wait too, and then run on past the read.
    this.moves.cancel((other) => other !== task)
    task.givesWay = true
    this.activity = 'waiting'
    this.update()
    await task.wait(new Promise((resolve) => (this.onInput = resolve)))
    this.activity = 'moving'
  }

  private prepare(): void {
    if (this.moves.current || this.isDisposed) return
    this.preparing = new Task(true)
    void this.moves.add(this.preparing, async (task) => {
      await task.sleep(IDLE_MILLISECONDS)
      const { picture } = this.playhead
      await this.playhead.describe(this.settings.stride, task)
      if (this.playhead.picture !== picture) this.listener.changed()
    })
  }

  private newTask(givesWay: boolean): Task {
    return new Task(givesWay, () => {
      if (performance.now() >= this.nextUpdate) this.update()
    })
  }

  private get position(): string {
    const { run, following } = this.playhead
    return `${this.activity} ${following && `${run.step} ${run.halt.kind}`}`
  }

  private update(): void {
    const began = performance.now()
    this.updatedAt = this.position
    if (this.playhead.following) this.playhead.show()
    this.listener.changed()
    const cost = performance.now() - began
    this.nextUpdate = began + Math.max(UPDATE_MILLISECONDS, cost * UPDATE_SHARE)
  }
}
