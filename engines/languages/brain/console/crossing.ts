// Carries a run over from one compilation of a program to another, at a junction that both have.
import { sizeOf } from '../check/types'
import { beside, cellsFrom, type Binding, type Call, type Cell } from '../ir'
import { itemsOf, type Junction } from '../junction'
import type { Operand } from '../lower/operands'
import type { Insight } from './insight'

/** The start of a statement, or the end of the call whose text is at `call`. */
export interface Departure {
  command: number
  call?: { from: number; to: number }
}

/** Where the run stands in the other code. All other cells are 0. */
export interface Arrival {
  command: number
  head: number
  /** In order; a later one may overwrite an earlier one. */
  writes: { address: number; bytes: Uint8Array }[]
}

/** A junction in the brainfuck. */
interface Spot {
  junction: Junction
  command: number
  /** See `Moment.lacks`. */
  lacks?: Map<Cell, number>
}

/** `to` is editable, and `tape` holds the cells of `from`. */
export function cross(
  from: Insight,
  to: Insight,
  { command, call }: Departure,
  tape: (address: number) => number,
): Arrival {
  const [old, fresh] = call
    ? matchReturn(from, to, command, call)
    : matchStatement(from, to, command)
  const { isPlaced, addressOf } = from.layout
  const valueOf = (cell: Cell): number =>
    (isPlaced(cell) ? tape(addressOf(cell)) : 0) + (old.lacks?.get(cell) ?? 0)
  const bytesOf = (it: Operand): Uint8Array =>
    it.kind === 'constant' ? it.bytes : Uint8Array.from(cellsFrom(it.cell, it.size), valueOf)

  const writes: Arrival['writes'] = []
  // No code reads a cell that has no place, and its address may be another's.
  const write = (first: Cell, bytes: Uint8Array): void => {
    const isUsed = (_: number, offset: number): boolean => to.layout.isPlaced(beside(first, offset))
    const [start, end] = [bytes.findIndex(isUsed), bytes.findLastIndex(isUsed) + 1]
    if (start < 0) return
    writes.push({ address: to.layout.addressOf(first) + start, bytes: bytes.subarray(start, end) })
  }
  const { junction } = fresh
  for (const { cell, amount } of itemsOf(junction.flags)) write(cell, Uint8Array.of(amount))
  const given = valuesAt(old.junction)
  valuesAt(junction).forEach((value, index) => {
    // What is borrowed lies in a variable, and what has died was used up before the junction.
    if (value.kind === 'temporary' && value.cell.block.died > junction.at)
      write(value.cell, bytesOf(given[index]))
  })
  return { command: fresh.command, head: to.heads?.get(fresh.command) ?? 0, writes }
}

/** Puts first those of `later` that `earlier` has too. It lacks only those in code that was folded away. */
export function inOrderOf(earlier: Binding[], later: Binding[]): Binding[] {
  const [shared, others]: Binding[][] = [[], []]
  for (const binding of later) {
    const next = earlier.at(shared.length)
    const isShared = next?.variable === binding.variable && isSameCall(next.call, binding.call)
    ;(isShared ? shared : others).push(binding)
  }
  return [...shared, ...others]
}

function valuesAt({ pending, variables }: Junction): Operand[] {
  const owned = itemsOf(variables).map(({ cell, variable }): Operand => ({
    kind: 'temporary',
    cell,
    size: sizeOf(variable.type),
  }))
  return [...itemsOf(pending), ...owned]
}

function matchStatement(from: Insight, to: Insight, command: number): [Spot, Spot] {
  const { origin } = from.code.operations[from.operationAt(command)]
  // The head of a `for` is a statement twice.
  const [olds, freshes] = [from, to].map((insight) =>
    insight.code.operations.flatMap((it, at) =>
      it.kind === 'step' &&
      it.origin.step === origin.step &&
      isSameCall(it.origin.call, origin.call)
        ? { junction: it.junction, command: insight.commandAt(at) }
        : [],
    ),
  )
  const index = olds.findIndex((it) => it.command === command)
  return [olds[index], freshes[index]]
}

function matchReturn(
  from: Insight,
  to: Insight,
  command: number,
  text: { from: number; to: number },
): [Spot, Spot] {
  const old = returnsOf(from).find(
    (it) =>
      it.command === command && it.call.span.from === text.from && it.call.span.to === text.to,
  )
  const fresh = old && returnsOf(to).find((it) => isSameCall(it.call, old.call))
  if (!old || !fresh) throw new Error(`no return at command ${command}`)
  return [old, fresh]
}

function returnsOf(insight: Insight): (Spot & { call: Call })[] {
  return [...insight.exits].map(([call, { at, lacks }]) => {
    return { call, junction: call.junction, command: insight.commandAt(at), lacks }
  })
}

/** Both compilations are of one checked tree, and so share its spans. */
function isSameCall(a: Call | undefined, b: Call | undefined): boolean {
  return a && b ? a.span === b.span && isSameCall(a.caller.call, b.caller.call) : a === b
}
