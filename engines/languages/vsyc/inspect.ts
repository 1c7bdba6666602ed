import type { Frame as ShownFrame, Scope as ShownScope, Value, Variable } from '../../core/contract'
import {
  bindingOf,
  argumentList,
  definition,
  list,
  opaque,
  record,
  scalar,
  scopeOf,
  stringValue,
} from '../../kit/scopes/inspect'
import { NO_SITE } from '../../kit/run/routine'
import { ABSENT } from '../../core/events'
import type { Sites } from '../../core/sites'
import { itemAt } from '../../kit/library/vector'
import { Definition, FUNCTIONS, type Frame } from './runtime'
import type { Scope } from './scope'
import { ArrayText, parseArray, type Cell } from './values'

/** Of the open bodies; the call's own scope and the globals always show. */
const SHOWN_BODIES = 24
const LONGEST_NUMBER = 32

export function describeFrame(frame: Frame, sites: Sites): ShownFrame {
  const chain: Scope[] = []
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) chain.push(scope)
  const outer = chain.slice(frame.parameters ? -2 : -1)
  const bodies = chain.slice(0, -outer.length).slice(0, SHOWN_BODIES)
  const [own] = outer

  const variableOf = (cell: Cell): Variable => {
    const isParameter = frame.parameters?.includes(cell.name) && own.cells.get(cell.name) === cell
    return {
      name: cell.name,
      value: inspect(cell.value),
      binding: bindingOf(cell.scope, cell.name),
      note: isParameter ? 'parameter' : undefined,
      shadowed: frame.scope.find(cell.name) !== cell,
    }
  }
  const shown = ({ title, cells }: Scope): ShownScope => ({
    name: String(title),
    variables: () => [...new Set(cells.values())].map(variableOf),
  })
  const functions = scopeOf('Functions', frame.runtime.functions, inspect, FUNCTIONS)
  const args = frame.args?.map((text) => inspectText(text).text)

  return {
    id: frame.id,
    name: frame.name,
    detail: args && argumentList(args),
    span: frame.site === NO_SITE ? undefined : sites.span(frame.site),
    scopes: () => [...[...bodies, ...outer].map(shown), functions],
    lookup(name) {
      const cell = frame.scope.find(name)
      return cell && variableOf(cell)
    },
  }
}

export function inspect(value: unknown): Value {
  if (value === ABSENT) return opaque('nothing', 'no result')
  if (value instanceof ArrayText) return inspectArray(value)
  if (value instanceof Definition) {
    return definition('function', `${value.name}(${value.parameters.join(', ')})`)
  }
  if (typeof value !== 'string') return inspectElement(value)
  const elements = parseArray(value)
  return elements ? inspectArray(elements) : inspectText(value)
}

/** A text that is exactly how a number prints is that number in a watch expression. */
function inspectText(text: string): Value {
  const number = text.length <= LONGEST_NUMBER ? Number(text) : NaN
  const isNumber = Number.isFinite(number) && String(number) === text
  return isNumber ? scalar('text', number) : stringValue(text, 'text')
}

function inspectArray(array: ArrayText | readonly unknown[]): Value {
  const elements = array instanceof ArrayText ? array.elements : array
  return list('array', elements.length, (index) => inspectElement(itemAt(elements, index)), {
    object: array,
  })
}

function inspectElement(element: unknown): Value {
  if (Array.isArray(element)) return inspectArray(element)
  if (typeof element === 'string') return stringValue(element, 'text')
  if (typeof element !== 'object' || element === null) {
    return scalar('text', element as number | boolean | null)
  }
  return record('object', new Map(Object.entries(element)), inspectElement, { object: element })
}
