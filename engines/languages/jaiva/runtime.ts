import type { Host } from '../../core/host'
import type { Clock } from '../../core/clock'
import { Driver } from '../../kit/run/driver'
import { assign, DynamicScopes } from '../../kit/scopes/dynamic-scope'
import { DynamicFrame, DynamicStack } from '../../kit/scopes/dynamic-stack'
import { ProgramError } from '../../core/errors'
import { IDLE, type Eventual, type Routine } from '../../kit/run/routine'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import { matchArguments } from './arguments'
import type { Statement } from './ast'
import { prepareAssignment } from './bindings'
import { globalsOf } from './builtins/globals'
import type { Stream } from './builtins/streams'
import { UndefinedName } from './errors'
import { inspect } from './inspect'
import { callLink } from './links'
import { OldNames } from './old-names'
import type { Variable, VariableTraits } from './traits'
import {
  Builtin,
  Closure,
  describe,
  Link,
  StreamFunction,
  type Argument,
  type CallContext,
  type Value,
  type VariableName,
  type Version,
} from './values'

export class Frame extends DynamicFrame<Value, VariableTraits> {
  /** Set by `scope("constant")`. */
  freezes = false
}

/** The state of one run, which its compiled code closes over. */
export class Runtime {
  readonly scopes = new DynamicScopes<Value, VariableTraits>()
  readonly stack: DynamicStack<Value, VariableTraits, Frame>
  readonly driver: Driver<Frame>
  readonly oldNames = new OldNames()
  readonly importedFiles = new Set<Source>()
  /** The streams that hold bytes which their files do not have yet. */
  readonly unflushed = new Set<Stream>()
  /** The highest id of a scope in which a lambda has been made. */
  lastCaptured = 0
  private readonly errorNames = new Set<VariableName>()

  constructor(
    readonly sites: Sites,
    readonly host: Host,
    clock: Clock,
    readonly version: Version,
    /** For imports. The compiler needs this module, so it is handed in. */
    readonly compile: (body: readonly Statement[], runtime: Runtime) => Routine<Frame, Value>,
  ) {
    keepOutOfSnapshots(compile)
    const main = new Frame(IDLE, 'main', undefined, this.scopes.globals)
    this.stack = new DynamicStack(this.scopes, main, sites, inspect)
    this.driver = new Driver(this.stack, clock)
    for (const [text, value, traits] of globalsOf(sites.main, host, version)) {
      this.name(text).builtin = { value, traits }
    }
  }

  get frame(): Frame {
    return this.stack.top
  }

  name(text: string): VariableName {
    const name = this.scopes.name(text)
    if (text.includes('error')) this.errorNames.add(name)
    return name
  }

  /** The binding that an assignment to `name` is about. */
  assignable(name: VariableName): Variable {
    return this.scopes.find(name) ?? undeclared(name)
  }

  assign(name: VariableName, value: Value): void {
    const cell = this.scopes.find(name) ?? undeclared(name)
    if (!cell.traits.isPlain) prepareAssignment(name.text, cell, value)
    assign(name, cell, value)
  }

  /** `error`, numbered by how many visible names contain that word. */
  errorVariable(): VariableName {
    let count = 0
    for (const name of this.errorNames) if (this.scopes.find(name)) count++
    return this.name(count === 0 ? 'error' : `error${count}`)
  }

  call(callee: Value, given: readonly Argument[], context?: CallContext): Eventual<Value> {
    if (callee instanceof Closure) return this.invoke(callee, given)
    if (callee instanceof Builtin) return callee.run(given, this, context)
    if (callee instanceof Link) return callLink(callee, given, this)
    if (callee instanceof StreamFunction) return callee.builtin.run(given, this, callee)
    throw new ProgramError(`${describe(callee)} cannot be called`)
  }

  open(routine: Routine<Frame, Value>, name: string, args?: readonly Value[]): Frame {
    return this.stack.push(new Frame(routine, name, args, this.scopes.current))
  }

  private invoke({ signature, captured }: Closure, given: readonly Argument[]): Frame {
    const { scopes } = this
    const { name, bindings, routine } = signature
    const args = matchArguments(signature, given)
    const frame = this.open(routine, name, args)
    if (captured) scopes.enterUnder(captured, name)
    else scopes.enter(name)
    for (let i = 0; i < bindings.length; i++) {
      scopes.pass(bindings[i].name, args[i], bindings[i].traits)
    }
    return frame
  }
}

function undeclared({ text }: VariableName): never {
  throw new UndefinedName(text, undefined, '; declare it with maak')
}
