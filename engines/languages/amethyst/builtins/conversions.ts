// The built-in types, and the conversions that a call of one does.
import { isCharacter } from '../../../kit/library/characters'
import { checkBits } from '../../../core/limits'
import { isText, type Text } from '../../../kit/library/rope'
import { Dict, List } from '../values/collections'
import { truthy } from '../values/comparison'
import { strayByte, type Codec } from '../values/encoding'
import { fault, wrongType, type Raised } from '../values/exceptions'
import { formatted } from '../values/format'
import { divisionByZero, toInt, wholeToInt } from '../values/integers'
import { asInt, isNumber, needComplex, needCount, needFloat } from '../values/numbers'
import { brief, needString, printed, represented } from '../values/printing'
import { lengthOf, withItems } from '../values/sequences'
import { Complex, Float, Instance, Type, typeName, type Int, type Value } from '../values/values'
import { updateWith } from './dicts'
import { functions, native, need } from './native'

const DIGITS = '\\d+(?:_\\d+)*'
const UNSIGNED = `(?:(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[-+]?${DIGITS})?|inf(?:inity)?|nan)`
const REAL = `[-+]?${UNSIGNED}`
const INT_TEXT = new RegExp(`^[-+]?${DIGITS}$`)
const FLOAT_TEXT = new RegExp(`^${REAL}$`)
const FRACTION_TEXT = new RegExp(`^(${REAL})\\s*/\\s*(${REAL})$`)
const COMPLEX_TEXT = new RegExp(`^(?:(${REAL})(?=[-+]))?(${REAL})j$`)
const PREFIXES = new Map(Object.entries({ '0b': 2, '0o': 8, '0x': 16 }))

function normalised(codec: Codec, bytes: string): string {
  return codec.decode(bytes).trim().toLowerCase()
}

function notA(what: string, text: Text): Raised {
  return fault('ValueError', `${brief(text)} is not ${what}`)
}

function parseInteger(text: string, base: number): Int | undefined {
  const unsigned = text.replace(/^[-+]/, '')
  const marked = PREFIXES.get(unsigned.slice(0, 2))
  const radix = base || (marked ?? 10)
  const body = marked === radix ? unsigned.slice(2).replace(/^_/, '') : unsigned
  if (!/^[\da-z]+(?:_[\da-z]+)*$/.test(body)) return undefined
  checkBits(body.length * Math.log2(radix))
  const digits = Array.from(body.replaceAll('_', ''), (digit) => parseInt(digit, radix))
  if (digits.some(Number.isNaN)) return undefined
  const size =
    radix === 10
      ? BigInt(digits.join(''))
      : digits.reduce((total, digit) => total * BigInt(radix) + BigInt(digit), 0n)
  return toInt(text.startsWith('-') ? -size : size)
}

/** For text that `REAL` matches. */
function realOf(text: string): number {
  return Number(text.replaceAll('_', '').replace(/inf\w*/, 'Infinity'))
}

function parseComplex(text: string): Complex | undefined {
  const bare = text.replace(/^\((.*)\)$/, '$1')
  if (FLOAT_TEXT.test(bare)) return new Complex(realOf(bare), 0)
  const [, real = '0', imag] = COMPLEX_TEXT.exec(bare) ?? []
  return imag === undefined ? undefined : new Complex(realOf(real), realOf(imag))
}

function parseNumber(text: string): Value | undefined {
  if (INT_TEXT.test(text)) return parseInteger(text, 10)
  if (FLOAT_TEXT.test(text)) return new Float(realOf(text))
  const [top, bottom] = FRACTION_TEXT.exec(text)?.slice(1).map(realOf) ?? []
  if (bottom === 0) throw divisionByZero()
  return top === undefined ? parseComplex(text) : new Float(top / bottom)
}

function fromText<T>(
  codec: Codec,
  bytes: Text,
  what: string,
  parse: (text: string) => T | undefined,
): T {
  const value = parse(normalised(codec, bytes.toString()))
  if (value === undefined) throw notA(what, bytes)
  return value
}

