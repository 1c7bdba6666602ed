import type { Value } from '../../engines/core/contract'
import { Timeline } from '../history/timeline'
import { withAnswer } from '../inspect/asking'
import { captureWatch, NO_INTEREST, viewportOf } from '../inspect/capture'
import { orMistake } from '../inspect/expression/template'
import { wholeText } from '../inspect/whole-text'
import { Journal } from '../journal/journal'
import { SealedWorld } from '../journal/sealed-world'
import type { World } from '../journal/world'
import type { WatchResult } from '../protocol/picture'
import type { Params } from '../protocol/requests'
import { asProgramError } from '../run/diagnostic'
import { loadProgram } from '../run/launch'
import type { Task } from '../run/tasks'
import { RecordedWorld } from './recorded-world'

/** Runs a recording's program on its recorded answers, and asks it at one position. */
export async function evaluateAt(
  {
    launch,
    recorded,
    step,
    point,
    expression,
    frame = 0,
    expanded = [],
    isWhole,
  }: Params<'evaluateAt'>,
  supervise: World['supervise'],
  task: Task,
): Promise<WatchResult> {
  // A live page has its imports in place of a journal.
  const files = launch.files && new SealedWorld(launch, recorded.cwd)
  const world = Object.assign(new RecordedWorld(recorded, files), { supervise })
  const program = await loadProgram(launch, world).catch(asProgramError)
  if (program instanceof Error) return { error: program.message }
  const timeline = new Timeline(
    program,
    new Journal(world, { ...launch, recorded }),
    launch.maxSteps,
  )
  const run = await timeline.seek(step, task)
  if (point) await timeline.goOnTo({ step, point }, [], task)
  const isThere = run.step === step && (!point || run.point === point)
  if (!isThere) return { error: 'the program no longer runs as it was recorded' }
  if (isWhole) {
    const look = (value: Value): WatchResult => ({
      value: { name: expression, type: value.type, text: wholeText(value) },
    })
    return orMistake(
      () => withAnswer(run, expression, { manner: 'request', frame }, look),
      (error) => ({ error }),
    )
  }
  const viewport = viewportOf({ ...NO_INTEREST, frame, expanded })
  return captureWatch(run, expression, viewport)
}
