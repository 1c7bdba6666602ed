// A trace table: a row for each step, with the state after it.
import type { Variable } from '../../engines/core/contract'
import type { View } from '../../engines/core/views'
import { glyphLength } from '../expected/glyphs'
import { excerptOf } from '../inspect/capture'
import { viewVariables } from '../inspect/view-variables'
import { wholeText } from '../inspect/whole-text'
import { Transcript } from '../journal/transcript'
import { formatHex } from '../protocol/hex'
import type { Trace } from './format'
import { Frames } from './frames'
import type { Moment } from './moment'

export const MOST_COLUMNS = 256
/** Of all values together. A longer text could not be saved. */
const MOST_CHARACTERS = 200_000_000
/** On each side of the head. */
const TAPE_REACH = 1024
const LONGEST_CHARACTER = 4

const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

export interface Table {
  header: string[]
  rows: string[][]
  /** How many variables or cells found no column. */
  omitted: number
  /** The last step, if there was no room for those after it. */
  cutAt?: number
}

/** What a view adds to the columns. */
export function shownInTable(view: View): Variable[] {
  return ['registers', 'stack', 'lanes'].includes(view.kind) ? viewVariables(view) : []
}

/** The whole of each variable that is visible in a frame; without any, of each cell or register. */
export function columnsOf(moment: Moment): Map<string, string> {
  const columns = new Map<string, string>()
  const scopes = moment.frame(0).scopes()
  for (const scope of scopes.filter((scope) => !scope.folded)) {
    for (const it of scope.variables())
      if (!it.shadowed && !columns.has(it.name)) columns.set(it.name, wholeText(it.value))
  }
  for (const view of moment.views()) {
    for (const { name, value } of shownInTable(view)) columns.set(name, wholeText(value))
    if (view.kind !== 'tape' || scopes.length > 0) continue
    const { head } = view
    const { first, last } = view.extent()
    const end = Math.max(head, Math.min(last, head + TAPE_REACH))
    columns.set('ptr', String(head))
    for (let index = Math.min(head, Math.max(first, head - TAPE_REACH)); index <= end; index++) {
      const value = view.cell(index)
      if (value || index === head) columns.set(`cell ${index}`, String(value))
    }
  }
  return columns
}

export function tableOf(trace: Trace): Table {
  const frames = new Frames(trace)
  const names = new Set<string>()
  const steps: { lead: string[]; values: Map<string, string>; output: string }[] = []
  const transcript = Transcript.of(trace.header.transcript)
  let before = frames.placeAt(0)
  let known = frames.look(0, columnsOf)
  let characters = 0
  for (let index = 1; index < frames.count && characters < MOST_CHARACTERS; index++) {
    const after = frames.placeAt(index)
    const columns = frames.look(index, columnsOf)
    const values = new Map([...leftBehind(frames, index, known), ...columns].slice(0, MOST_COLUMNS))
    for (const name of columns.keys()) names.add(name)
    for (const text of values.values()) characters += text.length
    const { location } = before
    const source = location && trace.header.sources[location.source]?.text
    steps.push({
      lead: [
        String(after.step),
        String(location?.line ?? ''),
        location ? excerptOf(source ?? '', location) : '',
      ],
      values,
      output: printedIn(transcript, before.output, after.output),
    })
    before = after
    known = columns
  }

  const cellOf = (name: string): number | undefined =>
    names.has('ptr') && /^cell -?\d+$/.test(name) ? Number(name.slice(5)) : undefined
  const kept = [...names].slice(0, MOST_COLUMNS)
  kept.sort((a, b) => (cellOf(a) ?? -(2 ** 53)) - (cellOf(b) ?? -(2 ** 53)))
  const labels = new Map(trace.lesson.cellNames.map(([index, name]) => [`cell ${index}`, name]))
  const heading = (name: string): string =>
    labels.has(name) ? `${name} (${labels.get(name)})` : name
  const blanks = kept.map((name) => (cellOf(name) === undefined ? '' : '0'))
  return {
    header: ['step', 'line', 'source', ...kept.map(heading), 'output'],
    rows: steps.map(({ lead, values, output }) => [
      ...lead,
      ...kept.map((name, column) => values.get(name) ?? blanks[column]),
      output,
    ]),
    omitted: names.size - kept.length,
    cutAt: steps.length < frames.count - 1 ? before.step : undefined,
  }
}

/** A step that ends a round or a call takes variables out of sight, but its row is about them. */
function leftBehind(
  frames: Frames,
  index: number,
  before: Map<string, string>,
): Map<string, string> {
  if (before.has('ptr') && !frames.look(index, (it) => it.frame(0).scopes().length))
    return new Map()
  const values = new Map(before)
  for (const event of frames.lastAt(index)?.events ?? []) {
    const [name, ...keys] = (event.kind === 'write' && event.place.path) || []
    if (event.kind === 'write' && values.has(name) && keys.length === 0)
      values.set(name, event.whole ?? event.after ?? '')
  }
  return values
}

/** What was printed between two offsets. A character goes to the step that completes it. */
function printedIn(transcript: Transcript, from: number, to: number): string {
  if (from === to) return ''
  const [first, last] = [Math.max(0, from - LONGEST_CHARACTER), to + LONGEST_CHARACTER]
  let [text, start] = ['', first]
  for (const { channel, bytes } of transcript.read(first, Math.min(last, transcript.length))) {
    for (let at = 0; channel !== 'echo' && at < bytes.length;) {
      const length = glyphLength(bytes, at)
      const character = bytes.subarray(at, (at += length))
      if (start + at > from && start + at <= to) text += textOf(character)
    }
    start += bytes.length
  }
  return text
}

/** A byte that is no text, or a control that would not show, is written `\xff`. */
function textOf(character: Uint8Array): string {
  const [byte] = character
  const isPlain = character.length > 1 || (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10
  return isPlain ? decoder.decode(character) : `\\x${formatHex(character)}`
}

/** A spreadsheet takes a leading `=`, `+`, `-` or `@` for a formula; an apostrophe keeps it text. */
export function csvField(text: string): string {
  const isFormula =
    /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u.test(text) && !/^-\d+(\.\d+)?$/.test(text)
  const safe = isFormula ? `'${text}` : text
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

/** Without a byte-order mark, Excel reads the file in the system's own code page. */
export function toCsv({ header, rows }: Table): string {
  const text = [header, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`).join('')
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text
}

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' }

export function markdownText(text: string): string {
  return text
    .replace(/\n/g, '⏎')
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[\\`*_[\]|~$#!@]|:(?=\/\/|\w+:)|(?<=www)\./gi, '\\$&')
    .replace(/[<>&]/g, (character) => ENTITIES[character])
}

export function toMarkdown({ header, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`
  const lines = [header, ...rows].map((row) => line(row.map(markdownText)))
  lines.splice(1, 0, line(header.map(() => '---')))
  return lines.join('')
}
