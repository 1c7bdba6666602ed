import type { WriteListener } from '../../../engines/core/events'
import type { StepInfo } from '../../protocol/events'
import type { Run } from '../../run/run'
import type { Omission } from '../limits'
import { NodeWriter, type Node } from './nodes'
import { ScopeWriter } from './scope-writer'
import { StackWriter } from './stack-writer'
import { ViewWriter, type ViewOutline } from './view-writer'

/** A step that stands for more commands may have written places that nobody heard of. */
const MOST_HEARD = 50_000

/** Keeps a run's whole state in nodes. It must hear every write, and `write` after every step. */
export class StateWriter implements WriteListener {
  readonly nodes = new NodeWriter()
  private readonly scopes: ScopeWriter
  private readonly stack: StackWriter
  private readonly views: ViewWriter
  private step = -Infinity

  constructor(
    private readonly run: Run,
    omit: (kind: Omission) => void,
  ) {
    this.scopes = new ScopeWriter(run, this.nodes, omit)
    this.stack = new StackWriter(run, this.nodes, this.scopes)
    this.views = new ViewWriter(this.nodes, omit)
  }

  assign(scope: number, name: string, _before: unknown, after: unknown): void {
    this.scopes.assign(scope, name, after)
  }

  store(object: number, key: string | number, _before: unknown, after: unknown): void {
    this.scopes.values.stored(object, key, after)
  }

  rewrite(object: number): void {
    this.scopes.values.rewritten(object)
  }

  write(last: StepInfo | undefined): ViewOutline[] {
    const { machine, step } = this.run
    const heard = step - this.step <= MOST_HEARD ? last : undefined
    this.step = step
    this.scopes.hear(heard)
    this.stack.write()
    return this.views.write(machine.views?.() ?? [], heard)
  }

  keyframe(): [string, Node][] {
    const nodes = this.nodes.keyframe([...this.stack.keepKeys(), ...this.views.keys])
    this.scopes.forget()
    return nodes
  }
}
