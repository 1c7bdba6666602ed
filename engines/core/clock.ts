import type { Waiting } from './host'
import type { ProgramError } from './errors'
import type { Sites } from './sites'
import { LONGEST_STRIDE, pacedBy } from './watchdog'

/** Bits of `Clock.marks`. */
export const STOP = 1
export const COUNT = 2
/** Stops only if `Clock.test` says so. */
export const TEST = 4
const UNSEEN = 8

/** After slow steps the clock looks at the time more often. */
const SLOW_MILLISECONDS = 4

/** Sets the marks of the sites from `first` on, in an array that is otherwise 0 there. */
type Marker = (marks: Uint8Array, first: number) => void

/** Counts a machine's steps and tells it when to yield. */
export class Clock {
  /** The site of the latest tick. */
  site = -1
  /** By site. A compiled path must leave each marked site to `tick`. Replaced as sites are added. */
  marks = new Uint8Array(0)
  /** Changes whenever `marks` does. */
  marksVersion = 0
  /** By site, for those marked `COUNT`: how often it has ticked. */
  counts = new Float64Array(0)
  /** All sites are counted; a compiled path may ignore `COUNT` and use `Machine.settleCounts`. */
  profiling = false
  /** Whether the debugger wants to see errors that the program catches. */
  catching = false
  /** It wants a `Returned` from each call that leaves at most this many frames. */
  returnDepth = 0
  /** Asked within the tick, which is far quicker than a yield. */
  test: (site: number) => boolean = () => true
  /** The most ticks between two looks at the time. */
  stride = LONGEST_STRIDE
  /** About the size of the largest value that the machine has made; see `expectBytes`. */
  largestBytes = 0
  /** Within `aside`. */
  isAside = false

  /** Ticks left until `attend` must look; `due` is the tick count at which it reaches 0. */
  private fuel = 0
  private due = 0
  private limit = 0
  private deadline = 0
  private chunk = LONGEST_STRIDE
  private lastLook = 0
  private seen = 0
  private marker?: Marker

  constructor(private readonly sites: Sites) {
    this.mark(undefined)
  }

  /** Announces the step that is about to run. If this is true, the machine must yield first. */
  tick(site: number): boolean {
    this.site = site
    return (--this.fuel < 0 || this.marks[site] !== 0) && this.attend(site)
  }

  /** `tick`, but only if the debugger has no interest in the step. Gives whether it has ticked. */
  tickUnseen(site: number): boolean {
    if (this.fuel <= 0 || this.marks[site] !== 0) return false
    this.fuel--
    this.site = site
    return true
  }

  /** Steps announced so far, the one that is running or about to run included. */
  get ticks(): number {
    return this.due - this.fuel
  }

  /** How many further steps a compiled path may run without ticking. */
  get remaining(): number {
    return Math.max(0, this.limit - this.ticks)
  }

  /** Counts steps that a compiled path ran. It must come back to `tick` every millisecond or so. */
  advance(steps: number): void {
    this.setTicks(this.ticks + steps)
  }

  /** Makes the next tick yield. */
  interrupt(): void {
    this.limit = 0
    this.setTicks(this.ticks)
  }

  /** Reports an error that the program is about to handle; call it before unwinding any frame. */
  *caught(error: ProgramError): Waiting<void> {
    if (this.catching) yield { kind: 'caught', error }
  }

  // The rest is the debugger's side.

  /** Lets the machine run until `steps` steps are done, or for about `milliseconds`. */
  allow(steps: number, milliseconds: number): void {
    this.limit = steps
    this.lastLook = performance.now()
    this.deadline = this.lastLook + milliseconds
    this.refuel()
    pacedBy(this)
  }

  shortenStride(stride: number): void {
    this.stride = this.chunk = stride
    this.setTicks(this.ticks)
  }

  setTicks(ticks: number): void {
    this.due = ticks
    this.fuel = 0
  }

  /** Does work whose steps are no part of the run: none of them is counted, and no mark sees one. */
  aside<T>(work: () => T): T {
    const { site, ticks, catching, returnDepth } = this
    Object.assign(this, { isAside: true, catching: false, returnDepth: 0 })
    try {
      return work()
    } finally {
      Object.assign(this, { isAside: false, site, catching, returnDepth })
      this.setTicks(ticks)
    }
  }

  /** Takes back the latest tick, for a machine that will make it again. */
  untick(): void {
    if (this.marks[this.site] & COUNT) this.counts[this.site]--
    this.setTicks(this.ticks - 1)
  }

  mark(marker: Marker | undefined): void {
    this.marker = marker
    this.markAgain()
  }

  /** For a marker that has changed its mind. */
  markAgain(): void {
    this.seen = 0
    this.markNewSites()
  }

  private attend(site: number): boolean {
    if (site >= this.seen) this.markNewSites()
    const mark = this.isAside ? 0 : this.marks[site]
    if (mark & COUNT) this.counts[site]++
    if (this.fuel < 0) {
      if (this.ticks > this.limit || this.isTimeUp()) return true
      this.refuel()
    }
    return (mark & STOP) !== 0 || ((mark & TEST) !== 0 && this.test(site))
  }

  private isTimeUp(): boolean {
    const now = performance.now()
    this.chunk = now - this.lastLook > SLOW_MILLISECONDS ? 1 : Math.min(this.stride, this.chunk * 2)
    this.lastLook = now
    return now > this.deadline
  }

  private refuel(): void {
    const ticks = this.ticks
    this.fuel = Math.min(this.chunk, this.remaining)
    this.due = ticks + this.fuel
  }

  private markNewSites(): void {
    const size = this.sites.size
    if (size >= this.marks.length) {
      const marks = new Uint8Array(Math.ceil(size * 1.25) + 1024).fill(UNSEEN)
      const counts = new Float64Array(marks.length)
      marks.set(this.marks)
      counts.set(this.counts)
      this.marks = marks
      this.counts = counts
    }
    this.marks.fill(0, this.seen, size)
    this.marker?.(this.marks.subarray(0, size), this.seen)
    this.seen = size
    this.marksVersion++
  }
}
