// A function body or a file, laid out flat: branches, loops and handlers are jumps, so one
// generator runs it however deeply its blocks nest. `RoutineBuilder` makes one.
import type { Clock } from './clock'
import type { Code } from './code'
import { isCatchable, ProgramError } from './errors'
import { Pending } from './pending'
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

/** What `sprint` gives in place of a result when the rest must run as a task. */
export class Paused<F> {
  constructor(
    readonly instruction: Instruction<F>,
    /** Whether its tick asked for a yield; if not, its code can pause or has a handler. */
    readonly yields: boolean,
    /** What is left of its code, if that has begun. */
    readonly rest?: Task<unknown>,
  ) {}
}

export class Routine<F extends Activation, V> {
  constructor(private readonly entry: Instruction<F>) {}

  run(frame: F, clock: Clock): Task<V> {
    return this.continueFrom(this.entry, false, undefined, frame, clock)
  }

  /**
   * Runs for as long as nothing can pause, which for a small function is often to its end; it then
   * needs neither a generator nor the trampoline. Otherwise `yield resume(…)` runs the rest.
   */
  sprint(frame: F, clock: Clock): V | Paused<F> {
    let current = this.entry
    try {
      for (;;) {
        const { site } = current
        const run = current.code.eager
        if (run === undefined || current.handler !== undefined) return new Paused(current, false)
        if (site !== NO_SITE) {
          frame.site = site
          if (clock.tick(site)) return new Paused(current, true)
        }
        const value = run(frame)
        if (value instanceof Pending) return new Paused(current, false, value.task)
        const next = value === false ? current.otherwise : current.next
        if (next === undefined) return value as V
        current = next
      }
    } catch (error) {
      throw error instanceof ProgramError ? error.at(current.span) : error
    }
  }

  resume({ instruction, yields, rest }: Paused<F>, frame: F, clock: Clock): Task<V> {
    return this.continueFrom(instruction, yields, rest, frame, clock)
  }

  private *continueFrom(
    current: Instruction<F>,
    yields: boolean,
    rest: Task<unknown> | undefined,
    frame: F,
    clock: Clock,
  ): Task<V> {
    for (;;) {
      try {
        for (;;) {
          const { site, code } = current
          if (site !== NO_SITE && rest === undefined) {
            frame.site = site
            if (yields || clock.tick(site)) {
              yields = false
              yield
            }
          }
          let value: unknown
          if (code.plain) {
            value = code.plain(frame)
          } else {
            const task = rest ?? code.task(frame)
            rest = undefined
            value = yield* task
          }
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
