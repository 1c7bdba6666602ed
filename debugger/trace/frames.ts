import type { Value } from '../../engines/core/contract'
import { ProgramError } from '../../engines/core/errors'
import { NO_INTEREST, viewportOf, type Viewport } from '../inspect/capture'
import { DiagramCapture } from '../inspect/diagram/diagram-capture'
import { evaluate, valueOf, type OnChild } from '../inspect/expression/evaluate'
import { parseExpression, type Expression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { lookup } from '../inspect/inspector'
import { viewVariables } from '../inspect/view-variables'
import type { Diagram } from '../protocol/diagram'
import type { StepInfo } from '../protocol/events'
import type { Picture } from '../protocol/picture'
import { StateBlocks } from './block-reader'
import { orDamaged } from './file'
import type { Trace } from './format'
import { PictureBlocks } from './format-1/blocks'
import type { BlockReader, Moment, Place } from './moment'
import { notRecorded } from './state/state-reader'

const PLAIN = viewportOf(NO_INTEREST)

/** The frames of a recording, by number. A damaged one throws a `TraceError`. */
export class Frames {
  readonly count: number
  /** Whether it has every object, with identities and events. Format 1 has only what was on show. */
  readonly hasData: boolean
  private readonly blocks: BlockReader
  private readonly diagrams = new DiagramCapture()

  constructor(private readonly trace: Trace) {
    this.count = trace.header.frameCount
    this.hasData = trace.version > 1
    this.blocks = this.hasData ? new StateBlocks(trace) : new PictureBlocks(trace)
  }

  /** The last frame at or before a step, or else the first. */
  indexOf(step: number): number {
    return Math.min(
      this.count - 1,
      orDamaged(() => this.blocks.indexOf(step)),
    )
  }

  /** Quick, since it needs no state. */
  placeAt(index: number): Place {
    return orDamaged(() => this.blocks.placeAt(index))
  }

  /** What the step that led here did. */
  lastAt(index: number): StepInfo | undefined {
    return orDamaged(() => this.blocks.lastAt(index))
  }

  /** Without watches. */
  at(index: number, viewport: Viewport = PLAIN): Picture {
    return this.look(index, (moment) => moment.picture(viewport))
  }

  /** `see` must take all that it needs. It may throw a `ProgramError`. */
  look<T>(index: number, see: (moment: Moment) => T): T {
    return orDamaged(() => see(this.blocks.momentAt(index)))
  }

  /** In the common syntax. The value holds until another frame is read. Throws a `ProgramError`. */
  evaluate(index: number, expression: string, frame = 0, onChild?: OnChild): Value {
    const parsed = parseCommon(expression)
    return this.look(index, (moment) => {
      const names = (name: string): Value | undefined => {
        const own = lookup(moment.frame(frame), name)
        if (own) return own.value
        if (name === 'step') return valueOf(moment.place.step)
        const offered = moment.views().flatMap(viewVariables)
        return offered.find((it) => it.name === name)?.value
      }
      const value = evaluate(parsed, names, onChild)
      return value.type === 'cell' && Number.isNaN(value.primitive)
        ? notRecorded('that cell')
        : value
    })
  }

  diagramAt(index: number): Diagram | undefined {
    if (!this.hasData) return undefined
    const { sources } = this.trace.header
    return this.look(index, ({ place: { step, depth, location }, frame }) => {
      const source = sources[location?.source ?? 0] ?? { text: '' }
      return this.diagrams.take({ step, depth, frame, source }, this.blocks.lastAt(index))
    })
  }
}

export function parseCommon(text: string): Expression {
  return orMistake(
    () => parseExpression(text),
    (mistake) => {
      throw new ProgramError(
        `without its engine, a recording takes only the common syntax: ${mistake}`,
      )
    },
  )
}
