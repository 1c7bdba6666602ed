// A function body or a file, laid out flat: branches, loops and handlers are jumps, so one
// generator runs it however deeply its blocks nest. `RoutineBuilder` makes one.
import type { Clock } from './clock'
import type { Code } from './code'
import { isCatchable, ProgramError } from './errors'
import type { Span } from './source'
import type { Task } from './trampoline'

export const NO_SITE = -1

/** What a routine keeps in the frame that runs it. A language's own frame class extends it. */
export class Activation {
  /** The step that this frame is in. */
  site = NO_SITE
  /** Loop counters and the like; see `RoutineBuilder.slot`. */
  slots: unknown[] | undefined = undefined
}

export interface Handler<F> {
  accepts(frame: F, error: ProgramError): boolean
  recover(frame: F, error: ProgramError): void
  entry: Instruction<F> | undefined
  outer: Handler<F> | undefined
}

export interface Instruction<F> {
  /** Ticked before `code` runs, unless it is `NO_SITE`. */
  site: number
  /** The place of an error that has none. */
  span: Span | undefined
  code: Code<F, unknown>
  /** Where to go on; undefined returns the value of `code`. */
  next: Instruction<F> | undefined
  /** Taken in place of `next` when `code` gives `false`. */
  otherwise: Instruction<F> | undefined
  handler: Handler<F> | undefined
}

export class Routine<F extends Activation, V> {
  constructor(private readonly entry: Instruction<F>) {}

  *run(frame: F, clock: Clock): Task<V> {
    let current = this.entry
    for (;;) {
      try {
        for (;;) {
          const { site, code } = current
          if (site !== NO_SITE) {
            frame.site = site
            if (clock.tick(site)) yield
          }
          const value = code.plain ? code.plain(frame) : yield* code.task(frame)
          const next = value === false ? current.otherwise : current.next
          if (next === undefined) return value as V
          current = next
        }
      } catch (error) {
        if (error instanceof ProgramError) error.at(current.span)
        if (!isCatchable(error)) throw error
        let handler = current.handler
        while (handler && !handler.accepts(frame, error)) handler = handler.outer
        if (!handler?.entry) throw error
        yield* clock.caught(error)
        handler.recover(frame, error)
        current = handler.entry
      }
    }
  }
}
