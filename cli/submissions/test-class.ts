// `tapedeck test CASES --program FILE`: a table of programs by cases, and then each failure.
import { realpathSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { columnsOf, shorten } from '../../debugger/figure/layout/columns'
import { absolutePath } from '../../host/paths'
import type { TestFlags } from '../commands/test'
import { reportStats } from '../launch'
import { print, printable, tell } from '../standard-streams'
import { runApart } from './apart'
import type { Outcome } from './attempt'
import { casesAt, programsAt, type Case } from './exercise'

export interface ClassFlags extends TestFlags {
  program?: string[]
  timeout?: number
}

const SECONDS = 5
/** Each may fill a heap. */
const MOST_AT_ONCE = 4
const LONGEST_TEXT = 300

export async function testClass(paths: string[], flags: ClassFlags): Promise<number> {
  const cases = casesAt(paths, flags.untrusted ?? false)
  const programs = programsAt(flags.program ?? [], flags.lang !== undefined)
  const { allow = [], timeout: seconds = SECONDS } = flags
  if (cases.some(({ settings }) => settings.allow.some((it) => !allow.includes(it)))) {
    tell("with --program a case's own grants are ignored; only --allow grants anything")
  }
  const started = performance.now()
  const answers = cases.map(({ path }) => realpathSync.native(path))
  // Programs that may change the outside would meet there.
  const isShared = allow.some((it) => it !== 'read')
  const inTurn = limitedTo(isShared ? 1 : Math.min(MOST_AT_ONCE, availableParallelism()))
  const pending = programs.map((path) => {
    const attempt = { program: absolutePath(path), flags, seconds, answers }
    return Promise.all(cases.map((it) => inTurn(() => runApart({ ...attempt, case: it }))))
  })

  const heads = ['program', ...cases.map(({ name }) => name), 'passed']
  const widths = heads.map((head, at) =>
    Math.max(...[head, ...(at === 0 ? programs : ['timeout'])].map(printable).map(columnsOf)),
  )
  printRow(heads, widths)
  const rows: Outcome[][] = []
  for (const [index, program] of programs.entries()) {
    const row = (rows[index] = await pending[index])
    printRow([program, ...row.map(({ kind }) => kind), `${passedIn(row)}/${row.length}`], widths)
  }
  for (const [index, program] of programs.entries()) printFailures(program, cases, rows[index])
  const all = rows.flat()
  const failed = all.length - passedIn(all)
  print('stdout', `\n${all.length - failed} passed, ${failed} failed\n`)
  const steps = all.reduce((sum, it) => sum + it.steps, 0)
  if (flags.stats) reportStats(steps, started)
  return failed > 0 ? 1 : 0
}

/** Gives a function that starts each piece of work in order, as soon as fewer than `most` are under way. */
function limitedTo(most: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = []
  let unfinished = 0
  return async (work) => {
    if (++unfinished > most) await new Promise<void>((resolve) => waiting.push(resolve))
    return work().finally(() => {
      unfinished--
      waiting.shift()?.()
    })
  }
}

function passedIn(outcomes: Outcome[]): number {
  return outcomes.filter(({ kind }) => kind === 'ok').length
}

function printRow(cells: string[], widths: number[]): void {
  const padded = cells
    .map(printable)
    .map((it, at) => it + ' '.repeat(Math.max(0, widths[at] - columnsOf(it))))
  print('stdout', `${padded.join('  ').trimEnd()}\n`)
}

/** Cases that fail alike, as all do for a syntax error, share a line. */
function printFailures(program: string, cases: Case[], row: Outcome[]): void {
  const names = new Map<string, string[]>()
  for (const [index, { kind, text }] of row.entries()) {
    if (kind !== 'ok') names.set(text, [...(names.get(text) ?? []), cases[index].name])
  }
  if (names.size === 0) return
  const lines = [...names].map(([text, of]) => `${of.join(', ')}: ${shorten(text, LONGEST_TEXT)}`)
  print('stdout', `\n${[`FAIL ${program}`, ...lines].map(printable).join('\n  ')}\n`)
}
