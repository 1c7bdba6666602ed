// All that is drawn for one step: the boxes in their places, their marks, and the arrows.
import { accessesOf, slotKey } from '../../protocol/diagram'
import type { Access, Box, Diagram } from '../../protocol/diagram'
import type { StepInfo } from '../../protocol/events'
import { arrowsOf, bodyOf, type Arrow } from './arrows'
import { shorten } from './columns'
import { FOOT, Placement, type Page, type Placed } from './placement'
import type { Rect, Size } from './shapes'

export interface MarkedBox extends Placed {
  /** What the last step did to each cell, and to the box as a whole. */
  accesses: (Access | undefined)[]
  isRewritten: boolean
  /** For each cell whose value has just come from another, how far to its right that one is. */
  arrivals: (number | undefined)[]
  /** It is the frame that is running. */
  isCurrent: boolean
  /** That frame's variables that point at it, if it is one of several linked records. */
  pointers: string
}

export interface MarkedArrow extends Arrow {
  access?: Access
}

export interface Scene {
  boxes: MarkedBox[]
  arrows: MarkedArrow[]
  bounds: Size
  /** The place that the last step changed, or else read. */
  focus?: Rect
}

/** Makes the scenes of one run. What has not changed is the same object, and is not redrawn. */
export class SceneBuilder {
  private known = new Map<string, { marked: MarkedBox; signature: string }>()
  private routes = { geometry: '', arrows: [] as Arrow[] }
  private arrows = new Map<string, MarkedArrow>()

  constructor(private readonly placement = new Placement()) {}

  build(diagram: Diagram, last: StepInfo | undefined, hasBars: boolean): Scene {
    const page = this.placement.place(diagram, hasBars)
    const accesses = accessesOf(last)
    const current = diagram.frames.at(-1)
    const before = this.known
    this.known = new Map()
    const boxes = [...page.frames, ...page.objects].map((placed) => {
      const { box, shape, isLinked } = placed
      const pointers = isLinked ? (current?.slots ?? []).filter(({ to }) => to === box.key) : []
      const old = before.get(box.key)
      const marked: MarkedBox = {
        ...placed,
        accesses: shape.cells.map(({ slot }) =>
          slot.isResult ? 'changed' : accesses.get(slotKey(box.key, slot)),
        ),
        isRewritten: box.id !== undefined && accesses.has(box.key),
        arrivals: [],
        isCurrent: box === current,
        pointers: shorten(pointers.map(({ name }) => name).join(', '), 18),
      }
      const signature = JSON.stringify({
        ...marked,
        shape: [shape.width, shape.height, shape.cells.at(-1)?.look],
      })
      if (old?.signature !== signature) marked.arrivals = arrivalsOf(old?.marked.box, box)
      const entry = old?.signature === signature ? old : { marked, signature }
      this.known.set(box.key, entry)
      return entry.marked
    })
    const arrows = this.route(page).map((arrow): MarkedArrow => {
      const [old, access] = [this.arrows.get(arrow.key), accesses.get(arrow.slot)]
      const isSame = old?.path === arrow.path && old.to === arrow.to && old.access === access
      return isSame ? old : { ...arrow, access }
    })
    this.arrows = new Map(arrows.map((arrow) => [arrow.key, arrow]))
    return { boxes, arrows, bounds: boundsOf(boxes), focus: focusOf(boxes) }
  }

  /** Most steps change only values, and then the arrows run as they did. */
  private route(page: Page): Arrow[] {
    const geometry = [...page.frames, ...page.objects]
      .map(({ box, x, y, shape: { width, height, cells } }) => {
        const links = cells.map(
          ({ slot, x, y }) => slot.to && [slotKey(box.key, slot), slot.to, x, y],
        )
        return [box.key, x, y, width, height, links].join()
      })
      .join()
    if (geometry !== this.routes.geometry) this.routes = { geometry, arrows: arrowsOf(page) }
    return this.routes.arrows
  }
}

/**
 * A value that is new in its cell came from the nearest cell that has just lost it, as in a swap, or
 * else from a neighbour that still has it, as when an insertion sort shifts items along.
 */
function arrivalsOf(before: Box | undefined, { kind, slots, start }: Box): MarkedBox['arrivals'] {
  if (kind !== 'list' || before?.start !== start) return []
  const old = before.slots.map(({ text }) => text)
  const vacated = new Set([...old.keys()].filter((index) => old[index] !== slots[index]?.text))
  return slots.map(({ text }, index) => {
    if (old[index] === text) return undefined
    const [from] = [...vacated]
      .filter((it) => old[it] === text)
      .sort((a, b) => Math.abs(a - index) - Math.abs(b - index))
    if (vacated.delete(from)) return from - index
    const isUnique = old.indexOf(text) === old.lastIndexOf(text) && index < old.length
    return isUnique ? [-1, 1].find((by) => old[index + by] === text) : undefined
  })
}

function boundsOf(boxes: MarkedBox[]): Size {
  const bottom = ({ y, shape, isLinked }: MarkedBox): number =>
    y + shape.height + (isLinked || shape.isRow ? FOOT : 0)
  const width = Math.max(...boxes.map(({ x, shape }) => x + shape.width))
  return { width, height: Math.max(...boxes.map(bottom)) }
}

function focusOf(boxes: MarkedBox[]): Rect | undefined {
  const find = (wanted: Access, among: MarkedBox[]): Rect | undefined => {
    const marked = among.findLast(({ accesses }) => accesses.includes(wanted))
    const cell = marked?.shape.cells[marked.accesses.indexOf(wanted)]
    return marked && cell && { ...cell, x: marked.x + cell.x, y: marked.y + cell.y }
  }
  const objects = boxes.filter(({ box }) => box.kind !== 'frame')
  const current = boxes.find(({ isCurrent }) => isCurrent)
  // If it is the stack that makes the picture large, its top is the thing to see.
  const isLowest = current && objects.every(({ y }) => y < current.y)
  return (
    find('changed', objects) ?? find('read', objects) ?? (isLowest ? bodyOf(current) : undefined)
  )
}
