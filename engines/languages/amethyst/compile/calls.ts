import { all, bind, bindBoth, plain } from '../../../kit/run/code'
import { continuation } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import type { Span } from '../../../core/source'
import type { Argument, Attribute, Call, Expression } from '../parse/ast'
import { getInherited } from '../values/attributes'
import { RANGE } from '../builtins/iteration'
import { need } from '../builtins/native'
import { call } from '../calls'
import { Dict } from '../values/collections'
import { compileExpression } from './expressions'
import { fault } from '../values/exceptions'
import { folding } from '../values/folds'
import { compileAttribute } from './members'
import { compilePlainCall } from './plain-calls'
import { needString } from '../values/printing'
import type { Runtime } from '../runtime'
import { cursorOver, Range, type Cursor } from '../values/cursors'
import { withItems } from '../values/sequences'
import { Class, type Value } from '../values/values'
import { compileRead, type Context, type FrameCode } from './variables'

/** The slot of a 'methods' block that holds its class. No variable can have this name. */
export const HOME_CLASS = 'class'

/** A call whose arguments are being sorted into the positional ones and the keywords. */
interface Sorting {
  runtime: Runtime
  callee: Value
  values: Value[]
  positional: Value[]
  keywords: Map<string, Value>
}

function isPositional({ keyword, spread }: Argument): boolean {
  return keyword === undefined && !spread
}

/** That the name of a function or a method gives that function is not worth reporting. */
function compileCallee(context: Context, node: Expression): FrameCode {
  if (node.kind === 'name') return plain(compileRead(context, node))
  if (node.kind !== 'attribute') return compileExpression(context, node)
  return compileInherited(context, node) ?? compileAttribute(context, node)
}

function compileParts(context: Context, { callee, args }: Call): [FrameCode, FrameCode<Value[]>] {
  return [
    compileCallee(context, callee),
    all(args.map(({ value }) => compileExpression(context, value))),
  ]
}

export function compileCall(context: Context, node: Call): FrameCode {
  const { runtime } = context
  if (node.args.every(isPositional))
    return compilePlainCall(context, node, compileCallee(context, node.callee))
  // Not the nodes themselves, which would take their whole trees into a snapshot.
  const forms = node.args.map(({ keyword, spread }) => ({ keyword, spread }))
  const apply = (callee: Value, values: Value[]): Eventual<Value> =>
    sortAndCall(forms, { runtime, callee, values, positional: [], keywords: new Map() })
  return bindBoth(...compileParts(context, node), apply, node.span, node.span)
}

const sortAndCall = folding<Omit<Argument, 'value'>, Sorting, unknown, Value>({
  visit({ keyword, spread }, args, index) {
    const value = args.values[index]
    if (spread === '*')
      return withItems(value, ({ items }) => (args.positional = args.positional.concat(items)))
    if (keyword !== undefined) return addKeyword(args, keyword, value)
    if (!spread) return args.positional.push(value)
    return need(Dict, "a dict after '**'", value).entries.forEach((entry) =>
      addKeyword(args, args.runtime.codec.decode(needString(entry.key)), entry.value),
    )
  },
  result: ({ runtime, callee, positional, keywords }) =>
    call(runtime, callee, positional, keywords),
})

function addKeyword({ keywords }: Sorting, name: string, value: Value): void {
  if (keywords.has(name)) throw fault('TypeError', `the call has two values for '${name}'`)
  keywords.set(name, value)
}

function isCallOf(name: string, node: Expression): node is Call {
  return node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === name
}

/** `super().name`; undefined for any other attribute. It is reported at `shown`, if given. */
export function compileInherited(
  context: Context,
  { object, name, span }: Attribute,
  shown?: Span,
): FrameCode | undefined {
  if (!context.block.owner || !isCallOf('super', object)) return undefined
  const [home, self] = [HOME_CLASS, 'self'].map((name) =>
    plain(compileRead(context, { kind: 'name', span, name })),
  )
  return bindBoth(
    home,
    self,
    (type, self) => getInherited(need(Class, 'a class', type), self, name),
    span,
    shown,
  )
}

/** What a `for` goes over. A call of the built-in `range` counts without making its array. */
export function compileCursor(context: Context, node: Expression): FrameCode<Cursor> {
  if (!isCallOf('range', node) || !node.args.every(isPositional)) {
    return bind(compileExpression(context, node), cursorOver, node.span)
  }
  const open = (callee: Value, args: Value[]): Eventual<Cursor> =>
    callee === RANGE && args.length > 0 && args.length <= 3
      ? new Range(args[0], args[1], args[2])
      : thenCursor(call(context.runtime, callee, args))
  return bindBoth(...compileParts(context, node), open, node.span)
}

const thenCursor = continuation((value: Value) => cursorOver(value))
