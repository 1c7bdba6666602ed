// What the compiler knows beyond the source map, and a run through a map therefore lacks.
import type { CheckedProgram } from '../check/checker'
import type { Variable } from '../check/tree'
import type { Emitted } from '../emit'
import { beside, isOpener, type Call, type Code, type Operation } from '../ir'
import { cellsUsedBy, type Layout } from '../layout'
import type { Moment, Optimised } from '../optimise'

/** A variable goes by its position in `DebugInfo.variables`. */
export class Insight {
  readonly code: Pick<Code & Optimised, 'bindings' | 'operations' | 'assumed' | 'isEditable'>
  /** Of the calls whose end can be reached. */
  readonly exits = new Map<Call, Moment>()
  readonly heads: Emitted['heads']
  private readonly offsets: number[]
  private readonly panics: Emitted['panics']

  constructor(
    readonly program: CheckedProgram,
    { bindings, operations, assumed, isEditable, calls, moments }: Code & Optimised,
    readonly layout: Layout,
    { offsets, panics, heads }: Emitted,
  ) {
    this.code = { bindings, operations, assumed, isEditable }
    this.offsets = offsets
    this.panics = panics
    this.heads = heads
    for (const call of calls) {
      const moment = moments.get(call.exit)
      if (moment) this.exits.set(call, moment)
    }
  }

  variable(position: number): Variable {
    return this.code.bindings[position].variable
  }

  /** The first command of an operation. Past the last one, the number of commands. */
  commandAt(operation: number): number {
    return this.offsets[Math.min(operation, this.offsets.length - 1)]
  }

  /** The first command of a statement counts as its 'step'. */
  operationAt(command: number): number {
    return this.offsets.findLastIndex((offset) => offset <= command)
  }

  /** Whether the code has its value in place of every use. */
  isFolded(position: number): boolean {
    return this.code.bindings[position].isFolded
  }

  /** Whether, at any command from `first` to `last`, later code relies on what this cell of it holds. */
  isAssumed(position: number, offset: number, first: number, last: number): boolean {
    const extents = this.code.assumed.get(beside(this.code.bindings[position].cell, offset)) ?? []
    const commandAt = (operation: number): number => this.offsets[operation] ?? Infinity
    return extents.some(
      ({ from, to }) => Math.max(commandAt(from), first) < Math.min(commandAt(to), last + 1),
    )
  }

  /** Whether the statement that `command` is in the middle of has begun to work on its cells. */
  isBusy(position: number, command: number): boolean {
    if (this.panics.has(command)) return false
    const { operations } = this.code
    const last = this.offsets.findLastIndex((offset) => offset < command)
    const origin = (operations[last] as Operation | undefined)?.origin
    const goesOn = this.offsets[last + 1] > command || operations[last + 1]?.origin === origin
    return goesOn && last >= 0 && this.uses(position, this.startOfRun(last), last)
  }

  /**
   * In the middle of a statement: whether that has had nothing to do with the variable so far, in
   * an earlier round of its own loops either, and no later code relies on it.
   */
  isUntouched(position: number, command: number): boolean {
    const { operations, assumed, bindings } = this.code
    const here = this.operationAt(command)
    const first = this.startOfRun(here)
    const open: Operation[] = []
    let last = first
    for (
      ;
      last < operations.length && operations[last].origin === operations[here].origin;
      last++
    ) {
      if (last > here && !open.some(({ kind }) => kind === 'while')) break
      if (isOpener(operations[last])) open.push(operations[last])
      else if (operations[last].kind === 'end') open.pop()
    }
    const { block } = bindings[position].cell
    const isAssumed = [...assumed].some(
      ([cell, extents]) =>
        cell.block === block && extents.some(({ from, to }) => from < last && to >= first),
    )
    return !isAssumed && !this.uses(position, first, last - 1)
  }

  /** The first of the neighbouring operations that have the same origin. */
  private startOfRun(operation: number): number {
    const { operations } = this.code
    let first = operation
    while (first > 0 && operations[first - 1].origin === operations[operation].origin) first--
    return first
  }

  private uses(position: number, first: number, last: number): boolean {
    const { operations, bindings } = this.code
    const { block } = bindings[position].cell
    return operations
      .slice(first, last + 1)
      .some((it) => cellsUsedBy(it).some((cell) => cell.block === block))
  }
}
