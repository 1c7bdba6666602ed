// How names are written in conditions and watches.
import type { Primitive } from '../../engines/core/contract'

export const NAME = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/uy
export const CONSTANTS = new Map(
  Object.entries<Primitive>({ true: true, false: false, null: null }),
)

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u')

const isPlain = (text: string): boolean => WHOLE_NAME.test(text) && !CONSTANTS.has(text)
const escape = (text: string): string => text.replace(/[\\`"]/g, '\\$&')

/** What follows a value to give its child of this name. */
export function accessFor(key: string): string {
  if (/^-?\d+$/.test(key)) return `[${key}]`
  return isPlain(key) ? `.${key}` : `["${escape(key)}"]`
}

/** The expression for a variable, or for something within it. */
export function expressionFor([name, ...keys]: string[]): string {
  return (isPlain(name) ? name : `\`${escape(name)}\``) + keys.map(accessFor).join('')
}

/** Whether two such expressions name the same thing, or one a part of the other's. */
export function overlaps(a: string, b: string): boolean {
  const [whole, part] = a.length < b.length ? [a, b] : [b, a]
  return part.startsWith(whole) && /^[.[]|^$/.test(part.slice(whole.length))
}
