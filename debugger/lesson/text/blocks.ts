// The outermost blocks of a Markdown text, with their places.
import { getDefaults, Lexer, Tokenizer, type Token, type Tokens } from 'marked'
import type { Range } from '../../protocol/picture'

export interface Block extends Range {
  token: Token
}

class LessonTokenizer extends Tokenizer {
  /** A line at a time: the library takes quadratic time over a long quote. */
  override blockquote(text: string): Tokens.Blockquote | undefined {
    const raw = /^ {0,3}>.*\n?/.exec(text)?.[0]
    return raw ? { type: 'blockquote', raw, text: raw, tokens: [] } : undefined
  }

  /** Comments are the only HTML that a lesson has. */
  override html(text: string): Tokens.HTML | undefined {
    const raw = /^ {0,3}<!--[^]*?(?:-->|$)/.exec(text)?.[0]
    return raw ? { type: 'html', raw, text: raw, pre: false, block: true } : undefined
  }
}

/** It does not look into lists, so no nesting can make it slow. */
class ShallowLexer extends Lexer {
  outermost(text: string): Token[] {
    return super.blockTokens(text, [])
  }

  override blockTokens<T extends Token[]>(_: string, tokens: T): T {
    return tokens
  }
}

/** Each ends with its last character that is no space. */
export function blocksOf(text: string, start = 0): Block[] {
  const lexer = new ShallowLexer({ ...getDefaults(), tokenizer: new LessonTokenizer() })
  const blocks: Block[] = []
  let at = start
  for (const token of lexer.outermost(text.slice(start))) {
    // A token's `raw` may differ from the text in its empty lines.
    const lines = token.raw.split('\n').filter((line) => line.trim())
    let from: number | undefined
    for (const line of lines.map((it) => it.trimEnd())) {
      const found = text.indexOf(line, at)
      if (found < 0) continue
      from ??= found
      at = found + line.length
    }
    if (from !== undefined) blocks.push({ token, from, to: at })
  }
  return blocks
}

/** A code block or a comment that swallows the rest of the text. */
export function isUnclosed({ token }: Block): boolean {
  if (token.type === 'html') return !token.raw.includes('-->')
  const fence = token.type === 'code' && /^ {0,3}(`{3,}|~{3,})/.exec(token.raw)?.[1]
  if (!fence) return false
  const [, ...lines] = token.raw.trimEnd().split('\n')
  return !lines.at(-1)?.trimStart().startsWith(fence)
}

/** Whether Markdown shows a plain text just as it is. */
export function readsAsPlain(text: string): boolean {
  const isWords = (paragraph: string): boolean =>
    /^[\p{L}("'][^\n\t\\`*_~<[&|@]*$/u.test(paragraph) && !/ {2}|\s$|:\/\/|www\./.test(paragraph)
  return text === '' || text.split('\n\n').every(isWords)
}

export function codeSpan(text: string): string {
  const ticks = fenceFor(text, 1)
  const pad = /^[` ]|[` ]$/.test(text) && text.trim() ? ' ' : ''
  return ticks + pad + text + pad + ticks
}

export function codeBlock(text: string): string {
  const fence = fenceFor(text, 3)
  return `${fence}\n${text}\n${fence}`
}

function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? []
  return '`'.repeat(runs.reduce((most, { length }) => Math.max(most, length + 1), least))
}

/** The contents of a list of code spans, such as `` `a`, `b` ``; undefined for any other text. */
export function codeSpansOf(text: string): string[] | undefined {
  const spans: string[] = []
  const span = /(`+)(?!`)(.*?[^`])\1(?!`)[\s,]*/y
  while (span.lastIndex < text.length) {
    const code = span.exec(text)?.[2]
    if (code === undefined) return undefined
    spans.push(/^ .* $/.test(code) && code.trim() ? code.slice(1, -1) : code)
  }
  return spans
}
