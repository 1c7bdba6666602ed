import type { Frame, Stride } from '../../engines/core/contract'
import { LimitError } from '../../engines/core/errors'
import { described } from '../events/described'
import { Describer, type Description } from '../events/describer'
import { HeardCalls, recallArguments } from '../events/passed-arguments'
import { capture, type Viewport } from '../inspect/capture'
import { DiagramCapture } from '../inspect/diagram/diagram-capture'
import { currentSpan, frameAt } from '../inspect/inspector'
import type { Picture } from '../protocol/picture'
import type { Halt, Run } from '../run/run'
import type { Task } from '../run/tasks'
import { hasFineSteps, stepTrigger } from '../stops/stepping'
import { isAt, positionOf, type Position } from './position'
import { findLast } from './search'
import type { Timeline } from './timeline'
import type { StepInfo } from '../protocol/events'

/**
 * The position that the user sees. Its run may stand elsewhere, during a search or after one that
 * was cut short. `catchUp` brings it here when the machine itself is needed.
 */
export class Playhead {
  position: Position
  /** Why the run stood still when the picture was taken. */
  halt: Halt
  picture: Picture
  /** Set while the run moves forwards for real, so that wherever it stands is the present. */
  following = false
  /** Whether the log points at this step have spoken since the playhead came to it. */
  isLogged = false
  private description?: Description
  private readonly diagrams = new DiagramCapture()
  private readonly heard = new HeardCalls()
  /** The picture was taken through another viewport, or with other hit counts, than those in force. */
  private isStale = false

  constructor(
    readonly timeline: Timeline,
    private viewport: Viewport,
  ) {
    const { run } = this
    timeline.watch(run, [])
    run.supervised(() => {
      run.advance(0, Infinity)
      run.makeEdits()
    })
    timeline.complete = run.ended
    this.position = positionOf(run)
    this.halt = run.halt
    this.picture = this.capture()
  }

  get run(): Run {
    return this.timeline.run
  }

  get step(): number {
    return this.position.step
  }

  /** What is known of the step that led here. */
  get lastStep(): StepInfo | undefined {
    return this.description?.last
  }

  get isHere(): boolean {
    const { run, halt } = this
    return isAt(run, this.position) && run.halt === halt && this.timeline.isCounted(run)
  }

  /** Takes the picture from the run, with what the move that brought it there did. */
  show(description?: Description): void {
    const { run } = this
    const picture = this.capture(description)
    this.isLogged &&= run.step === this.step
    this.position = positionOf(run)
    this.halt = run.halt
    this.heard.forgetAfter(run.step)
    this.description = description
    this.picture = description ? described(picture, description) : picture
    this.isStale = !this.timeline.isCounted(run)
  }

  /** Listens to the run from where it stands. */
  describer(stride: Stride): Describer {
    return new Describer(this.run, stride, this.viewport, this.heard)
  }

  /** Goes to a position, listening to the step before it, or to the one that it is in. */
  async goTo(position: Position, stride: Stride, task: Task): Promise<void> {
    const { timeline } = this
    const run = await timeline.seek(await this.stepBefore(position, stride, task), task)
    const describer = run.halt.kind === 'step' ? this.describer(stride) : undefined
    await timeline.goOnTo(position, describer ? [describer] : [], task)
    this.show(describer?.description())
    await this.recallArguments(task)
  }

  /** Gives the returns of the last step their arguments as passed, where nobody heard the calls begin. */
  async recallArguments(task: Task): Promise<void> {
    const { timeline, description, step, halt } = this
    if (!description || !isRepeatable(halt)) return
    if (await recallArguments(timeline, description.last, step, task)) await this.catchUp(task)
  }

  async catchUp(task: Task): Promise<void> {
    if (this.isHere) return this.refresh()
    await this.timeline.seek(this.step, task)
    await this.timeline.goOnTo(this.position, [], task)
    this.show(this.description)
  }

  /** Stands at a position that the run has yet to be brought to, as the old one is gone. */
  expect({ step, point }: Position): void {
    this.position = { step, point }
    this.description = undefined
    this.outdate()
  }

  setViewport(viewport: Viewport): void {
    this.viewport = viewport
    this.outdate()
  }

  /** Says that the picture is no longer right. */
  outdate(): void {
    this.isStale = true
  }

  /** Takes an outdated picture again; the run must be here. */
  refresh(): void {
    if (this.isStale) this.show(this.description)
  }

  /** Finds what the last step did, if nobody was listening, by going back over it. */
  async describe(stride: Stride, task: Task): Promise<void> {
    if (this.isStale) await this.catchUp(task)
    const { position, halt, timeline } = this
    if (this.description) return this.recallArguments(task)
    if ((position.step === 0 && !position.point) || !isRepeatable(halt)) return
    await this.catchUp(task)
    // A move may cut this short, and must not have to wait long for the run to come back.
    if (halt.kind === 'step' && !(await timeline.keepNearby(task))) return
    await this.goTo(position, stride, task)
  }

  private capture(description?: Description): Picture {
    const {
      run,
      timeline: { breakpoints },
    } = this
    const viewport = { ...this.viewport, isRunning: this.following, stride: description?.stride }
    const picture = capture(run, viewport, breakpoints.hits(run), breakpoints.hitsHere(run))
    if (this.viewport.hasDiagram) {
      const source = currentSpan(run)?.source ?? run.program.sites.main
      const frame = (index: number): Frame => frameAt(run, index)
      const { step, depth } = picture
      picture.diagram = this.diagrams.take({ step, depth, frame, source }, description?.last)
    }
    return picture
  }

  private async stepBefore(position: Position, stride: Stride, task: Task): Promise<number> {
    const { timeline } = this
    const { step, point } = position
    // Looking for a coarse step must not run on past the frontier.
    if (stride === 'fine' || step > timeline.frontier || !hasFineSteps(this.run)) {
      return point ? step : Math.max(0, step - 1)
    }
    const triggers = [stepTrigger(timeline.program, stride, Infinity)]
    return (await findLast(timeline, position, triggers, task))?.step ?? 0
  }
}

/** Whether to replay up to this halt. A wait cannot be sought, and a limit is slow to reach. */
function isRepeatable(halt: Halt): boolean {
  if (halt.kind === 'failed') return !(halt.error instanceof LimitError)
  return halt.kind !== 'input' && halt.kind !== 'effect'
}
