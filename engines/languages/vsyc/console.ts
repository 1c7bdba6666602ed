// Asking and changing a paused run. The parts of commands that give a value serve as expressions.
import type { Evaluation, Machine, Variable } from '../../core/contract'
import { ProgramError } from '../../core/errors'
import { ABSENT } from '../../core/events'
import type { Source } from '../../core/source'
import { arrayOf } from '../../kit/library/vector'
import { RoutineBuilder } from '../../kit/run/routine-builder'
import { bindingOf } from '../../kit/scopes/inspect'
import { pureEvaluation, setWithin, withItem } from '../../kit/scopes/setting'
import type { CommandOf, Piece } from './ast'
import { call } from './commands'
import { compileCondition } from './compile-statement'
import { Lexer } from './lexer'
import { formulaOf } from './math'
import { parse, parseCondition } from './parser'
import { Frame, type Result, type Runtime } from './runtime'
import type { Scope } from './scope'
import { Template } from './template'
import { ArrayText, type Cell } from './values'

const CONDITION = /^(?:\{|@(?:eq|op|lt|gt)(?!\w))/
/** `[#name]`, or a parameter's long name. */
const VARIABLE = /^(?:\[#([^[\]]*)\]|(\w+\.args\.\w+))$/
/** What the common syntax cannot read. It keeps the rest, such as strings with escapes. */
const OWN_NAME = /\[#|\w\.args\./

export function consoleOf(runtime: Runtime): Pick<Machine, 'expression' | 'set'> {
  return {
    expression: (source) => evaluationOf(runtime, source),
    // The values on the way are texts, or else JSON, which only a variable turns into text.
    set: setWithin<unknown>({
      assign(index, variable, value) {
        cellOf(runtime.stack.at(index).scope, variable).text = textFor(value)
      },
      store(container, key, value) {
        const json = jsonOf(container) as object
        return Array.isArray(json) ? withItem(json, key, value) : { ...json, [key]: value }
      },
    }),
  }
}

function evaluationOf(runtime: Runtime, source: Source): Evaluation {
  const [command, extra] = /^\s*@call(?!\w)/.test(source.text) ? parse(source) : []
  if (extra) throw new ProgramError('expected one @call', extra.span)
  if (command?.kind === 'call') return callOf(runtime, source, command)
  const read = readerOf(source)
  return pureEvaluation((index) => read(runtime.stack.at(index).scope))
}

/** It gives its result, and leaves any `{out}` alone. */
function callOf(runtime: Runtime, source: Source, command: CommandOf<'call'>): Evaluation {
  const { stack, driver, sites } = runtime
  return {
    run(index) {
      const { code } = call({ ...command, out: undefined })
      const body = new RoutineBuilder<Frame, Result>(sites).finish(code)
      const frame = new Frame(body, runtime, source.path, stack.at(index).scope)
      return driver.runAside(stack.push(frame))
    },
  }
}

function readerOf(source: Source): (scope: Scope) => string | boolean {
  const text = source.text.trim()
  const span = source.span(0, source.text.length)
  if (CONDITION.test(text)) return compileCondition(parseCondition(source)).holds
  if (text.startsWith('@')) {
    throw new ProgramError(
      'only @call and the comparisons give a value',
      source.span(span.to, span.to),
    )
  }
  const [, short, long] = VARIABLE.exec(text) ?? []
  const name = short ?? long
  if (name !== undefined) {
    return (scope) => {
      const cell = scope.find(name)
      if (!cell) throw new ProgramError(`${name} is not declared`)
      cell.reportRead(span)
      return cell.text
    }
  }
  if (!OWN_NAME.test(text)) throw new ProgramError('expected a name or a value', source.span(0, 0))
  if (text.startsWith('"')) {
    const template = new Template(stringOf(source))
    return (scope) => template.fill(scope)
  }
  const formula = formulaOf(new Template({ text, span }))
  return (scope) => String(formula(scope))
}

function stringOf(source: Source): Piece {
  const lexer = new Lexer(source)
  const string = lexer.required('"', 0)
  if (!lexer.atEnd) throw lexer.expected('the end of the expression')
  return string
}

function cellOf(innermost: Scope, { name, binding }: Variable): Cell {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const cell = scope.cells.get(name)
    if (cell && bindingOf(scope.id, name) === binding) return cell
  }
  throw new ProgramError(`${name} is a function, and only a variable can be set`)
}

function textFor(value: unknown): string {
  const json = jsonOf(value)
  return typeof json === 'string' ? json : JSON.stringify(json, (_, part) => jsonOf(part))
}

/** One level of a value, as JSON would have it. */
function jsonOf(value: unknown): unknown {
  if (value === ABSENT) throw new ProgramError('the call gives no result')
  if (value instanceof ArrayText) return arrayOf(value.elements)
  const isBeyondJson =
    typeof value === 'number' ? !Number.isFinite(value) : typeof value === 'bigint'
  return isBeyondJson ? String(value) : value
}
