// The hot loop. It is kept small, so that V8 optimises it soon. Its cases are literals, for a jump table.
import type { Host } from '../../../core/host'
import { randomBelow } from '../../../kit/library/random'
import { signedByte } from '../operators'
import { NO_CELL } from '../playfield'
import type { State } from '../state'
import { TRAIL_LENGTH } from '../trail'
import { ON_PATH } from './cache'
import { WORDS, type Exit, type OP, type Path } from './path'

type Op = typeof OP

const SAFE = Number.MAX_SAFE_INTEGER
const FINISHED = -1

/** The greatest budget: a millisecond's worth of steps at most. */
export const LONGEST_WALK = 100_000
/** The top of the stack while paths run, where no value needs a box. A step adds at most two. */
export const UPPER = new Float64Array(2 * LONGEST_WALK)

/** What `follow` has done, and has left to its caller to write into the state. */
export class Progress {
  /** Of the paths that have run to their ends: their steps, their number, and a ring of the last indexes. */
  steps = 0
  rounds = 0
  readonly recent = new Int32Array(TRAIL_LENGTH)
  /** The last of their ends, and the last with a command. */
  end: Exit | undefined = undefined
  commanded: Exit | undefined = undefined
  /** That command's left and right, as its registers may have been overwritten since. */
  readonly operands = new Float64Array(2)
  /** The stack is its first `kept` values, and then the first `top` of `UPPER`. */
  kept = 0
  top = 0
  /** Set if a path was left at one of its `exits`. */
  stopped: { path: Path; exit: Exit } | undefined = undefined
}

/** Goes from path to path while they are linked, and their steps are within the budget. */
export function follow(
  path: Path,
  budget: number,
  progress: Progress,
  state: State,
  uses: Uint8Array,
  host: Host,
): void {
  const { recent, operands } = progress
  const { stack } = state
  // The loop stores no object anywhere, as the garbage collector would have to hear of each.
  let { kept, top, steps, rounds, end, commanded } = progress
  following: for (;;) {
    const { code, body, results, registers, ends } = path
    for (let depth = 0; depth < body; depth++) {
      if (depth < top) registers[code[depth]] = UPPER[top - 1 - depth]
      else {
        const value = depth < top + kept ? stack[top + kept - 1 - depth] : 0
        if (typeof value !== 'number') break following
        registers[code[depth]] = value
      }
    }
    const stop = compute(code, body, results, registers, state, uses)
    if (stop !== FINISHED) {
      progress.stopped = { path, exit: path.exits[(stop - body) / WORDS] }
      break
    }
    top -= body
    if (top < 0) {
      kept = Math.max(0, kept + top)
      top = 0
    }
    for (let at = results; at < code.length; at++) UPPER[top++] = registers[code[at]]

    end = ends[0]
    const right = registers[end.right]
    if (ends.length === 4) end = ends[randomBelow(host, 4)]
    else if (ends.length === 2 && right !== 0) end = ends[1]
    if (end.command !== undefined) {
      commanded = end
      operands[0] = registers[end.left]
      operands[1] = right
    }
    steps += path.steps
    path.rounds++
    recent[rounds++ & (TRAIL_LENGTH - 1)] = path.index
    if (end.next === undefined || steps + end.next.steps > budget) break
    path = end.next
  }
  progress.end = end
  progress.commanded = commanded
  progress.kept = kept
  progress.top = top
  progress.steps = steps
  progress.rounds = rounds
}

/** Runs instructions, and gives `FINISHED` or the place of one that only a single step can do. */
function compute(
  code: Int32Array,
  from: number,
  to: number,
  registers: Float64Array,
  state: State,
  uses: Uint8Array,
): number {
  const { field } = state
  for (let at = from; at < to; at += WORDS) {
    const a = registers[code[at + 2]]
    const b = registers[code[at + 3]]
    let result = 0
    switch (code[at]) {
      case 0 satisfies Op['add']:
        result = a + b
        break
      case 1 satisfies Op['subtract']:
        result = a - b
        break
      // Adding 0 turns -0 into 0.
      case 2 satisfies Op['multiply']:
        result = a * b + 0
        break
      case 3 satisfies Op['divide']:
        result = Math.trunc(a / b) + 0
        break
      case 4 satisfies Op['remainder']:
        // Exact for safe integers, and far quicker than `%` on doubles.
        result = a - Math.trunc(a / b) * b
        break
      case 5 satisfies Op['greater']:
        result = a > b ? 1 : 0
        break
      case 6 satisfies Op['not']:
        result = a === 0 ? 1 : 0
        break
      case 7 satisfies Op['locate']:
        result = field.cellAt(a, b)
        break
      case 8 satisfies Op['get']:
        if (a !== NO_CELL) {
          const uncut = field.uncutNumber(a | 0)
          result = field.isWide ? uncut : signedByte(uncut)
          // NaN, which stands for a bigint, differs from everything.
          if (result !== uncut && (!state.hasToldOfCut || Number.isNaN(uncut))) return at
        }
        state.touched = a | 0
        break
      case 9 satisfies Op['put']:
        if (a !== NO_CELL) {
          if ((uses[a | 0] & ON_PATH) !== 0) return at
          field.putNumber(a | 0, b)
        }
        state.touched = a | 0
    }
    // A zero divisor gives an infinity or NaN, which fail this too.
    if (!(Math.abs(result) <= SAFE)) return at
    registers[code[at + 1]] = result
  }
  return FINISHED
}
