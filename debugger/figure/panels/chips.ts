// Stacks, lanes and registers: values in small boxes.
import { formatCount } from '../../../engines/core/limits'
import type { Item, LanesView, RegistersView, StackView } from '../../../engines/core/views'
import { columnsOf, shorten } from '../layout/columns'
import { SMALL_CHARACTER, type Rect } from '../layout/shapes'
import { most, rect, type Part } from '../parts'
import { code, COLUMN, SMALL, type Type } from '../text'
import { TONES, type Titled } from './panel'

const HEIGHT = 22
const GAP = 4
const NAME = 14
const STACK_ITEMS = 8
const ROW_WIDTH = 440
const FAINT: Type = { size: SMALL, colour: 'faint' }

function textsOf({ text, detail = '' }: Item): [string, string] {
  return [shorten(text, 32), shorten(detail, 40)]
}

function widthOf(item: Item): number {
  const [text, detail] = textsOf(item).map(columnsOf)
  return Math.ceil(Math.max(2, text) * COLUMN + (detail && (detail + 1) * SMALL_CHARACTER) + 14)
}

function drawChip(item: Item, { x, y, width }: Omit<Rect, 'height'>): Part[] {
  const [text, detail] = textsOf(item)
  const tone = TONES[item.tone ?? 'plain']
  const middle = y + HEIGHT / 2
  const type: Type = { colour: tone.ink, align: detail ? 'start' : 'middle' }
  return [
    rect('box', { x, y, width, height: HEIGHT }, tone),
    code(text, { x: x + (detail ? 7 : width / 2), y: middle }, type),
    code(detail, { x: x + width - 7, y: middle }, { ...FAINT, align: 'end' }),
  ]
}

/** It stands on its floor, so that a push moves nothing else. */
export function drawStacks(stacks: StackView[]): Titled[] {
  const shown = stacks.map(({ items }) => items.slice(0, STACK_ITEMS))
  const counts = stacks.map(({ size }, at) => shown[at].length + Number(size > shown[at].length))
  const height = most(counts, 1) * (HEIGHT + 2)
  const width = most(shown.flat().map(widthOf), 84)
  return stacks.map(({ title, size }, frame) => {
    const items = shown[frame]
    const top = height - counts[frame] * (HEIGHT + 2)
    const parts = items.flatMap((it, at) =>
      drawChip(it, { x: 0, y: top + at * (HEIGHT + 2), width }),
    )
    const rest = size - items.length
    const note = size === 0 ? 'empty' : rest > 0 ? `${formatCount(rest)} more` : ''
    parts.push(
      code(note, { x: width / 2, y: height - HEIGHT / 2 }, { ...FAINT, align: 'middle' }),
      rect('line', { x: 0, y: height, width, height: 2 }, { fill: 'lineStrong' }, 1),
    )
    return { title, parts, width, height: height + 2 }
  })
}

export function drawLanes(views: LanesView[]): Titled[] {
  const all = views.flatMap(({ lanes }) => lanes)
  const left = most(all.map(({ name }) => columnsOf(shorten(name, 12)))) * COLUMN + 10
  return views.map(({ title, lanes }) => {
    let right = 0
    const parts = lanes.flatMap(({ name, items, size, placeholder = 'empty' }, row) => {
      const y = row * (HEIGHT + GAP)
      const lane = [code(shorten(name, 12), { x: 0, y: y + HEIGHT / 2 }, { colour: 'soft' })]
      let [x, count] = [left, 0]
      for (const item of items) {
        const width = widthOf(item)
        if (count > 0 && x + width > ROW_WIDTH) break
        lane.push(...drawChip(item, { x, y, width }))
        x += width + GAP
        count++
      }
      const rest = size > count ? `${formatCount(size - count)} more` : ''
      const note = size === 0 ? shorten(placeholder, 40) : rest
      right = Math.max(right, x + columnsOf(note) * SMALL_CHARACTER)
      return [...lane, code(note, { x, y: y + HEIGHT / 2 }, FAINT)]
    })
    const named = lanes.length > 1 ? `${title} · front on the left` : title
    return { title: named, parts, width: right, height: lanes.length * (HEIGHT + GAP) - GAP }
  })
}

export function drawRegisters(views: RegistersView[]): Titled[] {
  // Each is as wide as it ever gets, so that its neighbours stand still.
  const widths = new Map<string, number>()
  for (const register of views.flatMap(({ registers }) => registers)) {
    const label = columnsOf(shorten(register.name, 20)) * SMALL_CHARACTER
    widths.set(register.name, most([widths.get(register.name) ?? 0, widthOf(register), label]))
  }
  return views.map(({ title, registers }) => {
    let [x, y, right] = [0, 0, 0]
    const parts = registers.flatMap((register) => {
      const width = widths.get(register.name) ?? 0
      if (x > 0 && x + width > ROW_WIDTH) [x, y] = [0, y + NAME + HEIGHT + GAP]
      const name = code(shorten(register.name, 20), { x: x + 1, y: y + 6 }, FAINT)
      const chip = drawChip(register, { x, y: y + NAME, width })
      right = Math.max(right, x + width)
      x += width + 1.5 * GAP
      return [name, ...chip]
    })
    return { title, parts, width: right, height: y + NAME + HEIGHT }
  })
}
