// Operators with two operands, which is where programs spend their time.
import { lowered, reported } from '../../../kit/run/code'
import { isActivation, type Activation, type Eventual } from '../../../kit/run/routine'
import { placed } from '../../../core/errors'
import { events } from '../../../core/events'
import type { Span } from '../../../core/source'
import type { Expression } from '../parse/ast'
import { quickForm, quickly, type Operator } from '../values/quick-operators'
import { compileOperand } from './shortcut'
import type { Frame } from '../runtime'
import type { Value } from '../values/values'
import type { Context, FrameCode } from './variables'

/** `apply` is the whole meaning of the operator; the short ways only agree with it. */
export function compileOperator<T extends Value>(
  context: Context,
  span: Span,
  [leftNode, operator, rightNode]: [Expression, Operator, Expression],
  apply: (left: Value, right: Value) => Eventual<T>,
): FrameCode<T> {
  const [left, leftCode] = compileOperand(context, leftNode)
  const [right, rightCode] = compileOperand(context, rightNode)
  const quick = quickForm(operator)
  return lowered((to) => {
    const applyInFull = (a: Value, b: Value, frame: Frame): Eventual<T> => {
      try {
        return to.pass(apply(a, b), frame, span, span)
      } catch (error) {
        throw placed(error, span)
      }
    }
    const finish = (a: Value, b: Value, frame: Frame): Eventual<T> => {
      const result = events.values === undefined ? quickly(quick, a, b) : undefined
      return result === undefined ? applyInFull(a, b, frame) : (result as T)
    }
    const held = rightCode.plain ? 0 : to.temporary()
    const second = rightCode.lower(
      to.after(
        (frame, b: Value) => finish(reported(leftCode.span, frame.slots[held] as Value), b, frame),
        true,
      ),
    )
    const holdLeft = (frame: Frame, a: Value, call: Activation): Activation<never> => {
      frame.slots[held] = a
      return call as Activation<never>
    }
    const afterLeft = (frame: Frame, a: Value): Eventual<T> => {
      const b = second(frame)
      return isActivation(b) ? holdLeft(frame, a, b) : finish(a, b, frame)
    }
    const first = leftCode.lower(to.after(afterLeft))
    const reporting = (frame: Frame): Eventual<T> => {
      const a = first(frame)
      return isActivation(a) ? (a as Activation<never>) : afterLeft(frame, a)
    }
    return (frame) => {
      if (events.values !== undefined) return reporting(frame)
      let a = left.isUseless ? undefined : left.read(frame.env)
      if (a === undefined) {
        const value = first(frame)
        if (isActivation(value)) return value as Activation<never>
        a = value
      }
      let b = right.isUseless ? undefined : right.read(frame.env)
      if (b === undefined) {
        const value = second(frame)
        if (isActivation(value)) return holdLeft(frame, a, value)
        b = value
      }
      // `finish` once more, as a call of it costs as much as the work.
      const result = quickly(quick, a, b)
      return result === undefined ? applyInFull(a, b, frame) : (result as T)
    }
  }, span)
}
