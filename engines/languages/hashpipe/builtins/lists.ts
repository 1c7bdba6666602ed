import { ProgramError } from '../../../core/errors'
import { bounded } from '../../../core/watchdog'
import { checkItems } from '../../../core/limits'
import { isText, unroped } from '../../../kit/library/rope'
import { asNumber } from '../operators'
import type { Builtin } from './define'
import {
  asList,
  asSequence,
  Closure,
  flatten,
  isNothing,
  property,
  sliceOf,
  tableOf,
  text,
  wrongKind,
} from '../values'
import type { Datum, List } from '../values'
import { numberOrZero } from './basics'
import { split } from './strings'

export function listOf(count: number, item: (index: number) => Datum): List {
  checkItems(count)
  const items: List = []
  for (let index = 0; index < count; index++) items.push(item(index))
  return items
}

/** The items of a list, or the characters of a string. */
function itemsOf(input: Datum): List {
  const sequence = asSequence(input)
  return isText(sequence) ? split(text(sequence), '') : sequence
}

function zip(args: List): List[] {
  if (args.every((arg) => Array.isArray(arg))) {
    const longest = args.reduce((most, list) => Math.max(most, list.length), 0)
    return Array.from({ length: longest }, (_, i) => args.map((list) => list[i]))
  }
  const half = Math.ceil(args.length / 2)
  const padded = [...args, null]
  return args.slice(0, half).map((first, i) => [first, padded[half + i]])
}

/** Tests by `===`, for which NaN is never among the values. */
function isAmong(values: List): (item: Datum) => boolean {
  const set = new Set(values.map(unroped))
  return (item) => set.has(unroped(item)) && !Number.isNaN(item)
}

function distinct(items: List): List {
  const seen = new Set<Datum>()
  return items.filter((item) => Number.isNaN(item) || seen.size < seen.add(unroped(item)).size)
}

function without(items: List, values: List): List {
  const isDropped = isAmong(values)
  return items.filter((item) => !isDropped(item))
}

export const LISTS: Record<string, Builtin> = {
  list: (_input, args) => args.slice(),
  range(_input, args) {
    const [from, to] = (args.length > 1 ? args : [0, args[0]]).map(numberOrZero)
    return listOf(Math.floor(to - from), (index) => from + index)
  },
  length(input) {
    const hasNone = isNothing(input) || input instanceof Closure
    if (hasNone) throw wrongKind('a list or a string', input)
    return property(input, 'length')
  },
  reverse(input) {
    const reversed = itemsOf(input).slice().reverse()
    return isText(input) ? reversed.join('') : reversed
  },
  head: (input, [count = 50]) => sliceOf(asSequence(input), 0, asNumber(count)),
  tail(input, [count = 50]) {
    const sequence = asSequence(input)
    return asNumber(count) < 1 ? [] : sliceOf(sequence, -asNumber(count))
  },
  slice: (input, [from = 0, to = Infinity]) =>
    sliceOf(asSequence(input), asNumber(from), asNumber(to)),
  chunks(input, [wanted = 10]) {
    const items = itemsOf(input)
    const size = Math.floor(asNumber(wanted))
    if (size < 1) throw new ProgramError('a chunk must hold at least one item')
    return listOf(Math.ceil(items.length / size), (i) => items.slice(i * size, (i + 1) * size))
  },
  zip: (_input, args) => zip(args),
  zipobj(_input, args) {
    const pairs = zip(args).filter(([key]) => !isNothing(key))
    return tableOf(pairs.map(([key, value]) => [text(key), value]))
  },
  flatten: (input, [shallow]) => bounded(() => flatten(asList(input), shallow ? 1 : Infinity)),
  uniq: (input) => distinct(asList(input)),
  without: (input, args) => without(asList(input), args),
  union: (input, args) => distinct(flatten([input, ...args].map(asList), 1)),
  intersection(input, args) {
    const tests = args.map((other) => isAmong(asList(other)))
    return asList(input).filter((item) => tests.every((isIn) => isIn(item)))
  },
  difference: (input, args) => without(asList(input), flatten(args.map(asList), 1)),
}
