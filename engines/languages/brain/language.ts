import type { Language } from '../../core/contract'

export const brain: Language = {
  id: 'brain',
  name: 'brain',
  summary: 'A small, statically typed relative of Rust that compiles to brainfuck.',
  extensions: ['.brn'],
  layout: { arrangement: 'wide-source', shares: [62, 58] },
  options: [],
  mapsTo: 'brainfuck',
  lineComment: '//',
  strides: { coarse: 'statement', fine: 'command', initial: 'coarse' },
  highlighting: {
    start: [
      { pattern: /\/\/.*/, style: 'comment' },
      { pattern: /\/\*/, style: 'comment', push: 'comment' },
      { pattern: /b?"/, style: 'string', push: 'string' },
      { pattern: /b'(?:\\x..|\\.|[^'\\])'/, style: 'string' },
      { pattern: /\d\w*/, style: 'number' },
      { pattern: /(?:true|false)\b/, style: 'constant' },
      { pattern: /(?:break|continue|else|for|if|in|loop|match|return|while)\b/, style: 'keyword' },
      { pattern: /(?:and|as|enum|fn|let|mut|not|or|struct)\b/, style: 'keyword' },
      {
        pattern: /(?:stdin|stdout)\.\w+|(?:increment|decrement|len)(?=\()|panic!/,
        style: 'builtin',
      },
      { pattern: /(?:bool|u8|u16|u32|usize|[A-Z]\w*)\b/, style: 'type' },
      { pattern: /\w+/, style: 'variable' },
      { pattern: /\.\.|::|[-+*/%=!<>&|@]/, style: 'operator' },
      { pattern: /[()[\]{}]/, style: 'bracket' },
    ],
    comment: [
      { pattern: /\*\//, style: 'comment', pop: true },
      { pattern: /[^*]+|\*/, style: 'comment' },
    ],
    string: [
      { pattern: /"/, style: 'string', pop: true },
      { pattern: /[^"\\]+|\\.?/, style: 'string' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
