import type { HighlightRule, Language } from '../../core/contract'

const VARIABLE: HighlightRule = { pattern: /\$(?:!|\{[\w/~-]+\}|[\w-]+)/, style: 'variable' }

const KEYWORDS = 'alias builtin call case def if or set use'
const BUILTINS =
  'aliases bin bool capitalize choice chunks count countBy defaults difference each echo extend ' +
  'filter findWhere flatten format-date ginc grep groupBy head help histogram id inc indexBy ' +
  'inspect intersection join key keys length list log lower map match now num obj oid-timestamp ' +
  'omit pairs parse pick push randint randstr range reduce replace reverse sample setall shuffle ' +
  'sleep slice sort sortBy split string stringify tail tee timestamp trim union uniq upper val ' +
  'values where which without zip zipobj'

function anyOf(words: string): RegExp {
  return new RegExp(`(?:${words.replaceAll(' ', '|')})(?![\\w-])`)
}

function quoted(mark: string): HighlightRule[] {
  return [
    { pattern: new RegExp(mark), style: 'string', pop: true },
    VARIABLE,
    { pattern: new RegExp(`\\\\.?|\\$|[^${mark}\\\\$]+`), style: 'string' },
  ]
}

export const hashpipe: Language = {
  id: 'hashpipe',
  name: 'Hashpipe',
  summary: 'A shell for JSON: commands joined by pipes pass lists and objects along.',
  extensions: ['.hp'],
  layout: { arrangement: 'rows', shares: [44, 45] },
  options: [],
  lineComment: '#',
  highlighting: {
    start: [
      { pattern: /(?:^|;)\s*#[^;]*/, style: 'comment' },
      { pattern: /"/, style: 'string', push: 'double' },
      { pattern: /'/, style: 'string', push: 'single' },
      VARIABLE,
      { pattern: /\$\(|[()[\]{}]/, style: 'bracket' },
      { pattern: /-?\d+(?:\.\d+)?(?!\w)/, style: 'number' },
      { pattern: anyOf('true false null'), style: 'constant' },
      { pattern: anyOf(KEYWORDS), style: 'keyword' },
      { pattern: anyOf(BUILTINS), style: 'builtin' },
      { pattern: /(?:files|http|keywords|csv|encodings)\.\w+/, style: 'builtin' },
      { pattern: /\\.|\w[\w/~-]*/ },
      { pattern: /\|[|=?]?|[<>=!]=|[-+*/%<>=@:.]/, style: 'operator' },
    ],
    double: quoted('"'),
    single: quoted("'"),
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
