import { compacted, type Deque } from '../../kit/library/deque'
import { Rope } from '../../kit/library/rope'
import type { Name } from '../../kit/scopes/dynamic-scope'
import type { DynamicFrame } from '../../kit/scopes/dynamic-stack'
import type { Eventual, Routine } from '../../kit/run/routine'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Runtime } from './runtime'

export type Primitive = number | string | boolean | null
export type Value = Primitive | Rope | List | Instance | Fun | ModuleFun | StructType
export type Frame = DynamicFrame<Value>

/** Arrays and instances are numbered as they are made, so that the debugger can show sharing. */
export class List implements Deque<Value> {
  head = 0

  constructor(
    readonly id: number,
    readonly slots: Value[],
  ) {}

  get length(): number {
    return this.slots.length - this.head
  }

  /** For work that goes through all of them. */
  get items(): Value[] {
    return compacted(this)
  }

  /** Only for an index in range. */
  at(index: number): Value {
    return this.slots[this.head + index]
  }
}

export class Instance {
  constructor(
    readonly id: number,
    readonly type: string,
    readonly fields: Map<string, Value>,
  ) {}
}

export class Fun {
  constructor(
    readonly name: string,
    readonly parameters: readonly Name<Value>[],
    readonly routine: Routine<Frame, Value>,
  ) {}
}

/** A function of a bundled module: a value like any other, but a call of it takes no step. */
export class ModuleFun {
  constructor(
    readonly name: string,
    readonly parameters: readonly string[],
    readonly run: (args: Value[], runtime: Runtime) => Value,
  ) {}
}

export class StructType {
  constructor(
    readonly name: string,
    readonly create: (runtime: Runtime) => Eventual<Value>,
  ) {}
}

keepOutOfSnapshots(Fun, ModuleFun, StructType)

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== 'object' || value === null
}

/** The kind of a value as a message words it: "an array". */
export function describe(value: Value): string {
  if (isPrimitive(value)) return value === null ? 'null' : `a ${typeof value}`
  if (value instanceof Rope) return 'a string'
  if (value instanceof List) return 'an array'
  if (value instanceof Instance) return 'a struct'
  return value instanceof StructType ? 'a struct type' : 'a function'
}
