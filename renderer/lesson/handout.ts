// What a handout shows of the program and of one step.
import { dataSvg } from '../../debugger/figure/data'
import { legibleOutput } from '../../debugger/lesson/marking'
import type { Picture, Range, TapePicture } from '../../debugger/protocol/picture'
import { columnsOf } from '../../debugger/trace/table'
import { Source } from '../../engines/core/source'
import type { Recording } from '../state/recording.svelte'

/** A program up to this size is printed once, and each step then needs only its own lines. */
const LISTED = { lines: 70, characters: 4000 }
const LINES_AROUND = 5
const MARKED_LINES = 3
const LINE_REACH = 240
const CALLS = 8
const CELLS = 16
const VALUES = 32
const OUTPUT_LINES = 6

export interface PrintedLine {
  number: number
  before: string
  marked: string
  after: string
}

export interface PrintedStep {
  lines: PrintedLine[]
  /** The line of generated code that runs next. */
  generated?: PrintedLine[]
  /** Innermost first, and how many more there are. */
  calls: { call: string; line?: number }[]
  moreCalls: number
  /** The picture of the data, as SVG. */
  data?: string
  cells: { index: number; name?: string; value: number; isHead: boolean }[]
  grid?: PrintedLine[]
  /** What no picture shows. */
  values: [string, string][]
  output: string
}

/** undefined for a program that is too long. */
export function listingOf({ main }: Recording): PrintedLine[] | undefined {
  const lines = main.text.trimEnd().split('\n')
  if (lines.length > LISTED.lines || main.text.length > LISTED.characters) return undefined
  return lines.map((before, index) => ({ number: index + 1, before, marked: '', after: '' }))
}

export function printedStep(recording: Recording, step: number): PrintedStep {
  const { frames, transcript } = recording.player
  const index = frames.indexOf(step)
  const picture = frames.at(index)
  const { location, views, depth } = picture
  const diagram = frames.diagramAt(index)
  const hasData = views[0]?.kind !== 'tape' && diagram?.frames.some(({ slots }) => slots.length > 0)
  const tape = views.find((view) => view.kind === 'tape')
  const code = recording.debug.info.generated
  const isListed = location?.source === 0 && listingOf(recording) !== undefined
  const calls = picture.frames.slice(0, CALLS).map(({ name, detail = '', location }) => ({
    call: detail.startsWith('(') ? name + detail : `${name} ${detail}`,
    line: location?.line,
  }))
  const values = [...frames.look(index, columnsOf)].filter(
    ([name]) => !tape || !/^(ptr|cell -?\d+)$/.test(name),
  )
  const chunks = transcript.read(Math.max(0, picture.output - 1000), picture.output)
  const output = chunks.map(({ bytes }) => new TextDecoder().decode(bytes)).join('')
  return {
    lines: location
      ? linesAt(recording.textOf(location.source), location, isListed ? 0 : LINES_AROUND)
      : [],
    generated: code && picture.generated && linesAt(code.text, picture.generated.site, 0),
    calls,
    moreCalls: depth - calls.length,
    data: diagram && hasData ? dataSvg(diagram, picture.last) : undefined,
    cells: tape ? cellsOf(tape, new Map(recording.marks.cellNames)) : [],
    grid: gridOf(picture),
    values: hasData ? [] : values.slice(0, VALUES),
    output: legibleOutput(
      output
        .split('\n')
        .slice(-OUTPUT_LINES - 1)
        .join('\n'),
    ),
  }
}

function linesAt(text: string, { from, to }: Range, around: number): PrintedLine[] {
  const source = new Source('', text.trimEnd())
  const line = source.lineAt(from)
  const lastMarked = Math.min(source.lineAt(Math.max(from, to - 1)), line + MARKED_LINES - 1)
  const first = Math.max(1, line - around)
  const last = Math.min(source.lineCount, lastMarked + around)
  return Array.from({ length: last - first + 1 }, (_, i) => {
    const span = source.lineSpan(first + i)
    const within = (offset: number): number => Math.max(span.from, Math.min(offset, span.to))
    const [start, end] =
      span.from > to || span.to < from ? [span.from, span.from] : [within(from), within(to)]
    const [left, right] = [within(start - LINE_REACH), within(start + 2 * LINE_REACH)]
    return {
      number: first + i,
      before: (left > span.from ? '…' : '') + text.slice(left, start),
      marked: text.slice(start, Math.min(end, right)),
      after: text.slice(end, right) + (right < span.to ? '…' : ''),
    }
  })
}

/** Those in use, or as many around the head as fit a line. */
function cellsOf(tape: TapePicture, names: Map<number, string>): PrintedStep['cells'] {
  const { head, extent, labels, cells } = tape
  const last = Math.min(Math.max(extent.last, head, 3), (tape.length ?? Infinity) - 1)
  const first = Math.max(Math.min(extent.first, head), Math.min(head - CELLS / 2, last - CELLS + 1))
  return Array.from({ length: Math.min(CELLS, last - first + 1) }, (_, i) => {
    const index = first + i
    const name = names.get(index) ?? labels.find((it) => it.first === index)?.name
    return { index, name, value: cells[index - tape.first] ?? 0, isHead: index === head }
  })
}

function gridOf({ views }: Picture): PrintedLine[] | undefined {
  const grid = views.find((view) => view.kind === 'grid')
  if (!grid) return undefined
  const { rows, cursor, marks } = grid
  const height =
    1 +
    Math.max(
      cursor?.y ?? 0,
      rows.findLastIndex((row) => row.trim()),
    )
  return rows.slice(0, height).map((row, y) => {
    const letters = row.padEnd(grid.width).split('')
    for (const { x, y: at, piece } of marks) if (piece && at === y) letters[x] = piece
    const x = cursor?.y === y ? cursor.x : letters.length
    const [before, after] = [
      letters.slice(0, x).join(''),
      letters
        .slice(x + 1)
        .join('')
        .trimEnd(),
    ]
    const marked = letters[x] ?? ''
    return { number: y + 1, before: marked ? before : before.trimEnd(), marked, after }
  })
}
