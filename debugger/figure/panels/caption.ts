// The words under a figure: the step's note, or else what the last step did.
import { Marked, type MarkedToken, type Token } from 'marked'
import { formatCount } from '../../../engines/core/limits'
import type { Note } from '../../lesson/lesson'
import { columnsOf, lettersOf } from '../layout/columns'
import { element, type Drawing } from '../parts'
import type { Moment } from '../story'
import { markedUpWords, MONO, typeAttributes, visible, widthOfWords, type Type } from '../text'

const SIZE = 13
const CODE_SIZE = 12.5
const LINE = 20
const MOST_LINES = 12
/** More than those lines hold. */
const LONGEST = 4000
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' }

/** A line feed in its text begins a new line. */
interface Span extends Type {
  text: string
  isCode?: boolean
}

// Without these two, tags are text like any other.
const markdown = new Marked({ tokenizer: { html: () => undefined, tag: () => undefined } })

export function captionText(moment: Moment): string {
  return spansOf(moment)
    .map(({ text }) => text)
    .join('')
    .replace(/\s+/g, ' ')
    .trim()
}

export function drawCaption(moment: Moment, width: number): Drawing {
  const lines = wrap(spansOf(moment), width)
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 1, Infinity, [{ text: '…' }])
  const parts = lines.map((spans, row) => {
    const markup = spans.map((span) => {
      const type = typeAttributes({ ...span, size: span.isCode ? CODE_SIZE : undefined })
      // SVG would close up spaces, which count in code.
      const text = visible(span.text).replace(/(?<=^| ) (?= )|(?<= ) /g, '\u00a0')
      return element('tspan', { ...type, 'font-family': span.isCode ? MONO : undefined }, text)
    })
    return markedUpWords(markup.join(''), { x: 0, y: (row + 0.5) * LINE }, { size: SIZE })
  })
  return { parts, width, height: lines.length * LINE }
}

function spansOf({ note, picture, ending }: Moment): Span[] {
  const spans = note ? spansOfNote(note) : []
  const isNoted = spans.some(({ text }) => text.trim())
  if (ending?.kind === 'failed') {
    const { line, message } = ending.error
    const text = `\nError at line ${formatCount(line)}: ${message.slice(0, LONGEST)}`
    return [...spans, { text, colour: 'bad' }]
  }
  if (isNoted) return spans
  if (picture.explanation) {
    const text = picture.explanation.slice(0, LONGEST).replaceAll('\n', '\\n')
    return [
      { text: 'Last step: ', colour: 'faint' },
      { text, isCode: true },
    ]
  }
  return picture.step === 0 ? [{ text: 'Nothing has run yet.', colour: 'faint' }] : []
}

function spansOfNote({ title, text, isMarkdown }: Note): Span[] {
  const start = text.slice(0, LONGEST)
  const heading = title?.slice(0, LONGEST) ?? ''
  if (!isMarkdown) return [{ text: `${heading}\n`, isBold: true }, { text: start }]
  try {
    const bold = fromMarkdown(markdown.lexer(heading), { isBold: true })
    return [...bold, ...fromMarkdown(markdown.lexer(start), {})]
  } catch {
    // It is nested too deeply.
    return spansOfNote({ step: 0, title, text })
  }
}

function fromMarkdown(tokens: Token[], type: Type): Span[] {
  const end = { text: '\n' }
  return (tokens as MarkedToken[]).flatMap((token): Span[] => {
    const inner = (more: Type = {}): Span[] =>
      fromMarkdown(('tokens' in token && token.tokens) || [], { ...type, ...more })
    switch (token.type) {
      case 'text':
        return token.tokens ? inner() : [{ ...type, text: plain(token.text) }]
      case 'escape':
      case 'image':
        return [{ ...type, text: token.text }]
      case 'codespan':
        return [{ ...type, text: token.text, isCode: true, colour: 'type' }]
      case 'code':
        return [end, { text: token.text, isCode: true }, end]
      case 'strong':
        return inner({ isBold: true })
      case 'em':
        return inner({ isItalic: true })
      case 'heading':
        return [...inner({ isBold: true }), end]
      case 'paragraph':
      case 'br':
        return [...inner(), end]
      case 'list':
        return token.items.flatMap(({ tokens }, at) => {
          const bullet = token.ordered ? `${Number(token.start) + at}. ` : '• '
          return [end, { text: bullet }, ...fromMarkdown(tokens, type), end]
        })
      case 'table':
        return [{ text: token.raw, isCode: true }, end]
      default:
        return inner()
    }
  })
}

function plain(text: string): string {
  return text
    .replace(/\s*\n\s*/g, ' ')
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name])
}

/** A word that is longer than a line is broken, as is text without spaces. */
function wrap(spans: Span[], width: number): Span[][] {
  const lines: Span[][] = [[]]
  let used = 0
  const breakLine = (): void => {
    if (used > 0) lines.push([])
    used = 0
  }
  for (const span of spans) {
    const measure = (text: string): number =>
      span.isCode ? columnsOf(text) * CODE_SIZE * 0.61 : widthOfWords(text, { ...span, size: SIZE })
    let piece: Span | undefined
    const put = (text: string): void => {
      if (used + measure(text.trimEnd()) > width) breakLine()
      const line = lines[lines.length - 1]
      if (!piece || line.at(-1) !== piece) line.push((piece = { ...span, text: '' }))
      piece.text += text
      used += measure(text)
    }
    for (const word of span.text.match(/\r?\n|[^ \n]+ *| +/g) ?? []) {
      if (word.endsWith('\n')) breakLine()
      else if (measure(word) <= width / 2) put(word)
      else lettersOf(word).forEach(({ text }) => put(text))
    }
  }
  return lines.filter((line) => line.length > 0)
}
