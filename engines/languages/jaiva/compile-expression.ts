import {
  all,
  bindBoth,
  choose,
  combine,
  constant,
  map,
  operate,
  plain,
  spanning,
  type Code,
} from '../../kit/run/code'
import { checkItems } from '../../core/limits'
import { events } from '../../core/events'
import { isText } from '../../kit/library/rope'
import { arrayOf, joinedAll, Vector, type Items } from '../../kit/library/vector'
import { read } from '../../kit/scopes/dynamic-scope'
import type { Eventual, Routine } from '../../kit/run/routine'
import { inline, RoutineBuilder } from '../../kit/run/routine-builder'
import {
  bareName,
  type Expression,
  type ExpressionOf,
  type Item,
  type Parameter,
  type Repetition,
} from './ast'
import { ARRAY_LITERAL } from './builtins/array-literal'
import { earlierValue } from './bindings'
import { UndefinedName, UnmarkedCall } from './errors'
import { binary, elementAt, sequence, TESTS, truth, UNARY } from './operators'
import type { Frame, Runtime } from './runtime'
import { PLAIN, VALUE_PARAMETER, VariableTraits } from './traits'
import {
  Builtin,
  Closure,
  print,
  real,
  type Argument,
  type Definition,
  type List,
  type Value,
} from './values'

export type Compiled<T = Value> = Code<Frame, T>

export function compileExpression(node: Expression, runtime: Runtime): Compiled {
  const compile = (child: Expression): Compiled => compileExpression(child, runtime)
  const { span } = node
  switch (node.kind) {
    case 'literal':
      return constant(node.isReal ? real(Number(node.value)) : node.value)
    case 'name':
      return compileName(node, runtime)
    case 'earlier':
      return spanning(span, compileEarlier(node, runtime))
    case 'group':
      return compile(node.inner)
    case 'list':
      return spanning(span, compileItems(node.items, null, runtime))
    case 'lambda':
      return compileLambda(node, runtime)
    case 'call':
      return compileCall(node, runtime)
    case 'index':
      return combine(
        compile(node.target),
        compile(node.index),
        (items, index) => {
          const item = elementAt(items, index)
          events.values?.item(span, items, print(index), item)
          return item
        },
        span,
      )
    case 'unary':
      return map<Frame, Value, Value>(compile(node.operand), UNARY[node.operator], span)
    case 'binary':
      return operate(node.operator, compile(node.left), compile(node.right), binary, span)
    case 'ternary':
      return spanning(
        span,
        choose(compileTest(node.test, runtime), compile(node.then), compile(node.otherwise)),
      )
  }
}

export function compileTest(node: Expression, runtime: Runtime): Compiled<boolean> {
  const code = compileExpression(node, runtime)
  return isTest(node)
    ? (code as Compiled<boolean>)
    : map(code, (value) => truth(value, 'a condition'))
}

/** Whether it is sure to give a boolean or to fail. */
function isTest(node: Expression): boolean {
  const inner = ungrouped(node)
  if (inner.kind === 'binary' && (inner.operator === '&&' || inner.operator === '||')) {
    return isTest(inner.right) || isTest(inner.left)
  }
  return 'operator' in inner && TESTS.has(inner.operator)
}

export function ungrouped(node: Expression): Expression {
  return node.kind === 'group' ? ungrouped(node.inner) : node
}

export function define(
  name: string,
  parameters: readonly Parameter[],
  routine: Routine<Frame, Value>,
  runtime: Runtime,
): Definition {
  const { version } = runtime
  const bindings = parameters.map(({ name, mark, modifiers }) => {
    const uncallable = mark !== 'F~' && version === 2
    const usual = uncallable ? VALUE_PARAMETER : PLAIN
    return {
      name: runtime.name(name),
      traits: modifiers ? new VariableTraits({ uncallable, modifiers }) : usual,
    }
  })
  return { name, parameters, version, bindings, routine }
}

function undefinedName({ name, span }: ExpressionOf<'name' | 'earlier'>): never {
  throw new UndefinedName(name, span)
}

function compileName(node: ExpressionOf<'name'>, runtime: Runtime): Compiled {
  const { scopes } = runtime
  const name = runtime.name(node.name)
  const { span } = node
  return plain(() => read(name, scopes.find(name) ?? undefinedName(node), span), span)
}

function compileEarlier(node: ExpressionOf<'earlier'>, runtime: Runtime): Compiled {
  const name = runtime.name(node.name)
  return plain(() =>
    earlierValue(node.name, runtime.scopes.find(name) ?? undefinedName(node), node.back),
  )
}

function compileLambda({ parameters, body }: ExpressionOf<'lambda'>, runtime: Runtime): Compiled {
  const builder = new RoutineBuilder<Frame, Value>(runtime.sites)
  builder.return(body.span, compileExpression(body, runtime))
  const definition = define('lambda', parameters, builder.finish(constant(null), true), runtime)
  return plain(() => {
    const { current } = runtime.scopes
    if (current.id > runtime.lastCaptured) runtime.lastCaptured = current.id
    return new Closure(definition, current)
  })
}

