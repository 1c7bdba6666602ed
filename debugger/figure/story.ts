// What a figure tells: a program, and some moments of its run.
import type { Highlighting } from '../../engines/core/contract'
import { formatCount } from '../../engines/core/limits'
import { NO_INTEREST, viewportOf, type Viewport } from '../inspect/capture'
import { Transcript, type TranscriptChunk } from '../journal/transcript'
import type { Lesson, Note } from '../lesson/lesson'
import type { Diagram } from '../protocol/diagram'
import type { Picture } from '../protocol/picture'
import type { Trace, TraceHeader } from '../trace/format'
import { Frames } from '../trace/frames'
import { reviveHighlighting } from '../trace/highlighting'
import { safeRules } from '../trace/safe-highlighting'
import { MOST_FRAMES } from './limits'

/** The picture of the data learns from so many earlier frames which variables index a list. */
export const LEAD_IN = 30
/** Enough for the rows of output that a figure shows. */
const OUTPUT_BYTES = 2048
/** The same for the rows of a wrapped tape. */
const TAPE_REACH = 256
const VIEWPORT: Viewport = {
  ...viewportOf(NO_INTEREST),
  tapeWindow: (head) => ({ first: head - TAPE_REACH, last: head + TAPE_REACH }),
}

export interface Moment {
  picture: Picture
  note?: Note
  /** The end of the output so far, in two parts: the second is what the last step printed. */
  output: [TranscriptChunk[], TranscriptChunk[]]
  /** Set where the recording ends. */
  ending?: TraceHeader['ending']
}

export interface Story extends Pick<Lesson, 'cellNames' | 'tapeWidth'> {
  language: string
  highlighting: Highlighting
  sources: TraceHeader['sources']
  moments: Moment[]
}

/** Backwards if `from` is the greater. With `every`, only each so many frames, and the last. */
export interface StepRange {
  from: number
  to: number
  every?: number
}

/** The steps that were asked for cannot be drawn; the message is for the user. */
export class StepRangeError extends Error {}

/** A step that has no frame of its own gets the one before it. */
export function storyOf(trace: Trace, range: StepRange): Story {
  const { header, lesson } = trace
  for (const step of [range.from, range.to]) {
    if (step >= header.from && step <= header.to) continue
    const held = `${formatCount(header.from)} to ${formatCount(header.to)}`
    throw new StepRangeError(`there is no step ${formatCount(step)}; the steps go from ${held}`)
  }
  const frames = new Frames(trace)
  const transcript = Transcript.of(header.transcript)
  const indexes = indexesOf(frames.indexOf(range.from), frames.indexOf(range.to), range.every)
  // Frames are cheapest to read in their own order.
  const isBackwards = range.from > range.to
  if (isBackwards) indexes.reverse()
  for (let at = Math.max(0, indexes[0] - LEAD_IN); at < indexes[0]; at++) frames.diagramAt(at)
  const moments = indexes.map((index): Moment => {
    const before = index > 0 ? frames.placeAt(index - 1).output : undefined
    const picture = frames.at(index, VIEWPORT)
    return {
      picture: { ...picture, diagram: frames.diagramAt(index) ?? diagramOfScopes(picture) },
      note: lesson.notes.find(({ step }) => step === picture.step),
      output: outputOf(transcript, before ?? picture.output, picture.output),
      ending: index === frames.count - 1 ? header.ending : undefined,
    }
  })
  const { name, highlighting } = safeRules(header).language
  return {
    language: name,
    highlighting: reviveHighlighting(highlighting),
    sources: header.sources,
    cellNames: lesson.cellNames,
    tapeWidth: lesson.tapeWidth,
    moments: isBackwards ? moments.reverse() : moments,
  }
}

function indexesOf(first: number, last: number, every = 1): number[] {
  const distance = Math.abs(last - first)
  const length = Math.ceil(distance / every) + 1
  if (length > MOST_FRAMES) {
    const enough = formatCount(Math.ceil(distance / (MOST_FRAMES - 1)))
    throw new StepRangeError(
      `an animation holds ${MOST_FRAMES} frames, and this one would have ${formatCount(length)}; choose fewer steps, or show one in every ${enough}`,
    )
  }
  const direction = Math.sign(last - first)
  return Array.from({ length }, (_, at) => first + direction * Math.min(distance, at * every))
}

function outputOf(transcript: Transcript, before: number, now: number): Moment['output'] {
  const start = Math.max(0, now - OUTPUT_BYTES)
  const middle = Math.max(start, before)
  return [transcript.read(start, middle), transcript.read(middle, now)]
}

/** In place of a picture of the data, which the first format lacks: the variables that are in scope. */
export function diagramOfScopes({ frames }: Picture): Diagram | undefined {
  const { name: title = '', scopes = [] } = frames.find((it) => it.scopes) ?? {}
  const variables = scopes.flatMap((it) => (it.folded ? [] : it.variables))
  const slots = variables
    .filter(({ shadowed }) => !shadowed)
    .map(({ name, text, changed }) => ({ name, text, isResult: changed }))
  const frame = { key: 'frame', kind: 'frame' as const, title, slots, start: 0, size: slots.length }
  return scopes.length > 0 ? { frames: [frame], objects: [] } : undefined
}
