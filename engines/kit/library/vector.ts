// Lists that never change, and yet are cheap to make changed copies of. A short one is a plain array,
// and so is any that was made at one go; a long one becomes a `Vector` at its first change.
import { checkItems } from '../../core/limits'

export type Items<T> = readonly T[] | Vector<T>

const BITS = 5
const WIDTH = 2 ** BITS
const MASK = WIDTH - 1
/** Up to this length, copying an array is as quick as changing a tree. */
const SHORT = 128
/** Adding items one by one beats copying a list that has this many times as many. */
const COPY_RATIO = 16
/** A slice shares the tree while it has one in this many of the items there. */
const LEAST_SHARE = 4

/** Items at height 0, and nodes above that. Either kind may have holes. */
type Node = readonly unknown[]

/**
 * A window on a tree of 32 branches. A change copies the path to one leaf and shares the rest, also
 * between snapshots. Nothing in it is ever written to again, so no restoring can spoil one.
 */
export class Vector<T> {
  private constructor(
    private readonly root: Node,
    /** The bits of a position that lie below the root's own. */
    private readonly height: number,
    /** The leaf that was last changed, and its number. It overrides the tree, so that a run of changes copies no path. */
    private readonly focus: readonly T[],
    private readonly focusAt: number,
    /** The position of item 0. */
    private readonly start: number,
    readonly length: number,
    /** At most how many items it keeps alive, those outside the window included. */
    private readonly held: number,
  ) {}

  static of<T>(items: Items<T>): Vector<T> {
    if (items instanceof Vector) return items
    let root: Node = items
    let height = 0
    do {
      const below = root
      root = Array.from({ length: Math.ceil(below.length / WIDTH) }, (_, at) =>
        below.slice(at * WIDTH, (at + 1) * WIDTH),
      )
      height += BITS
    } while (root.length > WIDTH)
    return new Vector(root, height, items.slice(0, WIDTH), 0, 0, items.length, items.length)
  }

  /** Only for an index in range. */
  get(index: number): T {
    const position = this.start + index
    return this.leaf(position >> BITS)[position & MASK]
  }

  /** The index may also be -1 or the length, which adds an item at that end. */
  with(index: number, item: T): Vector<T> {
    const position = this.start + index
    if (position < 0 || position >> this.height >= WIDTH) return this.taller().with(index, item)
    const leafAt = position >> BITS
    const leaf = this.leaf(leafAt).slice()
    leaf[position & MASK] = item
    const { root, height, focus, focusAt, start, length, held } = this
    const tree = leafAt === focusAt ? root : withLeaf(root, height, focusAt << BITS, focus)
    const added = index < 0 || index === length ? 1 : 0
    const first = Math.min(start, position)
    return new Vector(tree, height, leaf, leafAt, first, length + added, held + added)
  }

  /** Only for bounds in range and in order. */
  window(from: number, to: number): Items<T> {
    const { root, height, focus, focusAt, start, held } = this
    const length = to - from
    if (length <= SHORT / 2 || length * LEAST_SHARE < held) return this.toArray(from, to)
    return new Vector(root, height, focus, focusAt, start + from, length, held)
  }

  toArray(from = 0, to = this.length): T[] {
    const items = new Array<T>(to - from)
    for (let at = 0, position = this.start + from; at < items.length;) {
      const leaf = this.leaf(position >> BITS)
      do items[at++] = leaf[position++ & MASK]
      while (at < items.length && (position & MASK) !== 0)
    }
    return items
  }

  private leaf(leafAt: number): readonly T[] {
    if (leafAt === this.focusAt) return this.focus
    let node: Node | undefined = this.root
    for (let bits = this.height - BITS; node && bits >= 0; bits -= BITS)
      node = node[(leafAt >> bits) & MASK] as Node | undefined
    return (node ?? []) as readonly T[]
  }

