// The commands that change an array or an object, as the interpreter runs them: they report what they
// did. builtins.ts cannot, as compiled programs carry it.
import { ABSENT, events } from '../../core/events'
import * as builtins from './builtins'
import { ArrayValue, isIndex, isReference, textOf, type Value } from './values'

export function push(array: Value, value: Value): null {
  builtins.push(array, value)
  if (events.writes && array instanceof ArrayValue) {
    events.writes.store(array.pointer, array.length - 1, ABSENT, value)
  }
  return null
}

export function pop(array: Value): Value {
  const size = events.writes ? sizeOf(array) : 0
  const item = builtins.pop(array)
  if (size > 0 && isReference(array)) events.writes?.store(array.pointer, size - 1, item, ABSENT)
  return item
}

export function unshift(array: Value, value: Value): null {
  builtins.unshift(array, value)
  reportRewrite(array)
  return null
}

export function shift(array: Value): Value {
  const size = events.writes ? sizeOf(array) : 0
  const item = builtins.shift(array)
  if (size > 0) reportRewrite(array)
  return item
}

export function reverse(heap: builtins.Heap, array: Value): Value {
  const changes = events.writes && array instanceof ArrayValue && !isPalindrome(array.items)
  const copy = heap.reverse(array)
  if (changes) reportRewrite(array)
  return copy
}

/** `path` is the keys, then the value. */
export function store(container: Value, path: Value[]): void {
  const { writes } = events
  if (!writes || !isReference(container) || path.length < 2) return builtins.store(container, path)
  const place = path.length === 2 ? container : builtins.get(container, ...path.slice(0, -2))
  const [key, value] = [path[path.length - 2], path[path.length - 1]]
  const before = childOf(place, key)
  const leavesGap = typeof key === 'number' && key > sizeOf(place)
  builtins.store(container, path)
  if (leavesGap) reportRewrite(place)
  else if (isReference(place)) writes.store(place.pointer, nameOf(key), before, value)
}

/** `ABSENT` unless the debugger shows a child at that key. */
export function childOf(container: Value, key: Value): Value | typeof ABSENT {
  if (container instanceof ArrayValue) {
    return isIndex(key, container.length) ? container.at(key) : ABSENT
  }
  if (!isReference(container)) return ABSENT
  const name = textOf(key)
  return container.fields.has(name) ? container.fields.get(name) : ABSENT
}

export function nameOf(key: Value): string | number {
  return typeof key === 'number' ? key : textOf(key)
}

function sizeOf(array: Value): number {
  return array instanceof ArrayValue ? array.length : 0
}

function isPalindrome(items: readonly Value[]): boolean {
  return items.every((item, index) => Object.is(item, items[items.length - 1 - index]))
}

function reportRewrite(array: Value): void {
  if (events.writes && isReference(array)) events.writes.rewrite(array.pointer, array)
}
