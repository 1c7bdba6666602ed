import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { Tag } from '@lezer/highlight'
import type { Highlighting, TokenStyle } from '../../engines/core/contract'
import { tokenizer } from '../../engines/kit/syntax/tokenizer'

const STYLES: TokenStyle[] = [
  'comment',
  'string',
  'number',
  'constant',
  'keyword',
  'builtin',
  'variable',
  'type',
  'operator',
  'bracket',
]

// Prefixed, since CodeMirror gives some of the plain names meanings of its own.
const tokenTable = Object.fromEntries(STYLES.map((style) => [`as_${style}`, Tag.define()]))
const classes = HighlightStyle.define(
  STYLES.map((style) => ({ tag: tokenTable[`as_${style}`], class: `syntax-${style}` })),
)

/** Turns a language's rules into a CodeMirror language. */
export function highlight(highlighting: Highlighting, lineComment?: string): Extension {
  const next = tokenizer(highlighting)
  const language = StreamLanguage.define<string[]>({
    tokenTable,
    languageData: { commentTokens: { line: lineComment } },
    startState: () => ['start'],
    copyState: (stack) => [...stack],
    token(stream, stack) {
      const { to, style } = next(stream.string, stream.pos, stack)
      stream.pos = to
      return style ? `as_${style}` : null
    },
  })
  return [language, syntaxHighlighting(classes)]
}
