import type { Position } from '../../history/position'
import type { OpenFrame, Scanner } from './call'

/** The playhead and its open calls. The outermost has depth 1. */
export interface Outlook extends Position {
  depth: number
  frameAt: (depth: number) => OpenFrame
}

/** Where a call tree gets its calls: a live run, or a recording. */
export interface CallSource {
  /** See `Timeline`. */
  readonly frontier: number
  readonly complete: boolean
  readonly scanner: Scanner
  /** Gives undefined if the run is on the move. */
  inspect<T>(look: (outlook: Outlook) => T): Promise<T | undefined>
  /** Frees what it holds for its scans. */
  release?(): void
}
