// What a note asks, with the right answer as the recording has it.
import { orMistake } from '../inspect/expression/template'
import { wholeText } from '../inspect/whole-text'
import { Transcript } from '../journal/transcript'
import type { EventOf } from '../protocol/events'
import { expressionFor } from '../protocol/names'
import { RETURN_VALUE, type Location } from '../protocol/picture'
import type { Trace } from '../trace/format'
import { Frames } from '../trace/frames'
import type { Note } from './lesson'
import type { Question } from './question'

export const USUAL_ROWS = 8
export const MOST_ROWS = 100

/** `text` is missing where the column has no value, and then nothing is asked. */
export interface TableCell {
  text?: string
  isBlank: boolean
}

/** `step` is the one that shows the answer. */
export type AnswerKey =
  | { kind: 'value' | 'returns'; subject: string; text: string; step: number }
  | { kind: 'output'; text: string; step: number }
  /** Without a `line`, the program ends first. */
  | { kind: 'line'; source: number; line?: number; step: number }
  | Extract<Question, { kind: 'choice' }>
  | {
      kind: 'table'
      /** What the rows' labels count. */
      heading: 'Visit' | 'Line'
      columns: string[]
      rows: { label: string; cells: TableCell[] }[]
    }

/** Why a question has no answer. With a `wish`, an engine can work one out, for `Note.answer`. */
export interface Unanswerable {
  error: string
  wish?: { step: number; point?: string; expression: string; isWhole: true }
}

export interface Recorded {
  frames: Frames
  transcript: Transcript
  /** Whether the last frame is the program's end. */
  hasEnd: boolean
}

export function recordedOf(trace: Trace): Recorded {
  const { transcript, ending } = trace.header
  const hasEnd = ending.kind === 'finished' || ending.kind === 'failed'
  return { frames: new Frames(trace), transcript: Transcript.of(transcript), hasEnd }
}

/** undefined for a note that asks nothing. */
export function answerKeyOf(recorded: Recorded, note: Note): AnswerKey | Unanswerable | undefined {
  const { frames } = recorded
  const { predict, ask, answer } = note
  const index = frames.indexOf(note.step)
  if (predict) return valueKey(recorded, index, predict, answer)
  if (!ask) return undefined
  switch (ask.kind) {
    case 'returns':
      return returnKey(frames, index, answer)
    case 'line':
      return lineKey(recorded, index)
    case 'output':
      return outputKey(recorded, index)
    case 'table':
      return tableKey(frames, index, ask)
    case 'choice':
      if (ask.choices.length < 2) return { error: 'it needs at least two choices' }
      return ask.choices.some(({ isRight }) => isRight) ? ask : { error: 'no choice is right' }
  }
}

const CUT_SHORT = { error: 'the recording ends before this step is over' }

/** The frame in which the step at `index` is over, calls and all. */
function indexAfter({ frames, hasEnd }: Recorded, index: number): number | undefined {
  const { depth } = frames.placeAt(index)
  for (let at = index + 1; at < frames.count; at++) if (frames.placeAt(at).depth <= depth) return at
  return hasEnd ? frames.count - 1 : undefined
}

function textAt(
  frames: Frames,
  index: number,
  expression: string,
): { text: string } | Unanswerable {
  return orMistake<{ text: string } | Unanswerable>(
    () => ({ text: wholeText(frames.evaluate(index, expression)) }),
    (error) => ({ error }),
  )
}

function valueKey(
  recorded: Recorded,
  index: number,
  expression: string,
  answer: string | undefined,
): AnswerKey | Unanswerable {
  const after = indexAfter(recorded, index)
  if (after === undefined) return CUT_SHORT
  const { step } = recorded.frames.placeAt(after)
  const found = textAt(recorded.frames, after, expression)
  if ('text' in found) return { kind: 'value', subject: expression, text: found.text, step }
  if (answer === undefined) return { ...found, wish: { step, expression, isWhole: true } }
  return { kind: 'value', subject: expression, text: answer, step }
}

