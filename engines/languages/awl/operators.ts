import { appended, isText, unroped } from '../../kit/library/rope'
import { toText } from './text'
import { isPrimitive, type Primitive, type Value } from './values'

type Ordering = '<' | '>' | '<=' | '>='
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '^' | '==' | '!=' | Ordering

function toPrimitive(value: Value): Primitive {
  return isPrimitive(value) ? value : toText(value)
}

export function toNumber(value: Value): number {
  return Number(toPrimitive(value))
}

export function binary(operator: BinaryOperator, a: Value, b: Value): Value {
  if (typeof a !== 'number' || typeof b !== 'number') return coerced(operator, a, b)
  switch (operator) {
    case '+':
      return a + b
    case '-':
      return a - b
    case '<':
      return a < b
    case '==':
      return a === b
    case '*':
      return a * b
    case '%':
      return a % b
    case '/':
      return a / b
    case '>':
      return a > b
    case '!=':
      return a !== b
    case '<=':
      return a <= b
    case '>=':
      return a >= b
    case '^':
      return a ** b
  }
}

function coerced(operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === '==') return looselyEqual(unroped(left), unroped(right))
  if (operator === '!=') return !looselyEqual(unroped(left), unroped(right))
  if (operator === '+' && isText(left)) return appended(left, toText(right))
  const a = toPrimitive(left)
  const b = toPrimitive(right)
  if (operator === '+' && (typeof a === 'string' || typeof b === 'string')) {
    return appended(String(a), String(b))
  }
  if (typeof a === 'string' && typeof b === 'string' && /[<>]/.test(operator)) {
    return binary(operator, Number(a > b), Number(b > a))
  }
  return binary(operator, Number(a), Number(b))
}

function looselyEqual(left: Value, right: Value): boolean {
  if (left === right) return true
  if (left === null || right === null || (!isPrimitive(left) && !isPrimitive(right))) return false
  const a = toPrimitive(left)
  const b = toPrimitive(right)
  return typeof a === typeof b ? a === b : Number(a) === Number(b)
}

/** The numbers of `from -> to by step`, one at a time. */
export class Counter {
  private value: number
  private readonly end: number
  private readonly step: number

  constructor(from: Value, to: Value, step?: Value) {
    this.value = toNumber(from)
    this.end = toNumber(to)
    this.step = step === undefined ? (this.value < this.end ? 1 : -1) : toNumber(step)
  }

  hasNext(): boolean {
    return this.step > 0 ? this.value < this.end : this.step < 0 && this.value > this.end
  }

  next(): number {
    const { value } = this
    this.value += this.step
    return value
  }
}
