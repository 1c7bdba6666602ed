// Finds the nearest position at which a value can be set, for a machine that cannot take it mid-step.
import { findLast } from '../history/search'
import type { Timeline } from '../history/timeline'
import { destinationOf, type Place } from '../inspect/places'
import { orMistake } from '../inspect/expression/template'
import type { Run } from '../run/run'
import type { Task } from '../run/tasks'
import { returnTrigger, stepTrigger } from '../stops/stepping'

/**
 * Takes the user's run back to where its coarse step began or went on after a call, so that the step
 * is made with the new value. If other code or another edit lies between, that might undo the value
 * or be lost, so it goes on to the next such position. Gives the place as it is named there.
 */
export async function seekNearestStart(
  timeline: Timeline,
  place: Place,
  task: Task,
): Promise<Place | undefined> {
  const { program, journal } = timeline
  const { step, machine, host } = timeline.run
  const [here, height, { edits }] = [
    standingOf(timeline.run),
    machine.depth() - place.frame,
    host.offsets,
  ]
  const triggers = [stepTrigger(program, 'coarse', Infinity), returnTrigger(program, Infinity)]

  const start = await findLast(timeline, { step }, triggers, task)
  if (start && (edits === 0 || journal.edits[edits - 1].step <= start.step)) {
    await timeline.seek(start.step, task)
    await timeline.goOnTo(start, [], task)
    if (standingOf(timeline.run) === here) return place
  }

  const run = await timeline.seek(step, task)
  timeline.watch(run, triggers)
  const stop = await timeline.drive(run, task, { target: Infinity, triggers })
  if (!stop || run.host.offsets.edits !== edits) return undefined
  const moved = { ...place, frame: Math.max(0, run.machine.depth() - height) }
  const isThere = orMistake(
    () => destinationOf(run, moved).variable.binding === place.binding,
    () => false,
  )
  return isThere ? moved : undefined
}

function standingOf({ machine }: Run): string {
  const { span } = machine.frame(0)
  return `${machine.depth()} ${span?.from} ${span?.to}`
}
