// One step, which defines what is right. Its cases are literals, so that they make a jump table.
import type { Host } from '../../core/host'
import { randomBelow } from '../../kit/library/random'
import { add, subtract, type Whole } from '../../kit/library/whole'
import { divide, multiply, remainder, wrap } from './operators'
import { DOWN, LEFT, NO_CELL, RIGHT, SPACE, UP } from './playfield'
import type { State } from './state'

/** Gives false, having changed nothing, at `@` and where there is something to read or to write. */
export function step(state: State, host: Host): boolean {
  const { field, stack } = state
  const value = field.get(state.cell)
  if (value === SPACE && !state.stringMode) {
    state.move()
    return true
  }
  let from = state.cell
  let left: Whole = 0
  let right: Whole = 0
  if (value === 0x22) state.stringMode = !state.stringMode
  else if (state.stringMode) stack.push(value)
  else {
    switch (value) {
      case 0x3e: // >
        state.heading = RIGHT
        break
      case 0x3c: // <
        state.heading = LEFT
        break
      case 0x5e: // ^
        state.heading = UP
        break
      case 0x76: // v
        state.heading = DOWN
        break
      case 0x3f: // ?
        state.heading = randomBelow(host, 4)
        break
      case 0x5f: // _
        right = state.pop()
        state.heading = right === 0 ? RIGHT : LEFT
        break
      case 0x7c: // |
        right = state.pop()
        state.heading = right === 0 ? DOWN : UP
        break
      case 0x23: // #
        from = field.neighbour(from, state.heading)
        break
      case 0x2b: // +
        right = state.pop()
        left = state.pop()
        stack.push(wrap(add(left, right)))
        break
      case 0x2d: // -
        right = state.pop()
        left = state.pop()
        stack.push(wrap(subtract(left, right)))
        break
      case 0x2a: // *
        right = state.pop()
        left = state.pop()
        stack.push(multiply(left, right))
        break
      case 0x2f: // /
      case 0x25: // %
        if (state.peek() === 0) return false
        right = state.pop()
        left = state.pop()
        stack.push(value === 0x2f ? divide(left, right) : remainder(left, right))
        break
      case 0x60: // `
        right = state.pop()
        left = state.pop()
        stack.push(left > right ? 1 : 0)
        break
      case 0x21: // !
        right = state.pop()
        stack.push(right === 0 ? 1 : 0)
        break
      case 0x3a: // :
        right = state.pop()
        stack.push(right, right)
        break
      case 0x5c: // \
        right = state.pop()
        left = state.pop()
        stack.push(right, left)
        break
      case 0x24: // $
        right = state.pop()
        break
      case 0x67: {
        // g
        const cell = field.cellAt(state.peek(1), state.peek())
        const found = cell === NO_CELL ? 0 : field.get(cell)
        if (cell !== NO_CELL && !state.hasToldOfCut && found !== field.uncut(cell)) return false
        right = state.pop()
        left = state.pop()
        state.touched = cell
        stack.push(found)
        break
      }
      case 0x70: {
        // p
        right = state.pop()
        left = state.pop()
        const given = state.pop()
        state.touched = field.cellAt(left, right)
        if (state.touched !== NO_CELL) field.put(state.touched, given)
        break
      }
      case 0x2e: // .
      case 0x2c: // ,
      case 0x26: // &
      case 0x7e: // ~
      case 0x40: // @
        return false
      default:
        if (value >= 0x30 && value <= 0x39) stack.push(Number(value) - 0x30)
    }
  }
  state.carriedOut(value, left, right)
  state.move(from)
  return true
}
