import type { Help, Topic } from '../../core/help'

const DIGITS: Topic['entries'] = Object.fromEntries(
  Array.from('0123456789', (digit) => [digit, [`${digit}   ( → ${digit})`, `Pushes ${digit}.`]]),
)

// A form shows the top of the stack before and after, with the topmost value last.
// prettier-ignore
const topics: Topic[] = [
  { kind: 'operator', entries: {
    ...DIGITS,
    '+': ['+   (a b → a+b)', 'Pops two values, and pushes their sum.'],
    '-': ['-   (a b → a−b)', 'Pops two values, and pushes the lower one less the top one.'],
    '*': ['*   (a b → a×b)', 'Pops two values, and pushes their product.'],
    '/': ['/   (a b → a÷b)', 'Divides, rounding toward zero. If `b` is 0, it reads the result from the input.'],
    '%': ['%   (a b → r)', 'Pushes the remainder, with the sign of `a`. If `b` is 0, it reads the result from the input.'],
    '!': ['!   (a → r)', 'Not: pushes 1 if the value is 0, and otherwise 0.'],
    '`': ['`   (a b → r)', 'Greater: pushes 1 if `a` is above `b`, and otherwise 0.'],
    '>': ['>', 'Heads right.'],
    '<': ['<', 'Heads left.'],
    '^': ['^', 'Heads up.'],
    v: ['v', 'Heads down.'],
    '?': ['?', 'Heads in one of the four directions, at random.'],
    _: ['_   (a → )', 'Pops a value, and heads right if it is 0, and otherwise left.'],
    '|': ['|   (a → )', 'Pops a value, and heads down if it is 0, and otherwise up.'],
    '#': ['#', 'Jumps over the next cell.'],
    '"': ['"…"', 'Switches string mode on or off. In it, each cell pushes its character’s code.'],
    ':': [':   (a → a a)', 'Duplicates the top value.'],
    '\\': ['\\   (a b → b a)', 'Swaps the top two values.'],
    $: ['$   (a → )', 'Discards the top value.'],
    '.': ['.   (a → )', 'Pops a value, and prints it as a number and a space.'],
    ',': [',   (a → )', 'Pops a value, and prints its low byte as a character.'],
    g: ['g   (x y → v)', 'Get: pushes the value of the cell at (x, y), or 0 outside the field. That is 80 by 25, unless the option `field` is `fit`.'],
    p: ['p   (v x y → )', 'Put: stores `v` in the cell at (x, y), which changes the program. It keeps only a signed byte, unless the option `cell-bits` is 64.'],
    '&': ['&   ( → n)', 'Reads a number and pushes it, or -1 if there is none.'],
    '~': ['~   ( → c)', 'Reads a byte and pushes it, or -1 at the end of input.'],
    '@': ['@', 'Ends the program.'],
  } },
]

export const help: Help = {
  topics,
  // Only a string that lies along a row can be told without a run.
  code: {
    start: [{ pattern: /"(?=[^"]*")/, push: 'string' }, { pattern: /[^"]+/ }],
    string: [
      { pattern: /"/, pop: true },
      { pattern: /[^"]+/, style: 'string' },
    ],
  },
  brackets: [],
}
