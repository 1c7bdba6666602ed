import { checkItems } from '../../../core/limits'
import { unroped } from '../../../kit/library/rope'
import { arrayOf, findIndex, itemAt, joined, sliced, spliced } from '../../../kit/library/vector'
import { iteration } from '../../../kit/run/library-frames'
import type { Runtime } from '../runtime'
import type { Eventual } from '../../../kit/run/routine'
import { checkIndex } from '../operators'
import { equals, integerOf, type List, type Value } from '../values'
import { mappingArguments } from './callbacks'
import { builtin, type Arguments, type Entry } from './define'

/** The array with `items` in place of the element that the second argument names. */
function inPlaceOf(args: Arguments, items: List): List {
  const list = args.list(0)
  return spliced(list, checkIndex(args.integer(1), list.length), 1, items)
}

/** Without so many items at each end, or as many as there are. */
function trimmed(list: List, front: number, back: number): List {
  return front + back < list.length ? sliced(list, front, list.length - back) : []
}

function split(args: Arguments): List {
  const text = args.string(0)
  const separator = unroped(args.values[1]) ?? ''
  if (typeof separator === 'string') {
    if (separator === '') checkItems(text.length)
    return text.split(separator)
  }
  const at = integerOf(separator) ?? args.refuse(1, 'a string or an integer')
  return at < 0 || at >= text.length ? [text] : [text.slice(0, at), text.slice(at)]
}

/** A built-in's way through its array, calling the function that is its second argument. */
interface Pass<T> {
  args: Arguments
  runtime: Runtime
  index: number
  result: T
}

const THROUGH_ARRAY = {
  hasNext: ({ args, index }: Pass<unknown>): boolean => index < args.list(0).length,
  next: ({ args, runtime, index }: Pass<unknown>): Eventual<Value> =>
    runtime.call(
      args.callable(1),
      mappingArguments(args.callable(1), args.list(0), index, runtime),
    ),
  result: <T>({ result }: Pass<T>): T => result,
}

const filter = iteration<Pass<Value[]>, Value, List>({
  ...THROUGH_ARRAY,
  take(verdict, pass) {
    const item = itemAt(pass.args.list(0), pass.index++)
    if (verdict === true) pass.result.push(item)
  },
})

const map = iteration<Pass<Value[]>, Value, List>({
  ...THROUGH_ARRAY,
  take: (value, pass) => (pass.result[pass.index++] = value),
})

const reduce = iteration<Pass<Value>, Value, Value>({
  ...THROUGH_ARRAY,
  next({ args, runtime, index, result }) {
    const item = itemAt(args.list(0), index)
    return result === null ? item : runtime.call(args.callable(1), [result, item])
  },
  take(total, pass) {
    pass.result = total
    pass.index++
  },
})

export const ARRAYS: readonly Entry[] = [
  builtin('a_push(arr, element)', (args) => joined(args.list(0), [args.values[1]])),
  builtin('a_unshift(arr, element)', (args) => joined([args.values[1]], args.list(0))),
  builtin('a_pushAll(<-params)', (args) => joined(args.list(0), args.values.slice(1))),
  builtin('a_remove(arr, n)', (args) => trimmed(args.list(0), 0, args.count(1))),
  builtin('a_shift(arr, n)', (args) => trimmed(args.list(0), args.count(1), 0)),
  builtin('a_pop(array)', (args) => trimmed(args.list(0), 0, 1)),
  builtin('a_reverse(arr)', (args) => [...arrayOf(args.list(0))].reverse()),
  builtin('a_replace(arr, i, el)', (args) => inPlaceOf(args, [args.values[2]]), { optional: 'el' }),
  builtin('a_delete(arr, i)', (args) => inPlaceOf(args, [])),
  builtin(
    'a_indexOf(arr, el)',
    (args) => {
      const index = findIndex(args.list(0), (item) => equals(item, args.values[1]))
      return index < 0 ? null : index
    },
    { optional: 'el' },
  ),
  builtin('a_from(input, split?)', split),
  builtin('a_filter(arr, F~predicate)', (args, runtime) =>
    filter({ args, runtime, index: 0, result: [] }),
  ),
  builtin('a_map(arr, F~mapperFunction)', (args, runtime) =>
    map({ args, runtime, index: 0, result: [] }),
  ),
  builtin('a_reduce(arr, F~reducer, initial?)', (args, runtime) =>
    reduce({ args, runtime, index: 0, result: args.values[2] }),
  ),
]
