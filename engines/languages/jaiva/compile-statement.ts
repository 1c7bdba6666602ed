import { constant, failing, map, plain, waiting } from '../../kit/run/code'
import { ProgramError } from '../../core/errors'
import type { Span } from '../../core/source'
import { type Text } from '../../kit/library/rope'
import type { Routine } from '../../kit/run/routine'
import { RoutineBuilder } from '../../kit/run/routine-builder'
import type { Block, Declared, Expression, Statement, StatementOf } from './ast'
import { assignAnew } from './bindings'
import {
  compileExpression,
  compileTest,
  define,
  ungrouped,
  type Compiled,
} from './compile-expression'
import { runImport } from './imports'
import { binary, element, sequence } from './operators'
import type { Frame, Runtime } from './runtime'
import { PLAIN, VariableTraits } from './traits'
import {
  Closure,
  mismatch,
  numberOf,
  print,
  type List,
  type Value,
  type VariableName,
} from './values'
import { BlockTitle } from '../../kit/scopes/block-title'

const DECLARATIONS = new Set<Statement['kind']>(['declare', 'function', 'import'])

function mayBind(statement: Statement): boolean {
  return DECLARATIONS.has(statement.kind) || 'modifiers' in statement || statement.mayLink === true
}

/** Gives the value of the last statement if that is an expression, for a prompt to echo. */
export function compileTopLevel(
  body: readonly Statement[],
  runtime: Runtime,
): Routine<Frame, Value> {
  return new BodyCompiler(runtime, false).compile(body)
}

class BodyCompiler {
  private readonly builder: RoutineBuilder<Frame, Value>

  constructor(
    private readonly runtime: Runtime,
    private readonly isFunction: boolean,
  ) {
    this.builder = new RoutineBuilder(runtime.sites)
  }

  compile(body: readonly Statement[]): Routine<Frame, Value> {
    const last = body.at(-1)
    const echoes = !this.isFunction && last?.kind === 'expression'
    this.statements(echoes ? body.slice(0, -1) : body)
    if (echoes) this.builder.return(last.span, this.value(last.value))
    return this.builder.finish(constant(null))
  }

  private value(node: Expression | undefined): Compiled {
    return node ? compileExpression(node, this.runtime) : constant(null)
  }

  private statements(body: readonly Statement[]): void {
    for (const statement of body) this.statement(statement)
  }

  /** A block that declares nothing can do without a scope. */
  private block(keyword: string, { span, body }: Block): void {
    if (!body.some(mayBind)) return this.statements(body)
    this.runtime.stack.block(this.builder, new BlockTitle(keyword, span), () =>
      this.statements(body),
    )
  }

  private statement(node: Statement): void {
    const { builder, runtime } = this
    const { span } = node
    switch (node.kind) {
      case 'declare':
        return builder.step(span, this.declaration(node, this.value(node.value)))
      case 'function':
        return builder.step(span, this.declaration(node, this.closure(node)))
      case 'assign':
        return builder.step(span, this.assignment(node))
      case 'expression':
        return builder.step(span, this.value(node.value))
      case 'return':
        if (this.isFunction) return builder.return(span, this.value(node.value))
        return builder.step(span, failing('khutla is outside a function'))
      case 'throw':
        return builder.step(span, map(this.value(node.value), raise))
      case 'break':
      case 'continue':
        return builder.jump(node.kind, span, node.kind === 'break' ? 'voetsek' : 'nevermind')
      case 'import':
        return builder.step(
          span,
          waiting(() => runImport(node, runtime)),
        )
      case 'if':
        return this.conditional(node)
      case 'while':
        return builder.loop({
          span,
          test: compileTest(node.test, runtime),
          body: () => this.block('nikhil', node),
        })
      case 'count':
        return runtime.stack.leavingAfter(builder, () => this.count(node))
      case 'each':
        return runtime.stack.leavingAfter(builder, () => this.each(node))
      case 'try':
        return this.attempt(node)
    }
  }

  private declaration(
    { name: text, span, modifiers }: Declared & { span: Span },
    value: Compiled,
  ): Compiled<void> {
    const { scopes } = this.runtime
    const name = this.runtime.name(text)
    const open = new VariableTraits({ declaration: span, modifiers })
    const frozen = open.with({ frozen: true })
    return map(value, (given, frame) => scopes.declare(name, given, frame.freezes ? frozen : open))
  }

