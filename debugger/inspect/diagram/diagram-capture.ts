import type { Frame } from '../../../engines/core/contract'
import { clip } from '../../../engines/kit/scopes/inspect'
import { accessesOf, type Box, type Diagram, type Slot } from '../../protocol/diagram'
import type { StepInfo } from '../../protocol/events'
import { callText } from '../inspector'
import { RETURN_VALUE } from '../../protocol/picture'
import { shownFrames } from './frames'
import { Indexing } from './indexing'
import { ObjectWalk } from './object-walk'

const MOST_FOLDED = 100
const TITLE_LENGTH = 16

/** A run where it stands, live or recorded. */
interface Subject {
  step: number
  depth: number
  /** Frame 0 is the innermost. */
  frame: (index: number) => Frame
  /** The one that it stands in. */
  source: { text: string }
}

/** Takes the diagrams of one run. It remembers just enough to keep each like the one before. */
export class DiagramCapture {
  private readonly indexing = new Indexing()
  private starts = new Map<string, number>()

  /** `last` is the step that led here, if that is known. */
  take({ step, depth, frame: frameAt, source }: Subject, last: StepInfo | undefined): Diagram {
    const { indexing } = this
    indexing.read(source)
    if (last) indexing.learn(last)
    const shown = shownFrames(depth, frameAt)
    const indexes = indexing.marks(shown.map(({ frame }) => frame).reverse(), step)
    const walk = new ObjectWalk({ accesses: accessesOf(last), indexes, starts: this.starts })
    const frames = shown.map(({ frame, height, variables, folded, callsBefore }): Box => {
      const key = `frame ${frame.id ?? height}`
      // Last, so that the other variables keep their rows.
      const ordered = [...variables.filter((it) => !isResult(it)), ...variables.filter(isResult)]
      const window = walk.variables(key, ordered)
      for (const slot of window.slots.filter(isResult)) slot.isResult = true
      return {
        key,
        kind: 'frame',
        title: height === 1 ? 'Globals' : titleOf(frame),
        height,
        ...window,
        folded: folded.slice(0, MOST_FOLDED),
        callsBefore,
      }
    })
    const diagram = { frames, ...walk.finish() }
    this.starts = new Map([...frames, ...diagram.objects].map(({ key, start }) => [key, start]))
    return diagram
  }
}

function isResult({ name, binding }: Pick<Slot, 'name' | 'binding'>): boolean {
  return name === RETURN_VALUE && binding === undefined
}

/** Long arguments are left to the frame's own rows. */
function titleOf(frame: Frame): string {
  const call = callText(frame)
  return call.length <= TITLE_LENGTH ? call : clip(frame.name, 2 * TITLE_LENGTH)
}
