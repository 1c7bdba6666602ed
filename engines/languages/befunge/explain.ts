import { numberWords } from '../../kit/scopes/view-parts'
import { shortWhole } from '../../kit/library/whole'
import { lowByte } from './operators'
import { DIRECTIONS, NO_CELL } from './playfield'
import { symbolOf, type State } from './state'

/** What the last command did. It stands while spaces are crossed, as a coarse step crosses them. */
export function explain(state: State): string | undefined {
  if (state.command === undefined) return undefined
  const command = symbolOf(state.command)
  if (command === ' ' && !state.stringMode) return state.cell === 0 ? undefined : 'crossed a space'
  if (command === '"') return `string mode ${state.stringMode ? 'on' : 'off'}`
  if (state.stringMode) return `pushed ${numberWords(state.peek())}`
  const words = command === '' ? undefined : explainCommand(command, state)
  return words ?? `${numberWords(state.command)} is not a command, so nothing happened`
}

function explainCommand(command: string, state: State): string | undefined {
  const [left, right, top] = [state.left, state.right, state.peek()].map(shortWhole)
  const heading = DIRECTIONS[state.heading]
  const place = `(${left}, ${right})`
  if (/\d/.test(command)) return `pushed ${command}`
  if ('<>^v'.includes(command)) return `headed ${heading}`
  if ('_|'.includes(command)) return `popped ${right}, so headed ${heading}`
  if ('/%'.includes(command) && state.right === 0) {
    const problem = `${left} ${command} 0 has no value`
    if (state.readFailed) return `${problem} and the input gave none, so pushed ${top}`
    return `${problem}, so read ${top} for it`
  }
  if ('+-*/%'.includes(command)) return `${left} ${command} ${right} = ${top}`
  switch (command) {
    case '?':
      return `headed ${heading} by chance`
    case '!':
      return `${right} is ${state.right === 0 ? 'zero' : 'not zero'}, so pushed ${top}`
    case '`':
      return `${left} is ${state.peek() ? '' : 'not '}greater than ${right}, so pushed ${top}`
    case ':':
      return `duplicated ${right}`
    case '\\':
      return `swapped ${left} and ${right}`
    case '$':
      return `discarded ${right}`
    case '.':
      return `printed the number ${right}`
    case ',':
      return `printed the character ${numberWords(lowByte(state.right))}`
    case '#':
      return 'jumped over a cell'
    case 'g':
      if (state.touched === NO_CELL) return `${place} is outside the field, so pushed 0`
      return `got ${numberWords(state.peek())} from ${place}`
    case 'p':
      if (state.touched === NO_CELL) return `${place} is outside the field, so nothing was put`
      return `put ${numberWords(state.field.get(state.touched))} at ${place}`
    case '&':
      return state.readFailed ? 'found no number to read, so pushed -1' : `read the number ${top}`
    case '~':
      if (state.readFailed) return 'the input has ended, so pushed -1'
      return `read the byte ${numberWords(state.peek())}`
    case '@':
      return 'stopped'
    default:
      return undefined
  }
}
