import { END_OF_INPUT, NO_INPUT_YET, type Host, type Waiting } from '../host'
import { readCharacter } from '../kit/characters'
import type { Clock } from '../kit/clock'
import { checkItems } from '../kit/limits'
import { NONE, type State } from './state'

/** A host may fetch input only for a run that waits, so a busy one waits after this many looks. */
const PATIENCE = 250_000

/**
 * By a character's position: the last tick at which it had not arrived. A replay finds the input
 * there from the start, so the machines of a program share this, and all get it at the same step.
 */
export type Absences = Map<number, number>

/** Delivers the input a character at a time and, once it has ended, over again. */
export class InputLoop {
  constructor(
    private readonly host: Host,
    private readonly clock: Clock,
    private readonly absences: Absences,
    /** Whether the program is one to wait for input at all. */
    private readonly isWanted: boolean,
  ) {}

  /** The next code point, or `NONE` if there is none or it has not arrived. */
  *next(state: State): Waiting<number> {
    if (!state.inputEnded) {
      const character = yield* this.poll(state)
      if (character === NO_INPUT_YET) return NONE
      if (character === END_OF_INPUT) state.inputEnded = true
      else checkItems(state.input.push(character))
    }
    if (state.input.length === 0) return NONE
    if (state.position === state.input.length) state.position = 0
    return state.input[state.position++]
  }

  /** Whether the input ends without ever holding a character. Waits if that is not known yet. */
  *isEmpty(state: State): Waiting<boolean> {
    if (state.inputEnded) return state.input.length === 0
    return (yield* this.host.peekByte()) === END_OF_INPUT && state.input.length === 0
  }

  private *poll(state: State): Waiting<number> {
    if (this.isWanted && state.misses >= PATIENCE) yield* this.host.peekByte()
    if (!this.hasArrived(state.position)) {
      state.misses++
      return NO_INPUT_YET
    }
    state.misses = 0
    return yield* readCharacter(this.host)
  }

  private hasArrived(position: number): boolean {
    const { ticks } = this.clock
    if (ticks <= (this.absences.get(position) ?? 0)) return false
    // The peek is done at once unless it would have to wait.
    if (this.host.peekByte().next().done) return true
    this.absences.set(position, ticks)
    return false
  }
}
