// The printed form and the `repr` of values, as bytes in the program's encoding.
import { clip } from '../../../kit/scopes/inspect'
import { checkItems, checkLength } from '../../../core/limits'
import { isText, type Text } from '../../../kit/library/rope'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { callSpecial } from '../calls'
import { Dict, type Entry, type List } from './collections'
import { strayByte, UTF_8, type Codec } from './encoding'
import { EXCEPTION, wrongType } from './exceptions'
import { complexText, shortestText, withPoint } from './floats'
import { mapping } from './folds'
import { isHuge } from './integers'
import * as values from './values'
import { asList, Instance, typeName, type Value } from './values'

const ESCAPED = /(?! )[\p{C}\p{Z}\\'"]/gu
const SHORT_ESCAPES = new Map(Object.entries({ '\n': 'n', '\r': 'r', '\t': 't', '\\': '\\' }))
const BRIEF_BYTES = 200

/** Quotes decoded text as Python does. */
export function quoted(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'"
  const escape = (character: string): string => {
    if (character === '"' || character === "'") return character === mark ? `\\${mark}` : character
    const code = strayByte(character) ?? character.codePointAt(0) ?? 0
    const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8]
    return `\\${SHORT_ESCAPES.get(character) ?? letter + code.toString(16).padStart(width, '0')}`
  }
  return mark + text.replace(ESCAPED, escape) + mark
}

/** Decoded text for a value, without running the program's code or looking inside a container. */
function plainText(value: Exclude<Value, Text>): string {
  if (value === null) return 'nil'
  if (typeof value !== 'object') return String(value)
  if (value instanceof values.Float) return withPoint(shortestText(value.value))
  if (value instanceof values.Complex) return complexText(value)
  if (value instanceof values.Regex) return String(value.compiled)
  if (value instanceof values.Type) return value.name
  if (value instanceof values.Module) return `<module ${value.name}>`
  if (value instanceof Instance) return `<${value.type.name} object>`
  if (values.isFunction(value)) return `<function ${values.signatureOf(value).name}>`
  return `<${typeName(value)}>`
}

/** A value in a few words, for a message or the debugger. */
export function brief(value: Value, codec = UTF_8): string {
  if (isText(value)) {
    const start = value.slice(0, Math.min(value.length, BRIEF_BYTES))
    return clip(quoted(codec.decode(start.toString())))
  }
  return typeof value === 'bigint' && isHuge(value)
    ? '<an int of over 1,200 digits>'
    : clip(plainText(value))
}

export function joinChecked(parts: readonly string[], separator: string): string {
  checkLength(parts.reduce((length, part) => length + part.length + separator.length, 0))
  return parts.join(separator)
}

export function needString(value: Value): string {
  if (!isText(value)) throw wrongType('a string', value)
  return value.toString()
}

interface Printer {
  readonly codec: Codec
  /** The containers that are being printed, to find one inside itself. */
  open: Set<Value> | undefined
}

export function printed(codec: Codec, value: Value): Eventual<string> {
  return typeof value === 'string' ? value : print(value, { codec, open: undefined })
}

export function represented(codec: Codec, value: Value): Eventual<string> {
  return represent(value, { codec, open: undefined })
}

export function joinPrinted(codec: Codec, items: List, separator: string): Eventual<string> {
  checkItems(items.length)
  return printAll(items, { codec, separator })
}

const printAll = mapping(
  (item: Value, { codec }: { codec: Codec; separator: string }) => printed(codec, item),
  (parts: string[], { separator }) => joinChecked(parts, separator),
)

const thenString = continuation(needString)

function represent(value: Value, printer: Printer): Eventual<string> {
  const { codec } = printer
  if (isText(value)) return codec.encode(quoted(codec.decode(value.toString())))
  const special = callSpecial(value, '__repr__')
  return special ? thenString(special) : print(value, printer)
}

function print(value: Value, printer: Printer): Eventual<string> {
  if (isText(value)) return value.toString()
  const special = callSpecial(value, '__str__')
  if (special) return thenString(special)
  const contents = value instanceof Dict ? value : asList(value)
  if (contents) return printContainer(value, contents, printer)
  if (value instanceof Instance && value.type.descendsFrom(EXCEPTION)) {
    return print(value.get('message') ?? '', printer)
  }
  return printer.codec.encode(plainText(value))
}

function printContainer(
  container: Value,
  contents: List | Dict,
  printer: Printer,
): Eventual<string> {
  const isDict = contents instanceof Dict
  const open = (printer.open ??= new Set())
  if (open.has(container)) return isDict ? '{...}' : '[...]'
  open.add(container)
  const text = isDict
    ? printEntries([...contents.entries.values()], printer)
    : printItems(contents.items, printer)
  return thenClose(text, { open, container })
}

const thenClose = continuation(
  (text: string, { open, container }: { open: Set<Value>; container: Value }) => {
    open.delete(container)
    return text
  },
)

const printItems = mapping(represent, (parts: string[]) => `[${joinChecked(parts, ', ')}]`)

const printEntries = mapping(
  // No value that can be a key has methods.
  ({ key, value }: Entry, printer: Printer) =>
    thenPair(represent(value, printer), represent(key, printer) as string),
  (parts: string[]) => `{${joinChecked(parts, ', ')}}`,
)

const thenPair = continuation((value: string, key: string) => `${key}: ${value}`)