  private closure({ name, parameters, body }: StatementOf<'function'>): Compiled {
    const routine = new BodyCompiler(this.runtime, true).compile(body)
    const definition = define(name, parameters, routine, this.runtime)
    return plain(() => new Closure(definition))
  }

  private assignment(node: StatementOf<'assign'>): Compiled<void> {
    const { runtime } = this
    const name = runtime.name(node.name)
    const code = this.value(node.value)
    const { modifiers } = node
    if (modifiers) return map(code, (value) => assignAnew(name, modifiers, value, runtime))
    const run = code.plain
    // The commonest statement gets a closure of its own, where V8 can inline the assignment.
    if (run) return plain((frame) => runtime.assign(name, run(frame)))
    return map(code, (value) => runtime.assign(name, value))
  }

  private conditional({ arms, otherwise, isShort }: StatementOf<'if'>): void {
    this.builder.chain(
      arms.map((arm) => ({
        span: arm.span,
        test: this.ifTest(arm.test),
        body: () => this.block(isShort ? 'sif' : 'if', arm),
      })),
      otherwise && (() => this.block('mara', otherwise)),
    )
  }

  private ifTest(node: Expression): Compiled<boolean> {
    if ('operator' in ungrouped(node)) return compileTest(node, this.runtime)
    return failing("an if condition needs an operator, as in 'done = yebo'")
  }

  private count(node: StatementOf<'count'>): void {
    const { builder, runtime } = this
    const { scopes } = runtime
    const { span, by } = node
    const name = runtime.name(node.name)
    const title = new BlockTitle('colonize', span)
    // The advance is part of the pass's last step, but its write belongs to the header.
    const header = runtime.sites.of(span)
    builder.loop({
      span,
      start: map(this.value(node.from), (value) => {
        scopes.enter(title)
        scopes.declare(name, value, PLAIN)
      }),
      test: compileTest(node.test, runtime),
      body: () => this.block('colonize pass', node),
      advance: () => {
        if (typeof by === 'number') return builder.run(this.stepBy(by, name, header), span)
        builder.run(
          plain((frame) => void (frame.site = header)),
          span,
        )
        builder.run(
          map(this.value(by), (value) => runtime.assign(name, value)),
          span,
        )
      },
    })
  }

  private stepBy(by: number, name: VariableName, header: number): Compiled<void> {
    const { runtime } = this
    const { scopes } = runtime
    return plain((frame) => {
      frame.site = header
      const value = scopes.find(name)?.value ?? null
      if (numberOf(value) === undefined) throw mismatch(`'${name.text}'`, 'a number', value)
      runtime.assign(name, binary('+', value, by))
    })
  }

  private each(node: StatementOf<'each'>): void {
    const { builder, runtime } = this
    const { scopes } = runtime
    const name = runtime.name(node.name)
    const title = new BlockTitle('colonize', node.span)
    const cursor = builder.slot<{ items: List | Text; next: number }>()
    builder.each({
      span: node.span,
      start: map(this.value(node.items), (value, frame) => {
        cursor.set(frame, { items: sequence(value, 'what colonize visits'), next: 0 })
        scopes.enter(title)
      }),
      hasNext: plain((frame) => cursor.get(frame).next < cursor.get(frame).items.length),
      takeNext: plain((frame) => {
        const place = cursor.get(frame)
        scopes.declare(name, element(place.items, place.next++), PLAIN)
      }),
      body: () => this.block('colonize pass', node),
    })
  }

  private attempt(node: StatementOf<'try'>): void {
    const { builder, runtime } = this
    const { stack, scopes } = runtime
    const { handler } = node
    const title = new BlockTitle('chaai', handler.span)
    builder.attempt({
      body: () => this.block('zama zama', node),
      save: () => scopes.current,
      recover: (_frame, level, { message }) => {
        scopes.leaveTo(level)
        const name = runtime.errorVariable()
        scopes.enter(title)
        scopes.declare(name, message, PLAIN)
      },
      handler: () =>
        stack.leavingAfter(builder, () => {
          builder.step(handler.span)
          this.statements(handler.body)
        }),
    })
  }
}

function raise(value: Value): never {
  throw new ProgramError(print(value))
}
