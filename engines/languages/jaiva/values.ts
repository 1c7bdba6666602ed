import type { Level, Name } from '../../kit/scopes/dynamic-scope'
import { ProgramError } from '../../core/errors'
import { bounded, pulse } from '../../core/watchdog'
import type { Eventual, Routine } from '../../kit/run/routine'
import { keepOutOfSnapshots } from '../../kit/run/state'
import { TextBuilder } from '../../kit/library/text-builder'
import { complete, type Recursion } from '../../kit/library/recursion'
import { isText, Rope, type Text } from '../../kit/library/rope'
import { itemAt, Vector } from '../../kit/library/vector'
import type { Parameter } from './ast'
import type { Stream } from './builtins/streams'
import type { Frame, Runtime } from './runtime'
import type { VariableTraits } from './traits'

/** A `number` is an integer if it is whole and fits 32 bits, and otherwise a real. A bigint is a long, and null is `idk`. */
export type Value = number | bigint | WholeReal | Text | boolean | null | List | Callable
export type List = readonly Value[] | Vector<Value>
export type Callable = Closure | Builtin | Link | StreamFunction

/** The option. */
export type Version = 2 | 7

/** undefined is an argument that was left out. */
export type Argument = Value | undefined

export type VariableName = Name<Value, VariableTraits>

/** A real that would pass for an integer as a plain number. The library and a `d` make these. */
export class WholeReal {
  constructor(readonly value: number) {}
}

export interface Signature {
  name: string
  parameters: readonly Parameter[]
  /** Decides how it prints. */
  version: Version
}

/** What all values of one `kwenza` or lambda share. */
export interface Definition extends Signature {
  bindings: readonly { name: VariableName; traits: VariableTraits }[]
  routine: Routine<Frame, Value>
}

export class Closure {
  constructor(
    readonly signature: Definition,
    /** Where a lambda was evaluated. */
    readonly captured?: Level<Value, VariableTraits>,
  ) {}
}

/** What a few built-ins need beside the values of their arguments. */
export interface CallContext {
  /** By position, the first arguments that are bare names. */
  names?: readonly (VariableName | undefined)[]
  stream?: Stream
}

export class Builtin {
  constructor(
    readonly signature: Signature,
    readonly run: (
      args: readonly Argument[],
      runtime: Runtime,
      context?: CallContext,
    ) => Eventual<Value>,
    /** Its second argument may be a name that has no binding. It then comes as left out. */
    readonly takesNewName = false,
  ) {}
}

/** A built-in that works on one stream. Unlike the built-in, that is part of a run's state. */
export class StreamFunction {
  constructor(
    readonly builtin: Builtin,
    readonly stream: Stream,
  ) {}

  get signature(): Signature {
    return this.builtin.signature
  }
}

const LINK_PARAMETERS: Parameter[] = [{ name: 'args', mark: '<-', optional: true }]

/** `left || right` or `left && right`. */
export class Link {
  readonly signature: Signature

  constructor(
    readonly operator: '||' | '&&',
    readonly left: Callable,
    readonly right: Callable,
  ) {
    this.signature = {
      name: 'f-linked',
      parameters: LINK_PARAMETERS,
      version: left.signature.version,
    }
  }
}

keepOutOfSnapshots(Builtin, WholeReal)

export function isInteger(value: Argument): value is number {
  return typeof value === 'number' && (value | 0) === value
}

export function isList(value: Argument): value is List {
  return Array.isArray(value) || value instanceof Vector
}

export function isCallable(value: Argument): value is Callable {
  return (
    value instanceof Closure ||
    value instanceof Builtin ||
    value instanceof Link ||
    value instanceof StreamFunction
  )
}

/** An integer if it can be one; this turns -0 into 0. */
export function narrow(number: number): number {
  return (number | 0) === number ? number | 0 : number
}

export function real(number: number): number | WholeReal {
  return (number | 0) === number ? new WholeReal(number) : number
}

export function numberOf(value: Argument): number | undefined {
  return typeof value === 'number'
    ? value
    : typeof value === 'bigint'
      ? Number(value)
      : value instanceof WholeReal
        ? value.value
        : undefined
}

/** `numberOf`, but a long keeps all its digits. */
export function exactOf(value: Argument): number | bigint | undefined {
  return typeof value === 'bigint' ? value : numberOf(value)
}

/** Where an integer is required, a whole real will do, or a long that fits. */
export function integerOf(value: Argument): number | undefined {
  if (isInteger(value)) return value
  const number = numberOf(value)
  return isInteger(number) ? number | 0 : undefined
}

