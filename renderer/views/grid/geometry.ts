// How large a grid's cells are drawn, and which of them are in sight.
import type { GridArea, GridPoint, GridView } from '../../../engines/core/views'

export interface Size {
  width: number
  height: number
}

const LARGEST = 44
const SMALLEST_SQUARE = 14
/** All 80 columns of a playfield fit in the usual pane. */
const NARROWEST = 9
/** A character is narrow, so a cell of text may be this much taller than wide. */
const TALLEST = 2
/** Of the monospace font, over its size. */
const GLYPH_WIDTH = 0.6

export function contains(area: GridArea, { x, y }: GridPoint): boolean {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height
}

export function overlap(a: GridArea, b: GridArea): GridArea {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x)
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) }
}

/** From the origin to the last cell that holds something. A playfield is mostly blank. */
export function usedSize(view: GridView): Size {
  if (!view.isSource || view.area) return view
  const rows = view.rows.map((row) => row.trimEnd().length)
  const size = {
    width: rows.reduce((most, length) => Math.max(most, length), 1),
    height: rows.findLastIndex(Boolean) + 1,
  }
  return including(size, view.marks)
}

export function including({ width, height }: Size, points: GridPoint[]): Size {
  return {
    width: points.reduce((most, { x }) => Math.max(most, x + 1), width),
    height: points.reduce((most, { y }) => Math.max(most, y + 1), height),
  }
}

/** The largest with which `used` fits the room, down to one that can still be read. */
export function cellSize(used: Size, room: Size, isSquare: boolean): Size {
  const across = Math.min(LARGEST, room.width / used.width)
  const down = Math.min(LARGEST, room.height / Math.max(1, used.height))
  const side = Math.floor(Math.max(isSquare ? SMALLEST_SQUARE : NARROWEST, Math.min(across, down)))
  if (isSquare) return { width: side, height: side }
  const height = Math.min(side * TALLEST, Math.max(down, NARROWEST * TALLEST))
  return { width: side, height: Math.floor(Math.max(side, height)) }
}

export function fontSize({ width, height }: Size): number {
  return Math.min(0.72 * height, (0.88 * width) / GLYPH_WIDTH)
}

/** The cells of `extent` that show, if only in part, in a room that is scrolled by `scroll`. */
export function areaInSight(extent: Size, cell: Size, room: Size, scroll: GridPoint): GridArea {
  const x = Math.max(0, Math.min(extent.width, Math.floor(scroll.x / cell.width)))
  const y = Math.max(0, Math.min(extent.height, Math.floor(scroll.y / cell.height)))
  return {
    x,
    y,
    width: Math.min(extent.width - x, Math.ceil(room.width / cell.width) + 1),
    height: Math.min(extent.height - y, Math.ceil(room.height / cell.height) + 1),
  }
}
