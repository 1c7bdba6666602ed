import { basename } from 'pathe'
import type { Frame, Machine, Remark, Snapshot } from '../contract'
import type { Host, Waiting } from '../host'
import type { Clock } from '../kit/clock'
import { LimitError, ProgramError } from '../kit/errors'
import { importPaths, readSource } from '../kit/imports'
import { clip } from '../kit/inspect'
import { formatCount, LIMITS } from '../kit/limits'
import type { Source, Span } from '../kit/source'
import { OpenCall, type Call, type Context, type Operand, type Returned } from './calls'
import { callFrame, explainReturns, remarkOnReturns, rootFrame } from './inspect'
import type { Loader } from './loader'
import { WalArray, type WalValue } from './values'

const EVAL_LABEL = '<eval>'
/** One level of recursion through `~` keeps several calls open. */
const MAX_OPEN_CALLS = LIMITS.callDepth * 10
const SLOT_BYTES = 8
const ENTRY_BYTES = 128

interface WalSnapshot extends Snapshot {
  variables: ReadonlyMap<string, WalValue>
  stack: readonly OpenCall[]
  position: number
  nesting: number
  pending: Call | undefined
  returned: Returned | undefined
}

/**
 * Every call is a step, so a generator for each would be slow. One loop works through a stack of
 * open calls instead. That stack is plain data, and values never change: a snapshot is a flat copy.
 */
export class WalMachine implements Machine, Context {
  private stack: OpenCall[] = []
  /** The top-level call that comes next. */
  private position = 0
  /** How many of the open calls are running code of their own. */
  private nesting = 0
  /** The call at whose tick the machine is suspended. */
  private pending: Call | undefined = undefined
  /** The calls that ended in the last step, the last one first. */
  private returned: Returned | undefined = undefined
  private readonly weighed = new WeakSet<WalArray>()

  constructor(
    private readonly loader: Loader,
    private readonly source: Source,
    readonly host: Host,
    private readonly clock: Clock,
    public variables = new Map<string, WalValue>(),
  ) {}

  /** Once the program has ended: what its last call gave. */
  get result(): WalValue {
    return this.returned?.value ?? null
  }

  *run(): Waiting<number> {
    const { stack, clock } = this
    const program = this.loader.load(this.source)
    let open = stack.at(-1)
    let operand: Operand | undefined = this.pending ?? program.at(this.position++)
    try {
      for (;;) {
        if (operand === undefined) {
          if (open === undefined) return 0
          open = this.close(open)
        } else if (operand.kind === 'call') {
          if (clock.tick(operand.site)) {
            this.pending = operand
            yield
            this.pending = undefined
          }
          open = this.open(operand)
        } else if (operand.kind === 'literal') {
          open?.values.push(operand.value)
        } else {
          const value: WalValue | undefined = yield* operand.task
          if (value !== undefined) open?.values.push(value)
        }
        operand = open ? open.call.builtin.next(open, this) : program.at(this.position++)
      }
    } catch (error) {
      if (error instanceof ProgramError) this.locate(error)
      throw error
    }
  }

  evaluate(open: OpenCall, text: string): void {
    this.enter(open, this.loader.sites.source(EVAL_LABEL, text, 'code'))
  }

  *include(open: OpenCall, path: string): Waiting<undefined> {
    const paths = importPaths(this.host.cwd, this.writtenSpan().source, path)
    const source = yield* readSource(this.host, this.loader.sites, paths)
    if (!source) throw new ProgramError(`cannot include '${clip(path)}': there is no such file`)
    this.enter(open, source)
  }

  depth(): number {
    return this.stack.length + 1
  }

  frame(index: number): Frame {
    const at = this.stack.length - 1 - index
    const standsAt = index === 0 ? this.pending : this.stack[at + 1].call
    if (at < 0) return rootFrame(basename(this.source.path), standsAt?.span, this.variables)
    return callFrame(this.stack[at], (standsAt ?? this.stack[at].call).span, this.variables)
  }

  explain(): string | undefined {
    return explainReturns(this.returned, this.stack.at(-1))
  }

  remarks(): Remark[] {
    return remarkOnReturns(this.returned)
  }

  snapshot(): WalSnapshot {
    const { position, nesting, pending, returned } = this
    const variables = new Map(this.variables)
    const stack = this.stack.map((open) => open.copy())
    let bytes = (1 + variables.size + stack.length) * ENTRY_BYTES + this.weigh(variables.values())
    for (const open of stack) bytes += this.weigh(open.values)
    return { bytes, variables, stack, position, nesting, pending, returned }
  }

  restore(snapshot: WalSnapshot): void {
    this.variables = new Map(snapshot.variables)
    this.stack = snapshot.stack.map((open) => open.copy())
    this.position = snapshot.position
    this.nesting = snapshot.nesting
    this.pending = snapshot.pending
    this.returned = snapshot.returned
  }

  private open(call: Call): OpenCall {
    const open = new OpenCall(call)
    this.returned = undefined
    if (this.stack.push(open) > MAX_OPEN_CALLS) throw depthLimit(MAX_OPEN_CALLS, 'calls')
    return open
  }

  /** Hands the result to the caller, and gives the caller. */
  private close(open: OpenCall): OpenCall | undefined {
    const { stack } = this
    const { call } = open
    const value = call.builtin.result(open, this)
    if (open.code) this.nesting--
    this.returned = { call, value, earlier: this.returned }
    stack.pop()
    if (stack.length === 0) return undefined
    const caller = stack[stack.length - 1]
    caller.values.push(value)
    return caller
  }

  private enter(open: OpenCall, source: Source): void {
    if (this.nesting >= LIMITS.callDepth) throw depthLimit(LIMITS.callDepth, 'evals and includes')
    open.code = this.loader.load(source)
    this.nesting++
  }

  /** The text that `~` runs has no place of its own, so its errors belong to the `~` call. */
  private locate(error: ProgramError): void {
    if (!error.span || isEvaluated(error.span)) error.span = this.writtenSpan()
  }

  /** The innermost open call that does not come from a string. */
  private writtenSpan(): Span {
    let at = this.stack.length - 1
    while (at > 0 && isEvaluated(this.stack[at].call.span)) at--
    return this.stack[at].call.span
  }

  /** Snapshots share arrays, so each counts only towards the first snapshot that holds it. */
  private weigh(values: Iterable<WalValue>): number {
    let slots = 0
    for (const value of values) {
      slots++
      if (!(value instanceof WalArray) || this.weighed.has(value)) continue
      this.weighed.add(value)
      slots += value.length
    }
    return slots * SLOT_BYTES
  }
}

function isEvaluated(span: Span): boolean {
  return span.source.path === EVAL_LABEL
}

function depthLimit(limit: number, what: string): LimitError {
  return new LimitError(`call depth limit: more than ${formatCount(limit)} ${what} are open`)
}
