// Text in a figure. The reader may have none of our fonts, so code is held to its columns.
import { columnsIn, lettersOf, type Letter } from './layout/columns'
import type { Point } from './layout/shapes'
import { lightOf, type Colour } from './palette'
import { element, escapeXml, type Attributes, type Part } from './parts'

export const MONO = `'JetBrains Mono',ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace`
const SANS = 'Inter,Helvetica,Arial,sans-serif'
export const FONT_SIZE = 12
export const SMALL = 10.5
/** A column, over the size of the type. */
const ADVANCE = 0.6
export const COLUMN = FONT_SIZE * ADVANCE
export const LINE = 18
/** From the middle of a line down to its baseline. Not all readers of SVG can centre text. */
const DROP = 0.35

export interface Type {
  size?: number
  colour?: Colour
  isBold?: boolean
  isItalic?: boolean
  align?: 'start' | 'middle' | 'end'
}

export function typeAttributes({ size = FONT_SIZE, colour, isBold, isItalic }: Type): Attributes {
  return {
    fill: colour && colour !== 'text' ? lightOf(colour) : undefined,
    'font-size': size === FONT_SIZE ? undefined : size,
    'font-weight': isBold ? 700 : undefined,
    'font-style': isItalic ? 'italic' : undefined,
  }
}

/** As markup, with what cannot be seen spelt out. */
export function visible(text: string): string {
  return escapeXml(
    lettersOf(text)
      .map((it) => it.text)
      .join(''),
  )
}

/** One line of code, whose middle is at `y`. */
export function code(text: string, at: Point, type: Type = {}): Part {
  return codeLine(lettersOf(text), at, type, () => type.colour)
}

interface Run {
  column: number
  columns: number
  text: string
  colour?: Colour
  isWide: boolean
}

/** Each run of one colour and one width is placed and stretched by itself, so errors do not add up. */
export function codeLine(
  letters: Letter[],
  { x, y }: Point,
  type: Type,
  colourAt: (offset: number) => Colour | undefined,
): Part {
  const { size = FONT_SIZE, align = 'start' } = type
  const runs: Run[] = []
  let column = 0
  for (const { text, columns, offset, isEscape } of letters) {
    const start = column
    column += columns
    if (text.trim() === '') continue
    const colour = isEscape ? 'bad' : colourAt(offset)
    const isWide = columns === 2 && !isEscape
    const last = runs.at(-1)
    // SVG would close up two spaces.
    const gap = last ? start - last.column - last.columns : Infinity
    if (last && last.colour === colour && last.isWide === isWide && gap <= Number(!isWide)) {
      last.text += ' '.repeat(gap) + text
      last.columns = column - last.column
    } else runs.push({ column: start, columns, text, colour, isWide })
  }
  const advance = size * ADVANCE
  const svg = runs.map(({ column, columns, text, colour, isWide }) => {
    // A wide character is a little narrower than its two columns.
    const slack = isWide ? 2 * advance - size : 0
    const place = {
      x: column * advance + slack / 2 || undefined,
      textLength: columns > (isWide ? 2 : 1) ? columns * advance - slack : undefined,
    }
    return element('text', { ...place, ...typeAttributes({ ...type, colour }) }, escapeXml(text))
  })
  const lead = columnsIn(letters) * advance * { start: 0, middle: 0.5, end: 1 }[align]
  return { layer: 'text', x: x - lead, y: y + size * DROP, svg: svg.join('') }
}

/** One line of words, in a proportional font. */
export function words(text: string, at: Point, type: Type = {}): Part {
  return markedUpWords(visible(text), at, type)
}

export function markedUpWords(markup: string, { x, y }: Point, type: Type): Part {
  const attributes = { 'font-family': SANS, 'text-anchor': type.align, ...typeAttributes(type) }
  const svg = markup && element('text', attributes, markup)
  return { layer: 'text', x, y: y + (type.size ?? FONT_SIZE) * DROP, svg }
}

/** An upper estimate, by the widest of the usual fonts. */
export function widthOfWords(text: string, { size = FONT_SIZE, isBold }: Type = {}): number {
  const ems = lettersOf(text).map(({ text, columns }) => {
    if (columns > 1) return columns * 0.62
    if (/[ fijlrtI.,:;'!()]/.test(text)) return 0.35
    return /[a-ln-vx-z\d]/.test(text) ? 0.62 : /[mwMW@%—…]/.test(text) ? 1 : 0.74
  })
  return ems.reduce((a, b) => a + b, 0) * size * (isBold ? 1.14 : 1)
}
