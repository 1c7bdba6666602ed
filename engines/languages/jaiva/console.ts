import { replaced } from '../../kit/library/vector'
import { ProgramError } from '../../core/errors'
import type { DynamicConsole } from '../../kit/run/dynamic-engine'
import { capturedCell } from '../../kit/scopes/dynamic-stack'
import { itemIndex } from '../../kit/scopes/setting'
import type { Statement } from './ast'
import { prepareAssignment } from './bindings'
import { parse } from './read'
import type { Frame, Runtime } from './runtime'
import type { Variable, VariableTraits } from './traits'
import { Closure, print, type List, type Value } from './values'

function assign(cell: Variable, value: Value, name: string): void {
  prepareAssignment(name, cell, value)
  cell.value = value
}

function storeCaptured(closure: Closure, name: string, value: Value): Closure {
  const cell = capturedCell(closure.captured, name)
  if (!cell) throw new ProgramError(`${print(closure)} has not captured '${name}'`)
  assign(cell, value, name)
  return closure
}

export const jaivaConsole: DynamicConsole<Statement[], Runtime, Value, VariableTraits, Frame> = {
  parse: (source, isValue, { oldNames }) =>
    parse(source, isValue ? 'value' : 'expression', oldNames.words),
  open: (runtime, routine) => runtime.open(routine, 'expression'),
  assign,
  store: (items, key, value) =>
    items instanceof Closure
      ? storeCaptured(items, key, value)
      : replaced(items as List, itemIndex(key, (items as List).length), value),
  adopt: (value) => (typeof value === 'bigint' ? Number(value) : value),
}
