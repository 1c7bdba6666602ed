// The last rows of the output. Controls are shown, not obeyed.
import { glyphAt, glyphLength } from '../../expected/glyphs'
import type { Channel } from '../../journal/transcript'
import { columnsIn, lettersOf, rowStarts, type Letter } from '../layout/columns'
import type { Colour } from '../palette'
import { most, rect } from '../parts'
import type { Moment, Story } from '../story'
import { codeLine, COLUMN, LINE } from '../text'
import type { Panel } from './panel'

const ROWS = 6
const COLUMNS = 64
const PADDING = 8
const COLOURS: Record<Channel, Colour> = { stdout: 'text', stderr: 'bad', echo: 'info' }
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

export function outputPanel({ moments }: Story): Panel {
  const screens = moments.map(({ output }) => screenOf(output))
  const height = most(screens.map(({ rows }) => rows.length)) * LINE + PADDING
  const all = screens.flatMap(({ rows }) => rows)
  const width =
    most(
      all.map(({ letters }) => columnsIn(letters)),
      16,
    ) *
      COLUMN +
    2 * PADDING
  if (all.length === 0) return []
  const hasInput = moments.some(({ output }) => output.flat().some((it) => it.channel === 'echo'))
  const title = hasInput ? 'Input and output' : 'Output'
  return screens.map(({ rows, colours, isCut }) => ({
    title: isCut ? `${title} · the last lines` : title,
    width,
    height,
    parts: [
      rect('wash', { x: 0, y: 0, width, height }, { fill: 'sunken', stroke: 'line' }),
      ...rows.map(({ letters, from }, row) => {
        const at = { x: PADDING, y: PADDING / 2 + (row + 0.5) * LINE }
        return codeLine(letters, at, {}, (offset) => colours[from + offset])
      }),
    ],
  }))
}

interface Screen {
  rows: { letters: Letter[]; from: number }[]
  /** By offset. */
  colours: Colour[]
  isCut: boolean
}

function screenOf([old, fresh]: Moment['output']): Screen {
  const chunks = [...old, ...fresh]
  // One character may be written by several steps.
  const bytes = Uint8Array.from(chunks.flatMap((chunk) => [...chunk.bytes]))
  const byteColours = chunks.flatMap(({ channel, bytes }, at) => {
    const isNew = at >= old.length && channel === 'stdout'
    return Array<Colour>(bytes.length).fill(isNew ? 'changed' : COLOURS[channel])
  })
  let text = ''
  const colours: Colour[] = []
  for (let at = 0, length: number; at < bytes.length; at += length) {
    length = glyphLength(bytes, at)
    const isStray = length === 1 && bytes[at] > 0x7f
    text += isStray ? glyphAt(bytes, at).text : decoder.decode(bytes.subarray(at, at + length))
    while (colours.length < text.length)
      colours.push(isStray ? 'bad' : byteColours[at + length - 1])
  }
  let from = 0
  const rows = (text ? text.replace(/\n$/, '').split('\n') : []).flatMap((whole) => {
    const [start, line] = [from, whole.replace(/\r$/, '')]
    from += whole.length + 1
    return rowStarts(line, COLUMNS).map((at, row, starts) => ({
      text: line.slice(at, starts[row + 1]),
      from: start + at,
    }))
  })
  const shown = rows
    .slice(-ROWS)
    .map(({ text, from }) => ({ letters: lettersOf(text, true), from }))
  return { rows: shown, colours, isCut: rows.length > ROWS }
}
