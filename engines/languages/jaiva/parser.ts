import { ProgramError } from '../../core/errors'
import { cover, textOf, type Span } from '../../core/source'
import { TokenStream } from '../../kit/syntax/tokens'
import type { Block, Declared, Expression, Item, Statement, StatementOf } from './ast'
import type { Token } from './lexer'
import { ExpressionParser } from './parse-expression'
import { integerOf } from './values'

/** A simple statement before its end, and so its span, is known. */
type Simple<S = Statement> = S extends Statement ? Omit<S, 'span'> : never

const LINKERS = new Set(['linker', 'd_link'])

/** 'entry' is for a prompt, where the last `!` may be left out; a 'value' is an expression to be set. */
export type Form = 'file' | 'entry' | 'expression' | 'value'

/** An expression comes as a program of one statement. */
export function parseTokens(tokens: Token[], form: Form): Statement[] {
  const parser = new Parser(tokens, form)
  return form === 'file' || form === 'entry' ? parser.program() : [parser.lone()]
}

class Parser extends ExpressionParser {
  private readonly atPrompt: boolean
  private readonly mentionsLinker: boolean

  constructor(tokens: Token[], form: Form) {
    super(new TokenStream(tokens), form === 'value')
    this.atPrompt = form !== 'file'
    this.mentionsLinker = tokens.some(({ value, span }) =>
      LINKERS.has(String(value ?? textOf(span))),
    )
  }

  program(): Statement[] {
    const statements = this.statements()
    if (this.tokens.atEnd) return statements
    throw new ProgramError("this '<~' has no block to close", this.tokens.peek().span)
  }

  lone(): Statement {
    const { tokens } = this
    const value = this.expression()
    tokens.eat('!')
    while (tokens.eat('newline'));
    if (!tokens.atEnd) throw tokens.expected('an operator')
    return { kind: 'expression', value, span: value.span }
  }

  private statements(): Statement[] {
    const { tokens } = this
    const statements: Statement[] = []
    for (;;) {
      while (tokens.eat('newline'));
      if (tokens.atEnd || tokens.sees('<~')) return statements
      const { namePairs } = this
      if (tokens.sees('|>')) this.argumentLine(statements.at(-1))
      else statements.push(tokens.nested(() => this.statement()))
      if (this.mentionsLinker && this.namePairs > namePairs)
        markLinking(statements[statements.length - 1])
    }
  }

  /** Adds to the call that ends `before`, which then spans this line too. */
  private argumentLine(before: Statement | undefined): void {
    const { tokens } = this
    const arrow = tokens.next()
    const statement = before && innermost(before)
    const value = statement && 'value' in statement ? statement.value : undefined
    const way = value ? wayToLastOperand(value) : []
    const call = way.at(-1)
    if (!statement || call?.kind !== 'call') {
      throw new ProgramError("'|>' must follow a statement that ends in a call", arrow.span)
    }
    const count = this.repetitions()
    const items = this.addedArguments()
    if (count === 1) for (const item of items) call.items.push(item)
    else call.items.push({ count, items })
    this.noteArguments(call.items)
    for (const node of way) node.span = tokens.spanFrom(node)
    this.terminator(arrow)
    statement.span = cover(statement.span, tokens.previous.span)
  }

  private repetitions(): number {
    const { tokens } = this
    const opener = tokens.eat('[')
    if (!opener) return 1
    const { kind, value } = tokens.peek()
    const count = typeof value === 'bigint' ? Number(value) : integerOf(value)
    if (kind !== 'number' || count === undefined || count < 1)
      throw tokens.expected('a positive integer')
    tokens.next()
    tokens.close(']', opener)
    return count
  }

  private addedArguments(): Item[] {
    const { tokens } = this
    if (!this.isAllInParentheses()) return [{ value: this.expression(), spread: false }]
    const opener = tokens.next()
    const items = this.commas(() => this.item())
    tokens.close(')', opener)
    return items
  }

  /** Whether one pair holds the rest of the statement. */
  private isAllInParentheses(): boolean {
    const { tokens } = this
    const endsAt = (ahead: number): boolean =>
      ['!', 'newline', 'end'].includes(tokens.peek(ahead).kind)
    let ahead = 1
    if (!tokens.sees('(')) return false
    for (let depth = 1; depth > 0 && !endsAt(ahead); ahead++) {
      const { kind } = tokens.peek(ahead)
      depth += Number(kind === '(') - Number(kind === ')')
    }
    return endsAt(ahead)
  }

  private block(): Statement[] {
    const opener = this.tokens.expect('->')
    const body = this.statements()
    this.tokens.close('<~', opener)
    return body
  }

  private statement(): Statement {
    const { tokens } = this
    const first = tokens.peek()
    if (tokens.sees('if')) return this.conditional()
    if (tokens.eat('colonize')) return this.colonize(first)
    if (tokens.eat('kwenza')) {
      const header = { ...this.declared(first), parameters: this.parameters() }
      return { kind: 'function', ...header, span: tokens.spanFrom(first), body: this.block() }
    }
    if (tokens.eat('nikhil')) return { kind: 'while', ...this.guarded(first) }
    if (tokens.eat('zama zama')) {
      const body = this.block()
      const { span } = tokens.expect('chaai', "'chaai' on the line of the '<~'")
      return { kind: 'try', span: first.span, body, handler: { span, body: this.block() } }
    }
    return this.oneLiner()
  }

  /** What may follow `?>`. */
  private oneLiner(): Statement {
    const { tokens } = this
    const first = tokens.peek()
    if (tokens.eat('sif')) {
      const header = this.condition(first)
      tokens.expect('?>')
      const arm = { ...header, body: [tokens.nested(() => this.oneLiner())] }
      return { kind: 'if', span: arm.span, arms: [arm], otherwise: undefined, isShort: true }
    }
    const simple = this.simple(first)
    this.terminator(first)
    return { ...simple, span: tokens.spanFrom(first) }
  }

