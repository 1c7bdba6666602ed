import type { Stride } from '../../engines/core/contract'
import { CallTree } from '../analysis/calls/call-tree'
import type { Position } from '../history/position'
import { lastAtOrBefore } from '../history/sorted'
import { captureVariable, NO_INTEREST, viewportOf } from '../inspect/capture'
import { scopeKeys, variableAt } from '../inspect/inspector'
import { expressionFor } from '../protocol/names'
import { Task, TaskQueue } from '../run/tasks'
import { WATCH_SCOPE, type Picture } from '../protocol/picture'
import type { DebugClient, Handlers, Interest, Method, Move } from '../protocol/requests'
import type { Params, Result, Target } from '../protocol/requests'
import { EMPTY_STATE, INPUT_SHOWN, type DebugState, type InputState } from '../protocol/state'
import type { StopReason, TimelineMarks } from '../protocol/state'
import { paceOf } from '../run/timing'
import { stepsWithin } from '../journal/step-marks'
import { Transcript } from '../journal/transcript'
import { writingReason } from '../journal/writing-reason'
import type { Trace } from './format'
import { Frames } from './frames'
import { findLastChange } from './last-change'
import { RecordedCalls } from './recorded-calls'
import { Watches, watchTarget, type AskEngine } from './watches'

/** How long a move waits for an engine's answers, so that they seldom come after the picture. */
const ENGINE_MILLISECONDS = 150

/** Stands in for the debugger over a recording. It runs no program and touches nothing. */
export class Player implements DebugClient {
  readonly frames: Frames
  readonly transcript: Transcript
  /** The first step after this one at which going forwards must halt. A seek passes it. */
  nextHalt?: (step: number) => number | undefined
  private index = 0
  private playing = false
  private reason?: StopReason
  private speed = 0
  private stride: Stride = 'fine'
  private interest: Interest = NO_INTEREST
  private callTree?: CallTree
  private readonly watches: Watches
  private readonly tasks = new TaskQueue()
  private readonly listeners = new Set<(state: DebugState) => void>()

  private readonly handlers: Partial<Handlers> = {
    configure: ({ speed = this.speed, stride = this.stride }) => {
      this.speed = speed
      this.stride = stride
    },
    focus: (changes) => {
      this.interest = { ...this.interest, ...changes }
      return this.show()
    },
    move: async (move) => {
      this.tasks.cancel((task) => task.givesWay)
      await this.tasks.add(new Task(move.kind === 'continue'), (task) => this.move(move, task))
      await this.show()
    },
    source: ({ source }) => this.trace.header.sources[source] ?? undefined,
    output: ({ from, to }) => this.transcript.read(from, to),
    marks: ({ from, to }) => this.marksWithin(from, to),
    cells: ({ first, count }) =>
      this.frames.look(this.index, (moment) => {
        const tape = moment.views().find((view) => view.kind === 'tape')
        return tape && Array.from({ length: count }, (_, i) => tape.cell(first + i))
      }),
    hover: ({ source, offset, frame }) =>
      this.frames.look(this.index, (moment) => {
        const scopes = moment.frame(frame).scopes()
        const visible = scopes.flatMap((it) => it.variables()).filter((it) => !it.shadowed)
        const found = variableAt(visible, this.trace.header.sources[source]?.text ?? '', offset)
        const value = found && captureVariable(found.variable, viewportOf(NO_INTEREST), [])
        return value && { from: found.from, to: found.to, value }
      }),
    target: ({ frame, path: [key, ...names] }) =>
      this.frames.look(this.index, (moment) => {
        if (key === WATCH_SCOPE) return watchTarget(names)
        const scopes = moment.frame(frame).scopes()
        const variables = scopes.at(scopeKeys(scopes).indexOf(key))?.variables()
        const { binding } = variables?.find(({ name }) => name === names[0]) ?? {}
        return { expression: expressionFor(names), binding }
      }),
    calls: ({ change }) => (this.callTree ??= this.newCallTree())?.rows(change),
  }

  /** With `engine`, watches may be in the language's own syntax. */
  constructor(
    readonly trace: Trace,
    engine?: AskEngine,
  ) {
    this.frames = new Frames(trace)
    this.watches = new Watches(this.frames, engine)
    this.transcript = Transcript.of(trace.header.transcript)
  }

