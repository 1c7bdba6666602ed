// Conditions and comparisons.
import { events } from '../../../core/events'
import type { Span } from '../../../core/source'
import { all, bind, choose, constant, hold, lowered, map, plain } from '../../../kit/run/code'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import type { Compare, Expression } from '../parse/ast'
import type { Frame } from '../runtime'
import { COMPARISONS, falsy, truthy } from '../values/comparison'
import type { Value } from '../values/values'
import { compileExpression } from './expressions'
import { compileOperator } from './operators'
import { Shortcut } from './shortcut'
import type { Context, FrameCode } from './variables'

/** Gives the value if the test holds. */
export const thenKeep = continuation((holds: boolean, value: Value) => (holds ? value : undefined))

/** The same code, as that of the expression at `span`. It does its own reporting. */
export function withSpan<T>(span: Span | undefined, code: FrameCode<T>): FrameCode<T> {
  return lowered((to) => code.lower(to), span)
}

function decided(holds: boolean, span: Span): boolean {
  events.values?.test(span, holds)
  return holds
}

const thenOppose = continuation((holds: boolean, span: Span) => !decided(holds, span))

/** For a branch or a loop of the builder's, which reports a test that has a span. */
export function compileTest(context: Context, node: Expression): FrameCode<boolean> {
  if (node.kind === 'compare') return compileComparison(context, node)
  const code = compileTruth(context, node)
  const shortcut = new Shortcut(context, node)
  if (shortcut.isUseless) return code
  return lowered((to) => {
    const inFull = code.lower(to)
    return (frame) => {
      const value = shortcut.peek(frame)
      if (typeof value === 'boolean') return value
      return value === undefined || typeof value === 'object' ? inFull(frame) : Boolean(value)
    }
  }, code.span)
}

function compileTruth(context: Context, node: Expression): FrameCode<boolean> {
  const { span } = node
  if (node.kind !== 'prefix' || node.operator !== 'not')
    return withSpan(span, bind(compileExpression(context, node), truthy, context.place))
  const operand = compileExpression(context, node.operand)
  if (node.operand.span !== span) return bind(operand, falsy, context.place, span)
  // After `unless` or `until`, what is told is the truth of the condition as it is written.
  const opposite = (value: Value): Eventual<boolean> => thenOppose(truthy(value), span)
  return withSpan(undefined, bind(operand, opposite, context.place))
}

/** A test that no branch of the builder's takes, and that so reports itself. */
export function compileDecision(context: Context, node: Expression): FrameCode<boolean> {
  const test = compileTest(context, node)
  const { span } = test
  return span ? map(test, (holds) => decided(holds, span)) : test
}

export function compileComparison(
  context: Context,
  { span, first, links }: Compare,
): FrameCode<boolean> {
  if (links.length > 1) return withSpan(span, compileChain(context, span, first, links))
  const [{ operator, operand }] = links
  return compileOperator(context, span, [first, operator, operand], COMPARISONS[operator])
}

/** `a < b < c`. It holds the latest operand, or undefined once a link has failed. */
function compileChain(
  context: Context,
  span: Span,
  first: Expression,
  links: Compare['links'],
): FrameCode<boolean> {
  const start: FrameCode<Value | undefined> = compileExpression(context, first)
  const operands = links.map((link) => compileExpression({ ...context, place: span }, link.operand))
  return hold(start, (latest) => {
    const holds = (frame: Frame): boolean => latest.get(frame) !== undefined
    const tests = links.map(({ operator }, index) => {
      const compare = (right: Value, frame: Frame): Eventual<Value | undefined> =>
        thenKeep(COMPARISONS[operator](latest.get(frame) as Value, right), right)
      const test = map(bind(operands[index], compare, span), (it, frame) => latest.set(frame, it))
      return choose(plain(holds), test, constant(undefined))
    })
    return map(all(tests), (_, frame) => holds(frame), span)
  })
}
