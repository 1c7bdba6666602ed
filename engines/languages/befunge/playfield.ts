// A cell is known by its number, y * width + x, which is also its site.
import type { Options } from '../../core/contract'
import { LimitError } from '../../core/errors'
import { formatCount, LIMITS } from '../../core/limits'
import type { Source } from '../../core/source'
import type { Direction, GridPoint } from '../../core/views'
import type { Whole } from '../../kit/library/whole'
import { linesOf, sizeOf } from './layout'
import { lowByte, signedByte } from './operators'

export const NO_CELL = -1
export const SPACE = 32

/** A heading is an index into this. */
export const DIRECTIONS: readonly Direction[] = ['right', 'left', 'up', 'down']
export const [RIGHT, LEFT, UP, DOWN] = [0, 1, 2, 3]

const PAGE_BITS = 10
const PAGE = 1 << PAGE_BITS
const BLANK_PAGE = new Int8Array(PAGE).fill(SPACE)

/** A page has bytes until a value needs more. */
type Page = Int8Array | Float64Array
const [SHARED, OWN_BYTES, OWN_DOUBLES] = [0, 1, 2]

/**
 * The cells, in pages that copies share until one of them writes. A cell keeps all that was put in
 * it, and is cut as it is read, so that the loss can be told. For a bigint it holds NaN, and its page
 * is three times as long, with the upper 32 bits at `PAGE` further on and the lower ones after those.
 */
export class Playfield {
  /** By page: `SHARED` if another playfield may have it too, and otherwise its kind. */
  private readonly owns: Uint8Array

  constructor(
    readonly width: number,
    readonly height: number,
    /** A cell has 64 bits, and not 8. */
    readonly isWide: boolean,
    private readonly pages = Array<Page>(Math.ceil((width * height) / PAGE)).fill(BLANK_PAGE),
  ) {
    this.owns = new Uint8Array(pages.length)
  }

  get size(): number {
    return this.width * this.height
  }

  copy(): Playfield {
    this.owns.fill(SHARED)
    return new Playfield(this.width, this.height, this.isWide, this.pages.slice())
  }

  /** What it costs to keep beside `others`. */
  bytesApartFrom(...others: Playfield[]): number {
    let bytes = this.pages.length * 9
    this.pages.forEach((page, index) => {
      if (others.every(({ pages }) => pages[index] !== page)) bytes += page.byteLength
    })
    return bytes
  }

  /** What the program finds in a cell. */
  get(cell: number): Whole {
    const value = this.uncut(cell)
    if (this.isWide) return value
    return signedByte(typeof value === 'number' ? value : lowByte(value))
  }

  uncut(cell: number): Whole {
    const value = this.uncutNumber(cell)
    if (!Number.isNaN(value)) return value
    const [page, at] = [this.pages[cell >> PAGE_BITS], cell & (PAGE - 1)]
    return (BigInt(page[at + PAGE]) << 32n) + BigInt(page[at + 2 * PAGE])
  }

  /** NaN for a bigint. */
  uncutNumber(cell: number): number {
    return this.pages[cell >> PAGE_BITS][cell & (PAGE - 1)]
  }

  put(cell: number, value: Whole): void {
    if (typeof value === 'number') return this.putNumber(cell, value)
    this.putNumber(cell, NaN)
    const [index, at] = [cell >> PAGE_BITS, cell & (PAGE - 1)]
    if (this.pages[index].length === PAGE) {
      const longer = new Float64Array(3 * PAGE)
      longer.set(this.pages[index])
      this.pages[index] = longer
    }
    this.pages[index][at + PAGE] = Number(value >> 32n)
    this.pages[index][at + 2 * PAGE] = Number(BigInt.asUintN(32, value))
  }

  putNumber(cell: number, value: number): void {
    const index = cell >> PAGE_BITS
    const owns = this.owns[index]
    const isByte = signedByte(value) === value
    if (owns === SHARED || (owns === OWN_BYTES && !isByte)) this.own(index, isByte)
    this.pages[index][cell & (PAGE - 1)] = value
  }

  private own(index: number, isForByte: boolean): void {
    const page = this.pages[index]
    const staysBytes = isForByte && page instanceof Int8Array
    this.pages[index] = staysBytes ? page.slice() : new Float64Array(page)
    this.owns[index] = staysBytes ? OWN_BYTES : OWN_DOUBLES
  }

  /** `NO_CELL` outside the field. */
  cellAt(x: Whole, y: Whole): number {
    if (typeof x !== 'number' || typeof y !== 'number') return NO_CELL
    const { width, height } = this
    return x >= 0 && x < width && y >= 0 && y < height ? (y * width + x) | 0 : NO_CELL
  }

  pointOf(cell: number): GridPoint {
    return { x: cell % this.width, y: Math.floor(cell / this.width) }
  }

  neighbour(cell: number, heading: number): number {
    const { width, size } = this
    if (heading === RIGHT) return (cell + 1) % width === 0 ? cell + 1 - width : cell + 1
    if (heading === LEFT) return cell % width === 0 ? cell - 1 + width : cell - 1
    if (heading === UP) return cell < width ? cell - width + size : cell - width
    return cell + width >= size ? cell + width - size : cell + width
  }

  /** Whether there is nothing but spaces all the way round from `start`. */
  isBlankOrbit(start: number, heading: number): boolean {
    let cell = start
    do {
      if (this.get(cell) !== SPACE) return false
      cell = this.neighbour(cell, heading)
    } while (cell !== start)
    return true
  }
}

/** The size of a playfield, and the line of the source for each row, which may be longer than that. */
export interface Rows {
  width: number
  height: number
  rows: Uint8Array[]
}

export function rowsOf(source: Source, options: Options): Rows {
  const { width, height } = sizeOf(source, options)
  if (width * height > LIMITS.items) {
    const [limit, across, down] = [LIMITS.items, width, height].map(formatCount)
    const message = `field size limit: a playfield may have ${limit} cells, and this one is ${across} by ${down}`
    throw new LimitError(message, source.span(0, 1))
  }
  const lines = linesOf(source)
  const none = new Uint8Array()
  const rows = Array.from({ length: height }, () => {
    const line = lines.next()
    return line.done ? none : line.value
  })
  return { width, height, rows }
}

export function loadPlayfield({ width, height, rows }: Rows, isWide: boolean): Playfield {
  const field = new Playfield(width, height, isWide)
  rows.forEach((row, y) => {
    for (let x = Math.min(row.length, width) - 1; x >= 0; x--) {
      if (row[x] !== SPACE) field.putNumber(y * width + x, signedByte(row[x]))
    }
  })
  return field
}
