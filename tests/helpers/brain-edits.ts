// The laws of setting brain's variables.
import { expect } from 'vitest'
import { makeEdit } from '../../debugger/run/edit'
import { Run } from '../../debugger/run/run'
import { Journal } from '../../debugger/journal/journal'
import type { Position } from '../../debugger/history/position'
import { isRegenerated } from '../../debugger/inspect/generated'
import { returnTrigger, stepTrigger } from '../../debugger/stops/stepping'
import { MidStepError } from '../../engines/core/errors'
import { advanceTo, scopesOf, startRun } from './runs'

/** Gives a whole number from 0 up to, but not including, the limit. */
type Choose = (limit: number) => number

interface Halt extends Position {
  /** Where the statement begins in the text. */
  offset: number
  depth: number
  /** Those of the innermost frame. */
  variables: Record<string, Record<string, string>>
}

const MOST_HALTS = 3000
const COMPARED_HALTS = 12
/** Setting it always needs the editable code. */
const CONSTANT = 'let unused = 1u8;\n'

/** Takes the run past that many statements and returns. */
function haltsOf(run: Run, most = MOST_HALTS): Halt[] {
  const { program, clock, machine } = run
  const triggers = [stepTrigger(program, 'coarse', Infinity), returnTrigger(program, Infinity)]
  clock.mark((marks, first) => triggers.forEach((it) => it.mark?.(marks, first)))
  clock.returnDepth = Infinity
  const halts: Halt[] = []
  for (; !run.ended && halts.length < most; run.advance(Infinity, Infinity)) {
    if (!triggers.some((it) => it.check(run))) continue
    const { step, point } = run
    const offset = machine.frame(0).span?.from ?? 0
    // At a return of the original code, an addition may still be owed to a variable.
    halts.push({
      step,
      point,
      offset,
      depth: machine.depth(),
      variables: point ? {} : scopesOf(run),
    })
  }
  clock.mark(undefined)
  return halts
}

/** Another run of that program, at a position. */
async function runAt(model: Run, input: string, { step, point }: Position): Promise<Run> {
  const setup = { input: new TextEncoder().encode(input), inputEnds: true }
  const run = new Run(model.program, new Journal(model.journal.world, setup))
  await advanceTo(run, step)
  run.clock.returnDepth = Infinity
  while (run.point !== point && !run.ended) run.advance(step + 1, Infinity)
  return run
}

function set(run: Run, name: string, value: string): void {
  run.journal.edits.push(makeEdit(run, { frame: 0, names: [name] }, value))
  run.passEdit()
}

/** Tries some commands further on in the statement, and gives whether the machine took it there. */
async function setWithin(
  run: Run,
  name: string,
  value: string,
  commands: number,
): Promise<boolean> {
  const { clock, machine, program } = run
  const standing = (): string => `${machine.depth()} ${machine.frame(0).span?.from}`
  const start = standing()
  for (let left = commands; left >= 0; left--) {
    await advanceTo(run, run.step + 1)
    if (run.ended || !program.sites.isFine(clock.site) || standing() !== start) return false
  }
  try {
    set(run, name, value)
    return true
  } catch (error) {
    if (error instanceof MidStepError) return false
    throw error
  }
}

async function endOf(run: Run): Promise<unknown> {
  const { halt, journal } = await advanceTo(run, Infinity)
  const { log } = journal.transcript
  return [[...log.slice(0, log.end)], halt.kind === 'failed' ? halt.error.message : halt.kind]
}

/**
 * Goes over to the editable code at some statements and returns. From there on the run must meet the
 * same ones as before, with the same variables, and print the same.
 */
export async function checkCrossing(
  program: string,
  input: string,
  choose: Choose,
  count: number,
): Promise<void> {
  const text = CONSTANT + program
  const original = await startRun('brain', text, { input })
  const halts = haltsOf(original).slice(1)
  const ending = await endOf(original)
  const outline = (list: Halt[]): string[] =>
    list
      .slice(0, COMPARED_HALTS)
      .map(({ point, offset, depth, variables }) =>
        JSON.stringify([point, offset, depth, variables]).replace('"unused":"2"', '"unused":"1"'),
      )
  for (let tries = Math.min(count, halts.length); tries > 0; tries--) {
    const index = choose(Math.max(1, Math.min(halts.length, MOST_HALTS - COMPARED_HALTS - 1)))
    const run = await runAt(original, input, halts[index])
    set(run, 'unused', '2')
    const where = `at step ${halts[index].step} of\n${text}`
    expect(isRegenerated(run.program, run.clock.site), where).toBe(true)
    expect(outline(haltsOf(run, COMPARED_HALTS)), where).toEqual(outline(halts.slice(index)))
    expect(await endOf(run), where).toEqual(ending)
  }
}

/**
 * Sets a u8 at one visit of a statement, and compares with the program that assigns it there. It
 * takes the names and the spacing of the random programs.
 */
export async function checkAssignment(
  text: string,
  input: string,
  choose: Choose,
): Promise<'inPlace' | 'within' | 'recompiled' | 'skipped'> {
  const original = await startRun('brain', text, { input })
  const takesStatement = ({ point, offset }: Halt): boolean =>
    !point && /[;{}]\s+$/.test(text.slice(0, offset)) && !/^(for|while) /.test(text.slice(offset))
  const halts = haltsOf(original).filter(takesStatement)
  const halt = halts[choose(halts.length)]
  // A `for` counts on from what is set, and a match's binding cannot be made `mut` here.
  // A function's frame also shows the top-level variables below it.
  const names = Object.values(halt.variables)
    .flatMap((scope) => Object.keys(scope))
    .filter((name) => /^([gh]|v\d+|\w+_[ab])$/.test(name) && !text.includes(`for ${name} `))
    .filter((name) => text.indexOf(name) < halt.offset)
  // Until then, the first `g` has no value, or is about to be hidden.
  if (halt.offset < text.indexOf('let mut h')) return 'skipped'
  const [name, value] = [names[choose(names.length)], String([0, 1, 2, 3, 7, 200][choose(6)])]
  let run = await runAt(original, input, halt)
  const isWithin = choose(2) === 0 && (await setWithin(run, name, value, choose(40)))
  if (!isWithin) set((run = await runAt(original, input, halt)), name, value)
  const isRecompiled = isRegenerated(run.program, run.clock.site)
  const outcome = isWithin ? 'within' : isRecompiled ? 'recompiled' : 'inPlace'
  // In the original code, an operand that waits for a call is not a copy unless its variable is `mut`.
  if (!isRecompiled && !text.includes(`mut ${name}`)) return 'skipped'

  const visit = halts.filter((it) => it.offset === halt.offset && it.step <= halt.step).length
  const assignment = `visits += 1; if visits == ${visit} { ${name} = ${value}; }; `
  const assigning = (text.slice(0, halt.offset) + assignment + text.slice(halt.offset))
    .replaceAll('let  ', 'let mut ')
    .replace(/\w+_a: u8/g, 'mut $&')
  const model = await startRun('brain', `let mut visits = 0u16; ${assigning}`, { input })
  expect(await endOf(run), assigning).toEqual(await endOf(model))
  return outcome
}
