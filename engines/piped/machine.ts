import type { Frame, Machine } from '../contract'
import type { Waiting } from '../host'
import { trampoline } from '../kit/trampoline'
import type { View } from '../views'
import type { Statement } from './ast'
import { compileScript } from './compile-statement'
import { describeRun } from './inspect'
import type { State } from './state'
import { jobViews } from './views'

export function startMachine(state: State, statements: Statement[]): Machine {
  const { stack, clock } = state
  const main = compileScript(state, statements)
  return {
    *run(): Waiting<number> {
      yield* trampoline(main.run(stack.top, clock))
      return 0
    },
    depth: (): number => stack.depth,
    frame: (index): Frame => describeRun(state, stack.at(index)),
    views: (): View[] => jobViews(state),
  }
}
