// Where the cells of a tape lie on the screen. A strip is one endless row.
import { LIMITS } from '../../../engines/core/limits'
import { formatIndex } from '../cells.svelte'

export interface TapeRoom {
  /** In pixels, as is `rem`. */
  width: number
  height: number
  rem: number
  bits: number
  /** The cells of a fixed tape. */
  length?: number
  /** The cells in a row, if it is wrapped. */
  rowWidth?: number
  hasLabels: boolean
}

/** How near the head may come to an edge before the tape moves, in columns or rows. */
const MARGIN = 2
/** The room beyond each end of a fixed strip, in cells. */
const RIM = 0.25
/** That of a digit of a cell's number, in rem. */
const DIGIT_WIDTH = 0.375
/** The most that the debugger gives at once. */
const MOST_CELLS = 65_536

/** The start of a view `size` long that has `at` in sight. It centres a place that is far away. */
function revealing(start: number, size: number, at: number): number {
  const margin = Math.min(MARGIN, Math.floor(size / 4))
  const overshoot = Math.min(0, at - margin - start) + Math.max(0, at + 1 + margin - size - start)
  return Math.abs(overshoot) > size / 2 ? at - Math.floor(size / 2) : start + overshoot
}

/** Those in sight, and one more at each end to glide in. Without a `count` they are endless. */
function inSight(start: number, size: number, count: number | undefined): number[] {
  const all = Array.from({ length: Math.ceil(size) + 3 }, (_, i) => Math.floor(start) - 1 + i)
  return all.filter((it) => count === undefined || (it >= 0 && it < count))
}

export class TapeCamera {
  /** The column at the left edge, and the row at the top. */
  left = $state(-MARGIN)
  private top = $state(0)

  constructor(private readonly roomOf: () => TapeRoom) {}

  private get room(): TapeRoom {
    return this.roomOf()
  }

  /** In rem, enough for the number of any cell in sight. */
  private readonly numberWidth = $derived.by(() => {
    const { rowWidth } = this.room
    const first = Math.round(rowWidth ? this.top * rowWidth : this.left)
    const reach = 100 * (rowWidth ?? 1)
    const lengths = [first - reach, first + reach].map((index) => formatIndex(index).length)
    return Math.max(...lengths) * DIGIT_WIDTH + 0.75
  })

  /** The pixels from one column to the next, and from row to row. */
  readonly pitch = $derived.by(() => {
    const { rem, bits, rowWidth } = this.room
    if (rowWidth) return rem * (bits > 16 ? 5.75 : bits > 8 ? 3.25 : 2.25)
    return rem * Math.max(bits > 16 ? 6.75 : bits > 8 ? 3.75 : 3.125, this.numberWidth)
  })
  private readonly rowPitch = $derived(this.room.rem * (this.room.hasLabels ? 2.75 : 1.75))

  /** The pixels that the labels of rows and columns take. */
  readonly inset = $derived.by(() => {
    const { rem, rowWidth } = this.room
    return rowWidth ? { x: (this.numberWidth + 0.5) * rem, y: rem } : { x: 0, y: 0 }
  })

  private readonly across = $derived(Math.max(1, (this.room.width - this.inset.x) / this.pitch))
  private readonly down = $derived(Math.max(1, (this.room.height - this.inset.y) / this.rowPitch))
  private readonly rowCount = $derived.by(() => {
    const { length, rowWidth } = this.room
    return rowWidth ? length && Math.ceil(length / rowWidth) : 1
  })

  readonly columns = $derived(
    inSight(this.left, this.across, this.room.rowWidth ?? this.room.length),
  )
  /** By their first cells. */
  readonly rows = $derived.by(() => {
    const { rowWidth } = this.room
    return rowWidth ? inSight(this.top, this.down, this.rowCount).map((row) => row * rowWidth) : [0]
  })
  readonly cells = $derived(
    this.rows
      .flatMap((row) => this.columns.map((column) => row + column))
      .filter((index) => this.exists(index)),
  )
  readonly range = $derived.by(() => {
    const [first = 0] = this.cells
    return { first, count: Math.min(MOST_CELLS, (this.cells.at(-1) ?? first) - first + 1) }
  })

  /** The cells that Page Down moves by. */
  get page(): number {
    const { rowWidth } = this.room
    return rowWidth ? Math.floor(this.down) * rowWidth : Math.floor(this.across)
  }

  exists(index: number): boolean {
    return this.nearest(index) === index
  }

  /** The nearest cell that the head could reach. Even an endless tape ends at the limit. */
  nearest(index: number): number {
    const { length } = this.room
    const first = length === undefined ? -LIMITS.tapeCells : 0
    return Math.max(first, Math.min(index, Math.min(length ?? Infinity, LIMITS.tapeCells) - 1))
  }

  locate(index: number): { row: number; column: number } {
    const { rowWidth } = this.room
    const row = rowWidth ? Math.floor(index / rowWidth) : 0
    return { row, column: index - row * (rowWidth ?? 0) }
  }

  placeOf(index: number): { x: number; y: number } {
    const { row, column } = this.locate(index)
    const { inset, pitch, rowPitch } = this
    return { x: inset.x + (column - this.left) * pitch, y: inset.y + (row - this.top) * rowPitch }
  }

  translation(index: number): string {
    const { x, y } = this.placeOf(index)
    return `${x}px ${y}px`
  }

  /** To where a run starts. */
  rewind(): void {
    this.moveTo(-MARGIN, 0)
  }

  reveal(index: number): void {
    const { row, column } = this.locate(index)
    // Longer numbers there may leave room for fewer columns.
    for (let pass = 0; pass < 2; pass++) {
      this.moveTo(revealing(this.left, this.across, column), revealing(this.top, this.down, row))
    }
  }

  scroll(x: number, y: number): void {
    this.moveTo(this.left + x / this.pitch, this.top + y / this.rowPitch)
  }

  /** Not past the ends of a row, or of a fixed tape. */
  private moveTo(left: number, top: number): void {
    const { rowWidth, length } = this.room
    const within = (start: number, size: number, count: number | undefined, rim = 0): number =>
      count === undefined ? start : Math.max(-rim, Math.min(start, count + rim - size))
    this.top = within(top, this.down, this.rowCount)
    this.left = within(left, this.across, rowWidth ?? length, rowWidth ? 0 : RIM)
  }
}
