// Follows what is known of each cell, to drop clears of empty cells and branches that cannot run,
// and to turn moves of known values into additions. It never drops a step or a reachable panic,
// and every cell has its value at every step. In editable code it forgets all at each junction.
import { Assumptions } from './assumptions'
import { sizeOf } from './check/types'
import { Block, cellsFrom, isOpener, signed } from './ir'
import type { Cell, Code, Opener, Operation, Origin, Sight } from './ir'

/** Below this, no loop can be shorter than a row of `+` or `-`. */
const SHORTEST_LOOPED_AMOUNT = 15
const CLEAR_LENGTH = '[-]'.length
/** The debugger shows a larger value only if it lies whole on the tape. */
export const LONGEST_PIECED = 256

interface Body {
  /** The position of its 'end'. */
  end: number
  /** The cells that it may change, of the blocks that are older than it. */
  changes: Set<Cell>
  hasStep: boolean
}

/** What has become of a `Sight`. */
export interface Moment {
  /** How many of the operations lead up to it. More than there are, if the last ones were dropped. */
  at: number
  /** Those cells of its values whose contents the compiler knows. */
  known: Map<Cell, number>
  /** What the tape lacks there, because an addition was merged into a later one. */
  lacks: Map<Cell, number>
}

export interface Optimised {
  operations: Operation[]
  /** For each sight that can be reached. */
  moments: Map<Sight, Moment>
  assumed: Assumptions['extents']
}

export function optimise(code: Code): Optimised {
  const { operations, bindings, calls, probes = [], isEditable = false } = code
  const assumptions = new Assumptions(new Set(bindings.map(({ cell }) => cell.block)))
  const optimiser = new Optimiser(findBodies(operations), assumptions, isEditable)
  const exits = new Set(isEditable ? calls.map(({ exit }) => exit.at) : [])
  const { output } = optimiser
  const sights = [...calls.flatMap(({ entry, exit }) => [entry, exit]), ...probes]
  sights.sort((a, b) => a.at - b.at)
  const moments = new Map<Sight, Moment>()
  for (let at = 0, seen = 0; at <= operations.length; at++) {
    // One that comes earlier was in a branch that cannot run.
    for (; sights[seen]?.at <= at; seen++)
      if (sights[seen].at === at) moments.set(sights[seen], optimiser.momentOf(sights[seen]))
    if (exits.has(at)) optimiser.forget(at)
    if (at < operations.length) at = optimiser.visit(operations[at], at)
  }
  while (output.length > 0 && isTidying(output[output.length - 1])) output.pop()
  return { operations: output, moments, assumed: assumptions.extents }
}

/** Clearing a block for its next user, which the end of the program does not need. */
function isTidying(operation: Operation): boolean {
  if (operation.kind !== 'move' || operation.targets.length > 0) return false
  return operation.cell.block.died !== Infinity
}

function changesOf(operation: Operation): Cell[] {
  switch (operation.kind) {
    case 'add':
      return operation.amount === 0 ? [] : [operation.cell]
    case 'read':
      return [operation.cell]
    case 'move':
      return [operation.cell, ...operation.targets.map((target) => target.cell)]
    case 'copy':
      return [operation.target.cell]
    default:
      return []
  }
}

/** By the position of the operation that opens each. */
function findBodies(operations: Operation[]): Map<number, Body> {
  const bodies = new Map<number, Body>()
  const open: { start: number; changes: Set<Cell> }[] = []
  let lastStep = -1
  const note = (cells: Iterable<Cell>): void => {
    const body = open.at(-1)
    if (body) for (const cell of cells) if (cell.block.born <= body.start) body.changes.add(cell)
  }
  operations.forEach((operation, at) => {
    const closed = operation.kind === 'end' ? open.pop() : undefined
    if (operation.kind === 'step') lastStep = at
    if (closed)
      bodies.set(closed.start, {
        end: at,
        changes: closed.changes,
        hasStep: lastStep > closed.start,
      })
    note(closed?.changes ?? changesOf(operation))
    if (isOpener(operation)) open.push({ start: at, changes: new Set() })
  })
  return bodies
}

class Optimiser {
  readonly output: Operation[] = []
  private readonly moments: Moment[] = []
  /** A cell that is not here is still 0 from its birth, unless that is forgotten. */
  private readonly values = new Map<Cell, number | undefined>()
  /** For each open body, what its 'end' has to do. */
  private readonly closers: ((end: Operation) => void)[] = []
  private at = 0
  /** Where it last forgot, in the input and in the output. */
  private forgotten = { at: -1, output: 0 }

  constructor(
    private readonly bodies: Map<number, Body>,
    private readonly assumptions: Assumptions,
    private readonly isEditable: boolean,
  ) {}

  /** Gives the position of the last operation that it has dealt with. */
  visit(operation: Operation, at: number): number {
    this.at = at
    this.assumptions.reach(at, this.output.length)
    if (operation.kind === 'step') this.forget(at)
    if (isOpener(operation)) return this.open(operation)
    if (operation.kind === 'end') this.closers.pop()?.(operation)
    else if (operation.kind === 'add') this.add(operation.cell, operation.amount, operation)
    else if (operation.kind === 'move') this.move(operation)
    else if (operation.kind === 'copy') this.copy(operation)
    else this.keep(operation)
    return at
  }

