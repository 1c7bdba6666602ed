// Listings, tables and pipelines: text in rows.
import { formatCount } from '../../../engines/core/limits'
import type { ListingView, PipelineView, TableView, Tone } from '../../../engines/core/views'
import { columnsOf, shorten } from '../layout/columns'
import { SMALL_CHARACTER } from '../layout/shapes'
import { arrowhead, most, path, rect, type Part } from '../parts'
import { code, COLUMN, LINE, SMALL, type Type } from '../text'
import { TONES, windowsOver, type Titled } from './panel'

const ROWS = 12
const STAGES = 6
const COLUMNS = 52
const PADDING = 7
const FAINT: Type = { size: SMALL, colour: 'faint' }
const STATES = { done: 'plain', active: 'active', pending: 'muted', failed: 'bad' } as const

/** A row of cells that begin at `lefts`, the last of which is the row's width. */
function drawRow(cells: string[], lefts: number[], row: number, tone: Tone | undefined): Part[] {
  const { fill, ink } = TONES[tone ?? 'plain']
  const y = row * LINE
  const parts = cells.map((text, at) =>
    code(text, { x: lefts[at] + PADDING, y: y + LINE / 2 }, { colour: ink }),
  )
  if (!tone || tone === 'muted') return parts
  const width = lefts[lefts.length - 1]
  return [...parts, rect('wash', { x: 0, y, width, height: LINE }, { fill }, 3)]
}

function leftsOf(rows: string[][]): number[] {
  const lefts = [0]
  for (let at = 0; at < most(rows.map(({ length }) => length)); at++) {
    const columns = most(rows.map((cells) => columnsOf(cells[at] ?? '')))
    lefts.push(lefts[at] + (columns && columns * COLUMN + 2 * PADDING))
  }
  return lefts
}

export function drawListings(views: ListingView[]): Titled[] {
  const wanted = views.map(({ current, start, rows }) => current ?? start + rows.length - 1)
  const starts = windowsOver(
    wanted.map((from) => ({ from, to: from + 1 })),
    ROWS,
    { from: 0, to: most(views.map(({ size }) => size)) },
  )
  const shown = views.map(({ rows, start, current }, frame) => {
    const skipped = Math.max(0, Math.min(starts[frame] - start, rows.length - ROWS))
    return rows.slice(skipped, skipped + ROWS).map(({ text, detail = '', tone }, at) => ({
      cells: [shorten(text, COLUMNS), shorten(detail, 44)],
      tone,
      isCurrent: start + skipped + at === current,
    }))
  })
  const lefts = leftsOf(shown.flat().map(({ cells }) => cells))
  const width = lefts[lefts.length - 1]
  return views.map(({ title, size }, frame) => {
    const rows = shown[frame]
    return {
      title: rows.length < size ? `${title} · ${rows.length} of ${formatCount(size)}` : title,
      parts: rows.flatMap(({ cells, tone, isCurrent }, row) => {
        if (!isCurrent) return drawRow(cells, lefts, row, tone)
        const outline = rect(
          'line',
          { x: 0, y: row * LINE, width, height: LINE },
          { stroke: 'now' },
          3,
        )
        return [...drawRow(cells, lefts, row, 'active'), outline]
      }),
      width,
      height: rows.length * LINE,
    }
  })
}

export function drawTables(views: TableView[]): Titled[] {
  const short = (cells: string[]): string[] => cells.map((it) => shorten(it, 32))
  const lefts = leftsOf(
    views
      .flatMap((it) => [it.columns, ...it.rows.slice(0, ROWS).map(({ cells }) => cells)])
      .map(short),
  )
  const width = lefts[lefts.length - 1]
  return views.map(({ title, columns, rows }) => {
    const shown = rows.slice(0, ROWS)
    const rest = rows.length - shown.length
    const height = (1 + shown.length) * LINE
    const parts = [
      ...short(columns).map((it, at) => code(it, { x: lefts[at] + PADDING, y: 8 }, FAINT)),
      path('line', { x: 0, y: LINE - 0.5 }, `M0 0h${width}`, { stroke: 'lineStrong' }),
      ...shown.flatMap(({ cells, tone }, row) => drawRow(short(cells), lefts, row + 1, tone)),
      code(rest ? `${formatCount(rest)} more` : '', { x: PADDING, y: height + LINE / 2 }, FAINT),
    ]
    return { title, parts, width, height: height + (rest ? LINE : 0) }
  })
}

/** Stages go down the page in the order in which they run, each with the value that it gave. */
export function drawPipelines(views: PipelineView[]): Titled[] {
  const texts = views.flatMap(({ stages }) => stages.map(({ text }) => shorten(text, COLUMNS)))
  const boxWidth = most(texts.map(columnsOf), 12) * COLUMN + 2 * PADDING
  return views.map(({ title, input, stages }) => {
    const latest = stages.findLastIndex(({ state }) => state !== 'pending')
    const first = Math.max(0, Math.min(latest - STAGES / 2, stages.length - STAGES))
    const lastResult = stages.findLastIndex(({ result }) => result !== undefined)
    const parts: Part[] = []
    let [y, width] = [0, boxWidth]
    const write = (text: string, x: number, middle: number, type: Type): void => {
      const short = shorten(text, COLUMNS)
      parts.push(code(short, { x, y: middle }, { size: SMALL, ...type }))
      width = Math.max(width, x + columnsOf(short) * SMALL_CHARACTER)
    }
    const flow = (value = '', isLatest = false): void => {
      parts.push(
        path('line', { x: 12, y }, `M0 0v${LINE - 4}`, { stroke: 'faint' }),
        arrowhead({ x: 12, y: y + LINE - 1 }, 90, 'faint'),
      )
      write(value, 24, y + LINE / 2, { colour: isLatest ? 'changed' : 'soft', isBold: isLatest })
      y += LINE
    }
    if (first > 0) flow(stages[first - 1].result)
    else if (input !== undefined) flow(input, lastResult < 0)
    for (const [at, stage] of stages.slice(first, first + STAGES).entries()) {
      const { text, state, args = [], note, result } = stage
      const tone = TONES[STATES[state]]
      const asides = [args.length > 0 && `with ${args.join(', ')}`, note].filter(Boolean)
      parts.push(
        rect('box', { x: 0, y, width: boxWidth, height: 22 }, tone),
        code(shorten(text, COLUMNS), { x: PADDING, y: y + 11 }, { colour: tone.ink }),
      )
      if (asides.length > 0) write(shorten(asides.join('; '), 28), boxWidth + 8, y + 11, FAINT)
      y += 22
      if (result !== undefined || first + at < stages.length - 1)
        flow(result, first + at === lastResult)
    }
    const count = stages.length > STAGES ? ` · ${STAGES} of ${stages.length} stages` : ''
    return { title: title + count, parts, width, height: y }
  })
}
