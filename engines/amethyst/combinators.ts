// Evaluation in order. Each pause is handled in a function of its own, because a closure in the
// fast path would cost an allocation on every run, paused or not.
import type { Span } from '../kit/source'
import { placed } from './exceptions'
import { chainWith, deferWith, Pending, type Outcome } from './outcome'
import type { Frame } from './runtime'
import type { Evaluate } from './variables'

/** Evaluates `operand`, then applies. A fault in `apply` belongs to `span`. */
export function withOne<A, T>(
  span: Span,
  operand: Evaluate<A>,
  apply: (value: A, frame: Frame) => Outcome<T>,
): Evaluate<T> {
  const finish = (value: A, frame: Frame): Outcome<T> => {
    try {
      return apply(value, frame)
    } catch (error) {
      throw placed(error, span)
    }
  }
  return (frame) => chainWith(operand(frame), frame, finish)
}

/** Evaluates `left`, then `right`, then applies. A fault in `apply` belongs to `span`. */
export function withTwo<A, B, T>(
  span: Span,
  left: Evaluate<A>,
  right: Evaluate<B>,
  apply: (left: A, right: B) => Outcome<T>,
): Evaluate<T> {
  const afterRight = (b: B, a: A): Outcome<T> => {
    try {
      return apply(a, b)
    } catch (error) {
      throw placed(error, span)
    }
  }
  const afterLeft = (a: A, frame: Frame): Outcome<T> => {
    const b = right(frame)
    return b instanceof Pending ? deferWith(b, a, afterRight) : afterRight(b, a)
  }
  return (frame) => {
    const a = left(frame)
    return a instanceof Pending ? deferWith(a, frame, afterLeft) : afterLeft(a, frame)
  }
}

/** Evaluates each in order, into a new array. */
export function inOrder<T>(operands: readonly Evaluate<T>[]): Evaluate<T[]> {
  function from(start: number, values: T[], frame: Frame): Outcome<T[]> {
    for (let index = start; index < operands.length; index++) {
      const value = operands[index](frame)
      if (value instanceof Pending) return deferWith(value, { index, values, frame }, resume)
      values[index] = value
    }
    return values
  }
  function resume(value: T, paused: { index: number; values: T[]; frame: Frame }): Outcome<T[]> {
    paused.values[paused.index] = value
    return from(paused.index + 1, paused.values, paused.frame)
  }
  return (frame) => from(0, new Array<T>(operands.length), frame)
}
