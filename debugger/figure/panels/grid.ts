// A playfield or a board.
import type { GridMark, GridPoint, GridView } from '../../../engines/core/views'
import { CORNERS, TURNS } from '../layout/grid-marks'
import type { Rect } from '../layout/shapes'
import { circle, inset, most, moved, path, rect, type Part } from '../parts'
import { code, type Type } from '../text'
import { TONES, type Titled } from './panel'

const WIDEST = 880
const CELL = { least: 11, playfield: 22, board: 36 }
const AXIS = { x: 16, y: 13 }
/** More than any language has, against a damaged recording. */
const MOST_CELLS = 128

export function drawGrids(grids: GridView[]): Titled[] {
  const used = grids.map(partInUse)
  const width = Math.min(MOST_CELLS, most(used.map(({ x }) => x)))
  const height = Math.min(MOST_CELLS, most(used.map(({ y }) => y)))
  const isBoard = !grids[0].isSource
  const largest = isBoard ? CELL.board : CELL.playfield
  const size = Math.max(CELL.least, Math.min(largest, Math.floor(WIDEST / width)))
  const ground = drawGround(width, height, size, isBoard)
  return grids.map((grid) => ({
    title: grid.banner ? `${grid.title} · ${grid.banner}` : grid.title,
    parts: moved([...ground, ...drawCells(grid, width, height, size)], AXIS),
    width: AXIS.x + width * size,
    height: AXIS.y + height * size,
  }))
}

/** A playfield is mostly blank. */
function partInUse({ isSource, width, height, rows, marks, cursor, trail }: GridView): GridPoint {
  if (!isSource) return { x: width, y: height }
  const ends = rows.map((row, y) => ({ x: row.trimEnd().length - 1, y })).filter(({ x }) => x >= 0)
  const points = [...ends, ...marks, ...(trail ?? []), ...(cursor ? [cursor] : [])]
  return {
    x: Math.min(
      width,
      most(
        points.map(({ x }) => x + 2),
        8,
      ),
    ),
    y: Math.min(height, most(points.map(({ y }) => y + 2))),
  }
}

function drawGround(width: number, height: number, size: number, isBoard: boolean): Part[] {
  const [xs, ys] = [width, height].map((length) => Array.from({ length }, (_, at) => at))
  const whole = { x: 0, y: 0, width: width * size, height: height * size }
  const lines = [
    ...xs.slice(1).map((x) => `M${x * size} 0V${whole.height}`),
    ...ys.slice(1).map((y) => `M0 ${y * size}H${whole.width}`),
  ]
  const axis: Type = { size: 9, colour: 'faint', align: 'middle' }
  return [
    rect('wash', whole, TONES.plain, 2),
    path('arrow', whole, lines.join(''), { stroke: 'line' }),
    ...xs
      .filter((x) => isBoard || x % 5 === 0)
      .map((x) => code(String(x), { x: (x + 0.5) * size, y: -8 }, axis)),
    ...ys.map((y) => code(String(y), { x: -9, y: (y + 0.5) * size }, axis)),
  ]
}

function drawCells(grid: GridView, width: number, height: number, size: number): Part[] {
  const { rows, marks, cursor, trail = [], isSource } = grid
  const boxOf = ({ x, y }: GridPoint): Rect =>
    inset({ x: x * size, y: y * size, width: size, height: size }, 1)
  const middleOf = ({ x, y }: GridPoint): GridPoint => ({
    x: (x + 0.5) * size,
    y: (y + 0.5) * size,
  })
  const type: Type = { size: Math.max(9, Math.round(size * 0.62)), align: 'middle' }
  const parts = [
    ...trail.map((point) => rect('box', boxOf(point), { fill: 'nowWash' }, 2)),
    ...marks.flatMap((it) => (it.tone && !it.piece ? rect('mark', boxOf(it), TONES[it.tone]) : [])),
    ...marks.flatMap((it) => moved(drawPiece(it, size), { x: it.x * size, y: it.y * size })),
  ]
  for (const [y, row] of rows.slice(0, height).entries()) {
    for (const [x, character] of row.slice(0, width).split('').entries()) {
      const isCovered = marks.some((it) => it.piece && it.x === x && it.y === y)
      if (character !== ' ' && !isCovered) parts.push(code(character, middleOf({ x, y }), type))
    }
  }
  if (!cursor) return parts
  const fill = isSource ? 'nowMark' : undefined
  parts.push(rect('line', boxOf(cursor), { fill, stroke: 'now', weight: 2 }, 3))
  if (cursor.direction) {
    const tip = `M${size / 2} ${-size / 4}l${size / 4} ${size / 4}l${-size / 4} ${size / 4}z`
    parts.push(path('outline', middleOf(cursor), tip, { fill: 'now' }, TURNS[cursor.direction]))
  }
  return parts
}

function drawPiece({ tone, piece, caption, corners = [] }: GridMark, size: number): Part[] {
  const write = (text: string, x: number, y: number, share: number, type: Type = {}): Part =>
    code(text, { x: x * size, y: y * size }, { ...type, size: share * size, align: 'middle' })
  const parts = [
    write(caption ?? '', 0.5, 0.84, 0.26, { colour: 'soft' }),
    ...corners
      .slice(0, CORNERS.length)
      .map((it, at) => write(it, CORNERS[at][0], CORNERS[at][1], 0.3)),
  ]
  if (!piece) return parts
  if (/\p{Emoji_Presentation}/u.test(piece)) return [...parts, write(piece, 0.5, 0.5, 0.5)]
  const [y, radius] = caption ? [0.38, 0.28] : [0.5, 0.36]
  const paint = tone ? TONES[tone] : { ...TONES.plain, fill: 'band' as const }
  return [
    ...parts,
    circle('mark', { x: size / 2, y: y * size }, radius * size, paint),
    write(piece, 0.5, y, 0.36, { colour: paint.ink, isBold: true }),
  ]
}
