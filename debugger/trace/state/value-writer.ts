import type { Scope, Value } from '../../../engines/core/contract'
import { ABSENT, type Key } from '../../../engines/core/events'
import { lookOf, opaque } from '../../../engines/kit/scopes/inspect'
import type { Run } from '../../run/run'
import { KEPT, type Omission } from '../limits'
import { entryOfScalar, FIRST_CHILD, NOT_RECORDED, type Traits } from './entries'
import { EMPTY, keyIn, linkTo, type Node, type NodeWriter } from './nodes'

/** A longer text is a node of such pieces, so that adding to it changes little. */
const PIECE = 64
/** An object up to this size is read again when it changes. */
const SMALL = 32
/** Of values within values that cannot change. Deeper ones wait their turn, to spare the stack. */
const DEEPEST = 50

/**
 * Puts values into nodes. An object that can change is read once, and then follows the machine's
 * reports. One that cannot is told by how it differs from what stood in its place.
 */
export class ValueWriter {
  /** By id, the language's own objects. */
  private readonly objects = new Map<number, unknown>()
  /** The keys of long texts, and of other values that cannot change by the language's own object. */
  private readonly texts = new Map<string, string>()
  private readonly known = new Map<unknown, string>()
  /** By id, what has been stored since the last frame; null if only reading it again will tell. */
  private readonly stores = new Map<number, [Key, unknown][] | null>()
  private readonly waiting: (() => void)[] = []
  /** The items of the last long list that cannot change, since its successor has much the same. */
  private recent?: { node: Node; items: Value[] }
  private count = 0
  private depth = 0

  constructor(
    private readonly run: Run,
    private readonly nodes: NodeWriter,
    private readonly omit: (kind: Omission) => void,
    private readonly entriesOfScope: (scope: Scope) => string[],
  ) {}

  get hasStores(): boolean {
    return this.stores.size > 0
  }

  stored(id: number, key: Key, after: unknown): void {
    const stores = this.stores.get(id)
    if (stores === undefined) this.stores.set(id, [[key, after]])
    else if (stores && stores.push([key, after]) > SMALL) this.stores.set(id, null)
  }

  rewritten(id: number): void {
    this.stores.set(id, null)
  }

  /** Brings the objects that have changed up to date. */
  applyStores(): void {
    if (!this.hasStores) return
    for (const [id, stores] of this.stores) {
      const key = `o${id}`
      if (!this.nodes.get(key)) continue
      const value = this.run.inspect(this.objects.get(id))
      if (!stores || (value.size ?? 0) <= SMALL || !this.patch(key, value, stores))
        this.write(key, value)
    }
    this.stores.clear()
  }

  later(work: () => void): void {
    this.waiting.push(work)
  }

  /** Writes all that the entries given so far link to. */
  finish(): void {
    for (const work of this.waiting) work()
    this.waiting.length = 0
  }

  /** After a keyframe, which has dropped nodes. */
  forget(): void {
    this.known.clear()
    this.texts.clear()
    for (const id of this.objects.keys()) if (!this.nodes.get(`o${id}`)) this.objects.delete(id)
  }

  /** `before` is the entry that stood in its place. */
  entryOf(value: Value, before?: string): string {
    const { size } = value
    if (size !== undefined) return this.entryOfContainer(value, size, keyIn(before))
    const { primitive } = value
    if (typeof primitive === 'string' && primitive.length > PIECE)
      return this.entryOfText(value, primitive, keyIn(before))
    const scopes = value.captured?.().flatMap(this.entriesOfScope) ?? EMPTY
    if (scopes.length === 0) return entryOfScalar(value, primitive)
    const traits: Traits = {
      type: value.type,
      text: value.text,
      holds: 'scopes',
      opens: value.child && true,
    }
    return linkTo(this.keyOf([JSON.stringify(traits), '', ...scopes], keyIn(before)))
  }

  /** Like `entryOf`, for a value that has changed only along these paths since it was `before`. */
  entryOfChanged(value: Value, before: string, paths: string[][]): string {
    const old = this.nodes.get(keyIn(before))
    const isList = lookOf(value)?.isNamed === false
    if (!old || !isList || !hasSize(old, value.size ?? 0) || paths.some((it) => it.length === 0))
      return this.entryOf(value, before)
    const entries = [...old]
    for (const key of new Set(paths.map(([key]) => key))) {
      const [at, child] = [FIRST_CHILD + Number(key), value.child?.(key)]
      const within = paths.filter((it) => it[0] === key).map((it) => it.slice(1))
      if (child && at < old.length) entries[at] = this.entryOfChanged(child, old[at], within)
    }
    return linkTo(this.keyOf(entries, keyIn(before)))
  }

  private entryOfContainer(value: Value, size: number, base: string | undefined): string {
    const { id, object, gridCells = 0 } = value
    if (gridCells > KEPT.grid) {
      this.omit('grid')
      return entryOfScalar(opaque(value.type, NOT_RECORDED), undefined)
    }
    const canChange = id !== undefined && object !== undefined
    let key = canChange ? `o${id}` : this.known.get(object)
    const node = this.nodes.get(key)
    if (key !== undefined && node) {
      // A list that a built-in is still filling is on show, but no step reports its growth.
      if (node.length === 0 || hasSize(node, size)) return linkTo(key)
      if (canChange) {
        this.later(() => this.extend(`o${id}`, value))
        return linkTo(key)
      }
    }
    if (this.nodes.size >= KEPT.objects) {
      this.omit('objects')
      return entryOfScalar(opaque(value.type, NOT_RECORDED), undefined)
    }
    if (canChange) {
      this.objects.set(id, object)
      return linkTo(this.writeLater(`o${id}`, value))
    }
    if (this.depth < DEEPEST) {
      this.depth++
      key = this.keyOf(this.entriesOf(value, this.nodes.get(base) ?? EMPTY), base)
      this.depth--
    } else key = this.writeLater(this.newKey(), value)
    if (object !== undefined) this.known.set(object, key)
    return linkTo(key)
  }

