import { checkItems } from '../../../core/limits'
import { compacted, insertSlot, removeSlot, type Deque } from '../../../kit/library/deque'
import { nextId } from '../ids'
import type { Value } from './values'

/** From this length on, a repetition of one item is not written out. */
const SPARSE_LENGTH = 4_000_000
const PAGE = 64

/** Many slots that hold `fill`, but for the pages that have been written to. */
class Repetition {
  private readonly pages = new Map<number, Value[]>()

  constructor(
    private readonly fill: Value,
    public length: number,
  ) {}

  at(index: number): Value {
    const page = this.pages.get(Math.floor(index / PAGE))
    return page ? page[index % PAGE] : this.fill
  }

  set(index: number, value: Value): void {
    const number = Math.floor(index / PAGE)
    let page = this.pages.get(number)
    if (!page) this.pages.set(number, (page = filled(PAGE, this.fill)))
    page[index % PAGE] = value
  }

  copy(): Repetition {
    const copy = new Repetition(this.fill, this.length)
    for (const [number, page] of this.pages) copy.pages.set(number, [...page])
    return copy
  }
}

function filled(length: number, item: Value): Value[] {
  return new Array<Value>(length).fill(item)
}

export class List implements Deque<Value> {
  readonly id = nextId()
  head = 0
  private sparse: Repetition | undefined = undefined

  constructor(public slots: Value[] = []) {}

  static repeating(item: Value, length: number): List {
    if (length < SPARSE_LENGTH) return new List(filled(length, item))
    if (!Number.isSafeInteger(length)) checkItems(length)
    const list = new List()
    list.sparse = new Repetition(item, length)
    return list
  }

  get length(): number {
    return this.sparse ? this.sparse.length : this.slots.length - this.head
  }

  /** The live items. */
  get items(): Value[] {
    this.writeOut()
    return compacted(this)
  }

  /** Takes over the contents of a list that is not used again. */
  become(other: List): void {
    this.slots = other.slots
    this.head = other.head
    this.sparse = other.sparse
  }

  /** Like `set`, only for an index in range. */
  at(index: number): Value {
    return this.sparse ? this.sparse.at(index) : this.slots[this.head + index]
  }

  /** undefined unless the index counts from the start to an item that has a slot. */
  peek(index: number): Value | undefined {
    const { slots } = this
    const slot = index + this.head
    return index >= 0 && slot < slots.length ? slots[slot] : undefined
  }

  /** Replaces an item that `peek` would find, and gives whether there is one. */
  poke(index: number, value: Value): boolean {
    const { slots } = this
    const slot = index + this.head
    if (index < 0 || slot >= slots.length) return false
    slots[slot] = value
    return true
  }

  set(index: number, value: Value): void {
    if (this.sparse) this.sparse.set(index, value)
    else this.slots[this.head + index] = value
  }

  push(value: Value): void {
    if (this.sparse) this.sparse.set(this.sparse.length++, value)
    else checkItems(this.slots.push(value) - this.head)
  }

  extend(other: List): void {
    const { length } = other
    checkItems(this.slots.length - this.head + length)
    for (let i = 0; i < length; i++) this.push(other.at(i))
  }

  insertAt(index: number, value: Value): void {
    this.writeOut()
    insertSlot(this, index, value)
  }

  removeAt(index: number): Value {
    if (this.sparse && index === this.length - 1) return this.sparse.at(--this.sparse.length)
    this.writeOut()
    return removeSlot(this, index)
  }

  /** `count` items, `step` apart. */
  pick(start: number, step: number, count: number): Value[] {
    checkItems(count)
    if (step === 1 && !this.sparse)
      return this.slots.slice(this.head + start, this.head + start + count)
    const items = new Array<Value>(count)
    for (let i = 0; i < count; i++) items[i] = this.at(start + i * step)
    return items
  }

  /** Whether both surely hold the very same items. A huge repetition is not looked into. */
  isCopyOf(other: List): boolean {
    if (this.sparse || other.sparse || this.length !== other.length) return false
    return this.items.every((item, index) => item === other.at(index))
  }

  copy(): List {
    const copy = new List(this.slots.slice(this.head))
    copy.sparse = this.sparse?.copy()
    return copy
  }

  /** Gives each item of a huge repetition a slot. */
  private writeOut(): void {
    if (this.sparse) this.become(new List(this.pick(0, 1, this.length)))
  }
}

/** What keys that are equal share; `hashOf` makes it. */
export type Hash = null | number | bigint | string

export interface Entry {
  readonly key: Value
  value: Value
}

export interface NumberedEntry extends Entry {
  /** Rises through the dict, so that a loop can find its place again after a change. */
  readonly order: number
}

export class Dict {
  readonly id = nextId()
  readonly entries = new Map<Hash, NumberedEntry>()
  /** How many entries it has ever gained. */
  added = 0
}
