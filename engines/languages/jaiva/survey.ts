// What a file's tokens tell before it is parsed. A word such as `a#b` or `5L` is a name only if the
// program declares it somewhere, so parsing has to wait for this.
import { textOf, type Source } from '../../core/source'
import { isMarked, tokenize, type Token } from './lexer'

interface Survey {
  /** Its marked words, each once. */
  marked: string[]
  /** Those of them that it declares. */
  declared: Set<string>
  /** The paths of all its `tsea` lines. */
  imports: string[]
  /** It has a symbol that came with version 6 or 7. */
  isRecent: boolean
}

const RECENT_SYMBOLS = new Set(['<|', '|>', '?>'])
const DECLARING = new Set(['maak', 'kwenza', 'colonize'])
const BEFORE_DECLARED_NAME = new Set(['modifiers', '*', '('])
const IN_PARAMETERS = new Set(['name', 'modifiers', '<-', '~', '?', ','])

const surveys = new WeakMap<Source, Survey>()

/** `tokens` have all words whole. Throws if the text has no tokens. */
export function surveyOf(source: Source, tokens?: Token[]): Survey {
  const survey = surveys.get(source) ?? takeSurvey(tokens ?? tokenize(source))
  surveys.set(source, survey)
  return survey
}

function takeSurvey(tokens: Token[]): Survey {
  const marked = new Set<string>()
  const declared = new Set<string>()
  const imports: string[] = []
  const declare = ({ kind, span }: Token): void => {
    if (kind === 'name' && isMarked(textOf(span))) declared.add(textOf(span))
  }
  const declareParameters = (opener: number): void => {
    if (tokens[opener].kind !== '(') return
    for (let at = opener + 1; IN_PARAMETERS.has(tokens[at].kind); at++) declare(tokens[at])
  }
  // The last two tokens are a line break and the end, so looking ahead stays within them.
  for (const [index, { kind, span }] of tokens.entries()) {
    if (kind === 'name') {
      const word = textOf(span)
      if (isMarked(word)) marked.add(word)
      if (word === 'f' && tokens[index + 1].kind === '~') declareParameters(index + 2)
    } else if (DECLARING.has(kind)) {
      let at = index + 1
      while (BEFORE_DECLARED_NAME.has(tokens[at].kind)) at++
      declare(tokens[at])
      if (kind === 'kwenza') declareParameters(at + 1)
    } else if (kind === 'tsea' && tokens[index + 1].kind === 'string') {
      imports.push(String(tokens[index + 1].value))
    }
  }
  const isRecent = tokens.some(({ kind }) => RECENT_SYMBOLS.has(kind))
  return { marked: [...marked], declared, imports, isRecent }
}
