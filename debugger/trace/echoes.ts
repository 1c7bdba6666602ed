// A loop does much the same in each round, so a frame's own data is told by how it differs from an
// earlier frame's.

type Leaf = string | number | boolean | null

/** A whole value; or how many frames back its like is, then the index and value of each leaf that differs. */
export type Echo = object | [back: number, ...changes: Leaf[]]

/** No echo reaches across a multiple of this, which bounds the work of reading one. */
const REACH = 1024

/** All values of one shape lead to the same node. */
interface Shape {
  next: Map<string | number, Shape>
  /** The way that was last taken from here, which is nearly always the next one too. */
  label?: string | number
  taken?: Shape
  /** By place, the latest value there; and under '' the latest of all. */
  latest?: Map<string | number, { index: number; leaves: Leaf[] }>
}

function newShape(): Shape {
  return { next: new Map(), label: undefined, taken: undefined, latest: undefined }
}

export class EchoWriter {
  private root = newShape()
  private shape = this.root
  private leaves: Leaf[] = []
  private count = 0

  /** `value` is plain data, in which undefined counts as absent. Values of one `place` are most alike. */
  add(value: object, place: number): Echo {
    const index = this.count++
    if (index % REACH === 0) this.root = newShape()
    this.shape = this.root
    const leaves: Leaf[] = (this.leaves = [])
    this.flatten(value)
    const latest = (this.shape.latest ??= new Map())
    const like = latest.get(place) ?? latest.get('')
    const own = { index, leaves }
    latest.set(place, own).set('', own)
    if (!like) return value
    const echo: [number, ...Leaf[]] = [index - like.index]
    for (let at = 0; at < leaves.length; at++) {
      if (leaves[at] !== like.leaves[at]) echo.push(at, leaves[at])
    }
    return echo
  }

  private flatten(value: unknown): void {
    if (typeof value !== 'object' || value === null) this.leaves.push(value as Leaf)
    else if (Array.isArray(value)) {
      this.follow(value.length)
      for (const item of value) this.flatten(item)
    } else {
      this.follow('{')
      for (const key in value) {
        const part = (value as Record<string, unknown>)[key]
        if (part === undefined) continue
        this.follow(key)
        this.flatten(part)
      }
      this.follow('}')
    }
  }

  private follow(label: string | number): void {
    const { shape } = this
    if (shape.label !== label) {
      shape.label = label
      shape.taken = shape.next.get(label) ?? newShape()
      shape.next.set(label, shape.taken)
    }
    this.shape = shape.taken ?? shape
  }
}

/** It throws if the echoes are damaged. */
export class EchoReader {
  private readonly read = new Map<number, { whole: object; leaves: unknown[] }>()

  constructor(private readonly echoes: readonly Echo[]) {}

  /** With `wanted`, it stops after the last field that has one of its keys. */
  at(index: number, wanted?: object): unknown {
    if (this.read.size > 2 * REACH) this.read.clear()
    const { whole, leaves } = this.resolve(index, REACH)
    let next = 0
    const fields = Object.entries(whole)
    if (wanted) fields.length = fields.findLastIndex(([key]) => key in wanted) + 1
    return mapLeaves(Object.fromEntries(fields), () => leaves[next++])
  }

  private resolve(index: number, reach: number): { whole: object; leaves: unknown[] } {
    const known = this.read.get(index)
    if (known) return known
    const echo = this.echoes[index]
    let found = { whole: echo, leaves: [] as unknown[] }
    if (Array.isArray(echo)) {
      if (reach === 0) throw new RangeError('an echo reaches too far')
      const { whole, leaves } = this.resolve(index - Number(echo[0]), reach - 1)
      found = { whole, leaves: [...leaves] }
      for (let at = 1; at < echo.length; at += 2)
        found.leaves[Number(echo[at]) % leaves.length] = echo[at + 1]
    } else mapLeaves(echo, (leaf) => found.leaves.push(leaf))
    this.read.set(index, found)
    return found
  }
}

function mapLeaves(value: unknown, map: (leaf: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return map(value)
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, map))
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mapLeaves(part, map)]))
}