  /** The old root goes in the middle of the new one, which leaves room at both ends. */
  private taller(): Vector<T> {
    const { focus, focusAt, start, length, held } = this
    const root: unknown[] = []
    root[WIDTH / 2] = this.root
    const height = this.height + BITS
    const moved = (WIDTH / 2) << height
    return new Vector(root, height, focus, focusAt + (moved >> BITS), start + moved, length, held)
  }
}

function withLeaf(node: Node | undefined, height: number, position: number, leaf: Node): Node {
  if (height === 0) return leaf
  const copy = node ? node.slice() : []
  const branch = (position >> height) & MASK
  copy[branch] = withLeaf(copy[branch] as Node | undefined, height - BITS, position, leaf)
  return copy
}

/** Only for an index in range. */
export function itemAt<T>(items: Items<T>, index: number): T {
  return items instanceof Vector ? items.get(index) : items[index]
}

/** For work that goes through all the items. */
export function arrayOf<T>(items: Items<T>): readonly T[] {
  return items instanceof Vector ? items.toArray() : items
}

/** For a search that may end early. */
export function findIndex<T>(items: Items<T>, isWanted: (item: T) => boolean): number {
  for (let index = 0; index < items.length; index++)
    if (isWanted(itemAt(items, index))) return index
  return -1
}

/** Only for an index in range. */
export function replaced<T>(items: Items<T>, index: number, item: T): Items<T> {
  if (items instanceof Vector || items.length > SHORT) return Vector.of(items).with(index, item)
  const copy = items.slice()
  copy[index] = item
  return copy
}

/** Only for bounds in range and in order. */
export function sliced<T>(items: Items<T>, from: number, to: number): Items<T> {
  if (items instanceof Vector) return items.window(from, to)
  const part = items.slice(from, to)
  // One that loses a few items is likely a stack or a queue, and to lose more.
  const isShrinking = part.length > SHORT && (items.length - part.length) * COPY_RATIO < part.length
  return isShrinking ? Vector.of(part) : part
}

/** Takes time by the shorter of the two. */
export function joined<T>(front: Items<T>, back: Items<T>): Items<T> {
  const length = front.length + back.length
  checkItems(length)
  const fewer = Math.min(front.length, back.length)
  if (fewer === 0) return front.length === 0 ? back : front
  if (length <= SHORT) return shortJoin(arrayOf(front), arrayOf(back))
  if (fewer * COPY_RATIO > length) return arrayOf(front).concat(arrayOf(back))
  const growsAtBack = fewer === back.length
  let vector = Vector.of(growsAtBack ? front : back)
  for (let i = 0; i < fewer; i++) {
    vector = growsAtBack
      ? vector.with(vector.length, itemAt(back, i))
      : vector.with(-1, itemAt(front, fewer - 1 - i))
  }
  return vector
}

/** Quicker than `concat`, which is slow to start. */
function shortJoin<T>(front: readonly T[], back: readonly T[]): T[] {
  const { length } = front
  const items = new Array<T>(length + back.length)
  for (let i = 0; i < length; i++) items[i] = front[i]
  for (let i = 0; i < back.length; i++) items[length + i] = back[i]
  return items
}

export function joinedAll<T>(parts: readonly Items<T>[]): Items<T> {
  checkItems(parts.reduce((count, part) => count + part.length, 0))
  if (parts.length <= 2) return joined(parts.at(0) ?? [], parts.at(1) ?? [])
  // By halves, or many long parts would each copy all those before them.
  const half = parts.length >> 1
  return joined(joinedAll(parts.slice(0, half)), joinedAll(parts.slice(half)))
}

/** With `added` in place of the `removed` items from `index` on. Quick near either end, and for one item in place of one. */
export function spliced<T>(
  items: Items<T>,
  index: number,
  removed: number,
  added: Items<T>,
): Items<T> {
  if (removed === 1 && added.length === 1) return replaced(items, index, itemAt(added, 0))
  const back = sliced(items, index + removed, items.length)
  return joined(joined(sliced(items, 0, index), added), back)
}
