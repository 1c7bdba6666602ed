// Reading and changing variables and their parts.
import type { Expression, Of } from '../check/tree'
import { largestOf, offsetsOf, sizeOf } from '../check/types'
import type { Path } from '../ir'
import type { Builder } from './builder'
import type { Lowering } from './lowering'
import { constant, discard, fixed, held, lengthOf, lent, NOTHING, overwrite, own } from './operands'
import { partOf, valueOf, type Operand, type Stored } from './operands'
import { arithmetic, countInPlace, ifLess, isNearMargin } from './operators'
import { keyOf } from './probes'
import { fetchElement, legsOf, storeElement, type Leg } from './walker'

/** Where a value lies: at `start` if every run-time index were 0. */
interface Place {
  start: Operand
  legs: Leg[]
  /** The indexes, which live until the place is done with. */
  indexes: Operand[]
  /** The way to it from a variable. */
  path?: Path
  /** It lies in a slice, so the path ends at the whole array. */
  isShort?: boolean
}

/** Evaluates the indexes and checks them. */
export function locate(lowering: Lowering, node: Expression): Place {
  if (node.kind === 'variable') {
    const start = lowering.evaluateQuietly(node)
    return { start, legs: [], indexes: [], path: lowering.pathTo(node.variable) }
  }
  if (node.kind !== 'part' && node.kind !== 'index') {
    return { start: lowering.hold(lowering.evaluate(node)), legs: [], indexes: [] }
  }
  const { code } = lowering
  const place = lowering.nested(node, () => locate(lowering, node.base))
  const size = sizeOf(node.type)
  if (node.kind === 'part') {
    const start = partOf(place.start, offsetsOf(node.base.type)(node.position), size)
    return { ...place, start, ...pathOn(place, keyOf(node)) }
  }
  const array = place.start.kind === 'constant' ? own(code, place.start) : place.start
  // Any other array lies in a variable, or in a value that is held already.
  lowering.hold(array === place.start ? NOTHING : array)
  const index = lowering.hold(fixed(code, lowering.evaluate(node.index)))
  const width = lengthOf(index)
  if (node.length <= largestOf(width)) {
    const reason = `index out of range: the array's length is ${node.length}`
    const last = constant(node.length - 1, width)
    ifLess(code, last, lent(index), () => code.panic({ reason, span: node.index.span }))
  }
  return {
    start: partOf(array, 0, size),
    legs: size > 0 ? [...place.legs, ...legsOf(index, node.length, size)] : [],
    indexes: [...place.indexes, index],
    ...pathOn(place, held(index, node.index.type)),
  }
}

/** A slice has no key. */
function pathOn({ path, isShort }: Place, key?: Path['keys'][number]): Partial<Place> {
  if (!path || isShort || key === undefined) return { path, isShort: true }
  return { path: { ...path, keys: [...path.keys, key] } }
}

/** Gives whether the place has a name to be read by. */
function probeRead(code: Builder, { path, isShort }: Place, { span }: Expression): boolean {
  if (path && !isShort) code.probe({ kind: 'read', span, path })
  return path !== undefined && !isShort
}

/** Lets the debugger see the place on both sides of `build`, which writes it. */
export function writing(code: Builder, { path }: Place, build: () => void): void {
  const { span } = code.origin.step
  code.probe({ kind: 'overwrite', span, path })
  build()
  code.probe({ kind: 'write', span, path })
}

function peek(code: Builder, { start, legs }: Place): Operand {
  if (start.kind === 'constant' || start.size === 0 || legs.length === 0) return start
  const value = fetchElement(code, { ...start, legs })
  discard(code, start)
  return value
}

function finish(code: Builder, place: Place): void {
  for (const index of place.indexes) discard(code, index)
}

export function load(lowering: Lowering, node: Expression): Operand {
  const { code } = lowering
  const place = locate(lowering, node)
  const isNamed = probeRead(code, place, node)
  const value = peek(code, place)
  if (!isNamed) code.probe({ kind: 'computed', span: node.span, value: held(value, node.type) })
  finish(code, place)
  return value
}

/** Uses up the value and the place. */
export function store(code: Builder, place: Place, value: Operand): void {
  const { start, legs } = place
  writing(code, place, () => {
    if (start.kind === 'constant' || start.size === 0) discard(code, value)
    else if (legs.length > 0) storeElement(code, { ...start, legs }, value)
    else overwrite(code, overlaps(value, start) ? own(code, value) : value, start.cell)
  })
  finish(code, place)
}

function overlaps(value: Operand, { cell, size }: Stored): boolean {
  if (value.kind === 'constant' || value.cell.block !== cell.block) return false
  return Math.abs(value.cell.offset - cell.offset) < size
}

export function lowerAssignment(lowering: Lowering, node: Of<'assign'>): Operand {
  const value = lowering.evaluateBefore(node.value, node.place)
  store(lowering.code, locate(lowering, node.place), value)
  return NOTHING
}

export function lowerUpdate(lowering: Lowering, node: Of<'update'>): Operand {
  const { code } = lowering
  const { operator, operatorSpan } = node
  const right = lowering.evaluateBefore(node.right, node.left)
  const place = locate(lowering, node.left)
  probeRead(code, place, node.left)
  const { start, legs } = place
  const isStatic = start.kind !== 'constant' && legs.length === 0
  const isCount = right.kind === 'constant' && valueOf(right) === 1
  if (isStatic && isCount && isNearMargin(start) && isSum(operator)) {
    writing(code, place, () => countInPlace(code, operator, start, operatorSpan))
  } else store(code, place, arithmetic(code, operator, peek(code, place), right, operatorSpan))
  return NOTHING
}

function isSum(operator: string): operator is '+' | '-' {
  return operator === '+' || operator === '-'
}
