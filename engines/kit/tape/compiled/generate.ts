// Turns a plan into a function `(pointer, fuel) => pointer`. It starts at the beginning of a round
// and runs to the end of the loop, or gives 0 if it has to stop on the way.
import type { TapeProgram } from '../tape-program'
import { FUEL_LEFT, FunctionWriter, plus, POINTER, readWord } from './function-writer'
import { SCRATCH, SPARE, writeWord } from './function-writer'
import { FUEL, RESERVE, WATCH_MASK, WATCHED, type Layout } from './layout'
import { closedForm, type Elsewhere, type Guard, type Loop, type Multiply } from './plan'
import type { Piece, Scan, Straight } from './plan'
import { searchForZero } from './search'
import { callTable, callWrite, doWhile, f64, get, give, i32, int, set, tee, when } from './wasm'
import type { Code } from './wasm'

/** What the code does beside running the program. */
export interface Duties {
  /** Stops before it would change a watched cell. */
  watches: boolean
  /** Tallies the rounds of each loop. */
  profiles: boolean
}

/** The number that gives 1 when multiplied by `odd`, modulo 2³². Newton's method. */
function inverse(odd: number): number {
  let result = odd
  for (let i = 0; i < 4; i++) result = Math.imul(result, 2 - Math.imul(odd, result))
  return result
}

const float = (value: number): Code => f64.fromInt(int(value))
const reserve = f64.load(int(0), RESERVE)

export class CodeGenerator {
  private readonly out: FunctionWriter

  constructor(
    private readonly program: TapeProgram,
    private readonly layout: Layout,
    private readonly duties: Duties,
  ) {
    this.out = new FunctionWriter(program.settings.bits, layout)
  }

  generate(root: Loop): Uint8Array<ArrayBuffer> {
    this.rounds(root)
    return this.out.finish()
  }

  private piece(piece: Piece): void {
    switch (piece.kind) {
      case 'guard':
        return this.guard(piece)
      case 'straight':
        return this.straight(piece)
      case 'multiply':
        return this.multiply(piece)
      case 'write':
        return this.write(piece.site)
      case 'leave':
        this.out.stopIf(piece.site, this.out.cell())
        this.out.owed++
        return
      case 'scan':
        return this.unlessZero(() => this.scan(piece))
      case 'call':
        return this.unlessZero(() => this.call(piece))
      case 'loop':
        return this.unlessZero(() => {
          this.out.owed++
          this.rounds(piece)
          this.out.owed--
        })
    }
  }

  /** The `[` of a loop. `write` starts and ends with that step still to be counted. */
  private unlessZero(write: () => void): void {
    const { out } = this
    const test = out.cell()
    out.storeCells()
    out.emit(when(test, out.capture(write)))
    out.knowOnlyZero()
    out.owed++
  }

  private rounds(loop: Loop): void {
    const { out } = this
    const { offset, owed } = out
    const counter = this.counterOf(loop.site)
    const round = (number: Code): void => {
      out.emit(writeWord(counter, number))
      this.tally(loop.site, int(1))
      for (const piece of loop.body) {
        if (piece.kind === 'straight') this.skipRounds(loop, piece)
        this.piece(piece)
      }
      out.owed++
    }
    if (loop.once) {
      round(int(1))
      return out.catchUp({ offset, owed })
    }
    out.forgetCells()
    const body = out.capture(() => {
      round(plus(readWord(counter), 1))
      out.emit(set(SCRATCH, out.cell()))
      out.catchUp({ offset, owed })
    })
    out.emit(writeWord(counter, int(0)), doWhile(body, get(SCRATCH)))
  }

  private guard({ site, steps, min, max }: Guard): void {
    const { out } = this
    const tests: Code[] = []
    if (steps > 0) tests.push(out.lacksFuel(steps))
    if (min < 0) tests.push(out.isLeftOfWindow(min))
    if (max > 0) tests.push(out.isRightOfWindow(max))
    out.stopIf(site, ...tests)
  }

  private straight(straight: Straight): void {
    const { out } = this
    if (this.watches(straight)) out.stopIf(straight.site, this.touchesWatched(straight))
    for (const [distance, sum] of straight.adds) if (sum !== 0) out.addToCell(distance, int(sum))
    out.offset += straight.move
    out.owed += straight.steps
  }

  private multiply({ site, round }: Multiply): void {
    const { out } = this
    const rounds = get(SCRATCH)
    out.emit(set(SCRATCH, this.roundsLeft(round)))
    if (this.watches(round)) out.stopIf(site, i32.multiply(this.touchesWatched(round), rounds))
    if (out.bits === 8) {
      out.spend(i32.multiply(rounds, int(round.steps + 1)))
    } else {
      out.stopIf(site, f64.less(reserve, this.costOf(round, rounds)))
      this.drawOnReserve(round, rounds)
    }
    this.repeat(site, round, rounds)
    out.clearCell()
    out.owed++
  }

