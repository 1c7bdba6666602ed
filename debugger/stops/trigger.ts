import type { HeadRange, Stride } from '../../engines/core/contract'
import type { Listeners, WriteListener } from '../../engines/core/events'
import type { GridPoint } from '../../engines/core/views'
import type { StopReason } from '../protocol/state'
import type { Run } from '../run/run'

export interface Stop extends StopReason {
  /** Where a search backwards should land, if that is before the step where this was noticed. */
  landing?: number
  /** The size of the step that begins there and makes the change, whatever the user steps by. */
  stride?: Stride
}

/** Watches a run go by, for a reason to stop it. The same ones serve forwards and backwards. */
export interface Trigger {
  /** Sets `STOP` on the sites from `first` on that it must see. */
  mark?(marks: Uint8Array, first: number): void
  /** Tape cells whose changes it must see. */
  cells?: number[]
  /** Likewise for the cells of a grid. */
  gridCells?: GridPoint[]
  /** Asked whenever the run goes on: it must see each step that leaves the head outside one of these. */
  headRanges?(run: Run): HeadRange[]
  /** Asked within the tick at a site that it has marked `TEST`: whether it must see the halt. */
  test?(run: Run, site: number): boolean
  /** See `Clock.returnDepth`. */
  returnDepth?: number
  /** Only one trigger of a drive may listen to more than writes. */
  listeners?: Listeners
  /** Of a watchpoint: whether the step that is under way has changed its value yet. */
  readonly hasChanged?: boolean
  /** Called where a search starts. Backwards, that is an arbitrary earlier step. */
  begin?(run: Run, backwards: boolean): void
  /** Called at each halt, also those that it did not ask for. */
  check(run: Run): Stop | undefined
  /** Called before the run waits for input, which `check` does not see. */
  beforeInput?(run: Run): Stop | undefined
}

export function watchHead(run: Run, triggers: readonly Trigger[]): void {
  if (!run.machine.watchHead) return
  const ranges = triggers.flatMap((trigger) => trigger.headRanges?.(run) ?? [])
  const first = Math.max(...ranges.map((it) => it.first))
  const last = Math.min(...ranges.map((it) => it.last))
  run.machine.watchHead(ranges.length > 0 ? { first, last } : undefined)
}

export function listenersOf(triggers: readonly Trigger[]): Listeners {
  const all = triggers.flatMap(({ listeners }) => listeners ?? [])
  const writers = all.flatMap(({ writes }) => writes ?? [])
  const each: WriteListener = {
    assign: (...parts) => writers.forEach((it) => it.assign(...parts)),
    store: (...parts) => writers.forEach((it) => it.store(...parts)),
    rewrite: (...parts) => writers.forEach((it) => it.rewrite(...parts)),
  }
  return {
    ...all.find(({ values, calls }) => values ?? calls),
    writes: writers.length > 1 ? each : writers.at(0),
  }
}
