import { ABSENT } from '../../../core/events'
import { unroped } from '../../../kit/library/rope'
import { reportStore } from '../identities'
import type { Builtin } from './define'
import {
  asList,
  asTable,
  asUnordered,
  ordered,
  property,
  putKey,
  tableOf,
  text,
  wrongKind,
} from '../values'
import { valuesOf, type Datum, type Table } from '../values'

function pairsOf(value: Datum): [string, Datum][] {
  if (Array.isArray(value)) return value.map((item, index) => [String(index), item])
  if (value instanceof Map) return [...ordered(value)]
  throw wrongKind('an object or a list', value)
}

/** Copies into the input those keys of the arguments that it `accepts`. */
function merge(accepts: (target: Table, key: string) => boolean): Builtin {
  return (input, args) => {
    const target = asUnordered(input)
    for (const source of args.map(asTable)) {
      for (const [key, value] of source) {
        if (!accepts(target, key)) continue
        const before = target.has(key) ? target.get(key) : ABSENT
        reportStore(putKey(target, key, value), key, before, value)
      }
    }
    return target
  }
}

function matches(pattern: Datum): (item: Datum) => boolean {
  const wanted = [...asTable(pattern)]
  return (item) => wanted.every(([key, value]) => unroped(property(item, key)) === unroped(value))
}

export const OBJECTS: Record<string, Builtin> = {
  obj: (_input, args) =>
    tableOf(args.flatMap((key, i): [string, Datum][] => (i % 2 ? [] : [[text(key), args[i + 1]]]))),
  keys: (input) => pairsOf(input).map(([key]) => key),
  values: valuesOf,
  pairs: pairsOf,
  pick(input, args) {
    const table = asUnordered(input)
    const keys = args.map((key) => text(key)).filter((key) => table.has(key))
    return tableOf(keys.map((key) => [key, table.get(key)]))
  },
  omit(input, args) {
    const table = new Map(asTable(input))
    for (const key of args) table.delete(text(key))
    return table
  },
  extend: merge(() => true),
  defaults: merge((target, key) => target.get(key) === undefined),
  where: (input, [pattern]) => asList(input).filter(matches(pattern)),
  findWhere: (input, [pattern]) => asList(input).find(matches(pattern)),
}
