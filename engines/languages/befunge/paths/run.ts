import type { Clock } from '../../../core/clock'
import type { Host } from '../../../core/host'
import type { State } from '../state'
import { TRAIL_LENGTH } from '../trail'
import type { PathCache } from './cache'
import { follow, Progress, UPPER } from './follow'
import type { Exit, Path, Pointer } from './path'

/** Finds and links the paths that `follow` runs, and leaves the state as single steps would. */
export class PathRunner {
  private readonly progress = new Progress()

  constructor(
    private readonly cache: PathCache,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {}

  /** Takes as many of `budget` steps as paths can, which may be none, and gives their number. */
  run(state: State, budget: number): number {
    const { cache, progress, host } = this
    cache.refresh()
    let path = cache.find(state.field, state)
    if (!path || path.steps > budget) return 0
    progress.steps = progress.rounds = progress.top = 0
    progress.end = progress.commanded = progress.stopped = undefined
    progress.kept = state.stack.length
    while (path && progress.steps + path.steps <= budget) {
      follow(path, budget, progress, state, cache.uses, host)
      // `follow` has set it.
      const end = progress.end as Exit | undefined
      if (!end || end.next) break
      path = end.next = cache.find(state.field, end)
    }
    return progress.end || progress.stopped ? this.settle(state) : 0
  }

  private settle(state: State): number {
    const { kept, top, steps, end, commanded, operands, stopped } = this.progress
    const { stack } = state
    while (stack.length > kept) stack.pop()
    for (let index = 0; index < top; index++) stack.push(UPPER[index])
    if (commanded?.command !== undefined)
      state.carriedOut(commanded.command, operands[0], operands[1])
    if (end) moveTo(state, end)
    this.extendTrail(state)
    return stopped ? steps + this.leaveEarly(state, stopped.path, stopped.exit) : steps
  }

  /** Each path has a step, so the ring holds enough of them. */
  private extendTrail({ trail }: State): void {
    const { recent, rounds } = this.progress
    const cellsAt = (round: number): Int32Array =>
      this.cache.at(recent[round & (TRAIL_LENGTH - 1)]).cells
    let first = rounds
    let spare = -TRAIL_LENGTH
    while (first > 0 && spare < 0) spare += cellsAt(--first).length
    for (let round = first; round < rounds; round++, spare = 0) {
      const cells = cellsAt(round)
      for (let step = Math.max(0, spare); step < cells.length; step++) trail.add(cells[step])
    }
  }

  /** Accounts for the part of a path that lies before `exit`, and gives its steps. */
  private leaveEarly(state: State, { cells, registers }: Path, exit: Exit): number {
    const { steps, command, left, right } = exit
    for (let count = 0; count < exit.popped; count++) state.pop()
    for (const register of exit.pushed) state.stack.push(registers[register])
    if (command !== undefined) state.carriedOut(command, registers[left], registers[right])
    moveTo(state, exit)
    for (let step = Math.max(0, steps - TRAIL_LENGTH); step < steps; step++) {
      state.trail.add(cells[step])
    }
    const { counts, profiling } = this.clock
    if (profiling) for (let step = 0; step < steps; step++) counts[cells[step]]++
    return steps
  }
}

function moveTo(state: State, { cell, heading, stringMode }: Pointer): void {
  state.cell = cell
  state.heading = heading
  state.stringMode = stringMode
}
