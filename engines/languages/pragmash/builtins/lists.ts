import { events } from '../../../core/events'
import { ProgramError } from '../../../core/errors'
import { checkItems } from '../../../core/limits'
import { randomBelow } from '../../../kit/library/random'
import { arrayOf, findIndex, itemAt, sliced, spliced } from '../../../kit/library/vector'
import { add, type Numeric } from '../numbers'
import {
  allElements,
  bytesOf,
  elementsOf,
  everyElement,
  indexOf,
  integerOf,
  listOf,
  numberOf,
  same,
  sliceBounds,
  truth,
  type Elements,
  type Scalar,
  type Text,
} from '../values'
import { ANY, binary, command, type Commands } from './command'
import { total } from './operators'

export const lists: Commands = {
  '[] subscript': binary((list, at, frame) => {
    const elements = elementsOf(list)
    const index = position(at, elements, 1)
    const element = itemAt(elements, index)
    // The debugger shows a list of one as plain text, which has no items.
    if (elements.length > 1) events.values?.item(frame.span, list, index, element)
    return element
  }),
  arr: command(ANY, (args) => listOf(allElements(args))),
  count: command(1, ([list]) => elementsOf(list).length),
  contains: command(2, ([list, value]) => truth(find(list, value) >= 0)),
  index: command(2, ([list, value]) => find(list, value)),
  change: command(3, ([list, at, value]) => changed(list, at, 1, linesOf(value))),
  delete: command(2, ([list, at]) => changed(list, at, 1, [])),
  insert: command(3, ([list, at, value]) => changed(list, at, 0, linesOf(value))),
  subarr: command([2, 3], ([list, from, to]) => {
    const elements = elementsOf(list)
    return listOf(sliced(elements, ...sliceBounds(elements.length, from, to)))
  }),
  range: command([1, 3], (args) => {
    const [start, end, step = 1] = (args.length === 1 ? [0, args[0]] : args).map(integerOf)
    return listOf(range(start, end, step))
  }),
  sort: command(1, ([list]) => listOf(everyElement(list).map(bytesOf).sort())),
  sortnums: command(1, ([list]) => {
    const keyed = everyElement(list).map((element) => ({ element, key: numberOf(element) }))
    keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    return listOf(keyed.map(({ element }) => element))
  }),
  shuffle: command(1, ([list], { runtime }) => {
    const shuffled: Scalar[] = []
    for (const element of everyElement(list)) {
      const at = randomBelow(runtime.host, shuffled.length + 1)
      shuffled.push(shuffled[at])
      shuffled[at] = element
    }
    return listOf(shuffled)
  }),
  sum: command(ANY, (args) => total(arrayOf(allElements(args)))),
}

/** A position that has `needed` elements from there on. */
function position(value: Text, { length }: Elements, needed: number): number {
  const index = indexOf(value)
  if (index >= 0 && index + needed <= length) return index
  throw new ProgramError(`index ${index} is out of range for a list of ${length}`)
}

function find(list: Text, value: Text): number {
  return findIndex(elementsOf(list), (element) => same(element, value))
}

/** What a value adds to a list: one element for each of its lines, even an empty one. */
function linesOf(value: Text): Elements {
  return value === '' ? [''] : elementsOf(value)
}

function changed(list: Text, at: Text, removed: number, added: Elements): Text {
  const elements = elementsOf(list)
  const index = position(at, elements, removed)
  return listOf(spliced(elements, index, removed, added))
}

function range(start: Numeric, end: Numeric, step: Numeric): Numeric[] {
  if (step === 0) throw new ProgramError('the step of a range cannot be 0')
  const reach = BigInt(end) - BigInt(start) + BigInt(step) - (step > 0 ? 1n : -1n)
  const count = Math.max(0, Number(reach / BigInt(step)))
  checkItems(count)
  const numbers = new Array<Numeric>(count)
  for (let at = 0, next = start; at < count; at++, next = add(next, step)) numbers[at] = next
  return numbers
}
