// Values, choices, arithmetic and printing.
import { ProgramError } from '../../../core/errors'
import { events } from '../../../core/events'
import { appended, isText, type Text } from '../../../kit/library/rope'
import type { Operator } from '../ast'
import { display } from '../display'
import { applyOperator, plus } from '../operators'
import type { Builtin } from './define'
import { asUnordered, Closure, holds, isNothing, join, text, toNumber } from '../values'
import type { Datum, List } from '../values'

const LOG_LEVELS = 3

/** What `num` gives. */
export function numberOrZero(value: Datum): number {
  const number = toNumber(value)
  return Number.isNaN(number) ? 0 : number
}

function isEmpty(value: Datum): boolean {
  if (Array.isArray(value)) return value.length === 0
  return value instanceof Map ? value.size === 0 : isNothing(value) || value === ''
}

function fold(combine: (total: Datum, value: Datum) => Datum): Builtin {
  return (input, args) => {
    let total: Datum
    const take = (value: Datum): void => {
      if (!isEmpty(value)) total = total === undefined ? value : combine(total, value)
    }
    for (const part of [input, ...args]) {
      if (Array.isArray(part)) part.forEach(take)
      else take(part)
    }
    if (total === undefined) throw new ProgramError('there are no values to calculate with')
    return total
  }
}

function arithmetic(operator: Operator): Builtin {
  return fold((total, value) => applyOperator(operator, total, value))
}

/** `join`, in which the first may be a string that grows. */
function spelled(args: List, separator: string): Text {
  const [first] = args
  if (!isText(first) || args.length < 2) return join(args, separator)
  return appended(first, separator + join(args.slice(1), separator))
}

function logLine(input: Datum, args: List): string {
  if (input) return isText(input) ? text(input) : display(input, LOG_LEVELS)
  if (args.length > 0) return join(args, ' ')
  return input === 0 || input === false ? text(input) : ''
}

export const BASICS: Record<string, Builtin> = {
  id: (input) => input,
  val: (_input, [value]) => value,
  null: () => null,
  echo: (_input, args) => spelled(args, ' '),
  key: (_input, args) => spelled(args, ''),
  or: (input, [fallback]) => input || fallback,
  bool: holds,
  num: numberOrZero,
  if(input, args, step) {
    const isMet = holds(args[0])
    // Through `call` or `map`, the stage's first argument is not the condition.
    const span = events.values && args === step.args && step.stage.args?.at(0)?.code.span
    if (span) events.values?.test(span, isMet)
    const chosen = args[isMet ? 1 : 2]
    return chosen instanceof Closure ? step.runtime.call(chosen, input, [], step) : chosen
  },
  case: (_input, [key, cases]) => asUnordered(cases).get(text(key)),
  call: (input, args, step) => step.runtime.call(args[0], input, args.slice(1), step),
  '+': arithmetic('+'),
  '-': arithmetic('-'),
  '*': arithmetic('*'),
  '/': arithmetic('/'),
  '.': fold(plus),
  log(input, args, { runtime }) {
    runtime.host.write(`${logLine(input, args)}\n`)
    return input
  },
  tee(input, _args, { runtime }) {
    runtime.host.write(`${display(input)}\n`)
    return input
  },
  inspect(input, args, { runtime }) {
    runtime.host.write(`inp: ${display(input)}\nargs: ${display(args)}\n`)
    return input
  },
}
