import type { Pattern } from '../check/tree'
import { largestOf, offsetsOf, sizeOf, type Type } from '../check/types'
import { beside, type Cell } from '../ir'
import type { Builder } from './builder'
import type { Lowering } from './lowering'
import { borrowed, constant, own, type Constant, type Operand } from './operands'
import { ifDifferent, ifLess } from './operators'

/**
 * Clears the flag `fits` unless the value at `at` fits. Every part is tested whatever the others
 * gave, which does no harm: the fields of a wrong variant are only some other bytes.
 */
export function testPattern(code: Builder, pattern: Pattern, at: Cell, fits: Cell): void {
  const fail = (): void => code.clear(fits)
  const expectEqual = (expected: Constant): void =>
    ifDifferent(code, borrowed(at, expected.bytes.length), expected, fail)
  code.spend(1)
  switch (pattern.kind) {
    case 'any':
      return
    case 'binding':
      return testPattern(code, pattern.inner, at, fits)
    case 'bytes':
      return expectEqual({ kind: 'constant', bytes: pattern.bytes })
    case 'range': {
      const { low, high } = pattern
      const size = sizeOf(pattern.type)
      if (low === high) return expectEqual(constant(low, size))
      if (low > 0) ifLess(code, borrowed(at, size), constant(low, size), fail)
      if (high < largestOf(size)) ifLess(code, constant(high, size), borrowed(at, size), fail)
      return
    }
    case 'fields':
      if (pattern.variant !== undefined) expectEqual(constant(pattern.variant))
      return forEachField(pattern, at, (field, cell) => testPattern(code, field, cell, fits))
    case 'either':
      return code.scratch(() => {
        const noneFits = code.byte(1)
        const thisFits = code.byte()
        for (const alternative of pattern.alternatives) {
          code.add(thisFits, 1)
          testPattern(code, alternative, at, thisFits)
          code.ifSet(thisFits, () => code.clear(noneFits))
        }
        code.ifSet(noneFits, fail)
      })
  }
}

/** A value that will not change while names for it are in scope. */
export interface Subject {
  cell: Cell
  /** Nothing else refers to its cells. */
  isOwned: boolean
  known?: Constant
}

export function subjectOf(code: Builder, value: Operand): Subject {
  if (value.kind === 'borrowed') return { cell: value.cell, isOwned: false }
  const known = value.kind === 'constant' ? value : undefined
  return { cell: own(code, value).cell, isOwned: true, known }
}

export function holdSubject(lowering: Lowering, { cell, isOwned }: Subject, type: Type): void {
  lowering.hold({ kind: isOwned ? 'temporary' : 'borrowed', cell, size: sizeOf(type) })
}

export function hasMutable(pattern: Pattern): boolean {
  if (pattern.kind === 'fields') return pattern.fields.some(hasMutable)
  return pattern.kind === 'binding' && (pattern.variable.mutable || hasMutable(pattern.inner))
}

/** Only a name that may change needs a copy, and not even that if it is the only way to its cells. */
export function bindPattern(lowering: Lowering, pattern: Pattern, subject: Subject): void {
  const { code } = lowering
  const { cell, isOwned, known } = subject
  code.spend(1)
  if (pattern.kind === 'fields') {
    forEachField(pattern, cell, (field, at) => bindPattern(lowering, field, { cell: at, isOwned }))
  } else if (pattern.kind === 'binding') {
    const { variable, inner } = pattern
    const needsCopy = (variable.mutable || code.isEditable) && (!isOwned || inner.kind !== 'any')
    const home = needsCopy ? own(code, borrowed(cell, sizeOf(variable.type))).cell : cell
    lowering.bind(variable, home, known)
    bindPattern(lowering, inner, { cell, isOwned: false })
  }
}

function forEachField(
  { type, variant, fields }: Extract<Pattern, { kind: 'fields' }>,
  at: Cell,
  visit: (field: Pattern, cell: Cell) => void,
): void {
  const offsetOf = offsetsOf(type, variant)
  fields.forEach((field, position) => visit(field, beside(at, offsetOf(position))))
}
