import type { Expression, Of } from '../check/tree'
import { offsetsOf, sizeOf } from '../check/types'
import { beside, cellsFrom, type Cell } from '../ir'
import { lowerIf, lowerLogic, lowerMatch } from './branches'
import { lowerCall } from './calls'
import { lowerPrint, lowerRead } from './io'
import { lowerFor, lowerWhile } from './loops'
import { changesNothing, type Lowering } from './lowering'
import { accumulate, constant, detached, discard, lengthOf, NOTHING, put } from './operands'
import { temporary, type Operand } from './operands'
import { arithmetic, compare, negate, resize } from './operators'
import { bindPattern, subjectOf } from './patterns'
import { load, lowerAssignment, lowerUpdate } from './places'
import { probeOperand } from './probes'
import { addBytes, LONGEST_UNROLLED } from './sweep'

export function lowerExpression(lowering: Lowering, node: Expression): Operand {
  const { code } = lowering
  switch (node.kind) {
    case 'number':
      return constant(node.value, sizeOf(node.type))
    case 'bytes':
      return { kind: 'constant', bytes: node.bytes }
    case 'variable':
      return lowering.variable(node.variable)
    case 'part':
    case 'index':
      return load(lowering, node)
    case 'compound':
      return lowerCompound(lowering, node)
    case 'repeat':
      return lowerRepeat(lowering, node)
    case 'not':
      return negate(code, lowering.evaluate(node.operand))
    case 'cast':
      return resize(code, lowering.evaluate(node.operand), sizeOf(node.type))
    case 'logic':
      return lowerLogic(lowering, node)
    case 'arithmetic':
    case 'comparison': {
      const left = lowering.evaluateBefore(node.left, node.right)
      const right = lowering.evaluate(node.right)
      if (!changesNothing(node.right)) probeOperand(lowering, node.left, left)
      if (node.kind === 'comparison') return compare(code, node.operator, left, right)
      return arithmetic(code, node.operator, left, right, node.operatorSpan)
    }
    case 'assign':
      return lowerAssignment(lowering, node)
    case 'update':
      return lowerUpdate(lowering, node)
    case 'print':
      return lowerPrint(lowering, node)
    case 'read':
      return lowerRead(lowering, node)
    case 'call':
      return lowerCall(lowering, node)
    case 'step':
      lowering.startStep(node.step)
      // A block's value must outlast the block's variables.
      return detached(code, lowering.evaluate(node.action))
    case 'let': {
      const value = detached(code, lowering.evaluate(node.value))
      bindPattern(lowering, node.pattern, subjectOf(code, value))
      return NOTHING
    }
    case 'declare':
      lowering.bind(node.variable, code.allocate(sizeOf(node.variable.type)))
      return NOTHING
    case 'block':
      return lowering.scoped(() => {
        for (const statement of node.statements) discard(code, lowering.evaluate(statement))
        return node.value ? lowering.evaluate(node.value) : NOTHING
      })
    case 'if':
      return lowerIf(lowering, node)
    case 'match':
      return lowerMatch(lowering, node)
    case 'while':
      return lowerWhile(lowering, node)
    case 'for':
      return lowerFor(lowering, node)
    case 'break':
    case 'continue':
      return code.jump(lowering.targets[node.kind])
    case 'return':
      return lowering.return(lowering.evaluate(node.value))
    case 'panic':
      return code.panic({ reason: node.reason, span: node.span })
  }
}

/** Stays a constant if all its parts are. */
function lowerCompound(lowering: Lowering, node: Of<'compound'>): Operand {
  const { code } = lowering
  const known = new Uint8Array(sizeOf(node.type))
  if (node.variant !== undefined) known[0] = node.variant
  const offsetOf = offsetsOf(node.type, node.variant)
  let result: Cell | undefined
  for (const { position, value } of node.parts) {
    const part = lowering.evaluate(value)
    if (part.kind === 'constant') known.set(lowering.hold(part).bytes, offsetOf(position))
    else {
      const cell = beside((result ??= code.allocate(known.length)), offsetOf(position))
      put(code, part, cell)
      lowering.hold({ kind: 'temporary', cell, size: part.size })
    }
  }
  const constants: Operand = { kind: 'constant', bytes: known }
  if (!result) return constants
  accumulate(code, constants, result, 1)
  return temporary(result)
}

function lowerRepeat(lowering: Lowering, node: Of<'repeat'>): Operand {
  const { code } = lowering
  const element = lowering.evaluate(node.element)
  const stride = lengthOf(element)
  const size = sizeOf(node.type)
  if (element.kind === 'constant') {
    const bytes = new Uint8Array(size)
    for (let offset = 0; offset < size; offset += stride) bytes.set(element.bytes, offset)
    return { kind: 'constant', bytes }
  }
  const result = code.allocate(size)
  put(code, element, result)
  // Each element is copied from the one before it.
  const [second, rest] = [beside(result, stride), size - stride]
  if (rest > LONGEST_UNROLLED) {
    addBytes(code, { cell: result, size: rest }, { cell: second, factor: 1 }, true)
  } else {
    for (const cell of cellsFrom(second, rest)) {
      const stillEmpty = beside(cell, 1)
      code.copy(beside(cell, -stride), { cell, factor: 1 }, stillEmpty)
    }
  }
  return temporary(result)
}
