import { checkItems, checkLength, concat } from '../../../core/limits'
import { endsWith, startsWith } from '../../../kit/library/rope'
import { decode, encode, fromArray, isAscii, toArray } from '../bytes'
import { modulo } from '../numbers'
import {
  appendAll,
  bytesOf,
  charactersOf,
  everyElement,
  indexOf,
  integerOf,
  joinAll,
  Lines,
  listOf,
  ropeOf,
  sliceBounds,
  truth,
} from '../values'
import { ANY, command, type Command, type Commands } from './command'

export const strings: Commands = {
  echo: command(ANY, (args) => appendAll(args, ' ')),
  join: command(
    ANY,
    (args) => appendAll(args, ''),
    (left, right) =>
      typeof left === 'object'
        ? left.append(bytesOf(right))
        : concat(bytesOf(left), bytesOf(right)),
  ),
  uppercase: changingCase((text) => text.toUpperCase()),
  // İ is the one letter whose full lower case is longer than its simple one.
  lowercase: changingCase((text) => (text === 'İ' ? 'i' : text.toLowerCase())),
  len: command(1, ([text]) => ropeOf(text).length),
  substr: command([2, 3], ([text, from, to]) => {
    const bytes = ropeOf(text)
    const part = bytes.slice(...sliceBounds(bytes.length, from, to))
    return typeof part === 'string' ? part : new Lines(part)
  }),
  chars: command(1, ([text]) =>
    listOf(characters(bytesOf(text)).map((it) => (it === '\n' ? '\\n' : it))),
  ),
  ord: command(1, ([text]) => {
    const bytes = toArray(bytesOf(text))
    checkItems(bytes.length)
    return listOf([...bytes])
  }),
  chr: command(1, ([list]) =>
    fromArray(Uint8Array.from(everyElement(list), (it) => Number(modulo(integerOf(it), 256)))),
  ),
  has_prefix: command(2, ([text, start]) => truth(startsWith(ropeOf(text), bytesOf(start)))),
  has_suffix: command(2, ([text, end]) => truth(endsWith(ropeOf(text), bytesOf(end)))),
  is_digit: command(1, ([text]) => truth(/^\p{Nd}$/u.test(charactersOf(text)))),
  is_letter: command(1, ([text]) => truth(/^\p{L}$/u.test(charactersOf(text)))),
  pad_zero: command(2, ([width, text]) => {
    const length = indexOf(width)
    checkLength(length)
    return bytesOf(text).padStart(length, '0')
  }),
  'rep replace': command(3, (args) => {
    const [text, old, replacement] = args.map(bytesOf)
    return joinAll(old === '' ? ['', ...characters(text), ''] : text.split(old), replacement)
  }),
  escape: command(1, ([text]) => {
    const doubled = joinAll(bytesOf(text).split('\\'), '\\\\')
    return joinAll(doubled.split('\n'), '\\n')
  }),
  unescape: command(1, ([text]) =>
    bytesOf(text).replace(/\\[\\n]/g, (pair) => (pair === '\\n' ? '\n' : '\\')),
  ),
  match: command(2, ([pattern, text], { runtime }) => {
    const found: string[] = []
    for (const match of runtime.patterns.get(charactersOf(pattern)).matches(charactersOf(text))) {
      for (const group of match) checkItems(found.push(group ?? ''))
    }
    return encode(joinAll(found, '\n'))
  }),
  repreg: command(3, (args, { runtime }) => {
    const [text, pattern, template] = args.map(charactersOf)
    return encode(runtime.patterns.get(pattern).replace(text, template))
  }),
}

/** The bytes of each character. */
function characters(bytes: string): string[] {
  const text = decode(bytes)
  checkItems(text.length)
  return isAscii(bytes) ? bytes.split('') : Array.from(text, encode)
}

/** Leaves a character alone if it would become several. */
function changingCase(change: (text: string) => string): Command {
  const changeOne = (character: string): string => {
    const changed = change(character)
    return changed.length === character.length ? changed : character
  }
  return command(ANY, (args) => {
    const bytes = joinAll(args, ' ')
    return isAscii(bytes) ? change(bytes) : encode(decode(bytes).replace(/./gsu, changeOne))
  })
}
