import type { Destination } from '../../core/contract'
import { ProgramError } from '../../core/errors'
import type { Direction } from '../../core/views'
import type { Whole } from '../../kit/library/whole'
import * as plain from '../../kit/scopes/plain-setting'
import { itemIndex } from '../../kit/scopes/setting'
import { LARGEST, signedByte, SMALLEST } from './operators'
import { DIRECTIONS, type Playfield } from './playfield'
import type { State } from './state'
import { Trail } from './trail'
import { characterOf } from './views'

const WIDE_RANGE = { min: SMALLEST, max: LARGEST }
/** A byte may be given with or without a sign. */
const BYTE_RANGE = { min: -128, max: 255 }
const LAST_ASCII = 127

export function set(state: State, destination: Destination, value: unknown): void {
  const { name } = destination.variable
  if (name === 'field' || name === 'rows') setField(state.field, destination, value)
  else if (name === 'stack') setStack(state, destination, value)
  else if (name === 'stringMode') {
    plain.keysOf(destination, 0)
    state.stringMode = plain.asBoolean(value, name)
  } else setCursor(state, destination, value)
  state.command = undefined
}

function setStack(state: State, destination: Destination, value: unknown): void {
  const [key] = plain.keysOf(destination, 1)
  if (key === undefined) state.stack = plain.asCodes(value, 'the stack', WIDE_RANGE).reverse()
  else {
    const { stack } = state
    const index = stack.length - 1 - itemIndex(key, stack.length)
    stack[index] = plain.asCode(value, 'an item of the stack', WIDE_RANGE)
  }
}

function setCursor(state: State, destination: Destination, value: unknown): void {
  const { name } = destination.variable
  if (name !== 'x' && name !== 'y' && name !== 'direction') throw plain.onlyShown(destination)
  plain.keysOf(destination, 0)
  if (name === 'direction') {
    const heading = DIRECTIONS.indexOf(value as Direction)
    if (heading < 0) throw plain.wrongValue(name, '"right", "left", "up" or "down"', value)
    state.heading = heading
  } else {
    const { field } = state
    const max = (name === 'x' ? field.width : field.height) - 1
    const point = field.pointOf(state.cell)
    point[name] = Number(plain.asWhole(value, name, { min: 0, max }))
    state.cell = field.cellAt(point.x, point.y)
  }
  state.trail = new Trail()
}

function setField(field: Playfield, destination: Destination, value: unknown): void {
  const [y, x] = plain.keysOf(destination, 2)
  if (y === undefined) {
    const example = `${destination.variable.name}[0][0]`
    throw new ProgramError(`the playfield is set a row or a cell at a time, such as ${example}`)
  }
  const { width, height } = field
  const first = itemIndex(y, height) * width
  if (x !== undefined) {
    const cell = first + itemIndex(x, width)
    field.put(cell, cellValue(value, field, cell))
    return
  }
  const given: unknown = typeof value === 'string' ? Array.from(value) : value
  if (!Array.isArray(given) || given.length > width) {
    throw plain.wrongValue('a row', `a string or a list of at most ${width} cells`, value)
  }
  const row = Array.from({ length: width }, (_, x) =>
    cellValue(x < given.length ? given[x] : ' ', field, first + x),
  )
  row.forEach((it, x) => field.put(first + x, it))
}

/** The dot that is shown for an unprintable cell stands for what that cell holds. */
function cellValue(value: unknown, field: Playfield, cell: number): Whole {
  if (value === characterOf(field.get(cell))) return field.get(cell)
  if ((plain.codeOf(value) ?? 0) > LAST_ASCII) {
    throw plain.wrongValue(
      'a cell',
      `${field.isWide ? 'a number' : 'a byte'} or an ASCII character`,
      value,
    )
  }
  if (field.isWide) return plain.asCode(value, 'a cell', WIDE_RANGE)
  return signedByte(Number(plain.asCode(value, 'a cell', BYTE_RANGE)))
}
