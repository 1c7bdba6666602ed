import type { Destination, Scope, Value } from '../../core/contract'
import { END_OF_INPUT, type Host, type Waiting } from '../../core/host'
import { readIf, readNumeral } from '../../kit/library/characters'
import type { Clock } from '../../core/clock'
import { partListener } from '../../core/events'
import { checkItems, LIMITS } from '../../core/limits'
import { PlainMachine, type Saved } from '../../kit/run/plain-machine'
import type { Whole } from '../../kit/library/whole'
import type { GridPoint, View } from '../../core/views'
import { set } from './console'
import { explain } from './explain'
import { lowByte, saturate, signedByte } from './operators'
import { PathCache } from './paths/cache'
import { LONGEST_WALK } from './paths/follow'
import { SPACE, type Playfield } from './playfield'
import { report, startOf } from './report'
import { State, symbolOf } from './state'
import { step } from './step'
import { cellOf, scopesOf, viewsOf } from './views'
import { Walker } from './walker'

const WHITE_SPACE = /[ \t\n\r\v\f]/

/** Every cell is a step, a space too; `notable` lets a coarse step cross the spaces. */
export class BefungeMachine extends PlainMachine<State> {
  private readonly walker: Walker

  constructor(
    playfield: Playfield,
    private readonly host: Host,
    private readonly clock: Clock,
    private readonly paths = new PathCache(playfield.size, clock),
  ) {
    super(new State(playfield))
    this.walker = new Walker(paths, host, clock)
  }

  *run(): Waiting<number> {
    const { state, clock, walker } = this
    for (;;) {
      if (clock.tick(state.cell)) yield
      const start = partListener() && startOf(state)
      const steps = walker.walk(state, start ? 1 : this.budget())
      if (steps > 1) clock.advance(steps - 1)
      if (steps === 0) {
        const value = state.field.get(state.cell)
        const command = symbolOf(value)
        if (command === '@') {
          state.carriedOut(value, 0, 0)
          return 0
        }
        if (command === 'g') this.getCutValue()
        else {
          const [left = 0, right = 0] = yield* this.communicate(command)
          state.carriedOut(value, left, right)
          state.move()
        }
      }
      const listener = partListener()
      if (start && listener) report(listener, start, state)
      checkItems(state.stack.length)
    }
  }

  notable(): boolean {
    const { field, cell, heading, stringMode } = this.state
    return stringMode || field.get(cell) !== SPACE || field.isBlankOrbit(cell, heading)
  }

  views(): View[] {
    return viewsOf(this.state, this.host)
  }

  explain(): string | undefined {
    return explain(this.state)
  }

  set(destination: Destination, value: unknown): void {
    set(this.state, destination, value)
    this.paths.clear()
  }

  override restore(snapshot: Saved<State>): void {
    super.restore(snapshot)
    this.paths.clear()
  }

  watchGrid(points: readonly GridPoint[]): void {
    this.paths.watch(points.map(({ x, y }) => this.state.field.cellAt(x, y)))
  }

  gridCell(name: string, point: GridPoint): Value | undefined {
    return cellOf(this.state.field, name, point)
  }

  settleCounts(): void {
    this.paths.settleCounts()
  }

  protected scopes(): Scope[] {
    return scopesOf(this.state)
  }

  /** A step adds at most two values, so only a walk of one step can pass the stack's limit. */
  private budget(): number {
    const room = (LIMITS.items - this.state.stack.length) >> 1
    return Math.min(this.clock.remaining + 1, LONGEST_WALK, room)
  }

  /** Takes the first `g` that reads back less than was put, and says so. */
  private getCutValue(): void {
    const { state, host } = this
    const [x, y] = [state.peek(1), state.peek()]
    const cell = state.field.cellAt(x, y)
    const [found, given] = [state.field.get(cell), state.field.uncut(cell)]
    host.warn(
      `g read ${found} from (${x}, ${y}), where p had put ${given}, as a cell has 8 bits; ` +
        'to keep whole values, set the option cell-bits to 64 (--set cell-bits=64)\n',
    )
    state.hasToldOfCut = true
    step(state, host)
  }

  /** Does the input or output of a command that `step` declined, and gives its operands. */
  private *communicate(command: string): Waiting<[left?: Whole, right?: Whole]> {
    const { state, host } = this
    if (command === '/' || command === '%') return yield* this.divideByZero(command)
    if (command === '.' || command === ',') {
      const value = state.pop()
      if (command === '.') host.write(`${value} `)
      else host.writeByte(lowByte(value))
      return [0, value]
    }
    // The user may set the stack during the wait, which replaces it.
    const value = command === '&' ? ((yield* this.readNumber()) ?? -1) : yield* this.readByte()
    state.stack.push(value)
    return []
  }

  private *readByte(): Waiting<number> {
    const byte = yield* this.host.readByte()
    this.state.readFailed = byte === END_OF_INPUT
    return signedByte(byte)
  }

  /** The operands stay on the stack while it waits for the answer. */
  private *divideByZero(operator: string): Waiting<[left: Whole, right: Whole]> {
    const { state, host } = this
    // The line break after an earlier answer is no answer.
    while ((yield* host.hasInput()) && (yield* readIf(host, WHITE_SPACE)));
    if (!(yield* host.hasInput())) {
      host.warn(`Division by zero: what should ${state.peek(1)} ${operator} 0 be?\n`)
    }
    const answer = yield* this.readNumber()
    const [right, left] = [state.pop(), state.pop()]
    state.stack.push(answer ?? left)
    return [left, right]
  }

  private *readNumber(): Waiting<Whole | undefined> {
    while (yield* readIf(this.host, WHITE_SPACE));
    const { sign, digits } = yield* readNumeral(this.host)
    this.state.readFailed = digits === ''
    return digits ? saturate(sign, digits) : undefined
  }
}
