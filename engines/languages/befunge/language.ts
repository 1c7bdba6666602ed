import type { Language } from '../../core/contract'
import { droppedTextNotice, keptLength } from './layout'

export const befunge: Language = {
  id: 'befunge',
  name: 'Befunge-93',
  summary: 'A stack machine that walks in four directions over a grid of code it can rewrite.',
  extensions: ['.bf93', '.b93', '.befunge'],
  layout: { arrangement: 'columns', shares: [36, 55], foldsSidebar: true },
  options: [
    {
      key: 'field',
      label: 'Playfield',
      description: 'Whether it is 80 by 25 and drops the text beyond, or grows to fit the file.',
      choices: ['80x25', 'fit'],
    },
    {
      key: 'cell-bits',
      label: 'Cell width',
      description: 'The bits that p keeps of a value.',
      choices: [8, 64],
    },
  ],
  isGrid: true,
  strides: { coarse: 'command', fine: 'cell', initial: 'coarse' },
  highlighting: {
    start: [
      { pattern: /"[^"]*"/, style: 'string' },
      { pattern: /\d/, style: 'number' },
      { pattern: /[<>^v?_|#@]/, style: 'keyword' },
      { pattern: /[.,&~gp]/, style: 'builtin' },
      { pattern: /[-+*/%!`:\\$]/, style: 'operator' },
      { pattern: /[^\s"\d<>^v?_|#@.,&~gp+*/%!`:\\$-]+/, style: 'comment' },
    ],
  },
  notice: droppedTextNotice,
  keptLength,
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