  private entryOfText({ type, text }: Value, whole: string, base: string | undefined): string {
    const isCut = whole.length > KEPT.characters
    const kept = isCut ? whole.slice(0, KEPT.characters) : whole
    const traits: Traits = { type, text, holds: 'text', size: isCut ? whole.length : undefined }
    const entries = [JSON.stringify(traits), '']
    const known = this.texts.get(kept)
    if (known !== undefined && this.nodes.get(known)?.[0] === entries[0]) return linkTo(known)
    if (isCut) this.omit('characters')
    for (let at = 0; at < kept.length; at += PIECE) entries.push(kept.slice(at, at + PIECE))
    const key = this.keyOf(entries, base)
    this.texts.set(kept, key)
    return linkTo(key)
  }

  /** Of a node that never changes: `base`, if that has these entries already. */
  private keyOf(entries: string[], base: string | undefined): string {
    const old = base?.startsWith('v') ? this.nodes.get(base) : undefined
    if (base && old?.length === entries.length && old.every((it, at) => it === entries[at])) {
      if (this.recent?.node === entries) this.recent.node = old
      return base
    }
    const key = this.newKey()
    this.nodes.set(
      key,
      entries,
      old?.[0] === entries[0] || entries.length > SMALL ? base : undefined,
    )
    return key
  }

  private newKey(): string {
    return `v${this.count++}`
  }

  /** An empty node stands for it meanwhile. */
  private writeLater(key: string, value: Value): string {
    if (!this.nodes.get(key)) this.nodes.reserve(key)
    this.later(() => this.write(key, value))
    return key
  }

  private write(key: string, value: Value): void {
    this.nodes.set(key, this.entriesOf(value, this.nodes.get(key) ?? EMPTY))
  }

  private extend(key: string, value: Value): void {
    const count = (this.nodes.get(key)?.length ?? 0) - FIRST_CHILD
    const { size = 0 } = value
    if (size < count || size > KEPT.items || lookOf(value)?.isNamed !== false)
      return this.write(key, value)
    const added = (value.children?.(count, size) ?? []).map((it) => this.entryOf(it.value))
    this.nodes.splice(key, FIRST_CHILD + count, 0, added)
  }

  private entriesOf(value: Value, before: Node): string[] {
    const { size = 0, primitive } = value
    const traits = this.traitsOf(value, size)
    const entries = [JSON.stringify(traits), '']
    if (primitive !== undefined)
      entries[1] = this.entryOf({ type: value.type, text: value.text, primitive }, before[1])
    const children = value.children?.(0, KEPT.items) ?? []
    const recent = this.recent?.node === before ? this.recent.items : undefined
    for (const { name, value: child } of children) {
      if (traits.holds === 'fields') entries.push(name)
      const at = entries.length
      const isSame = isSameScalar(recent?.[at - FIRST_CHILD], child)
      entries.push(isSame ? before[at] : this.entryOf(child, before[at]))
    }
    if (size > SMALL && value.id === undefined && traits.holds === 'items')
      this.recent = { node: entries, items: children.map((it) => it.value) }
    return entries
  }

  private traitsOf(value: Value, size: number): Traits {
    const look = lookOf(value)
    const isNamed = look?.isNamed ?? value.children?.(0, 1).at(0)?.name !== '0'
    if (size > KEPT.items) this.omit('items')
    return {
      type: value.type,
      id: value.id,
      text: look ? undefined : value.text,
      look,
      holds: isNamed ? 'fields' : 'items',
      size: size > KEPT.items ? size : undefined,
      isCode: value.captured && true,
    }
  }

  /** Changes only the children that were stored to, and gives whether that was enough. */
  private patch(key: string, value: Value, stores: [Key, unknown][]): boolean {
    const { nodes } = this
    const { size = 0 } = value
    const node = nodes.get(key) ?? EMPTY
    const traits = this.traitsOf(value, size)
    const width = traits.holds === 'fields' ? 2 : 1
    for (const [name, after] of stores) {
      const at = width === 1 ? FIRST_CHILD + Number(name) : placeOfField(node, String(name))
      if (!(at <= node.length) || at >= FIRST_CHILD + width * KEPT.items) continue
      const isThere = at < node.length
      if (after === ABSENT) {
        if (isThere) nodes.splice(key, at, width, [])
        continue
      }
      const entry = this.entryOf(this.run.inspect(after), node[at + width - 1])
      if (isThere) nodes.splice(key, at + width - 1, 1, [entry])
      else nodes.splice(key, at, 0, width === 1 ? [entry] : [String(name), entry])
    }
    nodes.splice(key, 0, 1, [JSON.stringify(traits)])
    return node.length === FIRST_CHILD + width * Math.min(size, KEPT.items)
  }
}

function hasSize(node: Node, size: number): boolean {
  const [count, kept] = [node.length - FIRST_CHILD, Math.min(size, KEPT.items)]
  return count === kept || (count === 2 * kept && node[0].includes('"holds":"fields"'))
}

/** The end of the node, for a field that it lacks. */
function placeOfField(node: Node, name: string): number {
  let at = node.indexOf(name, FIRST_CHILD)
  while (at >= 0 && (at - FIRST_CHILD) % 2 === 1) at = node.indexOf(name, at + 1)
  return at < 0 ? node.length : at
}

function isSameScalar(old: Value | undefined, now: Value): boolean {
  if (old?.type !== now.type || now.object !== undefined) return false
  const { primitive } = now
  return primitive !== undefined && Object.is(primitive, old.primitive)
}
