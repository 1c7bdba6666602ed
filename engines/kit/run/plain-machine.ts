import type { Frame, Machine, Scope, Snapshot } from '../../core/contract'
import type { Waiting } from '../../core/host'

/** All that a machine knows, what its views and its explanation need included. */
export interface PlainState<State> {
  /** Shares nothing that either will change. */
  copy(): State
  /** Roughly what a copy costs to keep. */
  readonly bytes: number
  /** The same while `other` is kept too, if copies share parts. */
  bytesApartFrom?(other: State): number
}

export interface Saved<State> extends Snapshot {
  state: State
}

/** A machine with no calls, whose `run` keeps nothing from step to step outside `state`. */
export abstract class PlainMachine<State extends PlainState<State>> implements Machine {
  constructor(protected state: State) {}

  abstract run(): Waiting<number>

  protected abstract scopes(): Scope[]

  depth(): number {
    return 1
  }

  frame(_index: number): Frame {
    return { name: 'program', scopes: () => this.scopes() }
  }

  *snapshot(): Generator<undefined, Saved<State>> {
    const state = this.state.copy()
    const { bytes } = state
    const bytesApartFrom = (other: Saved<State>): number =>
      state.bytesApartFrom?.(other.state) ?? bytes
    return { state, bytes, bytesApartFrom }
  }

  restore(snapshot: Saved<State>): void {
    this.state = snapshot.state.copy()
  }
}
