import type { Program } from '../../engines/core/contract'
import { History } from './history'
import { SLICE_MILLISECONDS, type Task } from '../run/tasks'
import type { Journal, Tail } from '../journal/journal'
import { supervisedBy } from '../journal/world'
import { Breakpoints } from '../stops/breakpoints'
import { pointTrigger, type Position } from './position'
import { listenersOf, watchHead, type Stop, type Trigger } from '../stops/trigger'
import { Run } from '../run/run'
import { StepMarks, stepsWithin } from '../journal/step-marks'
import type { TimelineMarks } from '../protocol/state'

export interface Drive {
  target: number
  /** Must have been given to `watch`. */
  triggers?: readonly Trigger[]
  /** Gets each stop in place of the drive ending there. */
  collect?(stop: Stop): void
  /** Waits for input; without it, the drive ends where input is lacking. */
  awaitInput?(): Promise<void>
  /** Shows progress towards `target` under this name. */
  label?: string
}

/** What an edit has cut off. */
export interface Future extends Pick<Timeline, 'frontier' | 'complete' | 'errorMarks'> {
  tail: Tail
}

/** One run's whole history: it puts a `Run` at any step, by checkpoints and replay. */
export class Timeline {
  /** The furthest step reached, and whether the run ends there. */
  frontier = 0
  complete = false
  errorMarks = new StepMarks()
  breakpoints: Breakpoints
  history: History
  /** The run that the user sees, as against those that work in the background. */
  private lead?: Run
  /** The runs whose hit counts are those that the breakpoints need. */
  private counted = new WeakSet<Run>()

  constructor(
    readonly program: Program,
    readonly journal: Journal,
    readonly maxSteps?: number,
    private readonly historyBytes?: number,
  ) {
    this.history = this.newHistory()
    this.breakpoints = new Breakpoints(program, [])
  }

  /** Hits that nobody has counted so far can only be had by replaying from the start. */
  setBreakpoints(breakpoints: Breakpoints): void {
    const known = new Set(this.breakpoints.countedSites)
    this.breakpoints = breakpoints
    if (breakpoints.countedSites.every((site) => known.has(site))) return
    this.history = this.newHistory()
    this.counted = new WeakSet()
  }

  /** The run that the user sees. `seek` moves it, and may replace it. */
  get run(): Run {
    return (this.lead ??= supervisedBy(this.journal.world, () => this.newRun()))
  }

  newRun(): Run {
    const run = new Run(this.program, this.journal, this.maxSteps)
    run.clock.catching = true
    this.counted.add(run)
    return run
  }

  isCounted(run: Run): boolean {
    return this.counted.has(run)
  }

  marksWithin(from: number, to: number, most?: number): TimelineMarks {
    const kinds = [this.journal.outputMarks, this.journal.inputMarks, this.errorMarks]
    const [output, input, errors] = kinds.map(({ steps }) => stepsWithin(steps, from, to, most))
    return { output, input, errors, gap: Math.max(...kinds.map(({ gap }) => gap)) }
  }

  /** The step from which a replay to `step` would start. */
  checkpointBefore(step: number): number {
    return this.history.checkpoints.before(step)?.step ?? 0
  }

  /** A run that can go on to `step`: `run` itself, perhaps restored, or else a new one. */
  rewound(run: Run | undefined, step: number): Run {
    const between = run?.halt.kind === 'step' || run?.halt.kind === 'new' || run?.ended
    const usable = run && this.isCounted(run) ? run : this.newRun()
    const goesOn = usable !== run || run.step < step || (run.step === step && between)
    const checkpoint = this.history.serves(usable) && this.history.checkpoints.before(step)
    if (!checkpoint) return goesOn ? usable : this.newRun()
    if (!goesOn || usable.step < checkpoint.step) this.history.restore(usable, checkpoint)
    return usable
  }

  /** Takes the user's run to `step`, stopping for nothing but a lack of input. */
  async seek(step: number, task: Task, label = 'Seeking'): Promise<Run> {
    const run = (this.lead = this.rewound(this.lead, step))
    if (!this.history.serves(run)) this.history = this.newHistory()
    this.watch(run, [])
    const nearby = this.history.nearbyStep(run.step, step)
    if (nearby !== undefined) {
      const began = performance.now()
      await this.drive(run, task, { target: nearby, label })
      // It is not worth longer than the replay that it will save.
      await this.keepNearby(task, performance.now() - began + SLICE_MILLISECONDS)
    }
    await this.drive(run, task, { target: step, label })
    return run
  }

  /** Takes the user's run on to a position that is not far ahead, with triggers that only listen. */
  async goOnTo(position: Position, listening: readonly Trigger[], task: Task): Promise<void> {
    const triggers = [...listening, pointTrigger(position)]
    this.watch(this.run, triggers)
    await this.drive(this.run, task, {
      target: position.step + Number(position.point !== undefined),
      triggers,
    })
  }

  /** Takes out all that comes after the user's run, and all but the first `edits` edits. */
  cut(edits: number): Future {
    const { run, frontier, complete, errorMarks } = this
    const ticks = run.step + Number(run.point !== undefined)
    const tail = this.journal.cut({ ...run.host.offsets, edits }, ticks)
    this.history.checkpoints.cut(run.step, edits)
    this.errorMarks = errorMarks.upTo(run.step)
    this.frontier = run.step
    this.complete = false
    return { frontier, complete, errorMarks, tail }
  }

