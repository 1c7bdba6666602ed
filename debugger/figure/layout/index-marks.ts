import type { IndexMark } from '../../protocol/diagram'
import { columnsOf, shorten } from './columns'
import type { Placed } from './placement'
import { SMALL_CHARACTER, type Point, type Shape } from './shapes'

export interface PlacedMark extends IndexMark, Point {
  text: string
  /** Beneath a row: the middle of the text, from the tip of its pointer. */
  offset?: Point
}

const FIRST_LINE = 14
const LINE = 11

/** In an order that does not change as they move, since a reordered element loses its transition. */
export function placeMarks({ box, shape }: Placed): PlacedMark[] {
  const marks = [...(box.indexes ?? [])].sort(
    (a, b) => a.label.length - b.label.length || a.label.localeCompare(b.label),
  )
  return shape.isRow ? beneath(marks, box.start, box.size, shape) : before(marks, box.start, shape)
}

function beneath(marks: IndexMark[], start: number, size: number, shape: Shape): PlacedMark[] {
  const { cells, body } = shape
  const taken: { line: number; middle: number; half: number }[] = []
  return marks.flatMap((mark) => {
    const isPastEnd = mark.index === size && size === start + cells.length
    const cell = cells[mark.index - start - Number(isPastEnd)]
    if (!cell) return []
    const text = shorten(mark.label, 12)
    const x = cell.x + cell.width * (isPastEnd ? 1.5 : 0.5)
    const half = (columnsOf(text) * SMALL_CHARACTER) / 2
    // A long `place-1` leans away from `place`.
    const side = text.includes('-') ? -1 : Number(text.includes('+'))
    const middle = x + side * Math.max(0, half - cell.width / 2 + 2)
    const overlapped = taken.filter((it) => Math.abs(it.middle - middle) < it.half + half + 2)
    let line = 0
    while (overlapped.some((it) => it.line === line)) line++
    taken.push({ line, middle, half })
    const offset = { x: middle - x, y: FIRST_LINE + line * LINE }
    return [{ ...mark, text, x, y: body.y + body.height, offset }]
  })
}

/** A cell of a column has room for one. */
function before(marks: IndexMark[], start: number, { cells }: Shape): PlacedMark[] {
  return marks.flatMap((mark) => {
    const cell = cells[mark.index - start]
    if (!cell || marks.find(({ index }) => index === mark.index) !== mark) return []
    return [{ ...mark, text: `${shorten(mark.label, 6)} ▸`, x: 4, y: cell.y + cell.height / 2 }]
  })
}
