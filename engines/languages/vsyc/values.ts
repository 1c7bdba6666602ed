// Every value is text. These are the ways in which commands read it.
import { ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import type { Span } from '../../core/source'
import { checkLength } from '../../core/limits'
import { appended, type Text } from '../../kit/library/rope'
import { arrayOf, findIndex, itemAt, joined, spliced, type Items } from '../../kit/library/vector'
import type { Comparison } from './ast'

export const UNSIGNED_NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y
const NUMBER = new RegExp(`^\\s*[-+]?${UNSIGNED_NUMBER.source}\\s*$`)

export function numberIn(text: string): number | undefined {
  return NUMBER.test(text) ? Number(text) : undefined
}

export function elementText(element: unknown): string {
  return typeof element === 'string' ? element : JSON.stringify(element)
}

export const COMPARISONS: Record<Comparison, (left: string, right: string) => boolean> = {
  eq: (left, right) => left === right,
  op: (left, right) => left !== right,
  lt: isLess,
  gt: (left, right) => isLess(right, left),
}

function isLess(left: string, right: string): boolean {
  const [x, y] = [numberIn(left), numberIn(right)]
  return x === undefined || y === undefined ? left < right : x < y
}

/** A text that is a JSON array, as the debugger is told of it, so that it need not parse either. */
export class ArrayText {
  constructor(readonly elements: Items<unknown>) {}
}

/** A variable. It remembers its text read as an array, so that array commands need not parse. */
export class Cell {
  // Snapshots cannot see `#` fields, and need not: these count only while `#source` is the text.
  #source: string | undefined
  #elements: Items<unknown> | null = null
  #value: ArrayText | undefined
  /** The compact JSON without its brackets, once a change has made it. */
  #inner: Text | undefined

  constructor(
    /** The id of its scope. */
    readonly scope: number,
    readonly name: string,
    public text: string,
  ) {}

  /** What it holds now, for the debugger. */
  get value(): string | ArrayText {
    const { elements } = this
    if (!elements) return this.text
    if (this.#value?.elements === elements) return this.#value
    return (this.#value = new ArrayText(elements))
  }

  reportRead(span: Span): void {
    events.values?.variable(span, this.scope, this.name, this.value)
  }

  assign(text: string): void {
    const before = this.text
    this.text = text
    events.writes?.assign(this.scope, this.name, before, text)
  }

  /** null if the text is not a JSON array. */
  get elements(): Items<unknown> | null {
    if (this.#source !== this.text)
      [this.#elements, this.#inner] = [parseArray(this.text), undefined]
    // Even if they are equal: two long strings are slow to compare, and one with itself is not.
    this.#source = this.text
    return this.#elements
  }

  array(): Items<unknown> {
    const { elements } = this
    if (!elements) throw new ProgramError(`${this.name} does not hold an array`)
    return elements
  }

  append(element: string): void {
    const elements = this.array()
    const inner = this.#inner ?? innerText(elements)
    const added = (elements.length > 0 ? ',' : '') + JSON.stringify(element)
    checkLength(inner.length + added.length + '[]'.length)
    this.change(joined(elements, [element]), appended(inner, added))
  }

  remove(text: string): void {
    const elements = this.array()
    const index = findIndex(elements, (element) => elementText(element) === text)
    if (index < 0) return
    const rest = spliced(elements, index, 1, [])
    const inner = this.#inner
    if (index > 0 || inner === undefined || rest.length === 0)
      return this.change(rest, innerText(rest))
    // A queue loses its first, so the others need not be written again.
    const from = JSON.stringify(itemAt(elements, 0)).length + ','.length
    this.change(rest, inner.slice(from, inner.length))
  }

  private change(elements: Items<unknown>, inner: Text): void {
    const before = events.writes && this.value
    this.#elements = elements
    this.#inner = inner
    this.#source = this.text = `[${inner.toString()}]`
    events.writes?.assign(this.scope, this.name, before, this.value)
  }
}

function innerText(elements: Items<unknown>): string {
  return JSON.stringify(arrayOf(elements)).slice(1, -1)
}

export function parseArray(text: string): unknown[] | null {
  if (!/^\s*\[/.test(text)) return null
  try {
    return JSON.parse(text) as unknown[]
  } catch {
    return null
  }
}
