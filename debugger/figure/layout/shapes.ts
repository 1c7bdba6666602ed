// The size of a box, and where its slots lie within it. All lengths are pixels at a zoom of 1.
import type { Box, Slot } from '../../protocol/diagram'
import { formatCount } from '../../../engines/core/limits'
import { columnsOf, shorten } from './columns'

export interface Point {
  x: number
  y: number
}

export interface Size {
  width: number
  height: number
}

export interface Rect extends Point, Size {}

/** Where a slot is drawn. A `row` is a name and a value; a `port` is a link on the lower edge. */
export interface Cell extends Rect {
  look: 'row' | 'item' | 'port'
  slot: Slot
  name: string
  text: string
  /** From the cell's top. */
  bar?: { y: number; height: number }
}

export interface Shape {
  width: number
  height: number
  /** The part that has an outline, at which arrows point. */
  body: Rect
  /** A row of items has its title above it, and every other box has it within. */
  isRow: boolean
  title: string
  /** Of a title that stands above the body, at its left. */
  caption?: Size
  /** Where the values of its rows begin. */
  divide: number
  cells: Cell[]
  /** Say what is left out. */
  notes: (Point & { text: string })[]
}

export interface Look {
  isColumn?: boolean
  ports?: string[]
  hasBars?: boolean
  minWidth?: number
}

export const HEADER = 20
export const PADDING = 7
export const RADIUS = 6
/** The advance of the monospaced font at 12px. */
const CHARACTER = 7.2
/** The same for the small type of titles and notes. */
export const SMALL_CHARACTER = 6.3
const ROW = 20
const NOTE = 17
const CAPTION = 14
const ITEM = 32
const BARS = 120
/** Under a row of items, for the variables that index it. */
const MARKS = 14

/** In steps, so that a box does not twitch with each digit. */
function widthOf(texts: string[], least: number, step: number): number {
  const columns = Math.max(least, ...texts.map(columnsOf))
  return Math.ceil(Math.ceil(columns / step) * step * CHARACTER)
}

export function titleOf({ kind, title, id }: Box): string {
  if (kind === 'scope') return `captured: ${title}`
  return id === undefined ? title : `${title} #${id}`
}

export function shapeOf(box: Box, look: Look): Shape {
  return box.kind === 'list' && !look.isColumn ? rowOfItems(box, look) : table(box, look)
}

function textOf({ text, kind }: Slot, length: number): string {
  return kind === 'cut' ? '…' : shorten(text, length)
}

/** It points at a value without an id, so the arrow says all that there is to say. */
function isNameless({ to, kind, text }: Slot): boolean {
  return to !== undefined && !kind && !text.startsWith('#')
}

function table(box: Box, { ports = [], minWidth = 0, isColumn }: Look): Shape {
  const { slots, start, size, folded = [] } = box
  const title = shorten(titleOf(box), 30)
  const rows = slots.filter(({ name }) => !ports.includes(name))
  const links = slots.filter(({ name }) => ports.includes(name))
  const names = rows.map(({ name }) => shorten(name, 16))
  const texts = rows.map((slot) => (isColumn && isNameless(slot) ? '' : textOf(slot, 24)))
  const portNames = links.map(({ name }) => shorten(name, 10))
  const after = size - start - slots.length
  const lastNotes = [
    ...(after > 0 ? [`${formatCount(after)} more`] : []),
    ...(folded.length > 0 ? [shorten(`ƒ ${folded.join(', ')}`, 20)] : []),
    ...(size === 0 && folded.length === 0 ? [box.kind === 'frame' ? 'no variables' : 'empty'] : []),
  ]
  // A column has the variables that index it before its numbers.
  const marks = isColumn ? (box.indexes ?? []).map(({ label }) => `${shorten(label, 6)} >`) : []
  const divide = widthOf(names, 1, 1) + widthOf(marks, 0, 1) + 2 * PADDING
  const width = Math.max(
    minWidth,
    divide + widthOf(texts, isColumn ? 0 : 4, 2) + 2 * PADDING,
    links.length * (widthOf(portNames, 4, 1) + PADDING),
    ...[title, ...lastNotes].map((it) => Math.ceil(columnsOf(it) * SMALL_CHARACTER) + 2 * PADDING),
  )
  const notes: Shape['notes'] = []
  let y = HEADER
  const note = (text: string): void => {
    notes.push({ text, x: width / 2, y: y + NOTE / 2 })
    y += NOTE
  }
  if (start > 0) note(`${formatCount(start)} more`)
  const cells = rows.map((slot, index): Cell => {
    const place = { x: 0, y: y + index * ROW, width, height: ROW }
    return { look: 'row', slot, name: names[index], text: texts[index], ...place }
  })
  y += rows.length * ROW
  lastNotes.forEach(note)
  links.forEach((slot, index) => {
    const place = { x: (index * width) / links.length, y, width: width / links.length, height: ROW }
    cells.push({ look: 'port', slot, name: portNames[index], text: textOf(slot, 6), ...place })
  })
  const height = y + (links.length > 0 ? ROW : 0)
  const body = { x: 0, y: 0, width, height }
  return { width, height, body, isRow: false, title, divide, cells, notes }
}

