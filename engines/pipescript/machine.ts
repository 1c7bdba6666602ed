import type { Frame, Machine, Remark } from '../contract'
import type { Waiting } from '../host'
import { readSource } from '../kit/imports'
import type { Source } from '../kit/source'
import { trampoline } from '../kit/trampoline'
import type { View } from '../views'
import type { FunctionDefinition, Script } from './ast'
import { compileBody, type BodyKind } from './compile-statement'
import { describeCall } from './inspect'
import { link } from './link'
import type { Body, State } from './state'
import type { Value } from './values'
import { blockResults, explainStage, pipelineViews } from './views'

/** A script in a state. It is compiled at once, so that its sites exist before imports are read. */
export class Execution {
  private readonly bodies = new Map<Script | FunctionDefinition, Body>()
  private readonly main: Body

  constructor(
    private readonly state: State,
    private readonly script: Script,
    private readonly source: Source,
    kind: BodyKind,
  ) {
    this.main = this.compile(script, kind)
    for (const it of script.declarations) if (it.kind === 'function') this.compile(it, 'function')
  }

  *run(): Waiting<Value> {
    yield* this.link()
    return yield* trampoline(this.main.run(this.state.stack.top, this.state.clock))
  }

  /** Reads the imports, and makes all functions known. */
  private *link(): Waiting<void> {
    const { host, sites, imports, functions } = this.state
    const linked = yield* link(this.script, this.source, host.cwd, (paths) =>
      readSource(host, sites, paths),
    )
    for (const [statement, script] of linked.imports) {
      imports.set(statement, this.compile(script, 'file'))
    }
    for (const [name, definition] of linked.functions) {
      functions.set(name, { definition, body: this.compile(definition, 'function') })
    }
  }

  private compile(node: Script | FunctionDefinition, kind: BodyKind): Body {
    const body = this.bodies.get(node) ?? compileBody(this.state, node.body, kind)
    this.bodies.set(node, body)
    return body
  }
}

export class PipescriptMachine implements Machine {
  private readonly execution: Execution

  constructor(
    private readonly state: State,
    script: Script,
  ) {
    this.execution = new Execution(state, script, state.sites.main, 'file')
  }

  *run(): Waiting<number> {
    yield* this.execution.run()
    return 0
  }

  depth(): number {
    return this.state.stack.depth
  }

  frame(index: number): Frame {
    return describeCall(this.state, this.state.stack.at(index))
  }

  views(): View[] {
    return pipelineViews(this.state)
  }

  explain(): string | undefined {
    return explainStage(this.state)
  }

  remarks(): Remark[] {
    return blockResults(this.state)
  }
}
