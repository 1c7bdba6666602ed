import { all, combine, constant, failing, map, plain, waiting } from '../../kit/run/code'
import { assign, bindingsOf, type Level } from '../../kit/scopes/dynamic-scope'
import { ProgramError } from '../../core/errors'
import type { Eventual, Routine } from '../../kit/run/routine'
import { RoutineBuilder } from '../../kit/run/routine-builder'
import type { Clause, Expression, Range, Statement, StatementOf } from './ast'
import { compileExpression, compileRange, compileTest, type Compiled } from './compile-expression'
import { append, insertAt, listOf, removeAt, write } from './containers'
import { include } from './imports'
import { Counter } from './operators'
import { PLAIN, type Runtime } from './runtime'
import { Fun, StructType, type Frame, type List, type Value } from './values'
import { BlockTitle } from '../../kit/scopes/block-title'

/** What a `for` loop draws from. */
interface Cursor {
  hasNext(): boolean
  next(): Value
}

class ItemCursor implements Cursor {
  private index = 0

  constructor(private readonly items: List) {}

  hasNext(): boolean {
    return this.index < this.items.length
  }

  next(): Value {
    return this.items.at(this.index++)
  }
}

/** Gives the value of the last statement if that is an expression, for a prompt to echo. */
export function compileFile(body: readonly Statement[], runtime: Runtime): Routine<Frame, Value> {
  return new BodyCompiler(runtime, false).compile(body)
}

/** Whether running it can add a name to the scope that it is in. */
function declares(node: Statement): boolean {
  if (node.kind === 'block') return node.body.some(declares)
  return node.kind === 'let' || node.kind === 'include'
}

class BodyCompiler {
  private readonly builder: RoutineBuilder<Frame, Value>

  constructor(
    private readonly runtime: Runtime,
    private readonly canReturn: boolean,
  ) {
    this.builder = new RoutineBuilder(runtime.sites)
  }

  compile(body: readonly Statement[], result: Compiled = constant(null)): Routine<Frame, Value> {
    body.forEach((node, index) => {
      const echoes = node.kind === 'expression' && index === body.length - 1 && !this.canReturn
      if (echoes) this.builder.return(node.span, this.value(node.value))
      else this.statement(node)
    })
    return this.builder.finish(result)
  }

  private value(node: Expression): Compiled {
    return compileExpression(node, this.runtime)
  }

  private statement(node: Statement): void {
    const { builder, runtime } = this
    switch (node.kind) {
      case 'block':
        return node.body.forEach((inner) => this.statement(inner))
      case 'if':
        return this.conditional(node)
      case 'while':
        return this.whileLoop(node)
      case 'for':
        return runtime.stack.leavingAfter(builder, () => this.forLoop(node))
      case 'break':
      case 'continue':
        return builder.jump(node.kind, node.span)
      case 'return':
        if (!this.canReturn) return builder.step(node.span, failing('return is outside a function'))
        return builder.return(node.span, node.value ? this.value(node.value) : constant(null))
      case 'let':
        return builder.step(node.span, this.declaration(node))
      case 'assign':
        return builder.step(node.span, this.assignment(node))
      case 'insert':
        return builder.step(node.span, this.insertion(node))
      case 'remove':
        return builder.step(node.span, this.removal(node))
      case 'expression':
        return builder.step(node.span, this.value(node.value))
      case 'fun':
        return this.global(node, this.fun(node))
      case 'struct':
        return this.global(node, this.struct(node))
      case 'include':
        return builder.step(
          node.span,
          waiting(() => include(node, runtime, compileFile)),
        )
    }
  }

  private declaration(node: StatementOf<'let'>): Compiled<void> {
    const { scopes } = this.runtime
    const name = scopes.name(node.name)
    return map(this.value(node.value), (value) => scopes.declare(name, value, PLAIN))
  }

  private assignment({ target, value }: StatementOf<'assign'>): Compiled<void> {
    if (target.kind === 'index') {
      const parts = all([value, target.target, target.index].map((part) => this.value(part)))
      return map(parts, ([item, container, index]) =>
        write(container, index, item, target.brackets),
      )
    }
    const { scopes } = this.runtime
    const name = scopes.name(target.name)
    return map(this.value(value), (given) => {
      const cell = scopes.find(name)
      if (!cell) throw new ProgramError(`'${name.text}' is not defined; declare it with let`)
      assign(name, cell, given)
    })
  }

