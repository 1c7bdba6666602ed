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
import { ProgramError } from '../../core/errors'
import { checkItems } from '../../core/limits'
import { events } from '../../core/events'
import { isText } from '../../kit/library/rope'
import { arrayOf, joinedAll, type Items } from '../../kit/library/vector'
import { read } from '../../kit/scopes/dynamic-scope'
import type { Routine } from '../../kit/run/routine'
import { RoutineBuilder } from '../../kit/run/routine-builder'
import type { Expression, ExpressionOf, Item, Parameter } from './ast'
import { binary, elementAt, sequence, TESTS, truth, UNARY } from './operators'
import type { Frame, Runtime } from './runtime'
import { PLAIN, VALUE_PARAMETER } from './traits'
import { Closure, print, type Definition, type List, type Value } from './values'

export type Compiled<T = Value> = Code<Frame, T>

export function compileExpression(node: Expression, runtime: Runtime): Compiled {
  const compile = (child: Expression): Compiled => compileExpression(child, runtime)
  const { span } = node
  switch (node.kind) {
    case 'literal':
      return constant(node.value)
    case 'name':
      return compileName(node, runtime)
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
  const inner = ungrouped(node)
  if ('operator' in inner && TESTS.has(inner.operator)) return code as Compiled<boolean>
  return map(code, (value) => truth(value, 'a condition'))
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
  const bindings = parameters.map((parameter) => ({
    name: runtime.name(parameter.name),
    traits: parameter.mark === 'F~' ? PLAIN : VALUE_PARAMETER,
  }))
  return { name, parameters, bindings, routine }
}

function undefinedName({ name, span }: ExpressionOf<'name'>): never {
  throw new ProgramError(`'${name}' is not defined`, span)
}

function compileName(node: ExpressionOf<'name'>, runtime: Runtime): Compiled {
  const { scopes } = runtime
  const name = runtime.name(node.name)
  const { span } = node
  return plain(() => read(name, scopes.find(name) ?? undefinedName(node), span), span)
}

function compileLambda({ parameters, body }: ExpressionOf<'lambda'>, runtime: Runtime): Compiled {
  const builder = new RoutineBuilder<Frame, Value>(runtime.sites)
  builder.return(body.span, compileExpression(body, runtime))
  const definition = define('lambda', parameters, builder.finish(constant(null), true), runtime)
  return plain(() => new Closure(definition, runtime.scopes.current))
}

/** An empty slot and a bare `idk` both give `leftOut`. */
function compileItems<T extends null | undefined>(
  items: readonly Item[],
  leftOut: T,
  runtime: Runtime,
): Compiled<Items<Value | T>> {
  const values = all(
    items.map(({ value }): Compiled<Value | T> => {
      const isLeftOut = !value || (value.kind === 'literal' && value.value === null)
      return isLeftOut ? constant(leftOut) : compileExpression(value, runtime)
    }),
  )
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
    const message = `the parameter '${node.name}' cannot be called; declare it as F~${node.name}`
    throw new ProgramError(message, node.span)
  })
}

function compileCall(node: ExpressionOf<'call'>, runtime: Runtime): Compiled {
  const given = compileItems(node.items, undefined, runtime)
  return bindBoth(
    compileCallee(node.callee, runtime),
    given,
    (callee, args) => runtime.call(callee, arrayOf(args)),
    undefined,
    node.span,
  )
}
