// What the commands do. Compiled programs carry this file too, and call each function by the name
// of its command: see javascript/prelude.ts before importing anything.
import { ProgramError } from '../../core/errors'
import { checkItems } from '../../core/limits'
import { insertSlot, removeSlot } from '../../kit/library/deque'
import { appended, isText, unroped } from '../../kit/library/rope'
import { ArrayValue, isIndex, isReference, join, mismatch, ObjectValue } from './values'
import { pointerOf, textOf, type Value } from './values'

export function first(value: Value): Value {
  return value
}

export function lineOf(values: Value[]): string {
  return `${join('', values.map(textOf))}\n`
}

/** A bare `log` shows the pointer of an empty array that comes straight from `new`. */
export function showNew(value: Value): Value {
  const isEmptyArray = value instanceof ArrayValue && value.length === 0
  return isEmptyArray ? `${pointerOf(value)} : []` : value
}

export function number(value: Value): number {
  return isReference(value) ? NaN : Number(value)
}

export function boolean(value: Value): boolean {
  return Boolean(value)
}

export function not(value: Value): boolean {
  return !value
}

export function ternary(condition: Value, yes: Value, no: Value): Value {
  return condition ? yes : no
}

export function add(...values: Value[]): Value {
  return values.length === 0 ? 0 : values.reduce(plus)
}

function plus(a: Value, b: Value): Value {
  const joins = isText(a) || isText(b) || isReference(a) || isReference(b)
  if (!joins) return Number(a) + Number(b)
  return appended(isText(a) ? a : textOf(a), textOf(b))
}

export function multiply(...values: Value[]): number {
  return values.map(number).reduce((a, b) => a * b, 1)
}

export function divide(...values: Value[]): number {
  return values.length === 0 ? 1 : values.map(number).reduce((a, b) => a / b)
}

export function neg(a: Value): number {
  return -number(a)
}

export function reminder(a: Value, b: Value): number {
  return number(a) % number(b)
}

export function pow(a: Value, b: Value): number {
  return number(a) ** number(b)
}

export function floor(a: Value): number {
  return Math.floor(number(a))
}

export function round(a: Value): number {
  return Math.round(number(a))
}

/** JavaScript's `==`, except that an array or object equals only itself. */
export function eq(a: Value, b: Value): boolean {
  if (a === undefined || a === null) return b === undefined || b === null
  if (isText(a) && isText(b)) return textOf(a) === textOf(b)
  return typeof unroped(a) === typeof unroped(b) || b === null ? a === b : number(a) === number(b)
}

export function lt(a: Value, b: Value): boolean {
  return isText(a) && isText(b) ? textOf(a) < textOf(b) : number(a) < number(b)
}

export function le(a: Value, b: Value): boolean {
  return isText(a) && isText(b) ? textOf(a) <= textOf(b) : number(a) <= number(b)
}

export function gt(a: Value, b: Value): boolean {
  return lt(b, a)
}

export function ge(a: Value, b: Value): boolean {
  return le(b, a)
}

/** Numbers arrays and objects in the order they are made. */
export class Heap {
  private count = 0

  new(type: Value, ...values: Value[]): Value {
    if (unroped(type) === 'Array') return new ArrayValue(++this.count, values)
    if (unroped(type) === 'Object') return new ObjectValue(++this.count)
    throw new ProgramError('new needs the type Array or Object')
  }

  reverse(array: Value): Value {
    const items = arrayFor('reverse', array).items.reverse()
    return new ArrayValue(++this.count, items.slice())
  }
}

function arrayFor(command: string, array: Value): ArrayValue {
  if (array instanceof ArrayValue) return array
  throw mismatch(command, 'an array', array)
}

export function get(container: Value, ...keys: Value[]): Value {
  if (isReference(container) || isText(container)) return keys.reduce(member, container)
  throw mismatch('get', 'an array, an object or a string', container)
}

function member(value: Value, key: Value): Value {
  if (value === undefined || value === null) throw new ProgramError(`${value} has no keys`)
  if (value instanceof ObjectValue) return value.fields.get(textOf(key))
  if (typeof value === 'number' || typeof value === 'boolean') return undefined
  if (!isIndex(key, value.length)) return unroped(key) === 'length' ? value.length : undefined
  return value instanceof ArrayValue ? value.at(key) : value.charAt(key)
}

