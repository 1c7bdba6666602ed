// Takes a run through a range of steps, and stops at each that a recording has a frame for.
import type { Stride } from '../../engines/core/contract'
import type { CallListener, WriteListener } from '../../engines/core/events'
import { formatCount } from '../../engines/core/limits'
import { StepLog } from '../events/step-log'
import type { Timeline } from '../history/timeline'
import { isCoarse } from '../inspect/inspector'
import type { StepInfo } from '../protocol/events'
import type { Run } from '../run/run'
import type { Task } from '../run/tasks'
import { hasFineSteps, markReports, stepTrigger } from '../stops/stepping'
import type { Trigger } from '../stops/trigger'
import { TraceError } from './format'

export interface RecordingRange {
  from: number
  to?: number
  stride: Stride
}

/** Is told of each frame of a range, and may listen to the steps between them. */
export interface FrameTaker {
  writes?: WriteListener
  calls?: CallListener & { caught(message: string): void }
  /** `last` is the step that led to where the run stands. Gives whether to go on. */
  take: (last: StepInfo | undefined) => boolean
}

/** Gives the run where it ended. */
export async function forEachFrame(
  timeline: Timeline,
  { from, to = Infinity, stride }: RecordingRange,
  task: Task,
  takerFor: (run: Run) => FrameTaker,
  awaitInput?: () => Promise<void>,
): Promise<Run> {
  if (to < from) throw new TraceError('the range ends before it starts')
  const run = timeline.rewound(undefined, Math.max(0, from - 1))
  timeline.watch(run, [])
  // The step before the range is heard too, unless only a search could tell where it begins.
  const hearsFirst = from > 0 && (stride === 'fine' || !hasFineSteps(run))
  const start = hearsFirst ? from - 1 : from
  await timeline.drive(run, task, { target: start, label: 'Seeking', awaitInput })
  const log = new StepLog(run)
  const { writes, calls, take } = takerFor(run)
  const both: CallListener = {
    entered() {
      log.entered()
      calls?.entered()
    },
    returning(value, expression) {
      log.returning(value, expression)
      calls?.returning(value, expression)
    },
  }
  const listener: Trigger = {
    listeners: { ...log.listeners, calls: both },
    mark: (marks, first) => markReports(timeline.program, marks, first),
    check({ halt }) {
      if (halt.kind === 'caught') for (const it of [log, calls]) it?.caught(halt.error.message)
      return undefined
    },
  }
  timeline.watch(run, [listener])
  await timeline.drive(run, task, { target: from, triggers: [listener], awaitInput })
  if (run.step < from) {
    throw new TraceError(`the run stops at step ${formatCount(run.step)}, before the range starts`)
  }
  const isFrame = (): boolean =>
    run.ended ||
    (run.halt.kind === 'step' && (stride === 'fine' || run.step >= to || isCoarse(run)))
  let count = 0
  const takeFrame = (): boolean => {
    const last = count++ > 0 || hearsFirst ? log.info() : undefined
    run.makeEdits()
    const goesOn = take(last)
    log.restart(true)
    return goesOn
  }
  const taker: Trigger = {
    listeners: { writes },
    mark: stepTrigger(timeline.program, stride, Infinity).mark,
    check: () => (isFrame() && !takeFrame() ? { kind: 'step' } : undefined),
  }
  if (!takeFrame()) return run
  const triggers = [listener, taker]
  timeline.watch(run, triggers)
  await timeline.drive(run, task, { target: to, triggers, awaitInput })
  return run
}
