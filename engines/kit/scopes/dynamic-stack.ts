// The calls and scopes of a dynamically scoped machine, and how the debugger sees them.
import type { Frame, Scope, Value, Variable } from '../../core/contract'
import { CallStack } from '../run/call-stack'
import { plain } from '../run/code'
import { bindingsOf, DynamicScopes } from './dynamic-scope'
import type { Cell, Level, Traits } from './dynamic-scope'
import { bindingOf, CallFrame, clip, scopeOf, showOutline, showWhole, type Show } from './inspect'
import { Activation, NO_SITE, type Routine } from '../run/routine'
import type { Emit, RoutineBuilder } from '../run/routine-builder'
import { keepOutOfSnapshots } from '../run/state'
import type { Sites } from '../../core/sites'
import type { Title } from './block-title'

/** The levels shown before the outermost one. */
const LEVELS_SHOWN = 24
const ARGUMENTS_SHOWN = 6

export class DynamicFrame<V, T = Traits> extends Activation<V> {
  constructor(
    routine: Routine<never, V>,
    readonly name: string,
    readonly args: readonly V[] | undefined,
    /** The level that made the call. If the call needs one of its own, enter that next. */
    readonly from: Level<V, T>,
  ) {
    super(routine)
  }
}

export class DynamicStack<
  V,
  T extends Traits = Traits,
  F extends DynamicFrame<V, T> = DynamicFrame<V, T>,
> extends CallStack<F> {
  constructor(
    readonly scopes: DynamicScopes<V, T>,
    root: F,
    private readonly sites: Sites,
    readonly inspect: (value: V) => Value,
  ) {
    super(root)
    keepOutOfSnapshots(inspect)
  }

  /** Also leaves the levels that the call entered. */
  override pop(): void {
    this.scopes.leaveTo(this.top.from)
    super.pop()
  }

  /** Lays out `body` in a fresh level. */
  block<F extends Activation, R>(builder: RoutineBuilder<F, R>, title: Title, body: Emit): void {
    const { scopes } = this
    builder.run(plain(() => scopes.enter(title)))
    this.leavingAfter(builder, body)
  }

  /** Lays out `body`, which finds or opens a level that each way out of it must close. */
  leavingAfter<F extends Activation, R>(builder: RoutineBuilder<F, R>, body: Emit): void {
    const { scopes } = this
    builder.guard(body, () => builder.run(plain(() => scopes.leave())))
  }

  frame(index: number): Frame {
    const { name, args, site } = this.at(index)
    const level = this.levelOf(index)
    const { inspect } = this
    return new CallFrame(
      name,
      site === NO_SITE ? undefined : this.sites.span(site),
      (isOutline) => args && describeArguments(args, inspect, isOutline ? showOutline : showWhole),
      () => this.scopesFrom(level, index),
      (text) => {
        const known = this.scopes.names.get(text)
        const cell = known && this.scopes.findFrom(level, known)
        return cell && this.variable(text, cell)
      },
    )
  }

  /** The innermost level of a frame. */
  levelOf(index: number): Level<V, T> {
    return index === 0 ? this.scopes.current : this.at(index - 1).from
  }

  /** Where a variable of that frame is kept, even if a nearer one hides it. */
  cellOf(index: number, { name, binding }: Variable): Cell<V, T> | undefined {
    for (let level: Level<V, T> | undefined = this.levelOf(index); level; level = level.parent) {
      if (bindingOf(level.id, name) === binding)
        return bindingsOf(level).find((it) => it.name.text === name)
    }
    return undefined
  }

  /** See `Machine.reader`. */
  reader(text: string): () => Value | undefined {
    const { scopes, inspect } = this
    return () => {
      const name = scopes.names.get(text)
      const cell = name && scopes.findFrom(scopes.current, name)
      return cell && inspect(cell.value)
    }
  }

  private scopesFrom(start: Level<V, T>, index: number): Scope[] {
    const scopes: Scope[] = []
    let level = start
    let callers = 0
    let isCaptured = false
    for (let count = 0; level.parent && count < LEVELS_SHOWN; count++) {
      while (!isCaptured && level.height <= this.at(index + callers).from.height) callers++
      const owner = isCaptured ? ' (captured)' : callers > 0 ? ` (caller ${callers})` : ''
      if (level.newest || !owner) this.addScopes(scopes, level, String(level.title) + owner, start)
      isCaptured ||= level.height === start.chain.floor
      level = level.parent
    }
    if (level.parent) scopes.push({ name: 'Further scopes…', folded: true, variables: () => [] })
    const outermost = start.chain.outermost ?? level
    this.addScopes(scopes, outermost, String(outermost.title), start)
    return scopes
  }

  private addScopes(
    scopes: Scope[],
    level: Level<V, T>,
    name: string,
    seenFrom: Level<V, T>,
  ): void {
    const variables = (imported: boolean): Variable[] =>
      bindingsOf(level)
        .filter(({ traits }) => Boolean(traits.imported) === imported)
        .map((it) =>
          this.variable(it.name.text, it, this.scopes.findFrom(seenFrom, it.name) !== it),
        )
    if (level.hasImports) {
      const title = level.parent ? `Library names in ${name}` : 'Library names'
      scopes.push({ name: title, folded: true, variables: () => variables(true) })
    }
    scopes.push({ name, variables: () => variables(false) })
  }

  private variable(
    name: string,
    { value, level, traits: { note, doc } }: Cell<V, T>,
    shadowed = false,
  ): Variable {
    const binding = bindingOf(level?.id ?? 0, name)
    return { name, value: this.inspect(value), binding, note, doc, shadowed }
  }
}

/** `Value.captured` of a function that was made in the level `start`. */
export function capturedScopes<V, T>(
  start: Level<V, T> | undefined,
  inspect: (value: V) => Value,
): Scope[] {
  const scopes: Scope[] = []
  for (let level = start, count = 0; level?.parent && count < LEVELS_SHOWN; count++) {
    const variables = bindingsOf(level).map(({ name, value }) => [name.text, value] as const)
    scopes.push(scopeOf(String(level.title), variables, inspect, level.id))
    level = level.parent
  }
  return scopes
}

/** The nearest variable of this name among those that `capturedScopes` gives. */
export function capturedCell<V, T>(
  start: Level<V, T> | undefined,
  name: string,
): Cell<V, T> | undefined {
  for (let level = start, count = 0; level?.parent && count < LEVELS_SHOWN; count++) {
    for (let it = level.newest; it; it = it.older) if (it.name.text === name) return it
    level = level.parent
  }
  return undefined
}

function describeArguments<V>(
  args: readonly V[],
  inspect: (value: V) => Value,
  show: Show,
): string {
  const texts = args.slice(0, ARGUMENTS_SHOWN).map((it) => clip(show(inspect(it)), 30))
  return `(${texts.join(', ')}${args.length > ARGUMENTS_SHOWN ? ', …' : ''})`
}
