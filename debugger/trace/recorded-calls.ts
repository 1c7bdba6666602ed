import type { Call, OpenFrame, Scan, Scanner } from '../analysis/calls/call'
import type { CallSource, Outlook } from '../analysis/calls/call-source'
import { lastAtOrBefore } from '../history/sorted'
import { unpackCalls, type LoggedCall } from './call-log'
import type { Trace } from './format'

/** Gives the call tree a recording's calls. */
export class RecordedCalls implements CallSource {
  readonly scanner: Scanner = {
    search: async (searches) => {
      for (const search of searches) for (const scan of search) this.scan(scan)
    },
    identify: async ({ depth, id }, step, known) =>
      known.find((it) => it.order === id) ?? this.copyOf(this.pathAt(step)[depth - 1]),
  }
  readonly complete: boolean
  readonly frontier: number
  private readonly root: LoggedCall
  /** The tree changes the calls that it is given, so those are copies. */
  private readonly originals = new WeakMap<Call, LoggedCall>()

  constructor(
    { header: { to, ending } }: Trace,
    packed: Uint8Array,
    /** The playhead's step, and what its frame at a depth says of its rounds. */
    private readonly playhead: { step(): number; detail(depth: number): string | undefined },
  ) {
    this.root = unpackCalls(packed)
    this.frontier = to
    this.complete = ending.kind === 'finished' || ending.kind === 'failed'
  }

  async inspect<T>(look: (outlook: Outlook) => T): Promise<T> {
    const step = this.playhead.step()
    const path = this.pathAt(step)
    const frameAt = (depth: number): OpenFrame => {
      const { order: id, began, text } = path[depth - 1]
      return { depth, id, began, text, detail: this.playhead.detail(depth) }
    }
    return look({ step, depth: path.length, frameAt })
  }

  private scan({ parent, from, to, meet }: Scan): void {
    const calls = this.originals.get(parent)?.within ?? []
    let at = lastAtOrBefore(calls, from, ({ began }) => began) + 1
    while (meet && at < calls.length && calls[at].began <= to.step && meet(this.copyOf(calls[at])))
      at++
  }

  private pathAt(step: number): LoggedCall[] {
    const path = [this.root]
    for (let calls = this.root.within; ;) {
      const call = calls[lastAtOrBefore(calls, step, ({ began }) => began)] as
        LoggedCall | undefined
      if (!call || call.openUntil < step) return path
      path.push(call)
      calls = call.within
    }
  }

  private copyOf(logged: LoggedCall): Call {
    const { within, ...rest } = logged
    const call = { ...rest, hasChildren: within.length > 0 }
    this.originals.set(call, logged)
    return call
  }
}
