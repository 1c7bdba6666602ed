// Reading and changing arrays, strings and structs. `place` is where an error points.
import { ProgramError } from '../../core/errors'
import { ABSENT, events, type Key } from '../../core/events'
import { quote } from '../../kit/scopes/inspect'
import { checkItems } from '../../core/limits'
import type { Span } from '../../core/source'
import { insertSlot, removeSlot } from '../../kit/library/deque'
import { isText, unroped, type Text } from '../../kit/library/rope'
import { Counter, toNumber } from './operators'
import { toText } from './text'
import { describe, Instance, List, type Value } from './values'

export function listOf(value: Value): List {
  if (value instanceof List) return value
  throw new ProgramError(`expected an array, not ${describe(value)}`)
}

/** Counts a negative index from the end. The result must be below `limit`. */
export function positionOf(index: Value, length: number, place?: Span, limit = length): number {
  if (typeof index !== 'number' || !Number.isInteger(index)) {
    const found = typeof index === 'number' ? index : describe(index)
    throw new ProgramError(`an index must be an integer, not ${found}`, place)
  }
  const position = index < 0 ? index + length : index
  if (position >= 0 && position < limit) return position
  throw new ProgramError(`index ${index} is out of range: the length is ${length}`, place)
}

/** Between brackets, a string of digits acts as that number. */
function numeric(index: Value): Value {
  return isText(index) && /^\d+$/.test(index.toString()) ? Number(index) : index
}

function sequenceOf(value: Value, verb: string, place?: Span): List | Text {
  if (value instanceof List || isText(value)) return value
  throw new ProgramError(`${describe(value)} cannot be ${verb}`, place)
}

function elementAt(items: List | Text, position: number): Value {
  return items instanceof List ? items.at(position) : items.charAt(position)
}

export function read(container: Value, index: Value, place?: Span): Value {
  if (container instanceof List && typeof index === 'number' && index >>> 0 === index) {
    const item = container.slots[container.head + index]
    if (item !== undefined) return item
  }
  if (container instanceof Instance) {
    const key = toText(index)
    const field = container.fields.get(key)
    if (field !== undefined) return field
    throw new ProgramError(`this ${container.type} has no field ${quote(key)}`, place)
  }
  const items = sequenceOf(container, 'indexed', place)
  if (unroped(index) === 'length') return items.length
  return elementAt(items, positionOf(numeric(index), items.length, place))
}

/** Which child `read` has just given. */
export function keyOf(container: Value, index: Value): Key {
  const position = numeric(index)
  if (!(container instanceof List) || typeof position !== 'number') return toText(index)
  return positionOf(position, container.length)
}

export function write(container: Value, index: Value, value: Value, place: Span): void {
  if (container instanceof Instance) {
    const { id, fields } = container
    checkItems(fields.size)
    const key = toText(index)
    const before = events.writes && (fields.has(key) ? fields.get(key) : ABSENT)
    fields.set(key, value)
    return events.writes?.store(id, key, before, value)
  }
  if (!(container instanceof List)) {
    sequenceOf(container, 'indexed', place)
    throw new ProgramError('a string cannot be changed', place)
  }
  const { id, slots, head } = container
  const position = positionOf(numeric(index), container.length, place, Infinity)
  checkItems(position + 1)
  while (container.length < position) append(container, null)
  const before = position < container.length ? container.at(position) : ABSENT
  slots[head + position] = value
  events.writes?.store(id, position, before, value)
}

/** Gives the elements for a new array, or a new string. */
export function slice(container: Value, [from, to, step]: Value[], place: Span): Value[] | string {
  const items = sequenceOf(container, 'sliced', place)
  const start = toNumber(from)
  const positions = new Counter(start < 0 ? start + items.length : start, to, step)
  const picked: Value[] = []
  if (positions.hasNext()) positionOf(start, items.length, place)
  for (let visited = 1; positions.hasNext(); visited++) {
    const position = positions.next()
    // Positions only rise or only fall, so none comes back into range.
    if (position < 0 || position >= items.length) break
    checkItems(visited)
    if (Number.isInteger(position)) picked.push(elementAt(items, position))
  }
  return items instanceof List ? picked : picked.join('')
}

export function append(list: List, value: Value): List {
  checkItems(list.length + 1)
  list.slots.push(value)
  events.writes?.store(list.id, list.length - 1, ABSENT, value)
  return list
}

export function insertAt(list: List, index: Value, value: Value, place?: Span): List {
  const { length } = list
  checkItems(length + 1)
  insertSlot(list, positionOf(index, length, place, length + 1), value)
  events.writes?.rewrite(list.id, list)
  return list
}

export function removeAt(list: List, index: Value): Value {
  const { id } = list
  const position = positionOf(index, list.length)
  const removed = removeSlot(list, position)
  if (position === list.length) events.writes?.store(id, position, removed, ABSENT)
  else events.writes?.rewrite(id, list)
  return removed
}