  private insertion({ target, value }: StatementOf<'insert'>): Compiled {
    if (target.kind === 'name') {
      return combine(this.value(target), this.value(value), (list, item) =>
        append(listOf(list), item),
      )
    }
    const parts = all([target.target, target.index, value].map((part) => this.value(part)))
    return map(parts, ([list, index, item]) => insertAt(listOf(list), index, item, target.brackets))
  }

  private removal({ target, value }: StatementOf<'remove'>): Compiled {
    return combine(this.value(target), this.value(value), (list, index) =>
      removeAt(listOf(list), index),
    )
  }

  private global(node: StatementOf<'fun' | 'struct'>, make: () => Value): void {
    const { scopes } = this.runtime
    const name = scopes.name(node.name)
    this.builder.step(
      node.span,
      plain(() => scopes.declareGlobal(name, make(), PLAIN)),
    )
  }

  private fun({ name, parameters, body }: StatementOf<'fun'>): () => Fun {
    const names = parameters.map((parameter) => this.runtime.scopes.name(parameter))
    const routine = new BodyCompiler(this.runtime, true).compile(body)
    return () => new Fun(name, names, routine)
  }

  /** The initialisers run like a call that sees only the globals; its variables are the fields. */
  private struct({ name, fields }: StatementOf<'struct'>): () => StructType {
    const { runtime } = this
    const { scopes } = runtime
    const instance: Compiled = plain(() => {
      const values = bindingsOf(scopes.current).map((it) => [it.name.text, it.value] as const)
      return runtime.instance(name, new Map(values))
    })
    const routine = new BodyCompiler(runtime, false).compile(fields, instance)
    const title = `new ${name}`
    const create = (): Eventual<Value> => {
      const frame = runtime.open(routine, title)
      scopes.enterUnder(scopes.globals, title)
      return frame
    }
    return () => new StructType(name, create)
  }

  private conditional({ arms, otherwise }: StatementOf<'if'>): void {
    const { builder, runtime } = this
    const scoped = (keyword: string, { span, body }: Clause): void => {
      if (!declares(body)) return this.statement(body)
      runtime.stack.block(builder, new BlockTitle(keyword, span), () => this.statement(body))
    }
    const tested = arms.map((arm) => ({
      span: arm.span,
      test: compileTest(arm.test, runtime),
      body: () => scoped('if', arm),
    }))
    builder.chain(tested, otherwise && (() => scoped('else', otherwise)))
  }

  /** The loop's one scope is closed for each test, which must not see it, and then resumed. */
  private whileLoop({ span, test: condition, body }: StatementOf<'while'>): void {
    const { builder, runtime } = this
    const { scopes } = runtime
    const test = compileTest(condition, runtime)
    if (!declares(body)) return builder.loop({ span, test, body: () => this.statement(body) })
    const title = new BlockTitle('while', span)
    const kept = builder.slot<Level<Value> | undefined>()
    const resume = (frame: Frame): void => {
      const level = kept.get(frame)
      if (level) return scopes.resume(level)
      scopes.enter(title)
      kept.set(frame, scopes.current)
    }
    builder.loop({
      span,
      start: plain((frame) => kept.set(frame, undefined)),
      test,
      body: () => {
        builder.run(plain(resume))
        runtime.stack.leavingAfter(builder, () => this.statement(body))
      },
    })
  }

  private forLoop(node: StatementOf<'for'>): void {
    const { scopes } = this.runtime
    const name = scopes.name(node.name)
    const title = new BlockTitle('for', node.span)
    const cursor = this.builder.slot<Cursor>()
    this.builder.each({
      span: node.span,
      start: map(this.cursor(node.over), (made, frame) => {
        cursor.set(frame, made)
        scopes.enter(title)
      }),
      hasNext: plain((frame) => cursor.get(frame).hasNext()),
      takeNext: plain((frame) => scopes.declare(name, cursor.get(frame).next(), PLAIN)),
      body: () => this.statement(node.body),
    })
  }

  private cursor(over: Range | Expression): Compiled<Cursor> {
    if (over.kind === 'range') {
      return map(compileRange(over, this.runtime), ([from, to, by]) => new Counter(from, to, by))
    }
    return map(this.value(over), (value) => new ItemCursor(listOf(value)))
  }
}
