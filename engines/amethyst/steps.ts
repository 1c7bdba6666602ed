// Lays expressions out as instructions. Each is plain code, which a routine runs without a
// generator; if its outcome is pending, it leaves that in the frame for a second one to wait for.
import { pausing, plain, type Code } from '../kit/code'
import type { Arm, Emit, RoutineBuilder } from '../kit/routine-builder'
import type { Span } from '../kit/source'
import { isPending, settle } from './outcome'
import type { Frame } from './runtime'
import type { Value } from './values'
import type { Evaluate } from './variables'

type Builder = RoutineBuilder<Frame, Value>

const nothing: Emit = () => undefined

const WAIT = pausing(function* (frame: Frame) {
  frame.outcome = yield* settle(frame.outcome)
})

/** Only right after `perform` of an expression that gives a `T`. */
function result<T>(): Code<Frame, T> {
  return plain((frame) => frame.outcome as T)
}

/** It is a step if it has a span. */
export function perform(builder: Builder, span: Span | undefined, run: Evaluate<unknown>): void {
  const isSettled = plain((frame: Frame) => !isPending((frame.outcome = run(frame))))
  builder.branch(span, isSettled, nothing, () => builder.run(WAIT))
}

export function performReturn(builder: Builder, span: Span, value: Evaluate): void {
  perform(builder, span, value)
  builder.return(undefined, result())
}

export interface Choice {
  span: Span | undefined
  test: Evaluate<boolean>
  body: Emit
}

/** Runs the body of the first choice whose test holds. */
export function performChoice(builder: Builder, choices: Choice[], otherwise?: Emit): void {
  function* arms(): Iterable<Arm<Frame>> {
    for (const { span, test, body } of choices) {
      perform(builder, span, test)
      yield { span: undefined, test: result(), body }
    }
  }
  builder.chain(arms(), otherwise)
}

/** The test of a loop, which lets a pending outcome through; `confirm` must start the body. */
export function loopTest(test: Evaluate<boolean>): Code<Frame, boolean> {
  return plain((frame) => (frame.outcome = test(frame)) !== false)
}

export function confirm(builder: Builder): void {
  const isSure = plain((frame: Frame) => frame.outcome === true)
  builder.branch(undefined, isSure, nothing, () => {
    builder.run(WAIT)
    builder.branch(undefined, result(), nothing, () => builder.break())
  })
}
