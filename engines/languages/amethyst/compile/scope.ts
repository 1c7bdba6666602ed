import { ABSENT, events, type WriteListener } from '../../../core/events'
import { nextId } from '../ids'
import type { ClassDeclaration } from '../parse/ast'
import type { Namespace, Type, Value } from '../values/values'

/** Stands for the `$` variables where an environment's id would; none has this one. */
export const GLOBALS = 0

/**
 * 'methods' lies between a class's methods and the code around it, and holds just the class.
 * 'object' is no scope: it lends its slots to the attributes of a class's objects.
 */
type BlockKind = 'file' | 'def' | 'lambda' | 'class' | 'methods' | 'block' | 'object'

/**
 * A scope as written. Each name that it may create has a slot. A run may add more. Their order shows,
 * so restoring takes them back: another future may add them in another.
 */
export class Block {
  readonly slots = new Map<string, number>()
  /** Names that are sure to exist where the compiler has got to, so inner blocks need no slot. */
  readonly settled = new Set<string>()
  /** Names made by inner blocks that the compiler has passed, for a better `NameError`. */
  readonly ended = new Set<string>()
  /** It may gain any name, as from `import all`. */
  isOpen: boolean
  /** Its variables are also the children of an object, a class or a module. */
  isObject: boolean
  /** The slots that compiled code may assign to. */
  readonly assigned = new Set<number>()
  /** Its variables may outlive a run of it, as when a function or a class is written in it. */
  isCaptured = false
  /** One that has ended, for its next run to use again: loops would make millions. */
  spare: Env | undefined = undefined

  constructor(
    readonly kind: BlockKind,
    readonly parent?: Block,
    /** The class that this code is written in. */
    readonly owner: ClassDeclaration | undefined = parent?.owner,
  ) {
    this.isOpen = kind === 'file'
    this.isObject = kind === 'class' || kind === 'object'
    if (kind === 'block') return
    this.isCaptured = kind !== 'def' && kind !== 'lambda'
    for (let block = parent; block; block = block.parent) block.isCaptured = true
  }

  /** A plain assignment looks no further out than this. */
  get isBarrier(): boolean {
    return this.kind === 'def' || this.kind === 'class'
  }

  /** Whether this block or one around it passes the test. */
  some(test: (block: Block) => boolean): boolean {
    return test(this) || (this.parent?.some(test) ?? false)
  }

  /** Whether a plain assignment here is sure to find the variable. */
  isSettled(name: string): boolean {
    return this.settled.has(name) || (!this.isBarrier && (this.parent?.isSettled(name) ?? false))
  }

  /** For a name that exists from the start of the block, like a parameter. */
  provide(name: string): void {
    this.slotFor(name)
    this.settled.add(name)
  }

  /** Tells the block around, or whoever keeps `into` for it, that the compiler is past this one. */
  end(into = this.parent?.ended): void {
    for (const name of [...this.slots.keys(), ...this.ended]) into?.add(name)
  }

  slotFor(name: string): number {
    let slot = this.slots.get(name)
    if (slot === undefined) this.slots.set(name, (slot = this.slots.size))
    return slot
  }
}

/** How many variables an `Env` has fields for. */
const NEAR_SLOTS = 4

/** One run of a block. Its parent belongs to the block's parent. */
export class Env implements Namespace {
  // Set in the constructor: V8 is slow to define the fields of a class that has heirs.
  declare id: number
  declare readonly block: Block
  declare parent: Env | undefined
  /** By slot: what a typed variable must hold. */
  declare types: (Type | undefined)[] | undefined
  // Most calls and objects have few variables, and an array for those would double their cost.
  declare private slot0: Value | undefined
  declare private slot1: Value | undefined
  declare private slot2: Value | undefined
  declare private slot3: Value | undefined
  declare private further: (Value | undefined)[] | undefined

  constructor(block: Block, parent: Env | undefined) {
    this.id = nextId()
    this.block = block
    this.parent = parent
    this.types = undefined
    this.slot0 = this.slot1 = this.slot2 = this.slot3 = this.further = undefined
  }

