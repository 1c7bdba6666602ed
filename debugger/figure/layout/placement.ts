// Places frames and groups on the page, as near as it can to where they were a step before.
import type { Box, Diagram } from '../../protocol/diagram'
import { arrange, LINK_GAP, PAGE_WIDTH, type Arrangement } from './arrange'
import { groupsOf, Links, type Group } from './groups'
import { shapeOf, type Point, type Shape } from './shapes'

export interface Placed extends Point {
  box: Box
  shape: Shape
  /** It is a record among others that it is linked to, or that are of its type. */
  isLinked?: boolean
  /** By the key of its target, the points that an arrow must pass. */
  detours?: Map<string, Point[]>
}

export interface Page {
  frames: Placed[]
  objects: Placed[]
  /** Where the objects begin, after the frames and the room for their arrows. */
  left: number
}

const FRAME_GAP = 6
/** For the words on calls that are left out. */
const CALLS_GAP = 20
const FRAME_WIDTH = 112
const GUTTER = 52
const GROUP_GAP = 6
const LANES_GAP = 26
/** For the names that hang beneath a box. */
export const FOOT = 16
/** With more groups than this, single boxes stand side by side. */
const MOST_STACKED = 4

export class Placement {
  private groups: Group[] = []
  private arrangements = new Map<string, Arrangement>()
  /** The keys of the objects, in the order in which they first came on show. */
  private seen: string[] = []
  /** It only grows, so that the objects do not sway with the length of a value. */
  private frameWidth = FRAME_WIDTH

  /** Frames that stand side by side go on in a new row past `rowWidth`. */
  constructor(private readonly rowWidth = Infinity) {}

  place(diagram: Diagram, hasBars: boolean): Page {
    const frames = this.placeFrames(diagram)
    const left = this.frameWidth + GUTTER
    return { frames, objects: this.placeObjects(diagram.objects, left, hasBars), left }
  }

  /** One under another, or side by side if there is nothing to point at. */
  private placeFrames({ frames, objects }: Diagram): Placed[] {
    const isRow = objects.length === 0
    const widths = frames.map((box) => shapeOf(box, {}).width)
    if (!isRow) this.frameWidth = Math.max(this.frameWidth, ...widths)
    let [x, y, top, bottom] = [0, 0, 0, 0]
    return frames.map((box) => {
      const shape = shapeOf(box, { minWidth: isRow ? FRAME_WIDTH : this.frameWidth })
      if (box.callsBefore && !isRow) y += CALLS_GAP
      if (x > 0 && x + shape.width > this.rowWidth) [x, y, top] = [0, bottom, bottom]
      const placed = { box, shape, x, y: isRow && box.callsBefore ? top + CALLS_GAP : y }
      bottom = Math.max(bottom, placed.y + shape.height + 2 * FRAME_GAP)
      if (isRow) [x, y] = [x + shape.width + 2 * FRAME_GAP, placed.y]
      else y += shape.height + FRAME_GAP
      return placed
    })
  }

  private placeObjects(objects: Box[], left: number, hasBars: boolean): Placed[] {
    const links = new Links(objects)
    this.groups = this.inOrder(groupsOf(links, this.groups), links)
    const before = this.arrangements
    this.arrangements = new Map()
    const placed: Placed[] = []
    let [x, y, bottom] = [0, 0, -GROUP_GAP]
    for (const [index, group] of this.groups.entries()) {
      const previous: Group | undefined = this.groups[index - 1]
      const shapes = new Map(
        group.boxes.map((box) => {
          const ports = group.isUpright ? links.ports(box) : []
          const isInGraph = group.form === 'graph' && box.slots.some(({ to }) => to)
          const isColumn = box.kind === 'list' && (isInGraph || links.isColumn(box))
          return [box.key, shapeOf(box, { ports, hasBars, isColumn })]
        }),
      )
      const signature = signatureOf(group, shapes)
      const arrangement = before.get(signature) ?? arrange(group, links, shapes)
      this.arrangements.set(signature, arrangement)
      const { places, width, height } = arrangement
      const isSingle = group.boxes.length === 1
      const hasKin = areKin(group, previous) || areKin(group, this.groups[index + 1])
      const isPacked = isSingle && this.groups.length > MOST_STACKED
      // Arrows come down on a box that has another to its left.
      const hasLanes = isPacked || hasKin || (!isSingle && group.form !== 'tree')
      const headroom = hasLanes ? LANES_GAP : group.isUpright ? LANES_GAP / 2 : 0
      // The pane is wide and low, so what is narrow shares a line.
      const isBeside =
        (isPacked && previous?.boxes.length === 1) || previous?.isUpright || areKin(group, previous)
      if (!(isBeside && x + width <= PAGE_WIDTH)) [x, y] = [0, bottom + GROUP_GAP + headroom]
      for (const box of group.boxes) {
        const [shape, place] = [shapes.get(box.key), places.get(box.key)]
        if (!shape || !place) continue
        const isLinked = (hasKin || !isSingle) && box.kind === 'record'
        const onPage = (point: Point): Point => ({ x: left + x + point.x, y: y + point.y })
        const own = arrangement.detours?.filter(({ from }) => from === box.key)
        const detours = own && new Map(own.map(({ to, points }) => [to, points.map(onPage)]))
        placed.push({ box, shape, isLinked, detours, ...onPage(place) })
      }
      x += width + LINK_GAP
      bottom = Math.max(bottom, y + height + (shapes.get(group.boxes[0].key)?.isRow ? 0 : FOOT))
    }
    return placed
  }

  private inOrder(groups: Group[], { boxes }: Links): Group[] {
    this.seen = [...new Set([...this.seen.filter((key) => boxes.has(key)), ...boxes.keys()])]
    const ranks = new Map(this.seen.map((key, rank) => [key, rank]))
    const rankOf = (group: Group): number =>
      Math.min(...group.boxes.map(({ key }) => ranks.get(key) ?? 0))
    return groups.sort((a, b) => rankOf(a) - rankOf(b))
  }
}

/** Chains of one type of record, such as the two halves of a list that is being reversed. */
function areKin(a: Group, b: Group | undefined): boolean {
  const [first, other] = [a.boxes[0], b?.boxes[0]]
  const areChains = a.form === 'chain' && b?.form === 'chain'
  return areChains && first.kind === 'record' && first.title === other?.title
}

/** All that an arrangement depends on. */
function signatureOf({ form, isUpright, boxes }: Group, shapes: Map<string, Shape>): string {
  const parts = boxes.map(({ key, slots }) => {
    const shape = shapes.get(key)
    return [key, shape?.width, shape?.height, form === 'chain' ? [] : slots.map(({ to }) => to)]
  })
  return JSON.stringify([form, isUpright, parts])
}
