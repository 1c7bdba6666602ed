import type { Value as Shown } from '../../core/contract'
import { isText } from '../../kit/library/rope'
import { itemAt } from '../../kit/library/vector'
import { capturedCell, capturedScopes } from '../../kit/scopes/dynamic-stack'
import { definition, list, scalar, stringValue } from '../../kit/scopes/inspect'
import {
  Closure,
  isCallable,
  isInteger,
  isList,
  kindOf,
  print,
  printStart,
  WholeReal,
  type Value,
} from './values'

const SHOWN_LENGTH = 200

export function inspect(value: Value): Shown {
  if (isInteger(value)) return scalar('integer', value)
  if (isText(value)) return stringValue(value.toString())
  if (isList(value))
    return list('array', value.length, (index) => inspect(itemAt(value, index)), { object: value })
  if (typeof value === 'bigint') return scalar('long', value, `${value}L`)
  if (value instanceof Closure) return inspectClosure(value)
  if (isCallable(value)) return definition('function', printStart(value, SHOWN_LENGTH))
  return scalar(kindOf(value), value instanceof WholeReal ? value.value : value, print(value))
}

function inspectClosure(closure: Closure): Shown {
  const { captured } = closure
  const shown = definition('function', print(closure), () => capturedScopes(captured, inspect))
  if (!captured) return shown
  // `counter.count` gives the user a way to a variable that no frame sees.
  const child = (key: string | number): Shown | undefined => {
    const cell = capturedCell(captured, String(key))
    return cell && inspect(cell.value)
  }
  return { ...shown, object: closure, child }
}
