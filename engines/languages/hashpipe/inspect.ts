// Values, frames and scopes as the debugger shows them.
import type { Frame as ShownFrame, Scope as ShownScope, Value, Variable } from '../../core/contract'
import { textOf } from '../../core/source'
import { revised } from '../../core/revision'
import { isText } from '../../kit/library/rope'
import { clip, definition, list, opaque, record, scalar } from '../../kit/scopes/inspect'
import { bindingOf, meaningsOf, scopeOf, stringValue, withShadows } from '../../kit/scopes/inspect'
import { showOutline, showWhole, type Show } from '../../kit/scopes/inspect'
import { COMMAND_SCOPE, type Definition } from './commands'
import type { Step } from './flow'
import { idOf } from './identities'
import type { Frame, Runtime } from './runtime'
import type { Scope } from './scope'
import { Closure, isNothing, ordered, typeOf, type Datum, type Table } from './values'

export const STAGE_INPUT = '$!'
export const STAGE_ARGUMENTS = '(arguments)'

const BRIEF_LENGTH = 60
const MOST_CALL_SCOPES = 24
const SHOWN_ARGUMENTS = 6

export function inspect(value: Datum | Definition): Value {
  if (value === undefined) return opaque('undefined', 'undefined')
  if (isText(value)) return stringValue(value.toString(), 'string', "'")
  if (typeof value !== 'object' || value === null) return scalar(typeOf(value), value)
  if (value instanceof Date) return scalar('date', value.getTime(), value.toISOString())
  if (value instanceof Closure) {
    return definition('function', textOf(revised(value.lambda.span)), () => callScopes(value.scope))
  }
  if ('source' in value) {
    const captured = (): ShownScope[] => ('closure' in value ? callScopes(value.closure.scope) : [])
    return definition(value.type, value.source, captured)
  }
  const look = { id: idOf(value), object: value }
  if (value instanceof Map) return record('object', new OrderedView(value), inspect, look)
  return list('list', value.length, (index) => inspect(value[index]), look)
}

/** As much of a map as `record` needs. Only listing sorts the keys, as a condition looks at many and lists none. */
class OrderedView extends Map<string, Datum> {
  constructor(private readonly table: Table) {
    super()
  }

  override get size(): number {
    return this.table.size
  }

  override has(key: string): boolean {
    return this.table.has(key)
  }

  override get(key: string): Datum {
    return this.table.get(key)
  }

  override [Symbol.iterator](): MapIterator<[string, Datum]> {
    return ordered(this.table).entries()
  }
}

export function brief(value: Datum): string {
  return clip(inspect(value).text, BRIEF_LENGTH)
}

export function readerOf({ stack, commands }: Runtime, name: string): () => Value | undefined {
  return () => {
    const { top } = stack
    if (name === STAGE_INPUT) return inspect(inputOf(top))
    const value = top.scope.get(name)
    if (value !== undefined || top.scope.holderOf(name)) return inspect(value)
    const other = stageValues(top).get(name) ?? commands.definitions.get(name)
    return other === undefined ? variableOf(top, name)?.value : inspect(other)
  }
}

export function describeFrame(frame: Frame): ShownFrame {
  const { runtime, title, flow, scope, args, appended } = frame
  // A function that is just being entered shows its parameters first.
  const hasStage = flow !== undefined || !args || appended
  return {
    name: clip(title, BRIEF_LENGTH),
    detail: detailOf(frame, showWhole),
    outline: () => detailOf(frame, showOutline),
    span: flow?.step && runtime.sites.span(flow.step.stage.site),
    scopes: () => [
      ...(hasStage ? [stageScope(frame)] : []),
      ...withShadows([
        ...callScopes(scope),
        scopeOf('Globals', runtime.globals, inspect, runtime.globals.id),
      ]),
      commandScope(runtime),
    ],
    lookup(name) {
      return (
        variableOf(frame, name) ??
        [stageScope(frame), commandScope(runtime)]
          .flatMap((it) => it.variables())
          .find((it) => it.name === name)
      )
    },
  }
}

function variableOf({ scope }: Frame, written: string): Variable | undefined {
  for (const name of meaningsOf(written)) {
    const holder = scope.holderOf(name)
    if (holder)
      return { name, value: inspect(holder.get(name)), binding: bindingOf(holder.id, name) }
  }
  return undefined
}

function commandScope({ commands }: Runtime): ShownScope {
  return { ...scopeOf('Commands', commands.definitions, inspect, COMMAND_SCOPE), folded: true }
}

/** A call's arguments and input, as in `(3) on 'a'`; or the text of a sub-pipe or an item. */
function detailOf({ args, input, expression }: Frame, show: Show): string | undefined {
  if (!args) return expression && clip(textOf(revised(expression)), BRIEF_LENGTH)
  const word = (value: Datum): string => clip(show(inspect(value)), BRIEF_LENGTH)
  const shown = args.slice(0, SHOWN_ARGUMENTS).map(word)
  if (args.length > SHOWN_ARGUMENTS) shown.push('…')
  const parts = shown.length > 0 ? [`(${shown.join(', ')})`] : []
  if (!isNothing(input) && input !== '') parts.push(`on ${word(input)}`)
  return parts.join(' ') || undefined
}

export function inputOf({ flow, input }: Frame): Datum {
  return flow?.step ? flow.step.input : input
}

function stageValues(frame: Frame): Map<string, Datum> {
  const { args, evaluated = 0, mapping, progress }: Partial<Step> = frame.flow?.step ?? {}
  const values = new Map<string, Datum>([[STAGE_INPUT, inputOf(frame)]])
  if (args && evaluated > 0) values.set(STAGE_ARGUMENTS, args.slice(0, evaluated))
  const results = (progress ?? mapping)?.results
  return results ? values.set('(results so far)', results) : values
}

/** No step assigns these, so they have no bindings. */
function stageScope(frame: Frame): ShownScope {
  const values = [...stageValues(frame)]
  return {
    name: 'Stage',
    variables: () => values.map(([name, it]) => ({ name, value: inspect(it) })),
  }
}

function callScopes(innermost: Scope): ShownScope[] {
  const calls: ShownScope[] = []
  for (let scope = innermost; scope.parent && calls.length < MOST_CALL_SCOPES;) {
    calls.push(scopeOf(calls.length === 0 ? 'Call' : 'Enclosing call', scope, inspect, scope.id))
    scope = scope.parent
  }
  return calls
}
