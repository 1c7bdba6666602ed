import type { Copying, Destination, HeadRange, Snapshot } from '../core/contract'
import { END_OF_INPUT, NO_INPUT_YET, type Host, type Waiting } from '../core/host'
import type { TapeView } from '../core/views'
import type { Clock } from '../core/clock'
import { ProgramError } from '../core/errors'
import { partListener, type PartListener } from '../core/events'
import { CLOSE, LEFT, MINUS, NO_LOOP, OPEN, PLUS, READ, RIGHT, WRITE } from './commands'
import { Accelerator } from './compiled/accelerator'
import { setOnTape } from './console'
import { explainCommand, type Reading } from './explain'
import { Tape, type TapeContents } from './tape'
import type { TapeProgram } from './tape-program'

interface TapeSnapshot extends Snapshot {
  contents: TapeContents
  next: number
  previous: number
  reading: Reading
  entered: Int32Array
  rounds: Float64Array
}

const NOTHING = -1
/** Compiled code stopped after an inner loop, and does not say if that was left or skipped. */
const UNKNOWN = -2
const SNAPSHOT_OVERHEAD = 600

/** Runs a `TapeProgram`. A language's `Machine` wraps it and adds frames. */
export class TapeMachine {
  /** The index of the next command. */
  next = 0
  /** That of the last one to run; negative if there is none to tell. */
  previous = NOTHING
  private reading: Reading = { byte: END_OF_INPUT, before: 0 }
  private readonly tape: Tape
  /** By depth, outermost first: each loop that is running, and the round that it is in. */
  private readonly entered: Int32Array
  private readonly rounds: Float64Array
  private readonly accelerator: Accelerator
  private watched?: ReadonlySet<number>
  private headRange?: HeadRange

