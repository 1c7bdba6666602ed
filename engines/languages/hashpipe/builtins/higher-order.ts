// Commands that call a function, or another command, for each item of a list.
import { isText } from '../../../kit/library/rope'
import { continuation, iteration } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { mappingOver, type Mapping, type Step } from '../flow'
import { asList, Closure, wrongKind, type Datum, type List } from '../values'
import type { Builtin } from './define'

interface Calls {
  step: Step
  callee: Closure | string
  /** Those after the callee. */
  args: List
  progress: Mapping
}

/** Also lets the debugger see how far the calls have come. */
function callsOf(input: Datum, [first, ...args]: List, step: Step): Calls {
  const callee = asCallee(first, step)
  return {
    step,
    callee,
    args,
    progress: (step.progress = mappingOver(asList(input), step.runtime)),
  }
}

/** Checked beforehand, so that a mistake shows even on an empty list. */
function asCallee(callee: Datum, { runtime }: Step): Closure | string {
  if (callee instanceof Closure) return callee
  if (!isText(callee)) throw wrongKind('a command or a function', callee)
  runtime.commands.find(callee.toString())
  return callee.toString()
}

const EACH_ITEM = {
  hasNext: ({ progress: { results, count } }: Calls): boolean => results.length < count,
  take(value: Datum, { step, progress }: Calls): void {
    progress.results.push(step.runtime.ids.giveAll(value))
  },
}

const callEach = iteration<Calls, Datum, List>({
  ...EACH_ITEM,
  next: ({ step, callee, args, progress: { items, results } }) =>
    step.runtime.call(callee, items[results.length], args, step),
  result: ({ progress }) => progress.results,
})

const fold = iteration<Calls, Datum, Datum>({
  ...EACH_ITEM,
  next({ step, callee, args, progress: { items, results } }) {
    const item = items[results.length]
    if (results.length === 0 && args.length === 0) return item
    return step.runtime.call(callee, results.length > 0 ? results.at(-1) : args[0], [item], step)
  },
  result: ({ args, progress: { results } }) => (results.length > 0 ? results.at(-1) : args[0]),
})

export function mapItems(input: Datum, args: List, step: Step): Eventual<List> {
  return callEach(callsOf(input, args, step))
}

const thenGive = continuation((_: List, input: Datum) => input)
const thenKeep = continuation((verdicts: List, input: Datum) =>
  asList(input).filter((_, index) => verdicts[index]),
)

export const HIGHER_ORDER: Record<string, Builtin> = {
  map: mapItems,
  each: (input, args, step) => thenGive(mapItems(input, args, step), input),
  filter: (input, args, step) =>
    thenKeep(args.length > 0 ? mapItems(input, args, step) : asList(input), input),
  reduce: (input, args, step) => fold(callsOf(input, args, step)),
}
