import type { Patch } from 'immer'

type Tree = Record<string, unknown>
type Key = string | number

/** A block's patches. Loops repeat themselves, so each path and each patch is written once. */
export interface PatchList {
  paths: Key[][]
  /** An operation, an index into `paths`, and a value (null for a removal). */
  patches: [Patch['op'], number, unknown][]
  /** For each frame after the first, the indexes of the patches that lead to it. */
  frames: number[][]
}

/** A path that has been met. */
interface PathNode {
  index?: number
  children?: Map<Key, PathNode>
  /** The indexes of the patches here, by operation and value. */
  known?: Map<string, number>
}

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null

/**
 * Collects the immer patches between plain values. Frames are taken afresh from the machine, not
 * drafted, so immer cannot collect these itself. `undefined` counts as absent.
 */
export class PatchWriter {
  readonly list: PatchList = { paths: [], patches: [], frames: [] }
  private readonly root: PathNode = {}
  /** The path being compared. Its node is looked up only if something there differs. */
  private readonly path: Key[] = []
  private current: number[] = []

  add(before: object, after: object): void {
    this.list.frames.push((this.current = []))
    this.compare(before, after)
  }

  private compare(old: unknown, now: unknown): void {
    if (Array.isArray(old) && Array.isArray(now)) {
      for (let i = 0; i < now.length; i++) if (old[i] !== now[i]) this.child(i, old[i], now[i])
      for (let i = old.length - 1; i >= now.length; i--) this.child(i, old[i], undefined)
    } else if (isTree(old) && isTree(now) && !Array.isArray(old) && !Array.isArray(now)) {
      for (const key in now) if (old[key] !== now[key]) this.child(key, old[key], now[key])
      for (const key in old) {
        if (!(key in now) && old[key] !== undefined) this.child(key, old[key], undefined)
      }
    } else {
      this.emit('replace', now)
    }
  }

  private child(key: Key, old: unknown, now: unknown): void {
    this.path.push(key)
    if (now === undefined) this.emit('remove', null)
    else if (old === undefined) this.emit('add', now)
    else this.compare(old, now)
    this.path.pop()
  }

  private emit(op: Patch['op'], value: unknown): void {
    let node = this.root
    for (const key of this.path) {
      const children = (node.children ??= new Map<Key, PathNode>())
      node = children.get(key) ?? {}
      children.set(key, node)
    }
    const { paths, patches } = this.list
    const known = (node.known ??= new Map<string, number>())
    const key = typeof value === 'string' ? `${op}"${value}` : op + JSON.stringify(value)
    node.index ??= paths.push([...this.path]) - 1
    const index = known.get(key) ?? patches.push([op, node.index, value]) - 1
    known.set(key, index)
    this.current.push(index)
  }
}

/** The patches that lead from one frame of the block to a later one. */
export function patchesOf(
  { paths, patches, frames }: PatchList,
  from: number,
  to: number,
): Patch[] {
  const indexes = frames.slice(from, to).flat()
  return indexes
    .map((index) => patches[index])
    .map(([op, path, value]) => ({ op, path: paths[path], value }))
}
