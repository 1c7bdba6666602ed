import { choose, constant, map, plain } from '../kit/code'
import type { Routine } from '../kit/routine'
import { RoutineBuilder } from '../kit/routine-builder'
import type { Sites } from '../kit/sites'
import type { Source, Span } from '../kit/source'
import type { Branch, Condition, ForLoop, Statement, Try } from './ast'
import { encode } from './bytes'
import { LineCompiler, type Compiled } from './compile-expression'
import { StrayJump, type ScriptFrame } from './frame'
import { parse } from './parser'
import { bytesOf, elementsOf, joinAll, type Scalar, type Text } from './values'

export type Script = Routine<ScriptFrame, Text>

/** Only a script that another one called may `return`. */
export type Role = 'main' | 'called'

interface Iteration {
  elements: readonly Scalar[]
  next: number
  name: string | undefined
  index: string | undefined
}

export function compileScript(source: Source, sites: Sites, role: Role): Script {
  return new StatementCompiler(sites, role).script(parse(source))
}

/**
 * A script's result is that of a command in last place: the last of the script, or of a branch or
 * catch body that is itself in last place. Such a command returns; any other way out gives ''.
 */
class StatementCompiler {
  private readonly builder: RoutineBuilder<ScriptFrame, Text>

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
        const code = this.line(statement.span).command(statement.words)
        return isLast ? builder.return(statement.span, code) : builder.step(statement.span, code)
      }
      case 'return': {
        const words = this.line(statement.span).words(statement.words)
        const give = this.role === 'main' ? stray('return outside eval or a called script') : spaced
        return builder.return(statement.span, map(words, give))
      }
      case 'break':
      case 'continue':
        if (!builder.inLoop) {
          return builder.step(statement.span, plain(stray(`${statement.kind} outside a loop`)))
        }
        builder.step(statement.span)
        return builder[statement.kind]()
      case 'if':
        return this.branches(statement.branches, statement.otherwise, isLast)
      case 'while': {
        const { condition, body } = statement
        const test = this.test(condition)
        return builder.loop({ span: condition.span, test, body: () => this.block(body) })
      }
      case 'for':
        return this.forLoop(statement)
      case 'try':
        return this.attempt(statement, isLast)
    }
  }

  private branches(branches: Branch[], otherwise: Statement[], isLast: boolean, from = 0): void {
    if (from === branches.length) return this.block(otherwise, isLast)
    const { condition, body } = branches[from]
    this.builder.branch(
      condition.span,
      this.test(condition),
      () => this.block(body, isLast),
      () => this.branches(branches, otherwise, isLast, from + 1),
    )
  }

  /** The first advance also evaluates the header. */
  private forLoop({ list, name, index, body, span }: ForLoop): void {
    const { builder } = this
    const state = builder.slot<Iteration | undefined>()
    const advance = (frame: ScriptFrame): boolean => {
      const iteration = state.get(frame)
      if (!iteration || iteration.next === iteration.elements.length) return false
      const at = iteration.next++
      if (iteration.name !== undefined) frame.variables.set(iteration.name, iteration.elements[at])
      if (iteration.index !== undefined) frame.variables.set(iteration.index, at)
      return true
    }
    const header = this.line(span).words([list, name, index].filter((word) => word !== undefined))
    const begin = map(header, ([list, ...names], frame) => {
      const [name, index] = names.map(bytesOf)
      state.set(frame, { elements: elementsOf(list), next: 0, name, index })
      return advance(frame)
    })
    const isNew = plain((frame: ScriptFrame) => state.get(frame) === undefined)
    builder.run(plain((frame) => state.set(frame, undefined)))
    builder.loop({ span, test: choose(isNew, begin, plain(advance)), body: () => this.block(body) })
  }

  private attempt({ body, name, handler }: Try, isLast: boolean): void {
    const { builder } = this
    const message = builder.slot<string>()
    builder.attempt({
      body: () => this.block(body),
      save: (frame) => frame.shell.stack.depth,
      accepts: (_, error) => !(error instanceof StrayJump),
      recover: (frame, depth, error) => {
        frame.shell.stack.unwind(depth)
        message.set(frame, error.message)
      },
      handler: () => {
        if (name) {
          const store = (variable: Text, frame: ScriptFrame): unknown =>
            frame.variables.set(bytesOf(variable), encode(message.get(frame)))
          builder.run(map(this.line(name.span).word(name), store))
        }
        this.block(handler, isLast)
      },
    })
  }

  private test(condition: Condition): Compiled<boolean> {
    return this.line(condition.span).condition(condition)
  }

  private line(span: Span): LineCompiler {
    return new LineCompiler(this.sites, span)
  }
}

function spaced(words: readonly Text[]): Text {
  return words.length === 1 ? words[0] : joinAll(words, ' ')
}

function stray(message: string): () => never {
  return () => {
    throw new StrayJump(message)
  }
}
