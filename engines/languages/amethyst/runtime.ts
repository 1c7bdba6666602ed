import type { Host } from '../../core/host'
import { CallStack } from '../../kit/run/call-stack'
import { Driver } from '../../kit/run/driver'
import { Activation, IDLE, NO_SITE, type Routine } from '../../kit/run/routine'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Clock } from '../../core/clock'
import type { ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import type { Sites } from '../../core/sites'
import type { IdCounter } from './ids'
import type { Try } from './parse/ast'
import type { Codec } from './values/encoding'
import { fault } from './values/exceptions'
import { Block, Env, outward } from './compile/scope'
import { Caches } from './caches'
import type { FunctionCode, Module, Value } from './values/values'

export class Frame extends Activation<Value> {
  // Set in the constructor: V8 is slow to define the fields of a class that has heirs.
  /** A function, or the name of a file that is being run. */
  declare readonly subject: FunctionCode | string
  /** The innermost block that is open. */
  declare env: Env
  /** By slot, what the parameters began with, if the function may change them. */
  declare given: (Value | undefined)[] | undefined

  constructor(routine: Routine<Frame, Value>, subject: FunctionCode | string, env: Env) {
    super(routine)
    this.subject = subject
    this.env = env
    this.given = undefined
  }

  /** Starts the call of a function, whose arguments are in place. */
  start(code: FunctionCode): this {
    if (code.keepsArguments) this.given = argumentsIn(this.env, code)
    return code.runtime.stack.push(this)
  }

  /** Drops all that it knows of the call that has ended. */
  forget(): void {
    const { slots } = this
    for (let index = 0; index < slots.length; index++) slots[index] = undefined
    this.env.clear()
    this.given = this.origin = this.expression = undefined
    this.site = NO_SITE
  }

  /** Before the user changes a variable of `env`, which may be one of its parameters. */
  keepArguments(env: Env): void {
    const { subject } = this
    if (typeof subject === 'string' || subject.block !== env.block) return
    if (this.envOf(env.block) === env) this.given ??= argumentsIn(env, subject)
  }

  enter(block: Block): void {
    this.env = Env.open(block, this.env)
  }

  /** Only for a block that is open. */
  envOf(block: Block): Env {
    let { env } = this
    while (env.block !== block) env = outward(env, 1)
    return env
  }

  /** Ends the blocks that are open inside `block`. */
  leaveTo(block: Block): void {
    while (this.env.block !== block) this.env = this.env.close()
  }
}

export function argumentsIn(env: Env, { signature }: FunctionCode): (Value | undefined)[] {
  return env.copy(signature.formals.length)
}

export function fileEnv(): Env {
  return new Env(new Block('file'), undefined)
}

class Stack extends CallStack<Frame> {
  override pop(): void {
    const frame = this.top
    super.pop()
    const { subject } = frame
    // A listener may still look at the frame.
    if (typeof subject === 'string' || subject.block.isCaptured || events.calls !== undefined)
      return
    frame.leaveTo(subject.block)
    subject.frames.keep(frame)
  }

  protected override overflow(): ProgramError {
    return fault('RecursionError', super.overflow().message)
  }
}

/** The state of one run, which its compiled code closes over. */
export class Runtime {
  readonly main = new Frame(IDLE, 'main', fileEnv())
  readonly stack: CallStack<Frame> = new Stack(this.main)
  readonly driver: Driver<Frame>
  /** By name, with the `$`. */
  readonly globals = new Map<string, Value>()
  readonly builtins = new Map<string, Value>()
  /** Standard modules by their lower-case name; files and folders by their path. */
  readonly modules = new Map<string, Module>()
  /** How often the compiler has laid out each `finally`. */
  readonly copies = new WeakMap<Try, number>()
  /** What `eval` has added to `Block.ended`; a snapshot sees only the blocks that are in use. */
  readonly endedInEval = new Map<Block, Set<string>>()
  /** Those of classes and of `import all`. They gain slots, so every snapshot must see them. */
  readonly growingBlocks = new Set<Block>()
  readonly caches = new Caches()
  /** The `OK` sections that have yet to start. */
  closing: Routine<Frame, Value>[] = []
  /** Set once `exit()` has been called. */
  exitStatus: number | undefined = undefined
  /** Numbers come from the host until the program gives a seed of its own. */
  randomState: bigint | undefined = undefined

  constructor(
    readonly sites: Sites,
    readonly host: Host,
    readonly clock: Clock,
    readonly codec: Codec,
    readonly ids: IdCounter,
  ) {
    this.driver = new Driver(this.stack, clock)
    keepOutOfSnapshots(this.builtins, this.copies)
  }

  /** Goes back to the top level of the main file, to run `routine` there. */
  begin(routine: Routine<Frame, Value>): void {
    this.driver.begin(routine)
    while (this.main.env.parent) this.main.env = this.main.env.parent
  }
}
