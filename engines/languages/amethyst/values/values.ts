import { isText, type Text } from '../../../kit/library/rope'
import type { Eventual, Routine } from '../../../kit/run/routine'
import { keepOutOfSnapshots } from '../../../kit/run/state'
import type { FramePool } from '../frame-pool'
import { nextId } from '../ids'
import type { ClassDeclaration } from '../parse/ast'
import { Dict, List } from './collections'
import type { OpenFile } from './files'
import type { Frame, Runtime } from '../runtime'
import { Block, Env } from '../compile/scope'
import type { Signature } from './signature'

/** A number while it is a safe integer, and a bigint only beyond that. Never -0. */
export type Int = number | bigint

/** A string holds one byte in each unit; see encoding.ts. */
export type Value =
  | null
  | boolean
  | Int
  | Text
  | Float
  | Complex
  | List
  | Dict
  | Regex
  | Instance
  | Closure
  | Native
  | Bound
  | Type
  | Module
  | OpenFile

export class Float {
  constructor(readonly value: number) {}
}

export class Complex {
  constructor(
    readonly real: number,
    readonly imag: number,
  ) {}
}

export class Regex {
  readonly id = nextId()
  /** In bytes, unlike the `lastIndex` of `compiled`, which is set before each use. */
  lastIndex = 0

  constructor(readonly compiled: RegExp) {}
}

export class Match extends List {
  constructor(
    items: Value[],
    readonly index: number,
    readonly groups: Dict | null,
  ) {
    super(items)
  }
}

/** What all closures of one `def` or lambda share. */
export interface FunctionCode {
  runtime: Runtime
  signature: Signature
  /** Its first slots are the parameters. */
  block: Block
  /** Its first parameter is `self`, written or not. */
  isMethod: boolean
  /** It may assign to a parameter, so its frames keep what they were called with. */
  keepsArguments: boolean
  routine: Routine<Frame, Value>
  frames: FramePool
}

export class Closure {
  constructor(
    readonly code: FunctionCode,
    readonly env: Env,
  ) {}
}

/** An optional argument that is left out is undefined, and `*rest` is a list. */
export type NativeBody = (runtime: Runtime, ...args: Value[]) => Eventual<Value>

export class Native {
  constructor(
    readonly signature: Signature,
    readonly body: NativeBody,
    readonly isMethod = false,
  ) {}
}

keepOutOfSnapshots(Native)

export class Bound {
  constructor(
    readonly self: Value,
    readonly method: Closure | Native,
  ) {}
}

export interface Namespace {
  get(name: string): Value | undefined
  set(name: string, value: Value): unknown
  entries(): Iterable<[string, Value]>
}

/** A module or a class whose members are variables has the id of their environment. */
function idOf(members: Namespace): number {
  return members instanceof Env ? members.id : nextId()
}

export class Module {
  readonly id: number

  constructor(
    readonly name: string,
    readonly members: Namespace,
  ) {
    this.id = idOf(members)
  }
}

export class Type {
  constructor(
    readonly name: string,
    readonly parent: Type | undefined,
    /** What a call of a built-in type does. */
    readonly convert?: Native,
  ) {}

  descendsFrom(ancestor: Type): boolean {
    let type = this.parent
    while (type && type !== ancestor) type = type.parent
    return this === ancestor || type !== undefined
  }
}

/** A declared attribute. */
export interface Field {
  name: string
  /** A constant, or a method that computes the default afresh. */
  initial: Value
  /** The classes that declare it, if it is private. */
  privateTo: readonly ClassDeclaration[] | undefined
}

export class Class extends Type {
  declare readonly parent: Class | undefined
  /** A built-in class cannot change, and has none. */
  readonly id: number | undefined
  readonly isStruct: boolean
  /** The slots that its objects share. A built-in class serves every machine, so it keeps none. */
  readonly shape: Block | undefined
  /** With those of its ancestors, which come first. */
  fields: readonly Field[] = []
  /** The private attributes of its ancestors, and whose code may touch each. */
  readonly guarded = new Map<string, readonly ClassDeclaration[]>()

  constructor(
    name: string,
    parent: Class | undefined,
    /** Its own methods and class-level variables. */
    readonly members: Namespace,
    /** A built-in class has none. */
    readonly declaration?: ClassDeclaration,
  ) {
    super(name, parent)
    this.id = declaration && idOf(members)
    this.shape = declaration && new Block('object')
    this.isStruct = Boolean(declaration?.isStruct || parent?.isStruct)
  }

  find(name: string): Value | undefined {
    let found = this.members.get(name)
    for (let type = this.parent; found === undefined && type; type = type.parent) {
      found = type.members.get(name)
    }
    return found
  }
}

/** Its attributes are the variables of its class's `shape`. */
export class Instance extends Env {
  constructor(readonly type: Class) {
    super(type.shape ?? new Block('object'), undefined)
  }
}

export function isFunction(value: Value): value is Closure | Native | Bound {
  return value instanceof Closure || value instanceof Native || value instanceof Bound
}

export function signatureOf(value: Closure | Native | Bound): Signature {
  if (value instanceof Bound) return signatureOf(value.method)
  return value instanceof Closure ? value.code.signature : value.signature
}

export function isStruct(value: Value): value is Instance & { type: { isStruct: true } } {
  return value instanceof Instance && value.type.isStruct
}

/** An array as it is, or the fields of a struct as a new one. */
export function asList(value: Value): List | undefined {
  if (value instanceof List) return value
  if (!isStruct(value)) return undefined
  return new List(value.type.fields.map(({ name }) => value.get(name) ?? null))
}

export function typeName(value: Value): string {
  if (value === null) return 'void'
  if (typeof value === 'boolean') return 'bool'
  if (isText(value)) return 'string'
  if (typeof value !== 'object') return 'int'
  if (value instanceof Instance) return value.type.name
  if (value instanceof Float) return 'float'
  if (value instanceof Complex) return 'comp'
  if (value instanceof List) return 'array'
  if (value instanceof Dict) return 'dict'
  if (value instanceof Regex) return 'regex'
  if (value instanceof Type) return 'type'
  if (value instanceof Module) return 'module'
  return isFunction(value) ? 'function' : 'file'
}
