// JavaScript's regular expressions. They match decoded text, but all offsets are in bytes.
import { checkItems } from '../../../core/limits'
import { matchesOf, matching } from '../../../kit/library/matching'
import { isText } from '../../../kit/library/rope'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { call, type Callback } from '../calls'
import { List } from '../values/collections'
import type { Codec } from '../values/encoding'
import { fault } from '../values/exceptions'
import { mapping } from '../values/folds'
import { regexProblem } from '../parse/literals'
import { needString, printed } from '../values/printing'
import type { Runtime } from '../runtime'
import { dictOf } from '../values/sequences'
import { Bound, isFunction, Match, Regex, signatureOf, type Value } from '../values/values'
import { methods, native } from './native'

function compile(codec: Codec, source: Value, flags: string): Regex {
  const pattern =
    source instanceof Regex ? source.compiled.source : codec.decode(needString(source))
  const problem = regexProblem(pattern, flags)
  if (problem) throw fault('SyntaxError', problem)
  return new Regex(new RegExp(pattern, flags))
}

export const REGEXP = native('RegExp(pattern, flags?)', ({ codec }, pattern, flags = '') =>
  compile(codec, pattern, needString(flags)),
)

/** As in JavaScript, a string may stand for a pattern. */
function toRegex(codec: Codec, pattern: Value, flags = ''): Regex {
  return pattern instanceof Regex ? pattern : compile(codec, pattern, flags)
}

function encodeGroup(codec: Codec, group: string | undefined): Value {
  return group === undefined ? null : codec.encode(group)
}

function toMatch(codec: Codec, found: RegExpExecArray, offset: number): Match {
  const named = Object.entries(found.groups ?? {}).map(([name, text]) => ({
    key: codec.encode(name),
    value: encodeGroup(codec, text),
  }))
  const items = Array.from(found, (text) => encodeGroup(codec, text))
  return new Match(items, offset, found.groups ? dictOf(named) : null)
}

function execute(codec: Codec, regex: Regex, subject: string): Match | null {
  const { compiled } = regex
  const isStateful = compiled.global || compiled.sticky
  const start = isStateful ? regex.lastIndex : 0
  const text = codec.decode(subject)
  compiled.lastIndex = codec.decode(subject.slice(0, start)).length
  const found = start > subject.length ? null : matching(compiled, text, () => compiled.exec(text))
  const offsetOf = (index: number): number => codec.encode(text.slice(0, index)).length
  if (isStateful) regex.lastIndex = found ? offsetOf(compiled.lastIndex) : 0
  return found && toMatch(codec, found, offsetOf(found.index))
}

function needGlobal(regex: Regex): Regex {
  if (!regex.compiled.global) throw fault('TypeError', 'this needs a regex with the flag g')
  return regex
}

/** For a regex with the flag g, from the byte `start` on. */
function allMatches(codec: Codec, { compiled }: Regex, subject: string, start: number): Match[] {
  const text = codec.decode(subject)
  const matches: Match[] = []
  let [index, offset] = [0, 0]
  compiled.lastIndex = codec.decode(subject.slice(0, start)).length
  for (const found of matchesOf(compiled, text)) {
    offset += codec.encode(text.slice(index, found.index)).length
    index = found.index
    checkItems(matches.push(toMatch(codec, found, offset)))
  }
  return matches
}

/** A replacement function gets only as many arguments as it has parameters. */
function callReplacer(match: Match, { runtime, f: replacer }: Callback): Eventual<string> {
  let count = match.length
  if (isFunction(replacer) && !signatureOf(replacer).formals.some(({ spread }) => spread === '*')) {
    count = Math.min(count, signatureOf(replacer).positional - Number(replacer instanceof Bound))
  }
  return thenPrint(call(runtime, replacer, match.pick(0, 1, count)), runtime.codec)
}

const thenPrint = continuation((value: Value, codec: Codec) => printed(codec, value))

interface Replacing extends Callback {
  subject: string
  compiled: RegExp
  /** The byte where the search starts. */
  start: number
}

function replaceBy(
  { runtime: { codec }, subject, compiled, start }: Replacing,
  replacer: () => string | (() => string),
): string {
  compiled.lastIndex = codec.decode(subject.slice(0, start)).length
  const text = codec.decode(subject)
  // `replace` has one overload for a string and another for a function.
  return codec.encode(matching(compiled, text, () => text.replace(compiled, replacer() as string)))
}

const replaceByCalls = mapping<Match, Replacing, string, string>(callReplacer, (texts, replacing) =>
  replaceBy(replacing, () => {
    let next = 0
    return () => replacing.runtime.codec.decode(texts[next++])
  }),
)

export function replaceMatches(
  runtime: Runtime,
  subject: string,
  regex: Regex,
  replacement: Value,
): Eventual<string> {
  const { codec } = runtime
  const { compiled } = regex
  if (compiled.global) regex.lastIndex = 0
  const first = compiled.global ? undefined : execute(codec, regex, subject)
  if (first === null) return subject
  const replacing = { runtime, f: replacement, subject, compiled, start: first?.index ?? 0 }
  if (isText(replacement)) return replaceBy(replacing, () => codec.decode(replacement.toString()))
  return replaceByCalls(first ? [first] : allMatches(codec, regex, subject, 0), replacing)
}

export function splitAtMatches(codec: Codec, subject: string, regex: Regex, limit: number): List {
  const text = codec.decode(subject)
  const most = limit < 0 ? undefined : limit
  const parts = matching(regex.compiled, text, () => text.split(regex.compiled, most))
  checkItems(parts.length)
  return new List(parts.map((part) => encodeGroup(codec, part)))
}

export const REGEX_METHODS = methods<Regex>({
  'exec(s)': ({ codec }, self, subject) => execute(codec, self, needString(subject)),
  'test(s)': ({ codec }, self, subject) => execute(codec, self, needString(subject)) !== null,
})

/** Those that strings have from JavaScript alone. */
export const STRING_REGEX_METHODS = methods<string>({
  'match(regex)': ({ codec }, self, pattern) => {
    const regex = toRegex(codec, pattern)
    if (!regex.compiled.global) return execute(codec, regex, self)
    regex.lastIndex = 0
    const wholes = allMatches(codec, regex, self, 0).map((match) => match.at(0))
    return wholes.length > 0 ? new List(wholes) : null
  },
  'matchAll(regex)': ({ codec }, self, pattern) => {
    const regex = needGlobal(toRegex(codec, pattern, 'g'))
    return new List(allMatches(codec, regex, self, regex.lastIndex))
  },
  'search(regex)': ({ codec }, self, pattern) =>
    execute(codec, new Regex(toRegex(codec, pattern).compiled), self)?.index ?? -1,
  'replaceAll(regex, replacement)': (runtime, self, pattern, replacement) => {
    if (pattern instanceof Regex)
      return replaceMatches(runtime, self, needGlobal(pattern), replacement)
    const literal = runtime.codec.decode(needString(pattern)).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    return replaceMatches(runtime, self, new Regex(new RegExp(literal, 'gu')), replacement)
  },
})
