// The commands that have no body and do not jump.
import { calling, map, plain, waiting, type Code } from '../../kit/run/code'
import { ProgramError } from '../../core/errors'
import { ABSENT, events } from '../../core/events'
import { quote } from '../../kit/scopes/inspect'
import type { Span } from '../../core/source'
import type { Eventual } from '../../kit/run/routine'
import { counted } from '../../kit/library/wording'
import { itemAt } from '../../kit/library/vector'
import type { CommandOf } from './ast'
import { splitList } from './lexer'
import { formulaOf } from './math'
import type { Frame, Result } from './runtime'
import { Template } from './template'
import { elementText, type Cell } from './values'

/** What a command does, and the texts that it interpolates. */
export interface Action {
  code: Code<Frame, unknown>
  shown?: readonly Template[]
}

const READERS = new Map<string, (source: Cell, index: string, span: Span) => string>([
  ['string', (source) => source.text],
  ['number', (source) => String(parseFloat(source.text))],
  [
    'array',
    (source, index, span) => {
      const at = parseInt(index)
      const elements = source.array()
      if (!(at >= 0 && at < elements.length)) return 'undefined'
      const text = elementText(itemAt(elements, at))
      events.values?.item(span, source.value, at, text)
      return text
    },
  ],
])

export function print({ string }: CommandOf<'print'>): Action {
  const text = new Template(string)
  const code = plain(({ runtime, scope }: Frame) => runtime.host.write(`${text.evaluate(scope)}\n`))
  return { code, shown: [text] }
}

export function declare({ string, span }: CommandOf<'declare'>): Action {
  const { text } = string
  const equals = text.indexOf('=')
  const name = text.slice(0, Math.max(0, equals)).trim()
  if (name === '') return warning('@declare needs "name = value"', span)
  const written = text.slice(equals + 1).trim()
  const value = new Template(string, written, text.indexOf(written, equals + 1))
  return { code: plain(({ scope }) => scope.declare(name, value.evaluate(scope))), shown: [value] }
}

export function changeArray({ kind, string, array, span }: CommandOf<'insert' | 'remove'>): Action {
  const element = new Template(string)
  const code = plain((frame: Frame) => {
    const cell = findOrWarn(array, frame, span)
    if (kind === 'insert') cell?.append(element.evaluate(frame.scope))
    else cell?.remove(element.evaluate(frame.scope))
  })
  return { code, shown: [element] }
}

export function read(command: CommandOf<'read'>): Action {
  const { source, field, target, span } = command
  const mode = new Template(command.mode)
  const items = splitList(target.text)
  const out = items.pop() ?? ''
  const [index] = Template.items(target, [items.at(0) ?? ''])
  const code = plain((frame: Frame) => {
    const modeName = mode.evaluate(frame.scope)
    const reader = READERS.get(modeName)
    if (!reader) return frame.runtime.warn(`@read has no mode ${quote(modeName)}`, span)
    const from = findOrWarn(source, frame, span)
    const to = from && findOrWarn(out, frame, span)
    if (!from || !to) return
    from.reportRead(field)
    to.assign(reader(from, index.evaluate(frame.scope), span))
  })
  return { code, shown: items.length > 0 ? [mode, index] : [mode] }
}

export function useFile({ string, span }: CommandOf<'usingfile'>): Action {
  const path = new Template(string)
  const code = waiting(({ runtime, scope }: Frame) => runtime.useFile(path.evaluate(scope), span))
  return { code, shown: [path] }
}

/** The code gives the result if there is no `out` to take it. */
export function call(command: CommandOf<'call'>): Action & { code: Code<Frame, Result> } {
  const { list, out, span } = command
  const callee = new Template(command.callee)
  const expression = new Template(list)
  const formula = formulaOf(expression)
  const items = Template.items(list)

  function deliver(result: Result | null, frame: Frame): Result {
    if (out === undefined || result === null) return result ?? ABSENT
    const cell = findOrWarn(out, frame, span)
    if (result !== ABSENT) cell?.assign(result)
    return ABSENT
  }

  const math = ({ scope }: Frame): string => String(formula(scope))
  if (command.callee.text === '::math')
    return { code: map(plain(math), deliver), shown: [expression] }

  /** Gives null if the call is skipped. */
  function start(frame: Frame): Eventual<Result | null> {
    const { runtime, scope } = frame
    const name = callee.evaluate(scope)
    if (name === '::math') return math(frame)
    const definition = name.startsWith('*') && runtime.functions.get(name.slice(1))
    if (!definition) throw new ProgramError(whyUncallable(name))
    const wanted = definition.parameters.length
    if (items.length === wanted)
      return runtime.call(
        definition,
        items.map((item) => item.evaluate(scope)),
      )
    const mismatch = `${counted(wanted, 'argument')}, not ${items.length}`
    runtime.warn(`${definition.name} takes ${mismatch}`, span)
    return null
  }
  return { code: map(calling(start), deliver), shown: callee.hasHoles ? [callee, ...items] : items }
}

export function warning(message: string, span: Span): Action {
  return { code: plain(({ runtime }) => runtime.warn(message, span)) }
}

function findOrWarn(name: string, { scope, runtime }: Frame, span: Span): Cell | undefined {
  const cell = scope.find(name)
  if (!cell) runtime.warn(`{${name}} is not declared`, span)
  return cell
}

function whyUncallable(name: string): string {
  if (name.startsWith('*')) return `unknown function ${quote(name.slice(1))}`
  if (name.startsWith('::')) return `unknown built-in ${quote(name)}; there is only "::math"`
  return `${quote(name)} must start with * for a function, or :: for a built-in`
}