/** An empty slot and a bare `idk` both give `leftOut`. */
function compileItem<T>({ value }: Item, leftOut: T, runtime: Runtime): Compiled<Value | T> {
  return !value || isIdk(value) ? constant(leftOut) : compileExpression(value, runtime)
}

function isIdk(node: Expression): boolean {
  return node.kind === 'literal' && node.value === null
}

function compileItems<T extends null | undefined>(
  items: readonly Item[],
  leftOut: T,
  runtime: Runtime,
): Compiled<Items<Value | T>> {
  const values = all(items.map((item) => compileItem(item, leftOut, runtime)))
  if (!items.some((item) => item.spread)) return values
  return map(values, (given) =>
    joinedAll<Value | T>(
      given.map((value, index) => (items[index].spread ? spread(value ?? null) : [value])),
    ),
  )
}

function spread(value: Value): List {
  const items = sequence(value, 'what is spread')
  if (!isText(items)) return items
  checkItems(items.length)
  return items.toString().split('')
}

function compileCallee(node: Expression, runtime: Runtime): Compiled {
  if (node.kind !== 'name') return compileExpression(node, runtime)
  const { scopes } = runtime
  const name = runtime.name(node.name)
  return plain(() => {
    const { value, traits } = scopes.find(name) ?? undefinedName(node)
    if (!traits.uncallable) return value
    throw new UnmarkedCall(node.name, node.span)
  })
}

function compileCall(node: ExpressionOf<'call'>, runtime: Runtime): Compiled {
  const { items, span } = node
  const [first, second] = items
  // After a spread, there is no telling which parameter a name is for.
  const bare = [bareName(first), isSingle(first) ? bareName(second) : undefined]
  const last = items.length === 2 ? bare[1] : undefined
  const given: Compiled<Items<Argument>> = last
    ? all<Frame, Argument>([
        compileItem(first as Item, undefined, runtime),
        compileNameIfBound(last, runtime),
      ])
    : compileArguments(items, runtime)
  const context = { names: bare.map((it) => it && runtime.name(it.name)) }
  const leavesNoneOut = items.every((it) => 'spread' in it && it.value && !isIdk(it.value))
  const [, arrayLiteral] = ARRAY_LITERAL
  const call = (callee: Value, values: Items<Argument>): Eventual<Value> => {
    if (callee === arrayLiteral && values instanceof Vector && leavesNoneOut) return values as List
    const args = arrayOf(values)
    if (last && args[1] === undefined && !(callee instanceof Builtin && callee.takesNewName))
      undefinedName(last)
    return runtime.call(callee, args, context)
  }
  return bindBoth(compileCallee(node.callee, runtime), given, call, undefined, span)
}

/** Whether it is just one argument. */
function isSingle(item: Item | Repetition | undefined): boolean {
  return item !== undefined && 'spread' in item && !item.spread
}

/** A name that has no binding is left out. Only the callee can tell whether that is an error. */
function compileNameIfBound(
  { name: text, span }: ExpressionOf<'name'>,
  runtime: Runtime,
): Compiled<Argument> {
  const { scopes } = runtime
  const name = runtime.name(text)
  return plain(() => {
    const cell = scopes.find(name)
    return cell && read(name, cell, span)
  }, span)
}

function compileArguments(
  items: readonly (Item | Repetition)[],
  runtime: Runtime,
): Compiled<Items<Argument>> {
  if (items.every((item) => 'spread' in item)) return compileItems(items, undefined, runtime)
  const parts = items.map((item): Compiled<Items<Argument>> =>
    'count' in item ? compileRepetition(item, runtime) : compileItems([item], undefined, runtime),
  )
  return map(all(parts), (given) => joinedAll(given))
}

/** A loop, as the count may be far too large for the code to be laid out that often. */
function compileRepetition({ count, items }: Repetition, runtime: Runtime): Compiled<Argument[]> {
  const round = compileItems(items, undefined, runtime)
  return inline<Frame, Argument[]>(runtime.sites, (builder) => {
    const state = builder.slot<{ left: number; args: Argument[] }>()
    builder.run(
      plain((frame) => {
        checkItems(count * items.length)
        state.set(frame, { left: count, args: [] })
      }),
    )
    const append = map(round, (values, frame) => {
      const { args } = state.get(frame)
      if (values.length > items.length) checkItems(args.length + values.length)
      for (const value of arrayOf(values)) args.push(value)
    })
    builder.loop({
      test: plain((frame) => state.get(frame).left-- > 0),
      body: () => builder.run(append),
    })
    return plain((frame) => state.get(frame).args)
  })
}
