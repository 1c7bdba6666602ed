// The array functions that came after version 5.0.0, and what a callback is given.
import { itemAt } from '../../../kit/library/vector'
import { iteration } from '../../../kit/run/library-frames'
import type { Runtime } from '../runtime'
import { Closure, isList, Link, type Callable, type List, type Value } from '../values'
import { builtin, type Arguments, type Entry } from './define'

/** The element, its index and the array; or only as many as a callback of `a_map` or `a_filter` gets. */
export function mappingArguments(
  callback: Callable,
  list: List,
  index: number,
  { version }: Runtime,
): Value[] {
  const all = [itemAt(list, index), index, list]
  if (version === 7 || callback instanceof Link) return all
  const parameters = callback instanceof Closure ? callback.signature.parameters : []
  return all.slice(0, Math.max(1, parameters.findLastIndex((it) => !it.optional) + 1))
}

interface Search {
  runtime: Runtime
  list: List
  callback: Callable
  wanted: 'none' | 'all' | 'first' | 'last'
  index: number
  found: Value[]
}

const search = iteration<Search, Value, Value>({
  hasNext: ({ list, index, wanted, found }) =>
    index >= 0 && index < list.length && (wanted === 'all' || found.length === 0),
  next: ({ runtime, list, callback, index }) =>
    runtime.call(callback, [itemAt(list, index), index, list]),
  take(verdict, state) {
    if (verdict === true && state.wanted !== 'none')
      state.found.push(itemAt(state.list, state.index))
    state.index += state.wanted === 'last' ? -1 : 1
  },
  result: ({ wanted, found }) => (wanted === 'all' ? found : (found[0] ?? null)),
})

function searching(written: string, wanted: Search['wanted']): Entry {
  return builtin(written, (args, runtime) => {
    const list = args.list(0)
    const index = wanted === 'last' ? list.length - 1 : 0
    return search({ runtime, list, callback: args.callable(1), wanted, index, found: [] })
  })
}

const apply = iteration<
  { runtime: Runtime; args: Arguments; index: number; list: List },
  Value,
  List
>({
  hasNext: ({ args, index }) => index < args.values.length,
  next: ({ runtime, args, index, list }) => runtime.call(args.callable(index), [list]),
  take(result, state) {
    if (isList(result)) state.list = result
    state.index++
  },
  result: ({ list }) => list,
})

export const ARRAY_SEARCHES: readonly Entry[] = [
  searching('a_forEach(arr, F~function)', 'none'),
  searching('a_find(arr, F~predicate)', 'all'),
  searching('a_findFirst(arr, F~predicate)', 'first'),
  searching('a_findLast(arr, F~predicate)', 'last'),
  builtin('a_apply(<-params)', (args, runtime) => {
    const list = args.list(0)
    for (let index = 1; index < args.values.length; index++) args.callable(index)
    return apply({ runtime, args, index: 1, list })
  }),
]
