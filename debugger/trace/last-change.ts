// "When did this last change?", answered from a recording's events.
import { namesIn, parseExpression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { lookup } from '../inspect/inspector'
import { objectsUnder } from '../inspect/reachable'
import type { EventInfo } from '../protocol/events'
import { expressionFor, overlaps } from '../protocol/names'
import type { Target } from '../protocol/requests'
import type { StopReason } from '../protocol/state'
import type { Task } from '../run/tasks'
import type { Frames } from './frames'

/** Gives the frame before the step that makes the change, or `origin` if there is none. */
export async function findLastChange(
  frames: Frames,
  origin: number,
  frame: number,
  target: Target,
  task: Task,
): Promise<{ index: number; reason: StopReason }> {
  const { expression } = target
  const changes = testFor(frames, origin, frame, target)
  for (let index = origin; index > 0; index--) {
    const next = frames.lastAt(index)
    const event = next?.events.findLast(changes)
    if (event) {
      const from =
        event.kind === 'write' && event.before !== undefined ? ` from ${event.before}` : ''
      const to = event.kind === 'write' && event.after !== undefined ? ` to ${event.after}` : ''
      const text =
        event.kind === 'call'
          ? `This step calls ${event.call}, which gives ${expression} its value`
          : `This step changes ${('place' in event && event.place?.label) || expression}${from}${to}`
      return { index: index - 1, reason: { kind: 'watchpoint', text, next } }
    }
    await task.yieldIfDue()
  }
  const text = `${expression} has not changed since the recording began`
  return { index: origin, reason: { kind: 'unchanged', text } }
}

function testFor(
  frames: Frames,
  origin: number,
  frame: number,
  { expression, binding: given }: Target,
): (event: EventInfo) => boolean {
  const [name] = namesIn(parseExpression(expression))
  const seen = frames.look(origin, (moment) => lookup(moment.frame(frame), name)?.binding)
  const binding = given ?? seen
  // Objects can be changed through other names too.
  const way = new Set<string>()
  const under = orMistake(
    () =>
      binding === seen
        ? objectsUnder(
            frames.evaluate(origin, expression, frame, ({ id }, key) => way.add(`${id} ${key}`)),
          )
        : undefined,
    () => undefined,
  )
  return (event) => {
    if (event.kind === 'call') return binding !== undefined && event.bindings.includes(binding)
    if (event.kind !== 'write' && event.kind !== 'rewrite') return false
    if (event.kind === 'write' && event.before === event.after) return false
    const { place } = event
    const object = event.kind === 'write' ? place.object : event.value.id
    if (object !== undefined && (under?.has(object) || way.has(`${object} ${place.key}`)))
      return true
    if (binding !== undefined && place.alias === binding) return true
    return (
      place.binding === binding && !!place.path && overlaps(expressionFor(place.path), expression)
    )
  }
}
