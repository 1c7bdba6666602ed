import { ProgramError } from '../../core/errors'
import { checkLength } from '../../core/limits'
import { divisor } from '../../kit/library/whole'
import { appended, isText, type Text } from '../../kit/library/rope'
import { itemAt } from '../../kit/library/vector'
import { common, contains, padArray, repeatArray, shortenArray } from './array-operators'
import { ON_LONGS, wrapLong } from './longs'
import {
  describe,
  equals,
  exactOf,
  integerOf,
  isCallable,
  isInteger,
  isList,
  Link,
  longOf,
  mismatch,
  narrow,
  numberOf,
  print,
  WholeReal,
  type List,
  type Value,
} from './values'

type Binary = (left: Value, right: Value) => Value

const DECIMAL_TEXT = /^[+-]?\d+(\.\d+)?$/
const LONG_TEXT = /^[+-]?\d{1,20}$/

function refuse(operator: string, left: Value, right: Value): never {
  throw new ProgramError(`'${operator}' cannot take ${describe(left)} and ${describe(right)}`)
}

/** undefined unless one is a long, and the other will do for one. */
function onLongs(operator: string, left: Value, right: Value): bigint | undefined {
  if (typeof left !== 'bigint' && typeof right !== 'bigint') return undefined
  const [a, b, apply] = [longOf(left), longOf(right), ON_LONGS[operator]]
  return a === undefined || b === undefined || !apply ? undefined : wrapLong(apply(a, b))
}

/**
 * Arithmetic in doubles, or in longs if one is a long and neither is a real. `otherwise` may give a
 * meaning to operands that are not both numbers.
 */
function onReals(
  operator: string,
  apply: (left: number, right: number) => number,
  otherwise?: (left: Value, right: Value) => Value | undefined,
): Binary {
  return (left, right) => {
    const a = numberOf(left)
    const b = numberOf(right)
    if (a === undefined || b === undefined)
      return otherwise?.(left, right) ?? refuse(operator, left, right)
    const hasReal = left instanceof WholeReal || right instanceof WholeReal
    return (hasReal ? undefined : onLongs(operator, left, right)) ?? narrow(apply(a, b))
  }
}

/** Applies to a string and an integer, in either order. */
function counted(
  left: Value,
  right: Value,
  apply: (text: Text, count: number, textFirst: boolean) => Text,
): Text | undefined {
  const [text, other] = isText(left) ? [left, right] : [right, left]
  const count = integerOf(other)
  if (!isText(text) || count === undefined) return undefined
  return apply(text, count, isText(left))
}

function join(left: Value, right: Value): Text | undefined {
  if (isText(left)) return appended(left, print(right))
  return isText(right) ? appended(print(left), print(right)) : undefined
}

function shorten(left: Value, right: Value): Text | undefined {
  if (isText(left) && isText(right)) return print(left).replace(print(right), '')
  return counted(left, right, (text, count, textFirst) => {
    if (count < 0 || count > text.length) {
      throw new ProgramError(`cannot drop ${count} characters from a string of ${text.length}`)
    }
    return textFirst ? text.slice(0, text.length - count) : text.slice(count, text.length)
  })
}

function repeat(left: Value, right: Value): Text | undefined {
  return counted(left, right, (text, count) => {
    if (count < 0) throw new ProgramError(`cannot repeat a string ${count} times`)
    checkLength(text.length * count)
    return print(text).repeat(count)
  })
}

function cut(left: Value, right: Value): Text | undefined {
  if (isText(left) && isText(right)) return print(left).replaceAll(print(right), '')
  return counted(left, right, (text, count, textFirst) => {
    if (count <= 0) throw new ProgramError(`cannot divide a string by ${count}`)
    const position = Math.floor(text.length / count)
    return textFirst ? text.slice(0, position) : text.slice(position, text.length)
  })
}

function onBits(operator: string, apply: (left: number, right: number) => number): Binary {
  return (left, right) => {
    const long = onLongs(operator, left, right)
    if (long !== undefined) return long
    const a = integerOf(left)
    const b = integerOf(right)
    return a === undefined || b === undefined ? refuse(operator, left, right) : apply(a, b)
  }
}

/** The result has the kind of the left side. */
function shift(operator: string, bitsEach: number): Binary {
  const isLeft = operator.startsWith('<')
  return (left, right) => {
    const count = typeof right === 'bigint' ? Number(right & 63n) : integerOf(right)
    const value = typeof left === 'bigint' ? left : integerOf(left)
    if (count === undefined || value === undefined) return refuse(operator, left, right)
    const bits = (count * bitsEach) & 63
    if (typeof value === 'number') return isLeft ? value << bits : value >> bits
    return isLeft ? wrapLong(value << BigInt(bits)) : value >> BigInt(bits)
  }
}

