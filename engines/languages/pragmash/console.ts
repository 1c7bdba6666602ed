// Answers a user's expressions, and sets values, in a run that stands still.
import type { Evaluation, Machine, Primitive } from '../../core/contract'
import { ProgramError } from '../../core/errors'
import { textOf, type Source } from '../../core/source'
import { unquote } from '../../kit/scopes/inspect'
import { pureEvaluation, setWithin, withItem } from '../../kit/scopes/setting'
import type { Word } from './ast'
import { encode } from './bytes'
import { readLines } from './lexer'
import { fromDouble, fromInteger, parseNumber } from './numbers'
import { Frame, type Runtime } from './runtime'
import { everyElement, joinAll, truth, type Text } from './values'

export function consoleOf(runtime: Runtime): Pick<Machine, 'expression' | 'set' | 'adopt'> {
  const { stack } = runtime.driver
  return {
    expression: (source, isValue) => evaluationOf(runtime, source, isValue),
    set: setWithin<Text>({
      assign: (frame, { name }, value) => stack.at(frame).variables.preset(encode(name), value),
      store,
    }),
    adopt,
  }
}

function evaluationOf(runtime: Runtime, source: Source, isValue: boolean): Evaluation {
  const { driver, scripts } = runtime
  const [line, extra] = [...readLines(source), undefined]
  if (!line) throw new ProgramError('expected a value or a command', source.span(0, 0))
  if (extra) throw new ProgramError('expected one line only', extra.span)
  const [first, ...rest] = line.words
  const literal = literalOf(first, isValue)
  if (literal !== undefined) {
    if (rest.length > 0) throw new ProgramError('a command goes before its arguments', rest[0].span)
    return pureEvaluation(() => literal)
  }
  const script = scripts.expression(line)
  return {
    command: first.kind === 'literal' || rest.length > 0 ? textOf(first.span) : undefined,
    run(index) {
      const { variables } = driver.stack.at(index)
      return driver.runAside(driver.stack.push(new Frame(script, runtime, 'expression', variables)))
    },
  }
}

/** A number or a quoted word stands for itself, where a script would take it for a command's name. */
function literalOf(word: Word, isValue: boolean): Text | undefined {
  if (word.kind !== 'literal') return undefined
  const written = textOf(word.span)
  const shown = isValue ? unquote(written) : undefined
  if (shown !== undefined) return encode(shown)
  return written.startsWith('"') || parseNumber(word.text) !== undefined ? word.text : undefined
}

/** As with `change`, a value of several lines becomes several elements. */
function store(list: Text, key: string, value: Text): Text {
  const elements = everyElement(list)
  if (elements.length < 2) throw new ProgramError('a text of one line has no parts that can be set')
  return joinAll(withItem<Text>(elements, key, value), '\n')
}

function adopt(value: Primitive | Text[]): Text {
  if (value === null) throw new ProgramError('there is no null: every value is a string')
  if (Array.isArray(value)) return joinAll(value, '\n')
  if (typeof value === 'string') return encode(value)
  if (typeof value === 'boolean') return truth(value)
  return typeof value === 'bigint' ? fromInteger(value) : fromDouble(value)
}
