// Which block holds a name depends on what has run. The compiler lists the slots that might, from
// the inside out, and the running code takes the first that is filled.
import { events } from '../../../core/events'
import { lowered, type Code } from '../../../kit/run/code'
import { continuation } from '../../../kit/run/library-frames'
import { isActivation, type Eventual } from '../../../kit/run/routine'
import type { Span } from '../../../core/source'
import type { Alias, Name, Statement, Target } from '../parse/ast'
import { constantError } from '../values/attributes'
import { fit, isDeclarable, needDeclarable } from '../values/classes'
import { fault, type Raised } from '../values/exceptions'
import type { Frame, Runtime } from '../runtime'
import { holderOf, isConstant, outward, type Block, type Env } from './scope'
import type { Shortcut } from './shortcut'
import type { Type, Value } from '../values/values'

/** Where an expression is being compiled. */
export interface Context {
  runtime: Runtime
  block: Block
  /** For an error that has no place of its own, if that is nearer than the statement. */
  place?: Span
  /** The text of an `eval` stands directly in `block`. */
  isEval?: boolean
}

export type FrameCode<T = Value> = Code<Frame, T>
/** Gives the code that evaluates a value, and then puts it somewhere. It compiles no more source. */
export type Store = (value: FrameCode, shortcut?: Shortcut) => FrameCode<unknown>
type Write = (value: Value, frame: Frame) => Eventual<unknown>

interface Address {
  block: Block
  hops: number
  slot: number
}

function addressesOf(start: Block, name: string, stopsAtBarrier = false): Address[] {
  const addresses: Address[] = []
  for (let block: Block | undefined = start, hops = 0; block; block = block.parent, hops++) {
    if (block.isOpen || block.slots.has(name))
      addresses.push({ block, hops, slot: block.slotFor(name) })
    if (stopsAtBarrier && block.isBarrier) break
  }
  return addresses
}

/** There always is one, as a file may gain any name. */
export function nearestAddress(block: Block, name: string): Address {
  return addressesOf(block, name)[0]
}

/** What a name means in an environment of the context's block. */
export function compileLookup(
  { runtime, block }: Context,
  name: string,
): (env: Env) => Value | undefined {
  const addresses = addressesOf(block, name)
  const builtin = runtime.builtins.get(name)
  return (env) => {
    for (const { hops, slot } of addresses) {
      const value = outward(env, hops).at(slot)
      if (value !== undefined) return value
    }
    return builtin
  }
}

/** It is reported at `span`, if there is one. */
export function compileRead(context: Context, node: Name, span?: Span): (frame: Frame) => Value {
  const { name } = node
  const lookUp = compileLookup(context, name)
  const hasEnded = context.block.some((block) =>
    [block.ended, context.runtime.endedInEval.get(block)].some((names) => names?.has(name)),
  )
  const { hops, slot } = nearestAddress(context.block, name)
  const lookFurther = (env: Env): Value => {
    const value = lookUp(env)
    if (value === undefined) throw notDefined(name, hasEnded).at(node.span)
    if (events.values && span) {
      const holder = holderOf(env, name)
      if (holder) events.values.variable(span, holder.id, name, value)
      else events.values.computed(span, value)
    }
    return value
  }
  return ({ env }) => {
    const value = outward(env, hops).at(slot)
    return value === undefined || events.values !== undefined ? lookFurther(env) : value
  }
}

export function notDefined(name: string, hasEnded = false): Raised {
  if (name === 'self') return fault('NameError', "there is no 'self' outside a method")
  const why = hasEnded ? ': the block that made it has ended; assign it before that block' : ''
  return fault('NameError', `'${name}' is not defined${why}`)
}

