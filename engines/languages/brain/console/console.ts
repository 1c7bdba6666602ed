// Asking and setting, for a machine that stands still.
import type { Clock } from '../../../core/clock'
import type { Destination, Evaluation } from '../../../core/contract'
import { MidStepError, ProgramError } from '../../../core/errors'
import type { Host, Waiting } from '../../../core/host'
import { Source } from '../../../core/source'
import { bindingOf, opaque } from '../../../kit/scopes/inspect'
import type { TapeMachine } from '../../../tape/tape-machine'
import type { Compilation, Visible } from '../compilation'
import type { PlaceInfo } from '../debug/debug-info'
import { Decoder, type Located } from '../debug/values'
import { plainName } from '../parse/ast'
import type * as ast from '../parse/ast'
import { parseExpression } from '../parse/parser'
import { encode } from './encode'
import { checkQuestion, compute } from './evaluate'
import type { Insight } from './insight'

/** The text that is shown before a byte array's items. */
const LABEL = /"(?:[^"\\]|\\.)*"(?= \[)/g
const NO_TREE = 'a run through a source map has no syntax tree'

export class BrainConsole {
  private readonly decoder: Decoder

  constructor(
    private readonly code: Compilation,
    private readonly tape: TapeMachine,
    /** At a return, the stack that is left. */
    private readonly passing: () => PlaceInfo[] | undefined,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {
    this.decoder = new Decoder(code.info.types, tape.view().cell)
  }

  expression(source: Source, isValue: boolean): Evaluation {
    const text = isValue ? source.text.replace(LABEL, (it) => ' '.repeat(it.length)) : source.text
    const node = parseExpression(new Source(source.path, text, source.kind))
    const { insight } = this.code
    // At the end, so that it counts for more than what the common syntax finds wrong with a call.
    const end = source.span(text.length, text.length)
    if (!insight) throw new ProgramError(`${NO_TREE}, so only the common syntax can be used`, end)
    return { isPure: true, run: (frame) => this.evaluate(node, insight, frame, isValue) }
  }

  /** Gives false, having changed nothing, if only the editable code would heed the value. */
  set(destination: Destination, value: unknown): boolean {
    const { binding } = destination.variable
    const living = this.code.visibleIn(this.stack)
    const variable = living.find(({ position, name }) => bindingOf(position, name) === binding)
    if (!variable) {
      this.tape.set(destination, value)
      return true
    }
    const { insight } = this.code
    if (!insight) throw new ProgramError(`${NO_TREE}, so only the cells of its tape can be set`)
    const { type, start } = this.locate(variable, destination)
    const bytes = encode(this.code.info.types, type, value)
    const old = this.tape.bytes(start, bytes.length)
    const changed = Array.from(bytes.keys(), (offset) => start + offset).filter(
      (_, offset) => bytes[offset] !== old[offset],
    )
    const isHeeded = this.isHeeded(variable, changed, insight)
    if (isHeeded) this.tape.write(start, bytes)
    else if (!this.passing() && this.code.isWithinStatement(this.command)) {
      const why = `the commands that are running rely on what '${variable.name}' holds`
      throw new MidStepError(`${why}; step back by statement, and set it there`)
    }
    return isHeeded
  }

  private *evaluate(
    node: ast.Expression,
    insight: Insight,
    frame: number,
    isValue: boolean,
  ): Waiting<unknown> {
    const { code, tape } = this
    const visible = this.visibleIn(frame).map((it) => ({
      ...it,
      variable: insight.variable(it.position),
      isUnset: it.mayBeUnset && this.decoder.isBlank(it.type, it.cell),
    }))
    const { expression, used } = checkQuestion(node, insight.program.items, visible)
    const busy = used.find((it) => this.isBusy(it, insight))
    if (busy) {
      const why = `'${busy.name}' may be half moved or copied; step to the start of a statement`
      if (isValue || !plainName(node)) throw new ProgramError(why)
      // After an error the common syntax would answer for a name, from those same cells.
      return opaque('', `? (${why})`)
    }
    const inputs = used.map(({ variable, type, cell }) => ({
      variable,
      bytes: tape.bytes(cell, code.info.types[type].size),
    }))
    const result = yield* compute(expression, inputs, this.host, this.clock)
    return isValue ? result : result.value
  }

  private get command(): number {
    return this.tape.next - this.code.firstSite
  }

  private get stack(): PlaceInfo[] {
    return this.passing() ?? this.code.stackAt(this.command)
  }

  /** Oldest first. */
  private visibleIn(frame: number): Visible[] {
    const { code, stack } = this
    const locals = code.visibleIn([stack[frame]]).filter((it) => !it.global)
    const globals = code.visibleIn(stack.slice(-1)).filter((it) => it.global)
    return [...locals, ...globals].reverse()
  }

  private isBusy({ position }: Visible, insight: Insight): boolean {
    const { code, command } = this
    if (this.passing() && insight.code.isEditable) return false
    return code.isWithinStatement(command) && insight.isBusy(position, command)
  }

  private locate({ type, cell }: Visible, { path }: Destination): Located {
    return path.reduce(
      ({ type, start }, { container, key }) => {
        const part = this.decoder.child(type, start, /^\d+$/.test(key) ? Number(key) : key)
        if (!part) throw new ProgramError(`${container.text} has no ${key}`)
        return part
      },
      { type, start: cell },
    )
  }

  /** Whether the code that follows would act on a write to these cells just as on an assignment. */
  private isHeeded(variable: Visible, changed: number[], insight: Insight): boolean {
    const { code, command } = this
    const { position, cell } = variable
    const isAtReturn = this.passing() !== undefined
    const isAtJunction = isAtReturn || !code.isWithinStatement(command)
    if (isAtJunction && insight.code.isEditable) return true
    if (!isAtJunction && !insight.isUntouched(position, command)) return false
    if (isAtReturn) {
      const survives = code.visibleIn(code.stackAt(command)).some((it) => it.position === position)
      if (!survives || this.isBusy(variable, insight)) return false
    }
    if (changed.length === 0) return true
    const isSharing = (it: Visible): boolean =>
      it.position !== position &&
      changed.some((at) => it.cell <= at && at < it.cell + code.info.types[it.type].size)
    if (insight.isFolded(position) || code.visibleIn(this.stack).some(isSharing)) return false
    // What follows a return may have been folded away, and so lie just before the next command.
    const first = command - Number(isAtReturn)
    return !changed.some((at) => insight.isAssumed(position, at - cell, first, command))
  }
}
