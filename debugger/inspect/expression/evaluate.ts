import type { Primitive, Value } from '../../../engines/core/contract'
import { ProgramError } from '../../../engines/core/errors'
import { list, scalar, stringValue } from '../../../engines/kit/scopes/inspect'
import type { Expression } from './parser'

export type Names = (name: string) => Value | undefined
export type OnChild = (parent: Value, key: string | number) => void
type Numeric = number | bigint

/** Changes nothing. Throws a `ProgramError`. `onChild` is told of each child that it looks for. */
export function evaluate(expression: Expression, names: Names, onChild?: OnChild): Value {
  switch (expression.kind) {
    case 'literal':
      return valueOf(expression.value)
    case 'name':
      return names(expression.name) ?? fail(`there is no '${expression.name}' here`)
    case 'list': {
      const items = expression.items.map((item) => evaluate(item, names, onChild))
      return list('list', items.length, (index) => items[index])
    }
    case 'child': {
      const parent = evaluate(expression.parent, names, onChild)
      const key = evaluate(expression.key, names, onChild)
      const name = typeof key.primitive === 'number' ? key.primitive : plainText(key)
      onChild?.(parent, name)
      return childOf(parent, name) ?? fail(`${parent.text} has no ${key.text}`)
    }
    case 'prefix': {
      const operand = evaluate(expression.operand, names, onChild)
      return valueOf(expression.operator === '!' ? !isTrue(operand) : -numberOf(operand))
    }
    case 'binary': {
      const { operator } = expression
      const left = evaluate(expression.left, names, onChild)
      const right = (): Value => evaluate(expression.right, names, onChild)
      if (operator === '&&') return valueOf(isTrue(left) && isTrue(right()))
      if (operator === '||') return valueOf(isTrue(left) || isTrue(right()))
      return valueOf(apply(operator, left, right()))
    }
  }
}

export function isTrue(value: Value): boolean {
  return value.primitive === undefined ? value.size !== 0 : Boolean(value.primitive)
}

export function valueOf(primitive: Primitive): Value {
  if (typeof primitive === 'string') return stringValue(primitive)
  const type = typeof primitive === 'bigint' ? 'number' : typeof primitive
  return scalar(primitive === null ? 'null' : type, primitive)
}

/** A string without its quotes; anything else as it is shown. */
export function plainText(value: Value): string {
  return typeof value.primitive === 'string' ? value.primitive : value.text
}

function fail(message: string): never {
  throw new ProgramError(message)
}

export function childOf(parent: Value, name: string | number): Value | undefined {
  const child = parent.child?.(name)
  if (child) return child
  const text = typeof parent.primitive === 'string' ? parent.primitive : undefined
  const length = parent.size ?? text?.length
  if (name === 'length' && length !== undefined) return valueOf(length)
  const character = typeof name === 'number' ? text?.[name] : undefined
  return character === undefined ? undefined : valueOf(character)
}

/** Some languages keep numbers as text, so text that spells a number counts as one. */
function asNumber({ primitive }: Value): Numeric | undefined {
  if (typeof primitive === 'number' || typeof primitive === 'bigint') return primitive
  if (typeof primitive !== 'string' || !/^[+-]?\d+(\.\d+)?$/.test(primitive)) return undefined
  const isHuge = primitive.length > 15 && !primitive.includes('.')
  return isHuge ? BigInt(primitive) : Number(primitive)
}

function numberOf(value: Value): Numeric {
  return asNumber(value) ?? fail(`${value.text} is not a number`)
}

function apply(operator: string, left: Value, right: Value): Primitive {
  if (operator === '=' || operator === '==') return equals(left, right)
  if (operator === '!=') return !equals(left, right)
  const [a, b] = [asNumber(left), asNumber(right)]
  const hasText = typeof left.primitive === 'string' || typeof right.primitive === 'string'
  if ((a === undefined || b === undefined) && hasText) {
    if (operator === '+') return plainText(left) + plainText(right)
    const bothText = typeof left.primitive === typeof right.primitive
    const order = bothText ? compare(operator, plainText(left), plainText(right)) : undefined
    if (order !== undefined) return order
  }
  const [x, y] = [numberOf(left), numberOf(right)]
  return compare(operator, x, y) ?? calculate(operator, x, y)
}

function equals(left: Value, right: Value): boolean {
  if (left.primitive === undefined || right.primitive === undefined) {
    return (
      plainText(left) === plainText(right) &&
      (left.size ?? right.size) === (right.size ?? left.size)
    )
  }
  const [a, b] = [asNumber(left), asNumber(right)]
  const bothText = typeof left.primitive === 'string' && typeof right.primitive === 'string'
  if (a === undefined || b === undefined || bothText) return left.primitive === right.primitive
  return a <= b && a >= b
}

function compare<T extends Numeric | string>(operator: string, a: T, b: T): boolean | undefined {
  if (operator === '<') return a < b
  if (operator === '<=') return a <= b
  if (operator === '>') return a > b
  return operator === '>=' ? a >= b : undefined
}

/** Exact for integers of any size; `/` keeps the fraction. */
function calculate(operator: string, a: Numeric, b: Numeric): Numeric {
  if ((operator === '/' || operator === '%') && Number(b) === 0) fail('division by zero')
  const [x, y] = [Number(a), Number(b)]
  const rough = { '+': x + y, '-': x - y, '*': x * y, '%': x % y }[operator] ?? x / y
  const isWhole = (n: Numeric): boolean => typeof n === 'bigint' || Number.isInteger(n)
  const isSafe = [x, y, rough].every((n) => Math.abs(n) <= Number.MAX_SAFE_INTEGER)
  if (isSafe || operator === '/' || !isWhole(a) || !isWhole(b)) return rough
  const [m, n] = [BigInt(a), BigInt(b)]
  return operator === '+' ? m + n : operator === '-' ? m - n : operator === '*' ? m * n : m % n
}
