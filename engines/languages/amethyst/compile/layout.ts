// What statements need beyond the kit's builder: blocks, and jumps that cross several loops.
import { plain } from '../../../kit/run/code'
import { RoutineBuilder, type Emit, type Slot } from '../../../kit/run/routine-builder'
import type { Span } from '../../../core/source'
import type { Statement } from '../parse/ast'
import type { Raised } from '../values/exceptions'
import type { Frame } from '../runtime'
import { Block } from './scope'
import type { Value } from '../values/values'
import { reserveNames, type Context, type FrameCode } from './variables'

/** Where a statement is being laid out. */
export interface Layout extends Context {
  builder: RoutineBuilder<Frame, Value>
  /** Whether, of two statements in this block, the later runs only after the earlier. */
  isCertain: boolean
  /** The innermost one. */
  circuit?: Circuit
  /** Where `break` and `continue` go. */
  loop?: Circuit
  /** Inside a handler: where `retry` goes, and what a bare `raise` raises. */
  handling?: { circuit: Circuit; error: Slot<Frame, Raised> }
  /** Collects how to bind the functions at the top level of a file. */
  hoist?(bind: (frame: Frame) => unknown): void
}

/** One of the builder's loops: a loop of the program, or a `try`, which `retry` repeats. */
export interface Circuit {
  /** Whether a jump may come round with blocks still open. */
  isContinued: boolean
  /** What to lay out after it, for jumps that only pass through. */
  onward: ((outer: Layout) => void)[]
}

export function newLayout(context: Context): Layout {
  const { runtime, block } = context
  return { runtime, block, builder: new RoutineBuilder(runtime.sites), isCertain: true }
}

export function jump(layout: Layout, target: Circuit | undefined, how: 'break' | 'continue'): void {
  const { builder, circuit } = layout
  if (target && how === 'continue') target.isContinued = true
  if (!circuit || circuit === target) return builder[how]()
  const isLeaving = builder.slot<boolean>()
  builder.run(plain((frame) => isLeaving.set(frame, true)))
  builder.break()
  const takeFlag = plain(
    (frame: Frame) => isLeaving.get(frame) === true && (isLeaving.set(frame, false), true),
  )
  circuit.onward.push((outer) =>
    outer.builder.branch(undefined, takeFlag, () => jump(outer, target, how)),
  )
}

export function closeBlocks({ block }: Layout): FrameCode<void> {
  return plain((frame) => frame.leaveTo(block))
}

/** Without a `span`, the test is no step; each way round must then pass some other step. */
interface CircuitPlan {
  span?: Span
  start?: FrameCode<unknown>
  test: FrameCode<boolean>
  body(circuit: Circuit): void
  advance?: Emit
  /** Each pass starts a block, and does not end it. */
  leavesBlockOpen?: boolean
  /** Stands in for the code that ends it. */
  endPass?: FrameCode<unknown>
}

export function layOutCircuit(layout: Layout, plan: CircuitPlan): void {
  const { builder } = layout
  const circuit: Circuit = { isContinued: false, onward: [] }
  const advance: Emit = () => {
    plan.advance?.()
    if (plan.leavesBlockOpen || circuit.isContinued)
      builder.run(plan.endPass ?? closeBlocks(layout))
  }
  const { span, start, test } = plan
  builder.loop({ span, start, test, body: () => plan.body(circuit), advance })
  builder.run(closeBlocks(layout))
  for (const emit of circuit.onward) emit(layout)
}

/** The layout inside a new block. One that can hold no variable is left out of the chain. */
export function innerLayout(
  layout: Layout,
  statements: readonly Statement[],
  provided: readonly string[] = [],
): Layout {
  const block = new Block('block', layout.block)
  for (const name of provided) block.provide(name)
  reserveNames(block, statements)
  const isNeeded = block.slots.size > 0 || block.isOpen
  return {
    ...layout,
    block: isNeeded ? block : layout.block,
    isCertain: isNeeded,
    hoist: undefined,
  }
}

/** Lays out `body` between the start and the end of the block of `inner`. */
export function inBlock(layout: Layout, inner: Layout, body: Emit): void {
  const { block } = inner
  if (block === layout.block) return body()
  layout.builder.run(plain((frame) => frame.enter(block)))
  body()
  layout.builder.run(closeBlocks(layout))
  block.end()
}
