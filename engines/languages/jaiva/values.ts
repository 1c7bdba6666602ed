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
import type { Frame, Runtime } from './runtime'
import type { VariableTraits } from './traits'

/** A `number` is an integer if it is whole and fits 32 bits, and otherwise a real. null is `idk`. */
export type Value = number | WholeReal | Text | boolean | null | List | Callable
export type List = readonly Value[] | Vector<Value>
export type Callable = Closure | Builtin

/** undefined is an argument that was left out. */
export type Argument = Value | undefined

export type VariableName = Name<Value, VariableTraits>

/** A real that would pass for an integer as a plain number. Only the library makes these. */
export class WholeReal {
  constructor(readonly value: number) {}
}

export interface Signature {
  name: string
  parameters: readonly Parameter[]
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

export class Builtin {
  constructor(
    readonly signature: Signature,
    readonly run: (args: readonly Argument[], runtime: Runtime) => Eventual<Value>,
  ) {}
}

keepOutOfSnapshots(Builtin, WholeReal)

export function isInteger(value: Argument): value is number {
  return typeof value === 'number' && (value | 0) === value
}

export function isList(value: Argument): value is List {
  return Array.isArray(value) || value instanceof Vector
}

export function isCallable(value: Argument): value is Callable {
  return value instanceof Closure || value instanceof Builtin
}

/** An integer if it can be one; this turns -0 into 0. */
export function narrow(number: number): number {
  return (number | 0) === number ? number | 0 : number
}

export function real(number: number): number | WholeReal {
  return (number | 0) === number ? new WholeReal(number) : number
}

export function numberOf(value: Argument): number | undefined {
  return typeof value === 'number' ? value : value instanceof WholeReal ? value.value : undefined
}

/** Where an integer is required, a whole real will do. */
export function integerOf(value: Argument): number | undefined {
  return isInteger(value) ? value : value instanceof WholeReal ? value.value | 0 : undefined
}

export type Kind = 'integer' | 'real' | 'string' | 'boolean' | 'idk' | 'array' | 'function'

export function kindOf(value: Argument): Kind {
  if (value === null || value === undefined) return 'idk'
  if (isText(value)) return 'string'
  if (typeof value === 'boolean') return 'boolean'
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

export function print(value: Value): string {
  if (value === null) return 'idk'
  if (typeof value === 'number') return (value | 0) === value ? String(value) : printReal(value)
  if (typeof value !== 'object' || value instanceof Rope) return value.toString()
  if (value instanceof WholeReal) return printReal(value.value)
  if (isCallable(value)) return printSignature(value.signature)
  const out = new TextBuilder()
  complete(printList(value, out))
  return out.text
}

function* printList(list: List, out: TextBuilder): Recursion<void> {
  out.add('[')
  for (let i = 0; i < list.length; i++) {
    const item = itemAt(list, i)
    if (i > 0) out.add(', ')
    if (isList(item)) yield printList(item, out)
    else out.add(print(item))
  }
  out.add(']')
}

function printSignature({ name, parameters }: Signature): string {
  const written = parameters.map((it) => `${it.mark}${it.name}${it.optional ? '?' : ''}`)
  return `${name}(${written.join(', ')})`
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
  const a = numberOf(left)
  const b = numberOf(right)
  return a !== undefined && (a === b || Object.is(a, b))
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
