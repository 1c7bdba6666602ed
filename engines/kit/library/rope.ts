// JavaScript appends to a string without copying it, but copies all of it at the next look inside.
// So a long string that has been appended to is a `Rope`, which can be indexed without that.
import { checkLength, concat } from '../../core/limits'
import { ROPE_LENGTH } from './rope-length'

/** No program can tell the two apart. A rope is never empty. */
export type Text = string | Rope

/** The last piece grows to this length, which bounds what a look at it copies. */
const PIECE_LENGTH = 256

/** But for the first and the last, each piece is at least twice as long as the next. */
interface Piece {
  readonly before: Piece | undefined
  readonly start: number
  readonly text: string
}

/** Its text never changes. `charAt` and `slice` are a string's, but only for positions in range. */
export class Rope {
  readonly length: number
  /** A cache, which snapshots see so that they count its size. */
  private whole: string | undefined = undefined

  constructor(private readonly last: Piece) {
    this.length = last.start + last.text.length
  }

  charAt(index: number): string {
    const { start, text } = this.pieceAt(index)
    return text[index - start]
  }

  slice(from: number, to: number): Text {
    if (from >= to) return ''
    const { before, start, text } = this.pieceAt(to - 1)
    const last = piecesFrom(from, { before, start, text: text.slice(0, to - start) })
    // A long part keeps its pieces, as the string may be a stack or a queue.
    return to - from < ROPE_LENGTH ? textOf(last) : new Rope(last)
  }

  append(more: string): Rope {
    checkLength(this.length + more.length)
    let { before, start, text } = this.last
    if (text.length < PIECE_LENGTH) {
      // `+` would keep a node for each little part, many times its size; `join` copies them.
      const fills = more.length < PIECE_LENGTH && text.length + more.length >= PIECE_LENGTH
      return new Rope({ before, start, text: fills ? [text, more].join('') : text + more })
    }
    // A character gets into a longer piece only a logarithmic number of times.
    for (; before && before.text.length < 2 * text.length; before = before.before) {
      text = before.text + text
      start = before.start
    }
    return new Rope({ before: { before, start, text }, start: this.length, text: more })
  }

  /** This copies nothing, until something looks inside the result. */
  toString(): string {
    return (this.whole ??= textOf(this.last))
  }

  private pieceAt(index: number): Piece {
    let piece = this.last
    while (piece.before && piece.start > index) piece = piece.before
    return piece
  }
}

function piecesFrom(from: number, last: Piece): Piece {
  const { before, start, text } = last
  if (from === 0) return last
  if (!before || start <= from)
    return { before: undefined, start: 0, text: text.slice(from - start) }
  return { before: piecesFrom(from, before), start: start - from, text }
}

function textOf({ before, text }: Piece): string {
  return before ? textOf(before) + text : text
}

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof Rope
}

/** Any value as it is, but a rope as a string. */
export function unroped<T>(value: T | Rope): T | string {
  return value instanceof Rope ? value.toString() : value
}

export function startsWith(text: Text, part: string): boolean {
  return part.length <= text.length && text.slice(0, part.length).toString() === part
}

export function endsWith(text: Text, part: string): boolean {
  const from = text.length - part.length
  return from >= 0 && text.slice(from, text.length).toString() === part
}

/** Within the string limit. */
export function appended(left: Text, right: string): Text {
  if (typeof left !== 'string') return left.append(right)
  if (left.length < ROPE_LENGTH) return concat(left, right)
  return new Rope({ before: undefined, start: 0, text: left }).append(right)
}

/** All in one, within the string limit. Only the first keeps its pieces, as that is the one that grows. */
export function appendedAll(parts: readonly Text[]): Text {
  checkLength(parts.reduce((length, part) => length + part.length, 0))
  const [first = ''] = parts
  return first.length < ROPE_LENGTH ? parts.join('') : appended(first, parts.slice(1).join(''))
}
