import type { Arm, Expression, Of } from '../check/tree'
import { sizeOf } from '../check/types'
import type { Cell } from '../ir'
import type { Builder } from './builder'
import type { Lowering } from './lowering'
import {
  constant,
  fixed,
  held,
  NOTHING,
  own,
  put,
  temporary,
  valueOf,
  type Operand,
} from './operands'
import { compare, negate } from './operators'
import { bindPattern, testPattern } from './patterns'

type Take = (body: Expression) => void
/** Builds one candidate. Where it turns out to be the one, it calls `take` with its body. */
type Candidate = (take: Take) => void

/** Evaluates a condition, and runs `body` if it holds. */
export function when(lowering: Lowering, condition: Expression, body: () => void): void {
  const { code } = lowering
  const value = lowering.evaluate(condition)
  if (condition.kind !== 'number')
    code.probe({ kind: 'test', span: condition.span, value: held(value, condition.type) })
  const isByte = condition.type.kind !== 'bool' && value.kind !== 'constant'
  whenTrue(code, isByte ? compare(code, '!=', value, constant(0)) : value, body)
}

function whenTrue(code: Builder, value: Operand, body: () => void): void {
  if (value.kind === 'constant') {
    if (valueOf(value) !== 0) code.region(body)
    return
  }
  const { cell } = own(code, value)
  code.ifSet(cell, body)
  code.release(cell.block)
}

export function lowerLogic(lowering: Lowering, node: Of<'logic'>): Operand {
  const { code } = lowering
  const left = lowering.evaluate(node.left)
  const isOr = node.operator === '||'
  const result = code.byte(Number(isOr))
  code.escapable(() => {
    whenTrue(code, isOr ? negate(code, left) : left, () => {
      code.add(result, -Number(isOr))
      put(code, lowering.evaluate(node.right), result)
    })
  })
  return temporary(result)
}

export function lowerIf(lowering: Lowering, node: Of<'if'>): Operand {
  const { branches, otherwise } = node
  const candidates = branches.map(({ step, condition, body }, index): Candidate => (take) => {
    if (index > 0) lowering.startStep(step)
    when(lowering, condition, () => take(body))
  })
  if (otherwise) candidates.push((take) => take(otherwise))
  lowering.startStep(branches[0].step)
  return choose(lowering, node, candidates)
}

export function lowerMatch(lowering: Lowering, node: Of<'match'>): Operand {
  const { code } = lowering
  lowering.startStep(node.step)
  return lowering.scoped(() => {
    const value = fixed(code, lowering.evaluate(node.subject))
    const { cell } = lowering.hold(value.kind === 'constant' ? own(code, value) : value)
    const last = node.arms.at(-1)
    const candidates = node.arms.map((arm): Candidate => (take) => {
      const enter = (): void => enterArm(lowering, arm, cell, take)
      // The arms cover every value, so one that gets as far as the last fits it.
      if (arm === last && !arm.guard) return enter()
      const fits = code.byte(1)
      testPattern(code, arm.pattern, cell, fits)
      code.ifSet(fits, enter)
    })
    return choose(lowering, node, candidates)
  })
}

function enterArm(lowering: Lowering, arm: Arm, subject: Cell, take: Take): void {
  lowering.scoped(() => {
    bindPattern(lowering, arm.pattern, { cell: subject, isOwned: false })
    if (arm.guard) {
      lowering.startStep(arm.guard.step)
      when(lowering, arm.guard.condition, () => take(arm.body))
    } else take(arm.body)
    return NOTHING
  })
}

/** Tries candidates in turn. Each hands a flag to the next, so a long chain does not nest. */
function choose(lowering: Lowering, { type }: Expression, candidates: Candidate[]): Operand {
  const { code } = lowering
  const result = code.allocate(sizeOf(type))
  code.escapable(() => {
    let pending: Cell | undefined
    candidates.forEach((candidate, index) => {
      const next = index + 1 < candidates.length ? code.byte() : undefined
      const attempt = (): void => {
        const take: Take = (body) => put(code, lowering.evaluate(body), result)
        if (!next) return candidate(take)
        code.add(next, 1)
        code.withFlag({ cell: next, amount: 1 }, () =>
          candidate((body) => {
            code.add(next, -1)
            code.withFlag({ cell: next, amount: 0 }, () => take(body))
          }),
        )
      }
      if (pending) {
        code.ifSet(pending, attempt)
        code.release(pending.block)
      } else code.region(attempt)
      pending = next
    })
  })
  return temporary(result)
}
