// From a text to its tree, with each marked word either whole or in pieces.
import { ProgramError } from '../../core/errors'
import { lineOf, textOf, type Source } from '../../core/source'
import type { Statement } from './ast'
import { tokenize, type Token } from './lexer'
import { parseTokens, type Form } from './parser'
import { isLibraryPath } from './paths'
import { surveyOf } from './survey'

/** The marked words that the rest of the program declares. */
type Elsewhere = ReadonlySet<string>

const NONE: Elsewhere = new Set()

export function parse(source: Source, form: Form = 'file', elsewhere = NONE): Statement[] {
  return firstThatParses(readings(source, form, elsewhere), form).tree
}

/**
 * `parse`, before the imports have been read. Where a name from one of them might mend a syntax
 * error, it gives no statements, and the error waits until they have.
 */
export function parseAhead(source: Source): Statement[] {
  try {
    return parse(source)
  } catch (error) {
    if (!(error instanceof ProgramError) || !error.span) throw error
    const { marked, declared, imports } = surveyOf(source)
    const line = textOf(source.lineSpan(lineOf(error.span)))
    const isInDoubt = marked.some((word) => !declared.has(word) && line.includes(word))
    if (!isInDoubt || imports.every(isLibraryPath)) throw error
    return []
  }
}

export function tokensOf(source: Source): Token[] {
  const all = readings(source, 'file', NONE)
  try {
    return firstThatParses(all, 'file').tokens
  } catch (error) {
    if (error instanceof ProgramError) return all[0]
    throw error
  }
}

/** The tree without doc comments, and what else of the text can matter to a run. */
export function normalForm(source: Source): unknown {
  const undocumented = readings(source, 'file', NONE).map((tokens) =>
    tokens.map((token) => ({ ...token, doc: undefined })),
  )
  const { marked, isRecent } = surveyOf(source)
  return { tree: firstThatParses(undocumented, 'file').tree, marked, isRecent }
}

/** The tokens to try, in order. */
function readings(source: Source, form: Form, elsewhere: Elsewhere): Token[][] {
  const isShown = form === 'value'
  const whole = tokenize(source, { isShown })
  const { marked, declared } = surveyOf(source, whole)
  const isName = (word: string): boolean => declared.has(word) || elsewhere.has(word)
  return marked.every(isName) ? [whole] : [tokenize(source, { isShown, isName }), whole]
}

/** If none does, the one that got furthest is likely the one that was meant. */
function firstThatParses(all: Token[][], form: Form): { tokens: Token[]; tree: Statement[] } {
  const errors: ProgramError[] = []
  for (const tokens of all) {
    try {
      return { tokens, tree: parseTokens(tokens, form) }
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error
      errors.push(error)
    }
  }
  const reach = ({ span }: ProgramError): number => (span ? lineOf(span) : 0)
  throw errors.reduce((best, error) => (reach(error) > reach(best) ? error : best))
}
