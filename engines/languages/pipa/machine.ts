import type { Destination, Evaluation, Frame, Scope } from '../../core/contract'
import type { Host, Waiting } from '../../core/host'
import type { Clock } from '../../core/clock'
import { partListener } from '../../core/events'
import { concat } from '../../core/limits'
import { PlainMachine } from '../../kit/run/plain-machine'
import { add } from '../../kit/library/whole'
import type { Source } from '../../core/source'
import type { View } from '../../core/views'
import { isScopeName } from './ast'
import { adopt, evaluationOf, set } from './console'
import type { Environment } from './environment'
import { explain } from './explain'
import type { Instruction, Op } from './ir'
import type { Macros } from './parser'
import { report, startOf } from './report'
import { State } from './state'
import { scopesOf, viewsOf } from './views'

const WRITE_LENGTH = 65_536

/**
 * An item is entered like a call, by its first op, so stepping over that op runs the whole item.
 * The later ops stand in the item's frame, and those from a macro in one more.
 */
export function depthAt(ops: Op[], pc: number): number {
  if (pc >= ops.length || ops[pc].item !== ops[pc - 1]?.item) return 1
  return ops[pc].use ? 3 : 2
}

export class PipaMachine extends PlainMachine<State> {
  readonly adopt = adopt

  constructor(
    private readonly ops: Op[],
    private readonly macros: Macros,
    environment: Environment,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {
    super(new State(environment))
  }

  *run(): Waiting<number> {
    const { ops, clock } = this
    while (this.state.pc < ops.length) {
      const site = this.state.pc
      if (clock.tick(site)) yield
      // An edit that fails restores a snapshot during the yield, which replaces the state.
      const { state } = this
      const listener = partListener()
      const start = listener && startOf(state)
      this.execute(state, ops[site].instruction)
      state.last = site
      state.pc++
      if (start) report(listener, ops[site].instruction, start, state)
    }
    return 0
  }

  override depth(): number {
    return depthAt(this.ops, this.state.pc)
  }

  override frame(index: number): Frame {
    const { item, use, span } = this.ops.at(this.state.pc) ?? {}
    const scopes = (): Scope[] => this.scopes()
    const depth = this.depth()
    if (index === depth - 1 || !item) return { name: 'template', span: item?.span, scopes }
    if (use && index === 0) return { name: use.name, span, scopes }
    return { name: item.kind, detail: item.array?.name, span: use?.span ?? span, scopes }
  }

  views(): View[] {
    return viewsOf(this.ops, this.state)
  }

  explain(): string | undefined {
    return explain(this.ops, this.state)
  }

  expression(source: Source, isValue: boolean): Evaluation {
    return evaluationOf(source, isValue, this.macros, () => this.state)
  }

  set(destination: Destination, value: unknown): void {
    set(this.state, this.ops.length, destination, value)
  }

  protected scopes(): Scope[] {
    return scopesOf(this.state)
  }

  /** One `Flush` may meet millions of small entries, or more text than one string can hold. */
  private output(texts: readonly string[]): void {
    let batch = ''
    for (const text of texts) {
      batch += text
      if (batch.length < WRITE_LENGTH) continue
      this.host.write(batch)
      batch = ''
    }
    this.host.write(batch)
  }

  private execute(state: State, op: Instruction): void {
    const { environment } = state
    switch (op.kind) {
      case 'PutStr':
        state.stack.push(op.text)
        break
      case 'PutName':
        // A scope variable exists only inside strings, where it cannot have a range.
        if (isScopeName(op.name)) state.stack.push(state.scope.get(op.name) ?? '')
        else state.stack.push(environment.constant(op.name, op.range))
        break
      case 'Collapse': {
        const joined = state.stack.reduce(concat, '')
        state.emptyStack()
        state.stack.push(joined)
        break
      }
      case 'Flush':
        this.output(state.emptyStack())
        break
      case 'PutScopeVar':
        state.scope.set(op.name, state.stack.pop() ?? '')
        break
      case 'DestroyScope':
        state.scope.clear()
        break
      case 'SetCounter':
        state.counter = op.value
        break
      case 'IncCounter':
        state.counter = add(state.counter, 1)
        break
      case 'LoadCounter':
        state.stack.push(String(state.counter))
        break
      case 'LoadArrayItem':
        // The item is missing only after the user has set the array, the counter or `pc`.
        state.stack.push(environment.items(op.name)[Number(state.counter)] ?? '')
        break
      case 'CmpArrayEmptyJmp':
        if (!environment.reaches(op.name, op.range, op.range.start ?? 0)) state.pc = op.target
        break
      case 'CmpCounterLessJmp':
        if (environment.reaches(op.name, op.range, state.counter)) state.pc = op.target
    }
  }
}
