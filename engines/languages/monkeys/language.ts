import type { Language } from '../../core/contract'
import { ACTIONS } from './actions'

const action = `(?:${ACTIONS.join('|')})(?= |$)`

export const monkeys: Language = {
  id: 'monkeys',
  name: 'Monkeys',
  summary: 'Seven monkeys compute by walking, bumping and eating bananas on a 10 by 10 board.',
  extensions: ['.mky'],
  layout: { arrangement: 'columns', shares: [32, 66], foldsSidebar: true },
  options: [],
  lineComment: '#',
  highlighting: {
    start: [
      { pattern: new RegExp(`^[1-7] (?=${action})`), style: 'number', push: 'action' },
      { pattern: /.+/, style: 'comment' },
    ],
    action: [{ pattern: /[A-Z]+/, style: 'keyword', pop: true }],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
