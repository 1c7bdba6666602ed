// Operators with two operands, which is where programs spend their time. Calls between closures
// are the main cost, so the usual operands and the usual cases are handled without one.
import type { Span } from '../kit/source'
import type { Arithmetic, Comparison, Expression } from './ast'
import { List } from './collections'
import { placing } from './combinators'
import { addInts, multiplyInts, subtractInts } from './integers'
import { Operand } from './operand'
import { chainWith, deferWith, isPending, type Outcome } from './outcome'
import type { Frame } from './runtime'
import type { Value } from './values'
import type { Context, Evaluate } from './variables'

type Operator = Arithmetic | Comparison | '[]'

const QUICK_OPERATORS: readonly Operator[] = [
  '[]',
  '+',
  '-',
  '*',
  '%',
  '<',
  '<=',
  '>',
  '>=',
  '==',
  '!=',
]

/** The result for small ints, or for an array and an index into it; otherwise undefined. */
function quickly(operator: Operator | undefined, a: Value, b: number): Value | undefined {
  if (typeof a !== 'number') {
    return operator === '[]' && a instanceof List && b >= 0 && b < a.length ? a.at(b) : undefined
  }
  switch (operator) {
    case '+':
      return addInts(a, b)
    case '-':
      return subtractInts(a, b)
    case '*':
      return multiplyInts(a, b)
    case '%':
      return a >= 0 && b > 0 ? a % b : undefined
    case '<':
      return a < b
    case '<=':
      return a <= b
    case '>':
      return a > b
    case '>=':
      return a >= b
    case '==':
      return a === b
    case '!=':
      return a !== b
    default:
      return undefined
  }
}

/** `apply` is the whole meaning of the operator; the short ways only agree with it. */
export function compileOperator<T extends Value>(
  context: Context,
  span: Span,
  [leftNode, operator, rightNode]: [Expression, Operator, Expression],
  apply: (left: Value, right: Value) => Outcome<T>,
): Evaluate<T> {
  const left = new Operand(context, leftNode)
  const right = new Operand(context, rightNode)
  // The table's own string compares by identity, unlike one cut from the source.
  const quick = QUICK_OPERATORS.find((it) => it === operator)
  const afterRight = placing(span, (b: Value, a: Value) => apply(a, b))
  const afterLeft = (a: Value, frame: Frame): Outcome<T> =>
    chainWith(right.in(frame), a, afterRight)
  return (frame) => {
    const a = left.in(frame)
    if (isPending(a)) return deferWith(a, frame, afterLeft)
    const b = right.in(frame)
    const result = typeof b === 'number' ? quickly(quick, a, b) : undefined
    return result === undefined ? chainWith(b, a, afterRight) : (result as T)
  }
}
