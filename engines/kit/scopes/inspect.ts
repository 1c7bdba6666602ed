// Makes the debugger's `Value`s. A language maps its own values onto these with one function.
import type { Frame, Primitive, Scope, Value, Variable } from '../../core/contract'

const TEXT_LENGTH = 120
const PREVIEW_LENGTH = 60
const PREVIEW_DEPTH = 2
const SHORTEST_ARGUMENT = 12

/** At most `length` characters, on one line. */
export function clip(text: string, length = TEXT_LENGTH): string {
  if (text.length <= length && !text.includes('\n')) return text
  const cut = text.length > length ? `${text.slice(0, length - 1)}…` : text
  return cut.replace(/\s*\n\s*/g, ' ').replace(/[\ud800-\udbff]…$/, '…')
}

/** `(a, b)`, with at most `length` characters inside. The long ones give way, so that none hides the rest. */
export function argumentList(texts: readonly string[], length = TEXT_LENGTH): string {
  let room = length - ', '.length * (texts.length - 1)
  let share = length
  for (const [index, size] of texts
    .map((it) => it.length)
    .sort((a, b) => a - b)
    .entries()) {
    share = Math.max(SHORTEST_ARGUMENT, Math.floor(room / (texts.length - index)))
    if (size > share) break
    room -= size
  }
  return `(${clip(texts.map((it) => clip(it, share)).join(', '), length)})`
}

export function quote(text: string, mark = '"', length = TEXT_LENGTH): string {
  const escaped = JSON.stringify(text.slice(0, length + 1)).slice(1, -1)
  return mark + clip(mark === '"' ? escaped : escaped.replaceAll('\\"', '"'), length) + mark
}

/**
 * The string that `quote` shows as `text`, if there is one. A single mark within it counts only as an
 * apostrophe, since `'a' + 'b'` is more likely a sum.
 */
export function unquote(text: string, mark: '"' | "'" = '"'): string | undefined {
  const inner = text.slice(1, -1)
  if (text !== mark + inner + mark) return undefined
  if (mark === "'" && /(?<!\p{L})'|'(?!\p{L})/u.test(inner)) return undefined
  try {
    return JSON.parse(mark === '"' ? text : `"${inner.replaceAll('"', '\\"')}"`) as string
  } catch {
    return undefined
  }
}

/** The character with this code, if it shows as one. */
export function glyph(code: number): string | undefined {
  if (code === 10) return '⏎'
  if (code === 32) return '␣'
  if (!Number.isInteger(code) || code < 32 || code > 0x10ffff) return undefined
  const character = String.fromCodePoint(code)
  return /[\p{C}\p{Z}]/u.test(character) ? undefined : character
}

/** Its text is made on demand, as a condition or a watchpoint looks at many and shows none. */
class Scalar implements Value {
  constructor(
    readonly type: string,
    readonly primitive: Primitive,
    private readonly written: string | undefined,
    private readonly mark?: string,
  ) {}

  get text(): string {
    const text = this.written ?? String(this.primitive)
    return this.mark === undefined ? clip(text) : quote(text, this.mark)
  }
}

export function scalar(type: string, primitive: Primitive, text?: string): Value {
  return new Scalar(type, primitive, text)
}

export function stringValue(text: string, type = 'string', mark = '"'): Value {
  return new Scalar(type, text, undefined, mark)
}

/** Something with no inside to show. */
export function opaque(type: string, text: string): Value {
  return { type, text: clip(text) }
}

/** A function, a class or the like. See `Value.captured`. */
export function definition(type: string, text: string, captured = (): Scope[] => []): Value {
  return { type, text: clip(text), captured }
}

interface Look extends Marks {
  /** See `Value`. */
  id?: number
  object?: unknown
  accessTo?: Value['accessTo']
}

interface Marks {
  /** Before the brackets, such as a struct's name or an object's identity. */
  label?: string
  open?: string
  close?: string
  separator?: string
}

/** A value with children. Its text is made on demand and to a fixed depth, so cycles do no harm. */
class Container implements Value {
  constructor(
    readonly type: string,
    readonly size: number,
    private readonly slice: (start: number, end: number) => Variable[],
    readonly child: (key: string | number) => Value | undefined,
    readonly forEachChild: (visit: (child: Value) => void) => void,
    readonly showsNames: boolean,
    readonly look: Look,
  ) {}

  get id(): number | undefined {
    return this.look.id
  }

  get object(): unknown {
    return this.look.object
  }

  accessTo(name: string): string | undefined {
    return this.look.accessTo?.(name)
  }

  get text(): string {
    return clip(this.preview(PREVIEW_DEPTH))
  }

  children(start: number, count: number): Variable[] {
    return this.slice(Math.min(start, this.size), Math.min(start + count, this.size))
  }

  get outline(): string {
    return clip(this.preview(PREVIEW_DEPTH, true))
  }

