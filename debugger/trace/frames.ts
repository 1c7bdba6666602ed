import { applyPatches, enablePatches, type Patch } from 'immer'
import * as v from 'valibot'
import { deflate } from '../protocol/encoding'
import type { Picture } from '../protocol/picture'
import { lastAtOrBefore } from '../sorted'
import { orDamaged, unpack } from './file'
import { BLOCK_FRAMES, type Trace } from './format'
import { patchesBetween } from './patches'
import { PictureSchema } from './picture-schema'

enablePatches()

/** `patches[i]` leads from the block's frame i to the next; `steps` has every frame's step. */
interface Block {
  keyframe: Picture
  patches: Patch[][]
  steps: number[]
}

/** Packs frames into blocks as they come. */
export class FrameWriter {
  readonly blocks: Uint8Array[] = []
  readonly blockSteps: number[] = []
  count = 0
  bytes = 0
  last?: Picture
  private block?: Block

  add(frame: Picture): void {
    if (this.block) {
      this.block.patches.push(patchesBetween(this.last, frame))
      this.block.steps.push(frame.step)
    } else {
      this.block = { keyframe: frame, patches: [], steps: [frame.step] }
      this.blockSteps.push(frame.step)
    }
    this.last = frame
    if (++this.count % BLOCK_FRAMES === 0) this.flush()
  }

  flush(): void {
    if (!this.block) return
    const packed = deflate(JSON.stringify(this.block))
    this.blocks.push(packed)
    this.bytes += packed.length
    this.block = undefined
  }
}

/** The frames of a recording, by number. A damaged one throws a `TraceError`. */
export class Frames {
  readonly count: number
  /** The open block, and those of its frames that have been built. */
  private open?: { number: number; block: Block; built: Picture[] }

  constructor(private readonly trace: Trace) {
    this.count = trace.header.frameCount
  }

  at(index: number): Picture {
    return orDamaged(() => {
      const { block, built } = this.opened(Math.floor(index / BLOCK_FRAMES))
      const wanted = index % BLOCK_FRAMES
      let known = wanted
      while (!built[known]) known--
      built[wanted] = applyPatches(built[known], block.patches.slice(known, wanted).flat())
      return v.parse(PictureSchema, built[wanted])
    })
  }

  /** The last frame at or before a step, or else the first. */
  indexOf(step: number): number {
    const number = Math.max(0, lastAtOrBefore(this.trace.header.blockSteps, step, Number))
    const within = orDamaged(() => lastAtOrBefore(this.opened(number).block.steps, step, Number))
    return Math.min(this.count - 1, number * BLOCK_FRAMES + Math.max(0, within))
  }

  private opened(number: number): NonNullable<Frames['open']> {
    if (this.open?.number === number) return this.open
    const block = JSON.parse(unpack(this.trace.blocks[number])) as Block
    return (this.open = { number, block, built: [v.parse(PictureSchema, block.keyframe)] })
  }
}
