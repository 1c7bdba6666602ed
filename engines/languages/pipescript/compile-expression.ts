// A line is laid out flat, its blocks first: each stage is a step that leaves its result in the frame.
import { calling, map, plain, type Code } from '../../kit/run/code'
import { Exit, ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import { NO_SITE } from '../../kit/run/routine'
import type { RoutineBuilder } from '../../kit/run/routine-builder'
import type { Span } from '../../core/source'
import { isText } from '../../kit/library/rope'
import type { Argument, Line, Stage } from './ast'
import { lineOf, neg, showNew } from './builtins'
import { reverse, store } from './changes'
import { actionOf, type Action } from './commands'
import { reportOperands, reportResult } from './report'
import type { Frame } from './runtime'
import type { Scripts } from './scripts'
import type { Value } from './values'

/** A number stands for the result of the stage with that index. */
type Operand = number | Exclude<Argument, { kind: 'block' }>
type Apply = (args: Value[], frame: Frame) => Value
export type Use = (value: Value, frame: Frame) => void

export interface CompiledStage {
  stage: Stage
  /** Those that it stands among: of the line, or of a block. */
  pipeline: Stage[]
  /** Its place among all stages of its line, those in blocks too, in the order they run. */
  index: number
  /** What it gives the value of: itself with all that feeds it, or the block that it heads. */
  expression: Span
  /** `NO_SITE` for the only stage of a line, which is no step of its own. */
  site: number
  operands: readonly Operand[]
  /** Of each operand. */
  spans: readonly Span[]
}

/**
 * Lays out the steps of a line, the last of which does `use`. Gives code that reads its value; for a
 * header, that has the span of what follows the keyword.
 */
export function layOutLine(
  builder: RoutineBuilder<Frame, Value>,
  { sites, stagesAt }: Scripts,
  line: Line,
  use?: Use,
): Code<Frame, Value> {
  const stages: CompiledStage[] = (stagesAt[sites.of(line.span)] = [])
  const last = flatten(line.stages, stages)
  if (last === 0) {
    builder.step(line.span, compileStage(stages[0], use))
  } else {
    builder.step(line.span)
    for (const it of stages) {
      stagesAt[(it.site = sites.add(it.stage.span, true))] = stages
      const code = compileStage(it, it.index === last ? use : undefined)
      builder.stepAt(it.site, code, blame(line.span, it.stage))
    }
  }
  return plain((frame) => frame.results[last], stages[last].spans.at(0))
}

function compileStage(compiled: CompiledStage, use: Use | undefined): Code<Frame, void> {
  const { stage, pipeline } = compiled
  const action = actionOf(stage, pipeline.at(pipeline.indexOf(stage) + 1))
  if (action.kind === 'call') {
    const open = (frame: Frame): Frame => frame.runtime.call(begin(compiled, frame))
    const call = calling<Frame, Value>(open, undefined, compiled.expression)
    return map(call, (result, frame) => end(compiled, result, use, frame))
  }
  const apply = compileAction(action)
  return plain((frame) => end(compiled, apply(begin(compiled, frame), frame), use, frame))
}

/** Gives the stage's arguments. */
function begin(compiled: CompiledStage, frame: Frame): Value[] {
  frame.isInStage = true
  const args = (frame.args[compiled.index] = readAll(compiled.operands, frame))
  if (events.values) reportOperands(events.values, compiled, frame)
  return args
}

function end(compiled: CompiledStage, result: Value, use: Use | undefined, frame: Frame): void {
  frame.results[compiled.index] = result
  if (events.values) reportResult(events.values, compiled, frame)
  use?.(result, frame)
  frame.isInStage = false
}

/** An error belongs to the statement's line, even where a long string has pushed a stage below. */
function blame(line: Span, { span }: Stage): Span {
  return line.source.lineAt(span.from) === line.source.lineAt(line.from) ? span : line
}

export function readAll(operands: readonly Operand[], frame: Frame): Value[] {
  const values = new Array<Value>(operands.length)
  for (let at = 0; at < values.length; at++) values[at] = read(operands[at], frame)
  return values
}

function read(operand: Operand, frame: Frame): Value {
  if (typeof operand === 'number') return frame.results[operand]
  if (operand.kind === 'literal') return operand.value
  const value = frame.runtime.read(frame, operand.name)
  return operand.negated ? neg(value) : value
}

/** Adds a pipeline's stages to `flat`, and gives the index of the one that has its value. */
function flatten(stages: Stage[], flat: CompiledStage[], block?: Span): number {
  const operandOf = (argument: Argument): Operand =>
    argument.kind === 'block' ? flatten(argument.stages, flat, argument.span) : argument
  const written = stages.map(({ args }) => args.map(operandOf))
  const { source, to } = stages[stages.length - 1].span
  for (let at = stages.length - 1; at >= 0; at--) {
    const operands = at + 1 < stages.length ? written[at].concat(flat.length - 1) : written[at]
    const { span } = stages[at]
    flat.push({
      stage: stages[at],
      pipeline: stages,
      index: flat.length,
      expression: at === 0 && block ? block : span.to === to ? span : source.span(span.from, to),
      site: NO_SITE,
      operands,
      spans: operands.map((it) => (typeof it === 'number' ? flat[it].expression : it.span)),
    })
  }
  return flat.length - 1
}

const ACTIONS = {
  pass: (args) => args[0],
  log,
  logNew: (args, frame) => log(args.map(showNew), frame),
  set(args, frame) {
    if (isText(args[0])) frame.runtime.assign(frame, args[0].toString(), args[1])
    else store(args[0], args.slice(1))
    return null
  },
  new: ([type, ...values], { runtime }) => runtime.heap.new(type, ...values),
  reverse: (args, { runtime }) => reverse(runtime.heap, args[0]),
  random: (_, { runtime }) => runtime.host.random(),
  exit() {
    throw new Exit(0)
  },
} satisfies Record<string, Apply>

function log(args: Value[], { runtime }: Frame): null {
  runtime.host.write(lineOf(args))
  return null
}

function compileAction(action: Exclude<Action, { kind: 'call' }>): Apply {
  switch (action.kind) {
    case 'plain': {
      const builtin = action.run
      return (args) => builtin(...args)
    }
    case 'fail':
      return () => {
        throw new ProgramError(action.message)
      }
    default:
      return ACTIONS[action.kind]
  }
}
