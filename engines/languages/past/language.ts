import type { Language } from '../../core/contract'

export const past: Language = {
  id: 'past',
  name: 'My Unreliable Past',
  summary: 'A ring of transactions that is found already running, in a state that nobody chose.',
  extensions: ['.past'],
  layout: { arrangement: 'columns', shares: [45, 60], foldsSidebar: true },
  options: [
    {
      key: 'start',
      label: 'Start',
      description: 'Random values and a random first transaction, or zeros and transaction 1.',
      choices: ['random', 'zero'],
    },
  ],
  strides: { coarse: 'change', fine: 'transaction', initial: 'fine' },
  highlighting: {
    start: [
      // The end of a comment that began at the bottom of the file.
      { pattern: /^[^()]*\)/, style: 'comment' },
      { pattern: /\(/, style: 'comment', push: 'comment' },
      { pattern: /[IO]/, style: 'builtin' },
      { pattern: /[A-HK-NP-UW-Z]/, style: 'variable' },
      { pattern: /\d+/, style: 'number' },
      { pattern: /[-+=]/, style: 'operator' },
      { pattern: /[,;]/, style: 'bracket' },
    ],
    comment: [
      { pattern: /\(/, style: 'comment', push: 'comment' },
      { pattern: /\)/, style: 'comment', pop: true },
      { pattern: /[^()]+/, style: 'comment' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
