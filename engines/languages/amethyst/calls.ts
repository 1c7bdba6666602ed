import type { Eventual } from '../../kit/run/routine'
import { instantiate } from './values/classes'
import { List } from './values/collections'
import type { Codec } from './values/encoding'
import { fault, type Raised } from './values/exceptions'
import type { Frame, Runtime } from './runtime'
import { dictOf } from './values/sequences'
import type { Signature } from './values/signature'
import { Bound, Class, Closure, Instance, Native, Type, typeName } from './values/values'
import type { Value } from './values/values'

export type Keywords = ReadonlyMap<string, Value>

export function call(
  runtime: Runtime,
  callee: Value,
  args: Value[],
  keywords?: Keywords,
): Eventual<Value> {
  if (callee instanceof Closure) return invoke(callee, args, keywords)
  if (callee instanceof Bound) {
    return call(runtime, callee.method, prepended(callee.self, args), keywords)
  }
  if (callee instanceof Native)
    return callNative(
      runtime,
      callee,
      bind(runtime.codec, callee.signature, args, keywords) as Value[],
    )
  if (callee instanceof Class) return instantiate(runtime, callee, args, keywords)
  if (callee instanceof Type && callee.convert) return call(runtime, callee.convert, args, keywords)
  const method = specialMethod(callee, '__call__')
  if (method) return invoke(method, [callee, ...args], keywords)
  throw fault('TypeError', `${typeName(callee)} cannot be called`)
}

/** A spread is slow, so the usual counts have calls of their own. */
function callNative(runtime: Runtime, { body }: Native, args: Value[]): Eventual<Value> {
  if (args.length === 1) return body(runtime, args[0])
  if (args.length === 2) return body(runtime, args[0], args[1])
  return args.length === 3 ? body(runtime, args[0], args[1], args[2]) : body(runtime, ...args)
}

/** Faster than a spread, which every call of a method would pay for. */
export function prepended(self: Value, args: Value[]): Value[] {
  const all = new Array<Value>(args.length + 1)
  all[0] = self
  for (let i = 0; i < args.length; i++) all[i + 1] = args[i]
  return all
}

export function invoke(closure: Closure, args: Value[], keywords?: Keywords): Frame {
  const { code } = closure
  const values = bind(code.runtime.codec, code.signature, args, keywords)
  const frame = code.frames.take(closure)
  for (let slot = 0; slot < values.length; slot++) frame.env.put(slot, values[slot])
  return frame.start(code)
}

/** A function that a built-in was given. */
export interface Callback {
  runtime: Runtime
  f: Value
}

/** For a key or a test that may be `nil`, which stands for the item itself. */
export function applyOptional(item: Value, { runtime, f }: Callback): Eventual<Value> {
  return f === null ? item : call(runtime, f, [item])
}

function specialMethod(value: Value, name: string): Closure | undefined {
  const method = value instanceof Instance ? value.type.find(name) : undefined
  return method instanceof Closure ? method : undefined
}

/** undefined if `self` has no such method. */
export function callSpecial(self: Value, name: string, ...args: Value[]): Frame | undefined {
  const method = specialMethod(self, name)
  return method && invoke(method, [self, ...args])
}

/** Lines arguments up with parameters. An optional one that gets none is undefined. */
export function bind(
  codec: Codec,
  signature: Signature,
  args: Value[],
  keywords: Keywords | undefined,
): (Value | undefined)[] {
  if (!keywords && signature.takesJust(args.length)) return args
  return bindInFull(codec, signature, args, new Map(keywords))
}

function bindInFull(
  codec: Codec,
  { name: callee, formals, positional }: Signature,
  args: Value[],
  keywords: Map<string, Value>,
): (Value | undefined)[] {
  const badCall = (problem: string): Raised => fault('TypeError', `${callee}() ${problem}`)
  if (args.length > positional && !formals.some(({ spread }) => spread === '*')) {
    const self = Number(formals[0]?.name === 'self')
    throw badCall(
      `has too many arguments: it takes ${positional - self}, not ${args.length - self}`,
    )
  }
  const values = formals.map(({ name, spread }, index) => {
    if (spread) return spread === '*' ? new List(args.slice(positional)) : null
    const named = keywords.get(name)
    keywords.delete(name)
    if (index >= Math.min(positional, args.length)) return named
    if (named !== undefined) throw badCall(`has two values for '${name}'`)
    return args[index]
  })
  const gatherer = formals.findIndex(({ spread }) => spread === '**')
  const extra = Array.from(keywords, ([name, value]) => ({ name, key: codec.encode(name), value }))
  if (gatherer >= 0) values[gatherer] = dictOf(extra)
  else if (extra.length > 0) throw badCall(`has no parameter '${extra[0].name}'`)
  const missing = formals.find(
    ({ isOptional }, index) => !isOptional && values[index] === undefined,
  )
  if (missing) throw badCall(`needs a value for '${missing.name}'`)
  return values
}
