// Calls between closures are the main cost of compiled code, and most of their work is being ready for
// a call or a listener. So hot paths first try a shortcut, which needs neither. It changes nothing, and
// gives up at anything unusual, so the full code can always start afresh.
import { events } from '../../../core/events'
import { LEN } from '../builtins/conversions'
import type { Call, Expression } from '../parse/ast'
import type { Frame } from '../runtime'
import { Dict, List } from '../values/collections'
import { quickForm, quickly, type Operator } from '../values/quick-operators'
import { Instance, type Value } from '../values/values'
import { compileExpression, floatLiteral } from './expressions'
import { AttributeCache } from './member-caches'
import { outward, type Env } from './scope'
import { compileLookup, nearestAddress, type Context, type FrameCode } from './variables'

const NO_SLOT = -1

/** The full code of an operator tries its operands' shortcuts again, which this keeps linear. */
const MOST_LEVELS = 8

/** How many values may wait for the right side of their operator. */
const MOST_WAITING = 2

/** What a link does with the value so far. */
const enum Kind {
  /** Applies the operator to it and the link's own operand. */
  Operate,
  /** `Operate` for an index. */
  Item,
  /** Leaves it waiting, and starts again from the link's operand. */
  Start,
  /** Applies the operator to the latest value that waits, and it. */
  Join,
  Attribute,
  /** `lookUp` gives what `len` means. */
  Length,
  Not,
  /** These two pass over the right side if it settles the matter. */
  And,
  Or,
}

/**
 * An expression is a chain of links in the order of evaluation: `a[i] + 1` is `a`, then `[i]`, then
 * `+ 1`. One loop follows it, and makes no call for the usual cases.
 */
class Link {
  next: Link | undefined = undefined
  // The operand is a literal or a variable.
  literal: Value | undefined = undefined
  hops = 0
  slot = NO_SLOT
  lookUp: ((env: Env) => Value | undefined) | undefined = undefined
  operator = quickForm('[]')
  attribute: AttributeCache | undefined = undefined
  /** The last link of the right side. */
  skipped: Link = this

  constructor(public kind: Kind) {}
}

/**
 * Keep it one function. V8 inlines a shorter one into its callers, and then has no room left to inline
 * what the loop calls.
 */
function follow(first: Link, env: Env): Value | undefined {
  let value: Value | undefined = null
  // A stack in variables, which costs nothing to make.
  let waiting: Value = null
  let second: Value = null
  for (let link: Link | undefined = first; link !== undefined; link = link.next) {
    const kind: Kind = link.kind
    let operand: Value | undefined = value
    if (kind < Kind.Join) {
      operand = link.slot === NO_SLOT ? link.literal : outward(env, link.hops).at(link.slot)
      if (operand === undefined) operand = link.lookUp?.(env)
      if (operand === undefined) return undefined
      if (kind === Kind.Start) {
        second = waiting
        waiting = value
        value = operand
        continue
      }
      if (kind === Kind.Item && typeof operand === 'number' && value instanceof List) {
        // `peek`, which V8 does not inline if the program has yet to use an array.
        const { slots, head }: List = value
        if (operand >= 0 && head + operand < slots.length) {
          value = slots[head + operand]
          continue
        }
      }
    } else if (kind === Kind.Join) {
      value = waiting
      waiting = second
    }
    if (kind <= Kind.Join) {
      value = quickly(link.operator, value, operand)
    } else if (kind === Kind.Attribute) {
      value = value instanceof Instance ? link.attribute?.get(value) : undefined
    } else if (kind === Kind.Length) {
      if (link.lookUp?.(env) !== LEN) return undefined
      if (typeof value === 'string' || value instanceof List) value = value.length
      else value = value instanceof Dict ? value.entries.size : undefined
    } else if (typeof value !== 'boolean') return undefined
    else if (kind === Kind.Not) value = !value
    else if (value === (kind === Kind.Or)) link = link.skipped
    else {
      // The right side starts by leaving the value waiting, which this undoes.
      value = waiting
      waiting = second
    }
    if (value === undefined) return undefined
  }
  return value
}

