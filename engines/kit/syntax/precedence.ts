import { ProgramError } from '../../core/errors'
import { textOf } from '../../core/source'
import type { Token, TokenStream } from './tokens'

/** One row of a precedence table: token kinds that bind equally. 'none' does not chain. */
export type Level = readonly ['left' | 'right' | 'none' | 'prefix', ...string[]]

interface OperatorGrammar<T extends Token, E> {
  /** Loosest first. */
  levels: readonly Level[]
  /** What binds tighter than all levels: a primary with its postfixes. */
  operand(): E
  binary(operator: T, left: E, right: E): E
  prefix?(operator: T, operand: E): E
  /** Asked just after each operator of a binary level: the expression, if that one ends it. */
  postfix?(operator: T, operand: E): E | undefined
}

/** How much of a nesting level each link of a chain like `1 + 2 + 3` takes. */
const CHAIN_LINK = 0.25

/** Makes a parser of operator expressions, by precedence climbing. */
export function operatorParser<T extends Token, E>(
  tokens: TokenStream<T>,
  grammar: OperatorGrammar<T, E>,
): () => E {
  const prefixes = new Map<string, number>()
  const infixes = new Map<string, number>()
  grammar.levels.forEach(([grouping, ...kinds], level) => {
    for (const kind of kinds) (grouping === 'prefix' ? prefixes : infixes).set(kind, level)
  })

  function start(): E {
    const level = prefixes.get(tokens.peek().kind)
    if (level === undefined || !grammar.prefix) return grammar.operand()
    return grammar.prefix(tokens.next(), parse(level))
  }

  function parse(loosest: number): E {
    return tokens.nested(() => {
      let left = start()
      for (;;) {
        const level = infixes.get(tokens.peek().kind)
        if (level === undefined || level < loosest) return left
        const operator = tokens.next()
        const [grouping] = grammar.levels[level]
        tokens.nesting.deepen(operator.span, CHAIN_LINK)
        left =
          grammar.postfix?.(operator, left) ??
          grammar.binary(operator, left, parse(grouping === 'right' ? level : level + 1))
        const { kind, span } = tokens.peek()
        if (grouping === 'none' && infixes.get(kind) === level) {
          throw new ProgramError(`'${textOf(span)}' does not chain; use parentheses`, span)
        }
      }
    })
  }

  return () => parse(0)
}
