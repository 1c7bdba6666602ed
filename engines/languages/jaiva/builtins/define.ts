// Makes built-ins from their signatures as Jaiva prints them, and checks their arguments.
import { ProgramError } from '../../../core/errors'
import type { Waiting } from '../../../core/host'
import { isText } from '../../../kit/library/rope'
import { waitFor } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { isVariadic, matchArguments } from '../arguments'
import type { Parameter } from '../ast'
import type { Runtime } from '../runtime'
import {
  Builtin,
  integerOf,
  isCallable,
  isList,
  longOf,
  mismatch,
  numberOf,
  type Argument,
  type Callable,
  type CallContext,
  type List,
  type Signature,
  type Value,
  type Version,
} from '../values'

export type Entry = readonly [name: string, value: Value]

/** The arguments of one call, by the position of their parameters. */
export class Arguments {
  constructor(
    private readonly signature: Signature,
    readonly values: readonly Value[],
    readonly context?: CallContext,
  ) {}

  /** Whether the argument is something other than `idk`. */
  has(index: number): boolean {
    return (this.values[index] ?? null) !== null
  }

  number(index: number): number {
    return numberOf(this.values[index]) ?? this.refuse(index, 'a number')
  }

  integer(index: number): number {
    return integerOf(this.values[index]) ?? this.refuse(index, 'an integer')
  }

  long(index: number): bigint {
    return longOf(this.values[index]) ?? this.refuse(index, 'a long')
  }

  count(index: number): number {
    const count = this.integer(index)
    if (count >= 0) return count
    throw new ProgramError(`${this.describe(index)} must not be negative`)
  }

  string(index: number): string {
    const value = this.values[index]
    return isText(value) ? value.toString() : this.refuse(index, 'a string')
  }

  boolean(index: number): boolean {
    const value = this.values[index]
    return typeof value === 'boolean' ? value : this.refuse(index, 'a boolean')
  }

  list(index: number): List {
    const value = this.values[index]
    return isList(value) ? value : this.refuse(index, 'an array')
  }

  callable(index: number): Callable {
    const value = this.values[index]
    return isCallable(value) ? value : this.refuse(index, 'a function')
  }

  refuse(index: number, wanted: string): never {
    throw mismatch(this.describe(index), wanted, this.values[index])
  }

  /** The argument as a message names it. */
  describe(index: number): string {
    const { name, parameters } = this.signature
    const which = isVariadic(this.signature)
      ? `argument ${index + 1}`
      : `'${parameters[index].name}'`
    return `${which} of ${name}`
  }
}

/** A built-in that waits for the host. */
export function waiting(
  written: string,
  run: (args: Arguments, runtime: Runtime) => Waiting<Value>,
): Entry {
  return builtin(written, (args, runtime) => waitFor(run(args, runtime)))
}

interface Leeway {
  /** A parameter that may be left out, though it prints without a `?`. */
  optional?: string
  /** See `Builtin`. */
  takesNewName?: boolean
}

export function builtin(
  written: string,
  run: (args: Arguments, runtime: Runtime) => Eventual<Value>,
  { optional, takesNewName }: Leeway = {},
): readonly [name: string, value: Builtin] {
  const signature = readSignature(written)
  const parameters = signature.parameters.map((it) =>
    it.name === optional ? { ...it, optional: true } : it,
  )
  const accepted = { ...signature, parameters }
  const call: Builtin['run'] = (given, runtime, context) => {
    // A name with no binding comes as left out, but it has been written.
    const supplied = takesNewName && context?.names?.[1] ? [given[0], given[1] ?? null] : given
    const values = isVariadic(signature) ? orIdk(given) : matchArguments(accepted, supplied)
    return run(new Arguments(signature, values, context), runtime)
  }
  return [signature.name, new Builtin(signature, call, takesNewName)]
}

const twins = new WeakMap<Builtin, Builtin>()

/** Built-ins are made for version 2. For 7 each has one twin, which only prints differently. */
export function inVersion<V extends Value>(value: V, version: Version): V | Builtin {
  if (version === 2 || !(value instanceof Builtin)) return value
  const { signature, run, takesNewName } = value
  const twin = twins.get(value) ?? new Builtin({ ...signature, version }, run, takesNewName)
  twins.set(value, twin)
  return twin
}

/** A built-in that takes more or fewer arguments than its signature shows. */
export function lenient(
  written: string,
  run: (args: Arguments, runtime: Runtime, given: readonly Argument[]) => Value,
): Entry {
  const signature = readSignature(written)
  const value = new Builtin(signature, (given, runtime) => {
    return run(new Arguments(signature, orIdk(given)), runtime, given)
  })
  return [signature.name, value]
}

function orIdk(given: readonly Argument[]): Value[] {
  return given.map((value) => value ?? null)
}

function readSignature(written: string): Signature {
  const [name, list] = written.split(/[()]/)
  const parameters = Array.from(list.matchAll(/(F~|<-|)(\w+)(\?)?/g), (match) => ({
    mark: match[1] as Parameter['mark'],
    name: match[2],
    optional: match[3] !== undefined,
  }))
  return { name, parameters, version: 2 }
}
