// Answers an expression in the common syntax or in the language's own, and leaves no trace.
import type { Evaluation, Value } from '../../engines/core/contract'
import { ProgramError } from '../../engines/core/errors'
import { RETURN_VALUE } from '../protocol/picture'
import type { Edit } from '../protocol/schemas'
import { parseOwn, runAside, saveState, type Aside } from '../run/aside'
import type { Run } from '../run/run'
import { evaluate, type Names } from './expression/evaluate'
import { hasCommonTokens, namesIn, parseExpression, type Expression } from './expression/parser'
import { orMistake } from './expression/template'
import { frameAt, lookup, namesAt } from './inspector'

export interface Asking extends Pick<Aside, 'frame' | 'print'> {
  /**
   * In the console the language's own syntax comes first; elsewhere the common one does, as it always
   * has. Only there and at an editor's 'prompt' may a lone name be a command.
   * A watch is asked at every step, and so gets less time; while 'running' it gets none.
   */
  manner: 'console' | 'prompt' | 'request' | 'watch' | 'running'
  hits?: number
}

/** One way to read a text. It throws if the text does not parse, and what it gives if that fails. */
export type Reading<T> = () => (() => T) | undefined

export const PATIENCE = 2000
const WATCH_PATIENCE = 100
const SLOW_COPY_MILLISECONDS = 20

/** The runs whose last snapshot for an expression was slow. */
const slowToCopy = new WeakSet<Run>()

/** `look` must take all that it needs: the state is put back afterwards. Throws a `ProgramError`. */
export function withAnswer<T>(
  run: Run,
  text: string,
  asking: Asking,
  look: (value: Value, syntax: Edit['syntax']) => T,
): T {
  const { manner, frame, hits } = asking
  let isName = false
  let isOwnValue = false
  const common: Reading<T> = () => {
    const expression = parseCommon(run, text)
    if (!expression) return undefined
    isName = expression.kind === 'name'
    // Where the language has failed on the program's own values, its error is the true answer.
    const isOwnName = (name: string): boolean =>
      name !== RETURN_VALUE && lookup(frameAt(run, frame), name) !== undefined
    const names = namesAt(run, frame, hits)
    const isOwn = isOwnValue && !isName && namesIn(expression).every(isOwnName)
    if (isOwn && !opensClosure(expression, names)) return undefined
    return () => look(evaluate(expression, names), 'common')
  }
  const own: Reading<T> = () => {
    // A watched variable that is out of scope must not make each step copy a huge heap.
    if (isName && manner === 'watch' && slowToCopy.has(run)) return undefined
    const evaluation = parseOwn(run, text)
    if (!evaluation || meansVariable(run, frame, text, evaluation)) return undefined
    // Nor does such a variable turn into the command that has its name.
    if (isName && evaluation.command !== undefined && manner !== 'prompt') return undefined
    isOwnValue = evaluation.command === undefined
    return () => answerOwn(run, evaluation, asking, (it) => look(it, 'own'))
  }
  return firstResult(manner === 'console' ? [own, common] : [common, own])
}

/** Whether it looks into a closure, as `counter.count` does, for which no language has a syntax. */
function opensClosure(expression: Expression, names: Names): boolean {
  const opens = (part: Expression): boolean => opensClosure(part, names)
  if (expression.kind === 'binary') return opens(expression.left) || opens(expression.right)
  if (expression.kind === 'prefix') return opens(expression.operand)
  if (expression.kind !== 'child') return false
  const { parent } = expression
  return (
    opens(parent) ||
    orMistake(
      () => Boolean(evaluate(parent, names).captured),
      () => false,
    )
  )
}

/** undefined for a text so unlike the common syntax that only the language can say what is wrong. */
export function parseCommon(run: Run, text: string, hasLists = false): Expression | undefined {
  try {
    return parseExpression(text, hasLists)
  } catch (error) {
    const isForeign =
      error instanceof ProgramError && (error.span?.from === 0 || !hasCommonTokens(text))
    if (isForeign && run.machine.expression) return undefined
    throw error
  }
}

/** Where a variable has a command's name, `sum` and `sum + 1` are in the common syntax. */
export function meansVariable(
  run: Run,
  frame: number,
  text: string,
  { command }: Evaluation,
): boolean {
  const variable = command === undefined ? undefined : lookup(frameAt(run, frame), command)
  // One that holds code is the command: `twice -1` is a call.
  if (!variable || variable.value.captured) return false
  return orMistake(
    () => Boolean(parseExpression(text)),
    () => false,
  )
}

/** If none gives a result, it throws the error of the first that parsed, or else a syntax error. */
export function firstResult<T>(readings: Reading<T>[]): T {
  let failure: ProgramError | undefined
  const mistakes: ProgramError[] = []
  for (const reading of readings) {
    let attempt: (() => T) | undefined
    try {
      attempt = reading()
      if (attempt) return attempt()
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error
      if (attempt) failure ??= error
      else mistakes.push(error)
    }
  }
  // The syntax that read further is likely the one that was meant.
  const reach = ({ span }: ProgramError): number => span?.from ?? 0
  throw failure ?? mistakes.reduce((best, it) => (reach(it) > reach(best) ? it : best))
}

function answerOwn<T>(
  run: Run,
  evaluation: Evaluation,
  { manner, frame, print }: Asking,
  look: (value: Value) => T,
): T {
  if (manner === 'running') throw new ProgramError('shown once the run pauses')
  const began = performance.now()
  const restore = saveState(run, evaluation)
  if (performance.now() - began > SLOW_COPY_MILLISECONDS) slowToCopy.add(run)
  else slowToCopy.delete(run)
  try {
    const milliseconds = manner === 'watch' ? WATCH_PATIENCE : PATIENCE
    const index = Math.min(frame, run.machine.depth() - 1)
    return look(run.inspect(runAside(run, evaluation, { frame: index, milliseconds, print })))
  } finally {
    restore()
  }
}
