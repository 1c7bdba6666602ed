// Calling `f || g` and `f && g`.
import type { ProgramError } from '../../core/errors'
import { pulse } from '../../core/watchdog'
import {
  Activation,
  Instruction,
  NO_SITE,
  Routine,
  type Eventual,
  type Handler,
} from '../../kit/run/routine'
import { isVariadic } from './arguments'
import { MissingArgument } from './errors'
import type { Runtime } from './runtime'
import { Link, type Argument, type Callable, type Value } from './values'

/** The debugger does not see it, and it opens no scope. */
class LinkCall extends Activation<Value> {
  readonly first: Callable
  readonly other: Callable

  constructor(
    readonly link: Link,
    readonly given: readonly Argument[],
    readonly runtime: Runtime,
  ) {
    super(TRY_BOTH)
    const { left, right } = link
    const isRightFirst =
      right.signature.parameters.length === given.length ||
      (!isVariadic(left.signature) && left.signature.parameters.length < given.length)
    this.first = isRightFirst ? right : left
    this.other = isRightFirst ? left : right
  }
}

function isLeftOut(error: unknown, { given }: LinkCall): boolean {
  return error instanceof MissingArgument && error.given === given
}

function passOn({ runtime, given }: LinkCall, callee: Callable): Eventual<Value> {
  pulse()
  return callee instanceof Link ? new LinkCall(callee, given, runtime) : runtime.call(callee, given)
}

const TURN_TO_OTHER = new Instruction<LinkCall>((call) => passOn(call, call.other))

const ON_FAILURE: Handler<LinkCall> = {
  accepts: (call, error: ProgramError) => call.link.operator === '||' || isLeftOut(error, call),
  recover: () => undefined,
  entry: TURN_TO_OTHER,
  outer: undefined,
}

function callFirst(call: LinkCall): Eventual<Value> {
  try {
    return passOn(call, call.first)
  } catch (error) {
    // This is only the choice of a function, so the debugger should not stop at it as at an error.
    if (!isLeftOut(error, call)) throw error
    call.pc = TURN_TO_OTHER
    return call
  }
}

const TRY_BOTH = new Routine<LinkCall, Value>(
  new Instruction(callFirst, NO_SITE, undefined, ON_FAILURE),
)

export function callLink(
  link: Link,
  given: readonly Argument[],
  runtime: Runtime,
): Activation<Value> {
  // A copy, by which `MissingArgument` tells this call from one that spreads the same array.
  return new LinkCall(link, [...given], runtime)
}
