// The source around the step, highlighted and wrapped.
import { basename } from 'pathe'
import type { TokenStyle } from '../../../engines/core/contract'
import { tokenizer, type Tokenizer } from '../../../engines/kit/syntax/tokenizer'
import { lastAtOrBefore } from '../../history/sorted'
import type { Range } from '../../protocol/picture'
import { columnsIn, lettersOf, rowStarts, shorten } from '../layout/columns'
import type { Colour } from '../palette'
import { most, path, rect, type Drawing, type Part } from '../parts'
import type { Moment, Story } from '../story'
import { code, codeLine, COLUMN, LINE, SMALL } from '../text'
import { TONES, windowsOver, type Panel } from './panel'

const COLUMNS = 92
const ROWS = 26
/** Of a step that is longer, only so many rows must be in sight. */
const STEP_ROWS = 4
/** How far before a window highlighting begins, for a comment or a string that is open there. */
const LOOK_BACK = 20_000
const COLOURS: Record<TokenStyle, Colour> = {
  comment: 'faint',
  string: 'string',
  number: 'number',
  constant: 'number',
  keyword: 'keyword',
  builtin: 'info',
  variable: 'type',
  type: 'type',
  operator: 'soft',
  bracket: 'soft',
}

interface Mark extends Range {
  source: number
  tone: 'active' | 'bad'
}

export function sourcePanel({ moments, sources, highlighting }: Story): Panel {
  const marks = moments.map(markOf)
  const next = tokenizer(highlighting)
  const panel: Panel = []
  for (const source of new Set(marks.map((mark) => mark?.source ?? 0))) {
    const { path = '', text = '' } = sources[source] ?? {}
    const frames = [...marks.keys()].filter((frame) => (marks[frame]?.source ?? 0) === source)
    const drawings = new WrappedText(text, next).draw(frames.map((frame) => marks[frame]))
    const title = shorten(basename(path), 40)
    frames.forEach((frame, at) => (panel[frame] = { ...drawings[at], title }))
  }
  return panel
}

function markOf({ picture: { location }, ending }: Moment): Mark | undefined {
  if (ending?.kind === 'failed') return { ...ending.error, source: ending.source, tone: 'bad' }
  return location && { ...location, tone: 'active' }
}

class WrappedText {
  /** For each row, where it begins in the text, and its line. */
  private readonly starts: number[] = []
  private readonly lines: number[] = []

  constructor(
    private readonly text: string,
    private readonly next: Tokenizer,
  ) {
    let from = 0
    for (const [index, line] of text.trimEnd().split('\n').entries()) {
      for (const start of rowStarts(line.trimEnd(), COLUMNS)) {
        this.starts.push(from + start)
        this.lines.push(index + 1)
      }
      from += line.length + 1
    }
  }

  draw(marks: (Mark | undefined)[]): Drawing[] {
    const count = this.starts.length
    const size = Math.min(ROWS, count)
    // A run that has finished has no place, and the text stays where it was.
    let latest = marks.find(Boolean) ?? { from: this.text.length, to: this.text.length }
    const wanted = marks.map((mark) => {
      latest = mark ?? latest
      const row = this.rowAt(latest.from)
      const last = Math.min(this.rowAt(latest.to - 1), row + STEP_ROWS - 1)
      return { from: Math.max(0, row - 1), to: Math.min(count, Math.max(row, last) + 2) }
    })
    const firsts = windowsOver(wanted, size, { from: 0, to: count })
    const gutter = 14 + String(this.lines[most(firsts) + size - 1]).length * COLUMN + 10
    const rows = firsts.flatMap((first, at) =>
      first === firsts[at - 1] ? [] : Array.from({ length: size }, (_, row) => first + row),
    )
    const columns = rows.map((row) => columnsIn(lettersOf(this.textOf(row), true)))
    const width = gutter + most(columns, 24) * COLUMN + 8
    const windows = new Map([...new Set(firsts)].map((it) => [it, this.drawRows(it, size, gutter)]))
    const height = size * LINE + (size < count ? LINE / 2 : 0)
    return firsts.map((first, at) => {
      const mark = marks[at] ? this.drawMark(marks[at], first, size, gutter, width) : []
      return { width, height, parts: [...(windows.get(first) ?? []), ...mark] }
    })
  }

  private rowAt(offset: number): number {
    return Math.max(0, lastAtOrBefore(this.starts, offset, Number))
  }

  private textOf(row: number): string {
    return this.text.slice(this.starts[row], this.starts[row + 1]).trimEnd()
  }

  private drawRows(first: number, size: number, gutter: number): Part[] {
    const { starts, lines } = this
    const colours = this.coloursOf(first, first + size)
    const margin = { size: SMALL, colour: 'faint', align: 'end' } as const
    const parts = Array.from({ length: size }, (_, at) => {
      const [row, y] = [first + at, (at + 0.5) * LINE]
      const number = at > 0 && lines[row] === lines[row - 1] ? '·' : String(lines[row])
      const letters = lettersOf(this.textOf(row), true)
      return [
        code(number, { x: gutter - 10, y }, margin),
        codeLine(letters, { x: gutter, y }, {}, (offset) => colours.get(starts[row] + offset)),
      ]
    })
    const goesOn = first + size < starts.length ? '…' : ''
    return [...parts.flat(), code(goesOn, { x: gutter - 10, y: size * LINE + 2 }, margin)]
  }

  /** By offset, for the rows from `first` up to `end`. */
  private coloursOf(first: number, end: number): Map<number, Colour> {
    const { starts, text } = this
    const colours = new Map<number, Colour>()
    const stack = ['start']
    let offset = starts[this.rowAt(starts[first] - LOOK_BACK)]
    for (const whole of text.slice(offset, starts[end + 1]).split('\n')) {
      const line = whole.replace(/\r$/, '')
      for (let at = 0; at < line.length;) {
        const { to, style } = this.next(line, at, stack)
        if (style && Object.hasOwn(COLOURS, style) && offset + to > starts[first]) {
          for (; at < to; at++) colours.set(offset + at, COLOURS[style])
        }
        at = to
      }
      offset += whole.length + 1
    }
    return colours
  }

  private drawMark(mark: Mark, first: number, size: number, gutter: number, width: number): Part[] {
    const { fill, stroke } = TONES[mark.tone]
    const top = this.rowAt(mark.from)
    const y = (top - first) * LINE
    const parts = [
      rect('wash', { x: 0, y, width, height: LINE }, { fill }, 3),
      path('line', { x: 4, y: y + LINE / 2 }, 'M0 -4l6 4l-6 4z', { fill: stroke }),
    ]
    for (let row = top; row < first + size && this.starts[row] < mark.to; row++) {
      const text = this.textOf(row)
      const [from, to] = [mark.from - this.starts[row], mark.to - this.starts[row]]
      const letters = lettersOf(text, true)
      const [left, right] = [row === top ? from : text.search(/\S|$/), to].map(
        (end) => columnsIn(letters.filter(({ offset }) => offset < end)) * COLUMN,
      )
      if (right <= left) continue
      const place = { x: gutter + left - 1, y: (row - first) * LINE + 1, height: LINE - 2 }
      const box = { ...place, width: right - left + 2 }
      parts.push(rect('mark', box, { fill: mark.tone === 'bad' ? fill : 'nowMark', stroke }, 3))
    }
    return parts
  }
}
