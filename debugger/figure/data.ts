// Draws the picture of the data, with the layout that the app's view has.
import { formatCount } from '../../engines/core/limits'
import type { Access, Diagram } from '../protocol/diagram'
import type { StepInfo } from '../protocol/events'
import { columnsOf } from './layout/columns'
import { placeMarks } from './layout/index-marks'
import { Placement } from './layout/placement'
import { SceneBuilder, type MarkedArrow, type MarkedBox, type Scene } from './layout/scene'
import { HEADER, headerOf, PADDING, RADIUS, rulesOf, SMALL_CHARACTER } from './layout/shapes'
import type { Cell } from './layout/shapes'
import { omissionOf, speechOf } from './layout/speech'
import type { Colour, Theme } from './palette'
import { arrowhead, circle, inset, most, moved, path, rect } from './parts'
import type { Drawing, Paint, Part } from './parts'
import { stillSvg } from './svg'
import { code, LINE, SMALL, widthOfWords, words, type Type } from './text'

const ORIGIN = { x: 0, y: 0 }
const MARGIN = 4
/** Paper cannot be scrolled. */
const ROW_WIDTH = 680
const NOTE: Type = { size: SMALL, colour: 'faint', align: 'middle' }
const POINTER: Type = { size: SMALL, colour: 'nowInk', isBold: true }
const KINDS: Record<string, Type> = {
  string: { colour: 'string' },
  null: { colour: 'faint', isItalic: true },
  code: { colour: 'keyword', isItalic: true },
  cut: { colour: 'faint' },
  link: { colour: 'faint' },
}
const MARKS: Record<Access, Paint> = {
  read: { fill: 'infoWash', stroke: 'info', isDashed: true },
  changed: { fill: 'changedWash', stroke: 'changed', weight: 1.5 },
}

/** The data alone, as for a handout. In light or dark it has no style sheet, and can lie in a page. */
export function dataSvg(diagram: Diagram, last?: StepInfo, theme: Theme = 'light'): string {
  const [{ parts, width, height, description }] = drawData([{ diagram, last }])
  const size = { width: Math.ceil(width) + 2 * MARGIN, height: Math.ceil(height) + 2 * MARGIN }
  return stillSvg({ ...size, description, parts: moved(parts, { x: MARGIN, y: MARGIN }) }, theme)
}

/** A drawing for each of a run's steps, in which a box stays where it was if it can. */
export function drawData(
  steps: { diagram: Diagram; last?: StepInfo }[],
): (Drawing & { description: string })[] {
  const builder = new SceneBuilder(new Placement(ROW_WIDTH))
  // It widens the frames as it learns of longer values, which would push the objects along.
  if (steps.length > 1) for (const { diagram } of steps) builder.build(diagram, undefined, false)
  const scenes = steps.map(({ diagram, last }) => builder.build(diagram, last, false))
  const extents = scenes.map(extentOf)
  const shift = { x: most(extents.map((it) => -it.left)), y: most(extents.map((it) => -it.top)) }
  return scenes.map(({ boxes, arrows }, index) => {
    const { right, bottom } = extents[index]
    const omission = omissionOf(steps[index].diagram) ?? ''
    const parts = [
      ...boxes.flatMap((marked) => moved(drawBox(marked), marked)),
      ...arrows.flatMap(drawArrow),
      words(omission, { x: 0, y: bottom + LINE / 2 }, { ...NOTE, align: 'start' }),
    ]
    return {
      parts: moved(parts, shift),
      width: shift.x + Math.max(right, widthOfWords(omission, NOTE)),
      height: shift.y + bottom + (omission ? LINE : 0),
      description: boxes.map(speechOf).join('. '),
    }
  })
}

/** Arrows and the names of indexes may lie outside the boxes' bounds. */
function extentOf(scene: Scene): Record<'left' | 'top' | 'right' | 'bottom', number> {
  const numbers = scene.arrows.flatMap(({ path }) => path.match(/-?[\d.]+(e-?\d+)?/g) ?? [])
  const [xs, ys] = [0, 1].map((axis) => numbers.filter((_, at) => at % 2 === axis).map(Number))
  for (const marked of scene.boxes) {
    for (const { x, y, text, offset = ORIGIN } of placeMarks(marked)) {
      xs.push(marked.x + x + offset.x + (columnsOf(text) * SMALL_CHARACTER) / 2)
      ys.push(marked.y + y + offset.y + SMALL / 2)
    }
    xs.push(marked.x + (marked.shape.body.width + tagWidth(marked)) / 2)
  }
  return {
    left: -most(xs.map((x) => -x)),
    top: -most(ys.map((y) => -y)),
    right: most([...xs, scene.bounds.width]),
    bottom: most([...ys, scene.bounds.height]),
  }
}

