import type { Value as Shown } from '../../core/contract'
import { isText } from '../../kit/library/rope'
import { itemAt } from '../../kit/library/vector'
import { capturedScopes } from '../../kit/scopes/dynamic-stack'
import { definition, list, scalar, stringValue } from '../../kit/scopes/inspect'
import {
  Closure,
  isCallable,
  isInteger,
  isList,
  kindOf,
  print,
  WholeReal,
  type Value,
} from './values'

export function inspect(value: Value): Shown {
  if (isInteger(value)) return scalar('integer', value)
  if (isText(value)) return stringValue(value.toString())
  if (isList(value))
    return list('array', value.length, (index) => inspect(itemAt(value, index)), { object: value })
  if (value instanceof Closure)
    return definition('function', print(value), () => capturedScopes(value.captured, inspect))
  if (isCallable(value)) return definition('function', print(value))
  return scalar(kindOf(value), value instanceof WholeReal ? value.value : value, print(value))
}
