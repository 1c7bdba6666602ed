// The frames of format 1: pictures of what was on show, as keyframes and immer patches.
import { applyPatches, enablePatches, type Patch } from 'immer'
import * as v from 'valibot'
import { lastAtOrBefore } from '../../history/sorted'
import { Transcript } from '../../journal/transcript'
import type { Picture } from '../../protocol/picture'
import { unpack } from '../file'
import { FORMAT_1_BLOCK_FRAMES as BLOCK_FRAMES, type Trace } from '../format'
import type { BlockReader, Moment, Place } from '../moment'
import { PictureSchema } from '../picture-schema'
import { withInferredChanges } from './inferred'
import { frameIn, viewsIn } from './revival'
import { pictureOf, type StoredFrame } from './stored-frame'

enablePatches()

interface Block {
  keyframe: StoredFrame
  /** Of every frame. */
  steps: number[]
  paths: Patch['path'][]
  /** An operation, an index into `paths`, and a value. */
  patches: [Patch['op'], number, unknown][]
  /** For each frame after the first, the indexes of the patches that lead to it. */
  frames: number[][]
}

export class PictureBlocks implements BlockReader {
  /** The open block, and those of its frames that have been built. */
  private open?: { number: number; block: Block; built: StoredFrame[] }
  private readonly transcript: Transcript

  constructor(private readonly trace: Trace) {
    this.transcript = Transcript.of(trace.header.transcript)
  }

  indexOf(step: number): number {
    const number = Math.max(0, lastAtOrBefore(this.trace.header.blockSteps, step, Number))
    const within = lastAtOrBefore(this.opened(number).block.steps, step, Number)
    return number * BLOCK_FRAMES + Math.max(0, within)
  }

  placeAt(index: number): Place {
    return this.storedAt(index)
  }

  lastAt(): undefined {
    return undefined
  }

  momentAt(index: number): Moment {
    const stored = this.storedAt(index)
    const isTold = this.trace.header.described || index === 0
    return {
      place: stored,
      frame: (index) => frameIn(stored, index),
      views: () => viewsIn(stored),
      picture: () =>
        isTold ? stored : withInferredChanges(stored, this.storedAt(index - 1), this.transcript),
    }
  }

  private storedAt(index: number): Picture {
    const { block, built } = this.opened(Math.floor(index / BLOCK_FRAMES))
    const wanted = index % BLOCK_FRAMES
    let known = wanted
    while (known > 0 && !built[known]) known--
    const patches = block.frames
      .slice(known, wanted)
      .flat()
      .map((index) => block.patches[index])
      .map(([op, path, value]) => ({ op, path: block.paths[path], value }))
    built[wanted] = applyPatches(built[known], patches)
    const picture = pictureOf(built[wanted], block.steps[wanted], this.trace.header.sources)
    return v.parse(PictureSchema, picture)
  }

  private opened(number: number): NonNullable<PictureBlocks['open']> {
    if (this.open?.number === number) return this.open
    const block = JSON.parse(unpack(this.trace.blocks[number])) as Block
    return (this.open = { number, block, built: [block.keyframe] })
  }
}
