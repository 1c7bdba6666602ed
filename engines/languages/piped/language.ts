import type { Language } from '../../core/contract'

export const piped: Language = {
  id: 'piped',
  name: 'piped',
  summary: 'Build scripts that call one another, run commands and start jobs in the background.',
  extensions: ['.piped'],
  layout: { arrangement: 'columns', shares: [50, 64] },
  options: [],
  lineComment: '//',
  highlighting: {
    start: [
      { pattern: /\/\/.*/, style: 'comment' },
      { pattern: /"/, style: 'string', push: 'string' },
      { pattern: /[+-]?\d+/, style: 'number' },
      { pattern: /(?:true|false)\b/, style: 'constant' },
      {
        pattern:
          /@|(?:import|as|set|print|printErr|return|result|nonblock|await|all|for|in|break|continue|if|else)\b/,
        style: 'keyword',
      },
      {
        pattern:
          /(?:equals|typeof|len|get|contains|is_exists|join_path|re_replace|glob)(?=\s*\()|(?:exec|copy|hostOS|hostArch)\b/,
        style: 'builtin',
      },
      { pattern: /[=:]/, style: 'operator' },
      { pattern: /[()[\]{}]/, style: 'bracket' },
      { pattern: /[\w\u00a1-\uffff]+/ },
    ],
    string: [
      { pattern: /"/, style: 'string', pop: true },
      { pattern: /[^"\\]+|\\.?/, style: 'string' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
