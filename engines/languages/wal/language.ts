import type { HighlightRule, Language } from '../../core/contract'

const COMMENT: HighlightRule = { pattern: /#.*/, style: 'comment' }
const OPENER: HighlightRule = { pattern: /\[/, style: 'bracket', push: 'call' }

export const wal: Language = {
  id: 'wal',
  name: 'Wal',
  summary: 'A Lisp in square brackets, whose functions are named by symbols.',
  extensions: ['.wal'],
  layout: { arrangement: 'columns', shares: [52, 70], foldsSidebar: true },
  options: [],
  lineComment: '#',
  highlighting: {
    start: [COMMENT, { pattern: /;.*/, style: 'comment' }, OPENER],
    call: [
      COMMENT,
      OPENER,
      { pattern: /]/, style: 'bracket', pop: true },
      { pattern: /'/, style: 'string', push: 'string' },
      { pattern: /(?:=<|o-o|><|<>|~>?)(?![^\s[\]#])/, style: 'keyword' },
      { pattern: /(?:->|<-|\$_?|@[>$]?|\.\.)(?![^\s[\]#])/, style: 'builtin' },
      { pattern: /(?:[<>]=?|[-+*/%=!])(?![^\s[\]#])/, style: 'operator' },
      { pattern: /\d+(?![^\s[\]#])/, style: 'number' },
      { pattern: /[^\s[\]#']+/, style: 'variable' },
    ],
    string: [
      { pattern: /'/, style: 'string', pop: true },
      { pattern: /[^']+/, style: 'string' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
