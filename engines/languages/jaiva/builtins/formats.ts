// How a stream turns values into bytes and back, high byte first.
import { ProgramError } from '../../../core/errors'
import { checkItems } from '../../../core/limits'
import { isText } from '../../../kit/library/rope'
import { integerOf, longOf, numberOf, real, type Value } from '../values'
import type { Entry } from './define'

export interface ByteSource {
  readonly left: number
  /** The next `count` bytes, or as many as are left. */
  take(count: number): Uint8Array
}

interface Format {
  /** The first is its own, and the rest are aliases. */
  names: string[]
  read?(source: ByteSource, count: Value): Value
  /** undefined for a value of the wrong kind. */
  write?(value: Value): Uint8Array | undefined
}

const LONGEST_JAVA_STRING = 0xffff

function fixed<T>(
  size: number,
  convert: (value: Value) => T | undefined,
  get: (view: DataView) => Value,
  set: (view: DataView, value: T) => void,
): Omit<Format, 'names'> {
  return {
    read(source) {
      const bytes = source.take(size)
      return bytes.length < size ? null : get(new DataView(bytes.buffer, bytes.byteOffset, size))
    },
    write(value) {
      const converted = convert(value)
      if (converted === undefined) return undefined
      const bytes = new Uint8Array(size)
      set(new DataView(bytes.buffer), converted)
      return bytes
    },
  }
}

function setByte(view: DataView, byte: number): void {
  if (byte < 0 || byte > 255) throw new ProgramError(`a byte must be from 0 to 255, not ${byte}`)
  view.setUint8(0, byte)
}

/** Each UTF-16 unit by itself, and U+0000 in two bytes, after the count of the bytes. */
function writeJavaString(value: Value): Uint8Array | undefined {
  if (!isText(value)) return undefined
  const text = value.toString()
  const bytes: number[] = []
  const tail = (bits: number): number => 0x80 | (bits & 0x3f)
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    if (unit > 0 && unit < 0x80) bytes.push(unit)
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), tail(unit))
    else bytes.push(0xe0 | (unit >> 12), tail(unit >> 6), tail(unit))
    if (bytes.length > LONGEST_JAVA_STRING) {
      throw new ProgramError(`a string in this format may take ${LONGEST_JAVA_STRING} bytes`)
    }
  }
  return Uint8Array.from([bytes.length >> 8, bytes.length & 0xff, ...bytes])
}

function readJavaString(source: ByteSource): string | null {
  const head = source.take(2)
  if (head.length < 2) return null
  const size = head[0] * 256 + head[1]
  const bytes = source.take(size)
  if (bytes.length < size) return null
  let text = ''
  for (let at = 0; at < size;) {
    const lead = bytes[at++]
    let missing = lead < 0x80 ? 0 : lead >> 5 === 0b110 ? 1 : lead >> 4 === 0b1110 ? 2 : -1
    let unit = missing === 0 ? lead : lead & 0x1f
    for (; missing > 0 && bytes[at] >> 6 === 0b10; missing--)
      unit = (unit << 6) | (bytes[at++] & 0x3f)
    text += missing === 0 ? String.fromCharCode(unit) : '\ufffd'
  }
  return text
}

function readBytes(source: ByteSource, given: Value): Value {
  const count = given === null ? source.left : integerOf(given)
  if (count === undefined) return null
  if (count < 0) throw new ProgramError(`cannot read ${count} bytes`)
  checkItems(Math.min(count, source.left))
  return Array.from(source.take(count))
}

const FORMATS: readonly Format[] = [
  { names: ['byte'], ...fixed(1, integerOf, (view) => view.getUint8(0), setByte) },
  {
    names: ['boolean', 'bool'],
    ...fixed(
      1,
      (it) => (typeof it === 'boolean' ? Number(it) : undefined),
      (view) => view.getUint8(0) !== 0,
      setByte,
    ),
  },
  {
    names: ['integer', 'int'],
    ...fixed(
      4,
      integerOf,
      (view) => view.getInt32(0),
      (view, it) => view.setInt32(0, it),
    ),
  },
  {
    names: ['long'],
    ...fixed(
      8,
      longOf,
      (view) => view.getBigInt64(0),
      (view, it) => view.setBigInt64(0, it),
    ),
  },
  {
    names: ['double'],
    ...fixed(
      8,
      numberOf,
      (view) => real(view.getFloat64(0)),
      (view, it) => view.setFloat64(0, it),
    ),
  },
  { names: ['java_utf8', 'mod_utf8'], read: readJavaString, write: writeJavaString },
  {
    names: ['utf8', 'string', 'utf_8'],
    write: (it) => (isText(it) ? new TextEncoder().encode(it.toString()) : undefined),
  },
  { names: ['bytes'], read: readBytes },
]

function spellings(prefixes: string[]): ReadonlyMap<Value, Format> {
  return new Map(
    FORMATS.flatMap((format) =>
      prefixes.flatMap((prefix) => format.names.map((name) => [prefix + name, format] as const)),
    ),
  )
}

export const READ_FORMATS = spellings(['f_r_', 'r_', ''])
export const WRITE_FORMATS = spellings(['f_w_', 'w_', ''])

export const FORMAT_CONSTANTS: readonly Entry[] = ['f_r_', 'f_w_', 'r_', 'w_'].flatMap((prefix) =>
  FORMATS.flatMap(({ names }) =>
    names.map((name): Entry => [(prefix + name).toUpperCase(), prefix + names[0]]),
  ),
)
