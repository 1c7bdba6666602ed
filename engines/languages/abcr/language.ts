import type { Language } from '../../core/contract'

export const abcr: Language = {
  id: 'abcr',
  name: 'ABCR',
  summary: 'Three queues and one register, driven by one-character commands.',
  extensions: ['.abcr'],
  layout: { arrangement: 'columns', shares: [45, 55], foldsSidebar: true },
  options: [],
  highlighting: {
    start: [
      { pattern: /[4-7x]/, style: 'bracket' },
      { pattern: /[abcABC]/, style: 'variable' },
      { pattern: /[123!@#]/, style: 'number' },
      { pattern: /[*+,\-./()]/, style: 'operator' },
      { pattern: /[opqOPQi]/, style: 'builtin' },
      { pattern: /[rR]/, style: 'keyword' },
      { pattern: /[^a-cA-C1-7!@#*+,\-./()o-rO-Rix]+/, style: 'comment' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
