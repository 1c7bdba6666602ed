// One program on one case, in a process of its own; `apart.ts` starts it.
import { once } from 'node:events'
import { realpathSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { performance } from 'node:perf_hooks'
import { OutputCheck } from '../../debugger/expected/output-check'
import { writerOf, wrongByteTrigger } from '../../debugger/expected/wrong-byte'
import { Timeline } from '../../debugger/history/timeline'
import { currentSpan } from '../../debugger/inspect/inspector'
import { Journal } from '../../debugger/journal/journal'
import { supervisedBy, type Reply } from '../../debugger/journal/world'
import type { Difference } from '../../debugger/protocol/verdict'
import { asProgramError, diagnose, type Diagnostic } from '../../debugger/run/diagnostic'
import { loadProgram, sourceOf, type Launch } from '../../debugger/run/launch'
import type { Run } from '../../debugger/run/run'
import { Task } from '../../debugger/run/tasks'
import { LimitError } from '../../engines/core/errors'
import type { Request } from '../../engines/core/host'
import { formatCount } from '../../engines/core/limits'
import { placeOf } from '../../engines/core/source'
import { resolveOptions } from '../../engines/options'
import { languageById } from '../../engines/registry'
import { judge } from '../../host/cases'
import { NodeWorld } from '../../host/node-world'
import { absolutePath, folderOf } from '../../host/paths'
import { resolveLinks } from '../../host/permissions'
import { readProgram } from '../../host/program-file'
import type { SharedFlags } from '../shared-flags'
import { UsageError } from '../usage'
import type { Case } from './exercise'

export interface Attempt {
  program: string
  case: Case
  flags: SharedFlags
  seconds: number
  /** The real paths of all `.out` files. */
  answers: string[]
}

export interface Outcome {
  /** The word for it in the table. */
  kind: 'ok' | 'wrong' | 'short' | 'error' | 'limit' | 'timeout' | 'invalid'
  /** Where and how it failed. */
  text: string
  steps: number
}

const CHECK_MILLISECONDS = 20

/** The cases may lie in the program's own folder, which it can read. */
class ExamWorld extends NodeWorld {
  constructor(private readonly attempt: Attempt) {
    const { env = {}, allow = [] } = attempt.flags
    super({
      cwd: process.cwd(),
      folder: folderOf(attempt.program),
      env: Object.entries({ ...env, ...attempt.case.settings.env }),
      commandEnv: Object.entries(env),
      allow,
      input: attempt.case.input,
    })
  }

  override async perform(request: Request): Promise<Reply> {
    const real = 'path' in request && (await resolveLinks(request.path).catch(() => undefined))
    if (!real || !this.attempt.answers.includes(real)) return super.perform(request)
    return { ok: false, code: 'refused', message: `${basename(real)} holds an expected output` }
  }
}

export async function serveAttempt(): Promise<void> {
  if (!process.send) throw new UsageError('only `tapedeck test --program` can use this command')
  process.once('disconnect', () => process.exit(1))
  const [attempt] = (await once(process, 'message')) as [Attempt]
  const world = new ExamWorld(attempt)
  const outcome = await outcomeOf(attempt, world).finally(() => world.dispose())
  await new Promise((resolve) => process.send?.(outcome, resolve))
}

async function outcomeOf(attempt: Attempt, world: NodeWorld): Promise<Outcome> {
  let launch: Launch | undefined
  let timeline: Timeline
  let run: Run
  try {
    launch = launchOf(attempt)
    const program = await loadProgram(launch, world)
    timeline = new Timeline(program, new Journal(world, launch), launch.maxSteps)
    // Unlike the timeline's own run, this one spends none of its time on checkpoints.
    run = supervisedBy(world, () => timeline.newRun())
  } catch (error) {
    if (!launch) return { kind: 'invalid', text: (error as Error).message, steps: 0 }
    const { path, line, message } = diagnose(asProgramError(error), sourceOf(launch))
    return { kind: 'invalid', text: `${lineText(launch, path, line)}: ${message}`, steps: 0 }
  }
  return runAgainst(attempt, launch, timeline, run)
}

function launchOf({ program, flags, answers, case: { input, settings } }: Attempt): Launch {
  if (!statSync(program).isFile()) throw new Error('it is not a file')
  if (answers.includes(realpathSync.native(program))) throw new Error('it is an expected output')
  const file = readProgram(absolutePath(program), flags.lang)
  const language = languageById(file.language ?? '')
  if (!language) throw new Error('unknown extension; name the language with --lang ID')
  return {
    ...file,
    language: language.id,
    options: resolveOptions(language, { ...flags.set, ...settings.options }),
    args: settings.args,
    seed: flags.seed,
    maxSteps: flags.maxSteps,
    input,
    inputEnds: true,
  }
}

/** The run ends at the first wrong byte, so one that prints without end takes no time. */
async function runAgainst(
  attempt: Attempt,
  launch: Launch,
  timeline: Timeline,
  run: Run,
): Promise<Outcome> {
  const { expected, settings } = attempt.case
  const { journal } = timeline
  const check = (journal.outputCheck = new OutputCheck(expected, journal))
  const triggers = [wrongByteTrigger(check, undefined)]
  timeline.watch(run, triggers)
  const isInTime = await within(attempt.seconds, (task) =>
    timeline.drive(run, task, { target: Infinity, triggers }),
  )
  const { halt, step: steps } = run
  const failure = (kind: Outcome['kind'], what: string, at: Run, error?: Diagnostic): Outcome => {
    const span = currentSpan(at)
    const place = error ?? (span && { path: span.source.path, ...placeOf(span) })
    const line = place ? `, ${lineText(launch, place.path, place.line)}` : ''
    return { kind, steps, text: `step ${formatCount(at.step)}${line}: ${what}` }
  }

  const task = new Task(false)
  const verdict = check.verdict(run.ended)
  if (verdict.kind === 'wrong' && check.wrongByte) {
    const { position } = await writerOf(timeline, check.wrongByte, task)
    await timeline.seek(position.step, task)
    await timeline.goOnTo(position, [], task)
    return failure('wrong', differenceText(verdict.difference), timeline.run)
  }
  if (!isInTime) return failure('timeout', `still running after ${attempt.seconds} s`, run)
  const error = halt.kind === 'failed' ? diagnose(halt.error, sourceOf(launch)) : undefined
  const status = halt.kind === 'finished' ? halt.status : 1
  // No two programs take the same number of steps, or fail on the same line.
  const wanted = { ...settings, steps: undefined, fails: settings.fails && {} }
  const [fault] = judge({ status, steps, error }, wanted)
  if (halt.kind === 'failed' && (fault || halt.error instanceof LimitError)) {
    return failure(
      halt.error instanceof LimitError ? 'limit' : 'error',
      halt.error.message,
      run,
      error,
    )
  }
  if (!fault && verdict.kind === 'same') return { kind: 'ok', text: '', steps }
  const last = await timeline.seek(Math.max(0, steps - 1), task)
  if (verdict.kind !== 'short') return failure('error', fault, last)
  return failure('short', `the program ends; ${differenceText(verdict.difference)}`, last)
}

/** Counts the time spent running or asleep, and not that spent waiting for a busy machine. */
async function within(seconds: number, work: (task: Task) => Promise<unknown>): Promise<boolean> {
  const task = new Task(false)
  const [cpu, loop] = [process.cpuUsage(), performance.eventLoopUtilization()]
  const timer = setInterval(() => {
    const { user, system } = process.cpuUsage(cpu)
    const { idle } = performance.eventLoopUtilization(loop)
    if ((user + system) / 1000 + idle > seconds * 1000) task.cancel()
  }, CHECK_MILLISECONDS)
  try {
    await work(task)
    return true
  } catch (error) {
    if (task.cancelled) return false
    throw error
  } finally {
    clearInterval(timer)
  }
}

function lineText(launch: Launch, path: string, line: number): string {
  return `line ${line}${path === launch.path ? '' : ` of ${basename(path)}`}`
}

function differenceText({ text, line, column, hint }: Difference): string {
  return `${text} (output line ${line}, column ${column})${hint ? `. ${hint}` : ''}`
}
