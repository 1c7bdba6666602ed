import type { Language } from '../../core/contract'

const BLOCK_COMMENT_LINE = /^\s*###\s*$/

export const awl: Language = {
  id: 'awl',
  name: 'AWL',
  summary: 'A small, dynamically scoped scripting language with ranges, slices and structs.',
  extensions: ['.awl'],
  layout: { arrangement: 'columns', shares: [52, 70], foldsSidebar: true },
  options: [],
  lineComment: '#',
  highlighting: {
    start: [
      { pattern: BLOCK_COMMENT_LINE, style: 'comment', push: 'comment' },
      { pattern: /(?:#|\/\/).*/, style: 'comment' },
      { pattern: /"[^"]*"?/, style: 'string' },
      { pattern: /\d+(?:\.\d+)?/, style: 'number' },
      { pattern: /(?:true|false|null)\b/, style: 'constant' },
      {
        pattern: /(?:let|fun|return|if|else|while|for|in|by|break|continue|struct|new|include)\b/,
        style: 'keyword',
      },
      {
        pattern:
          /(?:print(?:Out|Inline)|get(?:Input|Time|Arguments)|to(?:Float|Int|String|Array|Char|CharCode)|array(?:Length|Get|Insert|InsertAt|RemoveAt)|file(?:Read|Exists|Write|Append)|AND|X?OR|NOT|[LR]_SHIFT|sin|cos|ln|runCommand|exit)(?=\s*\()/,
        style: 'builtin',
      },
      { pattern: /[A-Za-z_]\w*/, style: 'variable' },
      { pattern: /&&|\|\||<~|~>|[-+*/%^<>!=]/, style: 'operator' },
      { pattern: /[()[\]{}]/, style: 'bracket' },
    ],
    comment: [
      { pattern: BLOCK_COMMENT_LINE, style: 'comment', pop: true },
      { pattern: /.+/, style: 'comment' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
