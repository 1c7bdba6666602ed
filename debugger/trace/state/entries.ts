// How a value is written in a node: as a link to a node of its own, or in place.
import * as v from 'valibot'
import type { Primitive, Value } from '../../../engines/core/contract'
import { definition, opaque, quote, scalar, stringValue } from '../../../engines/kit/scopes/inspect'
import { Count } from '../../protocol/schemas'

const MaybeText = v.optional(v.string())
const Flag = v.optional(v.boolean())

/** What is known of a value beside its children. It is a node's first entry. */
const TraitsSchema = v.object({
  type: v.string(),
  id: v.optional(Count),
  /** A container with a `look` has none, since its text follows from its children. */
  text: MaybeText,
  look: v.optional(
    v.object({
      isNamed: v.boolean(),
      label: MaybeText,
      open: MaybeText,
      close: MaybeText,
      separator: MaybeText,
    }),
  ),
  primitive: v.optional(v.union([v.string(), v.boolean(), v.null()])),
  /** How to read `primitive`, if JSON could not hold it. */
  as: v.optional(v.picklist(['number', 'bigint'])),
  /** What the node's other entries are. */
  holds: v.optional(v.picklist(['items', 'fields', 'text', 'scopes'])),
  /** The true number of children or characters, if the node has only the first. */
  size: v.optional(Count),
  isCode: Flag,
  /** Of a closure: its language has a way to the captured variables, such as `f.count`. */
  opens: Flag,
})

export type Traits = v.InferOutput<typeof TraitsSchema>

/** Children follow a node's traits, and the entry of its primitive if it has one too. */
export const FIRST_CHILD = 2
export const NOT_RECORDED = 'not recorded'

export function traitsIn(entry: string): Traits {
  return v.parse(TraitsSchema, JSON.parse(entry))
}

/** For a value without children. */
export function entryOfScalar(value: Value, primitive: Primitive | undefined): string {
  const { type, text } = value
  if (typeof primitive === 'number' && text === `${primitive}`) return `n${type}\t${text}`
  if (typeof primitive === 'string') {
    if (text === quote(primitive)) return `s${type}\t${primitive}`
    if (text === quote(primitive, "'")) return `q${type}\t${primitive}`
  }
  const traits: Traits = { type, id: value.id, text, isCode: value.captured && true }
  if (typeof primitive === 'number' || typeof primitive === 'bigint') {
    traits.primitive = String(primitive)
    traits.as = typeof primitive === 'number' ? 'number' : 'bigint'
  } else traits.primitive = primitive
  return JSON.stringify(traits)
}

export function scalarIn(entry: string): Value {
  if (entry.startsWith('{')) {
    const { type, id, text = '', primitive, as, isCode } = traitsIn(entry)
    if (primitive === undefined) return { ...(isCode ? definition : opaque)(type, text), id }
    const read = as === 'bigint' ? BigInt : Number
    return scalar(type, as ? read(String(primitive)) : primitive, text)
  }
  const tab = entry.indexOf('\t')
  const [type, text] = [entry.slice(1, tab), entry.slice(tab + 1)]
  if (entry.startsWith('n')) return scalar(type, Number(text))
  return stringValue(text, type, entry.startsWith('q') ? "'" : '"')
}
