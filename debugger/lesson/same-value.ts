// Whether what a student typed is a value, given that value's whole text.
import { CONSTANTS } from '../protocol/names'

/** A language's own words for `true`, `false` and `null`, each with the common one. */
export type Spellings = Readonly<Record<string, string>>

type Literal =
  | { kind: 'word' | 'string'; text: string }
  | { kind: 'group'; label: string; opener: string; items: Item[] }

interface Item {
  key?: Literal
  value: Literal
}

const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '{': '}' }
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', e: '\x1b' }
const MOST_DEPTH = 200
/** Only an apostrophe has a letter after it. */
const STRING = /\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.|'(?=\p{L}))*)')/suy
const WORD = /(?:[^[\](){},:=]|=(?!>))*/y
const SIGN = /\s*(=>|[[\](){},:]|$)/y

export function isSameValue(typed: string, whole: string, spellings: Spellings = {}): boolean {
  const actual = parse(whole)
  // A phone's keyboard curls quotes, and a pasted minus may be a dash.
  const plain = typed
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[−–]/g, '-')
    .replaceAll('...', '…')
  return [typed.trim(), plain.trim()].some((text) => {
    if (text === whole) return true
    if (!actual || text === '') return false
    if (actual.kind === 'string' && text === actual.text) return true
    let given = parse(text)
    if (actual.kind === 'group' && given?.kind !== 'group') given = parse(`[${text}]`)
    return given !== undefined && matches(given, actual, spellings)
  })
}

/** Reads `\n`, `\x0c`, `\u00e9` and their like. */
export function unescaped(text: string): string {
  return text.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|.)/gis, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  )
}

function parse(text: string): Literal | undefined {
  let at = 0
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at
    const found = pattern.exec(text)
    if (found) at = pattern.lastIndex
    return found
  }
  const eat = (...signs: string[]): boolean => {
    const from = at
    if (signs.includes(match(SIGN)?.[1] ?? '?')) return true
    at = from
    return false
  }

  function literal(depth: number): Literal | undefined {
    const quoted = match(STRING)
    if (quoted) return { kind: 'string', text: unescaped(quoted[1] ?? quoted[2]) }
    const word = match(WORD)?.[0].trim() ?? ''
    const opener = text[at]
    if (!(opener in CLOSERS)) return word ? { kind: 'word', text: word } : undefined
    if (depth > MOST_DEPTH) return undefined
    at++
    const items: Item[] = []
    while (!eat(CLOSERS[opener])) {
      const first = literal(depth + 1)
      const hasKey = eat(':', '=>')
      const value = hasKey ? literal(depth + 1) : first
      if (!first || !value) return undefined
      items.push({ key: hasKey ? first : undefined, value })
      eat(',')
    }
    // An object's number is the debugger's, and no part of its value.
    return { kind: 'group', label: word.replace(/#\d+$/, '').trim(), opener, items }
  }

  const whole = literal(0)
  return eat('') ? whole : undefined
}

function matches(given: Literal, actual: Literal, spellings: Spellings): boolean {
  if (actual.kind !== 'group') {
    if (given.kind === 'group') return false
    if (actual.kind === 'string') return given.text === actual.text
    return (
      given.kind === 'word' && meaning(given.text, spellings) === meaning(actual.text, spellings)
    )
  }
  if (given.kind !== 'group' || (given.label && given.label !== actual.label)) return false
  const items = actual.items.length > 1 ? spread(given.items) : given.items
  if (items.length !== actual.items.length) return false
  const isSame = (mine: Item, theirs: Item): boolean =>
    (mine.key && theirs.key
      ? isSameKey(mine.key, theirs.key, spellings)
      : mine.key === theirs.key) && matches(mine.value, theirs.value, spellings)
  if (actual.opener !== '{') return items.every((item, index) => isSame(item, actual.items[index]))
  // The order of fields is no part of the value.
  const left = [...items]
  return actual.items.every((item) => {
    const index = left.findIndex((it) => isSame(it, item))
    return index >= 0 && left.splice(index, 1)
  })
}

/** A field's name is shown without quotes, and may be typed with them. */
function isSameKey(given: Literal, actual: Literal, spellings: Spellings): boolean {
  const isName = actual.kind === 'word' && given.kind === 'string' && given.text === actual.text
  return isName || matches(given, actual, spellings)
}

/** `1 2 3` is three items. */
function spread(items: Item[]): Item[] {
  const [{ key, value } = { value: undefined }] = items
  if (items.length !== 1 || key || value?.kind !== 'word') return items
  return value.text.split(/\s+/).map((text) => ({ value: { kind: 'word', text } }))
}

/** One text for all ways to write a number or a constant. */
function meaning(word: string, spellings: Spellings): string {
  const lower = word.toLowerCase()
  if (Object.hasOwn(spellings, lower)) return spellings[lower]
  if (CONSTANTS.has(lower)) return lower
  const integer = /^\+?(-?\d+|0x[\da-f]+)(?:\.0*|l)?$/.exec(lower)
  if (integer) return String(BigInt(integer[1]))
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(lower) ? Number(lower) : NaN
  if (Number.isFinite(number)) return String(Number.isInteger(number) ? BigInt(number) : number)
  return word.replace(/\s*([^\p{L}\p{N}\s])\s*/gu, '$1')
}
