import { ABSENT, events } from '../../../core/events'
import { lowered, map, plain } from '../../../kit/run/code'
import { isActivation, type Activation, type Instruction } from '../../../kit/run/routine'
import type { Clock } from '../../../core/clock'
import type { Slot } from '../../../kit/run/routine-builder'
import type { For, Repeat, Statement, While } from '../parse/ast'
import { compileLoopTarget } from './assignments'
import { compileCursor } from './calls'
import { compileDecision, compileTest } from './conditions'
import { layOutAll } from './statements'
import {
  closeBlocks,
  inBlock,
  innerLayout,
  layOutCircuit,
  type Circuit,
  type Layout,
} from './layout'
import type { Frame } from '../runtime'
import type { Block } from './scope'
import type { Cursor } from '../values/cursors'
import type { Value } from '../values/values'
import { namesIn, type FrameCode } from './variables'

function layOutPass(inner: Layout, circuit: Circuit, body: Statement[]): void {
  layOutAll({ ...inner, circuit, loop: circuit }, body)
}

export function layOutWhile(layout: Layout, { span, test, body }: While): void {
  const inner = innerLayout(layout, body)
  layOutCircuit(layout, {
    span,
    test: compileTest(layout, test),
    body: (circuit) => inBlock(layout, inner, () => layOutPass(inner, circuit, body)),
  })
}

/** The test comes last in the pass, and sees its variables. */
export function layOutRepeat(layout: Layout, { span, test, body }: Repeat): void {
  const { builder } = layout
  const inner = innerLayout(layout, body)
  const hasBlock = inner.block !== layout.block
  const goesOn = builder.slot<boolean>()
  builder.run(plain((frame) => goesOn.set(frame, true)))
  layOutCircuit(layout, {
    test: plain(goesOn.get),
    leavesBlockOpen: hasBlock,
    body(circuit) {
      if (hasBlock) builder.run(plain((frame) => frame.enter(inner.block)))
      layOutPass(inner, circuit, body)
    },
    advance() {
      const holds = compileDecision(inner, test)
      builder.run(closeBlocks(inner))
      builder.step(
        span,
        map(holds, (held, frame) => goesOn.set(frame, held)),
      )
    },
  })
  if (hasBlock) inner.block.end()
}

/** Whether the cursor has another item, which then goes to `take`. */
export function takingNext(
  cursor: Slot<Frame, Cursor>,
  take: (frame: Frame, item: Value) => void,
): FrameCode<boolean> {
  const finish = (frame: Frame, item: Value | undefined): boolean => {
    if (item === undefined) events.values?.exhausted()
    else take(frame, item)
    return item !== undefined
  }
  return lowered((to) => {
    const afterRead = to.after(finish)
    return (frame) => {
      const item = cursor.get(frame).next()
      return isActivation(item)
        ? afterRead.pass(item as Activation<never>, frame)
        : finish(frame, item)
    }
  })
}

/** Begins and ends each pass of a loop that has one variable. */
class Pass {
  private readonly slot: number

  constructor(
    private readonly cursor: Slot<Frame, Cursor>,
    private readonly block: Block,
    private readonly name: string,
  ) {
    this.slot = block.slotFor(name)
  }

  begin(frame: Frame, item: Value): void {
    frame.enter(this.block)
    frame.env.put(this.slot, item)
    events.writes?.assign(frame.env.id, this.name, ABSENT, item)
  }

  /**
   * Ends a pass, and gives false to go on with the test. But if the debugger has no interest in that
   * step, it begins the next pass itself, in the same environment, and gives true.
   */
  end(clock: Clock, outer: Block): FrameCode<boolean> {
    return lowered(({ instruction }) => {
      const head = instruction.next as Instruction<Frame>
      // `otherwise` still leads to the test.
      instruction.next = head.next
      return (frame) => {
        const { env } = frame
        const cursor = this.cursor.get(frame)
        const isQuiet =
          env.block === this.block && !env.block.isCaptured && events.writes === undefined
        if (!isQuiet || !cursor.isReady() || !clock.tickUnseen(head.site))
          return (frame.leaveTo(outer), false)
        frame.site = head.shownSite
        env.renew()
        env.put(this.slot, cursor.next() as Value)
        return true
      }
    })
  }
}

export function layOutFor(layout: Layout, { span, target, iterable, body }: For): void {
  const { builder } = layout
  const start = compileCursor(layout, iterable)
  const [cursor, item] = [builder.slot<Cursor>(), builder.slot<Value>()]
  const inner = innerLayout(layout, body, namesIn(target))
  const { block } = inner
  const store = compileLoopTarget(inner, target)
  const pass = target.kind === 'name' ? new Pass(cursor, block, target.name) : undefined
  const begin = (frame: Frame, value: Value): void => {
    if (pass) return pass.begin(frame, value)
    frame.enter(block)
    item.set(frame, value)
  }
  layOutCircuit(layout, {
    span,
    leavesBlockOpen: true,
    endPass: pass?.end(layout.runtime.clock, layout.block),
    start: map(start, (opened, frame) => cursor.set(frame, opened)),
    test: takingNext(cursor, begin),
    body(circuit) {
      if (!pass) builder.run(store(plain(item.get)))
      layOutPass(inner, circuit, body)
    },
  })
  block.end()
}
