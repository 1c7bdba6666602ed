// Calls as they are written, calls as they run, and what a built-in function is to both.
import type { Host, Waiting } from '../host'
import type { Span } from '../kit/source'
import type { WalValue } from './values'

export interface Call {
  kind: 'call'
  symbol: string
  /** For an unknown symbol or a wrong number of arguments, one that fails when it is reached. */
  builtin: Builtin
  args: Argument[]
  span: Span
  site: number
}

export interface Literal {
  kind: 'literal'
  value: WalValue
  /** What it means as the name of a variable. */
  text: string
}

export type Argument = Call | Literal

/** Where an open call gets its next value. A wait that gives undefined adds none. */
export type Operand = Argument | { kind: 'wait'; task: Waiting<WalValue | undefined> }

/** Never calls back into the machine: it asks for one operand at a time, then gives its result. */
export interface Builtin {
  /** In plain words. */
  name: string
  /** The least and the most arguments. */
  arity: readonly [number, number]
  /** Called as the call opens and after each operand; undefined means that it has all it needs. */
  next(open: OpenCall, context: Context): Operand | undefined
  result(open: OpenCall, context: Context): WalValue
}

export interface Context {
  readonly host: Host
  readonly variables: Map<string, WalValue>
  /** Gives `open` the calls in this text to run. */
  evaluate(open: OpenCall, text: string): void
  /** Gives `open` the calls in this file to run. */
  include(open: OpenCall, path: string): Waiting<undefined>
}

/** All the state of a call that has begun, as plain data. */
export class OpenCall {
  /** What its operands have given so far; in a loop, in this round. */
  values: WalValue[] = []
  /** Of a loop, from 1. */
  round = 0
  /** The program that a `~` or `~>` is running. */
  code: readonly Call[] | undefined = undefined

  constructor(readonly call: Call) {}

  copy(): OpenCall {
    return Object.assign(new OpenCall(this.call), this, { values: this.values.slice() })
  }
}

/** A call that has ended, and those that ended before it in the same step. */
export interface Returned {
  call: Call
  value: WalValue
  earlier: Returned | undefined
}

/** `Builtin.next` for plain left-to-right evaluation. */
export function inOrder({ call, values }: OpenCall): Argument | undefined {
  return values.length < call.args.length ? call.args[values.length] : undefined
}
