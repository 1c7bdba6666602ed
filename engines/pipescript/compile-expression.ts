// A line is laid out flat, its blocks first, so that one generator runs all of its stages.
import { pausing, type Code } from '../kit/code'
import { Exit, ProgramError } from '../kit/errors'
import { NO_SITE } from '../kit/routine'
import type { Span } from '../kit/source'
import type { Argument, Line, Stage } from './ast'
import { lineOf, neg, showNew, store } from './builtins'
import { actionOf, type Action } from './commands'
import type { Call, State, Step } from './state'
import type { Value } from './values'

type Operand = (call: Call) => Value

/** Runs the line, and gives what `use` makes of its value. The caller ticks `line.span`. */
export function compileLine<T>(
  state: State,
  line: Line,
  use: (value: Value, call: Call) => T,
): Code<Call, T> {
  const { clock, stack } = state
  const steps: Step[] = []
  layOut(state, line.stages, steps)
  addSites(state, line, steps)
  return pausing(function* (call) {
    let index = 0
    try {
      for (; index < steps.length; index++) {
        const { site, read, apply } = steps[index]
        if (site !== NO_SITE) {
          call.site = site
          if (clock.tick(site)) yield
        }
        const args = (call.args[index] = read(call))
        if (apply) {
          call.results[index] = apply(args, call)
        } else {
          call.results[index] = (yield state.enter(args)) as Value
          stack.pop()
        }
      }
      return use(call.results[--index], call)
    } catch (error) {
      call.failed = true
      throw error instanceof ProgramError ? error.at(blame(line, steps[index].stage)) : error
    }
  })
}

/** An error belongs to the statement's line, even where a long string has pushed a stage below. */
function blame({ span }: Line, stage: Stage): Span {
  return span.source.lineAt(stage.span.from) === span.source.lineAt(span.from) ? stage.span : span
}

function addSites({ sites, positions }: State, line: Line, steps: Step[]): void {
  const isAlone = steps.length === 1
  positions.set(sites.of(line.span), { steps, active: isAlone ? steps[0] : undefined })
  if (isAlone) return
  for (const active of steps) {
    active.site = sites.of(active.stage.span, true)
    positions.set(active.site, { steps, active })
  }
}

/** Adds a pipeline's stages to `steps`, and gives the way to its value. */
function layOut(state: State, stages: Stage[], steps: Step[], block?: Span): Operand {
  const operands = stages.map(({ args }) => args.map((arg) => compileArgument(state, arg, steps)))
  const chain: Step[] = []
  for (let at = stages.length - 1; at >= 0; at--) {
    const feeder = stages.at(at + 1)
    if (feeder) operands[at].push(resultOf(steps.length - 1))
    const step: Step = {
      stage: stages[at],
      index: steps.length,
      chain,
      block: at === 0 ? block : undefined,
      site: NO_SITE,
      read: readAll(operands[at]),
      apply: compileAction(state, actionOf(stages[at], feeder)),
    }
    steps.push(step)
    chain.push(step)
  }
  return resultOf(steps.length - 1)
}

function resultOf(index: number): Operand {
  return (call) => call.results[index]
}

function readAll(operands: Operand[]): Step['read'] {
  const [a, b] = operands
  if (operands.length === 1) return (call) => [a(call)]
  if (operands.length === 2) return (call) => [a(call), b(call)]
  return (call) => operands.map((operand) => operand(call))
}

function compileArgument(state: State, argument: Argument, steps: Step[]): Operand {
  if (argument.kind === 'block') return layOut(state, argument.stages, steps, argument.span)
  if (argument.kind === 'literal') return () => argument.value
  const { name, negated } = argument
  return negated ? (call) => neg(state.read(call, name)) : (call) => state.read(call, name)
}

function compileAction(state: State, action: Action): Step['apply'] {
  const { host, heap } = state
  switch (action.kind) {
    case 'plain':
      return (args) => action.run(...args)
    case 'pass':
      return (args) => args[0]
    case 'call':
      return undefined
    case 'log':
    case 'logNew':
      return (args) => {
        host.write(lineOf(action.kind === 'log' ? args : args.map(showNew)))
        return null
      }
    case 'set':
      return (args, call) => {
        if (typeof args[0] === 'string') state.assign(call, args[0], args[1])
        else store(args[0], args.slice(1))
        return null
      }
    case 'new':
      return ([type, ...values]) => heap.new(type, ...values)
    case 'reverse':
      return (args) => heap.reverse(args[0])
    case 'random':
      return () => host.random()
    case 'exit':
      return () => {
        throw new Exit(0)
      }
    case 'fail':
      return () => {
        throw new ProgramError(action.message)
      }
  }
}