function returnKey(
  frames: Frames,
  index: number,
  answer: string | undefined,
): AnswerKey | Unanswerable {
  if (!frames.hasData) return { error: 'a recording of format 1 does not keep what calls return' }
  const events = index + 1 < frames.count ? frames.lastAt(index + 1)?.events : undefined
  const first = events?.find((it) => it.kind === 'call' || it.kind === 'return')
  if (!first && frames.placeAt(index).depth <= 1) {
    return { error: 'this step makes no call, and is in none' }
  }
  // A frame that is no call, such as a loop's, may lie on top.
  const open = first ? [first.id] : frames.at(index).frames.map(({ id }) => id)
  for (let at = index + 1; at < frames.count; at++) {
    const returned = frames
      .lastAt(at)
      ?.events.find((it): it is EventOf<'return'> => it.kind === 'return' && open.includes(it.id))
    if (!returned) continue
    const { call, value, id } = returned
    if (!value) return { error: `${call} returns no value` }
    const { step } = frames.placeAt(at)
    // An event holds only a preview.
    const text = value.text.includes('…') ? answer : value.text
    if (text !== undefined) return { kind: 'returns', subject: call, text, step }
    const wish = {
      step: step - 1,
      point: `returned ${id}`,
      expression: expressionFor([RETURN_VALUE]),
      isWhole: true,
    } as const
    return { error: `only the start of what ${call} returns is recorded`, wish }
  }
  return { error: 'the return of this call is not recorded' }
}

function isSamePlace(a: Location | undefined, b: Location | undefined): boolean {
  return a?.source === b?.source && a?.from === b?.from && a?.to === b?.to
}

/** The next other line of the same file, or this one if a loop comes round to this step first. */
function lineKey({ frames, hasEnd }: Recorded, index: number): AnswerKey | Unanswerable {
  const here = frames.placeAt(index).location
  if (!here) return { error: 'the program has ended here' }
  const { source } = here
  for (let at = index + 1; at < frames.count; at++) {
    const { location, step, coarse } = frames.placeAt(at)
    // The small steps of one statement are no new round.
    if (!coarse && isSamePlace(location, frames.placeAt(at - 1).location)) continue
    // The last frame of a run that failed stands at the error, which is no further step.
    if (location?.source !== source || (hasEnd && at === frames.count - 1)) continue
    if (location.line !== here.line || isSamePlace(location, here)) {
      return { kind: 'line', source, line: location.line, step }
    }
  }
  if (!hasEnd) return { error: 'the recording ends before another line runs' }
  return { kind: 'line', source, step: frames.placeAt(frames.count - 1).step }
}

function outputKey(recorded: Recorded, index: number): AnswerKey | Unanswerable {
  const { frames, transcript } = recorded
  const after = indexAfter(recorded, index)
  if (after === undefined) return CUT_SHORT
  const { step, output } = frames.placeAt(after)
  const chunks = transcript.read(frames.placeAt(index).output, output)
  const bytes = Uint8Array.from(
    chunks.flatMap((it) => (it.channel === 'echo' ? [] : [...it.bytes])),
  )
  return { kind: 'output', text: decoded(bytes), step }
}

/** Bytes that are no UTF-8 become a character each, so that `\xff` can be typed for one. */
function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  }
}

/** Each row has the values as its step is about to run, so the first is what the screen shows. */
function tableKey(
  frames: Frames,
  index: number,
  {
    columns,
    blank = columns,
    rows: wanted = USUAL_ROWS,
    every,
  }: Extract<Question, { kind: 'table' }>,
): AnswerKey | Unanswerable {
  if (columns.length === 0) return { error: 'it needs a column' }
  const here = frames.placeAt(index).location
  const rows: { label: string; cells: TableCell[] }[] = []
  const mistakes = new Map<number, string>()
  for (let at = index; at < frames.count && rows.length < Math.min(wanted, MOST_ROWS); at++) {
    const { location } = frames.placeAt(at)
    if (every !== 'step' && !isSamePlace(location, here)) continue
    const cells = columns.map((column, x): TableCell => {
      const found = textAt(frames, at, column)
      if ('text' in found) return { ...found, isBlank: rows.length > 0 && blank.includes(column) }
      mistakes.set(x, found.error)
      return { isBlank: false }
    })
    rows.push({
      label: String(every === 'step' ? (location?.line ?? 'end') : rows.length + 1),
      cells,
    })
  }
  for (const [x, mistake] of mistakes) {
    const isEmpty = rows.every(({ cells }) => cells[x].text === undefined)
    if (isEmpty) return { error: `${columns[x]} has a value in no row: ${mistake}` }
  }
  if (rows.length < 2) return { error: 'it needs a second row, and this step is not run again' }
  const key: AnswerKey = {
    kind: 'table',
    heading: every === 'step' ? 'Line' : 'Visit',
    columns,
    rows,
  }
  return blanksOf(rows).length > 0 ? key : { error: 'it has no cell to fill in' }
}

/** The cells to fill in, row by row. */
export function blanksOf(rows: { cells: TableCell[] }[]): TableCell[] {
  return rows.flatMap(({ cells }) => cells.filter(({ isBlank }) => isBlank))
}
