import type { HighlightRule, Language } from '../../core/contract'
import { KEYWORDS } from './parse/keywords'

const words = (list: string): RegExp =>
  new RegExp(`(?:${list.replaceAll(' ', '|')})(?![\\p{L}\\p{N}_])`, 'u')

const FUNCTIONS =
  'print input eval num type isinstance repr format len chr ord abs round pow divmod hex oct bin ' +
  'min max sum any all range enumerate zip reversed map filter sorted open RegExp exit loadlib super'

/** The state inside a construct that may span lines. */
const until = (closer: RegExp, style: HighlightRule['style']): HighlightRule[] => [
  { pattern: closer, style, pop: true },
  { pattern: /\\.|./, style },
]

export const amethyst: Language = {
  id: 'amethyst',
  name: 'Amethyst',
  summary: "Python's expressions and library inside Ruby's end-closed blocks.",
  extensions: ['.ame'],
  layout: { arrangement: 'columns', shares: [52, 70], foldsSidebar: true },
  options: [],
  lineComment: '#',
  spellings: { nil: 'null' },
  highlighting: {
    start: [
      { pattern: /#.*/, style: 'comment' },
      { pattern: /^\s*=begin.*/, style: 'comment', push: 'document' },
      {
        pattern: /\[\[\[(?:(?!\S)|(?<!(?:[-+*/%=<>,([{&|]|\breturn|\bin)\s*\[\[\[))/,
        style: 'comment',
        push: 'comment',
      },
      { pattern: /^\s*\\?(?:INIT|OK|END)(?=\s*(?:#|$))/, style: 'keyword' },
      { pattern: /[rf]{0,2}"""/, style: 'string', push: 'doubleQuoted' },
      { pattern: /[rf]{0,2}'''/, style: 'string', push: 'singleQuoted' },
      { pattern: /[rf]{0,2}(?:"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?)/, style: 'string' },
      {
        pattern: /\/(?<![\w)\]}"'/]\s*\/)(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/,
        style: 'string',
      },
      { pattern: /0[xob][\da-f_]+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[-+]?\d+)?j?/i, style: 'number' },
      { pattern: words('true false nil self __FILE__ __LINE__'), style: 'constant' },
      { pattern: words([...KEYWORDS].join(' ')), style: 'keyword' },
      { pattern: words('int float comp bool string str array list dict'), style: 'type' },
      { pattern: words(FUNCTIONS), style: 'builtin' },
      { pattern: /(?:\$|@@?)[\p{L}\p{N}_]+/u, style: 'variable' },
      { pattern: /_[\p{L}\p{N}][\p{L}\p{N}_]*/u, style: 'constant' },
      { pattern: /\p{Lu}[\p{L}\p{N}_]*/u, style: 'type' },
      { pattern: /\.?[\p{L}_][\p{L}\p{N}_]*/u },
      { pattern: /\/\/|[-+*/÷%=<>!&|^~]/, style: 'operator' },
      { pattern: /[()[\]{}]/, style: 'bracket' },
    ],
    document: until(/^\s*=end.*/, 'comment'),
    comment: until(/\]\]\]/, 'comment'),
    doubleQuoted: until(/"""/, 'string'),
    singleQuoted: until(/'''/, 'string'),
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
