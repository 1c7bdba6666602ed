// A recording's state is a graph of nodes. Each is a list of texts, so one kind of change serves
// for objects, scopes, frames, views and the tape. docs/formats.md gives the layout of each.

export type Node = readonly string[]

/** A splice of a node, which is made if it is missing; or a node that begins as a copy of another. */
export type Change =
  [key: string, start: number, removed: number, ...added: string[]] | [key: string, base: string]

export const EMPTY: Node = []
/** A splice is spread into a call. */
const MOST_ADDED = 10_000
/** A window on a stack or a queue moves by this much at most in a step. */
const SHIFTS = [1, -1, 2, -2]
/** What one change costs beside its texts, and how many copied entries cost as much as a byte. */
const CHANGE_BYTES = 12
const COPIES_PER_BYTE = 16

export function linkTo(key: string): string {
  return `@${key}`
}

export function keyIn(entry: string | undefined): string | undefined {
  return entry?.startsWith('@') ? entry.slice(1) : undefined
}

/** Holds the present state, and notes how it changes. */
export class NodeWriter {
  /** Roughly what a reader must do for the changes since the last keyframe, in bytes. */
  cost = 0
  private nodes = new Map<string, string[]>()
  private changes: Change[] = []

  get size(): number {
    return this.nodes.size
  }

  get(key: string | undefined): Node | undefined {
    return key === undefined ? undefined : this.nodes.get(key)
  }

  /** It keeps `entries`. A node that is new may be told as a variant of `base`. */
  set(key: string, entries: string[], base?: string): void {
    let old = this.get(key)
    if (!old && base !== undefined && (old = this.get(base))) {
      this.changes.push([key, base])
      this.cost += CHANGE_BYTES + old.length / COPIES_PER_BYTE
    }
    this.compare(key, old ?? EMPTY, entries)
    this.nodes.set(key, entries)
  }

  /** Makes an empty node, which to a reader is the same as none. */
  reserve(key: string): void {
    this.nodes.set(key, [])
  }

  splice(key: string, start: number, removed: number, added: string[]): void {
    const node = this.nodes.get(key)
    if (!node || (removed === 1 && added.length === 1 && node[start] === added[0])) return
    node.splice(start, removed, ...added)
    this.note(key, start, removed, added)
  }

  takeChanges(): Change[] {
    const { changes } = this
    this.changes = []
    return changes
  }

  /** Forgets what cannot be reached from `roots`, and gives the rest. */
  keyframe(roots: Iterable<string>): [string, Node][] {
    const kept = new Map<string, string[]>()
    const keep = (key: string | undefined): void => {
      const node = key === undefined ? undefined : this.nodes.get(key)
      if (key !== undefined && node) kept.set(key, node)
    }
    for (const key of roots) keep(key)
    for (const node of kept.values()) for (const entry of node) keep(keyIn(entry))
    this.nodes = kept
    this.changes = []
    this.cost = 0
    return [...kept]
  }

  private compare(key: string, old: Node, now: Node): void {
    const shortest = Math.min(old.length, now.length)
    let [start, kept] = [0, 0]
    while (start < shortest && old[start] === now[start]) start++
    while (start + kept < shortest && old.at(-1 - kept) === now.at(-1 - kept)) kept++
    const [oldEnd, end] = [old.length - kept, now.length - kept]
    if (start === oldEnd || start === end) {
      if (oldEnd !== end) this.note(key, start, oldEnd - start, now.slice(start, end))
      return
    }
    if (oldEnd === end && end - start > 4 && this.isShifted(key, old, now, start, end)) return
    // Each run of entries that differ is a change of its own, and the last takes up the slack.
    const common = Math.min(oldEnd, end)
    for (let at = start; at < common; at++) {
      if (old[at] === now[at]) continue
      const from = at
      while (at < common && old[at] !== now[at]) at++
      if (at === common) return this.note(key, from, oldEnd - from, now.slice(from, end))
      this.note(key, from, at - from, now.slice(from, at))
    }
    if (oldEnd !== end) this.note(key, common, oldEnd - common, now.slice(common, end))
  }

  private isShifted(key: string, old: Node, now: Node, start: number, end: number): boolean {
    for (const shift of SHIFTS) {
      let at = start + Math.max(0, shift)
      const last = end + Math.min(0, shift)
      while (at < last && now[at] === old[at - shift]) at++
      if (at < last) continue
      this.note(key, start, Math.max(0, -shift), now.slice(start, start + Math.max(0, shift)))
      this.note(key, last, Math.max(0, shift), now.slice(last, end))
      return true
    }
    return false
  }

  private note(key: string, start: number, removed: number, added: Node): void {
    this.changes.push([key, start, removed, ...added.slice(0, MOST_ADDED)])
    this.cost += CHANGE_BYTES
    for (const entry of added) this.cost += entry.length
    if (added.length > MOST_ADDED) this.note(key, start + MOST_ADDED, 0, added.slice(MOST_ADDED))
  }
}

/** More entries than any recorder copies between two keyframes. */
const MOST_COPIED = 200_000_000

/** The state at a keyframe, with the changes of some later frames. It throws if they are damaged. */
export class NodeReader {
  private readonly changed = new Map<string, string[]>()
  private copied = 0

  constructor(private readonly keyframe: ReadonlyMap<string, Node>) {}

  get(key: string | undefined): Node {
    return key === undefined ? EMPTY : (this.changed.get(key) ?? this.keyframe.get(key) ?? EMPTY)
  }

  apply(changes: readonly Change[]): void {
    for (const [key, start, removed, ...added] of changes) {
      if (typeof start === 'string') this.copy(key, start)
      else (this.changed.get(key) ?? this.copy(key, key)).splice(start, removed ?? 0, ...added)
    }
  }

  private copy(key: string, base: string): string[] {
    const node = [...this.get(base)]
    if ((this.copied += node.length) > MOST_COPIED) throw new RangeError('too many copies')
    this.changed.set(key, node)
    return node
  }
}
