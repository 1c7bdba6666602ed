// The calls of a recording, which the call tree reads in place of a replay.
import * as v from 'valibot'
import type { Frames } from '../../engines/core/contract'
import { ABSENT, type CallListener } from '../../engines/core/events'
import { argumentList } from '../../engines/kit/scopes/inspect'
import { close, endOfRun, keepOpen, lastingText, type Call } from '../analysis/calls/call'
import { positionOf } from '../history/position'
import { callOutline, callsOf, isCoarse } from '../inspect/inspector'
import type { CallEnd } from '../protocol/call-tree'
import { deflate } from '../protocol/encoding'
import { Count, Integer } from '../protocol/schemas'
import type { Run } from '../run/run'
import { orDamaged, unpack } from './file'

const MaybeText = v.nullable(v.string())
const EndSchema = v.tuple([v.picklist(['returned', 'failed', 'left']), MaybeText, Integer, Count])
/**
 * A `Call`'s depth, order, began, openUntil, text, note and end. The order and the first step count
 * from those of the call before, and the other steps from the first. The end's last number is 1 if it
 * lies within a step.
 */
const RowSchema = v.tuple([
  Count,
  Integer,
  Integer,
  Integer,
  v.string(),
  MaybeText,
  v.nullable(EndSchema),
])

type Row = v.InferOutput<typeof RowSchema>

/** An open call. Where the site decides the frames, `mark` tells it from one that follows at once. */
interface Open {
  call: Call
  mark?: number
  /** What it comes to if it ends now. */
  result?: string
}

/** Takes down every call of a run. It must hear each, and `settle` at each frame. */
export class CallLog implements CallListener {
  private readonly calls: Call[] = []
  private readonly open: Open[] = []
  private readonly frames: Frames
  private readonly isReported: boolean
  /** An error is being handled. Which calls it ends shows only afterwards. */
  private unwinding?: CallEnd
  private step: number

  constructor(private readonly run: Run) {
    this.frames = callsOf(run.machine)
    this.isReported = run.machine.frame(0).began !== undefined
    this.step = run.step
  }

  entered(): void {
    if (!this.isReported || this.open.length === 0) return
    const at = { step: this.run.clock.ticks - 1 }
    this.follow(this.unwinding ?? { kind: 'left', text: 'tail call', at }, true)
  }

  returning(value: unknown): void {
    const { run, frames, open } = this
    if (open.length === 0) return
    if (this.unwinding) this.follow(this.unwinding, true)
    const { id, summary } = frames.frame(0)
    const top = open.at(frames.depth() - 1)
    if (!top || (this.isReported && top.call.order !== id)) return
    top.result = value === ABSENT ? summary : run.inspect(value).text
    if (!this.isReported) return
    const at = { step: run.clock.ticks - 1, point: `returned ${id}` }
    this.closeFrom(frames.depth() - 1, { kind: 'returned', at })
  }

  /** The run has halted at an error that it is about to handle. */
  caught(message: string): void {
    this.unwinding = { kind: 'failed', text: message, at: positionOf(this.run) }
  }

  settle(): void {
    const { run, frames, open } = this
    const { step } = run
    if (!this.isReported || this.unwinding || open.length !== frames.depth())
      this.follow(this.unwinding ?? { kind: 'returned', at: { step } }, false)
    this.step = step
    const top = open[open.length - 1]
    if (!this.isReported) top.result = frames.frame(0).summary
    if (top.call.awaitsArguments && isCoarse(run)) {
      const variables = frames.frame(0).scopes().at(0)?.variables() ?? []
      top.call.text += argumentList(variables.map(({ value }) => value.text))
      top.call.awaitsArguments = false
    }
    if (run.ended) for (const { call } of open.splice(0)) close(call, endOfRun(run))
  }

  pack(): Uint8Array {
    for (const { call } of this.open) keepOpen(call, this.step)
    let before = { order: 0, began: 0 }
    const rows = this.calls.map((call): Row => {
      const { depth, order, began, openUntil, text, note, end } = call
      const [orders, steps] = [order - before.order, began - before.began]
      const ending: Row[6] = end
        ? [end.kind, end.text ?? null, end.at.step - began, Number(!!end.at.point)]
        : null
      before = call
      return [depth, orders, steps, openUntil - began, text, note ?? null, ending]
    })
    return deflate(JSON.stringify(rows))
  }

  /** Closes the calls that are gone, and opens those that are new. */
  private follow(end: CallEnd, isHeard: boolean): void {
    const { frames, open } = this
    const depth = frames.depth()
    let kept = Math.min(open.length, depth)
    while (kept > 0 && !this.isStillOpen(open[kept - 1], depth)) kept--
    this.closeFrom(kept, end)
    this.unwinding = undefined
    while (open.length < depth) open.push(this.begin(open.length + 1, depth, isHeard))
  }

  private isStillOpen({ call, mark }: Open, depth: number): boolean {
    if (call.depth === 1) return true
    const frame = this.frames.frame(depth - call.depth)
    if (this.isReported) return frame.id === call.order
    return mark === this.markOf(call.depth) && call.text.startsWith(frame.name)
  }

  private closeFrom(length: number, end: CallEnd): void {
    while (this.open.length > length) {
      const { call, result } = this.open.pop() as Open
      const text = end.kind === 'returned' ? result : end.text
      close(call, { kind: end.kind, text, at: end.at }, end.at.step - Number(!this.isReported))
    }
  }

  private begin(height: number, depth: number, isHeard: boolean): Open {
    const { run, frames, isReported } = this
    const frame = frames.frame(depth - height)
    const caller = !isReported && height > 1 ? frames.frame(depth - height + 1) : undefined
    const { began = height === 1 ? 0 : run.step, id: order = began } = frame
    const call: Call = {
      depth: height,
      order,
      began,
      openUntil: began - 1,
      text: (isHeard ? undefined : callOutline(frame)) ?? lastingText(frame),
      note: caller?.summary && caller.detail,
      awaitsArguments: height > 1 && run.program.returnsAt !== undefined,
    }
    this.calls.push(call)
    return { call, mark: this.markOf(height), result: frame.summary }
  }

  private markOf(depth: number): number | undefined {
    const { program, clock } = this.run
    return this.run.ended ? undefined : program.callAt?.(clock.site, depth)
  }
}

export interface LoggedCall extends Omit<Call, 'children'> {
  within: LoggedCall[]
}

/** Gives the outermost call. Throws a `TraceError`. */
export function unpackCalls(packed: Uint8Array): LoggedCall {
  return orDamaged(() => {
    const path: LoggedCall[] = []
    let [order, began] = [0, 0]
    for (const row of JSON.parse(unpack(packed)) as unknown[]) {
      const [depth, orders, steps, length, text, note, ending] = v.parse(RowSchema, row)
      order += orders
      began += steps
      const call: LoggedCall = { depth, order, began, openUntil: began + length, text, within: [] }
      if (note !== null) call.note = note
      if (ending) {
        const [kind, text, after, isWithin] = ending
        const point = isWithin ? kind : undefined
        call.end = { kind, text: text ?? undefined, at: { step: began + after, point } }
      }
      if (path.length > 0) path[depth - 2].within.push(call)
      path.length = depth - 1
      path.push(call)
    }
    if (path[0].depth !== 1) throw new RangeError('there is no outermost call')
    return path[0]
  })
}
