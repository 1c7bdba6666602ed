import { events } from '../../../core/events'
import type { Eventual } from '../../../kit/run/routine'
import type { Span } from '../../../core/source'
import { appendedAll, isText, type Text } from '../../../kit/library/rope'
import { all, bind, bindBoth, constant, map, plain, reported } from '../../../kit/run/code'
import type { Expression, TemplatePart } from '../parse/ast'
import { Dict, List } from '../values/collections'
import { compileCall, compileInherited } from './calls'
import { compileConditional, compileLogical } from './choices'
import { compileComprehension } from './comprehensions'
import { compileComparison, withSpan } from './conditions'
import { compileFunction } from './definitions'
import { compileAttribute, itemReader } from './members'
import { compileOperator } from './operators'
import { converted, formatted } from '../values/format'
import { applyPrefix, operate } from '../values/operators'
import { GLOBALS } from './scope'
import { getSlice, putEntry } from '../values/sequences'
import { Closure, Complex, Float, Regex, type Value } from '../values/values'
import { compileRead, notDefined, type Context, type FrameCode } from './variables'

export function compileExpression(context: Context, node: Expression): FrameCode {
  const { runtime } = context
  const { span } = node
  const compile = (part: Expression): FrameCode => compileExpression(context, part)
  switch (node.kind) {
    case 'literal':
      return constant(node.value)
    case 'float':
      return constant(floatLiteral(node))
    case 'imaginary':
      return constant(new Complex(0, node.value))
    case 'regex':
      return plain(() => new Regex(new RegExp(node.pattern, node.flags)))
    case 'template':
      return compileTemplate(context, span, node.parts, span)
    case 'array':
      return map(all(node.items.map(compile)), (items) => new List(items), span)
    case 'dict':
      return bind(all(node.entries.flat().map(compile)), dictOfPairs, span, span)
    case 'comprehension':
      return withSpan(span, compileComprehension(context, node))
    case 'lambda': {
      const code = compileFunction(context, node.definition, 'lambda', isOnOneLine(span))
      return plain((frame) => reported(span, new Closure(code, frame.env)), span)
    }
    case 'name':
      return plain(compileRead(context, node, span), span)
    case 'global':
      return plain(() => {
        const value = runtime.globals.get(node.name)
        if (value === undefined) throw notDefined(node.name).at(span)
        events.values?.variable(span, GLOBALS, node.name, value)
        return value
      }, span)
    case 'attribute':
      return compileInherited(context, node, span) ?? compileAttribute(context, node, span)
    case 'index':
      return compileOperator(
        context,
        span,
        [node.object, '[]', node.key],
        itemReader(context, span),
      )
    case 'slice':
      return bindBoth(
        compile(node.object),
        all(node.bounds.map(compile)),
        (object, [from, to, by]) => getSlice(object, from, to, by),
        span,
        span,
      )
    case 'call':
      return compileCall(context, node)
    case 'prefix': {
      const operand = compile(node.operand)
      // `-1` is as good as a literal.
      const shown = operand.known && node.operator === '-' ? undefined : span
      return bind(operand, (value) => applyPrefix(node.operator, value), span, shown)
    }
    case 'binary':
      return compileOperator(context, span, [node.left, node.operator, node.right], (a, b) =>
        operate(runtime.codec, node.operator, a, b),
      )
    case 'compare':
      return compileComparison(context, node)
    case 'and':
    case 'or':
      return compileLogical(context, node)
    case 'conditional':
      return compileConditional(context, node)
  }
}

const floats = new WeakMap<object, Float>()

/** One object for the code and the shortcut of a literal, as `is` can tell two apart. */
export function floatLiteral(node: { value: number }): Float {
  const float = floats.get(node) ?? new Float(node.value)
  floats.set(node, float)
  return float
}

/** An expression that may be left out, and is `nil` then. */
export function compileOptional(context: Context, node: Expression | undefined): FrameCode {
  return node ? compileExpression(context, node) : constant(null)
}

function isOnOneLine({ source, from, to }: Span): boolean {
  return source.lineAt(from) === source.lineAt(to)
}

function dictOfPairs(keysAndValues: Value[]): Dict {
  const dict = new Dict()
  for (let i = 0; i < keysAndValues.length; i += 2)
    putEntry(dict, keysAndValues[i], keysAndValues[i + 1])
  return dict
}

/** Its value is reported at `shown`, which a format's own template has none of. */
function compileTemplate(
  context: Context,
  whole: Span,
  parts: TemplatePart[],
  shown?: Span,
): FrameCode<Text> {
  const { codec } = context.runtime
  const pieces = parts.map((part): FrameCode<Text> => {
    if (typeof part === 'string') return constant(part)
    const { span } = part.value
    const code = compileExpression(context, part.value)
    const value = part.conversion
      ? bind(code, (value) => converted(codec, value, part.conversion), span)
      : code
    const spec = compileTemplate(context, span, part.spec)
    return bindBoth(
      value,
      spec,
      (value, spec): Eventual<Text> =>
        spec === '' && isText(value) ? value : formatted(codec, value, spec.toString()),
      span,
    )
  })
  if (pieces.length === 0) return constant('')
  return bind(all(pieces), (texts) => appendedAll(texts), whole, shown)
}