  /**
   * A multiply loop that is a function's root is an ordinary loop, so that it can stop in any
   * round. On wide cells it leaps over as many rounds as the reserve pays for, but not the last.
   */
  private skipRounds({ site, end }: Loop, round: Straight): void {
    const { out } = this
    if (out.bits === 8 || closedForm(site, round, end)?.kind !== 'multiply') return
    if (this.watches(round)) out.stopIf(round.site, this.touchesWatched(round))
    const affordable = f64.divide(reserve, float(round.steps + 1))
    const wanted = f64.fromInt(plus(this.roundsLeft(round), -1))
    const rounds = get(SCRATCH)
    const counter = this.counterOf(site)
    out.emit(set(SCRATCH, i32.fromFloat(f64.min(affordable, wanted))))
    out.emit(writeWord(counter, i32.add(readWord(counter), rounds)))
    this.drawOnReserve(round, rounds)
    this.repeat(site, round, rounds)
  }

  private roundsLeft(round: Straight): Code {
    return this.out.wrap(i32.multiply(this.out.cell(), int(inverse(-(round.adds.get(0) ?? 0)))))
  }

  private costOf(round: Straight, rounds: Code): Code {
    return f64.multiply(f64.fromInt(rounds), float(round.steps + 1))
  }

  private drawOnReserve(round: Straight, rounds: Code): void {
    this.out.emit(f64.store(int(0), RESERVE, f64.subtract(reserve, this.costOf(round, rounds))))
  }

  private repeat(loop: number, round: Straight, rounds: Code): void {
    this.tally(loop, rounds)
    for (const [distance, sum] of round.adds) {
      if (sum !== 0) this.out.addToCell(distance, i32.multiply(rounds, int(sum)))
    }
  }

  /** Searches first. A search changes nothing, so it can be given up if it went too far. */
  private scan({ site, stride, stepsAfter }: Scan): void {
    const { out } = this
    const [low, high] = stride > 0 ? [POINTER, SCRATCH] : [SCRATCH, POINTER]
    // The distance is a multiple of the stride, so a shift and a product divide it exactly.
    const strideBytes = Math.abs(stride) * out.cellBytes
    const twos = 31 - Math.clz32(strideBytes & -strideBytes)
    const distance = i32.shiftRight(i32.subtract(get(high), get(low)), int(twos))
    const roundsTimes = (factor: number): Code =>
      i32.multiply(distance, int(Math.imul(inverse(strideBytes >> twos), factor)))

    out.emit(searchForZero(out, stride))
    out.emit(set(SPARE, i32.subtract(get(FUEL_LEFT), roundsTimes(Math.abs(stride) + 1))))
    const isOutside = stride > 0 ? out.isRightOfWindow(0, SCRATCH) : out.isLeftOfWindow(0, SCRATCH)
    out.stopIf(site, isOutside, out.lacksFuel(stepsAfter + 1, get(SPARE)))
    this.tally(site, roundsTimes(1))
    out.emit(set(POINTER, get(SCRATCH)), set(FUEL_LEFT, get(SPARE)))
  }

  private call({ site }: Elsewhere): void {
    const { out } = this
    out.stopIf(site, i32.isZero(tee(SCRATCH, readWord(this.layout.links + 4 * site))))
    const result = callTable(get(SCRATCH), out.pointer(), plus(out.fuel, -1))
    out.emit(
      when(i32.isZero(tee(SCRATCH, result)), give(int(0))),
      set(POINTER, plus(get(SCRATCH), -out.offset * out.cellBytes)),
      set(FUEL_LEFT, plus(readWord(FUEL), out.owed + 1)),
    )
  }

  private write(site: number): void {
    const { out } = this
    out.stopIf(site, callWrite(out.cell(), out.fuel))
    out.owed++
  }

  private counterOf(loop: number): number {
    return this.layout.rounds + 4 * this.program.loops.depth[loop]
  }

  private tally(loop: number, rounds: Code): void {
    if (!this.duties.profiles) return
    const address = this.layout.tallies + 8 * (loop + 1)
    const sum = f64.add(f64.load(int(0), address), f64.fromInt(rounds))
    this.out.emit(f64.store(int(0), address, sum))
  }

  private watches({ adds }: Straight): boolean {
    return this.duties.watches && adds.size > 0
  }

  /** 1 or 0. */
  private touchesWatched({ adds }: Straight): Code {
    const [first, ...others] = Array.from(adds.keys(), (distance) =>
      i32.load[8](i32.and(this.out.pointer(distance), int(WATCH_MASK)), WATCHED),
    )
    // Each `or` takes its left operand from the stack, so the code stays flat.
    return [first, others.map((other) => i32.or([], other))]
  }
}
