import type { Stride } from '../../engines/core/contract'
import { MidStepError, ProgramError } from '../../engines/core/errors'
import { formatCount, LIMITS } from '../../engines/core/limits'
import { clip } from '../../engines/kit/scopes/inspect'
import type { Playhead } from '../history/playhead'
import { findLast } from '../history/search'
import type { Future } from '../history/timeline'
import { isCoarse } from '../inspect/inspector'
import { placeOf, valueAt, type Place } from '../inspect/places'
import { expressionFor } from '../protocol/names'
import { editText } from '../protocol/wording'
import type { WatchResult } from '../protocol/picture'
import type { Params } from '../protocol/requests'
import type { Edit } from '../protocol/schemas'
import type { StopReason } from '../protocol/state'
import { makeEdit } from '../run/edit'
import type { Task } from '../run/tasks'
import { stepTrigger } from '../stops/stepping'
import { seekNearestStart } from './nearest-start'

const VALUE_LENGTH = 40

interface Made {
  edit: Edit
  /** The text of the old value. */
  before?: string
  /** Words for the status line, if it was not made where the user stood. */
  where: string
}

/** Sets values where the user stands, and keeps the futures that this cuts off, for Undo. */
export class Editing {
  /** Oldest first. An edit that came with the launch has none. */
  private readonly futures = new Map<Edit, Future>()

  constructor(
    private readonly playhead: Playhead,
    /** Called once the run has another future. */
    private readonly onCut: (reason: StopReason) => void,
  ) {}

  async set(wish: Params<'set'>, stride: Stride, task: Task): Promise<WatchResult> {
    await this.playhead.catchUp(task)
    try {
      return await this.trySet(wish, stride, task)
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error
      return { error: error.message }
    }
  }

  async undo(stride: Stride, task: Task): Promise<void> {
    const { playhead } = this
    const { timeline } = playhead
    const { edits } = timeline.journal
    const edit = edits.at(-1)
    if (!edit) return
    await timeline.seek(edit.step, task)
    await timeline.goOnTo(edit, [], task)
    // An edit from a link may lie where the run cannot get.
    if (timeline.run.host.offsets.edits < edits.length) return void edits.pop()
    timeline.uncut(this.futures.get(edit))
    this.futures.delete(edit)
    playhead.expect(edit)
    this.onCut({ kind: 'step', text: `Undid setting ${clip(editText(edit), 2 * VALUE_LENGTH)}` })
    await playhead.goTo(edit, stride, task)
  }

  private async trySet(
    { target, frame, value }: Params<'set'>,
    stride: Stride,
    task: Task,
  ): Promise<WatchResult> {
    const { playhead } = this
    const { timeline, halt, step } = playhead
    if (halt.kind === 'finished') {
      throw new ProgramError('the run has ended; step back to set a value')
    }
    const { machine } = playhead.run
    const height = Math.max(1, machine.depth() - frame)
    const place = placeOf(playhead.run, machine.depth() - height, target)
    // A step that has failed, or that waits, is made again with the new value.
    if (halt.kind !== 'step' && playhead.position.point === undefined) {
      await this.seekStart(Math.max(0, step - Number(halt.kind === 'failed')), stride, task)
      if (timeline.run.halt.kind !== 'step') throw new ProgramError('the run has not begun')
      place.frame = Math.max(0, timeline.run.machine.depth() - height)
    }
    const { edit, before, where } = await this.makeNear(place, value, task)
    const { run } = timeline
    this.keep(edit, timeline.cut(run.host.offsets.edits))
    timeline.journal.edits.push(edit)
    run.passEdit()
    const name = expressionFor(place.names)
    const { type = '', text = value } = valueAt(run, edit) ?? {}
    const change = [before, text].flatMap((it) => (it === undefined ? [] : clip(it, VALUE_LENGTH)))
    this.onCut({ kind: 'step', text: `Set ${name}: ${change.join(' → ')}${where}` })
    playhead.show()
    return { value: { name, type, text } }
  }

  /** Goes to `step`, or back to the start of the large step that it lies in. */
  private async seekStart(step: number, stride: Stride, task: Task): Promise<void> {
    const { timeline } = this.playhead
    const run = await timeline.seek(step, task)
    if (stride === 'fine' || isCoarse(run)) return
    const triggers = [stepTrigger(timeline.program, stride, Infinity)]
    const start = await findLast(timeline, { step }, triggers, task)
    // A value that was set within the large step must not be lost.
    const edited = timeline.journal.edits.findLast((edit) => edit.step <= step)?.step ?? 0
    await timeline.seek(start && start.step >= edited ? start.step : step, task)
  }

  /** Makes the edit where the run stands, or else as near as the machine can take it. */
  private async makeNear(place: Place, value: string, task: Task): Promise<Made> {
    const { timeline } = this.playhead
    const { step } = timeline.run
    const make = (at: Place, where = ''): Made => {
      const before = valueAt(timeline.run, at)?.text
      return { before, edit: makeEdit(timeline.run, at, value), where }
    }
    try {
      return make(place)
    } catch (error) {
      const moved = error instanceof MidStepError && (await seekNearestStart(timeline, place, task))
      if (!moved) throw error
      const { run } = timeline
      const side = run.step < step ? 'before' : 'after'
      return make(moved, `, at step ${formatCount(run.step)}, ${side} the commands that rely on it`)
    }
  }

  /** The oldest futures go once they hold too much output. Undoing their edits then only cuts. */
  private keep(edit: Edit, future: Future): void {
    const { futures } = this
    futures.set(edit, future)
    const bytesOf = ({ tail }: Future): number =>
      tail.output.reduce((sum, { bytes }) => sum + bytes.length, tail.input.length)
    let bytes = [...futures.values()].reduce((sum, it) => sum + bytesOf(it), 0)
    for (const [oldest, its] of futures) {
      if (bytes <= LIMITS.outputBytes || oldest === edit) break
      bytes -= bytesOf(its)
      futures.delete(oldest)
    }
  }
}
