// How text lies on the columns of a monospaced font, whichever font that is.

/** What is read as one character. */
export interface Letter {
  /** The character, or what stands for one that cannot be seen, such as `\x1b`. */
  text: string
  columns: number
  /** Where it begins in the text. */
  offset: number
  isEscape: boolean
}

const TAB = 4
const NOT_ASCII = /[^ -~]/
const LETTER =
  /\p{RI}{2}|[^\p{C}\p{Z}](?:\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}){0,12}|[^]/gu
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}|\ufe0f/u
/** These have no shape, or would reorder their neighbours, and XML forbids some. */
const UNSEEN = /^[\p{C}\p{Zl}\p{Zp}\p{M}\p{Default_Ignorable_Code_Point}]/u
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

function escapeOf(letter: string): string {
  const code = letter.codePointAt(0) ?? 0
  const hex = code.toString(16)
  if (code < 0x80) return NAMED[letter] ?? `\\x${hex.padStart(2, '0')}`
  return `U+${hex.toUpperCase().padStart(4, '0')}`
}

/** With `hasTabStops` a tab is blank up to the next stop, as in an editor. */
export function lettersOf(text: string, hasTabStops = false): Letter[] {
  let column = 0
  return Array.from(text.matchAll(LETTER), ({ 0: letter, index: offset }) => {
    const isBlank = hasTabStops && letter === '\t'
    const isEscape = !isBlank && UNSEEN.test(letter)
    const shown = isBlank ? ' '.repeat(TAB - (column % TAB)) : isEscape ? escapeOf(letter) : letter
    const columns = isBlank || isEscape ? shown.length : WIDE.test(letter) ? 2 : 1
    column += columns
    return { text: shown, columns, offset, isEscape }
  })
}

export function columnsIn(letters: Letter[]): number {
  return letters.reduce((sum, { columns }) => sum + columns, 0)
}

export function columnsOf(text: string): number {
  return NOT_ASCII.test(text) ? columnsIn(lettersOf(text)) : text.length
}

/** How much of the start of a text fits in that many columns. */
export function fittingLength(text: string, columns: number, hasTabStops = false): number {
  const start = text.slice(0, columns + 1)
  if (!NOT_ASCII.test(start)) return Math.min(text.length, columns)
  let used = 0
  const letters = lettersOf(text.slice(0, (columns + 1) * 40), hasTabStops)
  return letters.find((it) => (used += it.columns) > columns)?.offset ?? text.length
}

export function shorten(text: string, columns: number): string {
  if (fittingLength(text, columns) === text.length) return text
  return `${text.slice(0, fittingLength(text, columns - 1))}…`
}

/** Where the rows of a wrapped line begin. A row ends after a space, if one is near its end. */
export function rowStarts(line: string, columns: number): number[] {
  const starts = [0]
  for (let from = 0; ;) {
    const length = Math.max(1, fittingLength(line.slice(from), columns, true))
    if (from + length >= line.length) return starts
    const afterSpace = line.slice(from, from + length).lastIndexOf(' ') + 1
    starts.push((from += afterSpace > length * 0.7 ? afterSpace : length))
  }
}
