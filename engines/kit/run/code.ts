// Compiled expressions. One that cannot call stays a plain closure; one that can is lowered, so that
// it can be resumed from data. These combinators pick the form, so a language states each rule once.
// Given a `span`, each also reports its value as that of the expression there.
import { placed, ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import type { Waiting } from '../../core/host'
import type { Span } from '../../core/source'
import { waitFor } from './library-frames'
import { isActivation, type Activation, type Eventual } from './routine'
import { slotAt, type Slot, type Target } from './target'

export type Lowered<F, T> = (frame: F) => Eventual<T>

/** Computes a `T` in a frame `F`. */
export interface Code<F extends Activation, T> {
  /** Set if it never calls. */
  readonly plain: ((frame: F) => T) | undefined
  readonly known: { value: T } | undefined
  /** The expression that it gives the value of, or a conversion of that. */
  readonly span: Span | undefined
  /** The closure to run at one place in a routine; see target.ts. */
  lower(to: Target<F>): Lowered<F, T>
}

class Plain<F extends Activation, T> implements Code<F, T> {
  constructor(
    readonly plain: (frame: F) => T,
    readonly known: { value: T } | undefined,
    readonly span: Span | undefined,
  ) {}

  lower(): Lowered<F, T> {
    return this.plain
  }
}

/** `run` must not give a frame. With a `span`, it must do its own reporting. */
export function plain<F extends Activation, T>(run: (frame: F) => T, span?: Span): Code<F, T> {
  return new Plain(run, undefined, span)
}

export function constant<F extends Activation, T>(value: T): Code<F, T> {
  return new Plain(() => value, { value }, undefined)
}

/** For a mistake that the compiler sees, but that is an error only if the run gets there. */
export function failing<F extends Activation, T>(message: string): Code<F, T> {
  return plain(() => {
    throw new ProgramError(message)
  })
}

/** For a combinator of a language's own. `lower` runs once for each use of the code. */
export function lowered<F extends Activation, T>(
  lower: Code<F, T>['lower'],
  span?: Span,
): Code<F, T> {
  return { plain: undefined, known: undefined, span, lower }
}

/** Passes on the value of the expression at `span`. */
export function reported<T>(span: Span | undefined, value: T): T {
  if (events.values !== undefined && span !== undefined) events.values.computed(span, value)
  return value
}

/** Code that may end in a call. Its errors, if they have no nearer place, belong to `place`. */
export function calling<F extends Activation, T>(
  run: Lowered<F, T>,
  place?: Span,
  span?: Span,
): Code<F, T> {
  return bind(constant<F, undefined>(undefined), (_, frame) => run(frame), place, span)
}

/** Code that waits for the host; see `waitFor`. */
export function waiting<F extends Activation, T>(
  work: (frame: F) => Waiting<Eventual<T>>,
  place?: Span,
): Code<F, T> {
  return calling((frame) => waitFor(work(frame)), place)
}

export function map<F extends Activation, A, T>(
  code: Code<F, A>,
  apply: (value: A, frame: F) => T,
  span?: Span,
): Code<F, T> {
  const run = code.plain
  if (run && !span) return plain((frame) => apply(run(frame), frame), code.span)
  if (run) return plain((frame) => reported(span, apply(run(frame), frame)), span)
  return lowered((to) => {
    const operand = code.lower(to.after((frame, value: A) => reported(span, apply(value, frame))))
    return (frame) => {
      const value = operand(frame)
      return isActivation(value)
        ? (value as Activation<never>)
        : reported(span, apply(value, frame))
    }
  }, span ?? code.span)
}

/** `map`, where `next` may end in a call. Its errors belong to `place`. */
export function bind<F extends Activation, A, T>(
  code: Code<F, A>,
  next: (value: A, frame: F) => Eventual<T>,
  place?: Span,
  span?: Span,
): Code<F, T> {
  return lowered((to) => {
    const finish = (frame: F, value: A): Eventual<T> => {
      try {
        return to.pass(next(value, frame), frame, place, span)
      } catch (error) {
        throw placed(error, place)
      }
    }
    return withOperand(code, to, finish)
  }, span ?? code.span)
}

/** Runs `code`, and then `finish`, which has been lowered for `to`. */
function withOperand<F extends Activation, A, T>(
  code: Code<F, A>,
  to: Target<F>,
  finish: (frame: F, value: A) => Eventual<T>,
): Lowered<F, T> {
  const run = code.plain
  if (run) return (frame) => finish(frame, run(frame))
  const operand = code.lower(to.after(finish))
  return (frame) => {
    const value = operand(frame)
    return isActivation(value) ? (value as Activation<never>) : finish(frame, value)
  }
}

/** `withOperand` for two, from left to right. */
function withOperands<F extends Activation, A, B, T>(
  left: Code<F, A>,
  right: Code<F, B>,
  to: Target<F>,
  finish: (left: A, right: B, frame: F) => Eventual<T>,
): Lowered<F, T> {
  const [first, second] = [left.plain, right.plain]
  if (first && second) return (frame) => finish(first(frame), second(frame), frame)
  if (second) return withOperand(left, to, (frame, a) => finish(a, second(frame), frame))
  const held = to.temporary()
  const { span } = left
  // It was worked out in an earlier step, but this one goes on with it.
  const resume = (frame: F, b: B): Eventual<T> =>
    finish(reported(span, frame.slots[held] as A), b, frame)
  const operand = right.lower(to.after(resume, true))
  return withOperand(left, to, (frame, a) => {
    const b = operand(frame)
    if (!isActivation(b)) return finish(a, b, frame)
    frame.slots[held] = a
    return b as Activation<never>
  })
}

/** Evaluates `left`, then `right`, then applies. */
export function combine<F extends Activation, A, B, T>(
  left: Code<F, A>,
  right: Code<F, B>,
  apply: (left: A, right: B, frame: F) => T,
  span?: Span,
): Code<F, T> {
  const [first, second] = [left.plain, right.plain]
  if (!first || !second) {
    const finish = (a: A, b: B, frame: F): T => reported(span, apply(a, b, frame))
    return lowered((to) => withOperands(left, right, to, finish), span)
  }
  if (!right.known)
    return plain((frame) => reported(span, apply(first(frame), second(frame), frame)), span)
  const { value } = right.known
  return plain((frame) => reported(span, apply(first(frame), value, frame)), span)
}

/** `bind` for two values. */
export function bindBoth<F extends Activation, A, B, T>(
  left: Code<F, A>,
  right: Code<F, B>,
  next: (left: A, right: B, frame: F) => Eventual<T>,
  place?: Span,
  span?: Span,
): Code<F, T> {
  return lowered(
    (to) =>
      withOperands(left, right, to, (a, b, frame) => {
        try {
          return to.pass(next(a, b, frame), frame, place, span)
        } catch (error) {
          throw placed(error, place)
        }
      }),
    span,
  )
}

/**
 * `combine` for hot operators. V8 shares what it learns among all closures of one function, so it
 * can inline `apply` only if that is always the same: pass one function that switches on `operator`.
 */
export function operate<F extends Activation, O, A, T>(
  operator: O,
  left: Code<F, A>,
  right: Code<F, A>,
  apply: (operator: O, left: A, right: A) => T,
  span?: Span,
): Code<F, T> {
  const [first, second] = [left.plain, right.plain]
  if (!first || !second) return combine(left, right, (a, b) => apply(operator, a, b), span)
  if (!right.known)
    return plain((frame) => reported(span, apply(operator, first(frame), second(frame))), span)
  const { value } = right.known
  return plain((frame) => reported(span, apply(operator, first(frame), value)), span)
}

/**
 * Keeps the value of `code` in a slot while the code that `use` gives is evaluated. `use` runs later,
 * once for each use of the expression, so compile the parts beforehand.
 */
export function hold<F extends Activation, A, T>(
  code: Code<F, A>,
  use: (held: Slot<F, A>) => Code<F, T>,
): Code<F, T> {
  return lowered((to) => {
    const held = slotAt<F, A>(to.temporary())
    const rest = use(held).lower(to.holding())
    return withOperand(code, to, (frame, value) => (held.set(frame, value), rest(frame)))
  })
}

/** Evaluates each in order, into a new array. */
export function all<F extends Activation, T>(codes: readonly Code<F, T>[]): Code<F, T[]> {
  const runs = codes.flatMap((code) => code.plain ?? [])
  if (runs.length < codes.length) return lowered((to) => gather(codes, to))
  return plain((frame) => {
    const values = new Array<T>(runs.length)
    for (let i = 0; i < runs.length; i++) values[i] = runs[i](frame)
    return values
  })
}

function gather<F extends Activation, T>(
  codes: readonly Code<F, T>[],
  to: Target<F>,
): Lowered<F, T[]> {
  const held = to.temporary()
  const spans = codes.map(({ span }) => span)
  const runs = codes.map((code, index) => {
    const resume = (frame: F, value: T): Eventual<T[]> => {
      const values = frame.slots[held] as T[]
      if (events.values) for (let i = 0; i < index; i++) reported(spans[i], values[i])
      values[index] = value
      return fill(values, index + 1, frame)
    }
    return code.plain ?? code.lower(to.after(resume, true))
  })
  function fill(values: T[], start: number, frame: F): Eventual<T[]> {
    for (let index = start; index < runs.length; index++) {
      const value = runs[index](frame)
      if (isActivation(value)) {
        frame.slots[held] = values
        return value as Activation<never>
      }
      values[index] = value
    }
    return values
  }
  return (frame) => fill(new Array<T>(runs.length), 0, frame)
}

/** Evaluates `test`, then only one of the others. */
export function choose<F extends Activation, T>(
  test: Code<F, boolean>,
  yes: Code<F, T>,
  no: Code<F, T>,
): Code<F, T> {
  const [holds, then, otherwise] = [test.plain, yes.plain, no.plain]
  if (holds && then && otherwise) {
    return plain((frame) => (holds(frame) ? then(frame) : otherwise(frame)))
  }
  return lowered((to) => {
    const [ifSo, ifNot] = [yes.lower(to), no.lower(to)]
    return withOperand(test, to, (frame, isMet) => (isMet ? ifSo(frame) : ifNot(frame)))
  })
}

/** Makes `code` the whole expression at `span`, where its own combinator takes no span. */
export function spanning<F extends Activation, T>(span: Span, code: Code<F, T>): Code<F, T> {
  return map(code, (value) => value, span)
}

/** Gives the value of `left` if that `decides`, and only otherwise evaluates `right`. */
export function shortCircuit<F extends Activation, T>(
  left: Code<F, T>,
  decides: (value: T) => boolean,
  right: Code<F, T>,
): Code<F, T> {
  const [first, second] = [left.plain, right.plain]
  if (first && second) {
    return plain((frame) => {
      const value = first(frame)
      return decides(value) ? value : second(frame)
    })
  }
  return lowered((to) => {
    const rest = right.lower(to)
    return withOperand(left, to, (frame, value) => (decides(value) ? value : rest(frame)))
  })
}