/** undefined if the expression has a part that no shortcut can take. */
function linksOf(
  context: Context,
  node: Expression,
  levels: number,
  waiting: number,
): Link[] | undefined {
  if (levels === 0) return undefined
  const of = (part: Expression, more = 0): Link[] | undefined =>
    linksOf(context, part, levels - 1, waiting + more)
  const then = (
    links: Link[] | undefined,
    kind: Kind,
    fields?: Partial<Link>,
  ): Link[] | undefined => links && [...links, Object.assign(new Link(kind), fields)]
  const operate = (left: Expression, written: Operator, right: Expression): Link[] | undefined => {
    const operator = quickForm(written)
    const before = of(left)
    const after = before && of(right, 1)
    if (!before || !after) return undefined
    const kind = written === '[]' ? Kind.Item : Kind.Operate
    if (after.length === 1) return [...before, Object.assign(after[0], { kind, operator })]
    return waiting < MOST_WAITING ? then([...before, ...after], Kind.Join, { operator }) : undefined
  }
  const variable = (name: string): Partial<Link> => {
    const { hops, slot } = nearestAddress(context.block, name)
    return { hops, slot, lookUp: compileLookup(context, name) }
  }
  switch (node.kind) {
    case 'literal':
      return then([], Kind.Start, { literal: node.value })
    case 'float':
      return then([], Kind.Start, { literal: floatLiteral(node) })
    case 'name':
      return then([], Kind.Start, variable(node.name))
    case 'binary':
      return operate(node.left, node.operator, node.right)
    case 'index':
      return operate(node.object, '[]', node.key)
    case 'compare':
      if (node.links.length > 1) return undefined
      return operate(node.first, node.links[0].operator, node.links[0].operand)
    case 'attribute':
      return then(of(node.object), Kind.Attribute, {
        attribute: new AttributeCache(context, node.name),
      })
    case 'and':
    case 'or': {
      const [before, after] = [of(node.left), of(node.right)]
      if (!before || !after) return undefined
      const choice = new Link(node.kind === 'or' ? Kind.Or : Kind.And)
      choice.skipped = after[after.length - 1]
      return [...before, choice, ...after]
    }
    case 'prefix': {
      const { operator, operand } = node
      if (operator === 'not') return then(of(operand), Kind.Not)
      if (operator !== '-' || operand.kind !== 'literal' || typeof operand.value !== 'number')
        return undefined
      return then([], Kind.Start, { literal: 0 - operand.value })
    }
    case 'call':
      if (!isCallOfLen(node)) return undefined
      return then(of(node.args[0].value), Kind.Length, variable('len'))
    default:
      return undefined
  }
}

function isCallOfLen({ callee, args }: Call): boolean {
  if (callee.kind !== 'name' || callee.name !== 'len' || args.length !== 1) return false
  return args[0].keyword === undefined && !args[0].spread
}

export class Shortcut {
  /** It always gives up. */
  readonly isUseless: boolean
  private readonly first: Link

  /** Make it after the code of `node`: both give names their slots, and the order of those shows. */
  constructor(context: Context, node: Expression) {
    const links = linksOf(context, node, MOST_LEVELS, 0)
    links?.forEach((link, index) => (link.next = links[index + 1]))
    this.isUseless = links === undefined
    this.first = links?.[0] ?? new Link(Kind.Start)
  }

  /** The value, if it is at hand and need not be reported. */
  peek(frame: Frame): Value | undefined {
    return events.values === undefined ? this.read(frame.env) : undefined
  }

  /** For a caller that knows that nobody listens. */
  read(env: Env): Value | undefined {
    const { first } = this
    if (first.next !== undefined) return follow(first, env)
    const value = first.slot === NO_SLOT ? first.literal : outward(env, first.hops).at(first.slot)
    return value === undefined ? first.lookUp?.(env) : value
  }
}

export function compileOperand(context: Context, node: Expression): [Shortcut, FrameCode] {
  const code = compileExpression(context, node)
  return [new Shortcut(context, node), code]
}
