import { replaced } from '../../kit/library/vector'
import type { DynamicConsole } from '../../kit/run/dynamic-engine'
import { itemIndex } from '../../kit/scopes/setting'
import type { Statement } from './ast'
import { parseExpression } from './parser'
import { release, type Frame, type Runtime } from './runtime'
import type { VariableTraits } from './traits'
import type { List, Value } from './values'

export const jaivaConsole: DynamicConsole<Statement[], Runtime, Value, VariableTraits, Frame> = {
  parse: parseExpression,
  open: (runtime, routine) => runtime.open(routine, 'expression'),
  assign(cell, value, name) {
    release(name, cell)
    cell.value = value
  },
  store: (items, key, value) =>
    replaced(items as List, itemIndex(key, (items as List).length), value),
  adopt: (value) => (typeof value === 'bigint' ? Number(value) : value),
}
