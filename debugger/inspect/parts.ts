import type { Value, Variable } from '../../engines/core/contract'

export interface Parts {
  size: number
  children(start: number, count: number): Variable[]
}

/** What a value opens to. A closure's parts are what it has captured, if its language has a way to those. */
export function partsOf(value: Value): Parts {
  if (value.size !== undefined || !value.captured || !value.child) {
    return {
      size: value.size ?? 0,
      children: (start, count) => value.children?.(start, count) ?? [],
    }
  }
  const nearest = new Map<string, Variable>()
  for (const { name, value: part } of value.captured().flatMap((scope) => scope.variables())) {
    if (!nearest.has(name)) nearest.set(name, { name, value: part })
  }
  return {
    size: nearest.size,
    children: (start, count) => [...nearest.values()].slice(start, start + count),
  }
}
