// Functions, classes and whole files.
import { ABSENT } from '../../../core/events'
import { bind, constant, map, plain, shortCircuit } from '../../../kit/run/code'
import type { Routine } from '../../../kit/run/routine'
import { keepOutOfSnapshots } from '../../../kit/run/state'
import type * as ast from '../parse/ast'
import { need } from '../builtins/native'
import { FramePool } from '../frame-pool'
import { declareFields } from '../values/classes'
import { HOME_CLASS } from './calls'
import { compileOptional } from './expressions'
import { layOutAll } from './statements'
import { closeBlocks, newLayout, type Layout } from './layout'
import type { Frame } from '../runtime'
import { Block, outward, type Env } from './scope'
import { Signature } from '../values/signature'
import { Class, Closure, type Field, type FunctionCode, type Value } from '../values/values'
import { compileCreate, reserveNames, type Context, type FrameCode } from './variables'

/** One that `isPartOfLine` does not stop at that line's breakpoint again. */
export function compileFunction(
  outer: Context,
  definition: ast.Definition,
  kind: 'def' | 'lambda' | 'method',
  isPartOfLine = false,
): FunctionCode {
  const { runtime } = outer
  const isMethod = kind === 'method'
  const lacksSelf = isMethod && definition.parameters[0]?.name !== 'self'
  const parameters = lacksSelf
    ? [{ name: 'self' }, ...definition.parameters]
    : definition.parameters
  const block = new Block(isMethod ? 'def' : kind, outer.block)
  for (const { name } of parameters) block.provide(name)
  reserveNames(block, definition.body)
  const layout = newLayout({ runtime, block })
  for (const parameter of parameters) layOutParameter(layout, parameter)
  layOutAll(layout, definition.body)
  const routine = layout.builder.finish(constant(null), isPartOfLine)
  const formals = parameters.map(({ name, spread, fallback }) => ({
    name,
    spread,
    isOptional: fallback !== undefined,
  }))
  const name = isMethod ? `${block.owner?.name}.${definition.name}` : definition.name
  const keepsArguments = parameters.some((_, slot) => block.assigned.has(slot))
  const signature = new Signature(name, formals)
  const frames = new FramePool(runtime.caches)
  const code = { runtime, signature, block, isMethod, keepsArguments, routine, frames }
  keepOutOfSnapshots(code)
  return code
}

/** Supplies the default of a parameter, and fits it to its type. */
function layOutParameter(layout: Layout, { name, type, fallback }: ast.Parameter): void {
  if (!type && !fallback) return
  const slot = layout.block.slotFor(name)
  const given = plain((frame: Frame) => frame.env.at(slot))
  const isGiven = (value: Value | undefined): boolean => value !== undefined
  const value = shortCircuit(given, isGiven, compileOptional(layout, fallback)) as FrameCode
  layout.builder.run(bind(value, compileCreate(layout, name, type, true)))
}

/** As in Python, a method does not see the names of its class's body. */
function compileMethod({ runtime, block }: Context, definition: ast.Definition): FrameCode {
  const code = compileFunction({ runtime, block: block.parent as Block }, definition, 'method')
  return plain((frame) => new Closure(code, outward(frame.env, 1)))
}

/** The debugger never stands in the body after its last step, so it is not told of those methods. */
function layOutMembers(layout: Layout, body: readonly ast.Statement[]): void {
  const seen = body.findLastIndex(({ kind }) => kind !== 'def') + 1
  layOutAll(layout, body.slice(0, seen))
  for (const { definition } of body.slice(seen) as ast.Def[]) {
    const slot = layout.block.slotFor(definition.name)
    const define = (method: Value, { env }: Frame): void => {
      if (env.types) env.types[slot] = undefined
      env.put(slot, method)
    }
    layout.builder.run(map(compileMethod(layout, definition), define))
  }
}

export function layOutDef(layout: Layout, { span, definition }: ast.Def): void {
  const { block, builder } = layout
  const create = compileCreate(layout, definition.name)
  if (block.kind === 'class') return builder.run(map(compileMethod(layout, definition), create))
  const code = compileFunction(layout, definition, 'def')
  const define = (frame: Frame): unknown => create(new Closure(code, frame.env), frame)
  layout.hoist?.(define)
  builder.step(span, plain(define))
}

/** A default that is not a literal becomes a method, which runs for each new object. */
function compileField(
  context: Context,
  owner: ast.ClassDeclaration,
  field: ast.Field,
): (members: Env) => Field {
  const { span, name, value } = field
  const privateTo = field.isPrivate ? [owner] : undefined
  if (!value || value.kind === 'literal')
    return () => ({ name, privateTo, initial: value?.value ?? null })
  const body: ast.Statement[] = [{ kind: 'return', span, value }]
  const code = compileFunction(context, { name, parameters: [], body }, 'method')
  return (members) => ({ name, privateTo, initial: new Closure(code, members) })
}

/** The variables of the body's block live on as the members of the class. */
export function layOutClass(layout: Layout, node: ast.ClassDeclaration): void {
  const { builder } = layout
  const home = new Block('methods', layout.block, node)
  const block = new Block('class', home)
  keepOutOfSnapshots(node)
  layout.runtime.growingBlocks.add(block)
  home.provide(HOME_CLASS)
  reserveNames(block, node.body)
  const inner = { ...layout, block, isCertain: true, hoist: undefined }
  const fields = node.fields.map((field) => compileField(inner, node, field))
  const made = builder.slot<Class>()
  const begin = map(compileOptional(layout, node.parent), (value, frame) => {
    const parent = node.parent && need(Class, 'a class to derive from', value)
    frame.enter(home)
    frame.enter(block)
    const members = frame.env
    const type = new Class(node.name, parent, members, node)
    declareFields(
      type,
      fields.map((field) => field(members)),
    )
    frame.envOf(home).set(HOME_CLASS, type)
    made.set(frame, type)
  })
  const create = compileCreate(layout, node.name)
  builder.step(node.span, begin)
  layOutMembers(inner, node.body)
  builder.run(closeBlocks(layout))
  builder.run(plain((frame) => create(made.get(frame), frame)))
}

/**
 * Lays out each section in the layout that `next` gives. The first binds the functions of all, and then
 * runs the `INIT` sections and the statements outside sections. The `OK` sections follow.
 */
function layOutSections(script: ast.Script, next: () => Layout): Layout[] {
  const hoisted: ((frame: Frame) => unknown)[] = []
  const begin = (frame: Frame): void => {
    for (const define of hoisted) define(frame)
  }
  return [[...script.opening, ...script.body], ...script.closing].map((statements, index) => {
    const layout: Layout = { ...next(), hoist: (define) => hoisted.push(define) }
    // What ran before may have been cut short, by `exit()` or by an error at the prompt.
    layout.block.settled.clear()
    if (index === 0) layout.builder.run(plain(begin))
    layOutAll(layout, statements)
    return layout
  })
}

/** A routine for each section, so that the run can go on with the next after `exit()`. */
export function compileSections(context: Context, script: ast.Script): Routine<Frame, Value>[] {
  return layOutSections(script, () => newLayout(context)).map(({ builder }) =>
    builder.finish(constant(null)),
  )
}

export function compileModule(context: Context, script: ast.Script): Routine<Frame, Value> {
  const layout = newLayout(context)
  layOutSections(script, () => layout)
  // Only the debugger looks at what a file gives.
  return layout.builder.finish(constant(ABSENT as never))
}
