import type { Expression, Of } from '../check/tree'
import { sizeOf } from '../check/types'
import type { Held } from '../ir'
import { changesNothing, type Lowering } from './lowering'
import { own, put, temporary, type Operand } from './operands'
import { bindPattern, hasMutable, holdSubject, subjectOf, type Subject } from './patterns'

/** Inlines the body. An argument that cannot change during the call is not copied. */
export function lowerCall(lowering: Lowering, node: Of<'call'>): Operand {
  const { callee, args } = node
  const { code } = lowering
  const lastChange = args.findLastIndex((arg) => !changesNothing(arg))

  function pass(arg: Expression, index: number): Subject {
    const value = lowering.evaluate(arg)
    if (value.kind !== 'borrowed') return subjectOf(code, value)
    const { mutable = true, globalFrom } = value.owner ?? {}
    const isExposed = index < lastChange || (globalFrom !== undefined && callee.uses.changesGlobals)
    return subjectOf(code, code.isEditable || (mutable && isExposed) ? own(code, value) : value)
  }

  return lowering.scoped(() => {
    const values = args.map((arg, index) => {
      const value = pass(arg, index)
      holdSubject(lowering, value, arg.type)
      return value
    })
    const result = code.allocate(sizeOf(callee.result))
    const passed = values.map(({ cell, known }, index): Held => {
      const { type } = args[index]
      return known ? { type, bytes: known.bytes } : { type, cell }
    })
    const kept = values.map(({ isOwned, known }, index) =>
      isOwned && !known && hasMutable(callee.parameters[index]) ? undefined : passed[index],
    )
    lowering.inCall(node, { passed, kept }, result, () => {
      values.forEach((value, index) => bindPattern(lowering, callee.parameters[index], value))
      put(code, lowering.evaluate(callee.body), result)
    })
    return temporary(result)
  })
}
