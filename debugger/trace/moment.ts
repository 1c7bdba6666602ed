import type { Frame } from '../../engines/core/contract'
import type { View } from '../../engines/core/views'
import type { Viewport } from '../inspect/capture'
import type { StepInfo } from '../protocol/events'
import type { Picture } from '../protocol/picture'

export type Place = Pick<Picture, 'step' | 'location' | 'depth' | 'coarse' | 'output'>

/** One frame of a recording, to be looked at like a machine. It holds until another is asked for. */
export interface Moment {
  place: Place
  /** Frame 0 is the innermost. */
  frame: (index: number) => Frame
  views(): View[]
  /** Without watches. */
  picture(viewport: Viewport): Picture
}

/** Reads the blocks of one format. Any method may throw if they are damaged. */
export interface BlockReader {
  /** The last frame at or before a step, or else the first. */
  indexOf(step: number): number
  placeAt(index: number): Place
  lastAt(index: number): StepInfo | undefined
  momentAt(index: number): Moment
}
