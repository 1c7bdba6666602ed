// Each `object.name` in the text remembers where it found the name in the class that it met last,
// which is usually the next. A cache gives up where the full code has more to do or to say.
import { builtInMethod } from '../builtins/members'
import type { Caches } from '../caches'
import { mayAccess, mayAssign } from '../values/attributes'
import { Dict, List } from '../values/collections'
import { Closure, Instance, type Class, type Native, type Value } from '../values/values'
import type { Block, Env } from './scope'
import type { Context } from './variables'

const NO_SLOT = -1

/** The slot of one name. */
class SlotCache {
  private block: Block | undefined = undefined
  private slot = NO_SLOT
  /** That a block lacks the name holds only until it grows. */
  private size = 0

  constructor(
    private readonly caches: Caches,
    private readonly name: string,
  ) {}

  slotIn(block: Block): number {
    const isKnown =
      block === this.block && (this.slot !== NO_SLOT || this.size === block.slots.size)
    if (!isKnown) this.fill(block)
    return this.slot
  }

  get(env: Env): Value | undefined {
    const slot = this.slotIn(env.block)
    return slot === NO_SLOT ? undefined : env.at(slot)
  }

  clear(): void {
    this.block = undefined
  }

  private fill(block: Block): void {
    if (!this.block) this.caches.add(this)
    this.block = block
    this.slot = block.slots.get(this.name) ?? NO_SLOT
    this.size = block.slots.size
  }
}

/** For an object's own attribute. */
export class AttributeCache {
  private readonly slots: SlotCache
  private readonly owner: Block['owner']
  private readable: Class | undefined = undefined
  private writable: Class | undefined = undefined

  constructor(
    { runtime, block }: Context,
    private readonly name: string,
  ) {
    this.slots = new SlotCache(runtime.caches, name)
    this.owner = block.owner
  }

  mayRead({ type }: Instance): boolean {
    if (type === this.readable) return true
    if (!mayAccess(type, this.name, this.owner)) return false
    this.readable = type
    return true
  }

  get(object: Instance): Value | undefined {
    return this.mayRead(object) ? this.slots.get(object) : undefined
  }

  /** Gives whether it has stored the value. It reports nothing. */
  set(object: Instance, value: Value): boolean {
    const { type, block } = object
    if (type !== this.writable) {
      if (!mayAssign(type, this.name, this.owner)) return false
      this.writable = type
    }
    const slot = this.slots.slotIn(block)
    if (slot === NO_SLOT) return false
    object.put(slot, value)
    return true
  }
}

/** For the callee of `object.name(…)`, so that the call need not bind it. */
export class MethodCache {
  private readonly attribute: AttributeCache
  /** For the object's class, and then for each ancestor. */
  private readonly members: SlotCache[] = []
  private readonly ofString: Native | undefined
  private readonly ofList: Native | undefined
  private readonly ofDict: Native | undefined

  constructor(
    private readonly context: Context,
    private readonly name: string,
  ) {
    this.attribute = new AttributeCache(context, name)
    this.ofString = builtInMethod('string', name)
    this.ofList = builtInMethod('array', name)
    this.ofDict = builtInMethod('dict', name)
  }

  /** What takes `object` as its first argument. */
  get(object: Value): Closure | Native | undefined {
    if (typeof object === 'string') return this.ofString
    if (object instanceof Instance) return this.inClassOf(object)
    if (object instanceof List) return this.ofList
    return object instanceof Dict ? this.ofDict : undefined
  }

  private inClassOf(object: Instance): Closure | undefined {
    const { attribute, members } = this
    if (!attribute.mayRead(object) || attribute.get(object) !== undefined) return undefined
    let type: Class | undefined = object.type
    for (let depth = 0; type?.declaration; type = type.parent, depth++) {
      if (depth === members.length)
        members.push(new SlotCache(this.context.runtime.caches, this.name))
      const member = members[depth].get(type.members as Env)
      if (member !== undefined)
        return member instanceof Closure && member.code.isMethod ? member : undefined
    }
    return undefined
  }
}
