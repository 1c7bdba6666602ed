// Truth, equality, order and membership.
import { isText, unroped } from '../../../kit/library/rope'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import type { Comparison, Ordering } from '../parse/ast'
import { callSpecial } from '../calls'
import { Dict, List, type Entry } from './collections'
import { fault, wrongType } from './exceptions'
import { folding } from './folds'
import { asReal } from './numbers'
import { hashOf, lengthOf } from './sequences'
import { asList, Bound, Complex, Float, Instance, typeName, type Value } from './values'

export const thenTruthy: (value: Eventual<Value>) => Eventual<boolean> = continuation(truthy)
export const thenNot = continuation((holds: boolean) => !holds)
const thenFound = continuation((index: number) => index >= 0)

export function truthy(value: Value): Eventual<boolean> {
  if (typeof value !== 'object' || value === null) return Boolean(value)
  if (value instanceof List) return value.length > 0
  if (value instanceof Dict) return value.entries.size > 0
  if (value instanceof Float) return value.value !== 0
  if (value instanceof Complex) return value.real !== 0 || value.imag !== 0
  if (!(value instanceof Instance) || value.type.find('__len__') === undefined) return true
  return thenTruthy(lengthOf(value))
}

export function falsy(value: Value): Eventual<boolean> {
  return thenNot(truthy(value))
}

function equals(a: Value, b: Value): Eventual<boolean> {
  if (typeof a === typeof b && typeof a !== 'object') return a === b
  if (isText(a) && isText(b)) return a.toString() === b.toString()
  const special = callSpecial(a, '__eq__', b) ?? callSpecial(b, '__eq__', a)
  if (special) return thenTruthy(special)
  const x = asReal(a)
  const y = asReal(b)
  if (x !== undefined && y !== undefined) return x <= y && x >= y
  if (a instanceof Complex) return equalsComplex(a, b)
  if (b instanceof Complex) return equalsComplex(b, a)
  if (a === b) return true
  if (a instanceof Dict && b instanceof Dict)
    return a.entries.size === b.entries.size && areAllIn([...a.entries.values()], b)
  if (a instanceof Bound && b instanceof Bound)
    return isIdentical(a.self, b.self) && a.method === b.method
  const left = asList(a)
  const right = asList(b)
  if (!left || left.length !== right?.length) return false
  return thenNot(thenFound(firstDifference(left, right)))
}

function isIdentical(a: Value, b: Value): boolean {
  return unroped(a) === unroped(b)
}

function equalsComplex({ real, imag }: Complex, other: Value): Eventual<boolean> {
  if (other instanceof Complex) return real === other.real && imag === other.imag
  return imag === 0 && equals(new Float(real), other)
}

/** Equality between items, where a value always matches itself. */
export function matches(a: Value, b: Value): Eventual<boolean> {
  return a === b || equals(a, b)
}

/** -1 if there is none. */
const firstDifference = folding<Value, List, boolean, number>({
  isDeep: true,
  visit: (item, other, index) =>
    index < other.length && (item === other.at(index) || equals(item, other.at(index))),
  take: (isSame, _other, _item, index) => (isSame ? undefined : index),
  result: () => -1,
})

const areAllIn = folding<Entry, Dict, boolean, boolean>({
  isDeep: true,
  visit({ key, value }, dict) {
    const other = dict.entries.get(hashOf(key))
    return other !== undefined && matches(value, other.value)
  },
  take: (isSame) => (isSame ? undefined : false),
  result: () => true,
})

type Ordered = number | bigint | string

const ORDERINGS: Record<
  Ordering,
  { holds(a: Ordered, b: Ordered): boolean; method: string; mirror: string }
> = {
  '<': { holds: (a, b) => a < b, method: '__lt__', mirror: '__gt__' },
  '<=': { holds: (a, b) => a <= b, method: '__le__', mirror: '__ge__' },
  '>': { holds: (a, b) => a > b, method: '__gt__', mirror: '__lt__' },
  '>=': { holds: (a, b) => a >= b, method: '__ge__', mirror: '__le__' },
}

export function ordered(operator: Ordering, a: Value, b: Value): Eventual<boolean> {
  const { holds, method, mirror } = ORDERINGS[operator]
  if (isText(a) && isText(b)) return holds(a.toString(), b.toString())
  const x = asReal(a)
  const y = asReal(b)
  if (x !== undefined && y !== undefined) return holds(x, y)
  const special = callSpecial(a, method, b) ?? callSpecial(b, mirror, a)
  if (special) return thenTruthy(special)
  const left = asList(a)
  const right = asList(b)
  if (left && right) return thenOrder(firstDifference(left, right), [operator, left, right])
  throw fault('TypeError', `'${operator}' does not apply to ${typeName(a)} and ${typeName(b)}`)
}

const thenOrder = continuation(
  (index: number, [operator, a, b]: [Ordering, List, List]): Eventual<boolean> =>
    index >= 0 && index < Math.min(a.length, b.length)
      ? ordered(operator, a.at(index), b.at(index))
      : ORDERINGS[operator].holds(a.length, b.length),
)

/** Takes a list, the value to look for and where to start. Gives -1 if it is not there. */
export const indexOf = folding<Value, Value, boolean, number>({
  visit: matches,
  take: (isSame, _wanted, _item, index) => (isSame ? index : undefined),
  result: () => -1,
})

function isIn(item: Value, container: Value): Eventual<boolean> {
  if (container instanceof Dict) return container.entries.has(hashOf(item))
  if (isText(container)) {
    if (!isText(item)) throw wrongType('a string to look for', item)
    return container.toString().includes(item.toString())
  }
  const special = callSpecial(container, '__contains__', item)
  if (special) return thenTruthy(special)
  const list = asList(container)
  if (!list) throw wrongType('something to search in', container)
  return thenFound(indexOf(list, item))
}

export const COMPARISONS: Record<Comparison, (a: Value, b: Value) => Eventual<boolean>> = {
  '<': (a, b) => ordered('<', a, b),
  '<=': (a, b) => ordered('<=', a, b),
  '>': (a, b) => ordered('>', a, b),
  '>=': (a, b) => ordered('>=', a, b),
  '==': equals,
  '!=': (a, b) => thenNot(equals(a, b)),
  in: isIn,
  'not in': (a, b) => thenNot(isIn(a, b)),
  is: isIdentical,
  'is not': (a, b) => !isIdentical(a, b),
}
