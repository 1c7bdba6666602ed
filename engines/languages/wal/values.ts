import { ProgramError } from '../../core/errors'
import { bounded, pulse } from '../../core/watchdog'
import { itemAt, joined, replaced, type Items } from '../../kit/library/vector'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Script } from './calls'

/** A number while it is safe, a bigint only beyond, so that `===` compares any two. */
export type Integer = number | bigint

/** null is void. No value ever changes. */
export type WalValue = Integer | string | boolean | null | Word | Quoted | WalArray

export class Word {
  constructor(readonly spelling: string) {}
}

/**
 * A string literal whose text is a program. To Wal it is a string like any other, but wherever it is
 * passed it keeps its place, so that `~` can run it where it was written.
 */
export class Quoted {
  constructor(
    readonly text: string,
    readonly script: Script,
  ) {}
}

keepOutOfSnapshots(Word, Quoted)

export class WalArray {
  readonly length: number

  constructor(private readonly items: Items<WalValue>) {
    this.length = items.length
  }

  at(index: number): WalValue {
    return itemAt(this.items, index)
  }

  append(items: readonly WalValue[]): WalArray {
    return new WalArray(joined(this.items, items))
  }

  replace(index: number, item: WalValue): WalArray {
    return new WalArray(replaced(this.items, index, item))
  }
}

export function isString(value: WalValue): value is string | Quoted {
  return typeof value === 'string' || value instanceof Quoted
}

export function typeOf(value: WalValue): string {
  if (typeof value === 'number' || typeof value === 'bigint') return 'integer'
  if (typeof value === 'boolean') return 'boolean'
  if (value === null) return 'void'
  if (value instanceof Word) return 'word'
  return value instanceof WalArray ? 'array' : 'string'
}

export function valueText(value: WalValue): string {
  if (value === null) return ''
  if (value instanceof Word) return value.spelling
  if (value instanceof Quoted) return value.text
  return value instanceof WalArray ? 'Array' : String(value)
}

export function isTrue(value: WalValue): boolean {
  return typeof value === 'boolean' ? value : valueText(value) !== 'false'
}

export function equal(left: WalValue, right: WalValue): boolean {
  if (typeof left === 'number') return left === right
  if (isString(left) && isString(right)) return valueText(left) === valueText(right)
  if (left instanceof WalArray && right instanceof WalArray)
    return bounded(() => equalArrays(left, right))
  return left instanceof Word && right instanceof Word
    ? left.spelling === right.spelling
    : left === right
}

/** Arrays may nest to any depth and share parts, so this neither recurses nor repeats a pair. */
function equalArrays(left: WalArray, right: WalArray): boolean {
  const pending = [[left, right]]
  const partners = new Map<WalArray, WalArray>()
  for (const [first, second] of pending) {
    if (first === second || partners.get(first) === second) continue
    if (first.length !== second.length) return false
    partners.set(first, second)
    pulse()
    for (let i = 0; i < first.length; i++) {
      const a = first.at(i)
      const b = second.at(i)
      if (a instanceof WalArray && b instanceof WalArray) pending.push([a, b])
      else if (!equal(a, b)) return false
    }
  }
  return true
}

export function wrongType(wanted: string, value: WalValue): ProgramError {
  const type = typeOf(value)
  const found = value === null ? type : `${/^[ai]/.test(type) ? 'an' : 'a'} ${type}`
  return new ProgramError(`expected ${wanted}, found ${found}`)
}

export function asInteger(value: WalValue): Integer {
  if (typeof value === 'number' || typeof value === 'bigint') return value
  throw wrongType('an integer', value)
}

export function asString(value: WalValue): string {
  if (isString(value)) return valueText(value)
  throw wrongType('a string', value)
}

export function asArray(value: WalValue): WalArray {
  if (value instanceof WalArray) return value
  throw wrongType('an array', value)
}
