// The usual cases of operators: those that cannot fail, call or make an object with an id. Each gives
// undefined for any other case. operators.ts and comparison.ts have the whole meaning.
import { ROPE_LENGTH } from '../../../kit/library/rope-length'
import type { Arithmetic, Comparison } from '../parse/ast'
import { Dict, List } from './collections'
import { Float, type Value } from './values'

const SAFE = Number.MAX_SAFE_INTEGER

export type Operator = Arithmetic | Comparison | '[]'

/** Numbers, because a `switch` on strings is slow. */
const enum Quick {
  None,
  Index,
  Add,
  Subtract,
  Multiply,
  Divide,
  FloorDivide,
  Modulo,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Equal,
  Unequal,
  Is,
  IsNot,
  In,
  NotIn,
  BitAnd,
  BitOr,
  BitXor,
  ShiftRight,
}

export type { Quick }

const QUICK: Partial<Record<Operator, Quick>> = {
  '[]': Quick.Index,
  '+': Quick.Add,
  '-': Quick.Subtract,
  '*': Quick.Multiply,
  '/': Quick.Divide,
  '//': Quick.FloorDivide,
  '%': Quick.Modulo,
  '<': Quick.Less,
  '<=': Quick.AtMost,
  '>': Quick.Greater,
  '>=': Quick.AtLeast,
  '==': Quick.Equal,
  '!=': Quick.Unequal,
  is: Quick.Is,
  'is not': Quick.IsNot,
  in: Quick.In,
  'not in': Quick.NotIn,
  '&': Quick.BitAnd,
  '|': Quick.BitOr,
  '^': Quick.BitXor,
  '>>': Quick.ShiftRight,
}

export function quickForm(operator: Operator): Quick {
  return QUICK[operator] ?? Quick.None
}

/** It has only the commonest cases itself, so that V8 finds it small enough to inline. */
export function quickly(operator: Quick, a: Value, b: Value): Value | undefined {
  if (typeof b !== 'number') {
    return operator === Quick.Is && b === null ? a === null : onOthers(operator, a, b)
  }
  if (typeof a !== 'number') {
    const isItem = operator === Quick.Index && b >= 0 && a instanceof List
    return isItem ? a.peek(b) : onOthers(operator, a, b)
  }
  let result: number
  switch (operator) {
    case Quick.Add:
      result = a + b
      break
    case Quick.Subtract:
      result = a - b
      break
    case Quick.Multiply:
      // Adding 0 turns -0 into 0.
      result = a * b + 0
      break
    case Quick.Less:
      return a < b
    case Quick.AtMost:
      return a <= b
    case Quick.Greater:
      return a > b
    case Quick.AtLeast:
      return a >= b
    case Quick.Equal:
      return a === b
    case Quick.Unequal:
      return a !== b
    default:
      return seldomOnInts(operator, a, b)
  }
  // V8 drops the first test, and so both, where it has met only small results.
  return (result | 0) === result || Math.abs(result) <= SAFE ? result : undefined
}

function seldomOnInts(operator: Quick, a: number, b: number): Value | undefined {
  if (a < 0 || b <= 0) return undefined
  const isSmall = (a | 0) === a && (b | 0) === b
  switch (operator) {
    case Quick.Modulo:
      // Beyond 32 bits, `%` calls the C library.
      return isSmall ? (a | 0) % (b | 0) : a - Math.floor(a / b) * b
    case Quick.FloorDivide:
      return Math.floor(a / b)
    case Quick.Divide:
      return new Float(a / b)
    case Quick.BitAnd:
      return isSmall ? a & b : undefined
    case Quick.BitOr:
      return isSmall ? a | b : undefined
    case Quick.BitXor:
      return isSmall ? a ^ b : undefined
    case Quick.ShiftRight:
      return isSmall && b < 32 ? a >> b : undefined
    default:
      return undefined
  }
}

function onOthers(operator: Quick, a: Value, b: Value): Value | undefined {
  if (typeof a === 'string' && typeof b === 'string') return onStrings(operator, a, b)
  switch (operator) {
    case Quick.IsNot:
      return b === null ? a !== null : undefined
    case Quick.Index:
      return itemOf(a, b)
    case Quick.In:
    case Quick.NotIn:
      if (!(b instanceof Dict && isOwnHash(a))) return undefined
      return b.entries.has(a) === (operator === Quick.In)
  }
  const x = a instanceof Float ? a.value : a
  const y = b instanceof Float ? b.value : b
  return typeof x === 'number' && typeof y === 'number' ? onFloats(operator, x, y) : undefined
}

function isOwnHash(key: Value): key is string | number {
  return typeof key === 'string' || typeof key === 'number'
}

function itemOf(container: Value, key: Value): Value | undefined {
  if (container instanceof Dict)
    return isOwnHash(key) ? container.entries.get(key)?.value : undefined
  if (typeof key !== 'number') return undefined
  // `quickly` has taken an index from the start.
  if (container instanceof List) return container.peek(key + container.length)
  return typeof container === 'string' ? container.at(key) : undefined
}

function onStrings(operator: Quick, a: string, b: string): Value | undefined {
  switch (operator) {
    case Quick.Add:
      return a.length + b.length < ROPE_LENGTH ? a + b : undefined
    case Quick.Equal:
      return a === b
    case Quick.Unequal:
      return a !== b
    case Quick.In:
    case Quick.NotIn:
      return b.includes(a) === (operator === Quick.In)
    default:
      return undefined
  }
}

/** One of the two may have been an int. */
function onFloats(operator: Quick, a: number, b: number): Value | undefined {
  switch (operator) {
    case Quick.Add:
      return new Float(a + b)
    case Quick.Subtract:
      return new Float(a - b)
    case Quick.Multiply:
      return new Float(a * b)
    case Quick.Divide:
      return b === 0 ? undefined : new Float(a / b)
    case Quick.Less:
      return a < b
    case Quick.AtMost:
      return a <= b
    case Quick.Greater:
      return a > b
    case Quick.AtLeast:
      return a >= b
    case Quick.Equal:
      return a === b
    case Quick.Unequal:
      return a !== b
    default:
      return undefined
  }
}
