import type { Breakpoint, Target, Watchpoint } from '../../debugger/protocol/requests'
import type { BreakpointStatus } from '../../debugger/protocol/state'
import type { StoredMarks } from './formats'

export type BreakpointPlace = Pick<Breakpoint, 'path' | 'line' | 'column'>

export const NO_MARKS: StoredMarks = {
  breakpoints: [],
  watchpoints: [],
  watches: [],
  cellNames: [],
  bookmarks: [],
}

export function newId(): string {
  return Math.random().toString(36).slice(2, 10)
}

/** What the user has put on one program: breakpoints, watches, names and bookmarks. */
export class Marks {
  breakpoints = $state.raw<Breakpoint[]>([])
  watchpoints = $state.raw<Watchpoint[]>([])
  watches = $state.raw<string[]>([])
  cellNames = $state.raw<StoredMarks['cellNames']>([])
  bookmarks = $state.raw<number[]>([])
  /** The breakpoint whose dialog is open. */
  editing = $state<string>()
  /** Added, but not yet moved to where they really stop. */
  private unsettled: string[] = []

  get stored(): StoredMarks {
    const { breakpoints, watchpoints, watches, cellNames, bookmarks } = this
    return { breakpoints, watchpoints, watches, cellNames, bookmarks }
  }

  set stored(marks: StoredMarks) {
    Object.assign(this, marks)
  }

  /** Without a column, all on that line. */
  breakpointsAt({ path, line, column }: BreakpointPlace): Breakpoint[] {
    return this.breakpoints.filter(
      (it) =>
        it.path === path && it.line === line && (column === undefined || it.column === column),
    )
  }

  toggleBreakpoint(place: BreakpointPlace): void {
    const there = this.breakpointsAt(place)
    if (there.length === 0) this.addBreakpoint(place)
    else this.breakpoints = this.breakpoints.filter((it) => !there.includes(it))
  }

  editBreakpoint(place: BreakpointPlace): void {
    this.editing = this.breakpointsAt(place)[0]?.id ?? this.addBreakpoint(place)
  }

  changeBreakpoint(id: string, changes: Partial<Breakpoint>): void {
    this.breakpoints = this.breakpoints.map((it) => (it.id === id ? { ...it, ...changes } : it))
  }

  removeBreakpoint(id: string): void {
    this.breakpoints = this.breakpoints.filter((it) => it.id !== id)
  }

  /** Takes the places that edits have carried the breakpoints to. */
  moveBreakpoints(places: ReadonlyMap<string, Omit<BreakpointPlace, 'path'>>): void {
    const moved = this.breakpoints.map((it) => {
      const { line, column } = places.get(it.id) ?? it
      return line === it.line && column === it.column ? it : { ...it, line, column }
    })
    if (moved.some((it, index) => it !== this.breakpoints[index])) this.breakpoints = moved
  }

  /**
   * Moves breakpoints to where they really stop: new ones at once, the others when `all`, that is
   * when the program runs. Half-typed code must not push them about.
   */
  settle(statuses: BreakpointStatus[], all: boolean): void {
    for (const { id, at } of statuses) {
      const breakpoint = this.breakpoints.find((it) => it.id === id)
      if (!breakpoint || !at || !(all || this.unsettled.includes(id))) continue
      this.unsettled = this.unsettled.filter((other) => other !== id)
      const place = { line: at.line, column: breakpoint.column && at.column }
      if (place.line === breakpoint.line && place.column === breakpoint.column) continue
      const isPlain = !breakpoint.condition && !breakpoint.hitCondition && !breakpoint.logMessage
      const there = this.breakpointsAt({ ...breakpoint, ...place })
      const hasTwin = there.some((it) => it.column === place.column)
      if (hasTwin && isPlain && this.editing !== id) this.removeBreakpoint(id)
      else this.changeBreakpoint(id, place)
    }
  }

  isWatching({ expression, height }: Target): boolean {
    return this.watchpoints.some((it) => it.expression === expression && it.height === height)
  }

  toggleWatchpoint(target: Target): void {
    const { expression, height } = target
    this.watchpoints = this.isWatching(target)
      ? this.watchpoints.filter((it) => it.expression !== expression || it.height !== height)
      : [...this.watchpoints, { ...target, id: newId() }]
  }

  addWatch(expression: string): void {
    if (!this.watches.includes(expression)) this.watches = [...this.watches, expression]
  }

  nameCell(index: number, name: string): void {
    const others = this.cellNames.filter(([cell]) => cell !== index)
    this.cellNames = name ? [...others, [index, name]] : others
  }

  toggleBookmark(step: number): void {
    const others = this.bookmarks.filter((it) => it !== step)
    const isNew = others.length === this.bookmarks.length
    this.bookmarks = isNew ? [...others, step].sort((a, b) => a - b) : others
  }

  private addBreakpoint(place: BreakpointPlace): string {
    const id = newId()
    this.breakpoints = [...this.breakpoints, { ...place, id }]
    this.unsettled.push(id)
    return id
  }
}
