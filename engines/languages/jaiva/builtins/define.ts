// Makes built-ins from their signatures as Jaiva prints them, and checks their arguments.
import { ProgramError } from '../../../core/errors'
import type { Waiting } from '../../../core/host'
import { isText } from '../../../kit/library/rope'
import { waitFor } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { matchArguments } from '../arguments'
import type { Parameter } from '../ast'
import type { Runtime } from '../runtime'
import {
  Builtin,
  integerOf,
  isCallable,
  isList,
  mismatch,
  numberOf,
  type Argument,
  type Callable,
  type List,
  type Signature,
  type Value,
} from '../values'

export type Entry = readonly [name: string, value: Value]

/** The arguments of one call, by the position of their parameters. */
export class Arguments {
  constructor(
    private readonly signature: Signature,
    readonly values: readonly Value[],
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

  private describe(index: number): string {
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

export function builtin(
  written: string,
  run: (args: Arguments, runtime: Runtime) => Eventual<Value>,
): Entry {
  const signature = readSignature(written)
  const value = new Builtin(signature, (given, runtime) => {
    const values = isVariadic(signature) ? orIdk(given) : matchArguments(signature, given)
    return run(new Arguments(signature, values), runtime)
  })
  return [signature.name, value]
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

function isVariadic({ parameters }: Signature): boolean {
  return parameters[0]?.mark === '<-'
}

function readSignature(written: string): Signature {
  const [name, list] = written.split(/[()]/)
  const parameters = Array.from(list.matchAll(/(F~|<-|)(\w+)(\?)?/g), (match) => ({
    mark: match[1] as Parameter['mark'],
    name: match[2],
    optional: match[3] !== undefined,
  }))
  return { name, parameters }
}
