import type { Highlighting, HighlightRule, TokenStyle } from '../../core/contract'

const WORD_CHARACTER = String.raw`[^\s"$@{}!()[\],~?'^%/*+\-<>&|=#;]`
const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`
/** Brackets may lie within them, one level deep. */
const MODIFIERS = String.raw`\s*\[(?:"[^"]*"|\[[^[\]]*\]|[^[\]"])*\]`

/** Matches `source` only where it is not the start of a longer word. */
function whole(source: string): RegExp {
  return new RegExp(`(?:${source})(?!${WORD_CHARACTER})`)
}

function beforeModifiers(source: string, style: TokenStyle): HighlightRule {
  return { pattern: new RegExp(`(?:${source})(?=${MODIFIERS})`), style, push: 'modifiers' }
}

const OPEN_COMMENT: HighlightRule = { pattern: /\{/, style: 'comment', push: 'comment' }

/** One line cannot tell whether `a#b` is declared, so only a `#` just before a letter counts as a name's. */
export function highlighting(modifierStyle: TokenStyle): Highlighting {
  return {
    start: [
      { pattern: /@.*/, style: 'comment' },
      OPEN_COMMENT,
      { pattern: /"(?:\$.?|[^"$])*"?/, style: 'string' },
      {
        pattern: new RegExp(String.raw`^${MODIFIERS}(?=\s*${WORD_CHARACTER})`),
        style: modifierStyle,
      },
      beforeModifiers('maak|kwenza', 'keyword'),
      beforeModifiers(String.raw`->|<~|\(`, 'bracket'),
      beforeModifiers(String.raw`[!,]|\?>`, 'operator'),
      {
        pattern: whole(String.raw`0[xX][\da-fA-F]+|0[bBcC]\d+|\d+L|${DECIMAL}d?`),
        style: 'number',
      },
      { pattern: whole('true|false|yebo|aowa|idk'), style: 'constant' },
      {
        pattern: whole(
          'maak|kwenza|khutla|if|mara|nikhil|colonize|with|zama zama|chaai|cima|voetsek|nevermind|t[sš]ea|however',
        ),
        style: 'keyword',
      },
      { pattern: /sif(?=\s*\((?:"(?:\$.|[^"$])*"|!=|[^"!])*\?>)/, style: 'keyword' },
      { pattern: /f~(?=\()|[FV]~(?=\s*\p{L})/u, style: 'keyword' },
      {
        pattern: whole(
          'khuluma|mamela|ask|sleep|clear|flat|getVarClass|version|u?args|uArgs|reservedKeywords|arrLit|typeOf|typeOfNumber|neg|scope|tseaf|linker|getCallerValue',
        ),
        style: 'builtin',
      },
      { pattern: /->|<~|[()[\]]/, style: 'bracket' },
      { pattern: new RegExp(`#(?=[A-Za-z_])${WORD_CHARACTER}+`), style: 'variable' },
      { pattern: /<-\|?|<==|=>|:::|<\||\|\||\|>|\?>|[!,~?'^%/*+\-<>&|=:#;\\]/, style: 'operator' },
      { pattern: new RegExp(`${WORD_CHARACTER}+`), style: 'variable' },
    ],
    modifiers: [{ pattern: new RegExp(MODIFIERS), style: modifierStyle, pop: true }],
    comment: [
      OPEN_COMMENT,
      { pattern: /\}/, style: 'comment', pop: true },
      { pattern: /[^{}]+/, style: 'comment' },
    ],
  }
}
