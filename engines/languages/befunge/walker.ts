import type { Clock } from '../../core/clock'
import type { Host } from '../../core/host'
import type { PathCache } from './paths/cache'
import { MOST_STEPS } from './paths/path'
import { PathRunner } from './paths/run'
import { NO_CELL } from './playfield'
import type { State } from './state'
import { step } from './step'

const PUT = 'p'.charCodeAt(0)
/** Single steps in a straight line, after which it looks for a path even so. */
const LONGEST_STRETCH = 64

/** Takes the steps between two ticks: by paths where there are some, and otherwise one by one. */
export class Walker {
  private readonly runner: PathRunner

  constructor(
    private readonly paths: PathCache,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {
    this.runner = new PathRunner(paths, host, clock)
  }

  /**
   * Takes up to `budget` steps, but one at least, and gives their number. It stops before a step
   * that `step` declines, before any marked cell but the first, and after a write of a watched one.
   */
  walk(state: State, budget: number): number {
    const { paths, host, runner } = this
    const { marks, counts, profiling } = this.clock
    const { stopMask } = paths
    let steps = 0
    let stretch = 1
    do {
      const { cell, heading } = state
      if (!step(state, host)) break
      // The tick has counted the first.
      if (steps++ > 0 && profiling) counts[cell]++
      // This also holds for the spaces after a `p`, where it does no harm.
      if (state.command === PUT && state.touched !== NO_CELL) {
        paths.noteWrite(state.touched)
        if (paths.isWatched(state.touched)) {
          this.clock.interrupt()
          break
        }
      }
      if (steps >= budget || (marks[state.cell] & stopMask) !== 0) break
      // Paths are sought at few places, so that there are few of them.
      if (--stretch > 0 && state.heading === heading && !paths.isVolatile(cell)) continue
      stretch = LONGEST_STRETCH
      const onPaths = runner.run(state, budget - steps)
      steps += onPaths
      // The next walk may have the room for a path that this one lacks.
      if (onPaths > 0 && budget - steps < MOST_STEPS) break
    } while (steps < budget && (marks[state.cell] & stopMask) === 0)
    return steps
  }
}
