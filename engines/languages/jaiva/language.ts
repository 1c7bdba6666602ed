import type { HighlightRule, Language } from '../../core/contract'

const WORD_CHARACTER = String.raw`[^\s"$@{}!()[\],~?'^%/*+\-<>&|=]`

/** Matches `source` only where it is not the start of a longer word. */
function whole(source: string): RegExp {
  return new RegExp(`(?:${source})(?!${WORD_CHARACTER})`)
}

const OPEN_COMMENT: HighlightRule = { pattern: /\{/, style: 'comment', push: 'comment' }

export const jaiva: Language = {
  id: 'jaiva',
  name: 'Jaiva',
  summary: 'A dynamically scoped scripting language with South African keywords.',
  extensions: ['.jiv', '.jaiva', '.jva'],
  options: [],
  lineComment: '@',
  spellings: { yebo: 'true', aowa: 'false', idk: 'null' },
  highlighting: {
    start: [
      { pattern: /@.*/, style: 'comment' },
      OPEN_COMMENT,
      { pattern: /"(?:\$.?|[^"$])*"?/, style: 'string' },
      {
        pattern: whole(
          String.raw`0[xX][\da-fA-F]+|0[bBcC]\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`,
        ),
        style: 'number',
      },
      { pattern: whole('true|false|yebo|aowa|idk'), style: 'constant' },
      {
        pattern: whole(
          'maak|kwenza|khutla|if|mara|nikhil|colonize|with|zama zama|chaai|cima|voetsek|nevermind|t[sš]ea|however',
        ),
        style: 'keyword',
      },
      { pattern: /f~(?=\()|[FV]~(?=\s*\p{L})/u, style: 'keyword' },
      {
        pattern: whole(
          'khuluma|mamela|ask|sleep|clear|flat|getVarClass|version|u?args|reservedKeywords|arrLit|typeOf|neg|scope',
        ),
        style: 'builtin',
      },
      { pattern: /->|<~|[()[\]]/, style: 'bracket' },
      { pattern: /<-\|?|<==|=>|:::|[!,~?'^%/*+\-<>&|=:]/, style: 'operator' },
      { pattern: new RegExp(`${WORD_CHARACTER}+`), style: 'variable' },
    ],
    comment: [
      OPEN_COMMENT,
      { pattern: /\}/, style: 'comment', pop: true },
      { pattern: /[^{}]+/, style: 'comment' },
    ],
  },
  engine: async () => (await import('./engine')).engine,
  help: async () => (await import('./help')).help,
}
