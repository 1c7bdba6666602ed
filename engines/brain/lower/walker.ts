// Reaches an element whose index is known only at run time. Brainfuck cannot compute an address,
// so a "head" of working cells in the margin before the block travels to the element and back. It
// hops over the data, which lies behind it for the while, so arrays need no cells between elements.
//
//   at rest      [gap][payload][counters] a b c d e
//   after a hop  a b [gap][payload][counters] c d e
import { beside, repeated, type Cell } from '../ir'
import { checkLimit } from '../limits'
import type { Builder } from './builder'
import { lengthOf, lent, partOf, put, temporary, type Operand } from './operands'

/** One byte of an index, each unit of which is `stride` cells. */
export interface Leg {
  count: Operand
  stride: number
}

/** `size` cells that start at `cell`, moved on by the legs. */
export interface Element {
  cell: Cell
  size: number
  legs: Leg[]
}

const LONGEST_HOP = 4
/** Each loop that repeats hops covers this many times the distance of the one inside it. */
const LOOP_FACTOR = 128

export function legsOf(index: Operand, length: number, stride: number): Leg[] {
  const low = { count: partOf(lent(index), 0, 1), stride }
  const isWide = length > 256 && lengthOf(index) > 1
  return isWide ? [low, { count: partOf(lent(index), 1, 1), stride: stride * 256 }] : [low]
}

export function fetchElement(code: Builder, element: Element): Operand {
  const head = new Head(code, element)
  head.setOut([])
  head.payload.forEach((cell, index) => head.copy(element.cell.offset + index, cell))
  head.comeBack(head.payload)
  const result = code.allocate(element.size)
  head.payload.forEach((cell, index) => code.move(head.cell(cell), beside(result, index)))
  return temporary(result)
}

export function storeElement(code: Builder, element: Element, value: Operand): void {
  const head = new Head(code, element)
  put(code, value, head.cell(head.payload[0]))
  head.setOut(head.payload)
  head.payload.forEach((cell, index) => head.replace(element.cell.offset + index, cell))
  head.comeBack([])
}

/** Writes the journey's brainfuck. Positions are relative to the head: 0 is just after it. */
class Head {
  readonly payload: number[]
  /** For each leg, the units still to go and the units gone. */
  private readonly counters: { ahead: number; behind: number }[]
  /** By level, for the loops that repeat hops. */
  private readonly repeaters: number[] = []
  private readonly gap: number
  private readonly first: number
  private text = ''
  private position: number

  constructor(
    private readonly code: Builder,
    private readonly element: Element,
  ) {
    const longest = Math.max(...element.legs.map((leg) => leg.stride))
    let next = 0
    this.counters = element.legs.map(() => ({ ahead: --next, behind: --next }))
    for (let reach = 2 * LONGEST_HOP; reach <= longest; reach *= LOOP_FACTOR) {
      this.repeaters.push(--next)
    }
    next -= element.size
    this.payload = Array.from({ length: element.size }, (_, index) => next + index)
    this.gap = Math.min(longest, LONGEST_HOP)
    this.position = this.first = next - this.gap
  }

  /** While the head is at rest. */
  cell(position: number): Cell {
    return this.element.cell.block.cell(position)
  }

  setOut(cargo: number[]): void {
    const { counters, element } = this
    element.legs.forEach((leg, index) =>
      put(this.code, leg.count, this.cell(counters[index].ahead)),
    )
    counters.forEach(({ ahead, behind }, index) => {
      const gone = counters.slice(0, index + 1).map((counter) => counter.behind)
      const toGo = counters.slice(index).map((counter) => counter.ahead)
      this.countDown(ahead, () => {
        this.write(behind, '+')
        this.travel(element.legs[index].stride, 1, [...cargo, ...gone, ...toGo])
      })
    })
  }

  comeBack(cargo: number[]): void {
    this.counters.forEach(({ behind }, index) => {
      const gone = this.counters.slice(index).map((counter) => counter.behind)
      const { stride } = this.element.legs[index]
      this.countDown(behind, () => this.travel(stride, -1, [...cargo, ...gone]))
    })
    this.write(this.first, '')
    this.code.verbatim(this.cell(this.first), this.text)
  }

  /** Goes by way of a counter that has run out. */
  copy(from: number, to: number): void {
    const spare = this.counters[0].ahead
    this.move(from, spare, to)
    this.move(spare, from)
  }

  replace(old: number, value: number): void {
    this.move(old)
    this.move(value, old)
  }

  /** `cargo` lists the head's cells that may hold something. */
  private travel(distance: number, direction: 1 | -1, cargo: number[]): void {
    let left = distance
    for (let level = this.repeaters.length - 1; level >= 0; level--) {
      const unit = LONGEST_HOP * LOOP_FACTOR ** level
      if (left < 2 * unit) continue
      const repeater = this.repeaters[level]
      this.write(repeater, '+'.repeat(Math.floor(left / unit)))
      this.countDown(repeater, () => this.travel(unit, direction, [...cargo, repeater]))
      left %= unit
    }
    for (; left > 0; left -= this.gap) this.hop(Math.min(left, this.gap) * direction, cargo)
  }

  private hop(distance: number, cargo: number[]): void {
    const leadingFirst = [...cargo].sort((a, b) => (b - a) * distance)
    for (let data = 0; data < distance; data++) this.move(data, data + this.first)
    for (const cell of leadingFirst) this.move(cell, cell + distance)
    for (let data = distance; data < 0; data++) this.move(data + this.first, data)
    this.position -= distance
  }

  private move(from: number, ...targets: number[]): void {
    this.countDown(from, () => targets.forEach((target) => this.write(target, '+')))
  }

  private countDown(counter: number, body: () => void): void {
    this.write(counter, '[-')
    body()
    this.write(counter, ']')
  }

  private write(position: number, commands: string): void {
    this.text += repeated(position - this.position, '>', '<') + commands
    this.position = position
    checkLimit('commands', this.text.length, this.code.origin.step.span)
  }
}
