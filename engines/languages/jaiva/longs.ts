// Longs: signed integers of 64 bits, held as bigints.
import { ProgramError } from '../../core/errors'

export const MAX_LONG = 2n ** 63n - 1n

export function wrapLong(value: bigint): bigint {
  return BigInt.asIntN(64, value)
}

export function fitsLong(value: bigint): boolean {
  return wrapLong(value) === value
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ProgramError('division by zero')
  return value
}

/** Their results have yet to be wrapped. */
export const ON_LONGS: Record<string, ((left: bigint, right: bigint) => bigint) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '#': (a, b) => a ^ b,
}
