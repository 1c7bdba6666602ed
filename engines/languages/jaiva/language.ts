import type { Language } from '../../core/contract'
import { highlighting } from './highlighting'

export const jaiva: Language = {
  id: 'jaiva',
  name: 'Jaiva',
  summary: 'A dynamically scoped scripting language with South African keywords.',
  extensions: ['.jiv', '.jaiva', '.jva'],
  layout: { arrangement: 'columns', shares: [52, 70], foldsSidebar: true },
  options: [
    {
      key: 'version',
      label: 'Version',
      description: 'Whose rules hold where Jaiva 2 and 7 differ, as in how values print.',
      choices: [2, 7],
    },
  ],
  lineComment: '@',
  spellings: { yebo: 'true', aowa: 'false', idk: 'null' },
  highlighting: highlighting('type'),
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
