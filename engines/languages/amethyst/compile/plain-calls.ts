// Calls whose arguments are all positional. Where it can, such a call evaluates them straight into the
// variables of the function.
import { placed } from '../../../core/errors'
import { events } from '../../../core/events'
import type { Span } from '../../../core/source'
import { lowered, reported, type Lowered } from '../../../kit/run/code'
import { isActivation, type Eventual } from '../../../kit/run/routine'
import type { Target } from '../../../kit/run/target'
import { call } from '../calls'
import type { Call } from '../parse/ast'
import type { Frame, Runtime } from '../runtime'
import { Bound, Closure, type Value } from '../values/values'
import { MethodCache } from './member-caches'
import { compileOperand, Shortcut } from './shortcut'
import type { Context, FrameCode } from './variables'

/** A call that waits for an argument. It has its frame already, if the callee is a closure. */
type Filling = [callee: Value, called: Frame | undefined, values: Value[]]

/** A class, as V8 compiles a method far better than one of many closures. */
class CallSite {
  private readonly shortcuts: Shortcut[]
  private readonly runs: Lowered<Frame, Value>[]
  private readonly held: number

  constructor(
    private readonly runtime: Runtime,
    private readonly span: Span,
    operands: [Shortcut, FrameCode][],
    private readonly to: Target<Frame>,
  ) {
    this.shortcuts = operands.map(([shortcut]) => shortcut)
    this.held = operands.every(([, code]) => code.plain) ? 0 : to.temporary()
    this.runs = operands.map(([, code], index) => {
      const resume = (frame: Frame, value: Value): Eventual<Value> => {
        const [callee, called, values] = frame.slots[this.held] as Filling
        const first = values.length - operands.length
        if (events.values)
          for (let i = 0; i < index; i++) reported(operands[i][1].span, values[first + i])
        values[first + index] = value
        return this.fill(frame, index + 1, callee, called, values)
      }
      return code.lower(to.after(resume, true))
    })
  }

  call(frame: Frame, callee: Value): Eventual<Value> {
    if (callee instanceof Bound) return this.begin(frame, callee.method, callee.self)
    return this.begin(frame, callee, undefined)
  }

  /** `self` is undefined unless the callee is a method. */
  begin(frame: Frame, callee: Value, self: Value | undefined): Eventual<Value> {
    const { shortcuts } = this
    const first = self === undefined ? 0 : 1
    const count = first + shortcuts.length
    if (!(callee instanceof Closure && callee.code.signature.takesJust(count)))
      return this.gather(frame, 0, callee, undefined, self)
    const called = callee.code.frames.take(callee)
    const { env } = called
    if (self !== undefined) env.put(0, self)
    for (let index = 0; index < shortcuts.length; index++) {
      const value = shortcuts[index].peek(frame)
      if (value === undefined) return this.gather(frame, index, callee, called, self)
      env.put(first + index, value)
    }
    return this.enter(frame, callee, called)
  }

  /** Goes on in an array. `called` has the arguments before `index`. */
  private gather(
    frame: Frame,
    index: number,
    callee: Value,
    called: Frame | undefined,
    self: Value | undefined,
  ): Eventual<Value> {
    const first = self === undefined ? 0 : 1
    const values = new Array<Value>(first + this.shortcuts.length)
    if (self !== undefined) values[0] = self
    for (let slot = first; slot < first + index; slot++)
      values[slot] = called?.env.at(slot) as Value
    return this.fill(frame, index, callee, called, values)
  }

  private fill(
    frame: Frame,
    index: number,
    callee: Value,
    called: Frame | undefined,
    values: Value[],
  ): Eventual<Value> {
    const { shortcuts, span } = this
    const first = values.length - shortcuts.length
    for (; index < shortcuts.length; index++) {
      let value = shortcuts[index].peek(frame)
      if (value === undefined) {
        const given = this.runs[index](frame)
        if (isActivation(given)) {
          frame.slots[this.held] = [callee, called, values] satisfies Filling
          return given
        }
        value = given
      }
      values[first + index] = value
    }
    if (called) {
      for (let slot = 0; slot < values.length; slot++) called.env.put(slot, values[slot])
      return this.enter(frame, callee as Closure, called)
    }
    try {
      return this.to.pass(call(this.runtime, callee, values), frame, span, span)
    } catch (error) {
      throw placed(error, span)
    }
  }

  private enter(frame: Frame, { code }: Closure, called: Frame): Frame {
    const { span } = this
    called.origin = called.expression = span
    try {
      called.start(code)
    } catch (error) {
      throw placed(error, span)
    }
    frame.pc = this.to.instruction
    return called
  }
}

export function compilePlainCall(
  context: Context,
  { span, callee: node, args }: Call,
  calleeCode: FrameCode,
): FrameCode {
  const operands = args.map(({ value }) => compileOperand(context, value))
  const isMember = node.kind === 'attribute'
  const shortcut = new Shortcut(context, isMember ? node.object : node)
  const methods = isMember ? new MethodCache(context, node.name) : undefined
  return lowered((to) => {
    const site = new CallSite(context.runtime, span, operands, to)
    const evaluate = calleeCode.lower(to.after((frame, callee: Value) => site.call(frame, callee)))
    const inFull = (frame: Frame): Eventual<Value> => {
      const callee = evaluate(frame)
      return isActivation(callee) ? callee : site.call(frame, callee)
    }
    if (!methods) {
      return (frame) => {
        const callee = shortcut.peek(frame)
        return callee === undefined ? inFull(frame) : site.call(frame, callee)
      }
    }
    return (frame) => {
      const self = shortcut.peek(frame)
      const method = self === undefined ? undefined : methods.get(self)
      return method ? site.begin(frame, method, self) : inFull(frame)
    }
  }, span)
}
