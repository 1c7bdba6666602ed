import { NO_CELL } from './playfield'

/** A power of two. */
export const TRAIL_LENGTH = 16

/** The cells of the last steps. */
export class Trail {
  private end = 0

  constructor(private readonly ring = new Int32Array(TRAIL_LENGTH).fill(NO_CELL)) {}

  add(cell: number): void {
    this.end = (this.end + 1) & (TRAIL_LENGTH - 1)
    this.ring[this.end] = cell
  }

  copy(): Trail {
    return Object.assign(new Trail(this.ring.slice()), { end: this.end })
  }

  /** Newest first. */
  cells(): number[] {
    const { ring, end } = this
    const cells = Array.from(ring, (_, age) => ring[(end - age) & (TRAIL_LENGTH - 1)])
    return cells.filter((cell) => cell !== NO_CELL)
  }
}