const CONVERSIONS = functions({
  'int(x?, base?)': ({ codec }, x = null, base?) => {
    if (isText(x) || base !== undefined) {
      const radix = needCount(base ?? 10)
      if (radix !== 0 && (radix < 2 || radix > 36))
        throw fault('ValueError', 'the base must be from 2 to 36')
      return fromText(codec, needString(x), 'an int', (text) => parseInteger(text, radix))
    }
    return asInt(x ?? 0) ?? wholeToInt(Math.trunc(needFloat(x)))
  },
  'float(x?)': ({ codec }, x = null) => {
    if (!isText(x)) return new Float(needFloat(x ?? 0))
    return fromText(codec, x, 'a float', (text) =>
      FLOAT_TEXT.test(text) ? new Float(realOf(text)) : undefined,
    )
  },
  'comp(re?, im?)': ({ codec }, re = null, im?) => {
    if (isText(re) && im === undefined) return fromText(codec, re, 'a comp', parseComplex)
    const a = needComplex(re ?? 0)
    if (im === undefined) return a
    const b = needComplex(im ?? 0)
    return new Complex(a.real - b.imag, re instanceof Complex ? a.imag + b.real : b.real)
  },
  'bool(x?)': (_, x = null) => truthy(x),
  'string(x?)': ({ codec }, x = null) => printed(codec, x ?? ''),
  'array(xs?)': (_, xs = null) => withItems(xs ?? '', (list) => list.copy()),
  'dict(pairs?, **named)': (_, pairs = null, named) =>
    updateWith({ dict: new Dict() }, pairs ?? '', named),
})

const builtInType = (name: string, parent?: Type): Type =>
  new Type(name, parent, CONVERSIONS.get(name))
const INT = builtInType('int')
const OTHER_TYPES = 'void float comp string array dict regex function type module file'.split(' ')

const TYPES: ReadonlyMap<string, Type> = new Map(
  [INT, builtInType('bool', INT), ...OTHER_TYPES.map((name) => builtInType(name))].map((type) => [
    type.name,
    type,
  ]),
)

/** Every name that `typeName` gives for a built-in value has a type. */
function typeNamed(name: string): Type {
  return TYPES.get(name) as Type
}

function typeOf(value: Value): Type {
  return value instanceof Instance ? value.type : typeNamed(typeName(value))
}

function isInstance(value: Value, types: Value): boolean {
  if (types instanceof List) return types.items.some((type) => isInstance(value, type))
  return typeOf(value).descendsFrom(need(Type, 'a type', types))
}

export const LEN = native('len(x)', (_, x) => lengthOf(x))

const TYPE_FUNCTIONS = functions({
  'type(x)': (_, x) => typeOf(x),
  'isinstance(x, t)': (_, x, types) => isInstance(x, types),
  'num(x)': ({ codec }, x) => {
    if (isText(x)) return fromText(codec, x, 'a number', parseNumber)
    if (x !== null && !isNumber(x)) throw wrongType('a number or a string', x)
    return asInt(x ?? 0) ?? x
  },
  'repr(x)': ({ codec }, x) => represented(codec, x),
  'format(x, spec?)': ({ codec }, x, spec = '') => formatted(codec, x, needString(spec)),
  'chr(n)': ({ codec }, n) => {
    const code = needCount(n)
    if (isCharacter(code) && codec.fits(String.fromCodePoint(code)))
      return codec.encode(String.fromCodePoint(code))
    throw fault('ValueError', `${codec.name} has no character ${brief(n)}`)
  },
  'ord(s)': ({ codec }, s) => {
    const [character, extra] = codec.decode(needString(s))
    if (!character || extra) throw fault('TypeError', `${brief(s, codec)} is not one character`)
    return strayByte(character) ?? character.codePointAt(0) ?? 0
  },
})

export const CONVERTING: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...[...TYPES].filter(([name]) => CONVERSIONS.has(name)),
  ['str', typeNamed('string')],
  ['list', typeNamed('array')],
  ...TYPE_FUNCTIONS,
])