/** `x = v`, or with `isUpdate` the store of `x += v`, which looks as far out as reading does. */
function compileWrite({ block }: Context, name: string, isUpdate: boolean): Write {
  const isFixed = isConstant(name)
  const addresses = addressesOf(block, name, !isUpdate && !isFixed)
  const [nearest] = addresses
  for (const { block, slot } of addresses) block.assigned.add(slot)
  return (value, frame) => {
    for (let i = 0; i < addresses.length; i++) {
      const { hops, slot } = addresses[i]
      const env = outward(frame.env, hops)
      if (env.at(slot) === undefined) continue
      if (isFixed) throw constantError(name)
      // `+=` has changed an array in place, and the variable holds what it did.
      if (isUpdate && typeof value === 'object' && value === env.at(slot)) return undefined
      const type = env.types?.[slot]
      return type
        ? thenPut(fit(type, value), [env, slot, name, type])
        : env.assign(slot, name, value)
    }
    return outward(frame.env, nearest.hops).assign(nearest.slot, name, value)
  }
}

/** `compileWrite` of what some code gives, with a short way to a variable that is plain and near. */
export function compileNameStore(context: Context, name: string, isUpdate: boolean): Store {
  const write = compileWrite(context, name, isUpdate)
  const { hops, slot } = nearestAddress(context.block, name)
  const isFixed = isConstant(name)
  const isOnlyAddress = !isUpdate && addressesOf(context.block, name, true).length === 1
  return (code, shortcut) =>
    lowered((to) => {
      const finish = (frame: Frame, value: Value): unknown => to.pass(write(value, frame), frame)
      const evaluate = code.lower(to.after(finish))
      return (frame) => {
        let value = shortcut?.peek(frame)
        if (value === undefined) {
          const given = evaluate(frame)
          if (isActivation(given)) return given
          value = given
        }
        const env = outward(frame.env, hops)
        if (isFixed || env.types !== undefined || events.writes !== undefined)
          return finish(frame, value)
        return isOnlyAddress || env.at(slot) !== undefined
          ? env.put(slot, value)
          : finish(frame, value)
      }
    })
}

type Typed = [env: Env, slot: number, name: string, type: Type, isParameter?: boolean]

const thenPut = continuation((fitted: Value, [env, slot, name, type, isParameter]: Typed) => {
  ;(env.types ??= [])[slot] = type
  if (!isParameter || fitted !== env.at(slot)) env.assign(slot, name, fitted)
})

/** Creates a name in the current block, whatever it meant before. A parameter may be as it should. */
export function compileCreate(
  context: Context,
  name: string,
  typeName?: Name,
  isParameter = false,
): Write {
  const slot = context.block.slotFor(name)
  context.block.assigned.add(slot)
  if (!typeName) {
    return (value, { env }) => {
      if (env.types) env.types[slot] = undefined
      if (!isParameter || value !== env.at(slot)) env.assign(slot, name, value)
    }
  }
  // A variable called `array` or `string` must not spoil the declarations around it.
  const builtin = isDeclarable(typeName.name)
    ? context.runtime.builtins.get(typeName.name)
    : undefined
  const read = compileRead(context, typeName)
  return (value, frame) => {
    const type = needDeclarable(builtin ?? read(frame))
    return thenPut(fit(type, value), [frame.env, slot, name, type, isParameter])
  }
}

export function namesIn(target: Target): string[] {
  if (target.kind === 'unpack') return target.targets.flatMap(namesIn)
  return target.kind === 'name' ? [target.name] : []
}

export function boundName({ as, path }: Alias): string {
  return as ?? path[0]
}

/** The names that a statement brings into the block it stands in. */
function createdBy(statement: Statement, block: Block): string[] {
  switch (statement.kind) {
    case 'assign':
      return statement.targets.flatMap(namesIn).filter((name) => !block.isSettled(name))
    case 'declare':
    case 'class':
      return [statement.name]
    case 'def':
      return [statement.definition.name]
    case 'import':
      return statement.modules.map(boundName)
    case 'from':
      return statement.names === 'all' ? [] : statement.names.map(boundName)
    default:
      return []
  }
}

/** Gives a new block a slot for each name that its statements may create. */
export function reserveNames(block: Block, statements: readonly Statement[]): void {
  for (const written of statements) {
    const statement = written.kind === 'modified' ? written.statement : written
    block.isOpen ||= statement.kind === 'from' && statement.names === 'all'
    for (const name of createdBy(statement, block)) block.slotFor(name)
  }
}

/** Notes the names that exist once `statement` has run. */
export function settleNames(block: Block, statement: Statement): void {
  for (const name of createdBy(statement, block)) block.settled.add(name)
}
