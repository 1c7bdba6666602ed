import { ProgramError } from '../../core/errors'
import { appended, isText } from '../../kit/library/rope'
import { quote } from '../../kit/scopes/inspect'
import type { Operator } from './ast'
import { text, toNumber, wrongKind, type Datum } from './values'

/** Converts as JavaScript does, but refuses to give NaN. */
export function asNumber(value: Datum): number {
  const number = toNumber(value)
  if (Number.isNaN(number)) throw notANumber(value)
  return number
}

function notANumber(value: Datum): ProgramError {
  if (!isText(value) && typeof value !== 'number') return wrongKind('a number', value)
  const found = isText(value) ? quote(text(value), "'") : 'NaN'
  return new ProgramError(`expected a number, found ${found}`)
}

/** Negative, zero or positive: by number if both sides convert, and otherwise by text. */
function compare(left: Datum, right: Datum): number {
  const a = toNumber(left)
  const b = toNumber(right)
  return Number.isNaN(a) || Number.isNaN(b) ? order(text(left), text(right)) : order(a, b)
}

function order<T extends string | number>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0
}

function sameText(left: Datum, right: Datum): boolean {
  if (typeof left !== 'number' || typeof right !== 'number') return text(left) === text(right)
  return left === right || Object.is(left, right)
}

export function applyOperator(operator: Operator, a: Datum, b: Datum): Datum {
  switch (operator) {
    case '+':
      return asNumber(a) + asNumber(b)
    case '-':
      return asNumber(a) - asNumber(b)
    case '*':
      return asNumber(a) * asNumber(b)
    case '/':
      return asNumber(a) / asNumber(b)
    case '%':
      return asNumber(a) % asNumber(b)
    case '<':
      return compare(a, b) < 0
    case '<=':
      return compare(a, b) <= 0
    case '>':
      return compare(a, b) > 0
    case '>=':
      return compare(a, b) >= 0
    case '==':
      return sameText(a, b)
    case '!=':
      return !sameText(a, b)
  }
}

function isTextual(value: Datum): boolean {
  return typeof value === 'string' || (typeof value === 'object' && value !== null)
}

/** JavaScript's `+`. */
export function plus(left: Datum, right: Datum): Datum {
  if (isTextual(left) || isTextual(right))
    return appended(isText(left) ? left : text(left), text(right))
  return toNumber(left) + toNumber(right)
}

/** The order that JavaScript's `>` gives; 0 where it holds neither way. */
export function compareKeys(left: Datum, right: Datum): number {
  const byText = [left, right].every((key) => isTextual(key) && !(key instanceof Date))
  return byText ? order(text(left), text(right)) : order(toNumber(left), toNumber(right))
}
