import type { Value as Shown } from '../../core/contract'
import { isText } from '../../kit/library/rope'
import { definition, list, record, scalar, stringValue } from '../../kit/scopes/inspect'
import { show } from './text'
import { Instance, isPrimitive, List, StructType, type Value } from './values'

export function inspect(value: Value): Shown {
  if (isText(value)) return stringValue(value.toString())
  if (isPrimitive(value)) return scalar(value === null ? 'null' : typeof value, value, show(value))
  if (value instanceof List) {
    const { length, id } = value
    return list('array', length, (index) => inspect(value.at(index)), {
      id,
      object: value,
      label: `#${id}`,
    })
  }
  if (value instanceof Instance) {
    const { type, fields, id } = value
    return record(type, fields, inspect, { id, object: value, label: `${type} #${id}` })
  }
  return definition(value instanceof StructType ? 'struct type' : 'function', show(value))
}
