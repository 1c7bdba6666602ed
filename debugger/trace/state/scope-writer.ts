import type { Scope, Variable } from '../../../engines/core/contract'
import { ABSENT } from '../../../engines/core/events'
import { opaque } from '../../../engines/kit/scopes/inspect'
import type { StepInfo } from '../../protocol/events'
import type { Run } from '../../run/run'
import { KEPT, type Omission } from '../limits'
import { NOT_RECORDED } from './entries'
import { EMPTY, linkTo, type Node, type NodeWriter } from './nodes'
import { ValueWriter } from './value-writer'

/** A variable's entries in its table: its name, its note and doc, and its value. */
export const VARIABLE_WIDTH = 3
/** The first letter of a table's key. The rest is the `scope` of its bindings, if it has any. */
export const TABLES = { open: 's', folded: 'l', unbound: 'u' }
/** The first letter of the entry that begins a scope. The rest is its name. */
export const SCOPES = { open: '=', folded: '-' }

/** A scope with more variables is not listed again, for as long as the reports account for its size. */
const LARGE = 200
/** A value with more children is read only where it has changed. */
const SMALL = 16
const CUT: Variable = { name: '…', value: opaque('', NOT_RECORDED) }

/**
 * Puts variables into tables, one for each run of a block, a call or a file. All frames and closures
 * that see such a table link to the same node, which follows the machine's reports.
 */
export class ScopeWriter {
  readonly values: ValueWriter
  /** By scope and name, what has been assigned since the last frame. */
  private readonly assigned = new Map<number, Map<string, unknown>>()
  /** Tables that are right but for their notes, and perhaps their order. */
  private readonly sketchy = new Set<string>()
  private readonly reshaped = new Set<string>()
  /** The paths of all that the last step has changed, for a machine that reports its parts. */
  private changed?: string[][]
  /** Without reports, each table is read at each frame. */
  private readonly isReported: boolean

  constructor(
    private readonly run: Run,
    private readonly nodes: NodeWriter,
    private readonly omit: (kind: Omission) => void,
  ) {
    this.values = new ValueWriter(run, nodes, omit, (scope) => this.entriesOfCaptured(scope))
    this.isReported = run.machine.inspect !== undefined
  }

  /** Gives the events of the last step, if they are all there. A grid or a queue machine tells no more. */
  hear(last: StepInfo | undefined): void {
    this.changed = undefined
    if (!last || this.isReported || this.run.machine.decodeWrites) return
    this.changed = last.events.flatMap((it) =>
      (it.kind === 'write' || it.kind === 'rewrite') && it.place.path ? [it.place.path] : [],
    )
  }

  assign(scope: number, name: string, after: unknown): void {
    const known = this.assigned.get(scope)
    if (known) known.set(name, after)
    else this.assigned.set(scope, new Map([[name, after]]))
  }

  /** Whether a table has gained or lost a variable in this step, and has not been read since. */
  get hasUnread(): boolean {
    return this.reshaped.size > 0
  }

  /** Brings the tables up to date. */
  applyAssignments(): void {
    if (this.reshaped.size > 0) this.reshaped.clear()
    if (this.assigned.size === 0) return
    for (const [scope, variables] of this.assigned) {
      const [open, folded] = [TABLES.open + scope, TABLES.folded + scope]
      for (const [name, after] of variables) {
        if (this.update(open, name, after)) continue
        // A folded variable may open up once it is assigned.
        const isFolded = this.update(folded, name, after)
        if (!isFolded) this.declare(open, name, after)
        for (const key of isFolded ? [folded, open] : [open]) {
          this.sketchy.add(key)
          this.reshaped.add(key)
        }
      }
    }
    this.assigned.clear()
  }

  forget(): void {
    this.values.forget()
    for (const key of this.sketchy) if (!this.nodes.get(key)) this.sketchy.delete(key)
  }