/** Where a long is required, whatever passes for an integer will do. */
export function longOf(value: Argument): bigint | undefined {
  if (typeof value === 'bigint') return value
  const integer = integerOf(value)
  return integer === undefined ? undefined : BigInt(integer)
}

export type Kind = 'integer' | 'long' | 'real' | 'string' | 'boolean' | 'idk' | 'array' | 'function'

export function kindOf(value: Argument): Kind {
  if (value === null || value === undefined) return 'idk'
  if (isText(value)) return 'string'
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value === 'bigint') return 'long'
  if (isList(value)) return 'array'
  if (isCallable(value)) return 'function'
  return isInteger(value) ? 'integer' : 'real'
}

/** The kind as a message words it: "an integer". */
export function describe(value: Argument): string {
  const kind = kindOf(value)
  return kind === 'idk' ? kind : `${/^[ai]/.test(kind) ? 'an' : 'a'} ${kind}`
}

export function mismatch(what: string, wanted: string, value: Argument): ProgramError {
  return new ProgramError(`${what} must be ${wanted}, not ${describe(value)}`)
}

/** With `quotes`, the strings within an array have them. */
export function print(value: Value, quotes = false): string {
  if (value === null) return 'idk'
  if (typeof value === 'number') return (value | 0) === value ? String(value) : printReal(value)
  if (typeof value !== 'object' || value instanceof Rope) return value.toString()
  if (value instanceof WholeReal) return printReal(value.value)
  if (isCallable(value) && !(value instanceof Link)) return printSignature(value.signature)
  const out = new TextBuilder()
  complete(value instanceof Link ? printLink(value, out) : printList(value, out, quotes))
  return out.text
}

function* printList(list: List, out: TextBuilder, quotes: boolean): Recursion<void> {
  out.add('[')
  for (let i = 0; i < list.length; i++) {
    const item = itemAt(list, i)
    if (i > 0) out.add(', ')
    if (isList(item)) yield printList(item, out, quotes)
    else out.add(quotes && isText(item) ? `"${print(item)}"` : print(item))
  }
  out.add(']')
}

/** For the debugger, which needs only the start: links can nest deeply, and share their parts. */
export function printStart(callable: Callable, length: number): string {
  if (!(callable instanceof Link)) return print(callable)
  const out = new TextBuilder()
  complete(printLink(callable, out, length))
  return out.text
}

function* printLink(
  { signature, operator, left, right }: Link,
  out: TextBuilder,
  length = Infinity,
): Recursion<void> {
  out.add(`${printSignature(signature)} -> (`)
  const ends = [operator === '||' ? ' ∪ ' : ' ∩ ', ')']
  for (const [index, part] of [left, right].entries()) {
    if (length < Infinity && out.text.length > length) return
    if (part instanceof Link) yield printLink(part, out, length)
    else out.add(print(part))
    out.add(ends[index])
  }
}

function printSignature({ name, parameters, version }: Signature): string {
  const written = parameters.map(({ mark, name, optional }) => {
    return `${mark}${name}${optional || (version === 7 && mark === '<-') ? '?' : ''}`
  })
  return `${version === 7 ? 'F~' : ''}${name}(${written.join(', ')})`
}

function printReal(number: number): string {
  if (!Number.isFinite(number)) return String(number)
  if (number === 0) return Object.is(number, -0) ? '-0.0' : '0.0'
  const pointed = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`)
  const magnitude = Math.abs(number)
  if (magnitude >= 1e-3 && magnitude < 1e7) return pointed(String(number))
  const [digits, exponent] = number.toExponential().split('e')
  return `${pointed(digits)}E${Number(exponent)}`
}

export function equals(left: Value, right: Value): boolean {
  if (left === right) return true
  if (isText(left)) return isText(right) && left.toString() === right.toString()
  if (isList(left) && isList(right)) return bounded(() => complete(equalLists(left, right)))
  const a = exactOf(left)
  const b = exactOf(right)
  return a !== undefined && b !== undefined && ((a <= b && a >= b) || Object.is(a, b))
}

function* equalLists(left: List, right: List): Recursion<boolean> {
  if (left.length !== right.length) return false
  pulse()
  for (let i = 0; i < left.length; i++) {
    const [a, b] = [itemAt(left, i), itemAt(right, i)]
    if (!(a !== b && isList(a) && isList(b) ? yield equalLists(a, b) : equals(a, b))) return false
  }
  return true
}
