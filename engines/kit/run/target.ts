// How an expression survives a call in its middle. It runs as nested closures. When one of them gives
// a frame, the innermost has pointed `pc` at an instruction that resumes the expression, and each on
// the way out puts the operands that it already has into the frame's slots.
import { events } from '../../core/events'
import type { Span } from '../../core/source'
import { Instruction, isActivation, NO_SITE, type Activation, type Eventual } from './routine'

/** A value that a frame keeps. */
export interface Slot<F, T> {
  get(frame: F): T
  set(frame: F, value: T): void
}

export function slotAt<F extends Activation, T>(index: number): Slot<F, T> {
  return {
    get: (frame) => frame.slots[index] as T,
    set: (frame, value) => void (frame.slots[index] = value),
  }
}

/** Numbers the slots of one routine. */
export class SlotCounter {
  count = 0
  /** By depth. No two expressions of a frame are under way at once, so all share these. */
  private readonly temporaries: number[] = []

  add(): number {
    return this.count++
  }

  temporary(depth: number): number {
    return (this.temporaries[depth] ??= this.add())
  }
}

/** Where the value of an expression goes, if it comes only after a call. */
export class Target<F extends Activation> {
  constructor(
    /** Where the frame stands during that call. */
    readonly instruction: Instruction<F>,
    readonly slots: SlotCounter,
    /** How many temporaries the enclosing expressions hold. */
    readonly depth: number,
  ) {}

  /** A slot to hold something in during an operand's call; that operand's target is `holding`. */
  temporary(): number {
    return this.slots.temporary(this.depth)
  }

  /** The same place, for code that runs while `temporary` is in use. */
  holding(): Target<F> {
    return new Target(this.instruction, this.slots, this.depth + 1)
  }

  /** The target of an operand whose value `resume` takes, to give the value that goes here. */
  after<A>(resume: (frame: F, value: A) => unknown, holding = false): Target<F> {
    const { span, handler } = this.instruction
    const instruction = new Instruction<F>(resume, NO_SITE, span, handler, true)
    return new Target(this.follow(instruction), this.slots, this.depth + Number(holding))
  }

  /** Sends the result of `instruction` here. */
  follow(instruction: Instruction<F>): Instruction<F> {
    const here = this.instruction
    instruction.next = here.resumes ? here : here.next
    instruction.otherwise = here.resumes ? here : here.otherwise
    instruction.test = here.resumes ? undefined : here.test
    return instruction
  }

  /**
   * Passes on the result of the expression at `span`, and reports it. If it is a call, its value will
   * come here, and its errors belong to `place`.
   */
  pass<T>(result: Eventual<T>, frame: F, place?: Span, span?: Span): Eventual<T> {
    if (isActivation(result)) {
      frame.pc = this.instruction
      result.origin ??= place
      result.expression ??= span
    } else if (span !== undefined) {
      events.values?.computed(span, result)
    }
    return result
  }
}