  private preview(depth: number, isOutline = false): string {
    const [opener, closer] = this.showsNames ? '{}' : '[]'
    const { id, label, open = opener, close = closer, separator = ', ' } = this.look
    const start = label ? `${label} ${open}` : open
    if (isOutline && id !== undefined) return `${start}…${close}`
    const parts: string[] = []
    let length = 0
    for (const { name, value } of this.children(0, depth > 0 ? PREVIEW_LENGTH / 3 : 0)) {
      if (length > PREVIEW_LENGTH) break
      const text = value instanceof Container ? value.preview(depth - 1, isOutline) : value.text
      length += separator.length + text.length + (this.showsNames ? name.length : 0)
      parts.push(this.showsNames ? `${name}: ${text}` : text)
    }
    if (parts.length < this.size) parts.push('…')
    return `${start}${parts.join(separator)}${close}`
  }
}

/** All that a container's text is made of beside its children, if it is made in the usual way. */
export function lookOf(value: Value): (Marks & { isNamed: boolean }) | undefined {
  if (!(value instanceof Container)) return undefined
  const { label, open, close, separator } = value.look
  return { isNamed: value.showsNames, label, open, close, separator }
}

/** Puts a value on one line. */
export type Show = (value: Value) => string

export const showWhole: Show = ({ text }) => text

/**
 * A call whose `detail` is worked out only on demand. A getter in an object literal would be made
 * anew for each frame, and a recording asks for several frames at each step.
 */
export class CallFrame implements Frame {
  id?: number = undefined
  began?: number = undefined

  constructor(
    readonly name: string,
    readonly span: Frame['span'],
    private readonly describe: (isOutline: boolean) => string | undefined,
    readonly scopes: Frame['scopes'],
    readonly lookup: Frame['lookup'],
  ) {}

  get detail(): string | undefined {
    return this.describe(false)
  }

  outline(): string | undefined {
    return this.describe(true)
  }
}

/** Only what can never change: `[…]` for an array that can. */
export const showOutline: Show = (value) =>
  value instanceof Container ? value.outline : value.text

/** Items numbered from 0. `item` is called only for those that are looked at. */
export function list(
  type: string,
  size: number,
  item: (index: number) => Value,
  look: Look = {},
): Value {
  const slice = (start: number, end: number): Variable[] => {
    const items: Variable[] = []
    for (let index = start; index < end; index++)
      items.push({ name: String(index), value: item(index) })
    return items
  }
  const child = (key: string | number): Value | undefined =>
    /^\d+$/.test(String(key)) && Number(key) < size ? item(Number(key)) : undefined
  const forEach = (visit: (child: Value) => void): void => {
    for (let index = 0; index < size; index++) visit(item(index))
  }
  return new Container(type, size, slice, child, forEach, false, look)
}

/** Named fields, in the map's order. */
export function record<T>(
  type: string,
  fields: ReadonlyMap<string, T>,
  inspect: (value: T) => Value,
  look: Look = {},
): Value {
  const slice = (start: number, end: number): Variable[] => {
    const variables: Variable[] = []
    let index = 0
    for (const [name, value] of fields) {
      if (index >= end) break
      if (index++ >= start) variables.push({ name, value: inspect(value) })
    }
    return variables
  }
  const child = (key: string | number): Value | undefined =>
    fields.has(String(key)) ? inspect(fields.get(String(key)) as T) : undefined
  const forEach = (visit: (child: Value) => void): void => {
    for (const [, value] of fields) visit(inspect(value))
  }
  return new Container(type, fields.size, slice, child, forEach, true, look)
}

/** Either kind, from its children by position. */
export function container(
  type: string,
  size: number,
  childAt: (index: number) => Variable,
  child: (key: string | number) => Value | undefined,
  { isNamed, ...look }: Look & { isNamed: boolean },
): Value {
  const slice = (start: number, end: number): Variable[] =>
    Array.from({ length: end - start }, (_, index) => childAt(start + index))
  const forEach = (visit: (child: Value) => void): void =>
    slice(0, size).forEach((it) => visit(it.value))
  return new Container(type, size, slice, child, forEach, isNamed, look)
}

/** `Variable.binding`, where `scope` numbers one run of a block, a call or a file. */
export function bindingOf(scope: number, name: string): string {
  return `${scope}:${name}`
}

/** For a language that writes `$name`: a watch may spell a variable either way. */
export function meaningsOf(written: string): string[] {
  return written.startsWith('$') ? [written, written.slice(1)] : [written]
}

/** `id` is that of `bindingOf`. */
export function scopeOf<T>(
  name: string,
  variables: Iterable<readonly [string, T]>,
  inspect: (value: T) => Value,
  id = 0,
): Scope {
  return {
    name,
    variables: () =>
      Array.from(variables, ([name, value]) => ({
        name,
        value: inspect(value),
        binding: bindingOf(id, name),
      })),
  }
}

/** Marks each variable that an earlier scope hides. */
export function withShadows(scopes: Scope[]): Scope[] {
  const seen = new Set<string>()
  return scopes.map((scope) => {
    const variables = scope.variables().map((it) => ({ ...it, shadowed: seen.has(it.name) }))
    for (const { name } of variables) seen.add(name)
    return { ...scope, variables: () => variables }
  })
}
