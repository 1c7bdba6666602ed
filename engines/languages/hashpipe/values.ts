import { ProgramError } from '../../core/errors'
import { pulse } from '../../core/watchdog'
import { checkItems, checkLength } from '../../core/limits'
import { textOf, type Span } from '../../core/source'
import { observe } from '../../core/revision'
import { isText, Rope, unroped, type Text } from '../../kit/library/rope'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Body } from './runtime'
import type { Scope } from './scope'

export type Datum = number | Text | boolean | null | undefined | List | Table | Closure | Date
export type List = Datum[]
/** An object. Whoever makes one calls `inKeyOrder`, and whoever lists its keys `ordered`. */
export type Table = Map<string, Datum>

interface CompiledLambda {
  /** The parameters. */
  names: readonly string[]
  body: Body
  span: Span
}

export class Closure {
  constructor(
    readonly lambda: CompiledLambda,
    readonly scope: Scope,
  ) {}

  /** As it was written, which a program can print. */
  text(): string {
    return observe(this.lambda.span, textOf)
  }
}

// No command changes a date.
keepOutOfSnapshots(Date)

const MAX_INDEX = 2 ** 32 - 2
const DIGIT_NINE = 57

export function isIndex(key: string): boolean {
  return key.charCodeAt(0) <= DIGIT_NINE && /^(?:0|[1-9]\d*)$/.test(key) && Number(key) <= MAX_INDEX
}

/** Moves the keys that are whole numbers to the front, ascending, as JavaScript has them. */
export function inKeyOrder(table: Table): Table {
  let hasIndex = false
  for (const key of table.keys()) hasIndex ||= isIndex(key)
  if (!hasIndex) return table
  const rank = (key: string): number => (isIndex(key) ? Number(key) : MAX_INDEX + 1)
  let [last, isInOrder] = [0, true]
  for (const key of table.keys()) isInOrder &&= last <= (last = rank(key))
  if (isInOrder) return table
  const entries = [...table].sort(([a], [b]) => rank(a) - rank(b))
  table.clear()
  for (const [key, value] of entries) table.set(key, value)
  return table
}

/** Those that have gained a whole number as a key. None leaves, as a restoring may undo its sorting. */
const unordered = new WeakSet<Table>()

/** Leaves the sorting to whoever lists the keys, so that filling an object takes linear time. */
export function putKey(table: Table, key: string, value: Datum): Table {
  if (isIndex(key) && !table.has(key)) unordered.add(table)
  return table.set(key, value)
}

export function ordered(table: Table): Table {
  return unordered.has(table) ? inKeyOrder(table) : table
}

export function tableOf(entries: Iterable<readonly [string, Datum]>): Table {
  return inKeyOrder(new Map(entries))
}

/** For objects whose keys are ours, not the program's. */
export function tableFrom(fields: Record<string, Datum>): Table {
  return new Map(Object.entries(fields))
}

export function isNothing(value: Datum): value is null | undefined {
  return value === null || value === undefined
}

export function typeOf(value: Datum): string {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'list'
  if (isText(value)) return 'string'
  if (value instanceof Closure) return 'function'
  return value instanceof Date ? 'date' : typeof value
}

/** JavaScript's `String(value)`. `within` holds the lists that are being joined around it. */
export function text(value: Datum, within?: Set<List>): string {
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Map) return '[object Object]'
  if (value instanceof Closure) return value.text()
  return Array.isArray(value) ? join(value, ',', within) : String(value)
}

/** As in JavaScript, a list inside itself counts as empty. */
export function join(items: List, separator: string, within = new Set<List>()): string {
  if (within.has(items)) return ''
  within.add(items)
  pulse()
  let length = -separator.length
  const texts = items.map((item) => {
    const piece = isNothing(item) ? '' : text(item, within)
    checkLength((length += separator.length + piece.length))
    return piece
  })
  within.delete(items)
  return texts.join(separator)
}

export function flatten(items: List, levels: number, into: List = []): List {
  pulse()
  for (const item of items) {
    if (levels > 0 && Array.isArray(item)) flatten(item, levels - 1, into)
    else checkItems(into.push(item))
  }
  return into
}

/** JavaScript's `Number(value)`. */
export function toNumber(value: Datum): number {
  if (typeof value === 'number') return value
  const isCompound = typeof value === 'object' && value !== null && !(value instanceof Date)
  return Number(isCompound ? text(value) : value)
}

/** The truth that `bool` and `if` go by. */
export function holds(value: Datum): boolean {
  return Boolean(value) && unroped(value) !== 'false'
}

/** JavaScript's `value[key]`, for the keys that a program can see. */
export function property(value: Datum, key: string): Datum {
  if (value instanceof Map) return value.get(key)
  if (!Array.isArray(value) && !isText(value)) return undefined
  if (key === 'length') return value.length
  return isIndex(key) ? itemAt(value, Number(key)) : undefined
}

/** JavaScript's `at`. */
export function itemAt(sequence: List | Text, index: number): Datum {
  if (!(sequence instanceof Rope)) return sequence.at(index)
  const position = fromStart(index, sequence)
  return position >= 0 && position < sequence.length ? sequence.charAt(position) : undefined
}

/** JavaScript's `slice`. */
export function sliceOf(sequence: List | Text, from = 0, to = Infinity): List | Text {
  if (!(sequence instanceof Rope)) return sequence.slice(from, to)
  const bound = (index: number): number =>
    Math.max(0, Math.min(fromStart(index, sequence), sequence.length))
  return sequence.slice(bound(from), bound(to))
}

function fromStart(index: number, { length }: Rope): number {
  const whole = Math.trunc(index) || 0
  return whole < 0 ? whole + length : whole
}

export function valuesOf(value: Datum): List {
  if (Array.isArray(value)) return [...value]
  if (value instanceof Map) return [...ordered(value).values()]
  throw wrongKind('an object or a list', value)
}

export function wrongKind(wanted: string, value: Datum): ProgramError {
  const type = typeOf(value)
  const found = isNothing(value) ? type : `${type === 'object' ? 'an' : 'a'} ${type}`
  return new ProgramError(`expected ${wanted}, found ${found}`)
}

export function asList(value: Datum): List {
  if (Array.isArray(value)) return value
  throw wrongKind('a list', value)
}

export function asString(value: Datum): string {
  if (isText(value)) return value.toString()
  throw wrongKind('a string', value)
}

export function asSequence(value: Datum): List | Text {
  if (Array.isArray(value) || isText(value)) return value
  throw wrongKind('a list or a string', value)
}

export function asTable(value: Datum): Table {
  return ordered(asUnordered(value))
}

/** For one whose keys are only looked up or set. */
export function asUnordered(value: Datum): Table {
  if (value instanceof Map) return value
  throw wrongKind('an object', value)
}

/** The text of an argument that must be given, such as a name or a path. */
export function asText(value: Datum, wanted: string): string {
  if (typeof unroped(value) === 'object' || value === undefined) throw wrongKind(wanted, value)
  return String(value)
}

/** An error that gives `|?` something other than its message. */
export class ValuedError extends ProgramError {
  constructor(
    message: string,
    readonly value: Datum,
  ) {
    super(message)
  }
}
