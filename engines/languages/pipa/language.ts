import type { Language, OptionSpec } from '../../core/contract'

function optimisation(key: string, label: string, description: string): OptionSpec {
  return { key, label, description, choices: [true, false] }
}

export const pipa: Language = {
  id: 'pipa',
  name: 'Pipa',
  summary: 'A template language that compiles to a small stack IR and then cannot fail.',
  extensions: ['.pipa'],
  layout: { arrangement: 'wide-source', shares: [58, 62], foldsSidebar: true },
  lineComment: '#',
  options: [
    {
      key: 'sep',
      label: 'Separator',
      description: 'What separates the items of an array in its environment variable.',
      choices: ['\n', ',', ', ', ';', ':', '|', ' ', '\t'],
      text: true,
    },
    optimisation(
      'string-eval',
      'String evaluation',
      'Folds the stages of a chain into one string.',
    ),
    optimisation('flush-batching', 'Flush batching', 'Lets output pile up on the stack.'),
    optimisation('scope-elimination', 'Scope elimination', 'Sets only the loop variables in use.'),
  ],
  highlighting: {
    start: [
      { pattern: /\\[{}]/, style: 'constant' },
      { pattern: /\{\{/, style: 'bracket', push: 'block' },
      { pattern: /[^\\{]+/ },
    ],
    block: [
      { pattern: /\}\}/, style: 'bracket', pop: true },
      { pattern: /#(?:\\.|[^\\}])*/, style: 'comment' },
      { pattern: /"/, style: 'string', push: 'string' },
      { pattern: /\|/, style: 'operator' },
      { pattern: /\d+/, style: 'number' },
      { pattern: /[[\]:]/, style: 'bracket' },
      { pattern: /[@?][^\s{}[\]():?@$"\\]+/, style: 'keyword' },
      { pattern: /[A-Z_][A-Z\d_]*(?=\[)/, style: 'type' },
      { pattern: /[^\s{}[\]():?@$"\\]+/, style: 'variable' },
    ],
    string: [
      { pattern: /"/, style: 'string', pop: true },
      { pattern: /\\./, style: 'constant' },
      { pattern: /\$\((?:_|_item_|_index_)\)/, style: 'builtin' },
      { pattern: /\$\([^\s()"]*\)/, style: 'variable' },
      { pattern: /[^"\\$]+/, style: 'string' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
