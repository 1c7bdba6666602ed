import type { Span } from '../kit/source'
import type { Attribute, Compare, Expression, TemplatePart } from './ast'
import { getAttribute } from './attributes'
import { Dict, List } from './collections'
import { inOrder, placing, withOne, withTwo } from './combinators'
import { COMPARISONS, falsy, truthy } from './comparison'
import { compileCall, compileInherited } from './compile-call'
import { compileComprehension } from './compile-comprehension'
import { compileFunction } from './compile-definition'
import { compileOperator } from './compile-operator'
import { converted, formatted } from './format'

import { Operand } from './operand'
import { applyPrefix, operate } from './operators'
import { chain, chainWith, search, type Outcome } from './outcome'
import { joinChecked } from './printing'
import type { Frame } from './runtime'
import { getItem, getSlice, putEntry } from './sequences'
import { Closure, Complex, Float, Regex, type Value } from './values'
import { compileRead, notDefined, type Context, type Evaluate } from './variables'

export function compileExpression(context: Context, node: Expression): Evaluate {
  const { runtime } = context
  const { span } = node
  const compile = (part: Expression): Evaluate => compileExpression(context, part)
  switch (node.kind) {
    case 'literal':
      return constant(node.value)
    case 'float':
      return constant(new Float(node.value))
    case 'imaginary':
      return constant(new Complex(0, node.value))
    case 'regex':
      return () => new Regex(new RegExp(node.pattern, node.flags))
    case 'template':
      return compileTemplate(context, span, node.parts)
    case 'array':
      return withOne(span, inOrder(node.items.map(compile)), (items) => new List(items))
    case 'dict':
      return withOne(span, inOrder(node.entries.flat().map(compile)), dictOfPairs)
    case 'comprehension':
      return compileComprehension(context, node)
    case 'lambda': {
      const code = compileFunction(context, node.definition, 'lambda')
      return (frame) => new Closure(code, frame.env)
    }
    case 'name':
      return compileRead(context, node)
    case 'global':
      return () => {
        const value = runtime.globals.get(node.name)
        if (value === undefined) throw notDefined(node.name).at(span)
        return value
      }
    case 'attribute':
      return compileInherited(context, node) ?? compileAttribute(context, node)
    case 'index':
      return compileOperator(context, span, [node.object, '[]', node.key], getItem)
    case 'slice':
      return withTwo(
        span,
        compile(node.object),
        inOrder(node.bounds.map(compile)),
        (object, [from, to, by]) => getSlice(object, from, to, by),
      )
    case 'call':
      return compileCall(context, node)
    case 'prefix':
      return withOne(span, compile(node.operand), (value) => applyPrefix(node.operator, value))
    case 'binary':
      return compileOperator(context, span, [node.left, node.operator, node.right], (a, b) =>
        operate(runtime.codec, node.operator, a, b),
      )
    case 'compare':
      return compileComparison(context, node)
    case 'and':
    case 'or':
      return shortCircuit(
        compile(node.left),
        node.kind === 'or' ? truthy : falsy,
        compile(node.right),
      )
    case 'conditional': {
      const [yes, no] = [compile(node.yes), compile(node.no)]
      return withOne(span, compileTest(context, node.test), (holds, frame) =>
        (holds ? yes : no)(frame),
      )
    }
  }
}

export function compileTest(context: Context, node: Expression): Evaluate<boolean> {
  if (node.kind === 'compare') return compileComparison(context, node)
  const evaluate = compileExpression(context, node)
  return (frame) => chain(evaluate(frame), truthy)
}

/** An expression that may be left out, and is `nil` then. */
export function compileOptional(context: Context, node: Expression | undefined): Evaluate {
  return node ? compileExpression(context, node) : constant(null)
}

function constant(value: Value): Evaluate {
  return () => value
}

function dictOfPairs(keysAndValues: Value[]): Dict {
  const dict = new Dict()
  for (let i = 0; i < keysAndValues.length; i += 2)
    putEntry(dict, keysAndValues[i], keysAndValues[i + 1])
  return dict
}

function compileAttribute(context: Context, node: Attribute): Evaluate {
  const { runtime, block } = context
  const object = new Operand(context, node.object)

  const get = placing(node.span, (value: Value, name: string) =>
    getAttribute(runtime.codec, value, name, block.owner),
  )
  return (frame) => chainWith(object.in(frame), node.name, get)
}

function shortCircuit(
  left: Evaluate,
  decides: (value: Value) => Outcome<boolean>,
  right: Evaluate,
): Evaluate {
  const finish = (value: Value, frame: Frame): Outcome<Value> =>
    chain(decides(value), (isDecided) => (isDecided ? value : right(frame)))
  return (frame) => chainWith(left(frame), frame, finish)
}

function compileComparison(context: Context, { span, first, links }: Compare): Evaluate<boolean> {
  if (links.length === 1) {
    const [{ operator, operand }] = links
    return compileOperator(context, span, [first, operator, operand], COMPARISONS[operator])
  }
  const start = compileExpression(context, first)
  const steps = links.map(({ operator, operand }) => ({
    holds: COMPARISONS[operator],
    evaluate: compileExpression(context, operand),
  }))

  return withOne(span, start, (left, frame) => {
    const failure = search(steps, ({ holds, evaluate }) =>
      chain(evaluate(frame), (right) => {
        const outcome = holds(left, right)
        left = right
        return chain(outcome, (held) => !held || undefined)
      }),
    )
    return chain(failure, (hasFailed) => !hasFailed)
  })
}

function compileTemplate(context: Context, whole: Span, parts: TemplatePart[]): Evaluate<string> {
  const { codec } = context.runtime
  const pieces = parts.map((part): Evaluate<string> => {
    if (typeof part === 'string') return () => part
    const { span } = part.value
    const value = withOne(span, compileExpression(context, part.value), (value) =>
      converted(codec, value, part.conversion),
    )
    return withTwo(span, value, compileTemplate(context, span, part.spec), (value, spec) =>
      formatted(codec, value, spec),
    )
  })
  return withOne(whole, inOrder(pieces), (texts) => joinChecked(texts, ''))
}
