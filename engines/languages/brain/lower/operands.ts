// Values while they are being computed, and how they get from one place to another.
import type { Variable } from '../check/tree'
import type { Type } from '../check/types'
import { beside, cellsFrom, type Cell, type Held, type Target } from '../ir'
import type { Builder } from './builder'
import { addBytes, LONGEST_UNROLLED } from './sweep'

export interface Constant {
  kind: 'constant'
  bytes: Uint8Array
}

/** Cells of a block that nothing else refers to: whoever uses the value may destroy it. */
interface Temporary {
  kind: 'temporary'
  cell: Cell
  size: number
}

/** Cells that must be left as they are. Good only until their owner can next change. */
interface Borrowed {
  kind: 'borrowed'
  cell: Cell
  size: number
  owner?: Variable
}

export type Stored = Temporary | Borrowed
export type Operand = Constant | Stored

export const NOTHING: Constant = { kind: 'constant', bytes: new Uint8Array(0) }

/** Above this size, a copy is shorter if it finds its spare cells among its own. */
const LONG_COPY = 8

export function constant(value: number, size = 1): Constant {
  const bytes = Uint8Array.from({ length: size }, (_, index) => value >>> (8 * index))
  return { kind: 'constant', bytes }
}

export function valueOf({ bytes }: Constant): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0)
}

export function temporary(cell: Cell): Temporary {
  return { kind: 'temporary', cell, size: cell.block.size }
}

export function borrowed(cell: Cell, size: number): Borrowed {
  return { kind: 'borrowed', cell, size }
}

/** For a value that is used more than once. */
export function lent(operand: Operand): Operand {
  return operand.kind === 'temporary' ? borrowed(operand.cell, operand.size) : operand
}

export function held(operand: Operand, type: Type): Held {
  return operand.kind === 'constant' ? { type, bytes: operand.bytes } : { type, cell: operand.cell }
}

export function lengthOf(operand: Operand): number {
  return operand.kind === 'constant' ? operand.bytes.length : operand.size
}

export function cellsOf({ cell, size }: Stored): Cell[] {
  return cellsFrom(cell, size)
}

export function partOf(operand: Operand, offset: number, size: number): Operand {
  if (operand.kind !== 'constant') return { ...operand, cell: beside(operand.cell, offset), size }
  return { kind: 'constant', bytes: operand.bytes.subarray(offset, offset + size) }
}

export function discard(code: Builder, operand: Operand): void {
  if (operand.kind === 'temporary') code.release(operand.cell.block)
}

function isWholeBlock({ cell, size }: Stored): boolean {
  return size === cell.block.size
}

/** The value as a whole block of its own. */
export function own(code: Builder, operand: Operand): Temporary {
  if (operand.kind === 'temporary' && isWholeBlock(operand)) return operand
  const cell = code.allocate(lengthOf(operand))
  put(code, operand, cell)
  return temporary(cell)
}

/** An integer's bytes, lowest first, for arithmetic to work in. */
export function digitsOf(code: Builder, operand: Operand): Cell[] {
  return cellsOf(own(code, operand))
}

/** The value, free of any variable. */
export function detached(code: Builder, operand: Operand): Operand {
  return operand.kind === 'borrowed' ? own(code, operand) : operand
}

/** The value as it is now, whatever happens to variables later. */
export function fixed(code: Builder, operand: Operand): Operand {
  const mayChange =
    operand.kind === 'borrowed' && (code.isEditable || operand.owner?.mutable !== false)
  return mayChange ? own(code, operand) : operand
}

/** Uses up the operand to fill cells that hold 0. */
export function put(code: Builder, operand: Operand, to: Cell): void {
  if (operand.kind !== 'constant') return accumulate(code, operand, to, 1)
  const last = operand.bytes.length - 1
  operand.bytes.forEach((byte, index) => {
    if (byte === 0) return
    code.add(beside(to, index), byte, index < last ? beside(to, index + 1) : undefined)
  })
}

/** Like `put`, over an old value. The operand must not lie in the same cells. */
export function overwrite(code: Builder, operand: Operand, to: Cell): void {
  for (const cell of cellsFrom(to, lengthOf(operand))) code.clear(cell)
  put(code, operand, to)
}

/** Uses up the operand, adding each byte times `factor` to its own cell, with no carry. */
export function accumulate(code: Builder, operand: Operand, to: Cell, factor: number): void {
  if (operand.kind === 'constant') {
    operand.bytes.forEach((byte, index) => code.add(beside(to, index), byte * factor))
    return
  }
  if (operand.size > LONGEST_UNROLLED) return accumulateLong(code, operand, { cell: to, factor })
  const cells = cellsOf(operand)
  const targets = cellsFrom(to, cells.length).map((cell) => ({ cell, factor }))
  if (operand.kind === 'temporary') {
    cells.forEach((cell, index) => code.move(cell, targets[index]))
    discard(code, operand)
  } else if (cells.length <= LONG_COPY) {
    cells.forEach((cell, index) => code.copy(cell, targets[index]))
  } else {
    // Each byte is saved in the cell that the one before it has left; then all shift back.
    const saved = [code.byte(), ...cells]
    cells.forEach((cell, index) => code.move(cell, saved[index], targets[index]))
    for (let index = cells.length - 1; index >= 0; index--) code.move(saved[index], cells[index])
    code.releaseEmpty(saved[0].block)
  }
}

function accumulateLong(code: Builder, operand: Stored, target: Target): void {
  // A sweep shifts its own block about, and needs that block's margin.
  const source = operand.cell.block === target.cell.block ? own(code, operand) : operand
  const isKept = source.kind === 'borrowed'
  addBytes(code, source, target, isKept)
  if (!isKept && isWholeBlock(source)) code.releaseEmpty(source.cell.block)
  else discard(code, source)
}
