// A loop's place in what it visits.
import type { Waiting } from '../../../core/host'
import { checkItems } from '../../../core/limits'
import { isText } from '../../../kit/library/rope'
import { waitFor } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { Dict, List, type NumberedEntry } from './collections'
import { fault } from './exceptions'
import { OpenFile } from './files'
import { addInts, floorDivideInts, subtractInts } from './integers'
import { needInt } from './numbers'
import { needIterable } from './sequences'
import type { Int, Value } from './values'

const FEWEST_AHEAD = 8

export interface Cursor {
  /** Gives the next item each time, and then undefined. */
  next(): Eventual<Value | undefined>
  /** Whether `next` is sure to give an item, at once. */
  isReady(): boolean
}

export function cursorOver(value: Value): Cursor {
  if (value instanceof OpenFile) return new LineCursor(value)
  if (value instanceof Dict) return new KeyCursor(value)
  return new ItemCursor(isText(value) ? value.toString() : needIterable(value))
}

class ItemCursor implements Cursor {
  private index = 0

  constructor(private readonly items: string | List) {}

  next(): Value | undefined {
    return this.index < this.items.length ? this.items.at(this.index++) : undefined
  }

  isReady(): boolean {
    return this.index < this.items.length
  }
}

class LineCursor implements Cursor {
  constructor(private readonly file: OpenFile) {}

  next(): Eventual<Value | undefined> {
    return waitFor(this.read())
  }

  isReady(): boolean {
    return false
  }

  private *read(): Waiting<string | undefined> {
    return (yield* this.file.readLine()) || undefined
  }
}

/**
 * A map's iterator cannot be saved, so it copies the entries ahead. It takes twice as many each time,
 * which keeps both a whole loop and one that breaks early cheap.
 */
class KeyCursor implements Cursor {
  private readonly size: number
  /** The next one is last. They hold for as long as the dict has this count of `added`. */
  private ahead: NumberedEntry[] = []
  private added = 0
  /** The `order` of the latest entry. */
  private reached = 0

  constructor(private readonly dict: Dict) {
    this.size = dict.entries.size
  }

  next(): Value | undefined {
    const { entries, added } = this.dict
    if (entries.size !== this.size)
      throw fault('RuntimeError', 'the dict changed size during the loop')
    if (this.ahead.length === 0 || this.added !== added) this.lookAhead()
    const entry = this.ahead.pop()
    if (entry) this.reached = entry.order
    return entry?.key
  }

  isReady(): boolean {
    return false
  }

  private lookAhead(): void {
    const ahead: NumberedEntry[] = []
    let passed = 0
    for (const entry of this.dict.entries.values()) {
      if (entry.order <= this.reached) passed++
      else if (ahead.push(entry) > passed + FEWEST_AHEAD) break
    }
    this.ahead = ahead.reverse()
    this.added = this.dict.added
  }
}

/** What `range` gives, before it is written out. */
export class Range implements Cursor {
  private start: Int
  private readonly stop: Int
  private readonly step: Int

  constructor(first: Value, second?: Value, step: Value = 1) {
    this.start = second === undefined ? 0 : needInt(first)
    this.stop = needInt(second === undefined ? first : second)
    this.step = needInt(step)
    if (this.step === 0) throw fault('ValueError', 'the step of a range cannot be zero')
  }

  next(): Int | undefined {
    if (!this.isReady()) return undefined
    const { start, step } = this
    this.start = addInts(start, step)
    return start
  }

  isReady(): boolean {
    return this.step > 0 ? this.start < this.stop : this.start > this.stop
  }

  toList(): List {
    checkItems(-Number(floorDivideInts(subtractInts(this.start, this.stop), this.step)))
    const items: Value[] = []
    for (let item = this.next(); item !== undefined; item = this.next()) items.push(item)
    return new List(items)
  }
}
