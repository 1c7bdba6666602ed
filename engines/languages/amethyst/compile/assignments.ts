import { ABSENT, events } from '../../../core/events'
import {
  all,
  bind,
  bindBoth,
  calling,
  constant,
  hold,
  lowered,
  map,
  plain,
} from '../../../kit/run/code'
import { isActivation, type Eventual } from '../../../kit/run/routine'
import { slotAt, type Target as Destination } from '../../../kit/run/target'
import type { Assign, Declare, Expression, Place, Target, Update } from '../parse/ast'
import { constantError, setAttribute } from '../values/attributes'
import { List } from '../values/collections'
import type { Codec } from '../values/encoding'
import { compileExpression, compileOptional } from './expressions'
import { AttributeCache } from './member-caches'
import { attributeReader, compileHolder, itemReader } from './members'
import { compileOperator } from './operators'
import { compileOperand, Shortcut } from './shortcut'
import { operateInPlace } from '../values/operators'
import type { Frame, Runtime } from '../runtime'
import { GLOBALS, isConstant } from './scope'
import { setItem, unpack } from '../values/sequences'
import { Instance, type Value } from '../values/values'
import {
  compileCreate,
  compileNameStore,
  type Context,
  type FrameCode,
  type Store,
} from './variables'

type MemberPlace = Extract<Place, { object: unknown }>

/** An item or an attribute: the code that locates it, and how to get and set it there. */
interface Member {
  object: FrameCode
  /** `nil` for an attribute. */
  key: FrameCode
  get(object: Value, key: Value): Eventual<Value>
  set(object: Value, key: Value, value: Value, codec: Codec): Eventual<unknown>
}

function compileMember(context: Context, place: MemberPlace): Member {
  const object = compileHolder(context, place)
  if (place.kind === 'index') {
    return {
      object,
      key: compileExpression(context, place.key),
      get: itemReader(context, place.span),
      set: setItem,
    }
  }
  const { block } = context
  const { name } = place
  const cache = new AttributeCache(context, name)
  return {
    object,
    key: constant(null),
    get: attributeReader(context, name, place.span),
    set: (object, _, value) =>
      (object instanceof Instance && events.writes === undefined && cache.set(object, value)) ||
      setAttribute(object, name, value, block.owner),
  }
}

/** Those of the object and the key of a `Member`. */
function shortcutsTo(context: Context, place: MemberPlace): [Shortcut, Shortcut] {
  const key: Expression =
    place.kind === 'index' ? place.key : { kind: 'literal', span: place.span, value: null }
  return [new Shortcut(context, place.object), new Shortcut(context, key)]
}

/** The value needs a slot only if finding its place may call. */
function lowerFullStore(
  { object, key, set }: Member,
  codec: Codec,
  to: Destination<Frame>,
): (frame: Frame, value: Value) => unknown {
  const [getObject, getKey] = [object.plain, key.plain]
  if (getObject && getKey)
    return (frame, value) => to.pass(set(getObject(frame), getKey(frame), value, codec), frame)
  const held = slotAt<Frame, Value>(to.temporary())
  const store = bindBoth(object, key, (object, key, frame) =>
    set(object, key, held.get(frame), codec),
  ).lower(to.holding())
  return (frame, value) => (held.set(frame, value), store(frame))
}

function compileMemberStore(context: Context, place: MemberPlace): Store {
  const member = compileMember(context, place)
  const { codec } = context.runtime
  const [nearObject, nearKey] = shortcutsTo(context, place)
  return (code, shortcut) =>
    lowered((to) => {
      const inFull = lowerFullStore(member, codec, to)
      const finish = (frame: Frame, value: Value): unknown => {
        const container = nearObject.peek(frame)
        const index = nearKey.peek(frame)
        if (container === undefined || index === undefined) return inFull(frame, value)
        const isItem = typeof index === 'number' && container instanceof List
        if (isItem && events.writes === undefined && container.poke(index, value)) return undefined
        return to.pass(member.set(container, index, value, codec), frame)
      }
      const evaluate = code.lower(to.after(finish))
      return (frame) => {
        const known = shortcut?.peek(frame)
        const value = known === undefined ? evaluate(frame) : known
        return isActivation(value) ? value : finish(frame, value)
      }
    })
}

