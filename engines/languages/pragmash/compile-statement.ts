import { constant, map, plain } from '../../kit/run/code'
import { RoutineBuilder, type Arm } from '../../kit/run/routine-builder'
import { events } from '../../core/events'
import type { Sites } from '../../core/sites'
import type { Source, Span } from '../../core/source'
import { itemAt } from '../../kit/library/vector'
import type { Branch, ForLoop, Line, Statement, Try } from './ast'
import { encode } from './bytes'
import { LineCompiler } from './compile-expression'
import { parse } from './parser'
import { StrayJump, type Frame, type Script } from './runtime'
import { bytesOf, elementsOf, joinAll, type Elements, type Text } from './values'
import { Reference } from './variables'

/** Only a script that another one called may `return`. */
type Role = 'main' | 'called'

interface Cursor {
  elements: Elements
  next: number
  name: Reference | undefined
  index: Reference | undefined
}

export function compileScript(source: Source, sites: Sites, role: Role): Script {
  return new StatementCompiler(sites, role).script(parse(source))
}

/** Gives the value of a line's only word, unless that is a literal: a line's first names a command. */
export function compileExpression({ words, span }: Line, sites: Sites): Script {
  const builder = new RoutineBuilder<Frame, Text>(sites)
  const line = new LineCompiler(builder, sites, span, true)
  const isValue = words.length === 1 && words[0].kind !== 'literal'
  const code = isValue ? line.word(words[0]) : line.command(words)
  builder.return(line.step(), code, span)
  return builder.finish(constant(''))
}

/**
 * A script's result is that of a command in last place: the last of the script, or of a branch or
 * catch body that is itself in last place. Such a command returns; any other way out gives ''.
 */
class StatementCompiler {
  private readonly builder: RoutineBuilder<Frame, Text>

  constructor(
    private readonly sites: Sites,
    private readonly role: Role,
  ) {
    this.builder = new RoutineBuilder(sites)
  }

  script(body: readonly Statement[]): Script {
    this.block(body, true)
    return this.builder.finish(constant(''))
  }

  private block(body: readonly Statement[], isLast = false): void {
    body.forEach((statement, i) => this.statement(statement, isLast && i === body.length - 1))
  }

  private statement(statement: Statement, isLast: boolean): void {
    const { builder } = this
    switch (statement.kind) {
      case 'command': {
        const line = this.step(statement.span)
        const code = line.command(statement.words)
        return isLast ? builder.return(line.step(), code, statement.span) : line.run(code)
      }
      case 'return': {
        const line = this.step(statement.span)
        const words = line.words(statement.words)
        const give = this.role === 'main' ? stray('return outside eval or a called script') : spaced
        return builder.return(line.step(), map(words, give), statement.span)
      }
      case 'break':
      case 'continue':
        if (!builder.inLoop) {
          return builder.step(statement.span, plain(stray(`${statement.kind} outside a loop`)))
        }
        builder.step(statement.span)
        return builder[statement.kind]()
      case 'if':
        return builder.chain(this.arms(statement.branches, isLast), () =>
          this.block(statement.otherwise, isLast),
        )
      case 'while': {
        const body = (): void => builder.chain(this.arms([statement], false), () => builder.break())
        return builder.loop({ test: constant(true), body })
      }
      case 'for':
        return this.forLoop(statement)
      case 'try':
        return this.attempt(statement, isLast)
    }
  }

  /** Lazy, since compiling a condition lays out its nested commands. */
  private *arms(branches: readonly Branch[], isLast: boolean): Iterable<Arm<Frame>> {
    for (const { condition, body } of branches) {
      const line = this.step(condition.span)
      const test = line.condition(condition)
      yield { span: line.step(), test, body: () => this.block(body, isLast) }
    }
  }

  /** Each advance is a step; the first also evaluates the header. */
  private forLoop({ list, name, index, body, span }: ForLoop): void {
    const { builder } = this
    const slot = builder.slot<Cursor>()
    const line = this.step(span)
    const header = line.words([list, name, index].filter((word) => word !== undefined))
    const start = ([list, ...names]: Text[], frame: Frame): void => {
      const [name, index] = names.map((it) => new Reference(bytesOf(it)))
      slot.set(frame, { elements: elementsOf(list), next: 0, name, index })
    }
    line.run(map(header, start))
    builder.loop({
      test: plain((frame) => advance(slot.get(frame), frame)),
      body: () => this.block(body),
      advance: () => builder.step(span),
    })
  }

  private attempt({ body, name, handler }: Try, isLast: boolean): void {
    const { builder } = this
    const message = builder.slot<string>()
    builder.attempt({
      body: () => this.block(body),
      accepts: (_, error) => !(error instanceof StrayJump),
      recover: (frame, _, error) => message.set(frame, error.message),
      handler: () => {
        if (name) {
          const store = (variable: Text, frame: Frame): unknown =>
            frame.variables.set(bytesOf(variable), encode(message.get(frame)))
          const line = new LineCompiler(builder, this.sites, name.span, false)
          line.run(map(line.word(name), store))
        }
        this.block(handler, isLast)
      },
    })
  }

  private step(line: Span): LineCompiler {
    return new LineCompiler(this.builder, this.sites, line, true)
  }
}

function advance(cursor: Cursor, { variables }: Frame): boolean {
  if (cursor.next === cursor.elements.length) {
    events.values?.exhausted()
    return false
  }
  const at = cursor.next++
  cursor.name?.set(variables, itemAt(cursor.elements, at))
  cursor.index?.set(variables, at)
  return true
}

function spaced(words: readonly Text[]): Text {
  return words.length === 1 ? words[0] : joinAll(words, ' ')
}

function stray(message: string): () => never {
  return () => {
    throw new StrayJump(message)
  }
}
