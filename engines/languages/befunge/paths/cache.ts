import { COUNT, type Clock } from '../../../core/clock'
import type { Playfield } from '../playfield'
import { compilePath } from './compile'
import type { Path, Pointer } from './path'

/** What a cell is to the paths. A volatile one was written while on a path, and gets on none again. */
const [FREE, VOLATILE] = [0, 2]
export const ON_PATH = 1
/** It has the bits of both: no path crosses it, and none writes it. */
const WATCHED = ON_PATH | VOLATILE

/** So many arrivals pay for compiling, even if the path is soon dropped. */
const HOT_ARRIVALS = 8
/** Past either, the cache starts over. */
const MOST_ENTRIES = 20_000
const MOST_CELLS = 500_000

/** One machine's paths. They hold while its marks, and the cells that they cross, stay as they are. */
export class PathCache {
  readonly uses: Uint8Array
  /** By `keyOf`: a path, or the arrivals so far. */
  private readonly entries = new Map<number, Path | number>()
  private paths: Path[] = []
  private cellCount = 0
  private marksVersion = -1
  private watched: readonly number[] = []

  constructor(
    cells: number,
    private readonly clock: Clock,
    private readonly hotArrivals = HOT_ARRIVALS,
  ) {
    this.uses = new Uint8Array(cells)
  }

  /** The bits of a mark that only a tick can serve. A profile is counted in bulk. */
  get stopMask(): number {
    return this.clock.profiling ? ~COUNT : ~0
  }

  /** Call it before looking for paths. */
  refresh(): void {
    const isFull = this.entries.size > MOST_ENTRIES || this.cellCount > MOST_CELLS
    if (isFull || this.marksVersion !== this.clock.marksVersion) this.clear()
  }

  at(index: number): Path {
    return this.paths[index]
  }

  /** Counts an arrival, and gives the path that begins there if it is worth having. */
  find(field: Playfield, start: Pointer): Path | undefined {
    const { clock, entries, uses, stopMask } = this
    const key = keyOf(start)
    const entry = entries.get(key) ?? 0
    if (typeof entry !== 'number') return entry
    if (entry < 0) return undefined
    if (entry < this.hotArrivals) return void entries.set(key, entry + 1)
    const isBarred = (cell: number): boolean =>
      this.isVolatile(cell) || (clock.marks[cell] & stopMask) !== 0
    const path = compilePath(field, start, this.paths.length, isBarred)
    // There is none to be had until the cache starts over.
    entries.set(key, path ?? -1)
    if (!path) return undefined
    for (const cell of path.cells) uses[cell] = ON_PATH
    this.cellCount += path.steps
    this.paths.push(path)
    return path
  }

  /** Call it after a single step has written a cell. */
  noteWrite(cell: number): void {
    if (this.uses[cell] !== ON_PATH) return
    this.clear()
    this.uses[cell] = VOLATILE
  }

  isVolatile(cell: number): boolean {
    return (this.uses[cell] & VOLATILE) !== 0
  }

  /** Leaves each write of these cells to a single step. */
  watch(cells: readonly number[]): void {
    if (cells.join() === this.watched.join()) return
    this.clear()
    for (const cell of this.watched) this.uses[cell] = FREE
    for (const cell of cells) this.uses[cell] = WATCHED
    this.watched = cells
  }

  isWatched(cell: number): boolean {
    return this.uses[cell] === WATCHED
  }

  clear(): void {
    this.settleCounts()
    for (const { cells } of this.paths) for (const cell of cells) this.uses[cell] = FREE
    this.entries.clear()
    this.paths = []
    this.cellCount = 0
    this.marksVersion = this.clock.marksVersion
  }

  settleCounts(): void {
    const { counts, profiling } = this.clock
    for (const path of this.paths) {
      if (profiling) for (const cell of path.cells) counts[cell] += path.rounds
      path.rounds = 0
    }
  }
}

function keyOf({ cell, heading, stringMode }: Pointer): number {
  return cell * 8 + heading * 2 + Number(stringMode)
}
