import type { Stride } from '../../engines/core/contract'
import type { WriteListener } from '../../engines/core/events'
import { latest } from '../../engines/core/revision'
import type { Sites } from '../../engines/core/sites'
import type { Request } from '../../engines/core/host'
import { diagnose } from '../run/diagnostic'
import { generatedInfo, isRegenerated } from '../inspect/generated'
import { sourceIndex } from '../inspect/inspector'
import type { Task } from '../run/tasks'
import { languageOf, type Launch } from '../run/launch'
import { TRACE_BYTES } from '../protocol/file-size'
import type { StepInfo } from '../protocol/events'
import type { Recorded } from '../protocol/schemas'
import type { Run } from '../run/run'
import type { Timeline } from '../history/timeline'
import { BlockWriter } from './blocks'
import { CallLog } from './call-log'
import { MOST_STEPS, TRACE_VERSION, type Trace, type TraceHeader } from './format'
import { forEachFrame, type FrameTaker, type RecordingRange } from './frame-walk'
import { storeHighlighting } from './highlighting'
import type { Reply } from '../journal/world'

/** The rest is left for the sources, the journal and the calls. */
const MOST_BLOCK_BYTES = 0.75 * TRACE_BYTES

class Recorder implements FrameTaker {
  readonly writer: BlockWriter
  readonly calls: CallLog
  /** The sources that any frame shows. */
  readonly shown = new Set([0])
  readonly writes: WriteListener = {
    assign: (scope, name, before, after) => this.writer.state.assign(scope, name, before, after),
    store: (object, key, before, after) => this.writer.state.store(object, key, before, after),
    rewrite: (object) => this.writer.state.rewrite(object),
  }

  constructor(
    private readonly run: Run,
    stride: Stride,
    private readonly task: Task,
    private readonly expected: number,
  ) {
    this.writer = new BlockWriter(run, stride)
    this.calls = new CallLog(run)
  }

  readonly take = (last: StepInfo | undefined): boolean => {
    const { writer, shown, run } = this
    if (writer.count === 0) {
      for (let index = 1; index < run.machine.depth(); index++) {
        const { span } = run.machine.frame(index)
        if (span) shown.add(sourceIndex(run.program.sites, span.source))
      }
    }
    const { location } = writer.add(last)
    this.calls.settle()
    shown.add(location?.source ?? 0)
    for (const event of last?.events ?? []) if ('at' in event) shown.add(event.at?.source ?? 0)
    this.task.progress = { label: 'Recording', fraction: writer.count / (this.expected + 1) }
    return writer.count <= MOST_STEPS && writer.bytes <= MOST_BLOCK_BYTES
  }
}

/** A run that is too long is cut, and the header's `ending` says so. */
export async function record(
  launch: Launch,
  timeline: Timeline,
  range: RecordingRange,
  task: Task,
  awaitInput?: () => Promise<void>,
): Promise<Trace> {
  const expected = Math.min(MOST_STEPS, (range.to ?? Infinity) - range.from)
  let taker!: Recorder
  const start = (run: Run): FrameTaker => (taker = new Recorder(run, range.stride, task, expected))
  const run = await forEachFrame(timeline, range, task, start, awaitInput)
  const { writer, calls, shown } = taker
  writer.flush()

  const { journal, program } = timeline
  const { output = 0, input = 0 } = writer.last ?? {}
  const to = writer.step
  const { name, highlighting, strides, layout } = languageOf(launch)
  const edits = journal.edits.slice(0, run.host.offsets.edits)
  const generated = generatedInfo(program)
  const header: TraceHeader = {
    launch: {
      language: launch.language,
      path: launch.path,
      text: launch.text,
      bytes: launch.bytes,
      compiled: launch.compiled,
      options: launch.options,
      args: launch.args,
      seed: journal.seed,
      maxSteps: launch.maxSteps,
      edits: edits.length > 0 ? edits : undefined,
      input: run.host.input.slice(0, Math.max(input, journal.inputSeen)),
      inputEnds: run.host.inputEnded && Math.max(input, journal.inputSeen) >= run.host.input.end,
    },
    recorded: recordedOf(run),
    language: { name, highlighting: storeHighlighting(highlighting), strides, layout },
    stride: range.stride,
    sources: program.sites.sources
      .map(latest)
      .map(({ path, text, kind }, index) => (shown.has(index) ? { path, text, kind } : null)),
    generated: generated && {
      ...generated,
      regenerated: isRegenerated(program, run.clock.site) ? generated.regenerated : undefined,
      highlighting: storeHighlighting(generated.highlighting),
    },
    transcript: journal.transcript.read(0, output),
    marks: timeline.marksWithin(range.from, to, Infinity),
    from: range.from,
    to,
    ending: endingOf(run, range),
    frameCount: writer.count,
    blockSteps: writer.blockSteps,
    blockStarts: writer.blockStarts,
    omitted: writer.omitted.size > 0 ? [...writer.omitted] : undefined,
  }
  const lesson = { title: '', notes: [], cellNames: [] }
  return { version: TRACE_VERSION, header, lesson, blocks: writer.blocks, calls: calls.pack() }
}

function recordedOf({ program, journal, host: { offsets } }: Run): Recorded {
  const { world, envRead, times, effects } = journal
  return {
    cwd: world.cwd,
    platform: world.platform,
    absences: [...journal.absences],
    env: [...world.env].filter(([name]) => envRead.has(name)),
    times: times.slice(0, offsets.times),
    effects: [...effects.values()].slice(0, offsets.effects).map(({ request, reply }) => ({
      request: { ...request },
      outcome: asEdited(program.sites, request, reply),
      isImport: isImport(program.sites, reply) || undefined,
    })),
  }
}

/** A file that was imported and then edited is recorded as it is shown. */
function asEdited(sites: Sites, request: Request, reply: Reply | undefined): Reply | undefined {
  if (request.kind !== 'readFile' || !reply?.ok) return reply
  const edited = sites.sources.find(({ path, revision }) => revision && path === request.path)
  return edited && isImport(sites, reply) ? { ok: true, answer: latest(edited).bytes() } : reply
}

function isImport(sites: Sites, reply: Reply | undefined): boolean {
  return reply?.ok === true && sites.imported.has(reply.answer as Uint8Array)
}

function endingOf({ halt, step, program }: Run, range: RecordingRange): TraceHeader['ending'] {
  if (halt.kind === 'finished' || halt.kind === 'input') return halt
  if (halt.kind !== 'failed') return { kind: step === range.to ? 'range' : 'limit' }
  const { sites } = program
  const source = sourceIndex(sites, halt.error.span?.source ?? sites.main)
  return { kind: 'failed', error: diagnose(halt.error, sites.main), source }
}
