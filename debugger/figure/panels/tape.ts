// The cells around the head: in one row, or in the rows of a wrapped tape.
import type { TapeLabel } from '../../../engines/core/views'
import { glyph } from '../../../engines/kit/scopes/inspect'
import type { TapePicture } from '../../protocol/picture'
import { columnsOf, shorten } from '../layout/columns'
import { SMALL_CHARACTER } from '../layout/shapes'
import { inset, most, moved, path, rect, type Part } from '../parts'
import type { Story } from '../story'
import { code, COLUMN, SMALL } from '../text'
import { PANEL_WIDTH, TONES, windowsOver, type Titled } from './panel'

const FEWEST_CELLS = 8
const MOST_ROWS = 8
const WIDEST_ROW = 32
const INDEX = 13
const CELL = 36
const HEAD = 11
const LABEL = 20
/** At each end, for the sign that the tape goes on. */
const END = 12

export function drawTapes(tapes: TapePicture[], { cellNames, tapeWidth }: Story): Titled[] {
  const names = cellNames.map(([cell, name]) => ({ first: cell, last: cell, name }))
  const first = -most(
    tapes.map(({ extent, head }) => -Math.min(extent.first, head)),
    -Infinity,
  )
  const end = 1 + most(tapes.map(({ extent, head }) => Math.max(extent.last, head)))
  const digits = most(tapes.map(({ cells }) => String(most(cells)).length))
  const nameColumns = Math.min(8, most(names.map(({ name }) => columnsOf(name))))
  const width = Math.ceil(
    Math.max(
      Math.max(3, digits) * COLUMN + 12,
      most([first, end].map((it) => String(it).length)) * 5.4 + 6,
      nameColumns * SMALL_CHARACTER + 6,
    ),
  )
  const fitting = Math.min(Math.floor(PANEL_WIDTH / width), tapes[0].length ?? Infinity)
  const wrap = tapeWidth && tapeWidth <= WIDEST_ROW ? tapeWidth : undefined
  const perRow = wrap ?? Math.min(fitting, Math.max(FEWEST_CELLS, end - first + 1))
  // A wrapped tape moves by rows, and any other by cells.
  const unit = wrap ?? 1
  const bounds = { from: Math.floor(first / unit), to: Math.ceil(end / unit) }
  const rows = wrap ? Math.min(MOST_ROWS, bounds.to - bounds.from) : 1
  const wanted = tapes.map(({ head }) => Math.floor(head / unit))
  const starts = windowsOver(
    wanted.map((from) => ({ from, to: from + 1 })),
    wrap ? rows : perRow,
    bounds,
  )
  const hasLabels = names.length > 0 || tapes.some(({ labels }) => labels.length > 0)
  const height = INDEX + CELL + HEAD + (hasLabels ? LABEL : 0)
  const isCut = starts.some((it) => it * unit > first)
  return tapes.map((tape, frame) => {
    const start = starts[frame] * unit
    const x = isCut ? END : 0
    const parts = Array.from({ length: rows }, (_, row) => {
      const from = start + row * perRow
      const cells = drawCells(tape, from, perRow, width)
      const labels = drawLabels(names, tape.labels, from, perRow, width)
      return moved([...cells, ...labels], { x, y: row * height })
    }).flat()
    const y = INDEX + CELL / 2
    if (start > tape.extent.first) parts.push(code('…', { x: 0, y }, { colour: 'faint' }))
    if (start + rows * perRow <= tape.extent.last) {
      const at = { x: x + perRow * width + 4, y: y + (rows - 1) * height }
      parts.push(code('…', at, { colour: 'faint' }))
    }
    return { title: tape.title, parts, width: x + perRow * width + END, height: rows * height }
  })
}

function drawCells(tape: TapePicture, from: number, count: number, width: number): Part[] {
  const { head, extent, first, cells, changed = [], length = Infinity } = tape
  return Array.from({ length: Math.min(count, length - from) }, (_, at) => {
    const index = from + at
    const isUntouched = index < extent.first || index > extent.last
    const value: number | undefined = isUntouched ? 0 : cells[index - first]
    const isChanged = changed.includes(index)
    const colour = isChanged ? 'changed' : value ? 'text' : 'faint'
    const box = inset({ x: at * width, y: INDEX, width, height: CELL }, 1.5)
    const x = (at + 0.5) * width
    const align = 'middle'
    const parts = [
      code(String(index), { x, y: 5 }, { size: 9, colour: 'faint', align }),
      rect('box', box, TONES.plain),
      code(String(value ?? '?'), { x, y: INDEX + 13 }, { colour, isBold: value !== 0, align }),
      code(glyph(value ?? 0) ?? '', { x, y: INDEX + 26 }, { size: SMALL, colour: 'faint', align }),
    ]
    if (isChanged) parts.push(rect('mark', box, TONES.changed))
    if (index === head) {
      parts.push(
        rect('outline', box, { stroke: 'now', weight: 2.5 }),
        path('line', { x, y: INDEX + CELL }, 'M0 2l5.5 7h-11z', { fill: 'now' }),
      )
    }
    return parts
  }).flat()
}

/** The user's name for a cell takes the place of the language's. */
function drawLabels(
  names: TapeLabel[],
  labels: TapeLabel[],
  from: number,
  count: number,
  width: number,
): Part[] {
  const kept = labels.filter(
    (it) => !names.some(({ first }) => it.first <= first && first <= it.last),
  )
  return [...names, ...kept].flatMap(({ first, last, name }) => {
    const [left, right] = [Math.max(first - from, 0), Math.min(last + 1 - from, count)]
    if (right <= left) return []
    const [span, y] = [(right - left) * width - 6, INDEX + CELL + HEAD]
    const x = left * width + 3
    const text = shorten(name, Math.floor((span + 5) / SMALL_CHARACTER))
    return [
      path('line', { x, y }, `M0 0v3h${span}v-3`, { stroke: 'lineStrong' }),
      code(text, { x: x + span / 2, y: y + 12 }, { size: SMALL, colour: 'type', align: 'middle' }),
    ]
  })
}
