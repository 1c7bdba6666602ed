// What lowering makes: a flat list of operations on cells that have no place on the tape yet.
import type { Type } from './check/types'
import type { Span } from '../../core/source'
import type { Step, Variable } from './check/tree'
import type { Junction } from './junction'

/**
 * Neighbouring cells, which are all 0 when the block is born and again when it dies. Offsets below
 * 0 and from `size` on are its margins: scratch cells that are 0 between uses.
 */
export class Block {
  /** It lives for the operations numbered from `born` up to, but not including, `died`. */
  died = Infinity
  /** Verbatim code works in it, so nothing can be known of its cells. */
  isOpaque = false
  private readonly cells = new Map<number, Cell>()

  constructor(
    readonly size: number,
    readonly born: number,
  ) {}

  /** Always the same object for an offset, so that cells can be keys. */
  cell(offset: number): Cell {
    let cell = this.cells.get(offset)
    if (!cell) this.cells.set(offset, (cell = { block: this, offset }))
    return cell
  }
}

export interface Cell {
  block: Block
  offset: number
}

export function beside({ block, offset }: Cell, distance: number): Cell {
  return block.cell(offset + distance)
}

export function cellsFrom(first: Cell, count: number): Cell[] {
  return Array.from({ length: count }, (_, index) => beside(first, index))
}

/** A cell that gains `factor` times a value. */
export interface Target {
  cell: Cell
  factor: number
}

/**
 * A trip out of verbatim code, before its command number `at`. The pointer is some way past `from`,
 * and adds to the cell that is as far past the target.
 */
export interface Errand {
  at: number
  from: Cell
  target: Target
}

/** A `spare` cell is 0 before and after. Each kind that opens a body is closed by an 'end'. */
export type Action =
  /** A statement or test starts here. */
  | { kind: 'step'; junction: Junction }
  | { kind: 'add'; cell: Cell; amount: number; spare?: Cell }
  /** Leaves `cell` at 0; with no targets it only clears it. */
  | { kind: 'move'; cell: Cell; targets: Target[] }
  | { kind: 'copy'; cell: Cell; target: Target; spare: Cell }
  | { kind: 'read' | 'write'; cell: Cell }
  /** The body of an 'if' leaves the cell at 0, so it runs at most once. */
  | { kind: 'while' | 'if'; cell: Cell }
  /** Keeps `cell`. The cells `reach` and twice `reach` to its right are spare. */
  | { kind: 'ifZero'; cell: Cell; reach: number }
  | { kind: 'end' }
  /** Brainfuck that starts and ends at `cell`, and stays between that and its block's end. */
  | { kind: 'verbatim'; cell: Cell; code: string; errand?: Errand }
  | { kind: 'panic'; cell: Cell; fault: Fault }

export type Operation = Action & { origin: Origin }
export type Opener = Extract<Operation, { kind: 'while' | 'if' | 'ifZero' }>

export function isOpener(operation: Operation): operation is Opener {
  return operation.kind === 'while' || operation.kind === 'if' || operation.kind === 'ifZero'
}

export interface Fault {
  reason: string
  span: Span
}

/** One statement or test of one inlined call, with the variables that it sees. */
export interface Origin {
  step: Step
  call?: Call
  scope?: Binding
}

export interface Call {
  name: string
  caller: Origin
  span: Span
  result: Held
  /** Its arguments, at its first statement. */
  entry: Sight
  /** Its result, and then those of its arguments that it leaves as they were. */
  exit: Sight
  /** Where `exit` is. */
  junction: Junction
}

/** A value in the cells from `cell` on, or one that the compiler has worked out. */
export type Held = { type: Type } & ({ cell: Cell } | { bytes: Uint8Array })

/** Values that the debugger may look at, once `at` operations are done. It makes no code. */
export interface Sight {
  at: number
  values: (Held | undefined)[]
}

/** A variable, or something within one. A key that is `Held` is an index. */
export interface Path {
  binding: Binding
  keys: (string | number | Held)[]
}

export const PROBE_KINDS = ['read', 'computed', 'test', 'round', 'overwrite', 'write'] as const

/** Something that the debugger is told while it listens. docs/languages/brain.md has the kinds. */
export interface Probe extends Sight {
  kind: (typeof PROBE_KINDS)[number]
  origin: Origin
  span: Span
  value?: Held
  path?: Path
}

/** A list of the variables of one call, newest first. */
export interface Binding {
  variable: Variable
  cell: Cell
  /** Its uses are constants, and never read its cells. */
  isFolded: boolean
  call?: Call
  previous?: Binding
}

export interface Code {
  operations: Operation[]
  bindings: Binding[]
  calls: Call[]
  /** Missing if there would be too many. */
  probes?: Probe[]
  /** Where a finished program stands. */
  end: Origin
  /** It assumes nothing of a variable at a junction, and no two names share a cell. */
  isEditable?: boolean
}

/** The amount from -128 to 127 that has the same effect on a cell. */
export function signed(amount: number): number {
  return (amount << 24) >> 24
}

/** A loop that adds `each` in each of its `rounds`, and then the `rest`. */
interface Product {
  rounds: number
  each: number
  rest: number
  /** In commands, without the pointer's moves. */
  length: number
}

/** The shortest loop that adds `amount`. */
export function productFor(amount: number): Product {
  let best: Product = { rounds: 0, each: 0, rest: amount, length: Infinity }
  for (let rounds = 2; rounds * rounds <= 2 * Math.abs(amount); rounds++) {
    const each = Math.round(amount / rounds)
    const rest = amount - rounds * each
    const length = rounds + Math.abs(each) + Math.abs(rest) + '[-]'.length
    if (length < best.length) best = { rounds, each, rest, length }
  }
  return best
}

export function repeated(amount: number, up: string, down: string): string {
  return (amount < 0 ? down : up).repeat(Math.abs(amount))
}
