// Places the boxes of one group. d3-hierarchy lays out trees, and dagre all other graphs.
import { Graph, layout } from '@dagrejs/dagre'
import { hierarchy, tree } from 'd3-hierarchy'
import type { Box } from '../../protocol/diagram'
import type { Group, Links } from './groups'
import type { Point, Shape, Size } from './shapes'

/** Where each box's corner is, from the group's own. */
export interface Arrangement {
  places: Map<string, Point>
  /** The points by which an arrow between two boxes passes the others. */
  detours?: { from: string; to: string; points: Point[] }[]
  width: number
  height: number
}

type Shapes = ReadonlyMap<string, Shape>

/** Chains wrap at this width, and small groups stand side by side within it. */
export const PAGE_WIDTH = 900
/** Between boxes that an arrow joins, and between those that none does. */
export const LINK_GAP = 34
const SIBLING_GAP = 16
/** Between the lines of a chain, where arrows run. */
const LINE_GAP = 52
const GAP_SIZE = { width: 40, height: 0 }

export function arrange(group: Group, links: Links, shapes: Shapes): Arrangement {
  const sizeOf = ({ key }: Box): Size => shapes.get(key) ?? GAP_SIZE
  if (group.form === 'graph') return graph(group, sizeOf, links)
  const all = [...(group.form === 'chain' ? chain(group, sizeOf) : tidyTree(group, sizeOf, links))]
  const left = Math.min(...all.map(([, { x }]) => x))
  const top = Math.min(...all.map(([, { y }]) => y))
  return {
    places: new Map(
      all.map(([{ key }, { x, y }]) => [key, { x: Math.round(x - left), y: Math.round(y - top) }]),
    ),
    width: Math.max(...all.map(([box, { x }]) => x + sizeOf(box).width)) - left,
    height: Math.max(...all.map(([box, { y }]) => y + sizeOf(box).height)) - top,
  }
}

function chain({ boxes }: Group, sizeOf: (box: Box) => Size): Map<Box, Point> {
  const corners = new Map<Box, Point>()
  let [x, y, bottom] = [0, 0, 0]
  for (const box of boxes) {
    const { width, height } = sizeOf(box)
    if (x > 0 && x + width > PAGE_WIDTH) [x, y] = [0, bottom + LINE_GAP]
    corners.set(box, { x, y })
    x += width + LINK_GAP
    bottom = Math.max(bottom, y + height)
  }
  return corners
}

/** A branch without a box stands for a null link, so that an only child leans to its own side. */
interface Branch {
  box?: Box
  children: Branch[]
}

function spanningTree({ boxes: [first], isUpright }: Group, links: Links): Branch {
  const root: Branch = { box: first, children: [] }
  const branches = new Map([[first, root]])
  for (const [box, { children }] of branches) {
    const ports = isUpright ? links.ports(box) : []
    const add = (child: Box): void => {
      if (branches.has(child)) return
      children.push({ box: child, children: [] })
      branches.set(child, children[children.length - 1])
    }
    for (const { name, to = '' } of box.slots) {
      const child = links.boxes.get(to)
      if (child) add(child)
      else if (ports.includes(name)) children.push({ children: [] })
    }
    links.to(box).forEach(add)
    if (children.every((it) => !it.box)) children.length = 0
  }
  return root
}

function tidyTree(group: Group, sizeOf: (box: Box) => Size, links: Links): Map<Box, Point> {
  const { isUpright } = group
  const [across, along] = isUpright
    ? (['width', 'height'] as const)
    : (['height', 'width'] as const)
  const size = ({ box }: Branch): Size => (box ? sizeOf(box) : GAP_SIZE)
  const gap = isUpright ? SIBLING_GAP : SIBLING_GAP / 4
  const nodes = tree<Branch>()
    .nodeSize([1, 1])
    .separation((a, b) => (size(a.data)[across] + size(b.data)[across]) / 2 + gap)(
      hierarchy(spanningTree(group, links)),
    )
    .descendants()
  // Nodes come level by level, and each level starts after the largest box of the one before.
  const levels = [0]
  const corners = new Map<Box, Point>()
  for (const { data, depth, x } of nodes) {
    const [start, side] = [levels[depth], x - size(data)[across] / 2]
    const end = start + size(data)[along] + LINK_GAP * (isUpright ? 1 : 1.5)
    levels[depth + 1] = Math.max(levels[depth + 1] ?? 0, end)
    if (data.box) corners.set(data.box, isUpright ? { x: side, y: start } : { x: start, y: side })
  }
  return corners
}

function graph({ boxes }: Group, sizeOf: (box: Box) => Size, links: Links): Arrangement {
  const drawing = new Graph()
  const page = { rankdir: 'LR', nodesep: LINK_GAP, ranksep: LINE_GAP, width: 0, height: 0 }
  drawing.setGraph(page)
  // Keys hold a program's names, which must not become the names of an object's properties.
  const nameOf = (box: Box): string => `n${boxes.indexOf(box)}`
  const nodes = boxes.map((box) => {
    const { width, height } = sizeOf(box)
    const node = { width, height, x: 0, y: 0 }
    drawing.setNode(nameOf(box), node)
    return node
  })
  const edges = boxes.flatMap((from) =>
    links.from(from).map((to) => {
      const label: { points?: Point[] } = {}
      drawing.setEdge(nameOf(from), nameOf(to), label)
      return { from: from.key, to: to.key, label }
    }),
  )
  layout(drawing)
  const corners = nodes.map(({ x, y, width, height }) => ({ x: x - width / 2, y: y - height / 2 }))
  return {
    places: new Map(boxes.map(({ key }, index) => [key, corners[index]])),
    // The ends lie on the boxes, and a point next to each is only the middle of the gap.
    detours: edges.map(({ from, to, label }) => ({
      from,
      to,
      points: label.points?.slice(2, -2) ?? [],
    })),
    width: page.width,
    height: page.height,
  }
}
