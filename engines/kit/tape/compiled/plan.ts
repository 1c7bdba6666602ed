// Reads one loop into the pieces that its function is made of.
import { CLOSE, LEFT, MINUS, OPEN, PLUS, READ, RIGHT, WRITE } from '../commands'
import type { TapeProgram } from '../tape-program'

/** A stretch of `+ - < >`. Its offsets count from where the head was before it. */
export interface Straight {
  kind: 'straight'
  site: number
  steps: number
  /** Every cell that it touches, even if the sum is 0. */
  adds: Map<number, number>
  move: number
  min: number
  max: number
}

/** Like `[->++<]` or `[-]`: the rounds follow from the cell, because each adds an odd number. */
export interface Multiply {
  kind: 'multiply'
  site: number
  round: Straight
}

/** Like `[>>]`: the rounds follow from the distance. */
export interface Scan {
  kind: 'scan'
  site: number
  stride: number
  /** The steps that may run between its end and the next guard. */
  stepsAfter: number
}

export interface Loop {
  kind: 'loop'
  site: number
  end: number
  body: Piece[]
  /** How far each round moves the head, if that is always the same. */
  stride: number | undefined
  /** Whether its `]` always finds 0. */
  once: boolean
}

/** A loop that has a function of its own, or that is left to the generator. */
export interface Elsewhere {
  kind: 'call' | 'leave'
  site: number
  end: number
}

/** Offsets from the head, and a number of steps. */
export interface Need {
  steps: number
  min: number
  max: number
}

/** Stops before `site` unless the fuel and the window have what is needed. See `guards.ts`. */
export interface Guard extends Need {
  kind: 'guard'
  site: number
}

export type Piece =
  Straight | Multiply | Scan | Loop | Elsewhere | Guard | { kind: 'write'; site: number }

/** The most commands in one function. `BIAS` has room for offsets of this many cells. */
const FUNCTION_SIZE = 16_000
/** The longest multiply loop or scan. `FENCE` has room for such a stride. */
const CLOSED_SIZE = 1000
/** No call crosses a multiple of this depth, which bounds the native stack. */
const CALL_DEPTH = 64

/**
 * Undefined if the loop cannot be compiled. Only loops of at most `inlineSize` commands are
 * descended into, so the depth of a plan does not grow with that of the program.
 */
export function plan(program: TapeProgram, root: number, inlineSize: number): Loop | undefined {
  const { commands, loops, traps } = program
  let size = 0

  function straightAt(site: number): Straight {
    const adds = new Map<number, number>()
    let [at, move, min, max] = [site, 0, 0, 0]
    for (; at - site <= FUNCTION_SIZE; at++) {
      const command = commands[at]
      if (command === RIGHT) max = Math.max(max, ++move)
      else if (command === LEFT) min = Math.min(min, --move)
      else if (command === PLUS) adds.set(move, (adds.get(move) ?? 0) + 1)
      else if (command === MINUS) adds.set(move, (adds.get(move) ?? 0) - 1)
      else break
    }
    return { kind: 'straight', site, steps: at - site, adds, move, min, max }
  }

  function innerLoop(site: number): Piece {
    const end = loops.partner[site]
    if (traps.has(site)) return { kind: 'leave', site, end }
    const closed = closedForm(site, straightAt(site + 1), end)
    if (closed) {
      size += end - site
      return closed
    }
    if (end - site <= inlineSize && size < FUNCTION_SIZE / 2) {
      return loopAt(site) ?? { kind: 'leave', site, end }
    }
    const band = (loop: number): number => Math.floor(loops.depth[loop] / CALL_DEPTH)
    return { kind: band(site) === band(root) ? 'call' : 'leave', site, end }
  }

  function loopAt(site: number): Loop | undefined {
    const body: Piece[] = []
    let at = site + 1
    while (commands[at] !== CLOSE) {
      if (commands[at] === READ || ++size > FUNCTION_SIZE) return undefined
      if (commands[at] === WRITE) {
        body.push({ kind: 'write', site: at++ })
      } else if (commands[at] === OPEN) {
        body.push(innerLoop(at))
        at = loops.partner[at] + 1
      } else {
        const straight = straightAt(at)
        body.push(straight)
        at += straight.steps
        size += straight.steps
      }
    }
    if (size > FUNCTION_SIZE) return undefined
    return { kind: 'loop', site, end: at, body, stride: strideOf(body), once: endsOnZero(body) }
  }

  return loopAt(root)
}

/** The loop from `site` to `end` in closed form, if it has one and `round` is its whole body. */
export function closedForm(
  site: number,
  round: Straight,
  end: number,
): Multiply | Scan | undefined {
  const { steps, move, adds } = round
  if (steps !== end - site - 1 || steps === 0 || steps > CLOSED_SIZE) return undefined
  if (Math.abs(move) === steps) return { kind: 'scan', site, stride: move, stepsAfter: 0 }
  if (move === 0 && (adds.get(0) ?? 0) % 2 !== 0) return { kind: 'multiply', site, round }
  return undefined
}

/** Whether it depends on the tape where the head is after this piece. */
export function wanders(piece: Piece): boolean {
  if (piece.kind === 'loop') return piece.stride !== 0
  return piece.kind === 'scan' || piece.kind === 'call'
}

/** Whether no loop that goes round is inside this one, other than in closed form. */
export function isInnermost({ body }: Loop): boolean {
  return body.every((piece) =>
    piece.kind === 'loop' ? piece.once && isInnermost(piece) : piece.kind !== 'call',
  )
}

function strideOf(body: Piece[]): number | undefined {
  if (body.some(wanders)) return undefined
  return body.reduce((sum, piece) => sum + (piece.kind === 'straight' ? piece.move : 0), 0)
}

/** Follows the cell where the body ends backwards, to a loop that left it 0. */
function endsOnZero(body: Piece[]): boolean {
  let offset = 0
  for (const piece of [...body].reverse()) {
    if (piece.kind === 'straight') {
      offset += piece.move
      if (piece.adds.has(offset)) return false
    } else if (piece.kind !== 'write') {
      if (offset === 0) return true
      if (piece.kind !== 'multiply' || piece.round.adds.has(offset)) return false
    }
  }
  return false
}
