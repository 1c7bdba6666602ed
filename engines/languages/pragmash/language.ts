import type { HighlightRule, Language } from '../../core/contract'

// The first word of a line or of parentheses is a command; any other bare word is only data.
const STRING = /"(?:\\.?|[^"\\])*"?/
const OPERATOR = /(?:[-+*/%<>=]|\*\*|[<>]=|&&|\|\||\[\])(?![^\s)])/
const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?![^\s)])/
const WORD = /(?:\\.?|[^\s\\()"$])(?:\\.?|[^\s\\)])*/

const start: HighlightRule[] = [
  { pattern: /^\s*#.*/, style: 'comment' },
  {
    pattern: /^\s*(?:(?:if|while)(?:\s+not)?|for|try|break|continue|return)(?!\S)/,
    style: 'keyword',
  },
  { pattern: /(?<=^\s*\}\s+)(?:else(?:\s+if(?:\s+not)?)?|catch)(?!\S)/, style: 'keyword' },
  { pattern: /[()]|[{}](?!\S)/, style: 'bracket' },
  { pattern: STRING, style: 'string' },
  { pattern: /\$(?:\\.?|[^\s\\)])*/, style: 'variable' },
  { pattern: NUMBER, style: 'number' },
  { pattern: new RegExp(`(?=\\S)(?<=(?:^|\\()\\s*)${OPERATOR.source}`), style: 'operator' },
  { pattern: new RegExp(`(?=\\S)(?<=(?:^|\\()\\s*)${WORD.source}`), style: 'builtin' },
  { pattern: WORD },
]

export const pragmash: Language = {
  id: 'pragmash',
  name: 'pragmash',
  summary: 'A shell-like scripting language in which every value is a string.',
  extensions: ['.pragmash'],
  layout: { arrangement: 'columns', shares: [52, 70], foldsSidebar: true },
  options: [],
  highlighting: { start },
  lineComment: '#',
  strides: { coarse: 'line', fine: 'nested command', initial: 'coarse' },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
