// Finds the variables that index a list. It goes by the whole program and by all the steps that it
// has been shown, so that a mark stays while other statements run.
import type { Frame, Value } from '../../../engines/core/contract'
import { childKey, objectKey, type IndexMark } from '../../protocol/diagram'
import type { EventOf, StepInfo } from '../../protocol/events'
import { lookup } from '../inspector'

const MOST_TEXT = 100_000
const MOST_USES = 100
/** Enough to end an inner loop, take a round of the outer one, and begin again. */
const LAPSE_STEPS = 3
const NAME = String.raw`[\p{L}_@$][\p{L}\p{N}_]{0,40}`
const PART = String.raw`\.${NAME}|\[[^\[\]\n]{1,60}\]`
const ACCESS = new RegExp(String.raw`(?<![\p{L}\p{N}_])(${NAME})((?:${PART}){1,6})`, 'gu')
const PARTS = new RegExp(PART, 'gu')
const INDEX = new RegExp(String.raw`^\[\s*(${NAME})\s*(?:([+-])\s*(\d{1,4})\s*)?\]$`, 'u')
const LITERAL_KEY = /^\.(.+)$|^\[\s*["']?(.*?)["']?\s*\]$/

interface Index {
  name: string
  offset: number
}

/** Such as `grid.rows[i][j + 1]`: a variable, and the keys and indexes that lead on from it. */
interface Use {
  name: string
  parts: (string | Index)[]
}

export class Indexing {
  private readonly uses = new Map<string, Use>()
  private readonly sources = new WeakSet<object>()
  private recent: { key: string; mark: IndexMark; step: number }[] = []

  /** Finds `xs[j]` and `xs[j + 1]`, as most languages write them. */
  read(source: { text: string }): void {
    if (this.sources.has(source)) return
    this.sources.add(source)
    for (const [, name, rest] of source.text.slice(0, MOST_TEXT).matchAll(ACCESS)) {
      this.add({ name, parts: Array.from(rest.matchAll(PARTS), ([part]) => partOf(part)) })
    }
  }

  /** For any other syntax: an item that was read by reading two variables, the list and the index. */
  learn({ events }: StepInfo): void {
    const values = events.filter((event) => event.kind === 'value')
    for (const item of values) {
      const [name, key, ...deeper] = item.place?.path ?? []
      if (key === undefined || deeper.length > 0) continue
      const inner = values.filter((it) => isWithin(it, item))
      const index = inner.find((it) => it.value.text === key && it.place?.path?.length === 1)
      if (inner.length === 2 && index?.place?.path)
        this.add({ name, parts: [{ name: index.place.path[0], offset: 0 }] })
    }
  }

  /** By the key of each list's box. Where frames disagree on a label, the first is right. */
  marks(frames: Frame[], step: number): Map<string, IndexMark[]> {
    const uses = [...this.uses.values()]
    const now = frames
      .flatMap((frame) => uses.flatMap((use) => [...marksOf(use, frame)]))
      .map(([key, mark]) => ({ key, mark, step }))
    const lapsed = this.recent
      .filter((it) => Math.abs(it.step - step) <= LAPSE_STEPS)
      .map((it) => ({ ...it, mark: { ...it.mark, isLapsed: true } }))
    const marks = new Map<string, IndexMark[]>()
    this.recent = []
    for (const entry of [...now, ...lapsed]) {
      const known = marks.get(entry.key) ?? []
      if (known.some(({ label }) => label === entry.mark.label)) continue
      marks.set(entry.key, [...known, entry.mark])
      this.recent.push(entry)
    }
    return marks
  }

  private add(use: Use): void {
    if (this.uses.size < MOST_USES && use.parts.some((part) => typeof part !== 'string'))
      this.uses.set(JSON.stringify(use), use)
  }
}

function partOf(text: string): string | Index {
  const [, name, sign = '+', amount = '0'] = INDEX.exec(text) ?? []
  if (name) return { name, offset: Number(sign + amount) }
  const [, field, key] = LITERAL_KEY.exec(text) ?? []
  return field ?? key ?? text
}

function isWithin(inner: EventOf<'value'>, outer: EventOf<'value'>): boolean {
  const [a, b] = [inner.at, outer.at]
  return a.source === b.source && a.from >= b.from && a.to <= b.to && a.to - a.from < b.to - b.from
}

function* marksOf({ name, parts }: Use, frame: Frame): Generator<[string, IndexMark]> {
  const variable = lookup(frame, name)
  let value: Value | undefined = variable?.value
  let box = variable?.binding ?? name
  for (const part of parts) {
    if (value?.size === undefined) return
    if (value.id !== undefined) box = objectKey(value.id)
    let key = part
    if (typeof key !== 'string') {
      const base = lookup(frame, key.name)?.value.primitive
      if (typeof base !== 'number' && typeof base !== 'bigint') return
      const index = Number(base) + key.offset
      // One past the end is marked too: that is where a loop goes wrong.
      if (!Number.isInteger(index) || index < 0 || index > value.size) return
      yield [box, { label: labelOf(key), index }]
      key = String(index)
    }
    value = value.child?.(key)
    box = childKey(box, key)
  }
}

function labelOf({ name, offset }: Index): string {
  return offset === 0 ? name : `${name}${offset > 0 ? '+' : '-'}${Math.abs(offset)}`
}