  /** What only a live run can answer gives undefined. */
  async request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    // Like a debugger in a worker, it never answers while its caller is still at work.
    await Promise.resolve()
    const handler: Handlers[M] | undefined = this.handlers[method]
    return (await handler?.(params)) as Result<M>
  }

  onState(listener: (state: DebugState) => void): () => void {
    this.listeners.add(listener)
    listener(this.state)
    return () => this.listeners.delete(listener)
  }

  get state(): DebugState {
    const { from, to, ending, launch } = this.trace.header
    const picture = this.pictureAt(this.index)
    const end = this.index === this.frames.count - 1 ? ending : undefined
    const hasEnded = end?.kind === 'finished' || end?.kind === 'failed'
    return {
      ...EMPTY_STATE,
      status: hasEnded ? end.kind : this.playing ? 'running' : 'paused',
      reason: end && !hasEnded ? { kind: 'step', text: 'The recording ends here' } : this.reason,
      picture,
      error: end?.kind === 'failed' ? end.error : undefined,
      errorSource: end?.kind === 'failed' ? end.source : undefined,
      exitStatus: end?.kind === 'finished' ? end.status : undefined,
      origin: from,
      frontier: to,
      complete: true,
      marks: this.marksWithin(from, to),
      edits: launch.edits ?? [],
      input: this.inputAt(picture.input),
    }
  }

  /** A frame with its watches, and with what its step did. */
  pictureAt(index: number): Picture {
    const { frames, interest } = this
    const watches = this.watches.at(index, interest, this.playing)
    const diagram = interest.hasDiagram ? frames.diagramAt(index) : undefined
    return { ...frames.at(index, viewportOf(interest)), watches, diagram }
  }

  private endsStep(index: number, deepest: number): boolean {
    const { depth, coarse } = this.frames.placeAt(index)
    return depth <= deepest && (coarse || this.stride === 'fine')
  }

  private async move(move: Move, task: Task): Promise<void> {
    const { depth } = this.frames.placeAt(this.index)
    this.reason = undefined
    // There are no frames within a step, so a point shows in the one after it.
    if (move.kind === 'seek') this.index = this.indexAt(move)
    else if (move.kind === 'lastChange') await this.goToChange(move.target, task)
    else if (move.kind === 'writer') this.reason = this.goToWriter(move.offset)
    else if (move.kind === 'reverse') this.index = 0
    else if (move.kind === 'continue') await this.play(task)
    else if (move.kind === 'into') await this.scan(1, Infinity, task)
    else if (move.kind === 'over') await this.scan(1, depth, task)
    else if (move.kind === 'out') await this.scan(1, depth - 1, task)
    else if (move.kind === 'back') await this.scan(-1, Infinity, task)
    else if (move.kind === 'backOver') await this.scan(-1, depth, task)
    else if (move.kind === 'backOut') await this.scan(-1, depth - 1, task)
  }

  private indexAt({ step, point }: Position): number {
    return Math.min(this.frames.indexOf(step) + Number(!!point), this.frames.count - 1)
  }

  private async goToChange(target: Target, task: Task): Promise<void> {
    const search = { frames: this.frames, origin: this.index, frame: this.interest.frame }
    const { edits = [] } = this.trace.header.launch
    const found = await findLastChange({ ...search, target, task }, edits)
    this.index = found.index
    this.reason = found.reason
  }

  private newCallTree(): CallTree | undefined {
    const { trace, frames } = this
    if (!trace.calls) return undefined
    const step = (): number => frames.placeAt(this.index).step
    const detail = (depth: number): string | undefined =>
      frames.look(this.index, ({ place, frame }) => {
        const { summary, detail } = frame(place.depth - depth)
        return summary && detail
      })
    return new CallTree(new RecordedCalls(trace, trace.calls, { step, detail }))
  }

  private goToWriter(offset: number): StopReason {
    const { frames } = this
    const outputAt = (index: number): number => frames.placeAt(index).output
    const indexes = Array.from({ length: frames.count }, (_, index) => index)
    const index = lastAtOrBefore(indexes, offset, outputAt)
    if (index < 0 || index === frames.count - 1) {
      return { kind: 'unchanged', text: 'The step that wrote that is not in the recording' }
    }
    this.index = index
    return writingReason(this.transcript, offset, {
      from: outputAt(index),
      to: outputAt(index + 1),
    })
  }

  private lastAhead(): number {
    const halt = this.nextHalt?.(this.frames.placeAt(this.index).step)
    return halt === undefined
      ? this.frames.count - 1
      : Math.max(this.index, this.frames.indexOf(halt))
  }

  private async scan(direction: 1 | -1, deepest: number, task: Task): Promise<void> {
    const end = direction > 0 ? this.lastAhead() : 0
    while (this.index !== end && !this.endsStep((this.index += direction), deepest)) {
      await task.yieldIfDue()
    }
  }

  private async play(task: Task): Promise<void> {
    const last = this.lastAhead()
    this.playing = true
    try {
      while (this.speed > 0 && this.index < last) {
        const { count, beat } = paceOf(this.speed)
        for (let i = 0; i < count && this.index < last; i++) await this.scan(1, Infinity, task)
        this.publish()
        await task.sleep(beat)
      }
      this.index = last
    } finally {
      this.playing = false
    }
  }

  private marksWithin(from: number, to: number): TimelineMarks {
    const { output, input, errors, gap } = this.trace.header.marks
    const within = (steps: number[]): number[] => stepsWithin(steps, from, to)
    return { output: within(output), input: within(input), errors: within(errors), gap }
  }

  private inputAt(at: number): InputState {
    const input = this.trace.header.launch.input ?? new Uint8Array()
    return {
      read: input.slice(Math.max(0, at - INPUT_SHOWN), at),
      pending: input.slice(at, at + INPUT_SHOWN),
      pendingCount: input.length - at,
      draft: new Uint8Array(),
      ended: true,
    }
  }

  /** Publishes, and again if an engine is slow to answer the watches. */
  private async show(): Promise<void> {
    if (this.playing) return this.publish()
    const timer = setTimeout(() => this.publish(), ENGINE_MILLISECONDS)
    await this.watches.ask(this.index, this.interest).finally(() => clearTimeout(timer))
    this.publish()
  }

  private publish(): void {
    const { state } = this
    for (const listener of this.listeners) listener(state)
  }
}