function rowOfItems(box: Box, { hasBars }: Look): Shape {
  const { slots, start, size } = box
  const title = shorten(titleOf(box), 30)
  const texts = slots.map((slot) => (isNameless(slot) ? '' : textOf(slot, 12)))
  const indexWidth = Math.ceil(String(start + slots.length).length * 5.4)
  const step = Math.max(widthOf(texts, 2, 1), indexWidth) + 9
  const bars = hasBars ? barsOf(slots) : undefined
  const height = ITEM + (bars ? BARS : 0)
  const notes: Shape['notes'] = []
  let x = 0
  const note = (text: string): void => {
    const width = Math.ceil(text.length * SMALL_CHARACTER) + 2 * PADDING
    notes.push({ text, x: x + width / 2, y: CAPTION + height - ITEM / 2 })
    x += width
  }
  if (start > 0) note(`${formatCount(start)} more`)
  const cells = slots.map((slot, index): Cell => {
    const place = { x: x + index * step, y: CAPTION, width: step, height }
    return { look: 'item', slot, name: slot.name, text: texts[index], bar: bars?.[index], ...place }
  })
  x += slots.length * step
  if (size === 0) note('empty')
  if (start + slots.length < size) note(`${formatCount(size - start - slots.length)} more`)
  const caption = { width: Math.ceil(columnsOf(title) * SMALL_CHARACTER), height: CAPTION }
  return {
    width: Math.max(x, caption.width),
    height: CAPTION + height + MARKS,
    body: { x: 0, y: CAPTION, width: x, height },
    ...{ isRow: true, title, caption, divide: 0, cells, notes },
  }
}

/** The path of the lines between a box's cells. */
export function rulesOf({ cells, body }: Shape): string {
  return cells
    .map(({ look, x, y, width, height }, index) => {
      const across = look === 'item' ? '' : `M${x} ${y}h${width}`
      const isInner = look !== 'row' && x > 0
      const isLast = index === cells.length - 1 && x + width < body.width - 1
      const side = (at: number): string => `M${at} ${y}v${height}`
      return across + (isInner ? side(x) : '') + (isLast ? side(x + width) : '')
    })
    .join('')
}

/** The path of the band that holds a box's title. */
export function headerOf({ body: { width } }: Shape): string {
  return `M0 ${HEADER}V${RADIUS}q0 -${RADIUS} ${RADIUS} -${RADIUS}H${width - RADIUS}q${RADIUS} 0 ${RADIUS} ${RADIUS}V${HEADER}z`
}

/** Bars stand on a line at zero, so negative numbers hang from it. Only numbers have any. */
function barsOf(slots: Slot[]): Cell['bar'][] | undefined {
  const numbers = slots.flatMap(({ number }) => number ?? [])
  if (numbers.length === 0 || numbers.length < slots.length) return undefined
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)]
  const yOf = (value: number): number =>
    BARS - ((value / 2 - low / 2) / (high / 2 - low / 2 || 1)) * (BARS - PADDING)
  return numbers.map((value) => ({
    y: yOf(Math.max(0, value)),
    height: Math.max(1, Math.abs(yOf(value) - yOf(0))),
  }))
}