/** `&&` and `||` of what are not two booleans. */
function combine(operator: '&&' | '||', left: Value, right: Value): Value {
  if (isCallable(left) && isCallable(right)) return new Link(operator, left, right)
  if (operator === '&&' && isList(left) && isList(right)) return common(left, right)
  return refuse(operator, left, right)
}

/** Negative, zero, positive or NaN. A string may stand for a number, but not against another. */
function order(operator: string, left: Value, right: Value): number {
  const read = (value: Value, other: Value): number | bigint => {
    const text = isText(value) && !isText(other) ? print(value) : undefined
    if (text === undefined || !DECIMAL_TEXT.test(text))
      return exactOf(value) ?? refuse(operator, left, right)
    return typeof other === 'bigint' && LONG_TEXT.test(text) ? BigInt(text) : Number(text)
  }
  const a = read(left, right)
  const b = read(right, left)
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN
}

const BINARY = {
  '+': onReals(
    '+',
    (a, b) => a + b,
    (a, b) => join(a, b) ?? padArray(a, b),
  ),
  '-': onReals(
    '-',
    (a, b) => a - b,
    (a, b) => shorten(a, b) ?? shortenArray(a, b),
  ),
  '*': onReals(
    '*',
    (a, b) => a * b,
    (a, b) => repeat(a, b) ?? repeatArray(a, b),
  ),
  '/': onReals('/', (a, b) => a / b, cut),
  '%': onReals('%', (a, b) => a % b),
  '^': onReals('^', Math.pow),
  '&': onBits('&', (a, b) => a & b),
  '|': onBits('|', (a, b) => a | b),
  '#': onBits('#', (a, b) => a ^ b),
  '<<': shift('<<', 1),
  '>>': shift('>>', 1),
  '<x': shift('<x', 4),
  '>x': shift('>x', 4),
  '=': equals,
  '!=': (a, b) => !equals(a, b),
  '<': (a, b) => order('<', a, b) < 0,
  '>': (a, b) => order('>', a, b) > 0,
  '<=': (a, b) => order('<=', a, b) <= 0,
  '>=': (a, b) => order('>=', a, b) >= 0,
  '?': (a, b) => {
    if (isList(a)) return contains(a, b)
    return isText(a) && isText(b) ? print(a).includes(print(b)) : refuse('?', a, b)
  },
  '&&': (a, b) => (typeof a === 'boolean' && typeof b === 'boolean' ? a && b : combine('&&', a, b)),
  '||': (a, b) => (typeof a === 'boolean' && typeof b === 'boolean' ? a || b : combine('||', a, b)),
} satisfies Record<string, Binary>

/** `BINARY` has the meanings for all but two integers, where arithmetic wraps and truncates. */
export function binary(operator: BinaryOperator, a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) {
    switch (operator) {
      case '+':
        return (a + b) | 0
      case '-':
        return (a - b) | 0
      case '=':
        return a === b
      case '*':
        return Math.imul(a, b)
      case '%':
        return (a % divisor(b)) | 0
      case '/':
        return (a / divisor(b)) | 0
      case '!=':
        return a !== b
      case '<':
        return a < b
      case '>':
        return a > b
      case '<=':
        return a <= b
      case '>=':
        return a >= b
      case '&':
        return a & b
      case '|':
        return a | b
      case '#':
        return a ^ b
    }
  }
  return BINARY[operator](a, b)
}

export const UNARY = {
  '-': (value) => {
    if (numberOf(value) === undefined) throw mismatch("the operand of '-'", 'a number', value)
    return binary('*', -1, value)
  },
  '~': (value) => sequence(value, "the operand of '~'").length,
  "'": (value) => value === false,
  ';': (value) => value === true,
  '?': (value) => value === null,
} satisfies Record<string, (value: Value) => Value>

export type BinaryOperator = keyof typeof BINARY
export type UnaryOperator = keyof typeof UNARY

/** The operators that give a boolean or fail. */
export const TESTS: ReadonlySet<string> = new Set("= != < > <= >= ? ; '".split(' '))

export function truth(value: Value, what: string): boolean {
  if (typeof value !== 'boolean') throw mismatch(what, 'a boolean', value)
  return value
}

export function sequence(value: Value, what: string): List | Text {
  if (isText(value) || isList(value)) return value
  throw mismatch(what, 'an array or a string', value)
}

export function checkIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index
  throw new ProgramError(`index ${index} is out of range: the length is ${length}`)
}

export function elementAt(target: Value, index: Value): Value {
  const items = sequence(target, 'what is indexed')
  const position = integerOf(index)
  if (position === undefined) throw mismatch('an index', 'an integer', index)
  return element(items, checkIndex(position, items.length))
}

/** Only for an index in range. */
export function element(items: List | Text, index: number): Value {
  return isText(items) ? items.charAt(index) : itemAt(items, index)
}
