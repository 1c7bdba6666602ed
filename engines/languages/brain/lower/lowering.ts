import type { Expression, Of, Program, Step, Variable } from '../check/tree'
import { sizeOf } from '../check/types'
import type { Binding, Call, Cell, Code, Held, Origin, Path } from '../ir'
import type { Chain, Junction } from '../junction'
import { checkLimit } from '../limits'
import { Builder, UNREACHABLE, type Mark } from './builder'
import { lowerExpression } from './expressions'
import { discard, fixed, put, temporary, type Constant, type Operand } from './operands'
import { probeValue } from './probes'

/** A value of this many cells counts as one operation, as even a constant takes time to make. */
const CELLS_PER_OPERATION = 64

/** As a call begins, and those that are still there as it ends. */
interface Arguments {
  passed: Held[]
  kept: (Held | undefined)[]
}

export function lower(program: Program, isEditable = false): Code {
  const lowering = new Lowering(program.end, isEditable)
  const { code, bindings, calls } = lowering
  try {
    for (const statement of program.statements) discard(code, lowering.evaluate(statement))
  } catch (error) {
    if (error !== UNREACHABLE) throw error
  }
  const { operations, probes } = code
  return { operations, bindings, calls, probes, end: lowering.enter(program.end), isEditable }
}

/** Where the variables are and where jumps lead, at the point being lowered. */
export class Lowering {
  readonly code: Builder
  readonly bindings: Binding[] = []
  readonly calls: Call[] = []
  targets: Record<'break' | 'continue' | 'return', Mark> = { break: 0, continue: 0, return: 0 }
  private result?: Cell
  private call?: Call
  private scope?: Binding
  /** There is no recursion, so a variable stands for one thing at a time. */
  private readonly values = new Map<Variable, { operand: Operand; binding: Binding }>()
  private depth = 0
  private pending: Chain<Operand>
  private living: Chain<Binding>

  constructor(step: Step, isEditable = false) {
    this.code = new Builder({ step }, isEditable)
  }

  /** Throws `UNREACHABLE` for an expression that never finishes. */
  evaluate(node: Expression): Operand {
    const value = this.evaluateQuietly(node)
    probeValue(this, node, value)
    return value
  }

  /** The debugger is not told of the value. */
  evaluateQuietly(node: Expression): Operand {
    const { code, pending } = this
    const { origin } = code
    const size = sizeOf(node.type)
    checkLimit('valueCells', size, node.span)
    code.spend(1 + (node.kind === 'variable' ? 0 : size / CELLS_PER_OPERATION), node.span)
    try {
      const value = this.nested(node, () => lowerExpression(this, node))
      if (node.type.kind === 'never') throw UNREACHABLE
      code.origin = origin
      return value
    } finally {
      this.pending = pending
    }
  }

  /** Evaluates `node` to a value that will survive the evaluation of `later`. */
  evaluateBefore(node: Expression, later: Expression): Operand {
    const value = this.evaluate(node)
    const isSafe = value.kind !== 'borrowed' || changesNothing(later)
    return this.hold(isSafe ? value : fixed(this.code, value))
  }

  /**
   * Notes a value that the expression being lowered needs after a junction. Whether this is called
   * must not depend on what is folded.
   */
  hold<T extends Operand>(value: T): T {
    this.pending = { item: value, rest: this.pending }
    return value
  }

  nested<T>({ span }: Expression, build: () => T): T {
    checkLimit('depth', ++this.depth, span)
    try {
      return build()
    } finally {
      this.depth--
    }
  }

  /** The code that follows belongs to `step`. */
  enter(step: Step): Origin {
    return (this.code.origin = { step, call: this.call, scope: this.scope })
  }

  /** The debugger stops here. */
  startStep(step: Step): void {
    this.enter(step)
    this.code.push({ kind: 'step', junction: this.junction() })
  }

  /** An immutable number that is `known` keeps its cells, but is used as a constant. */
  bind(variable: Variable, cell: Cell, known?: Constant): void {
    const { type, mutable } = variable
    const isScalar = type.kind === 'integer' || type.kind === 'bool'
    const isConstant = known && !mutable && isScalar && !this.code.isEditable
    const stored: Operand = { kind: 'borrowed', cell, size: sizeOf(type), owner: variable }
    const binding = (this.scope = {
      variable,
      cell,
      isFolded: Boolean(isConstant),
      call: this.call,
      previous: this.scope,
    })
    this.living = { item: binding, rest: this.living }
    this.values.set(variable, { operand: isConstant ? known : stored, binding })
    this.bindings.push(binding)
    // A parameter is bound while the code still belongs to the caller, and the call tells of it.
    const { step, call } = this.code.origin
    if (!variable.late && call === this.call)
      this.code.probe({ kind: 'write', span: step.span, path: { binding, keys: [] } })
  }

  variable(variable: Variable): Operand {
    return this.bound(variable).operand
  }

  pathTo(variable: Variable): Path {
    return { binding: this.bound(variable).binding, keys: [] }
  }

  /** Ends the variables and temporaries of `build`, all but its result. */
  scoped(build: () => Operand): Operand {
    const { scope, living, code } = this
    const { mark } = code
    try {
      const value = build()
      code.releaseSince(mark, value.kind === 'temporary' ? value.cell.block : undefined)
      return value
    } finally {
      this.scope = scope
      this.living = living
    }
  }

  inCall(
    { callee, span, type }: Of<'call'>,
    args: Arguments,
    result: Cell,
    build: () => void,
  ): void {
    const { operations, origin: caller } = this.code
    const outer = { call: this.call, scope: this.scope, result: this.result, targets: this.targets }
    const entry = { at: operations.length, values: args.passed }
    const given = { type, cell: result }
    const exit = { at: 0, values: [given, ...args.kept] }
    const { living } = this
    const pending = { item: temporary(result), rest: this.pending }
    const junction = { ...this.junction(), pending }
    const call = { name: callee.name, caller, span, result: given, entry, exit, junction }
    this.call = call
    this.scope = undefined
    this.result = result
    this.targets = { ...this.targets, return: this.code.mark }
    this.code.region(build)
    exit.at = junction.at = operations.length
    while (entry.at < exit.at && operations[entry.at].kind !== 'step') entry.at++
    this.calls.push(call)
    Object.assign(this, outer, { living })
  }

  return(value: Operand): never {
    if (this.result) put(this.code, value, this.result)
    return this.code.jump(this.targets.return)
  }

  private junction(): Junction {
    const { operations, flags } = this.code
    return { at: operations.length, pending: this.pending, variables: this.living, flags }
  }

  private bound(variable: Variable): { operand: Operand; binding: Binding } {
    const found = this.values.get(variable)
    if (!found) throw new Error(`'${variable.name}' is not bound`)
    return found
  }
}

/** Whether evaluating it surely leaves every variable as it is. Looks only so deep. */
export function changesNothing(node: Expression, reach = 8): boolean {
  const all = (...parts: Expression[]): boolean =>
    reach > 0 && parts.every((part) => changesNothing(part, reach - 1))
  switch (node.kind) {
    case 'part':
      return all(node.base)
    case 'index':
      return all(node.base, node.index)
    case 'not':
    case 'cast':
      return all(node.operand)
    case 'arithmetic':
    case 'comparison':
    case 'logic':
      return all(node.left, node.right)
    default:
      return node.kind === 'number' || node.kind === 'bytes' || node.kind === 'variable'
  }
}