  /** The user may set any variable here, if the code is editable. */
  forget(at: number): void {
    if (!this.isEditable) return
    this.values.clear()
    this.forgotten = { at, output: this.output.length }
  }

  momentOf({ values }: Sight): Moment {
    const moment: Moment = { at: this.output.length, known: new Map(), lacks: new Map() }
    for (const value of values) {
      if (!value || !('cell' in value) || sizeOf(value.type) > LONGEST_PIECED) continue
      for (const cell of cellsFrom(value.cell, sizeOf(value.type))) {
        const known = this.valueOf(cell)
        if (known !== undefined) moment.known.set(cell, known)
      }
    }
    this.moments.push(moment)
    return moment
  }

  /** Takes back the last operation, an addition. The moments that followed it now come before it. */
  private postpone({ cell, amount }: Extract<Operation, { kind: 'add' }>): void {
    const { output, moments } = this
    output.pop()
    for (let index = moments.length - 1; moments[index]?.at > output.length; index--) {
      const { lacks } = moments[index]
      moments[index].at = output.length
      lacks.set(cell, (lacks.get(cell) ?? 0) + amount)
    }
  }

  private valueOf(cell: Cell): number | undefined {
    if (cell.block.isOpaque) return undefined
    if (this.values.has(cell)) return this.values.get(cell)
    return cell.block.born > this.forgotten.at ? 0 : undefined
  }

  private keep(operation: Operation): void {
    this.output.push(operation)
    for (const cell of changesOf(operation)) this.values.set(cell, undefined)
  }

  private add(cell: Cell, amount: number, from: { origin: Origin; spare?: Cell }): void {
    if (amount === 0) return
    const value = this.valueOf(cell)
    this.values.set(cell, value === undefined ? undefined : (value + amount) & 255)
    const last = this.output.length > this.forgotten.output ? this.output.at(-1) : undefined
    const isSequel = last?.kind === 'add' && last.cell === cell
    if (isSequel) this.postpone(last)
    const total = signed(amount + (isSequel ? last.amount : 0))
    if (total === 0) return
    const isLarge = Math.abs(total) >= SHORTEST_LOOPED_AMOUNT
    const spare = isLarge ? (from.spare ?? this.briefCell()) : undefined
    this.output.push({ kind: 'add', cell, amount: total, spare, origin: from.origin })
  }

  /** A cell that lives for this operation only. */
  private briefCell(): Cell {
    const block = new Block(1, this.at)
    block.died = this.at + 1
    return block.cell(0)
  }

  private copy(operation: Extract<Operation, { kind: 'copy' }>): void {
    const { cell, target, spare, origin } = operation
    const value = this.valueOf(cell)
    if (value === undefined) this.keep(operation)
    else {
      this.assumptions.rely(cell, this.output.length)
      this.add(target.cell, value * target.factor, { origin, spare })
    }
  }

  private move(operation: Extract<Operation, { kind: 'move' }>): void {
    const { cell, origin } = operation
    const value = this.valueOf(cell)
    if (value === undefined) {
      this.keep(operation)
      this.assumptions.learn(cell, this.output.length)
    } else {
      const last = this.output.at(-1)
      const undoesLast = last?.kind === 'add' && last.cell === cell && last.amount === signed(value)
      const isShort = undoesLast || Math.abs(signed(value)) <= CLEAR_LENGTH
      if (isShort || operation.targets.length > 0) this.assumptions.rely(cell, this.output.length)
      if (isShort) this.add(cell, -value, { origin })
      else
        this.assumptions.learn(cell, this.output.push({ kind: 'move', cell, targets: [], origin }))
      for (const { cell, factor } of operation.targets) this.add(cell, value * factor, { origin })
    }
    this.values.set(cell, 0)
  }

  private open(opener: Opener): number {
    const { kind, cell } = opener
    const { end = this.at, changes = new Set<Cell>(), hasStep } = this.bodies.get(this.at) ?? {}
    const value = this.valueOf(cell)
    const { assumptions, output } = this
    if (value !== undefined) assumptions.rely(cell, output.length)
    if (value !== undefined && (value === 0) !== (kind === 'ifZero')) return end
    if (value !== undefined && kind !== 'while') {
      this.closers.push(() => {})
      return this.at
    }
    if (kind === 'while') assumptions.enterLoop(output.length)
    output.push(opener)
    if (kind === 'while' && hasStep) this.forget(this.at)
    if (kind === 'while') for (const changed of changes) this.values.set(changed, undefined)
    const before = Array.from(
      changes,
      (changed) => [changed, this.valueOf(changed), assumptions.knownSince(changed)] as const,
    )
    this.closers.push((closer) => {
      output.push(closer)
      if (kind === 'while') assumptions.leaveLoop(output.length)
      for (const [changed, old, since] of before) {
        if (this.valueOf(changed) !== old) this.values.set(changed, undefined)
        else assumptions.learn(changed, since)
      }
      if (kind === 'ifZero') return
      this.values.set(cell, 0)
      assumptions.learn(cell, output.length)
    })
    return this.at
  }
}
