import { expect, test } from 'vitest'
import { areaInSight, cellSize, fontSize, usedSize } from './geometry'

const ROOM = { width: 750, height: 200 }
const playfield = (rows, marks = []) => ({ isSource: true, width: 80, height: 25, rows, marks })

test('the part in use reaches to the last character or mark', () => {
  expect(usedSize(playfield(['12  ', ' v', ''], [{ x: 4, y: 0 }]))).toEqual({ width: 5, height: 2 })
})

test.each([
  [10, 3, 30],
  [30, 5, 24],
  [80, 8, 12],
])('%i by %i cells fit the pane, with glyphs of over %i pixels', (width, height, least) => {
  const cell = cellSize({ width, height }, ROOM, false)
  expect(cell.width * width).toBeLessThanOrEqual(ROOM.width)
  expect(cell.height * height).toBeLessThanOrEqual(ROOM.height)
  expect(fontSize(cell)).toBeGreaterThan(least)
})

test('of a large field, only what is in sight is drawn', () => {
  const field = { width: 2000, height: 1000 }
  const cell = cellSize(field, ROOM, false)
  const scroll = { x: 1990 * cell.width, y: 500 * cell.height + 1 }
  expect(areaInSight(field, cell, ROOM, scroll)).toEqual({ x: 1990, y: 500, width: 10, height: 13 })
})
