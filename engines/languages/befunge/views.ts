import type { Scope, Value } from '../../core/contract'
import type { Host } from '../../core/host'
import { list, scalar, scopeOf, stringValue } from '../../kit/scopes/inspect'
import {
  firstItems,
  inputLane,
  numberItem,
  numberWords,
  unreadBytes,
} from '../../kit/scopes/view-parts'
import { wholeValue, type Whole } from '../../kit/library/whole'
import type { FieldView, GridArea, GridMark, GridPoint, View } from '../../core/views'
import { signedByte } from './operators'
import { DIRECTIONS, NO_CELL, SPACE, type Playfield } from './playfield'
import type { State } from './state'

const UNPRINTABLE = '·'
const PUT = 'p'.charCodeAt(0)
const MOST_LASTING = 10_000

const lastingMarks = new WeakMap<Playfield, Map<number, { value: Whole; mark: GridMark }>>()

export function viewsOf(state: State, host: Host): View[] {
  const size = state.stack.length
  const items = firstItems(size, (depth) => numberItem(state.peek(depth)))
  return [
    fieldOf(state),
    { kind: 'stack', title: 'Stack', size, items },
    { kind: 'lanes', title: 'Input', lanes: [inputLane(unreadBytes(host).map(signedByte))] },
  ]
}

export function scopesOf(state: State): Scope[] {
  const { field } = state
  const { x, y } = field.pointOf(state.cell)
  const row = (y: number): Value =>
    list('row', field.width, (x) => wholeValue(field.get(y * field.width + x)))
  const machine = Object.entries({
    stack: list('stack', state.stack.length, (depth) => wholeValue(state.peek(depth))),
    stringMode: scalar('boolean', state.stringMode),
  })
  const playfield = Object.entries({
    x: wholeValue(x),
    y: wholeValue(y),
    direction: stringValue(DIRECTIONS[state.heading]),
    field: Object.assign(list('playfield', field.height, row), { gridCells: field.size }),
  })
  return [
    scopeOf('Machine', machine, (value) => value),
    // The grid shows all this better.
    { ...scopeOf('Playfield', playfield, (value) => value), folded: true },
  ]
}

/** `field` holds numbers, and `rows` characters, but a dot would hide a change. */
export function cellOf(field: Playfield, name: string, { x, y }: GridPoint): Value | undefined {
  const cell = field.cellAt(x, y)
  if (cell === NO_CELL || (name !== 'field' && name !== 'rows')) return undefined
  const value = field.get(cell)
  return name === 'rows' && isPrintable(value) ? stringValue(characterOf(value)) : wholeValue(value)
}

function fieldOf(state: State): FieldView {
  const { field } = state
  return {
    kind: 'field',
    title: 'Playfield',
    width: field.width,
    height: field.height,
    rows: ({ x, y, width, height }) =>
      Array.from({ length: height }, (_, row) => rowText(field, field.cellAt(x, y + row), width)),
    marks: (area, most) => marksOf(state, area, most),
    cursor: { ...field.pointOf(state.cell), direction: DIRECTIONS[state.heading] },
    trail: state.trail.cells().map((cell) => field.pointOf(cell)),
    banner: state.stringMode ? 'string mode' : undefined,
    isSource: true,
  }
}

function rowText(field: Playfield, start: number, length: number): string {
  let end = start + length
  while (end > start && field.get(end - 1) === SPACE) end--
  let text = ''
  for (let cell = start; cell < end; cell++) text += characterOf(field.get(cell))
  return text
}

function isPrintable(value: Whole): boolean {
  return value >= SPACE && value < 127
}

/** How the grid shows a cell. */
export function characterOf(value: Whole): string {
  return isPrintable(value) ? String.fromCharCode(Number(value)) : UNPRINTABLE
}

function marksOf(state: State, area: GridArea, most: number): GridMark[] {
  const { field, original, touched } = state
  const marks: GridMark[] = []
  for (let y = area.y; y < area.y + area.height; y++) {
    const first = y * field.width + area.x
    for (let cell = first; cell < first + area.width; cell++) {
      if (cell !== touched) {
        if (marks.length >= most) continue
        const value = field.get(cell)
        if (isPrintable(value) && value === original.get(cell)) continue
      }
      marks.push(cell === touched ? markOf(state, cell) : lastingMarkOf(state, cell))
    }
  }
  return marks
}

/** A recording asks for hundreds of marks at each step, and few of them change. */
function lastingMarkOf(state: State, cell: number): GridMark {
  let marks = lastingMarks.get(state.original)
  if (!marks || marks.size > MOST_LASTING) lastingMarks.set(state.original, (marks = new Map()))
  const value = state.field.get(cell)
  const known = marks.get(cell)
  if (known?.value === value) return known.mark
  const mark = markOf(state, cell)
  marks.set(cell, { value, mark })
  return mark
}

function markOf({ field, original, touched, command, stringMode }: State, cell: number): GridMark {
  const [value, first] = [field.get(cell), original.get(cell)]
  const touchedTone = command === PUT && !stringMode ? 'changed' : 'active'
  const tone = cell === touched ? touchedTone : value !== first ? 'changed' : undefined
  const history = value !== first ? `, at first ${numberWords(first)}` : ''
  return { ...field.pointOf(cell), tone, hint: numberWords(value) + history }
}