  /** Begins a run of an inner block. */
  static open(block: Block, parent: Env): Env {
    const env = block.spare
    if (env === undefined) return new Env(block, parent)
    block.spare = undefined
    env.reopen(parent)
    return env
  }

  /** Makes one that is clear as good as new. */
  reopen(parent: Env): void {
    this.id = nextId()
    this.parent = parent
  }

  /** Ends this run of an inner block, and gives the environment around it. */
  close(): Env {
    const parent = this.parent as Env
    if (this.block.isCaptured) return parent
    this.clear()
    this.parent = undefined
    this.block.spare = this
    return parent
  }

  /** `close` and `open` in one, for a block that is not captured. */
  renew(): void {
    this.clear()
    this.id = nextId()
  }

  clear(): void {
    this.slot0 = this.slot1 = this.slot2 = this.slot3 = this.types = undefined
    const { further } = this
    if (further) for (let index = 0; index < further.length; index++) further[index] = undefined
  }

  /** undefined if the variable does not exist yet. */
  at(slot: number): Value | undefined {
    if (slot < 2) return slot === 0 ? this.slot0 : this.slot1
    if (slot < NEAR_SLOTS) return slot === 2 ? this.slot2 : this.slot3
    return this.further?.[slot - NEAR_SLOTS]
  }

  put(slot: number, value: Value | undefined): void {
    if (slot === 0) this.slot0 = value
    else if (slot === 1) this.slot1 = value
    else if (slot === 2) this.slot2 = value
    else if (slot === 3) this.slot3 = value
    else this.putFurther(slot - NEAR_SLOTS, value)
  }

  private putFurther(index: number, value: Value | undefined): void {
    // Made from one literal and kept free of holes, all these arrays have one layout in V8.
    const further = (this.further ??= [undefined, undefined, undefined, undefined])
    while (further.length < index) further.push(undefined)
    further[index] = value
  }

  /** What its first slots hold. */
  copy(count: number): (Value | undefined)[] {
    const values = new Array<Value | undefined>(count)
    for (let slot = 0; slot < count; slot++) values[slot] = this.at(slot)
    return values
  }

  get(name: string): Value | undefined {
    const slot = this.block.slots.get(name)
    return slot === undefined ? undefined : this.at(slot)
  }

  /** For what the debugger cannot see, or not yet. */
  set(name: string, value: Value): void {
    this.put(this.block.slotFor(name), value)
  }

  /** `set`, with a report. */
  change(name: string, value: Value): void {
    this.assign(this.block.slotFor(name), name, value)
  }

  assign(slot: number, name: string, value: Value): void {
    const before = this.at(slot)
    this.put(slot, value)
    if (events.writes)
      this.report(events.writes, name, before === undefined ? ABSENT : before, value)
  }

  private report(listener: WriteListener, name: string, before: unknown, after: Value): void {
    const { id, block } = this
    if (block.isObject) listener.store(id, name, before, after)
    listener.assign(id, block.kind === 'object' ? `@${name}` : name, before, after, block.isObject)
  }

  *entries(): Iterable<[string, Value]> {
    for (const [name, slot] of this.block.slots) {
      const value = this.at(slot)
      if (value !== undefined) yield [name, value]
    }
  }
}

/** Only for as many `hops` as there are blocks around. */
export function outward(env: Env, hops: number): Env {
  if (hops === 0) return env
  // A loop would cost more than the few hops that most variables need.
  env = env.parent as Env
  if (hops === 1) return env
  env = env.parent as Env
  if (hops === 2) return env
  env = env.parent as Env
  for (; hops > 3; hops--) env = env.parent as Env
  return env
}

/** The nearest environment that has the variable, from `env` outwards. */
export function holderOf(env: Env | undefined, name: string): Env | undefined {
  while (env && (env.get(name) === undefined || env.block.kind === 'methods')) env = env.parent
  return env
}

export function isConstant(name: string): boolean {
  return name.length > 1 && name[0] === '_' && name[1] !== '_'
}
