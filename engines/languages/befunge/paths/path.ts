// A path is the cells from one branch to the next, as instructions on numbered registers. It is data:
// nothing of a program becomes JavaScript. docs/compiled-befunge.md has the whole design.

/** An instruction is four words: one of these, the register to set, and the operands `a` and `b`. */
export const OP = {
  add: 0,
  subtract: 1,
  multiply: 2,
  divide: 3,
  remainder: 4,
  greater: 5,
  not: 6,
  /** The number of the cell at (`a`, `b`). */
  locate: 7,
  get: 8,
  /** Stores `b` in the cell `a`. */
  put: 9,
} as const

export const WORDS = 4

/** Of one path. */
export const MOST_STEPS = 1024

/** Where the program counter stands. */
export interface Pointer {
  cell: number
  heading: number
  stringMode: boolean
}

/** The machine after the first `steps` of a path. Its values are in the registers that this names. */
export interface Exit extends Pointer {
  steps: number
  /** As in `State`; undefined if the path has crossed only spaces. */
  command: number | undefined
  left: number
  right: number
  /** What those steps do to the stack. */
  popped: number
  pushed: number[]
  /** The path that begins here, once that is known. */
  next: Path | undefined
}

export interface Path {
  /** Its place in the cache. */
  index: number
  /**
   * The registers that take the values that it pops, top first; from `body` the instructions; and
   * from `results` the registers that it pushes.
   */
  code: Int32Array
  body: number
  results: number
  /** Constants are in place from the start. They hold only safe integers. */
  registers: Float64Array
  steps: number
  /** One for each step. */
  cells: Int32Array
  /** By instruction: the exit before its command, for when it meets what only a single step can do. */
  exits: Exit[]
  /** One; or two, for when `right` is 0 and when it is not; or four, of which one is drawn. */
  ends: Exit[]
  /** How often it has run to its end, since the profile last took that over. */
  rounds: number
}
