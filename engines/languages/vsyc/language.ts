import type { Highlighting, HighlightRule, Language } from '../../core/contract'

const HOLE: HighlightRule = { pattern: /\[#[^[\]"]*\]/, style: 'variable' }

// Strings may span lines, and so may the string of a comment.
const highlighting: Highlighting = {
  start: [
    { pattern: /@cc?(?!\w)/, style: 'comment', push: 'comment' },
    { pattern: /@(?:eq|op|lt|gt)(?!\w)/, style: 'operator' },
    { pattern: /@\w+/, style: 'keyword' },
    { pattern: /"do:"/, style: 'keyword' },
    { pattern: /"::\w+"/, style: 'builtin' },
    { pattern: /"/, style: 'string', push: 'string' },
    HOLE,
    { pattern: /[A-Za-z_][\w.]*/ },
    { pattern: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/, style: 'number' },
    { pattern: /[-+*/%]/, style: 'operator' },
    { pattern: /[(){}[\]]/, style: 'bracket' },
  ],
  string: [
    { pattern: /"/, style: 'string', pop: true },
    HOLE,
    { pattern: /\[|[^"[]+/, style: 'string' },
  ],
  comment: [
    { pattern: /\s*"[^"]*"/, style: 'comment', pop: true },
    { pattern: /^[^"]*"/, style: 'comment', pop: true },
    { pattern: /.+/, style: 'comment' },
  ],
}

export const vsyc: Language = {
  id: 'vsyc',
  name: 'vsyc++',
  summary: 'A language of @commands in which every value is a piece of text.',
  extensions: ['.vscc'],
  layout: { arrangement: 'columns', shares: [48, 66], foldsSidebar: true },
  options: [],
  highlighting,
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
