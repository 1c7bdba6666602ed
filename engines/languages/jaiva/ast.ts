import type { Span } from '../../core/source'
import type { Literal } from './lexer'
import type { BinaryOperator, UnaryOperator } from './operators'

export interface Parameter {
  name: string
  /** `F~` asks for a function, and `<-` gathers all arguments. */
  mark: '' | 'F~' | 'V~' | '<-'
  optional: boolean
  modifiers?: string[]
}

export interface Item {
  /** undefined for an empty slot. */
  value: Expression | undefined
  spread: boolean
}

/** The arguments of a `|> [count]` line. */
export interface Repetition {
  count: number
  items: Item[]
}

export type Expression = { span: Span } & (
  | { kind: 'literal'; value: Literal; isReal?: true }
  | { kind: 'name'; name: string }
  | { kind: 'earlier'; name: string; back: number }
  | { kind: 'group'; inner: Expression }
  | { kind: 'list'; items: Item[] }
  | { kind: 'lambda'; parameters: Parameter[]; body: Expression }
  | { kind: 'call'; callee: Expression; items: (Item | Repetition)[] }
  | { kind: 'index'; target: Expression; index: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'ternary'; test: Expression; then: Expression; otherwise: Expression }
)

/** `span` is the header, as for every statement that has a block. */
export interface Block {
  span: Span
  body: Statement[]
}

export interface Declared {
  name: string
  exported: boolean
  doc: string | undefined
  modifiers?: string[]
}

/** `mayLink` is set if it might call `linker`, which binds a name in the scope around it. */
export type Statement = { span: Span; mayLink?: true } & (
  | ({ kind: 'declare'; value: Expression | undefined } & Declared)
  | ({ kind: 'function'; parameters: Parameter[]; body: Statement[] } & Declared)
  | { kind: 'assign'; name: string; value: Expression; modifiers?: string[] }
  | { kind: 'expression'; value: Expression }
  | { kind: 'return'; value: Expression | undefined }
  | { kind: 'throw'; value: Expression }
  | { kind: 'break' | 'continue' }
  | { kind: 'import'; path: string; names: string[] | undefined }
  | {
      kind: 'if'
      arms: (Block & { test: Expression })[]
      otherwise: Block | undefined
      /** It is a `sif`. */
      isShort?: true
    }
  | { kind: 'while'; test: Expression; body: Statement[] }
  | {
      kind: 'count'
      name: string
      from: Expression
      test: Expression
      /** A step, or what gives the variable's next value. */
      by: 1 | -1 | Expression
      body: Statement[]
    }
  | { kind: 'each'; name: string; items: Expression; body: Statement[] }
  | { kind: 'try'; body: Statement[]; handler: Block }
)

export type ExpressionOf<K> = Extract<Expression, { kind: K }>
export type StatementOf<K> = Extract<Statement, { kind: K }>

/** The argument, if it is just a name. */
export function bareName(item: Item | Repetition | undefined): ExpressionOf<'name'> | undefined {
  return item && 'value' in item && !item.spread && item.value?.kind === 'name'
    ? item.value
    : undefined
}
