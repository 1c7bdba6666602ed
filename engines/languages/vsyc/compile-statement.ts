import { constant, failing, map, plain, type Code } from '../../kit/run/code'
import { ProgramError } from '../../core/errors'
import { ABSENT } from '../../core/events'
import { NO_SITE } from '../../kit/run/routine'
import { RoutineBuilder } from '../../kit/run/routine-builder'
import type { Span } from '../../core/source'
import { arrayOf } from '../../kit/library/vector'
import type { Command, CommandOf, Condition } from './ast'
import { call, changeArray, declare, print, read, useFile, warning, type Action } from './commands'
import { formulaOf } from './math'
import type { Previews } from './previews'
import { Definition, type Body, type Frame, type Result } from './runtime'
import type { Scope } from './scope'
import { Template } from './template'
import { COMPARISONS, elementText } from './values'
import { BlockTitle } from '../../kit/scopes/block-title'

/** Goes from `next` towards `end`, over those numbers or over the elements at those indexes. */
interface Cursor {
  next: number
  end: number
  step: number
  elements?: readonly unknown[]
}

/** An 'entry' is typed at the prompt, and gives the result of a last `@call` that has no `out`. */
type Owner = 'file' | 'entry' | 'function'

export function compileFile(
  commands: readonly Command[],
  previews: Previews,
  owner: Owner = 'file',
): Body {
  return new BodyCompiler(previews, owner).compile(commands)
}

class BodyCompiler {
  private readonly builder: RoutineBuilder<Frame, Result>

  constructor(
    private readonly previews: Previews,
    private readonly owner: Owner,
  ) {
    this.builder = new RoutineBuilder(previews.sites)
  }

  compile(commands: readonly Command[]): Body {
    const last = commands.at(-1)
    const echoed = this.owner === 'entry' && last?.kind === 'call' ? last : undefined
    for (const command of commands) if (command !== echoed) this.command(command)
    const result = echoed && this.previewed(echoed.span, call(echoed)).code
    if (result) this.builder.return(echoed.span, map(result, leave))
    return this.builder.finish(map(constant<Frame, Result>(ABSENT), leave))
  }

  private command(command: Command): void {
    const { builder } = this
    const { span } = command
    const step = (action: Action): void => builder.step(span, this.previewed(span, action).code)
    switch (command.kind) {
      case 'print':
        return step(print(command))
      case 'declare':
        return step(declare(command))
      case 'usingfile':
        return step(useFile(command))
      case 'insert':
      case 'remove':
        return step(changeArray(command))
      case 'read':
        return step(read(command))
      case 'call':
        return step(call(command))
      case 'exportall':
        return builder.step(span)
      case 'execjs':
        return builder.step(span, failing('@execjs is not supported: it would run JavaScript'))
      case 'unknown':
        return step(warning(`unknown keyword @${command.keyword}`, span))
      case 'func':
        return this.define(command)
      case 'return':
        return this.return(command)
      case 'if':
        return this.conditional(command)
      case 'while': {
        const body = (): void => this.scoped('@for', command)
        return builder.loop({ span, test: this.test(command.condition, span), body })
      }
      case 'count':
        return this.forEach(command, counting(command))
      case 'each':
        return this.forEach(command, (scope) => overArray(command, scope))
    }
  }

  private define({ name, parameters, body, span }: CommandOf<'func'>): void {
    const compiled = new BodyCompiler(this.previews, 'function').compile(body)
    const definition = new Definition(name, parameters, compiled)
    this.builder.step(
      span,
      plain(({ runtime }) => runtime.define(definition)),
    )
  }

  private return({ string, span }: CommandOf<'return'>): void {
    if (this.owner !== 'function') return this.builder.step(span)
    const value = string && new Template(string)
    if (value) this.previews.add(span, [value])
    this.builder.return(
      span,
      plain(({ scope }) => value?.evaluate(scope) ?? ABSENT),
    )
  }

  private conditional({ branches, otherwise }: CommandOf<'if'>): void {
    const arms = branches.map((branch, index) => ({
      span: branch.span,
      test: this.test(branch.condition, branch.span),
      body: () => this.scoped(index === 0 ? '@if' : '@elseif', branch),
    }))
    this.builder.chain(arms, () => otherwise && this.scoped('@else', otherwise))
  }

  private forEach(loop: CommandOf<'count' | 'each'>, begin: (scope: Scope) => Cursor): void {
    const cursor = this.builder.slot<Cursor>()
    const title = new BlockTitle('@for', loop.span)
    this.builder.each({
      span: loop.span,
      start: plain((frame) => cursor.set(frame, begin(frame.scope))),
      hasNext: map(plain(cursor.get), ({ next, end, step }) =>
        step > 0 ? next < end : next > end,
      ),
      takeNext: plain((frame) =>
        enter(frame, title).declare(loop.name, takeNext(cursor.get(frame))),
      ),
      body: () => this.untilScopeCloses(loop.body),
    })
  }

  private scoped(keyword: string, { body, span }: { body: Command[]; span: Span }): void {
    const title = new BlockTitle(keyword, span)
    this.builder.run(plain((frame) => enter(frame, title)))
    this.untilScopeCloses(body)
  }

  /** The only other way out of a body is `@return`, which drops the whole frame. */
  private untilScopeCloses(body: readonly Command[]): void {
    for (const command of body) this.command(command)
    this.builder.run(plain((frame) => (frame.scope = frame.scope.parent ?? frame.scope)))
  }

  private test(condition: Condition, span: Span): Code<Frame, boolean> {
    const { sides, holds } = compileCondition(condition)
    this.previews.add(span, sides)
    return plain(({ scope }) => holds(scope), condition.span)
  }

  private previewed<A extends Action>(span: Span, action: A): A {
    this.previews.add(span, action.shown ?? [])
    return action
  }
}

export function compileCondition({ comparison, left, right }: Condition): {
  sides: Template[]
  holds(scope: Scope): boolean
} {
  const sides = [left, right].flatMap((it) => Template.items(it, [it.text]))
  const [a, b] = sides
  const compare = COMPARISONS[comparison]
  return { sides, holds: (scope) => compare(a.evaluate(scope), b.evaluate(scope)) }
}

/** A program that has ended stands at no command. */
function leave(result: Result, frame: Frame): Result {
  frame.site = NO_SITE
  return result
}

function enter(frame: Frame, title: BlockTitle): Scope {
  return (frame.scope = frame.runtime.newScope(title, frame.scope))
}

function counting({ bounds }: CommandOf<'count'>): (scope: Scope) => Cursor {
  const formulas = Template.items(bounds).map(formulaOf)
  return (scope) => {
    if (formulas.length < 2 || formulas.length > 3) {
      throw new ProgramError('a counting @for takes (from, to) or (from, to, step)')
    }
    const [next, end, step = 1] = formulas.map((formula) => formula(scope))
    if (step === 0) throw new ProgramError('the step of a @for cannot be 0')
    return { next, end, step }
  }
}

function overArray({ array: name, field }: CommandOf<'each'>, scope: Scope): Cursor {
  const cell = scope.find(name)
  if (!cell) throw new ProgramError(`${name} is not declared`)
  cell.reportRead(field)
  const elements = arrayOf(cell.array())
  return { next: 0, end: elements.length, step: 1, elements }
}

function takeNext(cursor: Cursor): string {
  const { next, elements } = cursor
  cursor.next += cursor.step
  return elements ? elementText(elements[next]) : String(next)
}
