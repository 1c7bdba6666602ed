import { checkItems, checkLength } from '../../../core/limits'
import { appended, isText } from '../../../kit/library/rope'
import type { Eventual } from '../../../kit/run/routine'
import type { Arithmetic, Prefix } from '../parse/ast'
import { callSpecial } from '../calls'
import { appendItems, replaceItems, storeEntry } from './changes'
import { Dict, List } from './collections'
import { falsy } from './comparison'
import type { Codec } from './encoding'
import { fault } from './exceptions'
import { subtractInts } from './integers'
import { interpolate } from './interpolation'
import { asInt, calculate } from './numbers'
import { dictOf } from './sequences'
import { asList, Complex, Float, typeName, type Value } from './values'

const SPECIAL_METHODS: Partial<Record<Arithmetic, string>> = {
  '+': '__add__',
  '-': '__sub__',
  '*': '__mul__',
  '/': '__truediv__',
  '//': '__floordiv__',
  '%': '__mod__',
  '**': '__pow__',
}

export function operate(codec: Codec, operator: Arithmetic, a: Value, b: Value): Eventual<Value> {
  const number = calculate(operator, a, b)
  if (number !== undefined) return number
  const method = SPECIAL_METHODS[operator]
  const result = (method && callSpecial(a, method, b)) ?? onCollections(codec, operator, a, b)
  if (result !== undefined) return result
  throw fault('TypeError', `'${operator}' does not apply to ${typeName(a)} and ${typeName(b)}`)
}

function onCollections(
  codec: Codec,
  operator: Arithmetic,
  a: Value,
  b: Value,
): Eventual<Value> | undefined {
  if (operator === '+') return join(a, b)
  if (operator === '*') return repeat(a, b) ?? repeat(b, a)
  if (operator === '%' && isText(a)) return interpolate(codec, a.toString(), b)
  if (operator !== '|' || !(a instanceof Dict && b instanceof Dict)) return undefined
  return dictOf([...a.entries.values(), ...b.entries.values()])
}

function join(a: Value, b: Value): Value | undefined {
  if (isText(a) && isText(b)) return appended(a, b.toString())
  const [joined, tail] = [asList(a)?.copy(), asList(b)]
  if (!joined || !tail) return undefined
  joined.extend(tail)
  return joined
}

function repeat(sequence: Value, times: Value): Value | undefined {
  const int = asInt(times)
  if (int === undefined) return undefined
  const count = Math.max(0, Number(int))
  if (isText(sequence)) {
    checkLength(sequence.length * count)
    return sequence && sequence.toString().repeat(count)
  }
  const list = asList(sequence)
  if (!list) return undefined
  if (list.length === 1) return List.repeating(list.at(0), count)
  const length = list.length && list.length * count
  checkItems(length)
  return new List(Array.from({ length }, (_, index) => list.at(index % list.length)))
}

/** `+=` and the like, some of which change an array or a dict in place. */
export function operateInPlace(
  codec: Codec,
  operator: Arithmetic,
  a: Value,
  b: Value,
): Eventual<Value> {
  const tail = a instanceof List && operator === '+' && asList(b)
  if (tail) return (appendItems(a, tail), a)
  const result = operate(codec, operator, a, b)
  if (a instanceof List && result instanceof List) return (replaceItems(a, result), a)
  if (!(a instanceof Dict && b instanceof Dict)) return result
  for (const { key, value } of b.entries.values()) storeEntry(codec, a, key, value)
  return a
}

export function applyPrefix(operator: Prefix, value: Value): Eventual<Value> {
  if (operator === 'not') return falsy(value)
  const int = asInt(value)
  if (int !== undefined)
    return operator === '+' ? int : subtractInts(operator === '-' ? 0 : -1, int)
  if (operator === '+' && (value instanceof Float || value instanceof Complex)) return value
  const negated = operator === '-' ? negate(value) : undefined
  if (negated !== undefined) return negated
  throw fault('TypeError', `prefix '${operator}' does not apply to ${typeName(value)}`)
}

function negate(value: Value): Eventual<Value> | undefined {
  if (value instanceof Float) return new Float(-value.value)
  if (value instanceof Complex) return new Complex(-value.real, -value.imag)
  return callSpecial(value, '__neg__')
}
