import { ProgramError } from '../../core/errors'
import { pulse } from '../../core/watchdog'
import { clip } from '../../kit/scopes/inspect'
import { checkLength } from '../../core/limits'
import { unroped } from '../../kit/library/rope'
import { Closure, ordered, type Datum, type List, type Table } from './values'

export function parseJson(json: string): Datum {
  try {
    return fromPlain(JSON.parse(json))
  } catch (error) {
    if (error instanceof SyntaxError) throw new ProgramError(`invalid JSON: ${clip(error.message)}`)
    throw error
  }
}

function fromPlain(plain: unknown): Datum {
  pulse()
  if (Array.isArray(plain)) return plain.map(fromPlain)
  if (typeof plain !== 'object' || plain === null) return plain as Datum
  return new Map(Object.entries(plain).map(([key, value]) => [key, fromPlain(value)]))
}

/** As in JavaScript, `undefined` has no JSON: an object omits it, and a list has null for it. */
export function toJson(value: Datum, around = new Set<List | Table>()): string | undefined {
  if (value instanceof Closure) return JSON.stringify(value.text())
  if (!Array.isArray(value) && !(value instanceof Map)) return JSON.stringify(unroped(value))
  if (around.has(value)) throw new ProgramError('a value that holds itself has no JSON')
  around.add(value)
  const isList = Array.isArray(value)
  const parts: string[] = []
  let length = 0
  for (const [key, item] of (isList ? value : ordered(value)).entries()) {
    const json = toJson(item, around)
    if (json === undefined && !isList) continue
    const part = isList ? (json ?? 'null') : `${JSON.stringify(key)}:${json}`
    checkLength((length += part.length + 1))
    parts.push(part)
  }
  around.delete(value)
  return isList ? `[${parts.join(',')}]` : `{${parts.join(',')}}`
}
