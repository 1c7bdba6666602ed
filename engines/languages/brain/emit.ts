// Writes operations as brainfuck, and notes where each command came from.
import { beside, productFor, repeated } from './ir'
import type { Cell, Code, Errand, Fault, Opener, Operation, Origin, Target } from './ir'
import type { Addresses } from './layout'
import { checkLimit } from './limits'

/** Neighbouring commands of one origin. */
interface Stretch {
  origin: Origin
  length: number
  /** Its first command is where the debugger stops. */
  startsStep: boolean
}

export interface Emitted {
  commands: string
  stretches: Stretch[]
  /** How many commands the operations before each one make, and last, all of them. */
  offsets: number[]
  /** By the index of the `[` in each `+[]`. */
  panics: Map<number, Fault>
  /** Of editable code: the cell that the pointer is on, by each command that may follow a junction. */
  heads?: Map<number, number>
}

export function emit({ operations, isEditable }: Code, addressOf: Addresses): Emitted {
  const emitter = new Emitter(addressOf, isEditable ? new Map() : undefined)
  for (const operation of operations) emitter.emit(operation)
  emitter.finish()
  return emitter
}

class Emitter implements Emitted {
  commands = ''
  readonly stretches: Stretch[] = []
  readonly offsets: number[] = []
  readonly panics = new Map<number, Fault>()
  private pointer = 0
  private readonly open: Opener[] = []
  /** Steps that have no command yet. */
  private waiting: Origin[] = []

  constructor(
    private readonly addressOf: Addresses,
    readonly heads: Emitted['heads'],
  ) {}

  emit(operation: Operation): void {
    const { origin } = operation
    this.offsets.push(this.commands.length + this.waiting.length)
    switch (operation.kind) {
      case 'step':
        this.waiting.push(origin)
        return
      case 'add':
        return this.add(origin, operation.cell, operation.amount, operation.spare)
      case 'move':
        return this.move(origin, operation.cell, operation.targets)
      case 'copy': {
        const { cell, target, spare } = operation
        this.move(origin, cell, [{ cell: spare, factor: 1 }])
        return this.move(origin, spare, [{ cell, factor: 1 }, target])
      }
      case 'read':
        return this.write(origin, operation.cell, ',')
      case 'write':
        return this.write(origin, operation.cell, '.')
      case 'verbatim':
        return this.write(origin, operation.cell, this.withErrand(operation.code, operation.errand))
      case 'panic':
        this.write(origin, operation.cell, '+[]')
        this.panics.set(this.commands.length - '[]'.length, operation.fault)
        return
      case 'end':
        return this.close(origin)
      case 'ifZero':
        this.open.push(operation)
        return this.openIfZero(origin, operation.cell, operation.reach)
      default:
        this.open.push(operation)
        return this.write(origin, operation.cell, '[')
    }
  }

  finish(): void {
    this.serveWaiting(this.pointer + this.waiting.length)
    this.offsets.push(this.commands.length)
  }

  private add(origin: Origin, cell: Cell, amount: number, spare?: Cell): void {
    const { rounds, each, rest, length } = productFor(amount)
    if (spare) {
      const [from, to] = [this.addressOf(spare), this.addressOf(cell)]
      const moves = Math.abs(from - this.pointer) + 3 * Math.abs(to - from)
      if (length + moves < Math.abs(amount) + Math.abs(to - this.pointer)) {
        this.add(origin, spare, rounds)
        this.move(origin, spare, [{ cell, factor: each }])
        if (rest !== 0) this.add(origin, cell, rest)
        return
      }
    }
    this.write(origin, cell, repeated(amount, '+', '-'))
  }

  private move(origin: Origin, from: Cell, targets: Target[]): void {
    this.write(origin, from, '[-')
    const inOrder = [...targets].sort((a, b) => this.addressOf(a.cell) - this.addressOf(b.cell))
    for (const { cell, factor } of inOrder) this.write(origin, cell, repeated(factor, '+', '-'))
    this.write(origin, from, ']')
  }

  private withErrand(code: string, errand: Errand | undefined): string {
    if (!errand) return code
    const { at, from, target } = errand
    const distance = this.addressOf(target.cell) - this.addressOf(from)
    const [there, back] = [repeated(distance, '>', '<'), repeated(distance, '<', '>')]
    return code.slice(0, at) + there + repeated(target.factor, '+', '-') + back + code.slice(at)
  }

  /**
   * `>+<[>-]>[-` for a reach of 1. The first loop leaves the pointer on the flag, which it has
   * cleared, if the cell is not 0, and on the cell if it is. One more reach on, the pointer is thus
   * on a 0 past the flag, or on the flag, still set. The body ends on that 0, so both ways meet.
   */
  private openIfZero(origin: Origin, cell: Cell, reach: number): void {
    const flag = beside(cell, reach)
    this.write(origin, flag, '+')
    this.write(origin, cell, '[')
    this.write(origin, flag, `-]${'>'.repeat(reach)}[-`)
  }

  private close(origin: Origin): void {
    const opener = this.open.pop()
    if (!opener) throw new Error('an end without a start')
    const { cell } = opener
    this.write(origin, opener.kind === 'ifZero' ? beside(cell, 2 * opener.reach) : cell, ']')
  }

  private write(origin: Origin, cell: Cell, commands: string): void {
    const address = this.addressOf(cell)
    const startsStep = this.waiting.at(-1) === origin
    if (startsStep) this.waiting.pop()
    this.serveWaiting(address)
    const distance = address - this.pointer
    checkLimit(
      'commands',
      this.commands.length + Math.abs(distance) + commands.length,
      origin.step.span,
    )
    this.append(origin, repeated(distance, '>', '<') + commands, startsStep)
    this.pointer = address
  }

  /** A step with no code of its own gets a move of the pointer, if possible one towards `goal`. */
  private serveWaiting(goal: number): void {
    if (this.waiting.length === 0) return
    for (const origin of this.waiting) {
      const distance = goal < this.pointer ? -1 : 1
      this.append(origin, repeated(distance, '>', '<'), true)
      this.pointer += distance
    }
    this.waiting = []
  }

  private append(origin: Origin, commands: string, startsStep: boolean): void {
    this.heads?.set(this.commands.length, this.pointer)
    this.commands += commands
    const last = this.stretches.at(-1)
    if (last?.origin === origin && !startsStep) last.length += commands.length
    else this.stretches.push({ origin, length: commands.length, startsStep })
  }
}
