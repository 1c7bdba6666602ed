// Where to stand for a change that a search backwards has found, and what to say of it.
import type { Stride } from '../../engines/core/contract'
import { Describer } from '../events/describer'
import type { Position } from '../history/position'
import { findLast } from '../history/search'
import type { Timeline } from '../history/timeline'
import { namesIn, parseExpression } from '../inspect/expression/parser'
import { isCoarse, lookup } from '../inspect/inspector'
import { expressionFor, overlaps } from '../protocol/names'
import { editText } from '../protocol/wording'
import type { Target } from '../protocol/requests'
import type { StopReason } from '../protocol/state'
import type { Run } from '../run/run'
import type { Task } from '../run/tasks'
import { stepTrigger } from '../stops/stepping'
import type { Trigger } from '../stops/trigger'

interface Landing {
  position: Position
  reason: StopReason
}

/** A call that sees some variable. */
interface Holder {
  height: number
  began?: number
}

/** More than a step reports returns of. */
const MOST_FRAMES = 64

/** The calls that see the target's binding, innermost first, from the target's frame outwards. */
export function framesWith({ machine }: Run, { expression, binding, height }: Target): Holder[] {
  const [name] = namesIn(parseExpression(expression))
  const depth = machine.depth()
  const first = Math.max(0, depth - (height ?? depth))
  const holders: Holder[] = []
  for (let index = first; binding && index < Math.min(depth, first + MOST_FRAMES); index++) {
    const frame = machine.frame(index)
    if (lookup(frame, name)?.binding === binding)
      holders.push({ height: depth - index, began: frame.began })
  }
  return holders
}

/** The last edit before `origin` that set the target, a part of it, or what it is part of. */
export function landOnEdit(
  { journal }: Timeline,
  origin: Position,
  { expression, binding }: Target,
): Landing | undefined {
  const edit = journal.edits.findLast((it) => {
    const isThere = overlaps(expressionFor(it.names), expression)
    return it.step < origin.step && isThere && (!binding || binding === it.binding)
  })
  if (!edit) return undefined
  const position = { step: edit.step, point: edit.point }
  return { position, reason: { kind: 'watchpoint', text: `Here you set ${editText(edit)}` } }
}

/** No assignment gives a parameter its value: the call does. undefined for any other variable. */
export async function landOnCall(
  timeline: Timeline,
  holder: Holder | undefined,
  { expression, binding = '' }: Target,
  stride: Stride,
  task: Task,
): Promise<Landing | undefined> {
  const began = holder?.began
  if (!began) return undefined
  const entry: Trigger = {
    mark: stepTrigger(timeline.program, 'fine', Infinity).mark,
    check: ({ halt, step }) =>
      halt.kind === 'step' && step >= began ? { kind: 'step' } : undefined,
  }
  const { position, reason } = await landOnChange(timeline, began - 1, [entry], stride, task)
  const call = reason.next?.events.findLast((event) => event.kind === 'call')
  if (!call?.bindings.includes(binding)) return undefined
  const text = `This step calls ${call.call}, which gives ${expression} its value`
  return { position, reason: { ...reason, text } }
}

/**
 * Runs the step that makes the change once more, forwards and listening. The position is just before
 * the change: if a call gave the value, where it returns to the assignment.
 */
export async function landOnChange(
  timeline: Timeline,
  step: number,
  watches: readonly Trigger[],
  stride: Stride,
  task: Task,
): Promise<Landing> {
  let run = await timeline.seek(step, task)
  let position: Position = { step }
  if (stride === 'coarse' && !isCoarse(run)) {
    const triggers = [stepTrigger(timeline.program, stride, Infinity)]
    position = { step: (await findLast(timeline, position, triggers, task))?.step ?? 0 }
  }
  run = await timeline.seek(position.step, task)
  const describer = new Describer(run, stride)
  const returns: Trigger = {
    returnDepth: run.machine.inspect ? Infinity : 0,
    check({ halt, step, point }: Run) {
      if (halt.kind === 'returned' && !watches.some((it) => it.hasChanged))
        position = { step, point }
      return undefined
    },
  }
  const triggers = [describer, returns, ...watches]
  timeline.watch(run, triggers)
  for (const watch of watches) watch.begin?.(run, false)
  const { ids, text } =
    (await timeline.drive(run, task, { target: timeline.frontier, triggers })) ?? {}
  const next = describer.current()
  return { position, reason: { kind: 'watchpoint', ids, text: `This step changes ${text}`, next } }
}
