// Splits the objects into connected groups, and tells what kind of structure each is.
import type { Box } from '../../protocol/diagram'

/** A `graph` has objects that are shared, or cycles. It always grows to the right. */
export type Form = 'chain' | 'tree' | 'graph'

export interface Group {
  form: Form
  /** Whether it grows downwards; otherwise to the right. */
  isUpright: boolean
  /** A chain from left to right. For the other forms, the root first. */
  boxes: Box[]
}

/** The most links that a record shows along its lower edge. */
const MOST_PORTS = 4
/** Laying out a larger graph takes longer than a step may, so that is drawn as its spanning tree. */
const MOST_IN_GRAPH = 40

export class Links {
  readonly boxes: Map<string, Box>
  private readonly targets = new Map<Box, Box[]>()
  private readonly sources = new Map<string, Set<Box>>()
  /** By the title of a record, whether each field is meant for links. */
  private readonly fields = new Map<string, Map<string, 'link' | 'null' | 'data'>>()

  constructor(objects: Box[]) {
    this.boxes = new Map(objects.map((box) => [box.key, box]))
    for (const box of objects) {
      const targets = box.slots.flatMap(({ to = '' }) => this.boxes.get(to) ?? [])
      this.targets.set(
        box,
        [...new Set(targets)].filter((it) => it !== box),
      )
      for (const { key } of this.from(box))
        this.sources.set(key, (this.sources.get(key) ?? new Set<Box>()).add(box))
      if (box.kind === 'record') this.noteFields(box)
    }
  }

  /** The other boxes that it points at, each once. */
  from(box: Box): Box[] {
    return this.targets.get(box) ?? []
  }

  to(box: Box): Box[] {
    return [...(this.sources.get(box.key) ?? [])]
  }

  around(box: Box): Box[] {
    return [...new Set([...this.from(box), ...this.to(box)])]
  }

  /** The fields by which a record branches, such as `left` and `right`, even where they are null. */
  ports({ kind, title, slots }: Box): string[] {
    const fields = kind === 'record' ? this.fields.get(title) : undefined
    const names = slots.map(({ name }) => name).filter((name) => fields?.get(name) !== 'data')
    return fields && names.length > 1 && names.length <= MOST_PORTS ? names : []
  }

  /** A list of lists is drawn on end, so that its rows lie one under another. */
  isColumn({ kind, slots }: Box): boolean {
    const isRow = (to = ''): boolean => this.boxes.get(to)?.kind === 'list'
    return (
      kind === 'list' &&
      slots.some(({ to }) => isRow(to)) &&
      slots.every(({ to, kind }) => kind === 'cut' || isRow(to))
    )
  }

  private noteFields({ title, slots }: Box): void {
    const fields = this.fields.get(title) ?? new Map<string, 'link' | 'null' | 'data'>()
    this.fields.set(title, fields)
    for (const { name, to, kind } of slots) {
      const isLink = kind === 'cut' || (to !== undefined && kind !== 'code')
      if (kind === 'null') fields.set(name, fields.get(name) ?? 'null')
      else if (fields.get(name) !== 'data') fields.set(name, isLink ? 'link' : 'data')
    }
  }
}

/**
 * A chain of `before` keeps its order while its links only join neighbours, even if it falls in two.
 * So a list that is being reversed stands still, and its arrows turn.
 */
export function groupsOf(links: Links, before: Group[]): Group[] {
  const groups: Group[] = []
  const placed = new Set<Box>()
  const add = (group: Group): void => {
    groups.push(group)
    for (const box of group.boxes) placed.add(box)
  }
  for (const old of before) {
    const boxes = old.boxes.flatMap(({ key }) => links.boxes.get(key) ?? [])
    if (old.form === 'chain' && boxes.length > 1 && isStillChain(boxes, links))
      add({ ...old, boxes })
  }
  for (const box of links.boxes.values()) {
    if (!placed.has(box)) add(classify(reach(box, links), links))
  }
  return groups
}

function isStillChain(boxes: Box[], links: Links): boolean {
  const members = new Set(boxes)
  const areNeighbours = (box: Box, index: number): boolean =>
    links.around(box).every((it) => it === boxes[index - 1] || it === boxes[index + 1])
  const isRing = boxes.every((box) => links.around(box).every((it) => members.has(it)))
  return boxes.every(areNeighbours) || (isRing && isInOrder(boxes, links))
}

function isInOrder(boxes: Box[], links: Links): boolean {
  return boxes.every((box, index) => links.from(box)[0] === boxes[(index + 1) % boxes.length])
}

/** All that is connected to `start`, breadth first. */
function reach(start: Box, links: Links): Box[] {
  const found = new Set([start])
  for (const box of found) for (const other of links.around(box)) found.add(other)
  return [...found]
}

function classify(members: Box[], links: Links): Group {
  const isSource = (box: Box): boolean => links.to(box).length === 0
  const degrees = members.map((box) => links.around(box).length)
  const isMutual = members.some((box) => links.from(box).some((it) => links.to(box).includes(it)))
  const branches = members.some(
    (box) =>
      links.ports(box).length > 0 ||
      (box.kind === 'list' && !links.isColumn(box) && links.from(box).length > 0),
  )
  const isNarrow = !branches && members.every((box) => links.from(box).length < 2)
  if (degrees.every((degree) => degree <= 2) && (isNarrow || isMutual)) {
    const ends = members.filter((_, index) => degrees[index] < 2)
    const boxes = new Set([ends.find(isSource) ?? ends[0] ?? members[0]])
    for (const box of boxes) boxes.add(links.around(box).find((it) => !boxes.has(it)) ?? box)
    return { form: 'chain', isUpright: false, boxes: [...boxes] }
  }
  const sources = members.filter(isSource)
  const joins = degrees.reduce((sum, degree) => sum + degree) / 2
  const boxes = reach(sources[0] ?? members[0], links)
  const isTree = joins < members.length && sources.length < 2
  // A search tree stays upright while a rotation shares one of its nodes.
  const hasPorts = members.some((box) => links.ports(box).length > 0)
  return isTree || hasPorts || members.length > MOST_IN_GRAPH
    ? { form: 'tree', isUpright: branches, boxes }
    : { form: 'graph', isUpright: false, boxes }
}
