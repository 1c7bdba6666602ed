import type { PlainState } from '../../kit/run/plain-machine'
import type { Whole } from '../../kit/library/whole'
import { NO_CELL, RIGHT, SPACE, type Playfield } from './playfield'
import { Trail } from './trail'

export class State implements PlainState<State> {
  cell = 0
  heading = RIGHT
  stringMode = false
  stack: Whole[] = []
  /** Whether the user has been told that a cell has cut a value. */
  hasToldOfCut = false

  trail = new Trail()
  /**
   * The value of the last cell carried out, not counting the spaces crossed since. There is none once
   * an edit has changed the state that it left.
   */
  command: Whole | undefined = SPACE
  /** What that command popped, or else 0; `right` was on top. */
  left: Whole = 0
  right: Whole = 0
  /** Whether the last read found nothing. */
  readFailed = false
  /** The cell of the last `g` or `p`. */
  touched = NO_CELL

  constructor(
    /** As it was loaded. The program keeps it, so what a copy shares with it is free. */
    readonly original: Playfield,
    readonly field = original.copy(),
  ) {}

  get bytes(): number {
    return this.field.bytesApartFrom(this.original) + this.stack.length * 8
  }

  bytesApartFrom(other: State): number {
    return this.field.bytesApartFrom(this.original, other.field) + this.stack.length * 8
  }

  copy(): State {
    const [field, stack, trail] = [this.field.copy(), this.stack.slice(), this.trail.copy()]
    return Object.assign(new State(this.original, field), this, { field, stack, trail })
  }

  /** The value `depth` below the top, as popping would give it. */
  peek(depth = 0): Whole {
    return depth < this.stack.length ? this.stack[this.stack.length - 1 - depth] : 0
  }

  pop(): Whole {
    return this.stack.pop() ?? 0
  }

  /** Notes the command of the step, for its explanation. */
  carriedOut(command: Whole, left: Whole, right: Whole): void {
    this.command = command
    this.left = left
    this.right = right
  }

  /** Ends a step by moving on, from the cell that it has jumped to, if any. */
  move(from = this.cell): void {
    this.trail.add(this.cell)
    this.cell = this.field.neighbour(from, this.heading)
  }
}

/** '' for a value that is no ASCII character, and so no command. */
export function symbolOf(value: Whole): string {
  return typeof value === 'number' && value >= 0 && value < 128 ? String.fromCharCode(value) : ''
}
