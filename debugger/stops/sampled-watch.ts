import type { Stride, Value } from '../../engines/core/contract'
import { STOP } from '../../engines/core/clock'
import type { GridPoint } from '../../engines/core/views'
import { differences, frozen, wordDifference } from '../events/differences'
import { evaluate, valueOf, type Names } from '../inspect/expression/evaluate'
import { namesIn, type Expression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { frameAt, namesAt } from '../inspect/inspector'
import type { Target } from '../protocol/requests'
import type { Run } from '../run/run'
import { tapeOf } from '../inspect/view-variables'
import { hasHead, isHeadTest, NOWHERE, settledRange } from './head-range'
import type { Trigger } from './trigger'

interface Sample {
  step: number
  /** Missing while there is no such value. */
  value?: Value
  /** Its variables are there, but not that part of them, as when a stack has emptied. */
  isVacant?: boolean
}

/** What a watchpoint keeps from one move to the next, which may begin where it cannot look. */
export interface Memory {
  last?: Sample
  /** Up to this step of this version of the run, there was no later sample to take. */
  upTo?: Pick<Run, 'step' | 'version'>
}

/** The cell that a text such as `rows[2][7]` names, if the machine can watch it by itself. */
function gridCellOf(
  { machine }: Run,
  text: string,
): { name: string; point: GridPoint } | undefined {
  const [, name, y, x] = /^\s*(\w+)\s*\[\s*(\d+)\s*\]\s*\[\s*(\d+)\s*\]\s*$/.exec(text) ?? []
  const point = { x: Number(x), y: Number(y) }
  return name && machine.gridCell?.(name, point) ? { name, point } : undefined
}

/** A watchpoint that looks at every step: for a view, or a machine without objects. */
export function sampledWatch(
  run: Run,
  expression: Expression,
  target: Target,
  stride: Stride,
  memory: Memory,
  id?: string,
): Trigger {
  const { sites } = run.program
  const cell = /^\s*tape\s*\[\s*(-?\d+)\s*\]\s*$/.exec(target.expression)?.[1]
  const cells = cell !== undefined && run.machine.watchCells ? [Number(cell)] : undefined
  const onGrid = gridCellOf(run, target.expression)
  const label = cells ? `cell ${cell}` : target.expression
  const followsHead = isHeadTest(run, expression)
  /** The machine halts by itself after each step that matters. */
  const isReported = cells !== undefined || onGrid !== undefined || followsHead
  let range = NOWHERE
  const isSampled = (site: number): boolean => stride === 'fine' || !sites.isFine(site)
  const frameOf = ({ machine }: Run): number =>
    target.height === undefined ? 0 : machine.depth() - target.height
  const boundValue = (run: Run): Value | undefined =>
    frameAt(run, Math.max(0, frameOf(run)))
      .scopes()
      .flatMap((scope) => (scope.page ? [] : scope.variables()))
      .find(({ binding }) => binding === target.binding)?.value
  // On a tape, namesakes come and go. A binding from another run may mean nothing in this one.
  const isBound = target.binding && run.machine.decodeWrites && boundValue(run)
  const [boundName] = isBound ? namesIn(expression) : []

  function namesOf(run: Run, frame: number): Names {
    const names = namesAt(run, frame)
    return (name) => (name === boundName ? boundValue(run) : names(name))
  }

  function sample(run: Run): Sample {
    const { machine, step } = run
    if (cells) return { step, value: valueOf(tapeOf(machine)?.cell(cells[0]) ?? 0) }
    if (onGrid) return { step, value: machine.gridCell?.(onGrid.name, onGrid.point) }
    const frame = frameOf(run)
    if (frame < 0) return { step }
    const names = namesOf(run, frame)
    const value = orMistake<Value | undefined>(
      () => evaluate(expression, names),
      () => undefined,
    )
    if (!value) return { step, isVacant: namesIn(expression).every(names) }
    // Objects with identities are compared by those, and may hold themselves.
    return { step, value: machine.inspect ? value : frozen(value) }
  }

  return {
    cells,
    gridCells: onGrid && [onGrid.point],
    headRanges(run) {
      if (!followsHead) return []
      if (!hasHead(run, range)) range = settledRange(run, expression) ?? NOWHERE
      return [range]
    },
    mark(marks, first) {
      if (isReported) return
      for (let site = first; site < marks.length; site++) if (isSampled(site)) marks[site] |= STOP
    },
    begin(run, backwards) {
      const { step, version } = run
      const { last, upTo } = memory
      const isKnown = last && upTo?.version === version && last.step <= step && step <= upTo.step
      if (isReported || step === 0 || isSampled(run.clock.site)) memory.last = sample(run)
      else if (backwards) memory.last = undefined
      else if (!isKnown) memory.last = sample(run)
      memory.upTo = { step, version }
    },
    check(run) {
      memory.upTo = { step: run.step, version: run.version }
      if (!run.ended && (run.halt.kind !== 'step' || !(isReported || isSampled(run.clock.site)))) {
        return undefined
      }
      const [before, now] = [memory.last, sample(run)]
      memory.last = now
      if (!before || !(now.value ?? (before.value && now.isVacant))) return undefined
      const [difference] =
        before.value && now.value
          ? differences(before.value, now.value, 1, Infinity)
          : [{ path: [], before: before.value, after: now.value }]
      if (!difference) return undefined
      const landing = isReported ? now.step - 1 : before.step
      return {
        kind: 'watchpoint',
        text: wordDifference(label, difference),
        ids: id === undefined ? [] : [id],
        landing,
        stride: landing === now.step - 1 ? 'fine' : 'coarse',
      }
    },
  }
}
