import { all, bind, choose, constant, map, plain } from '../../../kit/run/code'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import type { Arm, Emit, Slot } from '../../../kit/run/routine-builder'
import { LimitError } from '../../../core/errors'
import { isText } from '../../../kit/library/rope'
import type { Expression, Handler, Try } from '../parse/ast'
import { call } from '../calls'
import { List } from '../values/collections'
import { compileDecision } from './conditions'
import { compileExpression } from './expressions'
import { layOutAll } from './statements'
import { EXCEPTION, EXCEPTIONS, fault, Raised, wrongType } from '../values/exceptions'
import {
  closeBlocks,
  inBlock,
  innerLayout,
  layOutCircuit,
  type Circuit,
  type Layout,
} from './layout'
import { printed } from '../values/printing'
import type { Frame, Runtime } from '../runtime'
import { Class, Instance, type Value } from '../values/values'
import { compileCreate, compileLookup, type Context, type FrameCode } from './variables'

/** A `finally` is laid out once for each way out of its `try`, which nesting multiplies. */
const MOST_COPIES = 2000

function isExceptionClass(value: Value | undefined): value is Class {
  return value instanceof Class && value.descendsFrom(EXCEPTION)
}

function raise(runtime: Runtime, value: Value): Eventual<never> {
  if (isText(value)) return raiseNew(runtime, EXCEPTIONS.RuntimeError, [value])
  if (isExceptionClass(value)) return raiseNew(runtime, value, [])
  if (!(value instanceof Instance && isExceptionClass(value.type)))
    throw wrongType('an exception or a string', value)
  return thenThrow(printed(runtime.codec, value.get('message') ?? ''), [runtime, value])
}

const thenThrow = continuation(
  (message: string, [{ codec }, exception]: [Runtime, Instance]): never => {
    throw new Raised(exception.type, codec.decode(message), exception)
  },
)

const thenRaise = continuation((exception: Value, runtime: Runtime) => raise(runtime, exception))

function raiseNew(runtime: Runtime, type: Class, args: Value[]): Eventual<never> {
  return thenRaise(call(runtime, type, args), runtime)
}

function rethrow(error: Slot<Frame, Raised>): FrameCode<never> {
  return plain((frame) => {
    throw error.get(frame)
  })
}

export function compileRaise(layout: Layout, node: Expression | undefined): FrameCode<never> {
  if (!node && layout.handling) return rethrow(layout.handling.error)
  const code: FrameCode = node
    ? compileExpression(layout, node)
    : constant('there is no exception to raise again')
  return bind(code, (value) => raise(layout.runtime, value))
}

export function compileAssert(
  context: Context,
  test: Expression,
  message?: Expression,
): FrameCode<unknown> {
  const holds = compileDecision(context, test)
  const details = all(message ? [compileExpression(context, message)] : [])
  const fail = bind(details, (args) => raiseNew(context.runtime, EXCEPTIONS.AssertionError, args))
  return choose<Frame, unknown>(holds, constant(undefined), fail)
}

export function layOutTry(layout: Layout, node: Try): void {
  const { body, handlers, otherwise, cleanup } = node
  const statements = [body, ...handlers.map((it) => it.body), otherwise, cleanup].flat()
  const aliases = handlers.flatMap(({ name }) => name ?? [])
  const inner = { ...innerLayout(layout, statements, aliases), isCertain: false }
  // An alias exists only once its handler has run.
  for (const name of aliases) inner.block.settled.delete(name)
  const main: Emit = () => layOutHandled(inner, node)
  inBlock(layout, inner, cleanup.length > 0 ? () => layOutGuarded(inner, node, main) : main)
}

/** Runs `handler` for an error in `body` that is accepted, back in this block. */
function layOutAttempt(
  layout: Layout,
  body: Emit,
  accepts: (frame: Frame, error: Raised) => boolean,
  handler: (error: Slot<Frame, Raised>) => void,
): void {
  const { builder, block } = layout
  const caught = builder.slot<Raised>()
  builder.attempt({
    body,
    accepts: (frame, error) => error instanceof Raised && accepts(frame, error),
    recover(frame, _, error) {
      frame.leaveTo(block)
      caught.set(frame, error as Raised)
    },
    handler: () => handler(caught),
  })
}

function layOutGuarded(layout: Layout, node: Try, body: Emit): void {
  const { builder, runtime } = layout
  const hasBegun = builder.slot<boolean>()
  const cleanup: Emit = () => {
    const copies = (runtime.copies.get(node) ?? 0) + 1
    if (copies > MOST_COPIES)
      throw new LimitError("nesting limit: this 'try' has too many ways out", node.span)
    runtime.copies.set(node, copies)
    builder.run(plain((frame) => hasBegun.set(frame, true)))
    builder.run(closeBlocks(layout))
    layOutAll(layout, node.cleanup)
  }
  builder.run(plain((frame) => hasBegun.set(frame, false)))
  layOutAttempt(
    layout,
    () => builder.guard(body, cleanup),
    (frame) => !hasBegun.get(frame),
    (error) => {
      cleanup()
      builder.run(rethrow(error))
    },
  )
}

function layOutHandled(outer: Layout, { body, handlers, otherwise }: Try): void {
  const { builder } = outer
  const pass = (circuit: Circuit): void => {
    const layout = { ...outer, circuit }
    const handle = (error: Slot<Frame, Raised>): void => {
      const handling = { ...layout, handling: { circuit, error } }
      const arms = handlers.map((handler) => handlerArm(handling, handler, error))
      builder.chain(arms, () => builder.run(rethrow(error)))
      builder.break()
    }
    layOutAttempt(layout, () => layOutAll(layout, body), mayHandle(layout, handlers), handle)
    layOutAll(layout, otherwise)
    builder.break()
  }
  layOutCircuit(outer, { test: constant(true), body: pass })
}

/**
 * Rules out, without running any code, an error that no handler names. Its frames then stay as they
 * are for the debugger.
 */
function mayHandle(
  context: Context,
  handlers: Handler[],
): (frame: Frame, error: Raised) => boolean {
  const types = handlers.flatMap((handler) => handler.types)
  const lookups = types.flatMap((type) =>
    type.kind === 'name' ? compileLookup(context, type.name) : [],
  )
  const isOpenEnded =
    lookups.length < types.length || handlers.some(({ types }) => types.length === 0)
  return (frame, error) => {
    const named = lookups.map((lookUp) => lookUp(frame.envOf(context.block)))
    return (
      isOpenEnded || named.some((type) => !isExceptionClass(type) || error.type.descendsFrom(type))
    )
  }
}

function handlerArm(
  layout: Layout,
  { types, name, body }: Handler,
  error: Slot<Frame, Raised>,
): Arm<Frame> {
  const named = all(types.map((type) => compileExpression(layout, type)))
  return {
    span: undefined,
    test: map(
      named,
      (classes, frame) => classes.length === 0 || isAmong(error.get(frame).type, classes),
    ),
    body() {
      if (name) {
        const create = compileCreate(layout, name)
        const { builder, runtime } = layout
        builder.run(plain((frame) => create(error.get(frame).exception(runtime.codec), frame)))
      }
      layOutAll(layout, body)
    },
  }
}

function isAmong(type: Class, classes: Value[]): boolean {
  return classes
    .flatMap((it) => (it instanceof List ? it.items : [it]))
    .some((it) => {
      if (!isExceptionClass(it)) throw fault('TypeError', "'catch' takes classes of exceptions")
      return type.descendsFrom(it)
    })
}
