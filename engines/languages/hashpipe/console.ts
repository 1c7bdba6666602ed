// Answers a user's expressions, and sets values, in a run that stands still.
import type { Destination, Evaluation, Machine, Variable } from '../../core/contract'
import { ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import { checkItems } from '../../core/limits'
import { textOf, type Source } from '../../core/source'
import { cached } from '../../kit/library/cached'
import { bindingOf, unquote } from '../../kit/scopes/inspect'
import { itemIndex, notSettable, pureEvaluation, setWithin } from '../../kit/scopes/setting'
import { INPUT, type Pipeline, type Stage } from './ast'
import { Compiler } from './compile'
import { inputOf, STAGE_ARGUMENTS, STAGE_INPUT } from './inspect'
import { parse } from './parser'
import type { Body, Frame, Runtime } from './runtime'
import type { Scope } from './scope'
import { asTable, putKey, tableOf, text, type Datum } from './values'

/** The numbers that are shown in a way that a script cannot write. */
const ODD_NUMBER = /^(?:NaN|-?Infinity|-?[\d.]+e[-+]\d+)$/

/** `compiled` keeps the code of each expression, for all the machines of a program. */
export function consoleOf(
  runtime: Runtime,
  compiled: Map<Source, Body>,
): Pick<Machine, 'expression' | 'set' | 'adopt'> {
  return {
    expression(source, isValue) {
      const shown = isValue ? unquote(source.text.trim(), "'") : undefined
      if (shown !== undefined) return pureEvaluation(() => shown)
      const pipeline = parseExpression(source)
      const data = isValue ? shownData(pipeline) : undefined
      if (data) return pureEvaluation(data)
      const body = cached(compiled, source, () => new Compiler(runtime.sites).script([pipeline]))
      return evaluationOf(runtime, pipeline, body)
    },
    set: (destination, value) => set(runtime, destination, value as Datum),
    adopt: (value) => (typeof value === 'bigint' ? Number(value) : value),
  }
}

function parseExpression(source: Source): Pipeline {
  const [pipeline, extra] = [...parse(source), undefined]
  if (!pipeline) throw new ProgramError('expected a command or a value', source.span(0, 0))
  if (extra) throw new ProgramError('expected one pipeline only', extra.span)
  if (pipeline.targets.length > 0) {
    const { to } = pipeline.span
    throw new ProgramError('an expression cannot assign; set the variable', source.span(to, to))
  }
  return pipeline
}

/** The body of a pipeline that has nothing else. */
function loneBody({ targets, stages }: Pipeline): Stage['body'] | undefined {
  const [{ pipe, body, path }] = stages
  return targets.length === 0 && stages.length === 1 && !pipe && !path ? body : undefined
}

/** Reads plain data as the debugger shows it, where `'$5'` has no variable and `undefined` is no command. */
function shownData(pipeline: Pipeline): (() => Datum) | undefined {
  const body = loneBody(pipeline)
  if (body?.kind === 'list') {
    const items = body.items.flatMap((item) => shownData(item) ?? [])
    return items.length === body.items.length ? () => items.map((item) => item()) : undefined
  }
  if (body?.kind === 'object') {
    const entries = body.entries.flatMap(({ key, value }) => {
      const read = shownData(value)
      return read && key.kind === 'constant' ? { name: text(key.value), read } : []
    })
    if (entries.length < body.entries.length) return undefined
    return () => tableOf(entries.map(({ name, read }) => [name, read()]))
  }
  const written = textOf(pipeline.span).trim()
  if (written === 'undefined') return () => undefined
  const scalar = ODD_NUMBER.test(written) ? Number(written) : unquote(written, "'")
  if (scalar !== undefined) return () => scalar
  return body?.kind === 'constant' ? () => body.value : undefined
}

function evaluationOf(runtime: Runtime, pipeline: Pipeline, body: Body): Evaluation {
  const { stack, driver } = runtime
  const lone = loneBody(pipeline)
  if (lone?.kind === 'variable') {
    const { name, span } = lone
    return pureEvaluation((index) => {
      const frame = stack.at(index)
      const holder = name === INPUT ? frame.scope : frame.scope.holderOf(name)
      // A script would get `undefined`, which hides a typo, and is no answer to `$n-1`.
      if (!holder) throw new ProgramError(`there is no '$${name}' here`)
      const value = name === INPUT ? inputOf(frame) : holder.get(name)
      events.values?.variable(span, holder.id, name === INPUT ? STAGE_INPUT : name, value)
      return value
    })
  }
  const first = pipeline.stages[0].body
  return {
    command:
      first.kind === 'command'
        ? /^[\p{L}\p{N}_$]+/u.exec(textOf(first.span).trim())?.[0]
        : undefined,
    *run(index) {
      const { finished } = runtime
      const frame = stack.at(index)
      const value = yield* driver.runAside(
        runtime.open('expression', body, frame.scope, inputOf(frame)),
      )
      // The views go on showing the program's own pipelines after a value is set.
      runtime.finished = finished
      return value
    },
  }
}

/** A new list or object gets its id only once it is stored, so a refusal uses none up. */
function set({ stack, ids }: Runtime, destination: Destination, given: Datum): void {
  const { variable, path } = destination
  // That list is a copy, made for showing.
  if (variable.name === STAGE_ARGUMENTS && path.length === 1) throw notSettable(variable)
  setWithin<Datum>({
    assign(index, _, value) {
      assign(stack.at(index), variable, value)
      ids.giveAll(value)
    },
    store(container, key, value) {
      if (Array.isArray(container)) container[itemIndex(key, container.length)] = value
      else {
        const table = asTable(container)
        if (!table.has(key)) checkItems(table.size + 1)
        putKey(table, key, value)
      }
      ids.giveAll(value)
      return container
    },
  })(destination, given)
}

function assign(frame: Frame, variable: Variable, value: Datum): void {
  const { name, binding } = variable
  if (name === STAGE_INPUT && !binding) {
    const { flow } = frame
    if (flow?.step) flow.replaceInput(flow.step, value)
    else frame.input = value
    return
  }
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) {
    if (bindingOf(scope.id, name) === binding) return void scope.set(name, value)
  }
  throw notSettable(variable)
}
