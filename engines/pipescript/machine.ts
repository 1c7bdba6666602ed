import type { Frame, Machine, Remark } from '../contract'
import type { Waiting } from '../host'
import { readSource } from '../kit/imports'
import type { Source } from '../kit/source'
import { trampoline } from '../kit/trampoline'
import type { View } from '../views'
import { describeCall } from './inspect'
import { link } from './link'
import type { Scripts } from './scripts'
import type { Body, State } from './state'
import type { Value } from './values'
import { blockResults, explainStage, pipelineViews } from './views'

/** Reads the imports of `source` and makes all functions known, then runs its compiled `main`. */
export function* execute(
  scripts: Scripts,
  state: State,
  source: Source,
  main: Body,
): Waiting<Value> {
  const { host, imports, functions } = state
  const linked = yield* link(source, {
    cwd: host.cwd,
    read: (paths) => readSource(host, scripts.sites, paths),
    parse: (file) => scripts.parse(file),
  })
  for (const [statement, script] of linked.imports) {
    imports.set(statement, scripts.compile(script, 'file'))
  }
  for (const [name, definition] of linked.functions) {
    functions.set(name, { definition, body: scripts.compile(definition, 'function') })
  }
  return yield* trampoline(main.run(state.stack.top, state.clock))
}

export class PipescriptMachine implements Machine {
  constructor(
    private readonly scripts: Scripts,
    private readonly state: State,
    private readonly main: Body,
  ) {}

  *run(): Waiting<number> {
    yield* execute(this.scripts, this.state, this.scripts.sites.main, this.main)
    return 0
  }

  depth(): number {
    return this.state.stack.depth
  }

  frame(index: number): Frame {
    return describeCall(this.state.stack.at(index))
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