function unpacking(stores: Store[]): Store {
  return (code) =>
    hold(
      bind(code, (value) => unpack(value, stores.length)),
      (items) => all(stores.map((store, i) => store(plain((frame) => items.get(frame)[i])))),
    )
}

function setGlobal({ globals }: Runtime, name: string, value: Value): void {
  const before = events.writes && globals.get(name)
  globals.set(name, value)
  events.writes?.assign(GLOBALS, name, before === undefined ? ABSENT : before, value)
}

function compileStore(context: Context, target: Target, isUpdate = false): Store {
  switch (target.kind) {
    case 'name':
      return compileNameStore(context, target.name, isUpdate)
    case 'global':
      return (code) => map(code, (value) => setGlobal(context.runtime, target.name, value))
    case 'unpack':
      return unpacking(target.targets.map((part) => compileStore(context, part)))
    default:
      return compileMemberStore(context, target)
  }
}

/** Loop variables are always new. */
export function compileLoopTarget(context: Context, target: Target): Store {
  if (target.kind === 'unpack')
    return unpacking(target.targets.map((part) => compileLoopTarget(context, part)))
  if (target.kind !== 'name') return compileStore(context, target)
  const create = compileCreate(context, target.name)
  return (code) => map(code, create)
}

export function compileAssign(context: Context, node: Assign): FrameCode<unknown> {
  const [shortcut, code] = compileOperand(context, node.value)
  const stores = node.targets.map((target) => compileStore(context, target))
  if (stores.length === 1) return stores[0](code, shortcut)
  return hold(code, (value) => all(stores.map((store) => store(plain(value.get)))))
}

/** No shortcut computes with an array or a dict, so to one `x += y` is `x + y`. */
function shortcutOfUpdate(context: Context, { span, target, operator, value }: Update): Shortcut {
  return new Shortcut(context, { kind: 'binary', span, operator, left: target, right: value })
}

export function compileUpdate(context: Context, node: Update): FrameCode<unknown> {
  const { span, target } = node
  const { codec } = context.runtime
  const apply = (a: Value, b: Value): Eventual<Value> => operateInPlace(codec, node.operator, a, b)
  if (target.kind === 'index' || target.kind === 'attribute') {
    const operand = compileExpression(context, node.value)
    const { object, key, get, set } = compileMember(context, target)
    const inFull = hold(all([object, key]), (location) => {
      const old = calling(
        (frame: Frame) => get(location.get(frame)[0], location.get(frame)[1]),
        undefined,
        target.span,
      )
      return bind(bindBoth(old, operand, apply, undefined, span), (value, frame) =>
        set(location.get(frame)[0], location.get(frame)[1], value, codec),
      )
    })
    const [nearObject, nearKey] = shortcutsTo(context, target)
    const result = shortcutOfUpdate(context, node)
    return lowered((to) => {
      const update = inFull.lower(to)
      return (frame) => {
        const value = result.peek(frame)
        if (value === undefined) return update(frame)
        // Both were found on the way to the value.
        const container = nearObject.read(frame.env) as Value
        return to.pass(set(container, nearKey.read(frame.env) as Value, value, codec), frame)
      }
    })
  }

  if (isConstant(target.name)) {
    // This must fail before `+=` can extend an array in place.
    return map(compileExpression(context, target), () => {
      throw constantError(target.name)
    })
  }
  const result = compileOperator(context, span, [target, node.operator, node.value], apply)
  return compileStore(context, target, true)(result, shortcutOfUpdate(context, node))
}

export function compileDeclare(
  context: Context,
  { name, type, value }: Declare,
): FrameCode<unknown> {
  const create = compileCreate(context, name, type)
  return bind(compileOptional(context, value), (value, frame) => {
    if (isConstant(name) && frame.env.get(name) !== undefined) throw constantError(name)
    return create(value, frame)
  })
}
