import { isText } from '../../../kit/library/rope'
import { Dict, List } from '../values/collections'
import type { Codec } from '../values/encoding'
import { OpenFile } from '../values/files'
import { asInt, isNumber } from '../values/numbers'
import {
  Bound,
  Complex,
  Float,
  isFunction,
  isStruct,
  Match,
  Regex,
  signatureOf,
  Type,
} from '../values/values'
import type { Native, Value } from '../values/values'
import { ARRAY_METHODS, STRUCT_METHODS } from './arrays'
import { DICT_METHODS } from './dicts'
import { FILE_METHODS } from './input-output'
import { methods, type Table } from './native'
import { REGEX_METHODS, STRING_REGEX_METHODS } from './regex'
import { ROPE_METHODS, STRING_METHODS } from './strings'
import { TEXT_METHODS } from './text'

const NUMBER_METHODS = methods<Value>({
  'conjugate()': (_, self) =>
    self instanceof Complex ? new Complex(self.real, -self.imag) : (asInt(self) ?? self),
})

/** An attribute or a bound method that a value has by its type. */
export function builtInMember(codec: Codec, object: Value, name: string): Value | undefined {
  if (object instanceof Match && (name === 'index' || name === 'groups')) return object[name]
  const direct = methodsOf(object)?.get(name)
  if (direct) return new Bound(object, direct)
  if (!isText(object)) return property(codec, object, name)
  const method = flatStringMethod(name)
  return method && new Bound(object.toString(), method)
}

/** What `builtInMember` binds to an array, a dict, or a string that is no rope. */
export function builtInMethod(type: 'string' | 'array' | 'dict', name: string): Native | undefined {
  if (type === 'string') return ROPE_METHODS.get(name) ?? flatStringMethod(name)
  return (type === 'array' ? ARRAY_METHODS : DICT_METHODS).get(name)
}

function flatStringMethod(name: string): Native | undefined {
  return STRING_METHODS.get(name) ?? TEXT_METHODS.get(name) ?? STRING_REGEX_METHODS.get(name)
}

function methodsOf(object: Value): Table | undefined {
  if (object instanceof List) return ARRAY_METHODS
  if (object instanceof Dict) return DICT_METHODS
  if (isText(object)) return ROPE_METHODS
  if (object instanceof Regex) return REGEX_METHODS
  if (object instanceof OpenFile) return FILE_METHODS
  if (isStruct(object)) return STRUCT_METHODS
  return isNumber(object) ? NUMBER_METHODS : undefined
}

function property(codec: Codec, object: Value, name: string): Value | undefined {
  switch (name) {
    case 'real':
    case 'imag':
      if (object instanceof Complex) return new Float(object[name])
      if (object instanceof Float) return name === 'real' ? object : new Float(0)
      return name === 'imag' && isNumber(object) ? 0 : asInt(object)
    case 'source':
    case 'flags':
      return object instanceof Regex ? codec.encode(object.compiled[name]) : undefined
    case 'lastIndex':
      return object instanceof Regex ? object.lastIndex : undefined
    case '__name__':
      if (object instanceof Type) return codec.encode(object.name)
      return isFunction(object) ? codec.encode(signatureOf(object).name) : undefined
    default:
      return undefined
  }
}
