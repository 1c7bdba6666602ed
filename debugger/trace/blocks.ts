// The frames of format 2. A block is a keyframe of the state, and what each frame after it changes.
import type { Stride } from '../../engines/core/contract'
import { captureHeading } from '../inspect/capture'
import { deflate } from '../protocol/encoding'
import type { StepInfo } from '../protocol/events'
import type { PictureHeading } from '../protocol/picture'
import type { Run } from '../run/run'
import { EchoWriter, type Echo } from './echoes'
import type { Omission } from './limits'
import type { Change, Node } from './state/nodes'
import { StateWriter } from './state/state-writer'
import type { ViewOutline } from './state/view-writer'

/** What a frame holds beside the state. */
export interface Heading extends PictureHeading {
  last?: StepInfo
  views: ViewOutline[]
}

export interface Block {
  keyframe: [string, Node][]
  /** For each frame: how many steps it lies after the one before, its changes and its heading. */
  strides: number[]
  changes: Change[][]
  headings: Echo[]
}

/** A seek reads a whole block, so one ends here; but not before its changes outweigh its keyframe. */
const BLOCK_FRAMES = 512
const BLOCK_COST = 100_000
const KEYFRAME_WORTH = 2
const FRAME_COST = 30

/** Packs frames into blocks as they come. It must hear the run's writes, through `state`. */
export class BlockWriter {
  readonly blocks: Uint8Array[] = []
  /** Of each block's keyframe: its step, and its number among all frames. */
  readonly blockSteps: number[] = []
  readonly blockStarts: number[] = []
  /** The first step at which each limit cut something. */
  readonly omitted = new Map<Omission, number>()
  count = 0
  bytes = 0
  /** Of the latest frame. */
  last?: Heading
  step = 0
  state: StateWriter
  private edits: number
  private block?: Omit<Block, 'keyframe'> & { keyframe: string; echoes: EchoWriter }

  constructor(
    private readonly run: Run,
    private readonly stride: Stride,
  ) {
    this.state = this.newState()
    this.edits = run.host.offsets.edits
  }

  /** Takes a frame where the run stands. `last` is the step that led there. */
  add(last: StepInfo | undefined): Heading {
    const { run } = this
    // A value that the user has set is not reported, so all is read anew.
    if (run.host.offsets.edits !== this.edits) {
      this.flush()
      this.state = this.newState()
      this.edits = run.host.offsets.edits
    } else if (this.isFull()) this.flush()
    const views = this.state.write(last)
    const heading = Object.assign(captureHeading(run, this.stride), { views, last })
    const stride = this.block ? run.step - this.step : 0
    const block = (this.block ??= this.newBlock())
    block.strides.push(stride)
    block.changes.push(this.state.nodes.takeChanges())
    block.headings.push(block.echoes.add(heading, heading.location?.from ?? -1))
    this.last = heading
    this.step = run.step
    this.count++
    return heading
  }

  flush(): void {
    if (!this.block) return
    const { keyframe, strides, changes, headings } = this.block
    const rest = JSON.stringify({ strides, changes, headings })
    const packed = deflate(`{"keyframe":${keyframe},${rest.slice(1)}`)
    this.blocks.push(packed)
    this.bytes += packed.length
    this.block = undefined
  }

  private isFull(): boolean {
    if (!this.block) return false
    const { keyframe, strides } = this.block
    const { cost } = this.state.nodes
    const isLong = strides.length >= BLOCK_FRAMES || cost >= BLOCK_COST
    return isLong && cost + FRAME_COST * strides.length >= KEYFRAME_WORTH * keyframe.length
  }

  /** The nodes go on changing, so the keyframe is written out at once. */
  private newBlock(): NonNullable<BlockWriter['block']> {
    this.blockSteps.push(this.run.step)
    this.blockStarts.push(this.count)
    const keyframe = JSON.stringify(this.state.keyframe())
    return { keyframe, strides: [], changes: [], headings: [], echoes: new EchoWriter() }
  }

  private newState(): StateWriter {
    return new StateWriter(this.run, (kind) => {
      if (!this.omitted.has(kind)) this.omitted.set(kind, this.run.step)
    })
  }
}
