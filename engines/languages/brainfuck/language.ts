import type { Language } from '../../core/contract'
import { COMMAND_RULES } from '../../tape/highlighting'
import { afterInterpreterLine, codeStart } from './interpreter-line'

const PLAYFIELD = { width: 80, height: 25 }

function looksLikeBefunge(text: string): boolean {
  const lines = text.trimEnd().split('\n', PLAYFIELD.height + 1)
  const fits = (line: string): boolean => line.trimEnd().length <= PLAYFIELD.width
  if (lines.length > PLAYFIELD.height || !lines.every(fits)) return false
  const hasPlainLoop = /\[[.,]*[-+<>][-+<>.,]*\]/.test(text.replace(/\s+/g, ''))
  return /[@_^|]/.test(text) && !hasPlainLoop
}

export const brainfuck: Language = {
  id: 'brainfuck',
  name: 'brainfuck',
  summary: 'Eight commands that move a head along a tape of cells.',
  extensions: ['.b', '.bf'],
  layout: { arrangement: 'wide-picture', shares: [76, 38], foldsSidebar: true },
  options: [
    {
      key: 'cell-bits',
      label: 'Cell width',
      description: 'The bits in a cell.',
      choices: [8, 16, 32],
    },
    {
      key: 'eof',
      label: 'End of input',
      description: 'What a comma stores in the cell once the input has ended.',
      choices: ['zero', 'minus-one', 'unchanged'],
    },
    {
      key: 'tape',
      label: 'Tape length',
      description: 'Endless in both directions, or this many cells from cell 0.',
      choices: ['infinite'],
      integers: { min: 1, max: Number.MAX_SAFE_INTEGER },
    },
    {
      key: 'tape-edge',
      label: 'Tape edge',
      description: 'Whether a move off a fixed tape fails, or comes in at the other end.',
      choices: ['error', 'wrap'],
    },
    {
      key: 'overflow',
      label: 'Overflow',
      description: 'Whether + on the largest value and - on 0 wrap around, or fail.',
      choices: ['wrap', 'error'],
    },
    {
      key: 'bang-input',
      label: 'Input after !',
      description: 'The first ! ends the program, and the rest of the file is its input.',
      choices: [false, true],
    },
  ],
  highlighting: afterInterpreterLine([
    ...COMMAND_RULES,
    { pattern: /#/, style: 'builtin' },
    { pattern: /[^-+<>.,[\]#]+/, style: 'comment' },
  ]),
  strides: { coarse: 'run', fine: 'command', initial: 'fine' },
  doubt: (text, path) =>
    /\.bf$/i.test(path) && looksLikeBefunge(text.slice(codeStart(text)))
      ? 'this looks like Befunge-93; to run it as that, choose the language befunge (--lang befunge)'
      : undefined,
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
  structure: async () => (await import('./structure/structure')).structure,
}
