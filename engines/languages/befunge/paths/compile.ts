// Follows the program counter with a stack of registers in place of values. Turns, spaces, constants
// and shuffles of the stack thus leave no instruction.
import { divide, multiply, remainder } from '../operators'
import { DOWN, LEFT, RIGHT, SPACE, UP, type Playfield } from '../playfield'
import { symbolOf } from '../state'
import { MOST_STEPS, OP, type Exit, type Path, type Pointer } from './path'

const MOST_COMMANDS = 200

type Fold = (left: number, right: number) => number | bigint

const BINARY: Record<string, [op: number, fold: Fold] | undefined> = {
  '+': [OP.add, (a, b) => a + b],
  '-': [OP.subtract, (a, b) => a - b],
  '*': [OP.multiply, multiply],
  '/': [OP.divide, divide],
  '%': [OP.remainder, remainder],
  '`': [OP.greater, (a, b) => Number(a > b)],
}
const ARROWS: Record<string, number | undefined> = { '>': RIGHT, '<': LEFT, '^': UP, v: DOWN }
/** The headings in the order of a path's `ends`: for 0 first, or by the number that is drawn. */
const BRANCHES: Record<string, number[] | undefined> = {
  _: [RIGHT, LEFT],
  '|': [DOWN, UP],
  '?': [RIGHT, LEFT, UP, DOWN],
}
const FOR_THE_MACHINE = new Set('.,&~@')

/** Gives undefined if the first cell is one that no path may have. */
export function compilePath(
  field: Playfield,
  start: Pointer,
  index: number,
  isBarred: (cell: number) => boolean,
): Path | undefined {
  const path = new Compiler(field, start, index).compile(isBarred)
  return path.steps > 0 ? path : undefined
}

class Compiler {
  private readonly at: Pointer
  private readonly code: number[] = []
  private readonly cells: number[] = []
  private readonly exits: Exit[] = []
  /** NaN for one that is no constant. Register 0 holds 0. */
  private readonly registers = [0]
  private readonly pushed: number[] = []
  private readonly popped: number[] = []
  private command: number | undefined
  private left = 0
  private right = 0
  /** The exit before the command that is being compiled. */
  private before: Exit

  constructor(
    private readonly field: Playfield,
    { cell, heading, stringMode }: Pointer,
    private readonly index: number,
  ) {
    this.at = { cell, heading, stringMode }
    this.before = this.exit()
  }

  compile(isBarred: (cell: number) => boolean): Path {
    const { at, field, cells } = this
    for (let commands = 0; commands < MOST_COMMANDS && cells.length < MOST_STEPS;) {
      const value = field.get(at.cell)
      if (typeof value !== 'number' || isBarred(at.cell)) break
      const symbol = at.stringMode ? '' : symbolOf(value)
      if (FOR_THE_MACHINE.has(symbol)) break
      const { cell } = at
      if (at.stringMode || value !== SPACE) {
        commands++
        this.before = this.exit()
        this.command = value
        this.left = this.right = 0
        this.carryOut(value, symbol)
      }
      cells.push(cell)
      const headings = BRANCHES[symbol]
      if (headings) return this.branch(headings)
      at.cell = field.neighbour(at.cell, at.heading)
    }
    return this.finish([this.exit()])
  }

  private carryOut(value: number, symbol: string): void {
    const { at, pushed } = this
    const binary = BINARY[symbol]
    if (value === 0x22) at.stringMode = !at.stringMode
    else if (at.stringMode) pushed.push(this.register(value))
    else if (symbol >= '0' && symbol <= '9') pushed.push(this.register(Number(symbol)))
    else if (symbol === '#') at.cell = this.field.neighbour(at.cell, at.heading)
    else if (binary) pushed.push(this.combine(...binary))
    else if (symbol === '!') pushed.push(this.emit(OP.not, this.popRight()))
    else if (symbol === ':') pushed.push(this.popRight(), this.right)
    else if (symbol === '\\') pushed.push(this.popRight(), (this.left = this.pop()))
    else if (symbol === '$' || symbol === '_' || symbol === '|') this.popRight()
    else if (symbol === 'g') pushed.push(this.emit(OP.get, this.locate()))
    else if (symbol === 'p') this.emit(OP.put, this.locate(), this.pop())
    else at.heading = ARROWS[symbol] ?? at.heading
  }

  private locate(): number {
    return this.combine(OP.locate, (x, y) => this.field.cellAt(x, y))
  }

  /** Pops two values, and gives the register of the result. */
  private combine(op: number, fold: Fold): number {
    const right = this.popRight()
    const left = (this.left = this.pop())
    const [a, b] = [this.registers[left], this.registers[right]]
    const result = Number.isNaN(a + b) ? NaN : fold(a, b)
    return Number.isSafeInteger(result) ? this.register(Number(result)) : this.emit(op, left, right)
  }

  private popRight(): number {
    return (this.right = this.pop())
  }

  private pop(): number {
    const { pushed, popped } = this
    return pushed.pop() ?? popped[popped.push(this.register()) - 1]
  }

  private register(constant = NaN): number {
    return this.registers.push(constant) - 1
  }

  private emit(op: number, a: number, b = 0): number {
    const result = this.register()
    this.code.push(op, result, a, b)
    this.exits.push(this.before)
    return result
  }

  private exit({ cell, heading, stringMode } = this.at): Exit {
    const { command, left, right } = this
    const popped = this.popped.length
    const [steps, pushed, next] = [this.cells.length, this.pushed.slice(), undefined]
    return { cell, heading, stringMode, steps, command, left, right, popped, pushed, next }
  }

  private branch(headings: number[]): Path {
    const ends = headings.map((heading) =>
      this.exit({ cell: this.field.neighbour(this.at.cell, heading), heading, stringMode: false }),
    )
    return this.finish(ends)
  }

  private finish(ends: Exit[]): Path {
    const { popped, code, pushed } = this
    return {
      index: this.index,
      code: Int32Array.from([...popped, ...code, ...pushed]),
      body: popped.length,
      results: popped.length + code.length,
      steps: this.cells.length,
      registers: Float64Array.from(this.registers),
      cells: Int32Array.from(this.cells),
      exits: this.exits,
      ends,
      rounds: 0,
    }
  }
}
