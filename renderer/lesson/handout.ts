import { columnsOf } from '../../debugger/trace/table'
import { Source } from '../../engines/core/source'
import type { Recording } from '../state/recording.svelte'

// What fits on a sheet beside a note.
const LINES = 22
const LINE_REACH = 90
const VALUES = 32
const OUTPUT_LINES = 8

export interface HandoutPage {
  lines: { number: number; before: string; marked: string; after: string }[]
  grid?: string
  values: [string, string][]
  output: string
}

export function pageOf({ player, trace, marks }: Recording, step: number): HandoutPage {
  const picture = player.frames.at(player.frames.indexOf(step))
  const { source: index = 0, from = 0, to = 0, line = 1 } = picture.location ?? {}
  const source = new Source('', trace.header.sources[index]?.text.trimEnd() ?? '')
  const first = Math.max(1, Math.min(line - LINES / 2, source.lineCount - LINES + 1))
  const lines = Array.from({ length: Math.min(LINES, source.lineCount - first + 1) }, (_, i) => {
    const span = source.lineSpan(first + i)
    const within = (offset: number): number => Math.max(span.from, Math.min(offset, span.to))
    const [start, end] =
      span.from > to || span.to < from ? [span.from, span.from] : [within(from), within(to)]
    return {
      number: first + i,
      before: source.text.slice(within(start - LINE_REACH), start),
      marked: source.text.slice(start, Math.min(end, start + LINE_REACH)),
      after: source.text.slice(end, within(end + LINE_REACH)),
    }
  })
  const names = new Map(
    marks.cellNames.map(([cell, name]) => [`cell ${cell}`, `cell ${cell} (${name})`]),
  )
  const values = [...player.frames.look(player.frames.indexOf(step), columnsOf)].slice(0, VALUES)
  const chunks = player.transcript.read(Math.max(0, picture.output - 1000), picture.output)
  const output = chunks.map(({ bytes }) => new TextDecoder().decode(bytes)).join('')
  return {
    lines,
    grid: picture.views
      .find((view) => view.kind === 'grid')
      ?.rows.join('\n')
      .trimEnd(),
    values: values.map(([name, text]) => [names.get(name) ?? name, text]),
    output: output.trimEnd().split('\n').slice(-OUTPUT_LINES).join('\n'),
  }
}