  private simple(first: Token): Simple {
    const { tokens } = this
    if (tokens.eat('maak')) return { kind: 'declare', ...this.declared(first), value: this.given() }
    if (tokens.eat('khutla')) {
      return { kind: 'return', value: tokens.sees('!') ? undefined : this.expression() }
    }
    if (tokens.eat('cima')) {
      tokens.expect('<==')
      return { kind: 'throw', value: this.expression() }
    }
    if (tokens.eat('voetsek')) return { kind: 'break' }
    if (tokens.eat('nevermind')) return { kind: 'continue' }
    if (tokens.eat('tsea')) {
      const path = String(tokens.expect('string', 'a path in quotes').value)
      return { kind: 'import', path, names: tokens.eat('<-') && this.commas(() => this.name()) }
    }
    if (tokens.sees('modifiers')) {
      const target = { ...this.modifiers(), name: this.name() }
      const value = this.given()
      if (!value) throw tokens.expected("'<-'")
      return { kind: 'assign', ...target, value }
    }
    const start = tokens.position
    if (tokens.eat('name')) {
      const value = this.given()
      if (value) return { kind: 'assign', name: textOf(first.span), value }
      tokens.position = start
      if (tokens.peek(1).kind === '[') this.refuseElementAssignment()
      tokens.position = start
    }
    return { kind: 'expression', value: this.expression() }
  }

  /** `a[0] <- 1` would otherwise pass for a comparison with -1. */
  private refuseElementAssignment(): void {
    const { kind, span } = this.postfix()
    if (kind === 'index' && span.source.text.startsWith('<-', this.tokens.peek().span.from)) {
      throw new ProgramError('an element cannot be assigned: arrays and strings never change', span)
    }
  }

  private terminator(first: Token): void {
    const { tokens } = this
    if (tokens.eat('!')) return
    const stray = /^(mara|chaai)\b/.exec(textOf(first.span))
    if (stray && tokens.sees('->')) {
      throw new ProgramError(`'${stray[1]}' must be on the line of the '<~' before it`, first.span)
    }
    const isLast = tokens.sees('newline') && tokens.peek().span.to === first.span.source.text.length
    if (!(this.atPrompt && isLast)) throw tokens.expected("'!' to end the statement")
  }

  private declared({ doc }: Token): Declared {
    const modifiers = this.modifiers()
    return { exported: this.tokens.eat('*') !== undefined, name: this.name(), doc, ...modifiers }
  }

  /** What follows `<-` or `<-|`, if one is next. */
  private given(): Expression | undefined {
    const { tokens } = this
    if (tokens.eat('<-')) return this.expression()
    const arrow = tokens.eat('<-|')
    if (!arrow) return undefined
    const items: Item[] = tokens.sees('!') ? [] : this.commas(() => this.item())
    return { kind: 'list', items, span: tokens.spanFrom(arrow) }
  }

  private commas<R>(item: () => R): R[] {
    const items = [item()]
    while (this.tokens.eat(',')) items.push(item())
    return items
  }

  /** A condition in parentheses and a block. */
  private guarded(keyword: Token): Block & { test: Expression } {
    return { ...this.condition(keyword), body: this.block() }
  }

  private condition(keyword: Token): { test: Expression; span: Span } {
    const opener = this.tokens.expect('(')
    const test = this.expression()
    this.tokens.close(')', opener)
    return { test, span: this.tokens.spanFrom(keyword) }
  }

  private conditional(): StatementOf<'if'> {
    const { tokens } = this
    const arms = [this.guarded(tokens.next())]
    while (tokens.sees('mara if')) arms.push(this.guarded(tokens.next()))
    const mara = tokens.eat('mara')
    const otherwise = mara && { span: mara.span, body: this.block() }
    return { kind: 'if', span: arms[0].span, arms, otherwise }
  }

  private colonize(keyword: Token): Statement {
    const { tokens } = this
    const opener = tokens.eat('(')
    const name = this.name()
    const rest = (): Block => {
      if (opener) tokens.close(')', opener)
      return { span: tokens.spanFrom(keyword), body: this.block() }
    }
    if (tokens.eat('with')) return { kind: 'each', name, items: this.expression(), ...rest() }
    tokens.expect('<-', "'<-' or 'with'")
    const from = this.expression()
    const { kind } = tokens.eat('<|') ?? tokens.expect('separator', "'|' or '<|'")
    const test = this.expression()
    tokens.expect(kind, kind === '<|' ? "'<|'" : "'|'")
    const isSign =
      kind !== '<|' ||
      tokens.sees('+') ||
      (tokens.sees('-') && [')', '->'].includes(tokens.peek(1).kind))
    return {
      kind: 'count',
      name,
      from,
      test,
      by: isSign ? this.sign() : this.expression(),
      ...rest(),
    }
  }

  private sign(): 1 | -1 {
    if (this.tokens.eat('+')) return 1
    this.tokens.expect('-', "'+' or '-'")
    return -1
  }
}

/** The statement that one or more `sif`s guard, or else `statement` itself. */
function innermost(statement: Statement): Statement {
  return statement.kind === 'if' && statement.isShort
    ? innermost(statement.arms[0].body[0])
    : statement
}

function markLinking(statement: Statement): void {
  statement.mayLink = true
  if (statement.kind === 'if' && statement.isShort) markLinking(statement.arms[0].body[0])
}

function wayToLastOperand(node: Expression): Expression[] {
  if (node.kind === 'group') return [node, ...wayToLastOperand(node.inner)]
  return node.kind === 'binary' ? [node, ...wayToLastOperand(node.right)] : [node]
}
