import { languageOf } from '../../debugger/run/launch'
import { resolveOptions } from '../../engines/options'
import { NodeWorld } from '../../host/node-world'
import { reportError, reportStats, settingOf } from '../launch'
import { EntryConsole } from '../repl/console'
import { Evaluator } from '../repl/evaluator'
import { History } from '../repl/history'
import { END, INTERRUPT, Lines } from '../repl/lines'
import type { SharedFlags } from '../shared-flags'
import { print } from '../standard-streams'
import { UsageError } from '../usage'

export async function repl(id: string, args: string[], flags: SharedFlags): Promise<number> {
  const language = languageOf({ language: id })
  const engine = await language.engine()
  if (!engine.repl) throw new UsageError(`${language.name} has no prompt`)
  if ((flags.lang ?? id) !== id) throw new UsageError(`--lang ${flags.lang} contradicts ${id}`)
  const options = resolveOptions(language, flags.set)
  const start = engine.repl.bind(engine)

  const { seed, maxSteps } = flags
  const newWorld = (): NodeWorld => new NodeWorld({ ...settingOf(flags), isShellJob: true })
  const isTerminal = Boolean(process.stdin.isTTY)
  const isShared = isTerminal && Boolean(process.stdout.isTTY)
  if (isTerminal) print('stderr', `${language.name}. Ctrl+C interrupts, Ctrl+D leaves.\n`)
  const lines = new Lines(isTerminal ? History.of(id) : undefined)
  const evaluator = new Evaluator(
    (sites, host, clock) => start(sites, host, clock, options),
    newWorld,
    { args, seed, maxSteps },
    (slice) => lines.interruptible(slice),
  )
  const streams = new EntryConsole(lines, isShared)
  lines.onInterrupt = () => {
    streams.noteLineBreak()
    evaluator.interrupt()
  }
  process.once('exit', () => {
    lines.close()
    evaluator.dispose()
  })

  for await (const text of entries(lines, evaluator, id)) {
    const started = performance.now()
    const evaluation = await evaluator.evaluate(text, streams)
    const echo = evaluation.kind === 'value' ? evaluation.echo : undefined
    if (isShared || echo !== undefined) streams.endLine()
    if (echo !== undefined) print('stdout', `${echo}\n`)
    if (evaluation.kind === 'failed') reportError(evaluation.error)
    if (flags.stats) reportStats(evaluator.steps, started)
    if (evaluation.kind === 'exit') return evaluation.status
  }
  return 0
}

/** Joins lines until the language finds them complete, or the input ends. */
async function* entries(lines: Lines, evaluator: Evaluator, id: string): AsyncGenerator<string> {
  let draft: string | undefined
  for (;;) {
    const typed = await lines.entry(
      draft === undefined ? `${id}> ` : `${'.'.repeat(id.length + 1)} `,
    )
    if (typed === END) break
    if (typed === INTERRUPT) draft = undefined
    else if (draft !== undefined) draft += `\n${typed}`
    else if (typed.trim() !== '') draft = typed.replace(/^\ufeff/, '')
    if (draft === undefined || evaluator.isUnfinished(draft)) continue
    yield draft
    draft = undefined
  }
  if (draft !== undefined) yield draft
}
