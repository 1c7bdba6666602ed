// The methods of strings that work on bytes; text.ts has those that work on characters.
import { checkItems } from '../../../core/limits'
import { endsWith, startsWith, type Text } from '../../../kit/library/rope'
import { List, type Dict } from '../values/collections'
import type { Codec } from '../values/encoding'
import { fault } from '../values/exceptions'
import { formatTemplate } from '../values/interpolation'
import { needCount } from '../values/numbers'
import { brief, joinChecked, needString } from '../values/printing'
import { clampBound, withItems } from '../values/sequences'
import { Regex, type Value } from '../values/values'
import { methods } from './native'
import { replaceMatches, splitAtMatches } from './regex'
import { charactersOf, splitWords } from './text'

/** The part of `self` between two optional bounds, and its offset; none if they are crossed. */
function windowOf(
  self: Text,
  from: Value = null,
  to: Value = null,
): { text: Text; start: number } | undefined {
  const isPastEnd = from !== null && needCount(from) > self.length
  const start = clampBound(from ?? 0, self.length)
  const end = clampBound(to ?? self.length, self.length)
  return isPastEnd || start > end ? undefined : { text: self.slice(start, end), start }
}

function locate(
  method: 'indexOf' | 'lastIndexOf',
  self: string,
  [part, from, to]: Value[],
): number {
  const wanted = needString(part)
  const window = windowOf(self, from, to)
  const offset = window?.text.toString()[method](wanted) ?? -1
  return window && offset >= 0 ? window.start + offset : -1
}

function hasAffix(
  test: (text: Text, part: string) => boolean,
  self: Text,
  [affix, from, to]: Value[],
): boolean {
  const choices = (affix instanceof List ? affix.items : [affix]).map(needString)
  const text = windowOf(self, from, to)?.text
  return text !== undefined && choices.some((choice) => test(text, choice))
}

/** Cuts at the first `most` separators, or at all of them if that is negative. */
function cut(self: string, separator: string, most: number): string[] {
  const parts = self.split(separator)
  checkItems(parts.length)
  if (most < 0 || most >= parts.length) return parts
  return [...parts.slice(0, most), parts.slice(most).join(separator)]
}

function replaceText(codec: Codec, self: string, old: string, fresh: string, most: number): string {
  if (old !== '') return joinChecked(cut(self, old, most), fresh)
  const parts = ['', ...charactersOf(codec, self), '']
  const end = most < 0 ? parts.length : most + 1
  return joinChecked(parts.slice(0, end), fresh) + parts.slice(end).join('')
}

/** These look at only a part of a string, and so take a rope as it is. */
export const ROPE_METHODS = methods<Text>({
  'length()': (_, self) => self.length,
  'startswith(prefix, start?, end?)': (_, self, ...args) => hasAffix(startsWith, self, args),
  'endswith(suffix, start?, end?)': (_, self, ...args) => hasAffix(endsWith, self, args),
})

export const STRING_METHODS = methods<string>({
  'bytes()': (_, self) => (
    checkItems(self.length),
    new List(Array.from(self, (byte) => byte.charCodeAt(0)))
  ),
  'find(sub, start?, end?)': (_, self, ...args) => locate('indexOf', self, args),
  'rfind(sub, start?, end?)': (_, self, ...args) => locate('lastIndexOf', self, args),
  'index(sub, start?, end?)': (_, self, ...args) => {
    const offset = locate('indexOf', self, args)
    if (offset < 0) throw fault('ValueError', `${brief(args[0])} is not in the string`)
    return offset
  },
  'count(sub, start?, end?)': (_, self, part, from?, to?) => {
    const wanted = needString(part)
    const text = windowOf(self, from, to)?.text.toString()
    if (text === undefined) return 0
    return wanted === '' ? text.length + 1 : text.split(wanted).length - 1
  },
  'split(sep?, maxsplit?)': ({ codec }, self, separator = null, most = -1) => {
    if (separator instanceof Regex) return splitAtMatches(codec, self, separator, needCount(most))
    if (separator === null) return splitWords(codec, self, needCount(most))
    if (separator === '') throw fault('ValueError', 'the separator cannot be empty')
    return new List(cut(self, needString(separator), needCount(most)))
  },
  'join(xs)': (_, self, xs) =>
    withItems(xs, (list) => joinChecked(list.items.map(needString), self)),
  'replace(old, new, count?)': (runtime, self, old, fresh, most = -1) =>
    old instanceof Regex
      ? replaceMatches(runtime, self, old, fresh)
      : replaceText(runtime.codec, self, needString(old), needString(fresh), needCount(most)),
  'format(*args, **named)': ({ codec }, self, args, named) =>
    formatTemplate(codec, self, args as List, named as Dict),
})
