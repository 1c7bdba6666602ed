import type { Expression, Of } from '../check/tree'
import { BOOL } from '../check/types'
import type { Cell } from '../ir'
import { when } from './branches'
import type { Builder, Mark } from './builder'
import { countBy, decrement, increment } from './digits'
import type { Lowering } from './lowering'
import { cellsOf, constant, digitsOf, discard, lent, NOTHING, own, valueOf } from './operands'
import { temporary, type Operand } from './operands'
import { bindPattern, hasMutable } from './patterns'

export function lowerWhile(lowering: Lowering, node: Of<'while'>): Operand {
  const { code } = lowering
  lowering.enter(node.step)
  code.escapable(() => {
    const exit = code.mark
    const again = code.byte(1)
    const goesOn = { cell: again, amount: 1 }
    code.while(again, () => {
      code.withFlag(goesOn, () => lowering.startStep(node.step))
      code.add(again, -1)
      when(lowering, node.condition, () => {
        code.add(again, 1)
        code.withFlag(goesOn, () => lowerRound(lowering, node.body, exit))
      })
    })
  })
  return NOTHING
}

/** The head is a step before the first round and after each one. */
export function lowerFor(lowering: Lowering, node: Of<'for'>): Operand {
  const { code } = lowering
  lowering.startStep(node.step)
  return lowering.scoped(() => {
    const start = lowering.evaluateBefore(node.start, node.end)
    const end = lowering.evaluate(node.end)
    const counter = lowering.hold(own(code, start))
    code.escapable(() => {
      const exit = code.mark
      const again = code.byte(1)
      const stop = (): void => code.add(again, -1)
      const first = start.kind === 'constant' ? start : lent(counter)
      const remaining = countLaterRounds(code, first, end, node.inclusive, stop)
      lowering.hold(temporary(remaining[0]))
      // Setting the variable moves the counter, in editable code too.
      const isOwned = code.isEditable && !hasMutable(node.pattern)
      const probeRound = (): void =>
        code.probe({ kind: 'round', span: node.step.span, value: { type: BOOL, cell: again } })
      const round = (): Operand => {
        bindPattern(lowering, node.pattern, { cell: counter.cell, isOwned })
        lowerRound(lowering, node.body, exit)
        return NOTHING
      }
      probeRound()
      code.while(again, () => {
        code.withFlag({ cell: again, amount: 1 }, () => {
          code.escapable(() => lowering.scoped(round))
          lowering.startStep(node.step)
        })
        increment(code, cellsOf(counter))
        decrement(code, remaining, stop)
        probeRound()
      })
    })
    return NOTHING
  })
}

/** The rounds after the first, which always fit the counter's type. Calls `stop` for no rounds. */
function countLaterRounds(
  code: Builder,
  start: Operand,
  end: Operand,
  inclusive: boolean,
  stop: () => void,
): Cell[] {
  if (start.kind === 'constant' && end.kind === 'constant') {
    const rounds = valueOf(end) - valueOf(start) - Number(!inclusive)
    if (rounds < 0) stop()
    return digitsOf(code, constant(Math.max(rounds, 0), end.bytes.length))
  }
  const rounds = digitsOf(code, end)
  countBy(code, decrement, rounds, start, stop)
  if (!inclusive) decrement(code, rounds, stop)
  return rounds
}

function lowerRound(lowering: Lowering, body: Expression, exit: Mark): void {
  const outer = lowering.targets
  lowering.targets = { ...outer, break: exit, continue: lowering.code.mark }
  lowering.code.region(() => discard(lowering.code, lowering.evaluate(body)))
  lowering.targets = outer
}