  /** Takes back the edit that the user's run has just made, and puts it somewhere before. */
  uncut(future: Future | undefined): void {
    const { run, history } = this
    this.cut(run.host.offsets.edits - 1)
    if (future) {
      const { tail, ...whole } = future
      this.journal.rejoin(tail)
      Object.assign(this, whole)
    }
    const checkpoint = history.serves(run) && history.checkpoints.before(run.step)
    if (checkpoint) history.restore(run, checkpoint)
    else this.lead = undefined
  }

  /** Tries to leave a checkpoint where the user's run stands. */
  async keepNearby(task: Task, patience = Infinity): Promise<boolean> {
    return this.isKept(this.run) && this.history.keepNearby(this.run, task, patience)
  }

  /** Makes a run halt wherever the triggers need to see it. */
  watch(run: Run, triggers: readonly Trigger[]): void {
    run.clock.mark((marks, first) => {
      this.breakpoints.markCounted(marks)
      for (const trigger of triggers) trigger.mark?.(marks, first)
    })
    const testers = triggers.filter(({ test }) => test)
    run.clock.test = (site) => {
      for (let i = 0; i < testers.length; i++) if (testers[i].test?.(run, site)) return true
      return false
    }
    run.clock.returnDepth = Math.max(0, ...triggers.map(({ returnDepth = 0 }) => returnDepth))
    run.listeners = listenersOf(triggers)
    run.machine.watchCells?.(triggers.flatMap((trigger) => trigger.cells ?? []))
    run.machine.watchGrid?.(triggers.flatMap((trigger) => trigger.gridCells ?? []))
    run.machine.watchHead?.(undefined)
  }

  /** Runs until the target step, a trigger's stop, which it gives, or the end. */
  async drive(run: Run, task: Task, drive: Drive): Promise<Stop | undefined> {
    const { target, label } = drive
    const start = run.step
    while (!run.ended && (run.halt.kind !== 'step' || run.step < target)) {
      // Before the slice, so that a drive that has arrived is never cut short.
      if (this.isKept(run) && this.history.isDue(run)) await this.history.append(run, task)
      await task.yieldIfDue()
      const [began, from] = [performance.now(), run.step]
      // A new run halts at step 0, where the first checkpoint must be.
      const goal = run.clock.ticks === 0 ? { ...drive, target: 0 } : drive
      const stop = this.supervisedSlice(run, goal, began + SLICE_MILLISECONDS)
      if (run === this.lead) this.history.ran(run, run.step - from, performance.now() - began)
      this.extend(run)
      if (stop) return stop
      if (label) task.progress = { label, fraction: (run.step - start) / (target - start || 1) }
      const { halt } = run
      if (halt.kind === 'effect') {
        if (this.journal.world.isShut) break
        await task.wait(halt.settled)
      } else if (halt.kind === 'input') {
        if (!drive.awaitInput) break
        const first = drive.triggers?.map((it) => it.beforeInput?.(run)).find(Boolean)
        if (first) return first
        await drive.awaitInput()
      }
    }
    return undefined
  }

  /** Steps that have passed the limits once are replayed without them, or a full heap would bar the way back. */
  private supervisedSlice(run: Run, drive: Drive, deadline: number): Stop | undefined {
    const proven = this.frontier - 1
    const repeats = run.step < proven || (run.step === proven && run.halt.kind === 'new')
    if (repeats && run === this.lead) {
      return this.slice(run, { ...drive, target: Math.min(drive.target, proven) }, deadline)
    }
    let stop: Stop | undefined
    run.supervised(() => (stop = this.slice(run, drive, deadline)), this.history.checkpoints.bytes)
    if (run.step > this.frontier) this.journal.cutoff ??= run.cutoff
    return stop
  }

  private slice(
    run: Run,
    { target, triggers = [], collect }: Drive,
    deadline: number,
  ): Stop | undefined {
    let left = SLICE_MILLISECONDS
    // A slice does not end at a point within a step, or a pause could land there.
    for (; left > 0 || run.point !== undefined; left = deadline - performance.now()) {
      watchHead(run, triggers)
      const { kind } = run.advance(left > 0 ? target : run.step + 1, left)
      if (kind === 'input' || kind === 'effect') break
      if (kind === 'caught' || kind === 'failed') this.errorMarks.add(run.step)
      let stop: Stop | undefined
      for (const trigger of triggers) {
        // Each must see the halt, even once another has stopped: it may log, or keep a value.
        const found = trigger.check(run)
        if (found) collect?.(found)
        stop ??= found
      }
      // A watchpoint does not stop for what the user has set.
      if (run.makeEdits()) for (const trigger of triggers) trigger.begin?.(run, Boolean(collect))
      if (stop && !collect) return stop
      if (run.ended || (kind === 'step' && run.step >= target)) break
    }
    return undefined
  }

  private extend(run: Run): void {
    this.frontier = Math.max(this.frontier, run.step)
    this.complete ||= run.ended && run.step === this.frontier
  }

  /** Whether a checkpoint may be taken of `run` as it stands. */
  private isKept(run: Run): boolean {
    return run === this.lead && run.halt.kind === 'step' && this.isCounted(run)
  }

  private newHistory(): History {
    return new History(() => this.breakpoints.countedSites, this.historyBytes)
  }
}