  /** Its name, its owner and its tables. `place` names a table for variables without bindings. */
  entriesOf(scope: Scope, place: string): string[] {
    const { name, folded, owner } = scope
    const entries = [(folded ? SCOPES.folded : SCOPES.open) + name]
    if (owner) entries.push(this.values.entryOf(owner))
    const large = this.largeTable(scope)
    if (large !== undefined) return [...entries, linkTo(large)]
    for (const [key, variables] of this.tablesOf(scope, place)) {
      const isKnown =
        this.isReported &&
        !key.startsWith(TABLES.unbound) &&
        isListOf(this.nodes.get(key), variables)
      if (this.sketchy.delete(key) || !isKnown) this.write(key, variables)
      this.reshaped.delete(key)
      entries.push(linkTo(key))
    }
    return entries
  }

  /** A closure's view of its variables has no notes, so it does not replace that of a frame. */
  private entriesOfCaptured(scope: Scope): string[] {
    const entries = [SCOPES.open + scope.name]
    for (const [key, variables] of this.tablesOf(scope, '')) {
      entries.push(linkTo(key))
      if (this.nodes.get(key)) continue
      this.nodes.reserve(key)
      this.sketchy.add(key)
      this.values.later(() => this.nodes.get(key)?.length === 0 && this.write(key, variables))
    }
    return entries
  }

  private largeTable(scope: Scope): string | undefined {
    const first = this.isReported ? scope.page?.(0, 1) : undefined
    if (!first || first.size <= LARGE) return undefined
    const key = tableOf(first.variables[0], scope, '')
    const size = Math.min(first.size, KEPT.items + 1)
    return this.nodes.get(key)?.length === VARIABLE_WIDTH * size ? key : undefined
  }

  private tablesOf(scope: Scope, place: string): Map<string, Variable[]> {
    const tables = new Map<string, Variable[]>()
    for (const variable of scope.page?.(0, KEPT.items + 1).variables ?? scope.variables()) {
      const key = tableOf(variable, scope, place)
      const table = tables.get(key)
      if (!table) tables.set(key, [variable])
      else if (table.length < KEPT.items) table.push(variable)
      else if (table.length === KEPT.items) table.push(CUT)
    }
    return tables
  }

  private write(key: string, variables: Variable[]): void {
    const before = this.nodes.get(key) ?? EMPTY
    const entries: string[] = []
    for (const variable of variables) {
      const { name, value } = variable
      const old = before[entries.length + VARIABLE_WIDTH - 1]
      const isLarge = (value.size ?? 0) > SMALL && before[entries.length] === name
      const paths = isLarge ? this.changed?.filter((it) => it[0] === name) : undefined
      const entry = paths
        ? this.values.entryOfChanged(
            value,
            old,
            paths.map((it) => it.slice(1)),
          )
        : this.values.entryOf(value, old)
      entries.push(name, noteOf(variable), entry)
    }
    if (variables.length > KEPT.items) this.omit('items')
    this.nodes.set(key, entries)
  }

  /** Gives false unless the table has that variable, and keeps it. */
  private update(key: string, name: string, after: unknown): boolean {
    const table = this.nodes.get(key) ?? EMPTY
    let at = table.indexOf(name)
    while (at > 0 && at % VARIABLE_WIDTH !== 0) at = table.indexOf(name, at + 1)
    if (at < 0) return false
    if (after === ABSENT) {
      this.nodes.splice(key, at, VARIABLE_WIDTH, [])
      return false
    }
    at += VARIABLE_WIDTH - 1
    this.nodes.splice(key, at, 1, [this.values.entryOf(this.run.inspect(after), table[at])])
    return true
  }

  private declare(key: string, name: string, after: unknown): void {
    const length = this.nodes.get(key)?.length ?? Infinity
    if (after === ABSENT || length >= VARIABLE_WIDTH * KEPT.items) return
    this.nodes.splice(key, length, 0, [name, '', this.values.entryOf(this.run.inspect(after))])
  }
}

/** No report tells of a note that changes, as a modifier's does. */
function isListOf(table: Node | undefined, variables: Variable[]): boolean {
  return (
    table?.length === VARIABLE_WIDTH * variables.length &&
    variables.every((it, index) => table[VARIABLE_WIDTH * index + 1] === noteOf(it))
  )
}

function noteOf({ note = '', doc }: Variable): string {
  return doc ? `${note}\n${doc}` : note
}

function tableOf({ binding }: Variable, { folded }: Scope, place: string): string {
  if (binding === undefined) return TABLES.unbound + place
  return (folded ? TABLES.folded : TABLES.open) + binding.slice(0, binding.indexOf(':'))
}
