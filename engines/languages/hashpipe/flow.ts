// How values travel along one pipeline. Nothing here evaluates an expression.
import { ProgramError } from '../../core/errors'
import type { Span } from '../../core/source'
import { isText, unroped, type Text } from '../../kit/library/rope'
import type { Eventual } from '../../kit/run/routine'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Pipe } from './ast'
import type { LateEntry } from './line-visits'
import type { Expr, Frame, Runtime } from './runtime'
import type { Scope } from './scope'
import { ValuedError, wrongKind, type Datum, type List } from './values'

export class CompiledPipeline {
  constructor(
    readonly targets: readonly string[],
    readonly stages: readonly CompiledStage[],
  ) {}
}

keepOutOfSnapshots(CompiledPipeline)

export interface CompiledStage {
  pipe: Pipe | undefined
  /** Gives the stage's value or, in a command, what is to be called. */
  head: Expr
  /** Only a command has them. */
  args: readonly Argument[] | undefined
  /** The command without its path. */
  call: Span | undefined
  path: Expr | undefined
  site: number
  lateEntry: LateEntry | undefined
  span: Span
}

export interface Argument {
  code: Expr
  /** Reading it costs nothing and cannot fail, so it can be shown before the step is taken. */
  isForeseen: boolean
}

/** A stage or a command on its way through a list. */
export interface Mapping {
  items: List | string
  /** Fixed at the start, as the list may grow meanwhile. */
  count: number
  /** One for each item that is done. */
  results: List
}

export function mappingOver(items: List | Text, { ids }: Runtime): Mapping {
  return { items: unroped(items), count: items.length, results: ids.give([]) }
}

/** Whether this pipe goes through the value item by item. */
function hasItems(pipe: Pipe | undefined, value: Datum): value is List | Text {
  if (pipe !== '||' && pipe !== '|=') return false
  return Array.isArray(value) || (pipe === '|=' && isText(value))
}

/** One stage at work on its input, or on one item after another. A built-in is given it. */
export class Step {
  callee: Datum = undefined
  /** Only the first `evaluated` are filled in. */
  args: List | undefined = undefined
  evaluated = 0
  state: 'active' | 'done' | 'failed' = 'active'
  /** For a step that failed, what `|?` gets. */
  result: Datum = undefined
  /** Set by a command that calls a function for each item. */
  progress: Mapping | undefined = undefined

  constructor(
    public input: Datum,
    readonly flow: Flow,
    /** Of its stage in the pipeline. */
    readonly index: number,
    /** That of the stage that ran before. */
    readonly previous: Step | undefined,
    /** Under `||` and `|=`: the whole list. */
    readonly mapping: Mapping | undefined,
  ) {}

  get runtime(): Runtime {
    return this.flow.frame.runtime
  }

  get scope(): Scope {
    return this.flow.frame.scope
  }

  get stage(): CompiledStage {
    return this.flow.pipeline.stages[this.index]
  }

  /** Whether no step of the stages from `index` on has run before this one. */
  isFirstSince(index: number): boolean {
    let { previous } = this
    while (previous?.mapping?.count === 0) previous = previous.previous
    return !this.mapping?.results.length && (previous?.index ?? -1) < index
  }

  moveTo(item: Datum): void {
    this.flow.frame.current = this.input = item
    this.args = this.progress = undefined
    this.evaluated = 0
    this.state = 'active'
  }

  start(): this {
    this.runtime.finished = undefined
    if (this.mapping) return this
    const { pipe } = this.stage
    if (pipe === '||') throw wrongKind("a list before '||'", this.input)
    if (pipe === '|=') throw wrongKind("a list or a string before '|='", this.input)
    return this
  }

  prepare(callee: Datum): void {
    this.callee = callee
    this.args = new Array<Datum>(this.stage.args?.length ?? 0)
  }

  addArgument(value: Datum): void {
    ;(this.args as List)[this.evaluated++] = value
  }

  /** `appended` are the arguments of an alias's call, which go to the first stage. */
  call(appended: List | undefined): Eventual<Datum> {
    let args = this.args as List
    if (appended && this.index === 0) {
      this.evaluated += appended.length
      args = this.args = [...args, ...appended]
    }
    return this.runtime.call(this.callee, this.input, args, this)
  }

  finish(result: Datum): void {
    this.state = 'done'
    this.flow.value = this.result = result
    this.mapping?.results.push(result)
    this.runtime.finished = this.flow
  }

  fail(error: ProgramError): void {
    const result = error instanceof ValuedError ? error.value : error.message
    this.state = 'failed'
    this.flow.value = this.result = this.runtime.ids.giveAll(result)
  }
}

/** One run of a pipeline. */
export class Flow {
  /** The one that is running, or the last that ran. */
  step: Step | undefined = undefined
  value: Datum

  constructor(
    readonly frame: Frame,
    readonly pipeline: CompiledPipeline,
  ) {
    this.value = frame.input
  }

  /** Readies the next step of a stage, and says whether there is one. */
  advance(index: number): boolean {
    const { step: last, value } = this
    const failed = last?.state === 'failed'
    if (last?.index === index) {
      const { mapping } = last
      if (!mapping || failed) return false
      const { items, count, results } = mapping
      if (results.length < count) last.moveTo(items[results.length])
      else this.value = results
      return results.length < count
    }
    const { pipe } = this.pipeline.stages[index]
    if ((pipe === '|?') !== failed) return false
    const mapping = hasItems(pipe, value) ? mappingOver(value, this.frame.runtime) : undefined
    const input = (this.frame.current = mapping ? mapping.items[0] : value)
    this.step = new Step(input, this, index, last, mapping)
    if (mapping?.count !== 0) return true
    this.step.state = 'done'
    this.value = mapping.results
    return false
  }

  /** For the user. A stage that had no list to go through starts on the new one. */
  replaceInput(step: Step, input: Datum): void {
    const { pipe } = step.stage
    const lacksList = (pipe === '||' || pipe === '|=') && !step.mapping && step.state === 'active'
    if (lacksList && hasItems(pipe, input)) {
      if (input.length === 0)
        throw new ProgramError(`this stage runs next, so '${pipe}' needs an item`)
      this.value = input
      this.step = step.previous
      this.advance(step.index)
      return
    }
    if (Object.is(this.frame.current, step.input)) this.frame.current = input
    step.input = input
  }

  /** Gives the pipeline's value to the variables before its `=`. */
  store(): void {
    for (const name of this.pipeline.targets) this.frame.scope.set(name, this.value)
  }
}
