// Values as the debugger shows them. Nothing here runs the program's code.
import type * as shown from '../../core/contract'
import { isText, type Text } from '../../kit/library/rope'
import { definition, list, opaque, record, scalar, scopeOf } from '../../kit/scopes/inspect'
import type { Env } from './compile/scope'
import { entryAccess } from './values/changes'
import { Dict, List, type Entry } from './values/collections'
import type { Codec } from './values/encoding'
import { OpenFile } from './values/files'
import { brief } from './values/printing'
import { Bound, Class, Closure, Complex, Float, Instance, Module, Regex } from './values/values'
import { isFunction, typeName, type Value } from './values/values'

/** How the name of a key begins, if that is neither a real number nor a string's bare text. */
const SHOWN_KEY = /^(?:['"(]|(?:nil|true|false|-?inf|.*\dj)$)/

export function inspectValue(codec: Codec, value: Value): shown.Value {
  if (typeof value === 'number') return scalar('int', value)
  if (typeof value !== 'object' || value === null || value instanceof Float || isText(value))
    return new Scalar(codec, value)
  const type = typeName(value)
  const inspect = (part: Value): shown.Value => inspectValue(codec, part)
  if (value instanceof List)
    return list(type, value.length, (i) => inspect(value.at(i)), { id: value.id, object: value })
  if (value instanceof Dict) {
    const look = { id: value.id, object: value, accessTo: entryAccess }
    const child = (key: string | number): shown.Value | undefined => {
      const entry = entryNamed(codec, value, key)
      return entry && inspect(entry.value)
    }
    return Object.assign(record(type, new DictView(codec, value), inspect, look), { child })
  }
  if (value instanceof Instance) {
    const look = { id: value.id, object: value, label: type }
    return record(type, new Map(value.entries()), inspect, look)
  }
  const text = brief(value, codec)
  if (value instanceof Module || value instanceof Class) {
    const members = record(type, new Map(value.members.entries()), inspect)
    const { size, child } = members
    const children = members.children?.bind(members)
    return { ...definition(type, text), id: value.id, object: value, size, child, children }
  }
  if (value instanceof Regex || value instanceof OpenFile)
    return { ...opaque(type, text), id: value.id }
  if (value instanceof Complex) return opaque(type, text)
  if (!isFunction(value)) return definition(type, text)
  const scopes = (): shown.Scope[] =>
    capturedEnvs(value).map((env) => scopeOf('Closure', [...env.entries()], inspect, env.id))
  // `counter.count` gives the user a way to a variable that no frame sees.
  const child = (key: string | number): shown.Value | undefined => {
    const found = capturedEnv(value, String(key))?.get(String(key))
    return found === undefined ? undefined : inspect(found)
  }
  return { ...definition(type, text, scopes), object: value, child }
}

/** The blocks around a function, but for its file and its class, which are there in any case. */
function capturedEnvs(value: Value): Env[] {
  const method = value instanceof Bound ? value.method : value
  if (!(method instanceof Closure)) return []
  const envs: Env[] = []
  for (let { env } = method; env.parent; env = env.parent) {
    if (env.block.kind !== 'methods' && [...env.entries()].length > 0) envs.push(env)
  }
  return envs
}

/** The nearest that has this variable. */
export function capturedEnv(value: Value, name: string): Env | undefined {
  return capturedEnvs(value).find((env) => env.get(name) !== undefined)
}

/** Decodes and prints on demand, as a condition or a watchpoint looks at many and shows none. */
class Scalar implements shown.Value {
  readonly type: string

  constructor(
    private readonly codec: Codec,
    private readonly value: null | boolean | bigint | Text | Float,
  ) {
    this.type = typeName(value)
  }

  get text(): string {
    return brief(this.value, this.codec)
  }

  get primitive(): shown.Primitive {
    const { value } = this
    if (isText(value)) return this.codec.decode(value.toString())
    return value instanceof Float ? value.value : value
  }
}

/** As much of a map as `record` needs to list it, so that a dict of any size is shown without a copy. */
class DictView extends Map<string, Value> {
  constructor(
    private readonly codec: Codec,
    private readonly dict: Dict,
  ) {
    super()
  }

  override get size(): number {
    return this.dict.entries.size
  }

  override *[Symbol.iterator](): MapIterator<[string, Value]> {
    for (const { key, value } of this.dict.entries.values()) yield [brief(key, this.codec), value]
  }
}

/**
 * A watch expression's key is a number, or a string without its quotes. That of a watch made from a
 * child is the child's name, quotes and all.
 */
export function entryNamed(
  codec: Codec,
  { entries }: Dict,
  key: string | number,
): Entry | undefined {
  const name = String(key)
  const [asText, asNumber] = [codec.encode(name), name ? Number(name) : ''].map((it) =>
    entries.get(it),
  )
  const entry = typeof key === 'number' ? (asNumber ?? asText) : (asText ?? asNumber)
  if (entry || !SHOWN_KEY.test(name)) return entry
  const plain = entries.get(codec.encode(name.slice(1, -1)))
  if (plain && brief(plain.key, codec) === name) return plain
  for (const it of entries.values()) if (brief(it.key, codec) === name) return it
  return undefined
}
