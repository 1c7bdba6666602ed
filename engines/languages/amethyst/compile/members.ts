// Reading items and attributes.
import { placed } from '../../../core/errors'
import { events } from '../../../core/events'
import { textOf, type Span } from '../../../core/source'
import { lowered, plain } from '../../../kit/run/code'
import { isActivation, type Eventual } from '../../../kit/run/routine'
import type { Attribute, Index } from '../parse/ast'
import type { Frame } from '../runtime'
import { getAttribute } from '../values/attributes'
import { entryName } from '../values/changes'
import { Dict, List } from '../values/collections'
import { getItem, hashOf, positionIn } from '../values/sequences'
import { Class, Instance, isStruct, Module, type Value } from '../values/values'
import { compileExpression } from './expressions'
import { AttributeCache } from './member-caches'
import { Shortcut } from './shortcut'
import { compileRead, type Context, type FrameCode } from './variables'

/** `getItem`, which reports where it found the value. */
export function itemReader(
  { runtime }: Context,
  span: Span,
): (container: Value, key: Value) => Eventual<Value> {
  const nameOf = (container: Value, key: Value): ReturnType<typeof entryName> | undefined => {
    if (container instanceof List) return [positionIn(container.length, key)]
    if (container instanceof Dict)
      return entryName(runtime.codec, container.entries.get(hashOf(key))?.key ?? key)
    if (!isStruct(container)) return undefined
    const { fields } = container.type
    return [fields[positionIn(fields.length, key)].name]
  }
  return (container, key) => {
    const value = getItem(container, key)
    const place = events.values && !isActivation(value) && nameOf(container, key)
    if (place) events.values?.item(span, container, place[0], value, place[1])
    return value
  }
}

/** `getAttribute`, which reports an object's own attribute at `span`, if there is one. */
export function attributeReader(
  { runtime, block }: Context,
  name: string,
  span: Span | undefined,
): (object: Value) => Eventual<Value> {
  return (object) => {
    const value = getAttribute(runtime.codec, object, name, block.owner)
    if (events.values && span && hasOwn(object, name)) events.values.item(span, object, name, value)
    return value
  }
}

function hasOwn(object: Value, name: string): boolean {
  if (object instanceof Instance) return object.get(name) !== undefined
  const hasMembers = object instanceof Module || object instanceof Class
  return hasMembers && object.members.get(name) !== undefined
}

/** What holds the item or the attribute. The `self` of `@a` is not written, and so not reported. */
export function compileHolder(context: Context, { object }: Attribute | Index): FrameCode {
  const isImplied = object.kind === 'name' && textOf(object.span).startsWith('@')
  return isImplied ? plain(compileRead(context, object)) : compileExpression(context, object)
}

/** Its value is reported at `span`, if there is one. */
export function compileAttribute(context: Context, node: Attribute, span?: Span): FrameCode {
  const { name, span: place } = node
  const code = compileHolder(context, node)
  const shortcut = new Shortcut(context, node.object)
  const read = attributeReader(context, name, span)
  const cache = new AttributeCache(context, name)
  return lowered((to) => {
    const finish = (frame: Frame, value: Value): Eventual<Value> => {
      try {
        return to.pass(read(value), frame, place, span)
      } catch (error) {
        throw placed(error, place)
      }
    }
    const evaluate = code.lower(to.after(finish))
    return (frame) => {
      const value = shortcut.peek(frame) ?? evaluate(frame)
      const found = value instanceof Instance && !events.values ? cache.get(value) : undefined
      if (found !== undefined) return found
      return isActivation(value) ? value : finish(frame, value)
    }
  }, span)
}