/** `set` on anything but a name: `path` is the keys, then the value. */
export function store(container: Value, path: Value[]): void {
  if (!isReference(container)) throw mismatch('set', 'a name, an array or an object', container)
  if (path.length < 2)
    throw new ProgramError('set needs a key and a value after an array or object')
  const place = path.slice(0, -2).reduce(member, container)
  const [key, value] = path.slice(-2)
  if (place instanceof ObjectValue) {
    if (typeof key === 'number') throw new ProgramError("an object's key cannot be a number")
    checkItems(place.fields.size + 1)
    place.fields.set(textOf(key), value)
    return
  }
  if (!(place instanceof ArrayValue)) throw mismatch('set', 'an array or object to store in', place)
  if (typeof key !== 'number' || !Number.isInteger(key) || key < 0) {
    throw new ProgramError("an array's key must be a whole number from 0")
  }
  checkItems(key + 1)
  while (place.length < key) place.slots.push(undefined)
  place.slots[place.head + key] = value
}

export function length(value: Value): Value {
  if (value instanceof ObjectValue) return undefined
  if (value instanceof ArrayValue || isText(value)) return value.length
  throw mismatch('length', 'an array, an object or a string', value)
}

export function push(array: Value, value: Value): null {
  const { slots, head } = arrayFor('push', array)
  checkItems(slots.push(value) - head)
  return null
}

export function unshift(array: Value, value: Value): null {
  const items = arrayFor('unshift', array)
  insertSlot(items, 0, value)
  checkItems(items.length)
  return null
}

export function pop(array: Value): Value {
  const items = arrayFor('pop', array)
  return items.length > 0 ? removeSlot(items, items.length - 1) : undefined
}

export function shift(array: Value): Value {
  const items = arrayFor('shift', array)
  return items.length > 0 ? removeSlot(items, 0) : undefined
}

export function last(array: Value): Value {
  const items = arrayFor('last', array)
  return member(items, items.length - 1)
}

export function includes(within: Value, value: Value): boolean {
  return search('includes', within, value) >= 0
}

export function indexof(within: Value, value: Value): number {
  return search('indexof', within, value)
}

function search(command: string, within: Value, value: Value): number {
  if (isText(within)) return textOf(within).indexOf(textOf(value))
  if (!(within instanceof ArrayValue)) throw mismatch(command, 'an array or a string', within)
  if (!isText(value)) return within.items.indexOf(value)
  const wanted = textOf(value)
  return within.items.findIndex((item) => unroped(item) === wanted)
}

/** What `foreach` visits: the places there are now, each read when it is reached. */
export class Cursor {
  private readonly count: number
  private index = 0
  private keys: string[] = []

  constructor(private readonly visited: Value) {
    this.count = this.size()
  }

  hasNext(): boolean {
    return this.index < this.count && this.index < this.size()
  }

  take(): Value {
    const { visited } = this
    const index = this.index++
    if (!(visited instanceof ObjectValue)) return member(visited, index)
    // No key is ever removed. They are listed as needed, since the loop may be left early.
    if (index === this.keys.length) this.keys = firstKeys(visited, 4 * (index + 1))
    return visited.fields.get(this.keys[index])
  }

  private size(): number {
    const { visited } = this
    if (visited instanceof ArrayValue || isText(visited)) return visited.length
    if (visited instanceof ObjectValue) return visited.fields.size
    throw mismatch('foreach', 'an array, an object or a string', visited)
  }
}

function firstKeys(object: ObjectValue, count: number): string[] {
  const keys: string[] = []
  for (const key of object.fields.keys()) if (keys.push(key) === count) break
  return keys
}

export function functionNamed<F>(functions: ReadonlyMap<string, F>, given: Value): F {
  if (!isText(given)) throw mismatch('call', 'the name of a function', given)
  const name = textOf(given)
  const found = functions.get(name)
  if (found === undefined) throw new ProgramError(`there is no function '${name.slice(0, 80)}'`)
  return found
}
