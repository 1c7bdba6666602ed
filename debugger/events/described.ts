// Adds to a picture what the steps that led to it did.
import { clip } from '../../engines/kit/scopes/inspect'
import type { EventInfo, StepInfo } from '../protocol/events'
import type { Picture, RemarkInfo, VariableInfo } from '../protocol/picture'
import type { ViewPicture, WatchResult } from '../protocol/picture'
import type { Description } from './describer'
import { explanationOf, remarksOf } from './wording'

const TAPE = 'tape'
const NO_CHILDREN: VariableInfo[] = []

/** A cell that is not named is marked, but not worded. */
export function cellWrite(
  index: number,
  before: number,
  after: number,
  isNamed: boolean,
): EventInfo {
  const place = { label: isNamed ? `cell ${index}` : undefined, path: [TAPE, String(index)] }
  return { kind: 'write', place, before: String(before), after: String(after) }
}

export function writtenCell(event: EventInfo): number | undefined {
  const path = event.kind === 'write' ? event.place.path : undefined
  return path?.length === 2 && path[0] === TAPE ? Number(path[1]) : undefined
}

/** The places that events have changed. */
class Changes {
  readonly cells = new Set<number>()
  /** A binding, or a name where there are none, with the names that lead on from it. */
  private readonly paths = new Set<string>()
  /** By id, the children that were written. */
  private readonly objects = new Map<number, Set<string | undefined>>()

  constructor(events: readonly EventInfo[]) {
    for (const event of events) {
      if (event.kind === 'call') for (const binding of event.bindings) this.paths.add(binding)
      if (event.kind !== 'write' && event.kind !== 'rewrite') continue
      const { binding, path: [name, ...keys] = [], object, key, alias } = event.place
      if (alias !== undefined) this.paths.add(alias)
      const cell = writtenCell(event)
      if (cell !== undefined) this.cells.add(cell)
      let path = binding ?? name
      if (path !== undefined) this.paths.add(path)
      for (const part of keys) this.paths.add((path = within(path, part)))
      if (event.kind === 'rewrite') this.addChild(event.value.id, undefined)
      else this.addChild(object, key)
    }
  }

  /** Marks a variable that was written, or that holds an object that was, under any name. */
  mark(variable: VariableInfo, path: string | undefined, parent?: number): boolean {
    const { id, name, children = NO_CHILDREN } = variable
    const isOnPath = path !== undefined && this.paths.has(path)
    let isChanged =
      isOnPath ||
      (id !== undefined && this.objects.has(id)) ||
      (parent !== undefined && Boolean(this.objects.get(parent)?.has(name)))
    for (const child of children) {
      if (this.mark(child, isOnPath ? within(path, child.name) : undefined, id)) isChanged = true
    }
    if (isChanged) variable.changed = true
    return isChanged
  }

  private addChild(object: number | undefined, key: string | undefined): void {
    if (object !== undefined)
      this.objects.set(object, (this.objects.get(object) ?? new Set()).add(key))
  }
}

function within(path: string, name: string): string {
  return `${path}\0${name}`
}

/**
 * The last step is worded, where the machine has no words of its own. All changes are marked. It
 * writes into the picture that it is given, since a recording does this at every step.
 */
export function described(picture: Picture, { last, earlier, watches }: Description): Picture {
  const changes = new Changes(earlier.concat(last.events))
  for (const { scopes = [] } of picture.frames) {
    for (const { variables } of scopes) {
      for (const variable of variables) changes.mark(variable, variable.binding ?? variable.name)
    }
  }
  for (const view of picture.views) markView(view, changes)
  for (const watch of picture.watches) markWatch(watch, watches, changes)
  const own = picture.remarks
  const isFree = ({ source, line }: RemarkInfo): boolean =>
    !own.some((it) => it.source === source && it.line === line && it.offset === undefined)
  picture.remarks = own.concat(remarksOf(withoutResult(picture, last)).filter(isFree))
  picture.explanation ??= explanationOf(last)
  picture.last = last
  return picture
}

/**
 * Where the run stands at a return, the picture has the result already, so this gives the step
 * without it. A callback's result is not the value of the built-in's call there, and gets its name.
 */
function withoutResult({ point, remarks }: Picture, last: StepInfo): StepInfo {
  const result = remarks.find(({ offset }) => offset !== undefined)
  if (!result) return last
  const { events } = last
  const own = events.find((it) => it.kind === 'return' && point === `returned ${it.id}`)
  if (own?.kind === 'return' && own === events.at(-1))
    result.text = `${clip(own.call, 40)} ${result.text}`
  // Without its outcome, a step that is one expression is not given its value a second time.
  return { ...last, outcome: undefined, events: events.filter((it) => it !== own) }
}

/** For watches that are not in a picture yet. Those that `changed` have another value than before. */
export function markWatches(watches: WatchResult[], changed: string[], last?: StepInfo): void {
  const changes = new Changes(last?.events ?? [])
  for (const watch of watches) markWatch(watch, changed, changes)
}

function markWatch(watch: WatchResult, changed: string[], changes: Changes): void {
  if (!('value' in watch)) return
  // Its name is an expression, so only the identities of its objects tell of their changes.
  changes.mark(watch.value, undefined)
  if (changed.includes(watch.value.name)) watch.value.changed = true
}

function markView(view: ViewPicture, changes: Changes): void {
  if (view.kind !== 'tape') return
  const shown = [...changes.cells].filter((index) => index - view.first in view.cells)
  view.changed = shown.sort((a, b) => a - b)
}
