// The tape through a range of steps. It replays on a run of its own, so the user's does not move.
import type { Task } from '../run/tasks'
import type { StepRange } from '../protocol/requests'
import type { SpaceTime } from '../protocol/state'
import type { Run } from '../run/run'
import type { Timeline } from '../history/timeline'
import { generatedSpan } from '../inspect/generated'
import { excerptAt } from '../inspect/capture'
import { tapeOf } from '../inspect/view-variables'
import type { TapeView } from '../../engines/core/views'
import { HeadReach } from './head-reach'
import { align, cellsInUse, sample, strideFor, type Cells, type Row } from './tape-rows'

const MOST_ROWS = 400
/** Following the head keeps the machine off its compiled path, so longer ranges are only sampled. */
const MOST_FOLLOWED = 1_000_000
/** A sampled row may show a step that is this many rows early. */
const SLACK_ROWS = 4

/** undefined if the machine has no tape. */
export async function spaceTime(
  timeline: Timeline,
  task: Task,
  range: Partial<StepRange> = {},
): Promise<SpaceTime | undefined> {
  if (!tapeOf(timeline.run.machine)) return undefined
  const to = Math.min(range.to ?? Infinity, timeline.frontier)
  const from = Math.min(range.from ?? 0, to)
  const count = Math.min(MOST_ROWS, to - from + 1)
  const steps = Array.from(
    { length: count },
    (_, row) => from + Math.round(((to - from) * row) / Math.max(1, count - 1)),
  )
  const scan = new Scan(timeline, task)
  return to - from > MOST_FOLLOWED ? sampled(scan, steps) : followed(scan, steps)
}

/** One pass finds where the head goes, and so which cells the second must read. */
async function followed(scan: Scan, steps: number[]): Promise<SpaceTime> {
  const [from, to] = [steps[0], steps[steps.length - 1]]
  const reach = new HeadReach()
  const commands: string[] = []
  const reaches = await scan.over(
    steps,
    (tape, run) => {
      commands.push(commandAt(run))
      return reach.take(tape.head)
    },
    reach,
  )
  const set = scan.timeline.journal.edits
    .filter(({ step, names }) => step >= from && step <= to && names[0] === 'tape')
    .map(({ names }) => Number(names[1]))
  const used = [...reaches.flat(2), ...set]
  const cells = { first: Math.min(...used), last: Math.max(...used) }
  const picture = align(await scan.rows(steps, cells), cells)
  return steps.length > to - from ? { ...picture, commands } : { ...picture, reaches }
}

async function sampled(scan: Scan, wanted: number[]): Promise<SpaceTime> {
  const steps = atCheckpoints(scan.timeline, wanted)
  const rows = await scan.rows(steps)
  const cells = cellsInUse(rows)
  const isFine = rows.every(({ stride }) => stride <= strideFor(cells))
  return align(isFine ? rows : await scan.rows(steps, cells), cells)
}

/** A row at a checkpoint needs no replay. Where few have one nearby, moving those would only distort. */
function atCheckpoints(timeline: Timeline, steps: number[]): number[] {
  const earliest = (row: number): number => steps[Math.max(0, row - SLACK_ROWS)]
  const moved = steps.map((step, row) => {
    const checkpoint = timeline.checkpointBefore(step)
    return row < steps.length - 1 && checkpoint >= earliest(row) ? checkpoint : step
  })
  const count = moved.filter((step, row) => step !== steps[row]).length
  return count > steps.length / 2 ? moved : steps
}

function commandAt({ ended, program, clock: { site } }: Run): string {
  if (ended || site < 0) return ''
  return excerptAt(generatedSpan(program, site) ?? program.sites.span(site))
}

class Scan {
  private run?: Run

  constructor(
    readonly timeline: Timeline,
    private readonly task: Task,
  ) {}

  /** Without `cells`, each row has all that are not 0. */
  rows(steps: number[], cells?: Cells): Promise<Row[]> {
    return this.over(steps, (tape, run) => sample(tape, run.step, cells ?? tape.extent()))
  }

  /** Looks at each of `steps`. A listener hears all between them, so no checkpoint cuts that short. */
  async over<T>(
    steps: number[],
    look: (tape: TapeView, run: Run) => T,
    listener?: HeadReach,
  ): Promise<T[]> {
    const { timeline, task } = this
    const seen: T[] = []
    for (const [row, step] of steps.entries()) {
      task.progress = { label: 'Drawing the run', fraction: row / steps.length }
      const heard = listener && row > 0 ? this.run : undefined
      const run = (this.run = heard ?? timeline.rewound(this.run, step))
      if (heard) run.listeners = { parts: listener }
      else timeline.watch(run, [])
      await timeline.drive(run, task, { target: step })
      const tape = tapeOf(run.machine)
      if (tape) seen.push(look(tape, run))
    }
    return seen
  }
}
