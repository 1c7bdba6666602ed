import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { isMarkdownFile } from '../../debugger/lesson/lesson-file'
import { asProgramError, diagnose } from '../../debugger/run/diagnostic'
import type { Streams } from '../../debugger/run/free-run'
import { Task } from '../../debugger/run/tasks'
import { Journal } from '../../debugger/journal/journal'
import { languageOf, loadProgram, sourceOf } from '../../debugger/run/launch'
import { checkFileSize } from '../../debugger/protocol/file-size'
import { Timeline } from '../../debugger/history/timeline'
import { describeCut, embeddedIn, EXPORT_FORMATS, exportTrace } from '../../debugger/trace/exports'
import type { ExportFormat } from '../../debugger/trace/exports'
import { decodeTrace } from '../../debugger/trace/file'
import { TraceError, type Trace } from '../../debugger/trace/format'
import { record as recordTrace } from '../../debugger/trace/recorder'
import type { Stride } from '../../engines/core/contract'
import { writeAtomically } from '../../host/atomic-write'
import { readBytes } from '../../host/program-file'
import { WEB_BUILD } from '../installation'
import { launchOf, reportError, reportNotice, reportStats, worldOf } from '../launch'
import type { SharedFlags } from '../shared-flags'
import { nameOf, readStandardInput } from '../standard-input'
import { standardStreams, tell } from '../standard-streams'
import { asUsage, refuseToOverwrite, STANDARD_INPUT, UsageError } from '../usage'
import { saveFigure, wantsFigure, type FigureFlags } from './figure'
import { exportNotes, recordLesson, refuseToLoseNotes, withNotesOf } from './lessons'

export interface RecordFlags extends SharedFlags {
  output: string
  from?: number
  to?: number
  stride?: Stride
  live?: boolean
}

export async function record(file: string, args: string[], flags: RecordFlags): Promise<number> {
  const { output, from = 0, to } = flags
  const format = formatOf(output)
  checkLive(flags)
  if (isMarkdownFile(file) && flags.lang === undefined) return recordText(file, args, flags, format)
  if (to !== undefined && to < from) throw new UsageError('--to must not be less than --from')
  const launch = launchOf(file, flags, args)
  refuseToOverwrite([file, launch.path], output)
  reportNotice(launch, file)
  const stride = flags.stride ?? languageOf(launch).strides?.initial ?? 'fine'
  const started = performance.now()
  const world = worldOf(file, flags)
  const program = await loadProgram(launch, world).catch((error: unknown) =>
    reportError(diagnose(asProgramError(error), sourceOf(launch)), file),
  )
  if (!program) return 1

  const journal = new Journal(world, launch)
  const { flush, awaitInput } = connect(journal, standardStreams())
  const timeline = new Timeline(program, journal, launch.maxSteps)
  const trace = await recordTrace(
    launch,
    timeline,
    { from, to, stride },
    new Task(false),
    awaitInput,
  ).catch((error: unknown) => {
    throw error instanceof TraceError ? new UsageError(`--from ${from}: ${error.message}`) : error
  })
  await flush()

  const { ending } = trace.header
  const cut = describeCut(trace)
  if (ending.kind === 'failed') reportError(ending.error, file)
  if (cut) tell(`${cut}; choose another range with --from and --to`)
  await save(await withNotesOf(output, trace), format, flags)
  if (flags.stats) reportStats(trace.header.to, started)
  return ending.kind === 'failed' ? 1 : ending.kind === 'finished' ? ending.status : 0
}

/** A lesson may well be about a program that fails, so only its own faults count. */
async function recordText(
  file: string,
  args: string[],
  flags: RecordFlags,
  format: ExportFormat,
): Promise<number> {
  const started = performance.now()
  const trace = await recordLesson(file, args, flags)
  if (!trace) return 1
  const cut = describeCut(trace)
  if (cut) tell(`${cut}; choose another range with \`from\` and \`to\` in the front matter`)
  await save(trace, format, flags)
  if (flags.stats) reportStats(trace.header.to, started)
  return 0
}

export async function exportFile(
  file: string,
  flags: FigureFlags & { notes?: boolean; live?: boolean },
): Promise<number> {
  const format = wantsFigure(flags) ? undefined : formatOf(flags.output)
  checkLive(flags)
  const checkSize = (size: number): void => checkFileSize('.tape', size)
  const bytes =
    file === STANDARD_INPUT
      ? readStandardInput(checkSize)
      : asUsage(() => readBytes(file, checkSize))
  try {
    const trace = decodeTrace(bytes)
    if (flags.notes) exportNotes(trace, flags.output)
    else if (format) await save(trace, format, flags)
    else await saveFigure(trace, flags)
  } catch (error) {
    throw error instanceof TraceError ? new TraceError(`${nameOf(file)}: ${error.message}`) : error
  }
  return 0
}

function checkLive({ live, output }: { live?: boolean; output: string }): void {
  if (live && extname(output).toLowerCase() !== '.html') {
    throw new UsageError(`${output}: --live is only for a page, which ends in .html`)
  }
}

function formatOf(output: string): ExportFormat {
  const format = EXPORT_FORMATS.find((it) => `.${it}` === extname(output).toLowerCase())
  if (format) return format
  throw new UsageError(`${output}: the extension must be one of .${EXPORT_FORMATS.join(', .')}`)
}

/** The program's output passes through, so that its prompts can be answered. */
function connect(
  journal: Journal,
  streams: Streams,
): Record<'flush' | 'awaitInput', () => Promise<void>> {
  let written = 0
  async function flush(): Promise<void> {
    const chunks = journal.transcript.read(written, (written = journal.transcript.length))
    await streams.write(chunks)
  }
  async function awaitInput(): Promise<void> {
    await flush()
    const bytes = await streams.read()
    if (bytes) journal.input.append(bytes)
    else journal.inputEnded = true
  }
  return { flush, awaitInput }
}

async function save(
  trace: Trace,
  format: ExportFormat,
  { output, live }: { output: string; live?: boolean },
): Promise<void> {
  refuseToLoseNotes(output, trace.lesson)
  const verb = format === 'tape' ? 'embeds' : 'may show'
  for (const { kind, name } of embeddedIn(trace).filter(({ kind }) => kind !== 'input')) {
    tell(`${output} ${verb} the ${kind === 'environment' ? 'environment variable' : kind} ${name}`)
  }
  const { bytes, notice } = await exportTrace(
    trace,
    format,
    (name) => readFile(join(WEB_BUILD, name), 'utf8'),
    live,
  )
  if (notice) tell(notice)
  asUsage(() => writeAtomically(output, bytes))
}
