import type { Frame, Scope, Value as Inspected, Variable } from '../../core/contract'
import {
  bindingOf,
  argumentList,
  list,
  meaningsOf,
  opaque,
  record,
  scalar,
  showOutline,
  showWhole,
  stringValue,
  type Show,
} from '../../kit/scopes/inspect'
import { intern } from '../../kit/library/intern'
import { isText } from '../../kit/library/rope'
import { NO_SITE } from '../../kit/run/routine'
import type { Runtime } from './runtime'
import { isReference, ObjectValue, pointerOf, typeOf, type Value } from './values'

/** More than fit on a frame's line. */
const SHOWN_ARGUMENTS = 50

export function inspect(value: Value): Inspected {
  if (isText(value)) return stringValue(value.toString(), 'string', "'")
  if (value === undefined) return opaque('undefined', 'undefined')
  if (!isReference(value)) return scalar(typeOf(value), value)
  const look = { id: value.pointer, object: value, label: pointerOf(value) }
  if (value instanceof ObjectValue) return record('object', value.fields, inspect, look)
  return list('array', value.length, (at) => inspect(value.at(at)), look)
}

export function describeFrame(runtime: Runtime, index: number): Frame {
  const { globals, scripts, stack } = runtime
  const { id } = stack.at(index)
  const { callee, locals, given, site } = runtime.frameAt(index)
  const variable = (table: Map<string, Value>, name: string): Variable => ({
    name,
    value: inspect(table.get(name)),
    binding: bindingOf(table === globals ? 0 : id, name),
    shadowed: table === globals ? locals?.has(name) : undefined,
  })
  const scope = (name: string, table: Map<string, Value>): Scope => ({
    name,
    variables: () => Array.from(table.keys(), (it) => variable(table, it)),
  })
  const args = given?.slice(1, 1 + SHOWN_ARGUMENTS).map(inspect)
  const detail = (show: Show): string | undefined => args && argumentList(args.map(show))
  return {
    id,
    name: callee?.name ?? 'main',
    detail: detail(showWhole),
    outline: () => detail(showOutline),
    span: site === NO_SITE ? undefined : scripts.sites.span(site),
    scopes: () => [...(locals ? [scope('Locals', locals)] : []), scope('Globals', globals)],
    lookup(written) {
      for (const name of meaningsOf(written)) {
        const table = locals?.has(name) ? locals : globals
        if (table.has(name)) return variable(table, name)
      }
      return undefined
    },
  }
}

export function readerOf(
  { stack, globals }: Runtime,
  written: string,
): () => Inspected | undefined {
  const names = meaningsOf(written).map(intern)
  return () => {
    const { locals } = stack.top
    for (const name of names) {
      const table = locals?.has(name) ? locals : globals
      const value = table.get(name)
      if (value !== undefined || table.has(name)) return inspect(value)
    }
    return undefined
  }
}
