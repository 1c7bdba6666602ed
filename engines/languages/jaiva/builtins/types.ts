import { ProgramError } from '../../../core/errors'
import { quote } from '../../../kit/scopes/inspect'
import { checkItems } from '../../../core/limits'
import { fitsLong } from '../longs'
import { splitOutside } from '../split'
import { isInteger, kindOf, numberOf, print, real, type Value } from '../values'
import { builtin, type Arguments, type Entry } from './define'

const REAL_TEXT = /^[+-]?(\d+\.\d*|\.\d+)(e[+-]?\d+)?$/i
const PREFIXES = [
  { prefix: '0b', radix: 2 },
  { prefix: '0c', radix: 8 },
  { prefix: '0x', radix: 16 },
]

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36
}

/** Reads `digits`, which is `text` without any prefix. Only with `allowsLong` does it give one. */
function readNumber(text: string, radix: number, digits: string, allowsLong: boolean): Value {
  if (REAL_TEXT.test(text)) return real(Number(text))
  const allowed = '0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)
  const [, sign, body, suffix] = new RegExp(`^([+-]?)([${allowed}]+)(l?)$`, 'i').exec(digits) ?? []
  if (!body || (suffix && !allowsLong)) throw new ProgramError(`${quote(text)} is not a number`)
  const integer = parseInt(sign + body, radix)
  if (isInteger(integer) && !suffix) return integer | 0
  if (!allowsLong) throw new ProgramError(`${quote(text)} does not fit 32 bits`)
  let long = 0n
  for (let at = 0; at < body.length && fitsLong(long); at++) {
    long = long * BigInt(radix) + BigInt(parseInt(sign + body[at], radix))
  }
  if (!fitsLong(long)) throw new ProgramError(`${quote(text)} does not fit 64 bits`)
  return long
}

function toNumber(args: Arguments): Value {
  const text = args.string(0)
  const radix = args.has(1) ? args.integer(1) : 10
  const marked = PREFIXES.find(({ prefix }) => text.slice(0, 2).toLowerCase() === prefix)
  if (marked) return readNumber(text, marked.radix, text.slice(2), true)
  if (!isRadix(radix)) throw new ProgramError(`the radix must be from 2 to 36, not ${radix}`)
  return readNumber(text, radix, text, true)
}

function toText(args: Arguments): string {
  const [value] = args.values
  const radix = args.has(1) ? args.integer(1) : 10
  if (typeof value === 'boolean') return value ? 'yebo' : 'aowa'
  if (!(isInteger(value) || typeof value === 'bigint') || !isRadix(radix)) return print(value)
  const marked = PREFIXES.find((it) => it.radix === radix)
  if (!marked) return value.toString(radix)
  const bits = typeof value === 'bigint' ? BigInt.asUintN(64, value) : value >>> 0
  return marked.prefix + bits.toString(radix).toUpperCase()
}

export function typeName({ values: [value] }: Arguments): Value {
  if (value === null) return null
  return numberOf(value) === undefined ? kindOf(value) : 'number'
}

export const TYPES: readonly Entry[] = [
  builtin('t_num(string, radix?)', toNumber),
  builtin('t_str(input?, radix?)', toText),
  builtin('t_of(input?)', typeName),
]

function byteAt(args: Arguments, index: number): number {
  const byte = args.integer(index)
  if (byte >= 0 && byte <= 255) return byte
  throw new ProgramError(`${args.describe(index)} must be from 0 to 255, not ${byte}`)
}

export const NUMBERS: readonly Entry[] = [
  builtin('t_strToByteArr(string)', (args) => {
    const bytes = new TextEncoder().encode(args.string(0))
    checkItems(bytes.length)
    return Array.from(bytes)
  }),
  builtin('t_strFromByteArr(<-arr)', (args) => {
    const bytes = Uint8Array.from(args.values, (_, index) => byteAt(args, index))
    return bytes.length === 0 ? null : new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
  }),
  builtin('t_dToIEEE754Long(double)', (args) => {
    const number = args.number(0)
    // The bits of a NaN depend on the processor.
    return Number.isNaN(number)
      ? 0x7ff8000000000000n
      : new BigInt64Array(Float64Array.of(number).buffer)[0]
  }),
  builtin('t_lToIEEE754Double(long)', (args) =>
    real(new Float64Array(BigInt64Array.of(args.long(0)).buffer)[0]),
  ),
]

export const STRINGS: readonly Entry[] = [
  builtin('s_split(string, char)', (args) => {
    const [text, separator] = [args.string(0), args.string(1)]
    if (separator.length !== 1) throw new ProgramError(`${args.describe(1)} must be one character`)
    const pieces = splitOutside(text, separator)
    checkItems(pieces.length)
    return pieces
  }),
]

export const CONVERT: readonly Entry[] = [
  builtin('c_stringToNum(number)', (args) => readNumber(args.string(0), 10, args.string(0), false)),
  builtin('c_numToString(string)', (args) => {
    const [value] = args.values
    const isAllowed = typeof value === 'boolean' || numberOf(value) !== undefined
    return isAllowed ? print(value) : args.refuse(0, 'a number or a boolean')
  }),
]
