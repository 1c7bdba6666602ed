// Lengths, items, slices and iteration.
import type { Waiting } from '../../../core/host'
import { checkItems } from '../../../core/limits'
import { isText, Rope } from '../../../kit/library/rope'
import { continuation, waitFor } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { callSpecial } from '../calls'
import { storeEntry, storeItem } from './changes'
import { Dict, List, type Entry, type Hash } from './collections'
import type { Codec } from './encoding'
import { fault, wrongType, type Raised } from './exceptions'
import { OpenFile } from './files'
import { wholeToInt } from './integers'
import { asInt, needCount, needInt } from './numbers'
import { brief } from './printing'
import { asList, Complex, Float, isStruct, typeName, type Int, type Value } from './values'

export function hashOf(key: Value): Hash {
  if (typeof key === 'boolean') return Number(key)
  if (typeof key !== 'object' || key === null) return key
  if (key instanceof Rope) return key.toString()
  if (key instanceof Float) return Number.isInteger(key.value) ? wholeToInt(key.value) : key.value
  if (!(key instanceof Complex)) throw fault('TypeError', `${typeName(key)} cannot be a dict key`)
  // No string can clash with this, as π is not a byte.
  return key.imag === 0 ? hashOf(new Float(key.real)) : `π${key.real},${key.imag}`
}

/** For a dict that is being built; `storeEntry` changes one that the program holds. */
export function putEntry(dict: Dict, key: Value, value: Value): void {
  const hash = hashOf(key)
  const entry = dict.entries.get(hash)
  if (entry) entry.value = value
  else checkItems(dict.entries.set(hash, { key, value, order: ++dict.added }).size)
}

export function dictOf(entries: Iterable<Entry>): Dict {
  const dict = new Dict()
  for (const { key, value } of entries) putEntry(dict, key, value)
  return dict
}

export function keysOf(dict: Dict): List {
  return new List(Array.from(dict.entries.values(), ({ key }) => key))
}

export function missingKey(key: Value): Raised {
  return fault('KeyError', brief(key))
}

export function lengthOf(value: Value): Eventual<Int> {
  if (value instanceof List || isText(value)) return value.length
  if (value instanceof Dict) return value.entries.size
  const special = callSpecial(value, '__len__')
  if (special) return thenLength(special)
  if (isStruct(value)) return value.type.fields.length
  throw fault('TypeError', `${typeName(value)} has no length`)
}

const thenLength = continuation((value: Value): Int => {
  const length = needInt(value)
  if (length < 0) throw fault('ValueError', 'a length cannot be negative')
  return length
})

/** Where an index, which may count from the end, falls in a sequence. */
export function positionIn(length: number, index: Value): number {
  const int = asInt(index)
  if (int === undefined) throw wrongType('an int as the index', index)
  const position = int < 0 ? Number(int) + length : Number(int)
  if (position >= 0 && position < length) return position
  throw fault('IndexError', `index ${brief(int)} is out of range for a length of ${length}`)
}

export function getItem(container: Value, key: Value): Eventual<Value> {
  if (container instanceof List) return container.at(positionIn(container.length, key))
  if (isText(container)) return container.charAt(positionIn(container.length, key))
  if (container instanceof Dict) {
    const entry = container.entries.get(hashOf(key))
    if (!entry) throw missingKey(key)
    return entry.value
  }
  const special = callSpecial(container, '__getitem__', key)
  if (special) return special
  const fields = asList(container)
  if (!fields) throw fault('TypeError', `${typeName(container)} has no items`)
  return getItem(fields, key)
}

export function setItem(
  container: Value,
  key: Value,
  value: Value,
  codec: Codec,
): Eventual<unknown> {
  if (container instanceof List)
    return storeItem(container, positionIn(container.length, key), value)
  if (container instanceof Dict) return storeEntry(codec, container, key, value)
  const special = callSpecial(container, '__setitem__', key, value)
  if (special) return special
  if (!isStruct(container))
    throw fault('TypeError', `${typeName(container)} has no items to assign`)
  const { fields } = container.type
  return container.change(fields[positionIn(fields.length, key)].name, value)
}

/** A bound of a slice, brought within `low` to `length + low`. */
export function clampBound(bound: Value, length: number, low = 0): number {
  const index = needCount(bound)
  return Math.max(low, Math.min(index < 0 ? index + length : index, length + low))
}

export function getSlice(container: Value, from: Value, to: Value, by: Value = null): Value {
  const sequence = isText(container) ? container : asList(container)
  if (sequence === undefined) throw fault('TypeError', `${typeName(container)} cannot be sliced`)
  const { length } = sequence
  const step = by === null ? 1 : Math.max(-length - 1, Math.min(needCount(by), length + 1))
  if (step === 0) throw fault('ValueError', 'the step of a slice cannot be zero')
  const [low, first, last] = step > 0 ? [0, 0, length] : [-1, length - 1, -1]
  const start = from === null ? first : clampBound(from, length, low)
  const stop = to === null ? last : clampBound(to, length, low)
  const count = Math.max(0, Math.ceil((stop - start) / step))
  if (sequence instanceof List) {
    return step === 1 && count === length
      ? sequence.copy()
      : new List(sequence.pick(start, step, count))
  }
  if (step === 1) return sequence.slice(start, stop)
  checkItems(count)
  return Array.from({ length: count }, (_, i) => sequence.charAt(start + i * step)).join('')
}

/**
 * Goes on with all that a `for` would meet. No step comes first, so `use` may be a closure. An array
 * is given as it is, so do not change it.
 */
export function withItems<T>(value: Value, use: (items: List) => Eventual<T>): Eventual<T> {
  if (value instanceof OpenFile) return waitFor(withLines(value, use))
  if (value instanceof Dict) return use(keysOf(value))
  if (!isText(value)) return use(needIterable(value))
  checkItems(value.length)
  return use(new List(value.toString().split('')))
}

function* withLines<T>(file: OpenFile, use: (items: List) => Eventual<T>): Waiting<Eventual<T>> {
  return use(yield* file.lines())
}

export function needIterable(value: Value): List {
  const list = asList(value)
  if (!list) throw wrongType('something to iterate over', value)
  return list
}

export function unpack(value: Value, count: number): Eventual<Value[]> {
  return withItems(value, (list) => {
    if (list.length === count) return list.pick(0, 1, count)
    throw fault('ValueError', `expected ${count} values to unpack, not ${list.length}`)
  })
}
