import type { Value, Variable } from '../../engines/core/contract'
import { ABSENT, type Key, type Listeners, type WriteListener } from '../../engines/core/events'
import { bindingOf, clip } from '../../engines/kit/scopes/inspect'
import { differences, wordDifference, type Difference } from '../events/differences'
import { evaluate } from '../inspect/expression/evaluate'
import { namesIn, type Expression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { frameAt, lookup } from '../inspect/inspector'
import { objectsUnder, pathTo } from '../inspect/reachable'
import { accessFor } from '../protocol/names'
import type { Target } from '../protocol/requests'
import type { Run } from '../run/run'
import type { Stop, Trigger } from './trigger'

/** Past this, two values that are not one and the same count as different. */
const MOST_COMPARED = 4_000_000

/** A variable that the expression names. */
interface Root {
  name: string
  /** As the machine reports it, where the expression may spell it otherwise: `x` for `$x`. */
  ownName: string | undefined
  /** Missing until there is such a variable. */
  binding: string | undefined
  value: Value | undefined
}

/**
 * A watchpoint on a machine that reports its writes. It looks at a write only if that is to one of
 * the expression's variables, to an object on the way from there to its value, or under that value.
 */
export class BoundWatch implements Trigger, WriteListener {
  readonly listeners: Listeners = { writes: this }
  private readonly roots: Root[]
  /** The value at the start of the step, and now. */
  private before: Value | undefined
  private value: Value | undefined
  /** The children that the expression reads, by the id of their object. */
  private readonly way = new Map<number, Set<Key>>()
  /** The names of the variables that it reads through a closure. */
  private readonly captured = new Set<Key>()
  /** The ids of all objects under the value; found at the first write to any object. */
  private under: Set<number> | undefined
  /** The step's first change to one of those, in words. */
  private change: string | undefined
  private isDirty = false
  /** The step up to which it has heard every write, and the `Run.version` in which it did. */
  private heard = -1
  private version = ''
  private isBackwards = false

  constructor(
    private run: Run,
    private readonly expression: Expression,
    private readonly target: Target,
    private readonly id?: string,
  ) {
    this.roots = namesIn(expression).map((name, index) => {
      // A binding from another run may mean nothing in this one.
      const meant = index === 0 && target.binding ? this.find(name, target.binding) : undefined
      const variable = meant ?? this.find(name)
      return { name, ownName: variable?.name, binding: variable?.binding, value: undefined }
    })
  }

  begin(run: Run, backwards: boolean): void {
    const goesOn = run === this.run && run.step === this.heard && run.version === this.version
    this.version = run.version
    this.run = run
    this.isBackwards = backwards
    for (const root of this.roots) root.value = this.find(root.name, root.binding)?.value
    this.value = this.evaluate()
    if (!goesOn) this.under = undefined
    this.heard = run.step
    if (goesOn && this.isDirty && run.halt.kind !== 'step') return run.interrupt()
    this.settle()
  }

  check({ halt, ended, step }: Run): Stop | undefined {
    this.heard = step
    if (!this.isDirty || (halt.kind !== 'step' && !ended)) return undefined
    const difference = this.difference()
    const text = difference ? wordDifference(this.target.expression, difference) : this.change
    this.settle()
    if (text === undefined) return undefined
    return {
      kind: 'watchpoint',
      text,
      ids: this.id === undefined ? [] : [this.id],
      landing: step - 1,
    }
  }

  /** Whether the step has changed the value so far. */
  get hasChanged(): boolean {
    return this.isDirty
  }

  assign(scope: number, name: string, before: unknown, after: unknown): void {
    const { roots } = this
    for (let i = 0; i < roots.length; i++) {
      const root = roots[i]
      if (root.ownName === undefined && root.name.endsWith(name)) this.learnName(root, name)
      if (root.ownName === name) this.assignRoot(root, bindingOf(scope, name), before, after)
    }
    if (this.captured.size > 0 && this.captured.has(name)) this.reevaluate()
  }

  store(object: number, key: Key, before: unknown, after: unknown, written?: string): void {
    if (this.isUnder(object) && !Object.is(before, after)) {
      const [old, now] = [before, after].map((it) => this.inspect(it))
      const [difference] =
        old && now
          ? differences(old, now, 1, MOST_COMPARED)
          : [{ path: [], before: old, after: now }]
      if (difference)
        this.noteChange(object, (label) =>
          wordDifference(label + (written ?? accessFor(String(key))), difference),
        )
      if (old?.size !== undefined || now?.size !== undefined) this.under = undefined
    }
    const keys = this.way.size > 0 ? this.way.get(object) : undefined
    // A key with a spelling of its own may have another in the expression.
    const isOdd = written !== undefined || before === ABSENT || after === ABSENT
    if (keys && (isOdd || keys.has(key))) this.reevaluate()
  }

  rewrite(object: number, value: unknown): void {
    if (this.isUnder(object)) {
      this.noteChange(object, (label) => `${label} to ${clip(this.run.inspect(value).text, 40)}`)
      this.under = undefined
    }
    if (this.way.has(object)) this.reevaluate()
  }

  /** A variable called `name` has been written, and `root` has met none so far. */
  private learnName(root: Root, name: string): void {
    root.ownName = root.name === name ? name : lookup(frameAt(this.run, 0), root.name)?.name
  }

  private assignRoot(root: Root, binding: string, before: unknown, after: unknown): void {
    if (root.binding === undefined) {
      const { height = this.run.machine.depth() } = this.target
      if (height !== this.run.machine.depth()) return
      // A search backwards meets the variables out of order, so it takes any.
      if (!this.isBackwards) root.binding = binding
    } else if (root.binding !== binding) return
    if (!root.value && !this.isDirty) {
      // It was out of sight when the listening began.
      root.value = this.inspect(before)
      this.before = this.value = this.evaluate()
    }
    if (Object.is(before, after)) return
    root.value = this.inspect(after)
    this.reevaluate()
  }

  private isUnder(object: number): boolean {
    const { value } = this
    if (value?.size === undefined) return false
    return (this.under ??= objectsUnder(this.fresh(value))).has(object)
  }

  private noteChange(object: number, word: (label: string) => string): void {
    // A search backwards meets many changes, and needs the words for none.
    const path = this.isBackwards || !this.value ? '' : pathTo(this.fresh(this.value), object)
    this.change ??= word(this.target.expression + path)
    this.isDirty = true
    this.run.interrupt()
  }

  private reevaluate(): void {
    const { value } = this
    this.value = this.evaluate()
    if (value?.id === undefined || value.id !== this.value?.id) this.under = undefined
    if (!this.isDirty && !this.difference()) return
    this.isDirty = true
    this.run.interrupt()
  }

  private difference(): Difference | undefined {
    const { before, value: after } = this
    if (!after) return undefined
    return before ? differences(before, after, 1, MOST_COMPARED).at(0) : { path: [], after }
  }

  private settle(): void {
    this.before = this.value
    this.change = undefined
    this.isDirty = false
  }

  private evaluate(): Value | undefined {
    const { way } = this
    way.clear()
    this.captured.clear()
    const names = (name: string): Value | undefined => {
      const value = this.roots.find((root) => root.name === name)?.value
      return value && this.fresh(value)
    }
    const onChild = ({ id, captured }: Value, key: Key): void => {
      if (captured) this.captured.add(key)
      if (id !== undefined) way.set(id, (way.get(id) ?? new Set<Key>()).add(key).add(String(key)))
    }
    return orMistake<Value | undefined>(
      () => evaluate(this.expression, names, onChild),
      () => undefined,
    )
  }

  /** A value has the size that its object had when it was made. */
  private fresh(value: Value): Value {
    return value.object === undefined ? value : this.run.inspect(value.object)
  }

  private inspect(value: unknown): Value | undefined {
    return value === ABSENT ? undefined : this.run.inspect(value)
  }

  /** By its binding, wherever that can be seen; or else by its name, in the target's frame. */
  private find(name: string, binding?: string): Variable | undefined {
    const { run } = this
    const depth = run.machine.depth()
    const index = depth - (this.target.height ?? depth)
    if (binding === undefined) return index < 0 ? undefined : lookup(frameAt(run, index), name)
    for (const at of new Set([Math.max(0, index), 0, depth - 1])) {
      const frame = frameAt(run, at)
      const nearest = lookup(frame, name)
      if (nearest?.binding === binding) return nearest
      const hidden =
        nearest && frame.scopes().flatMap((scope) => (scope.page ? [] : scope.variables()))
      const found = hidden?.find((variable) => variable.binding === binding)
      if (found) return found
    }
    return undefined
  }
}
