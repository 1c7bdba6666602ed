// "When did this last change?", answered from a recording's events, or else from its values.
import { clip } from '../../engines/kit/scopes/inspect'
import { namesIn, parseExpression, type Expression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { lookup } from '../inspect/inspector'
import { objectsUnder } from '../inspect/reachable'
import { wholeText } from '../inspect/whole-text'
import type { EventInfo } from '../protocol/events'
import { expressionFor, overlaps } from '../protocol/names'
import type { Target } from '../protocol/requests'
import type { Edit } from '../protocol/schemas'
import type { StopReason } from '../protocol/state'
import { changeText, editText } from '../protocol/wording'
import type { Task } from '../run/tasks'
import type { Frames } from './frames'

/** Values are read forwards, in stretches of this many frames, since going back a frame is dear. */
const STRETCH = 512

/** Where the question is asked. */
interface Search {
  frames: Frames
  origin: number
  frame: number
  target: Target
  task: Task
}

/** `index` is the frame before the step that makes the change. */
interface Change {
  index: number
  text: string
}

/** The whole text of the target at a frame, if it has a value there. */
type Sample = (index: number) => string | undefined

/** Gives the frame before the step that makes the change, or `origin` if there is none. */
export async function findLastChange(
  search: Search,
  edits: readonly Edit[],
): Promise<{ index: number; reason: StopReason }> {
  const { frames, origin, frame, target } = search
  const parsed = parseExpression(target.expression)
  const [name] = namesIn(parsed)
  const isFixed = isFixedPlace(parsed)
  const seen = isFixed ? frames.look(origin, (it) => lookup(it.frame(frame), name)) : undefined
  const binding = isFixed ? (target.binding ?? seen?.binding) : undefined
  let change = isFixed ? await findInEvents(search) : undefined
  // No event names a sum, an item at a moving index, or the cell under the head.
  if (!change && binding === undefined) change = await findInValues(search)

  const stepOf = (index: number): number => frames.placeAt(index).step
  const [earliest, now] = [change ? stepOf(change.index) + 1 : stepOf(0), stepOf(origin)]
  const edit = edits.findLast(
    (it) =>
      it.step >= earliest &&
      it.step < now &&
      overlaps(expressionFor(it.names), target.expression) &&
      (!binding || binding === it.binding),
  )
  if (edit) {
    const text = `Here you set ${editText(edit)}`
    return { index: frames.indexOf(edit.step), reason: { kind: 'watchpoint', text } }
  }
  if (!change) {
    const text = `${target.expression} has not changed since the recording began`
    return { index: origin, reason: { kind: 'unchanged', text } }
  }
  const { index, text } = change
  return { index, reason: { kind: 'watchpoint', text, next: frames.lastAt(index + 1) } }
}

/** A variable, or a part of one that is written out, such as `xs[2].next`. */
function isFixedPlace(expression: Expression): boolean {
  if (expression.kind !== 'child') return expression.kind === 'name'
  const { key, parent } = expression
  return key.kind === 'literal' && key.value !== 'length' && isFixedPlace(parent)
}

async function findInEvents(search: Search): Promise<Change | undefined> {
  const { frames, origin, frame, target, task } = search
  const changes = testFor(frames, origin, frame, target)
  const sample = samplerFor(search)
  const isPart = parseExpression(target.expression).kind === 'child'
  for (let index = origin; index > 0; index--) {
    const last = frames.lastAt(index)
    const event = last?.events.findLast(changes)
    const isWholesale = event !== undefined && holdsTarget(event, target)
    // A sort, under any name, may or may not move an item, and a busy step leaves writes untold.
    const mayHide = last?.moreWrites || (isPart && last?.events.some((it) => it.kind === 'rewrite'))
    if (isWholesale ? sample(index) !== undefined : !event && mayHide) {
      const change = lastDifference(sample, target, index - 1, index)
      if (change) return change
    } else if (event) return { index: index - 1, text: textOf(event, target.expression) }
    await task.yieldIfDue()
  }
  return undefined
}

/** Whether the event is about a whole of which the target is a part. */
function holdsTarget(event: EventInfo, { expression }: Target): boolean {
  const path = 'place' in event ? event.place?.path : undefined
  const whole = path ? expressionFor(path) : expression
  return whole.length < expression.length && overlaps(whole, expression)
}

function textOf(event: EventInfo, expression: string): string {
  if (event.kind === 'call')
    return `This step calls ${event.call}, which gives ${expression} its value`
  const label = ('place' in event && event.place?.label) || expression
  if (event.kind === 'write')
    return `This step changes ${changeText(label, event.before, event.after)}`
  return `This step changes ${label}${event.kind === 'rewrite' ? ` to ${clip(event.value.text, 40)}` : ''}`
}

async function findInValues(search: Search): Promise<Change | undefined> {
  const sample = samplerFor(search)
  for (let last = search.origin; last > 0; last -= STRETCH) {
    const change = lastDifference(sample, search.target, Math.max(0, last - STRETCH), last)
    if (change) return change
    await search.task.yieldIfDue()
  }
  return undefined
}

function lastDifference(
  sample: Sample,
  { expression }: Target,
  first: number,
  last: number,
): Change | undefined {
  let change: Change | undefined
  let before = sample(first)
  for (let index = first; index < last; index++) {
    const after = sample(index + 1)
    if (after !== before)
      change = { index, text: `This step changes ${changeText(expression, before, after)}` }
    before = after
  }
  return change
}

/** It reads the target in the outermost call that has the same variables, and in no other call. */
function samplerFor({ frames, origin, frame, target: { expression } }: Search): Sample {
  const names = namesIn(parseExpression(expression))
  const { height, id } = frames.look(origin, ({ place: { depth }, frame: frameAt }) => {
    const bindingsIn = (index: number): string =>
      names.map((name) => lookup(frameAt(index), name)?.binding).join()
    const index = bindingsIn(frame) === bindingsIn(depth - 1) ? depth - 1 : frame
    return { height: depth - index, id: frameAt(index).id }
  })
  return (index) => {
    const within = frames.placeAt(index).depth - height
    if (within < 0 || frames.look(index, (it) => it.frame(within).id) !== id) return undefined
    return orMistake(
      () => wholeText(frames.evaluate(index, expression, within)),
      () => undefined,
    )
  }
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
