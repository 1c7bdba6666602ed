// Compares values themselves, never their previews.
import type { Value } from '../../engines/core/contract'
import { quote } from '../../engines/kit/scopes/inspect'
import { accessFor } from '../protocol/names'
import { changeText } from '../protocol/wording'

export interface Difference {
  /** The names that lead from the two values to these parts of them. */
  path: string[]
  before?: Value
  after?: Value
}

const PAGE = 256
const CONTEXT = 12

function isContainer({ id, size }: Value): boolean {
  return id === undefined && size !== undefined
}

/** Objects with identities are the same or not, whatever they hold. */
function isSameLeaf(a: Value, b: Value): boolean {
  if (a.id !== undefined || b.id !== undefined) return a.id === b.id
  if (a.type !== b.type) return false
  return a.primitive === undefined ? a.text === b.text : Object.is(a.primitive, b.primitive)
}

/**
 * Where two values differ, looking inside those that cannot change. It gives the two as a whole if
 * there are more than `most` differences, or if finding them takes more than `budget` comparisons.
 */
export function differences(
  before: Value,
  after: Value,
  most: number,
  budget: number,
): Difference[] {
  const whole = [{ path: [], before, after }]
  const found: Difference[] = []
  const open: Required<Difference>[] = []
  const compare = (path: () => string[], a: Value | undefined, b: Value | undefined): void => {
    if (a && b && isContainer(a) && isContainer(b) && a.type === b.type) {
      if (a.object === undefined || a.object !== b.object)
        open.push({ path: path(), before: a, after: b })
    } else if (!a || !b || !isSameLeaf(a, b)) found.push({ path: path(), before: a, after: b })
  }
  compare(() => [], before, after)
  for (const { path, before: a, after: b } of open) {
    const size = Math.max(a.size ?? 0, b.size ?? 0)
    budget -= size + path.length
    if (budget < 0 || size - Math.min(a.size ?? 0, b.size ?? 0) > most) return whole
    for (let start = 0; start < size; start += PAGE) {
      const [olds, news] = [a, b].map((it) => it.children?.(start, PAGE) ?? [])
      for (let i = 0; i < Math.max(olds.length, news.length); i++) {
        const [old, now] = [olds.at(i), news.at(i)]
        if (old && now && old.name !== now.name) return whole
        compare(() => [...path, (now ?? old)?.name ?? ''], old?.value, now?.value)
      }
      if (found.length > most) return whole
    }
  }
  return found
}

/** The texts of two values. Long strings are shown from just before where they part. */
export function textsOf({ before, after }: Omit<Difference, 'path'>): {
  before?: string
  after?: string
  whole?: string
} {
  const [a, b] = [before?.primitive, after?.primitive]
  if (typeof a === 'string' && typeof b === 'string' && a !== b) {
    let same = 0
    while (a[same] === b[same]) same++
    const from = same - CONTEXT
    const excerpt = (text: string): string => quote(`…${text.slice(from, from + 20 * CONTEXT)}`)
    if (from > CONTEXT) return { before: excerpt(a), after: excerpt(b), whole: after?.text }
  }
  return { before: before?.text, after: after?.text }
}

/** Such as `xs[3]: 0 → 1`, where `label` is `xs`. */
export function wordDifference(label: string, difference: Difference): string {
  const { before, after } = textsOf(difference)
  return changeText(label + difference.path.map(accessFor).join(''), before, after)
}

/** A copy that later steps cannot change, for a machine whose containers have no identities. */
export function frozen(value: Value): Value {
  const { type, text, primitive, size, id } = value
  // An object with an identity may hold itself.
  if (id !== undefined || size === undefined) return { type, text, primitive }
  const children = (value.children?.(0, size) ?? []).map((it) => ({
    name: it.name,
    value: frozen(it.value),
  }))
  return { type, text, size, children: (start, count) => children.slice(start, start + count) }
}
