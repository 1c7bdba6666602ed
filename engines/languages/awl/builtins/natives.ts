// The functions that are always there. Each takes a missing argument as null.
import type { Host, Waiting } from '../../../core/host'
import { Exit, ProgramError } from '../../../core/errors'
import { quote } from '../../../kit/scopes/inspect'
import { checkItems } from '../../../core/limits'
import { TextBuilder } from '../../../kit/library/text-builder'
import { isText } from '../../../kit/library/rope'
import { append, insertAt, listOf, positionOf, removeAt } from '../containers'
import { toNumber } from '../operators'
import type { Runtime } from '../runtime'
import { show, toText } from '../text'
import { describe, List, type Value } from '../values'

type Native = (args: Value[], runtime: Runtime) => Value
type WaitingNative = (args: Value[], host: Host) => Waiting<Value>

function numeric(apply: (x: number, y: number) => number): Native {
  return ([x = null, y = null]) => apply(toNumber(x), toNumber(y))
}

function toFloat(value: Value = null): number {
  const number = toNumber(value)
  if (Number.isNaN(number)) throw new ProgramError(`${quote(toText(value))} is not a number`)
  return number
}

function stringOf(what: string, value: Value = null): string {
  if (isText(value)) return value.toString()
  throw new ProgramError(`${what} must be a string, not ${describe(value)}`)
}

export const NATIVES: ReadonlyMap<string, Native> = new Map(
  Object.entries<Native>({
    printOut(args, { host }) {
      host.write(`${args.map(show).join(' ')}\n`)
      return null
    },
    printInline(args, { host }) {
      if (args.length > 0) host.write(show(args[0]))
      return null
    },
    toFloat: ([value]) => toFloat(value),
    toInt: ([value]) => Math.floor(toFloat(value)),
    toString: ([value = null]: Value[]) => toText(value, ''),
    toArray([value = null], runtime) {
      if (value instanceof List) return runtime.list([...value.items])
      const text = toText(value)
      checkItems(text.length)
      return runtime.list(text.split(''))
    },
    toChar([code]) {
      if (typeof code === 'number' && (code & 0xffff) === code) return String.fromCharCode(code)
      throw new ProgramError('toChar takes an integer from 0 to 65535')
    },
    toCharCode([text]) {
      if (isText(text) && text.length === 1) return text.toString().charCodeAt(0)
      throw new ProgramError('toCharCode takes a string of length 1')
    },
    arrayLength: ([list = null]) => listOf(list).length,
    arrayGet([index = null, list = null]) {
      const items = listOf(list)
      return items.at(positionOf(index, items.length))
    },
    arrayInsert: ([list = null, value = null]) => append(listOf(list), value),
    arrayInsertAt: ([index = null, second = null, third = null]) =>
      third instanceof List
        ? insertAt(third, index, second)
        : insertAt(listOf(second), index, third),
    arrayRemoveAt: ([index = null, list = null]) => removeAt(listOf(list), index),
    AND: numeric((x, y) => x & y),
    OR: numeric((x, y) => x | y),
    XOR: numeric((x, y) => x ^ y),
    NOT: numeric((x) => ~x),
    L_SHIFT: numeric((x, y) => x << y),
    R_SHIFT: numeric((x, y) => x >> y),
    sin: numeric(Math.sin),
    cos: numeric(Math.cos),
    ln: numeric(Math.log),
    getTime: (_args, { host }) => host.now(),
    getArguments: (_args, runtime) => runtime.list([...runtime.host.args]),
    exit([code]) {
      throw new Exit(toFloat(code) & 0xff)
    },
  }),
)

function writing(mode: 'replace' | 'append'): WaitingNative {
  return ([path, value = null], host) => {
    const data = new TextEncoder().encode(toText(value))
    return host.perform({ kind: 'writeFile', path: stringOf('a path', path), data, mode })
  }
}

function utf8(chunks: readonly Uint8Array[]): string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  const out = new TextBuilder()
  for (const chunk of chunks) out.add(decoder.decode(chunk, { stream: true }))
  return out.text + decoder.decode()
}

export const WAITING_NATIVES: ReadonlyMap<string, WaitingNative> = new Map(
  Object.entries<WaitingNative>({
    *getInput([prompt = null], host) {
      if (prompt !== null) host.write(show(prompt))
      const line = yield* host.readLine()
      if (line === undefined) throw new Exit(0)
      return line
    },
    *fileRead([path], host) {
      return utf8([yield* host.perform({ kind: 'readFile', path: stringOf('a path', path) })])
    },
    *fileExists([path], host) {
      return (yield* host.perform({ kind: 'stat', path: stringOf('a path', path) })) !== null
    },
    fileWrite: writing('replace'),
    fileAppend: writing('append'),
    *runCommand([text], host) {
      const command = stringOf('a command', text)
      const { status, output } = yield* host.perform({ kind: 'exec', command })
      for (const { stream, bytes } of output) if (stream === 'stderr') host.warn(bytes)
      if (status !== 0) throw new ProgramError(`${quote(command)} failed with status ${status}`)
      return utf8(output.filter(({ stream }) => stream === 'stdout').map(({ bytes }) => bytes))
    },
  }),
)
