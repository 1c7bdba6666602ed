// The points at which a run can pass from one compilation of a program to another.
import type { Binding, Cell } from './ir'
import type { Operand } from './lower/operands'

/** Newest first. Junctions share their tails, so noting one costs nothing. */
export type Chain<T> = { item: T; rest: Chain<T> } | undefined

/** A cell that steers a loop or a branch, and what it holds. */
export interface Flag {
  cell: Cell
  amount: number
}

/**
 * The start of a statement or the end of a call, with all that is on the tape there. However a
 * program is compiled, `pending` and `variables` list the same things in the same order.
 */
export interface Junction {
  /** How many operations lowering had made. */
  at: number
  /** What the expressions around it have worked out so far, and the counters of its loops. */
  pending: Chain<Operand>
  /** Those of all open calls. */
  variables: Chain<Binding>
  /** Of two for one cell, the newer holds. */
  flags: Chain<Flag>
}

/** Oldest first. */
export function itemsOf<T>(chain: Chain<T>): T[] {
  const items: T[] = []
  for (let link = chain; link; link = link.rest) items.push(link.item)
  return items.reverse()
}
