import type { Host } from '../host'
import type { Clock } from '../kit/clock'
import { isCatchable, ProgramError } from '../kit/errors'
import { formatCount, LIMITS } from '../kit/limits'
import type { Sites } from '../kit/sites'
import type { Task } from '../kit/trampoline'
import type { CompiledScript } from './code'
import { Commands } from './commands'
import { withInput } from './compile-path'
import { Flow, type Step } from './flow'
import { isTask, type Outcome } from './outcome'
import { Scope } from './scope'
import { Closure, wrongKind, type Datum, type List } from './values'

/** One level of recursion usually opens a function, a branch of `if` and a sub-pipe. */
const MAX_DEPTH = LIMITS.callDepth * 3

/** The state of a running script, and the loop that takes its steps. */
export class Runtime {
  readonly globals = new Scope()
  readonly commands = new Commands()
  /** The pipelines that are running are the first `depth`. They stay after an error. */
  readonly flows: Flow[] = []
  depth = 0
  /** The outermost stage that the last step brought to an end. */
  finished: Step | undefined = undefined
  /** The program's own, which `files.cd` changes. */
  cwd: string

  constructor(
    readonly sites: Sites,
    readonly host: Host,
    private readonly clock: Clock,
  ) {
    this.cwd = host.cwd
  }

  /** Runs a script as a new frame. `appended` are further arguments for its first command. */
  *run(
    title: string,
    script: CompiledScript,
    scope: Scope,
    input: Datum,
    appended?: List,
  ): Task<Datum> {
    const level = this.depth
    if (level >= MAX_DEPTH) throw tooDeep()
    let value = input
    for (let p = 0; p < script.length; p++) {
      const flow = (this.flows[level] = new Flow(this, title, script[p], scope, input))
      this.depth = level + 1
      for (let step = flow.advance(); step; step = flow.advance()) {
        const { site, head, args, path } = step.stage
        if (this.clock.tick(site)) yield
        try {
          this.start(step)
          value = head.plain ? head.plain(step) : yield* head.task(step)
          if (args) {
            const values: List = (step.args = [])
            for (let i = 0; i < args.length; i++) {
              const arg = args[i]
              values.push(arg.plain ? arg.plain(step) : yield* arg.task(step))
            }
            if (appended && step.index === 0) step.args = values.concat(appended)
            const outcome = this.call(value, step.input, step.args, step)
            value = isTask(outcome) ? ((yield outcome) as Datum) : outcome
          }
          if (path) {
            const env = withInput(step, value)
            value = path.plain ? path.plain(env) : yield* path.task(env)
          }
          flow.finish(step, value)
        } catch (error) {
          yield* this.recover(step, error, level)
        }
        this.finished = step
      }
      value = flow.value
      for (const name of flow.pipeline.targets) scope.set(name, value)
    }
    this.depth = level
    return value
  }

  /** Calls a function, or the command that a string names, on behalf of `step`. */
  call(callee: Datum, input: Datum, args: List, step: Step): Outcome {
    if (callee instanceof Closure) return this.enter('function', callee, input, args)
    if (typeof callee !== 'string') throw wrongKind('a command or a function', callee)
    const command = this.commands.find(callee)
    if (command.type === 'def') return this.enter(callee, command.closure, input, args)
    if (command.type === 'alias') return this.run(callee, command.body, step.scope, input, args)
    return command.run(input, args, step)
  }

  private enter(title: string, { lambda, scope }: Closure, input: Datum, args: List): Task<Datum> {
    const { names, body } = lambda
    const count = names.length - 1
    const values = new Array<Datum>(names.length)
    values[0] = args.length > count ? args.slice(count) : []
    for (let i = 0; i < count; i++) values[i + 1] = i < args.length ? args[i] : input
    return this.run(title, body, new Scope(scope, names, values), input)
  }

  private start({ stage: { pipe }, mapping, input }: Step): void {
    this.finished = undefined
    if (mapping) return
    if (pipe === '||') throw wrongKind("a list before '||'", input)
    if (pipe === '|=') throw wrongKind("a list or a string before '|='", input)
  }

  /** Readies the pipeline for its next `|?`, or else passes the error outwards. */
  private *recover(step: Step, error: unknown, level: number): Task<void> {
    if (!(error instanceof ProgramError)) throw error
    error.at(step.stage.span)
    step.flow.fail(step, error)
    if (!step.stage.isGuarded || !isCatchable(error)) throw error
    yield* this.clock.caught(error)
    this.depth = level + 1
  }
}

function tooDeep(): ProgramError {
  const limit = formatCount(MAX_DEPTH)
  return new ProgramError(`call depth limit: more than ${limit} calls and sub-pipes are open`)
}
