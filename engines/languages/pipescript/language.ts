import type { Language } from '../../core/contract'

/** Matches one of the alternatives as a whole token. */
function whole(alternatives: string): RegExp {
  return new RegExp(`(?:${alternatives})(?![^ \\t|[\\]'#])`)
}

const KEYWORDS =
  'function|return|if|elseif|else|while|loop|foreach|switch|case|default|break|try|catch|import'

const COMMANDS =
  'log|set|get|call|exit|new|add|multiply|divide|neg|reminder|pow|floor|round|random|number|' +
  'boolean|not|eq|gt|ge|lt|le|ternary|length|push|unshift|pop|shift|last|reverse|includes|indexof'

export const pipescript: Language = {
  id: 'pipescript',
  name: 'Pipescript',
  summary: 'Commands joined by pipes, through which values travel from right to left.',
  extensions: ['.pipescript'],
  layout: { arrangement: 'wide-source', shares: [58, 58] },
  options: [],
  lineComment: '#',
  strides: { coarse: 'statement', fine: 'stage', initial: 'coarse' },
  highlighting: {
    start: [
      { pattern: /##+/, style: 'comment', push: 'comment' },
      { pattern: /#.*/, style: 'comment' },
      { pattern: /'/, style: 'string', push: 'string' },
      { pattern: whole(`^[ \\t]*(?:${KEYWORDS})`), style: 'keyword' },
      { pattern: /-?\$[^ \t|[\]'#]*/, style: 'variable' },
      { pattern: whole(COMMANDS), style: 'builtin' },
      { pattern: whole('Array|Object'), style: 'type' },
      { pattern: whole('true|false|null|undefined'), style: 'constant' },
      {
        pattern: whole(
          '0[xXoObB][\\da-fA-F]+|[+-]?(?:Infinity|(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)',
        ),
        style: 'number',
      },
      { pattern: /\|/, style: 'operator' },
      { pattern: /[[\]]/, style: 'bracket' },
      { pattern: /[^ \t|[\]'#]+/ },
    ],
    comment: [
      { pattern: /##.*/, style: 'comment', pop: true },
      { pattern: /[^#]+|#/, style: 'comment' },
    ],
    string: [
      { pattern: /'/, style: 'string', pop: true },
      { pattern: /[^']+/, style: 'string' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
