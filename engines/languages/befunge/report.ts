import type { PartListener } from '../../core/events'
import { wholeValue, type Whole } from '../../kit/library/whole'
import { quiet, spliceStack, variablePart, writeWhole } from '../../kit/run/parts'
import { scalar, stringValue } from '../../kit/scopes/inspect'
import { DIRECTIONS, NO_CELL } from './playfield'
import { symbolOf, type State } from './state'

/** What a step found, as far as it may overwrite that. */
interface Start extends Pick<State, 'cell' | 'heading' | 'stringMode'> {
  command: string
  height: number
  /** The value that a `p` would replace. */
  replaced: Whole
}

/** The commands that pop one value, two and three. */
const POPPING = ['_|!:$.,', '+-*/%`\\g', 'p']
const TURNING = '<>^v?_|'

export function startOf(state: State): Start {
  const { cell, heading, stringMode, field, stack } = state
  const command = symbolOf(field.get(cell))
  const target = field.cellAt(state.peek(1), state.peek())
  const replaced = target === NO_CELL ? 0 : field.get(target)
  return { cell, heading, stringMode, command, height: stack.length, replaced }
}

/** Tells what the step from `start` has done. */
export function report(listener: PartListener, start: Start, state: State): void {
  const { command, height, stringMode } = start
  const isOneOf = (commands: string): boolean =>
    !stringMode && command !== '' && commands.includes(command)
  const popped = POPPING.findIndex(isOneOf) + 1
  spliceStack(listener, variablePart('stack'), { height, popped }, state.stack, wholeValue)
  if (isOneOf('_|')) listener.decided(`${state.right} != 0`, state.right !== 0)
  if (command === '"') {
    const [before, after] = [stringMode, state.stringMode].map((it) => scalar('boolean', it))
    listener.write(variablePart('stringMode'), before, after)
  }
  if (isOneOf('p') && state.touched !== NO_CELL) {
    const { x, y } = state.field.pointOf(state.touched)
    const part = variablePart('field', y, x)
    writeWhole(listener, part, start.replaced, state.field.get(state.touched))
  }
  if (isOneOf(TURNING)) {
    const [before, after] = [start, state].map((it) => stringValue(DIRECTIONS[it.heading]))
    listener.write(quiet(variablePart('direction')), before, after)
  }
  const [from, to] = [start.cell, state.cell].map((cell) => state.field.pointOf(cell))
  const axis = from.x === to.x ? 'y' : 'x'
  writeWhole(listener, quiet(variablePart(axis)), from[axis], to[axis])
}
