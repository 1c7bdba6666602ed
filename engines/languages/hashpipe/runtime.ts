import { basename } from 'pathe'
import type { Host } from '../../core/host'
import type { Clock } from '../../core/clock'
import { ProgramError } from '../../core/errors'
import { formatCount, LIMITS } from '../../core/limits'
import type { Sites } from '../../core/sites'
import { Rope } from '../../kit/library/rope'
import { CallStack } from '../../kit/run/call-stack'
import type { Code } from '../../kit/run/code'
import { Driver } from '../../kit/run/driver'
import { Activation, IDLE, type Eventual, type Routine } from '../../kit/run/routine'
import { Commands } from './commands'
import { Flow, type CompiledPipeline, type Step } from './flow'
import { Identities } from './identities'
import { Scope } from './scope'
import { Closure, wrongKind, type Datum, type List } from './values'

/** Compiled code finds all state through its frame, so the machines of a program share it. */
export type Expr = Code<Frame, Datum>
export type Body = Routine<Frame, Datum>

/** One level of recursion usually opens a function, a branch of `if` and a sub-pipe. */
const MAX_DEPTH = LIMITS.callDepth * 3
const NO_VALUES: List = []

/** One run of a script: a file, a function, an alias or a sub-pipe. */
export class Frame extends Activation<Datum> {
  /** The pipeline that is running, or the last that ran. */
  flow: Flow | undefined = undefined
  /** `$!`: the step's input or, within a path, the value so far. */
  current: Datum = undefined

  constructor(
    body: Body,
    readonly runtime: Runtime,
    readonly title: string,
    readonly scope: Scope,
    /** Of each of its pipelines. */
    public input: Datum,
    /** Those of a function or an alias; nothing else has any. */
    readonly args?: List,
    /** An alias's arguments, which go to its first stage. */
    readonly appended?: List,
  ) {
    super(body)
  }

  /** Only for the code of a step. */
  get step(): Step {
    return this.flow?.step as Step
  }

  /** `Flow.advance`, which starts the pipeline if need be. No frame runs the same one twice. */
  advance(pipeline: CompiledPipeline, index: number): boolean {
    if (this.flow?.pipeline !== pipeline) this.flow = new Flow(this, pipeline)
    return this.flow.advance(index)
  }

  override escape(error: unknown): unknown {
    if (this === this.runtime.stack.top) this.runtime.failUpTo(this, error)
    return error
  }
}

class Stack extends CallStack<Frame> {
  protected override isFull(): boolean {
    return this.depth >= MAX_DEPTH
  }

  protected override overflow(): ProgramError {
    const limit = formatCount(MAX_DEPTH)
    return new ProgramError(`call depth limit: more than ${limit} calls and sub-pipes are open`)
  }
}

/** The state of one run. */
export class Runtime {
  readonly ids = new Identities()
  readonly globals = new Scope(this.ids.next())
  readonly commands = new Commands()
  readonly stack: Stack
  readonly driver: Driver<Frame>
  /** The outermost pipeline in which the last step brought a stage to an end. */
  finished: Flow | undefined = undefined
  /** The program's own, which `files.cd` changes. */
  cwd: string

  constructor(
    readonly sites: Sites,
    readonly host: Host,
    clock: Clock,
  ) {
    this.cwd = host.cwd
    this.stack = new Stack(new Frame(IDLE, this, basename(sites.main.path), this.globals, null))
    this.driver = new Driver(this.stack, clock)
  }

  open(title: string, body: Body, scope: Scope, input: Datum, args?: List, appended?: List): Frame {
    return this.stack.push(new Frame(body, this, title, scope, input, args, appended))
  }

  /** Calls a function, or the command that a string names, on behalf of `step`. */
  call(callee: Datum, input: Datum, args: List, step: Step): Eventual<Datum> {
    if (callee instanceof Closure) return this.invoke('function', callee, input, args)
    if (typeof callee !== 'string') {
      if (callee instanceof Rope) return this.call(callee.toString(), input, args, step)
      throw wrongKind('a command or a function', callee)
    }
    const command = this.commands.find(callee)
    if (command.type === 'def') return this.invoke(callee, command.closure, input, args)
    if (command.type === 'alias')
      return this.open(callee, command.body, step.scope, input, args, args)
    return command.run(input, args, step)
  }

  /** Marks the step of each frame as failed, from the innermost to `last`. */
  failUpTo(last: Frame, error: unknown): void {
    this.finished = undefined
    if (!(error instanceof ProgramError)) return
    for (let index = 0, frame; frame !== last; index++) {
      frame = this.stack.at(index)
      frame.step.fail(error)
    }
  }

  private invoke(title: string, { lambda, scope }: Closure, input: Datum, args: List): Frame {
    const { names, body } = lambda
    const values = names.length === 0 ? NO_VALUES : new Array<Datum>(names.length)
    for (let i = 0; i < names.length; i++) values[i] = i < args.length ? args[i] : input
    const own = new Scope(this.ids.next(), scope, names, values)
    if (args.length > names.length) own.setRest(args.slice(names.length))
    return this.open(title, body, own, input, args)
  }
}
