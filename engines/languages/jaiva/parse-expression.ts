import { operatorParser, type Level } from '../../kit/syntax/precedence'
import { cover, textOf } from '../../core/source'
import type { TokenStream } from '../../kit/syntax/tokens'
import { bareName, type Expression, type ExpressionOf, type Item, type Parameter } from './ast'
import { modifiersOf, type Token } from './lexer'
import type { BinaryOperator } from './operators'

const LEVELS: Level[] = [
  ['left', '&&', '||'],
  ['left', '=', '!=', '<', '<=', '>', '>=', '?', ';'],
  ['left', '&', '|', '#'],
  ['left', '<<', '>>', '<x', '>x'],
  ['left', '+', '-'],
  ['left', '*', '/', '%'],
  ['left', '^'],
  ['prefix', '-'],
]

/** Beside literals, the tokens that make a `?` before them a binary operator. */
const OPERAND_STARTS = new Set(['name', '\\', '(', '-'])

export class ExpressionParser {
  /** How many calls so far have had two bare names as their first arguments, as one of `linker` has. */
  protected namePairs = 0
  private readonly operators: () => Expression

  constructor(
    protected readonly tokens: TokenStream<Token>,
    /** See `Reading`. */
    private readonly isShown: boolean,
  ) {
    this.operators = operatorParser<Token, Expression>(tokens, {
      levels: LEVELS,
      operand: () => this.postfix(),
      prefix: (minus, operand) => {
        return { kind: 'unary', operator: '-', operand, span: cover(minus.span, operand.span) }
      },
      postfix: (token, operand) => this.postfixTest(token, operand),
      binary: (token, left, right) => {
        const operator = token.kind as BinaryOperator
        return { kind: 'binary', operator, left, right, span: cover(left.span, right.span) }
      },
    })
  }

  protected expression(): Expression {
    const { tokens } = this
    const test = this.operators()
    if (!tokens.eat('=>')) return test
    return tokens.nested(() => {
      const then = this.expression()
      tokens.expect('however')
      const otherwise = this.expression()
      return { kind: 'ternary', test, then, otherwise, span: tokens.spanFrom(test) }
    })
  }

  protected item(): Item {
    return { value: this.expression(), spread: this.tokens.eat(':::') !== undefined }
  }

  protected name(): string {
    return textOf(this.tokens.expect('name', 'a name').span)
  }

  protected parameters(): Parameter[] {
    const { tokens } = this
    const opener = tokens.expect('(')
    const gathers = tokens.peek(tokens.sees('modifiers') ? 1 : 0).kind === '<-'
    if (!gathers) return tokens.list(opener, ')', () => this.parameter())
    const modifiers = this.modifiers()
    tokens.next()
    const name = this.name()
    tokens.close(')', opener)
    return [{ name, mark: '<-', optional: false, ...modifiers }]
  }

  /** To be spread into a node. */
  protected modifiers(): { modifiers?: string[] } {
    const token = this.tokens.eat('modifiers')
    return token ? { modifiers: modifiersOf(token) } : {}
  }

  protected noteArguments([first, second]: ExpressionOf<'call'>['items']): void {
    if (bareName(first) && bareName(second)) this.namePairs++
  }

  protected postfix(): Expression {
    const { tokens } = this
    let target = this.primary()
    for (;;) {
      const token = tokens.peek()
      if (tokens.eat('(')) {
        const items = tokens.list(token, ')', () => this.argument())
        this.noteArguments(items)
        target = { kind: 'call', callee: target, items, span: tokens.spanFrom(target) }
      } else if (tokens.eat('[')) {
        const index = this.expression()
        tokens.close(']', token)
        target = { kind: 'index', target, index, span: tokens.spanFrom(target) }
      } else if (token.kind === '~' || token.kind === "'") {
        const span = cover(target.span, tokens.next().span)
        target = { kind: 'unary', operator: token.kind, operand: target, span }
      } else {
        return target
      }
      tokens.nesting.deepen(token.span, 0.5)
    }
  }

  /** `x;` and `x?`, with each `'` right after them. */
  private postfixTest({ kind }: Token, tested: Expression): Expression | undefined {
    const { tokens } = this
    const next = tokens.peek()
    const hasOperand = next.value !== undefined || OPERAND_STARTS.has(next.kind)
    if (kind !== ';' && (kind !== '?' || hasOperand)) return undefined
    let test: Expression = {
      kind: 'unary',
      operator: kind,
      operand: tested,
      span: tokens.spanFrom(tested),
    }
    while (tokens.eat("'")) {
      test = { kind: 'unary', operator: "'", operand: test, span: tokens.spanFrom(tested) }
      tokens.nesting.deepen(tokens.previous.span, 0.5)
    }
    return test
  }

  private primary(): Expression {
    const { tokens } = this
    const token = tokens.peek()
    const { span, value } = token
    if (value !== undefined && tokens.eat('real'))
      return { kind: 'literal', value, isReal: true, span }
    if (value !== undefined) return { kind: 'literal', value, span: tokens.next().span }
    if (tokens.eat('(')) {
      const inner = this.expression()
      tokens.close(')', token)
      return { kind: 'group', inner, span: tokens.spanFrom(token) }
    }
    if (this.isShown && tokens.eat('[')) {
      const items = tokens.list(token, ']', () => this.item())
      return { kind: 'list', items, span: tokens.spanFrom(token) }
    }
    let back = 0
    while (tokens.eat('\\')) back++
    if (back > 0) return { kind: 'earlier', name: this.name(), back, span: tokens.spanFrom(token) }
    const name = textOf(tokens.expect('name', 'a value').span)
    if (name !== 'f' || !tokens.sees('~') || tokens.peek(1).kind !== '(') {
      return { kind: 'name', name, span }
    }
    tokens.next()
    const parameters = this.parameters()
    tokens.expect(':')
    return { kind: 'lambda', parameters, body: this.expression(), span: tokens.spanFrom(token) }
  }

  private argument(): Item {
    const isEmpty = this.tokens.sees(',') || this.tokens.sees(')')
    return isEmpty ? { value: undefined, spread: false } : this.item()
  }

  private parameter(): Parameter {
    const modifiers = this.modifiers()
    const first = this.name()
    const isMarked = (first === 'F' || first === 'V') && this.tokens.eat('~')
    return {
      mark: isMarked ? `${first}~` : '',
      name: isMarked ? this.name() : first,
      optional: this.tokens.eat('?') !== undefined,
      ...modifiers,
    }
  }
}
