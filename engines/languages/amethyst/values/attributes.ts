// `object.name`. The `owner` is the class whose code asks, which matters for private attributes.
import { ABSENT, events } from '../../../core/events'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import type { ClassDeclaration } from '../parse/ast'
import { builtInMember } from '../builtins/members'
import { defaultOf, fit } from './classes'
import type { Codec } from './encoding'
import { fault, type Raised } from './exceptions'
import { needCount } from './numbers'
import { Env, isConstant } from '../compile/scope'
import { Signature } from './signature'
import { Bound, Class, Closure, Instance, Module, Native, Regex, typeName } from './values'
import type { Value } from './values'

const EMPTY_INIT = new Native(Signature.parse('__init__(self)'), () => null, true)

export function getAttribute(
  codec: Codec,
  object: Value,
  name: string,
  owner?: ClassDeclaration,
): Eventual<Value> {
  const found = findAttribute(object, name, owner)
  if (found !== undefined) return found
  const member = builtInMember(codec, object, name)
  if (member === undefined) throw noAttribute(object, name)
  return member
}

function findAttribute(
  object: Value,
  name: string,
  owner?: ClassDeclaration,
): Eventual<Value> | undefined {
  if (object instanceof Instance) {
    checkAccess(object.type, name, owner)
    const value = object.get(name)
    return value === undefined ? boundTo(object, object.type.find(name)) : value
  }
  if (object instanceof Module) return object.members.get(name)
  if (!(object instanceof Class)) return undefined
  const member = inherited(object, name)
  if (member !== undefined) return member
  checkAccess(object, name, owner)
  const field = object.fields.find((field) => field.name === name)
  return field && defaultOf(field, null)
}

/** `super().name` in a method of `type`. */
export function getInherited(type: Class, self: Value, name: string): Value {
  const member = boundTo(self, inherited(type.parent, name))
  if (member !== undefined) return member
  throw fault('AttributeError', `no ancestor of ${type.name} has '${name}'`)
}

/** Every class has an `__init__` for its descendants to call. */
function inherited(type: Class | undefined, name: string): Value | undefined {
  const member = type?.find(name)
  return member === undefined && name === '__init__' ? EMPTY_INIT : member
}

function boundTo(self: Value, member: Value | undefined): Value | undefined {
  if (member instanceof Closure && member.code.isMethod) return new Bound(self, member)
  return member instanceof Native && member.isMethod ? new Bound(self, member) : member
}

export function setAttribute(
  object: Value,
  name: string,
  value: Value,
  owner?: ClassDeclaration,
): Eventual<unknown> {
  if (object instanceof Instance) {
    const { type } = object
    checkAccess(type, name, owner)
    if (!mayAssign(type, name, owner)) throw noAttribute(object, name)
    return object.change(name, value)
  }
  if (object instanceof Module || (object instanceof Class && object.declaration)) {
    return setMember(object, name, value)
  }
  if (object instanceof Regex && name === 'lastIndex')
    return (object.lastIndex = Math.max(0, needCount(value)))
  throw fault('AttributeError', `'${name}' cannot be assigned on ${describe(object)}`)
}

/** Assigns to a variable of a module or a class, as the code inside it would. */
function setMember(owner: Module | Class, name: string, value: Value): Eventual<unknown> {
  const { members } = owner
  if (isConstant(name) && members.get(name) !== undefined) throw constantError(name)
  const type = members instanceof Env ? members.types?.[members.block.slotFor(name)] : undefined
  return thenSet(type ? fit(type, value) : value, [owner, name])
}

const thenSet = continuation((value: Value, [owner, name]: [Module | Class, string]) =>
  changeMember(owner, name, value),
)

export function changeMember({ id, members }: Module | Class, name: string, value: Value): void {
  if (members instanceof Env) return members.change(name, value)
  const before = members.get(name)
  members.set(name, value)
  if (id !== undefined)
    events.writes?.store(id, name, before === undefined ? ABSENT : before, value)
}

export function constantError(name: string): Raised {
  return fault('ConstantError', `'${name}' is a constant, and has its value already`)
}

export function mayAccess({ guarded }: Class, name: string, owner?: ClassDeclaration): boolean {
  const declarers = guarded.size > 0 ? guarded.get(name) : undefined
  return !declarers || (owner !== undefined && declarers.includes(owner))
}

/** A struct has only the attributes that it declares. */
export function mayAssign(type: Class, name: string, owner?: ClassDeclaration): boolean {
  if (!mayAccess(type, name, owner)) return false
  return !type.isStruct || type.fields.some((field) => field.name === name)
}

function checkAccess(type: Class, name: string, owner: ClassDeclaration | undefined): void {
  if (!mayAccess(type, name, owner))
    throw fault('AttributeError', `'@${name}' is private to ${type.guarded.get(name)?.[0].name}`)
}

function describe(object: Value): string {
  return object instanceof Class || object instanceof Module ? object.name : typeName(object)
}

function noAttribute(object: Value, name: string): Raised {
  return fault('AttributeError', `${describe(object)} has no attribute '${name}'`)
}