  constructor(
    private readonly program: TapeProgram,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {
    const { bits, length, edge } = program.settings
    this.tape = new Tape(bits, length, edge === 'wrap')
    this.entered = new Int32Array(program.loops.deepest)
    this.rounds = new Float64Array(program.loops.deepest)
    const { tape, entered, rounds, received } = this
    this.accelerator = new Accelerator(program, { tape, entered, rounds, received }, host, clock)
  }

  *run(): Waiting<number> {
    try {
      for (let pause = this.proceed(); pause !== 'end'; pause = this.proceed()) {
        if (pause === 'tick') yield
        if (this.program.commands[this.next] === READ) this.read(yield* this.host.readByte())
        else this.step()
      }
    } catch (error) {
      this.previous = NOTHING
      throw error
    }
    return 0
  }

  /** The number of loops that are running. */
  get loopDepth(): number {
    return this.program.loops.depth[this.next] ?? 0
  }

  /** A running loop, from 0 for the outermost: the index of its `[`, and its round, from 1. */
  loop(depth: number): { open: number; round: number } {
    return { open: this.entered[depth], round: this.rounds[depth] }
  }

  view(): TapeView {
    const { tape } = this
    return {
      kind: 'tape',
      title: 'Tape',
      head: tape.head,
      bits: tape.bits,
      length: tape.length,
      extent: () => tape.extent(),
      cell: (index) => tape.cell(index),
    }
  }

  /** Of the last `count` commands, which must be alike. */
  explain(count = 1): string | undefined {
    if (this.previous === NOTHING) return undefined
    return explainCommand(this.program.commands[this.previous], this.tape, this.reading, count)
  }

  set(destination: Destination, value: unknown): void {
    setOnTape(this.tape, destination, value)
    this.previous = NOTHING
  }

  /** For a language that keeps its values in cells of 8 bits. */
  bytes(first: number, count: number): Uint8Array {
    return Uint8Array.from({ length: count }, (_, offset) => this.tape.cell(first + offset))
  }

  write(first: number, bytes: Uint8Array): void {
    // The last cell first, so that the window widens only once.
    for (let offset = bytes.length - 1; offset >= 0; offset--)
      this.tape.put(first + offset, bytes[offset])
    this.previous = NOTHING
  }

  /** Starts afresh at any command, as if each loop around it were in its first round. */
  startAt(command: number, head: number): void {
    const { around, depth } = this.program.loops
    this.tape.load({ head: 0, first: 0, cells: new Uint8Array(0) })
    this.tape.jump(head)
    this.next = command
    this.previous = NOTHING
    for (let loop = around[command] ?? NO_LOOP; loop !== NO_LOOP; loop = around[loop]) {
      this.entered[depth[loop]] = loop
      this.rounds[depth[loop]] = 1
    }
  }

  *snapshot(): Copying {
    const { next, previous, reading } = this
    const contents = this.tape.save()
    const entered = this.entered.slice(0, this.loopDepth)
    const rounds = this.rounds.slice(0, this.loopDepth)
    const bytes =
      SNAPSHOT_OVERHEAD + contents.cells.byteLength + entered.byteLength + rounds.byteLength
    const snapshot: TapeSnapshot = { bytes, contents, next, previous, reading, entered, rounds }
    return snapshot
  }

  restore(snapshot: Snapshot): void {
    const { contents, next, previous, reading, entered, rounds } = snapshot as TapeSnapshot
    this.tape.load(contents)
    this.next = next
    this.previous = previous
    this.reading = reading
    this.entered.set(entered)
    this.rounds.set(rounds)
  }

  watchCells(cells: readonly number[]): void {
    this.watched = cells.length > 0 ? new Set(cells) : undefined
    this.accelerator.watched.cells = [...cells]
  }

  watchHead(range: HeadRange | undefined): void {
    this.headRange = range
    this.accelerator.watched.head = range ?? { first: -Infinity, last: Infinity }
  }

  settleCounts(): void {
    this.accelerator.settleCounts()
  }

  /** Runs until the end, or a step that has ticked must wait. V8 optimises this better than `run`. */
  private proceed(): 'tick' | 'input' | 'end' {
    const { clock, host } = this
    const { commands } = this.program
    while (this.next < commands.length) {
      if (clock.tick(this.next)) {
        if (this.previous !== UNKNOWN) return 'tick'
        // The clock has room for this step, so only time is up, and the next tick will say so too.
        this.execute()
      } else if (commands[this.next] === READ) {
        const byte = host.pollByte()
        if (byte === NO_INPUT_YET) return 'input'
        this.read(byte)
      } else {
        this.step()
      }
    }
    return 'end'
  }

  /** Runs the step that has ticked, and many more if compiled code can take over here. */
  private step(): void {
    const listener = partListener()
    if (listener) return this.executeAloud(listener)
    const before = this.next > 0 ? this.program.commands[this.next - 1] : 0
    const mayEnter = before === OPEN || before === CLOSE || before === READ
    if (!mayEnter || !this.accelerate()) this.execute()
  }

  private accelerate(): boolean {
    const loop = this.program.loops.around[this.next]
    // Compiled code relies on what the bracket before it found, which an edit may have changed.
    if (loop === NO_LOOP || this.previous === NOTHING || this.isHeadAstray()) return false
    const arrival = this.accelerator.run(loop, this.next)
    if (!arrival) return false
    if (arrival.previous === undefined) this.previous = UNKNOWN
    else this.clock.site = this.previous = arrival.previous
    this.next = arrival.next
    return true
  }

  /** Runs any command but `,`. If it fails, nothing has changed. */
  private execute(): void {
    const { tape, next: at } = this
    const { commands, loops } = this.program
    const value = tape.cells[tape.at]
    switch (commands[at]) {
      case PLUS:
        this.add(value, 1)
        break
      case MINUS:
        this.add(value, -1)
        break
      case LEFT:
        tape.move(-1)
        break
      case RIGHT:
        tape.move(1)
        break
      case WRITE:
        this.host.writeByte(value & 0xff)
        break
      case OPEN:
        if (value === 0) this.next = loops.partner[at]
        else this.enter(at)
        break
      case CLOSE:
        if (value === 0) break
        this.next = loops.partner[at]
        this.rounds[loops.depth[at] - 1]++
    }
    this.previous = at
    this.next++
    if (this.isHeadAstray()) this.clock.interrupt()
  }

  private executeAloud(listener: PartListener): void {
    const { tape } = this
    const { head } = tape
    const value = tape.cells[tape.at]
    const command = this.program.commands[this.next]
    this.execute()
    if (command === PLUS || command === MINUS) listener.cell(head, value, tape.cells[tape.at])
    else if (command === LEFT || command === RIGHT) listener.head(head, tape.head)
    else if (command !== WRITE) listener.decided(`cell ${head} != 0`, value !== 0)
  }

  private enter(loop: number): void {
    const { traps, loops } = this.program
    const trap = traps.size > 0 ? traps.get(loop) : undefined
    if (trap !== undefined) throw new ProgramError(trap)
    this.entered[loops.depth[loop]] = loop
    this.rounds[loops.depth[loop]] = 1
  }

  private read(byte: number): void {
    const before = this.tape.cells[this.tape.at]
    const value = this.received(byte, before)
    if (value !== before) this.store(value)
    if (byte !== END_OF_INPUT || this.program.settings.eof !== 'unchanged')
      partListener()?.cell(this.tape.head, before, value)
    this.previous = this.next++
    if (this.isHeadAstray()) this.clock.interrupt()
  }

  private readonly received = (byte: number, before: number): number => {
    const { bits, eof } = this.program.settings
    this.reading = { byte, before }
    if (byte !== END_OF_INPUT) return byte
    return eof === 'zero' ? 0 : eof === 'minus-one' ? 2 ** bits - 1 : before
  }

  private isHeadAstray(): boolean {
    const { headRange, tape } = this
    return headRange !== undefined && (tape.head < headRange.first || tape.head > headRange.last)
  }

  private add(value: number, change: 1 | -1): void {
    const { bits, overflow } = this.program.settings
    if (overflow === 'error' && value === (change < 0 ? 0 : 2 ** bits - 1)) {
      const limit = change < 0 ? 'below 0' : `above ${value}`
      throw new ProgramError(`overflow: cell ${this.tape.head} cannot go ${limit}`)
    }
    this.store(value + change)
  }

  private store(value: number): void {
    const { tape } = this
    tape.cells[tape.at] = value
    if (this.watched?.has(tape.head)) this.clock.interrupt()
  }
}
