// The operators of arrays. Each gives undefined for operands that are not its own.
import { ProgramError } from '../../core/errors'
import { checkItems } from '../../core/limits'
import { bounded, pulse } from '../../core/watchdog'
import { unroped } from '../../kit/library/rope'
import { arrayOf, findIndex, itemAt, joined, sliced } from '../../kit/library/vector'
import { equals, exactOf, integerOf, isList, type List, type Value } from './values'

type OnArrays = (left: Value, right: Value) => List | undefined

/** For an array and an integer, in either order. */
function counted(apply: (list: List, count: number, listFirst: boolean) => List): OnArrays {
  return (left, right) => {
    const [list, other] = isList(left) ? [left, right] : [right, left]
    const count = integerOf(other)
    return isList(list) && count !== undefined ? apply(list, count, list === left) : undefined
  }
}

function tabulate(length: number, item: (index: number) => Value): List {
  checkItems(length)
  return Array.from({ length }, (_, index) => item(index))
}

export const padArray = counted((list, count, listFirst) => {
  const padding = tabulate(Math.max(0, count), () => null)
  return listFirst ? joined(list, padding) : joined(padding, list)
})

export const shortenArray = counted((list, count, listFirst) => {
  const { length } = list
  if (count < 0 || count > length) {
    throw new ProgramError(`cannot drop ${count} elements from an array of ${length}`)
  }
  return listFirst ? sliced(list, 0, length - count) : sliced(list, count, length)
})

export const repeatArray = counted((list, count, listFirst) =>
  tabulate(list.length * Math.max(0, count), (at) =>
    itemAt(list, listFirst ? at % list.length : Math.floor(at / count)),
  ),
)

export function contains(list: List, value: Value): boolean {
  return findIndex(list, (item) => equals(item, value)) >= 0
}

/** The elements of `right` that `left` contains. */
export function common(left: List, right: List): List {
  const keys = new Set(arrayOf(left).map(keyOf))
  const arrays = arrayOf(left).filter(isList)
  const isInLeft = (item: Value): boolean => {
    pulse()
    return isList(item) ? contains(arrays, item) : keys.has(keyOf(item))
  }
  return bounded(() => arrayOf(right).filter(isInLeft))
}

/** The same in a set for any two values that are equal, unless they are arrays. */
function keyOf(value: Value): Value {
  const number = exactOf(value)
  if (number === undefined) return unroped(value)
  return Number.isInteger(number) ? BigInt(number) : number
}
