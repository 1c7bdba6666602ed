import { Sites } from '../../core/sites'
import { textOf, type Place, type Source, type Span } from '../../core/source'
import { cached } from '../../kit/library/cached'
import { SPACE, type Rows } from './playfield'

/**
 * One site for each cell, also beyond the text. A place names a cell, not a character. There may be
 * millions, so their spans are worked out on demand.
 */
export class CellSites extends Sites {
  /** By row, where its bytes are not its characters. */
  private readonly unevenSpans = new Map<number, Span[]>()

  constructor(
    source: Source,
    private readonly layout: Rows,
  ) {
    super(source)
    this.size = layout.width * layout.height
  }

  /** The cells after the text are empty spans at its end. */
  override span(site: number): Span {
    const { main, layout } = this
    const [x, y] = [site % layout.width, Math.floor(site / layout.width)]
    const line = main.lineSpan(y + 1)
    const { length } = layout.rows[y]
    if (length === line.to - line.from) {
      return main.span(line.from + Math.min(x, length), line.from + Math.min(x + 1, length))
    }
    const spans = cached(this.unevenSpans, y, () => byteSpans(line, layout.width))
    return spans[x] ?? main.span(line.to, line.to)
  }

  override sourceOf(): Source {
    return this.main
  }

  override isFine(): boolean {
    return false
  }

  override place(site: number): Place {
    const { width } = this.layout
    return { line: Math.floor(site / width) + 1, column: (site % width) + 1 }
  }

  /** Without a column, the row's first cell that is not blank. */
  override at(source: Source, line: number, column?: number): number[] {
    const { width, height, rows } = this.layout
    if (source !== this.main || line < 1 || line > height) return []
    const x = column === undefined ? rows[line - 1].findIndex((it) => it !== SPACE) : column - 1
    return x >= 0 && x < width ? [(line - 1) * width + x] : []
  }
}

/** The bytes of a character share its span. */
function byteSpans(line: Span, most: number): Span[] {
  const encoder = new TextEncoder()
  const spans: Span[] = []
  let from = line.from
  for (const character of textOf(line)) {
    if (spans.length >= most) break
    const span = line.source.span(from, (from += character.length))
    spans.push(...Array<Span>(encoder.encode(character).length).fill(span))
  }
  return spans
}
