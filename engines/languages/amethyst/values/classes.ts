// Making objects, and fitting values to the types of declarations.
import { events } from '../../../core/events'
import { constructed, continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { bind, call, invoke, prepended, type Keywords } from '../calls'
import { Dict, List } from './collections'
import { EXCEPTION, fault, wrongType } from './exceptions'
import { folding } from './folds'
import { needComplex, needFloat } from './numbers'
import type { Runtime } from '../runtime'
import { Signature } from './signature'
import { Class, Closure, Complex, Float, Instance, Type, typeName } from './values'
import type { Field, Value } from './values'

/** The built-in types that a declaration may name, and what `nil` becomes in each. */
const DEFAULTS = new Map<string, () => Value>([
  ['int', () => 0],
  ['float', () => new Float(0)],
  ['comp', () => new Complex(0, 0)],
  ['bool', () => false],
  ['string', () => ''],
  ['array', () => new List()],
  ['dict', () => new Dict()],
])

export function isDeclarable(name: string): boolean {
  return DEFAULTS.has(name)
}

export function declareFields(type: Class, own: readonly Field[]): void {
  const fields = new Map(type.parent?.fields.map((field) => [field.name, field]))
  for (const { name, privateTo } of fields.values())
    if (privateTo) type.guarded.set(name, privateTo)
  for (const field of own) {
    const privateTo = field.privateTo?.concat(fields.get(field.name)?.privateTo ?? [])
    fields.set(field.name, { ...field, privateTo })
    type.guarded.delete(field.name)
  }
  type.fields = [...fields.values()]
}

export function defaultOf({ initial }: Field, self: Value): Eventual<Value> {
  return initial instanceof Closure ? invoke(initial, [self]) : initial
}

/** An object whose attributes are `given`, in order, or else their defaults. */
function create(type: Class, given: readonly (Value | undefined)[] = []): Eventual<Instance> {
  const instance = new Instance(type)
  if (type.descendsFrom(EXCEPTION)) instance.set('message', '')
  return type.fields.length === 0 ? instance : fillFields(type.fields, { instance, given })
}

const fillFields = folding<
  Field,
  { instance: Instance; given: readonly (Value | undefined)[] },
  Value,
  Instance
>({
  visit: (field, { instance, given }, index) =>
    given[index] === undefined ? defaultOf(field, instance) : given[index],
  take(value, { instance }, { name }) {
    // Only the method that computes a default sees the object this early.
    const isSeen =
      events.writes && instance.type.fields.some(({ initial }) => initial instanceof Closure)
    if (isSeen) instance.change(name, value)
    else instance.set(name, value)
  },
  result: ({ instance }) => instance,
})

const thenInitialise = continuation(
  (instance: Instance, [runtime, method, args, keywords]: [Runtime, Value, Value[], Keywords?]) =>
    constructed(call(runtime, method, prepended(instance, args), keywords), instance),
)

export function instantiate(
  runtime: Runtime,
  type: Class,
  args: Value[],
  keywords?: Keywords,
): Eventual<Instance> {
  const initialise = type.find('__init__')
  if (initialise !== undefined) {
    return thenInitialise(create(type), [runtime, initialise, args, keywords])
  }
  const formals = type.isStruct ? type.fields.map(({ name }) => ({ name, isOptional: true })) : []
  return create(type, bind(runtime.codec, new Signature(type.name, formals), args, keywords))
}

export function needDeclarable(type: Value): Type {
  if (!(type instanceof Type)) throw wrongType('a type', type)
  if (type instanceof Class ? type.isStruct : isDeclarable(type.name)) return type
  throw fault('TypeError', `${type.name} cannot be the type of a variable; a struct can`)
}

/** What a variable of this type holds once it is given `value`. */
export function fit(type: Type, value: Value): Eventual<Value> {
  const fitted = type instanceof Class ? fitStruct(type, value) : fitBuiltIn(type.name, value)
  if (fitted === undefined) throw wrongType(`a value that fits ${type.name}`, value)
  return fitted
}

function fitStruct(type: Class, value: Value): Eventual<Value> | undefined {
  if (value === null) return create(type)
  if (value instanceof Instance) return value.type.descendsFrom(type) ? value : undefined
  if (!(value instanceof List)) return undefined
  if (value.length <= type.fields.length) return create(type, value.items)
  throw fault('TypeError', `${value.length} values are too many for the fields of ${type.name}`)
}

function fitBuiltIn(wanted: string, value: Value): Value | undefined {
  if (value === null) return DEFAULTS.get(wanted)?.()
  if (value instanceof Instance) return undefined
  const actual = typeName(value)
  if (actual === wanted) return value
  if (wanted === 'float' && actual === 'int') return new Float(needFloat(value))
  return wanted === 'comp' && (actual === 'int' || actual === 'float')
    ? needComplex(value)
    : undefined
}
