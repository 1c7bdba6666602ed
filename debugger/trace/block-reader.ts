import * as v from 'valibot'
import { described } from '../events/described'
import { lastAtOrBefore } from '../history/sorted'
import { captureScopes, captureView, excerptOf, type Viewport } from '../inspect/capture'
import type { View } from '../../engines/core/views'
import type { StepInfo } from '../protocol/events'
import type { FrameInfo, Picture } from '../protocol/picture'
import type { Block, Heading } from './blocks'
import { EchoReader } from './echoes'
import { unpack } from './file'
import type { Trace } from './format'
import type { BlockReader, Moment, Place } from './moment'
import { HeadingSchema, PlaceSchema } from './picture-schema'
import { NodeReader, type Node } from './state/nodes'
import { StateReader, type RecordedFrame } from './state/state-reader'

interface OpenBlock {
  number: number
  keyframe: Map<string, Node>
  changes: Block['changes']
  steps: number[]
  headings: EchoReader
  /** The state at the block's frame `at`. */
  state?: { nodes: NodeReader; at: number }
}

/** Reads the blocks of format 2. */
export class StateBlocks implements BlockReader {
  /** The latest two, since a step is often compared with the one before. */
  private open: OpenBlock[] = []
  private latest?: { index: number; heading: Heading }

  constructor(private readonly trace: Trace) {}

  indexOf(step: number): number {
    const { blockSteps, blockStarts = [] } = this.trace.header
    const number = Math.max(0, lastAtOrBefore(blockSteps, step, Number))
    const within = lastAtOrBefore(this.opened(number).steps, step, Number)
    return blockStarts[number] + Math.max(0, within)
  }

  placeAt(index: number): Place {
    const [block, at] = this.locate(index)
    return {
      step: block.steps[at],
      ...v.parse(PlaceSchema, block.headings.at(at, PlaceSchema.entries)),
    }
  }

  lastAt(index: number): StepInfo | undefined {
    return this.headingAt(index).last
  }

  momentAt(index: number): Moment {
    const [block, at] = this.locate(index)
    if (!block.state || block.state.at > at)
      block.state = { nodes: new NodeReader(block.keyframe), at: 0 }
    const { state } = block
    while (state.at < at) state.nodes.apply(block.changes[++state.at])
    const reader = new StateReader(state.nodes)
    const { views: outlines, last, ...heading } = this.headingAt(index)
    const { depth, location } = heading
    const place = { ...heading, step: block.steps[at] }
    const frame = (index: number): RecordedFrame => reader.frame(Math.max(1, depth - index))
    const views = (): View[] => outlines.map((outline, index) => reader.view(outline, index))

    const picture = (viewport: Viewport): Picture => {
      const first = Math.min(viewport.firstFrame, depth - 1)
      const frames: FrameInfo[] = []
      for (let index = first; index < Math.min(depth, first + viewport.frameCount); index++) {
        const recorded = frame(index)
        const { id, began, name, detail } = recorded
        const scopes = captureScopes(recorded, viewport.scopesOf(index), viewport)
        const at = index === 0 ? location : recorded.location
        frames.push({ index, id, began, name, detail, location: at, scopes })
      }
      const source = location && this.trace.header.sources[location.source]?.text
      const bare: Picture = {
        ...heading,
        step: place.step,
        text: location && excerptOf(source ?? '', location),
        frames,
        views: views().map((view) => captureView(view, viewport)),
        watches: [],
        hits: [],
      }
      return last ? described(bare, { last, earlier: [], watches: [] }) : bare
    }
    return { place, frame, views, picture }
  }

  private headingAt(index: number): Heading {
    if (this.latest?.index === index) return this.latest.heading
    const [block, at] = this.locate(index)
    const heading = v.parse(HeadingSchema, block.headings.at(at))
    this.latest = { index, heading }
    return heading
  }

  private locate(index: number): [OpenBlock, number] {
    const { blockStarts = [] } = this.trace.header
    const number = lastAtOrBefore(blockStarts, index, Number)
    return [this.opened(number), index - blockStarts[number]]
  }

  private opened(number: number): OpenBlock {
    const known = this.open.find((it) => it.number === number)
    if (known) return known
    const { keyframe, strides, changes, headings } = JSON.parse(
      unpack(this.trace.blocks[number]),
    ) as Block
    const isText = (entry: unknown): boolean => typeof entry === 'string'
    const isSound =
      keyframe.every(([, node]) => Array.isArray(node) && node.every(isText)) &&
      changes.every((frame) =>
        frame.every((it) => it.every((part, at) => at < 3 || isText(part))),
      ) &&
      strides.every((it) => Number.isSafeInteger(it) && it >= 0)
    if (!isSound) throw new TypeError('a block holds what it may not')
    let step = this.trace.header.blockSteps[number]
    const steps = strides.map((stride) => (step += stride))
    const block = {
      number,
      keyframe: new Map(keyframe),
      changes,
      steps,
      headings: new EchoReader(headings),
    }
    this.open = [block, ...this.open.slice(0, 1)]
    return block
  }
}
