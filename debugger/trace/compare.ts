import type { Task } from '../run/tasks'
import { Journal } from '../journal/journal'
import type { TranscriptChunk } from '../journal/transcript'
import { loadProgram } from '../run/launch'
import { capture, NO_INTEREST, viewportOf, type Viewport } from '../inspect/capture'
import type { Picture } from '../protocol/picture'
import type { Run } from '../run/run'
import { Timeline } from '../history/timeline'
import { decodeTrace } from './file'
import { TraceError } from './format'
import { Frames } from './frames'
import { RecordedWorld } from './recorded-world'
import { forEachFrame } from './frame-walk'
import { shownInTable } from './table'

const NEWLINE = 10
const VIEWPORT: Viewport = { ...viewportOf(NO_INTEREST), frameCount: 1 }

/**
 * Whether the program does the same, whatever more this version shows of it: further variables, or
 * a step's place in the string that holds it.
 */
function isAsRecorded(frame: Picture, recorded: Picture): boolean {
  const keys = ['step', 'input'] as const
  const columns = columnsOf(frame)
  const hasColumns = [...columnsOf(recorded)].every(([name, text]) => columns.get(name) === text)
  const [now, then] = [frame.location, recorded.location]
  const isSamePlace =
    now?.source === then?.source
      ? now?.from === then?.from && now?.to === then?.to
      : frame.text === recorded.text
  return hasColumns && isSamePlace && keys.every((key) => frame[key] === recorded[key])
}

/** The texts of what is on show. */
function columnsOf({ frames, views }: Picture): Map<string, string> {
  const columns = new Map<string, string>()
  for (const { variables, folded } of frames[0].scopes ?? []) {
    for (const { name, text, shadowed } of folded ? [] : variables)
      if (!shadowed && !columns.has(name)) columns.set(name, text)
  }
  for (const view of views) {
    if (view.kind === 'tape') columns.set(' tape', `${view.head} ${view.cells.join()}`)
    else for (const { name, value } of shownInTable(view)) columns.set(name, value.text)
  }
  return columns
}

/**
 * Follows `printed` from `offset` through the chunks, and gives where they end, unless they differ.
 * It passes over lines of standard error that `printed` lacks: a later version may add a notice.
 */
function matchOutput(
  chunks: TranscriptChunk[],
  printed: number[],
  offset: number,
): number | undefined {
  for (const { channel, bytes } of chunks) {
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length
      const line = bytes.subarray(start, end)
      if (line.every((byte, i) => byte === printed[offset + i])) offset += line.length
      else if (channel !== 'stderr') return undefined
      start = end
    }
  }
  return offset
}

/** Runs a recording's program on its recorded answers, and gives the first step that differs. */
export async function findDeparture(bytes: Uint8Array, task: Task): Promise<number | undefined> {
  const trace = decodeTrace(bytes)
  const { launch, recorded, from, to, stride, transcript } = trace.header
  const journal = new Journal(new RecordedWorld(recorded), { ...launch, recorded })
  const timeline = new Timeline(await loadProgram(launch), journal, launch.maxSteps)
  const frames = new Frames(trace)
  const printed = transcript.flatMap((chunk) => Array.from(chunk.bytes))
  let index = 0
  let checked = 0
  let matched: number | undefined = 0
  const agrees = (run: Run): boolean => {
    const recorded = frames.at(index, VIEWPORT)
    const tape = recorded.views.find((view) => view.kind === 'tape')
    const window = {
      first: tape?.first ?? 0,
      last: (tape?.first ?? 0) + (tape?.cells.length ?? 0) - 1,
    }
    const frame = capture(run, { ...VIEWPORT, tapeWindow: () => window })
    task.progress = { label: 'Comparing with the recording', fraction: index / frames.count }
    matched = matchOutput(journal.transcript.read(checked, frame.output), printed, matched ?? 0)
    checked = frame.output
    if (matched !== recorded.output || !isAsRecorded(frame, recorded)) return false
    return ++index < frames.count
  }
  await forEachFrame(timeline, { from, to, stride }, task, (run) => ({
    take: () => agrees(run),
  })).catch((error: unknown) => {
    // It ended before the recording starts.
    if (!(error instanceof TraceError) || index > 0) throw error
  })
  return index < frames.count ? frames.placeAt(index).step : undefined
}
