// Changes to arrays and dicts that the program holds, each reported to the debugger. One that is
// still being built is filled through its own members, as nobody can see it yet.
import { ABSENT, events, type Key } from '../../../core/events'
import type { Dict, List } from './collections'
import type { Codec } from './encoding'
import { brief } from './printing'
import { hashOf, putEntry } from './sequences'
import type { Value } from './values'

/** Needs no decoding, escapes or clipping. A watchpoint hears of every store, so names must be cheap. */
const PLAIN = /^[\w ]{0,60}$/

/** Only for an index in range. */
export function storeItem(list: List, index: number, value: Value): void {
  if (!events.writes) return list.set(index, value)
  const before = list.at(index)
  list.set(index, value)
  events.writes.store(list.id, index, before, value)
}

export function appendItem(list: List, value: Value): void {
  list.push(value)
  events.writes?.store(list.id, list.length - 1, ABSENT, value)
}

export function appendItems(list: List, tail: List): void {
  list.extend(tail)
  if (tail.length > 0) events.writes?.rewrite(list.id, list)
}

export function insertItem(list: List, index: number, value: Value): void {
  list.insertAt(index, value)
  events.writes?.rewrite(list.id, list)
}

export function removeItem(list: List, index: number): Value {
  const item = list.removeAt(index)
  if (index === list.length) events.writes?.store(list.id, index, item, ABSENT)
  else events.writes?.rewrite(list.id, list)
  return item
}

/** `other` is not used again. */
export function replaceItems(list: List, other: List): void {
  const listener = events.writes && !list.isCopyOf(other) ? events.writes : undefined
  list.become(other)
  listener?.rewrite(list.id, list)
}

export function reorderItems(list: List, reorder: (items: Value[]) => void): void {
  const { items } = list
  const before = events.writes && items.slice()
  reorder(items)
  if (before?.some((item, index) => item !== items[index])) events.writes?.rewrite(list.id, list)
}

/** The name of a dict's entry among its children, and its access if a watch spells that otherwise. */
export function entryName(codec: Codec, key: Value): [name: Key, written?: string] {
  if (typeof key === 'number') return [key]
  const name = typeof key === 'string' && PLAIN.test(key) ? `'${key}'` : brief(key, codec)
  return [name, entryAccess(name)]
}

export function entryAccess(name: string): string {
  return `[${name}]`
}

export function storeEntry(codec: Codec, dict: Dict, key: Value, value: Value): void {
  if (!events.writes) return putEntry(dict, key, value)
  const entry = dict.entries.get(hashOf(key))
  const before = entry ? entry.value : ABSENT
  if (entry) entry.value = value
  else putEntry(dict, key, value)
  const [name, written] = entryName(codec, entry ? entry.key : key)
  events.writes.store(dict.id, name, before, value, written)
}

export function removeEntry(codec: Codec, dict: Dict, key: Value): void {
  const hash = hashOf(key)
  const entry = events.writes && dict.entries.get(hash)
  dict.entries.delete(hash)
  if (!entry) return
  const [name, written] = entryName(codec, entry.key)
  events.writes?.store(dict.id, name, entry.value, ABSENT, written)
}

export function clearEntries(dict: Dict): void {
  if (dict.entries.size === 0) return
  dict.entries.clear()
  events.writes?.rewrite(dict.id, dict)
}