function tagWidth({ pointers }: MarkedBox): number {
  return columnsOf(pointers) * SMALL_CHARACTER + 10
}

function outlineOf({ box, isCurrent, isRewritten }: MarkedBox): Paint {
  if (isRewritten) return { stroke: 'changed', weight: 2.5 }
  if (isCurrent) return { stroke: 'now', weight: 1.5 }
  return { stroke: box.kind === 'scope' ? 'keyword' : 'lineStrong' }
}

function drawBox(marked: MarkedBox): Part[] {
  const { box, shape, accesses, isCurrent, pointers } = marked
  const { body, isRow, title } = shape
  const radius = isRow ? 4 : RADIUS
  const parts = [
    rect('box', body, { fill: box.kind === 'frame' ? 'sunken' : 'raised' }, radius),
    rect('outline', body, outlineOf(marked), radius),
    ...shape.cells.flatMap((cell, at) => moved(drawCell(cell, shape.divide, accesses[at]), cell)),
    ...shape.notes.map((note) => code(note.text, note, NOTE)),
    ...drawIndexes(marked),
  ]
  if (shape.cells.length > 0) parts.push(path('line', ORIGIN, rulesOf(shape), { stroke: 'line' }))
  if (isRow) parts.push(code(title, { x: 1, y: 6 }, { ...NOTE, align: 'start' }))
  else {
    const type: Type = { size: SMALL, isBold: true, colour: isCurrent ? 'nowInk' : 'soft' }
    parts.push(
      path('mark', ORIGIN, headerOf(shape), { fill: isCurrent ? 'nowWash' : 'band' }),
      code(title, { x: PADDING, y: HEADER / 2 }, type),
    )
  }
  const middle = body.width / 2
  if (box.callsBefore) {
    const calls = `${formatCount(box.callsBefore)} more ${box.callsBefore === 1 ? 'call' : 'calls'}`
    parts.push(code(calls, { x: middle, y: -12 }, NOTE))
  }
  if (pointers) {
    const [width, y] = [tagWidth(marked), body.height + 10]
    parts.push(
      rect('mark', { x: middle - width / 2, y: y - 7, width, height: 14 }, { fill: 'nowWash' }, 7),
      code(pointers, { x: middle, y }, { ...POINTER, align: 'middle' }),
    )
  }
  return parts
}

function drawCell(cell: Cell, divide: number, access: Access | undefined): Part[] {
  const { look, slot, name, text, width, height } = cell
  const changed: Type = access === 'changed' ? { colour: 'changed', isBold: true } : {}
  const value = { ...KINDS[slot.kind ?? (slot.to ? 'link' : '')], ...changed }
  const label: Type = { colour: 'soft', ...changed }
  const left = look === 'row' ? divide : 0
  const [x, y] = [width / 2, height / 2]
  const place = inset({ x: left, y: 0, width: width - left, height }, 1.5)
  const parts = access ? [rect('mark', place, MARKS[access], 3)] : []
  if (look === 'row') {
    parts.push(
      code(name, { x: divide - PADDING, y }, { ...label, align: 'end' }),
      code(text, { x: divide + PADDING, y }, value),
    )
  } else if (look === 'port') {
    const port = name + (slot.kind === 'cut' ? '…' : '')
    parts.push(code(port, { x, y }, { ...label, size: SMALL, align: 'middle' }))
    if (slot.kind === 'null')
      parts.push(path('line', { x, y: height }, 'M0 0v5m-4 0h8', { stroke: 'faint' }))
  } else {
    parts.push(
      code(name, { x, y: 8.5 }, { ...NOTE, size: 8.5 }),
      code(text, { x, y: height - 11 }, { ...value, align: 'middle' }),
    )
  }
  return parts
}

function drawIndexes(marked: MarkedBox): Part[] {
  return placeMarks(marked).flatMap(({ x, y, text, offset, isLapsed }) => {
    if (!offset) return [code(text, { x, y }, POINTER)]
    return [
      path('line', { x, y }, 'M0 2l4 5h-8z', isLapsed ? { stroke: 'now' } : { fill: 'now' }),
      code(text, { x: x + offset.x, y: y + offset.y }, { ...POINTER, align: 'middle' }),
    ]
  })
}

function drawArrow({ path: curves, start, head, access }: MarkedArrow): Part[] {
  const colour: Colour = access === 'read' ? 'info' : (access ?? 'faint')
  const weight = access === 'changed' ? 2.25 : 1.25
  // The curves of no length are there only for the app's transitions.
  const d = curves.replace(/C(\S+ \S+) \1 \1(?=C)/g, '')
  return [
    path('arrow', ORIGIN, d, { stroke: colour, weight, isDashed: access === 'read' }),
    arrowhead(head, head.angle, colour),
    circle('text', start, 2.75, { fill: colour }),
  ]
}
