import { beside, Block, type Action, type Cell, type Fault } from '../ir'
import type { Errand, Operation, Origin, Probe, Target } from '../ir'
import type { Chain, Flag } from '../junction'
import { checkLimit } from '../limits'

/** Thrown where the code being built cannot go on. The nearest `region` catches it. */
export const UNREACHABLE = Symbol('unreachable')

const COMMANDS_PER_OPERATION = 16
/** More would make a source map of tens of megabytes. */
const MOST_PROBES = 100_000

/** A point in the order of allocation. */
export type Mark = number

/**
 * Collects operations and keeps track of the blocks that are alive.
 *
 * Brainfuck has no jumps. What follows a construct that may jump runs under a guard: a flag that
 * is set before the construct. A jump clears every block born since its target began, which both
 * tidies the tape and turns off the guards and loops that lie in between.
 */
export class Builder {
  readonly operations: Operation[] = []
  probes: Probe[] | undefined = []
  flags: Chain<Flag>
  private readonly live: { block: Block; mark: Mark }[] = []
  private allocated = 0
  private work = 0
  /** For the guards of the constructs being built: whether a jump has passed. */
  private readonly escaped = new Map<Block, boolean>()
  private openGuards = 0

  constructor(
    public origin: Origin,
    /** See `Code.isEditable`. */
    readonly isEditable: boolean,
  ) {}

  /** Counts towards the limit on a program's size. */
  spend(work: number, span = this.origin.step.span): void {
    checkLimit('operations', (this.work += work), span)
  }

  push(action: Action): void {
    this.spend(1)
    this.operations.push(Object.assign(action, { origin: this.origin }))
  }

  probe(probe: Pick<Probe, 'kind' | 'span' | 'value' | 'path'>): void {
    const { probes, operations, origin } = this
    if (!probes) return
    const indexes = probe.path?.keys.filter((key) => typeof key === 'object') ?? []
    probes.push({ ...probe, at: operations.length, origin, values: [probe.value, ...indexes] })
    if (probes.length > MOST_PROBES) this.probes = undefined
  }

  get mark(): Mark {
    return this.allocated
  }

  /** Gives the first cell of a new block. */
  allocate(size: number): Cell {
    checkLimit('valueCells', size, this.origin.step.span)
    const block = new Block(size, this.operations.length)
    this.live.push({ block, mark: this.allocated++ })
    return block.cell(0)
  }

  /** A block of one cell. */
  byte(value = 0): Cell {
    const cell = this.allocate(1)
    this.add(cell, value)
    return cell
  }

  /** Does nothing if the block has died already. */
  release(block: Block): void {
    if (block.died !== Infinity) return
    this.clearBlock(block)
    this.releaseEmpty(block)
  }

  /** For a block whose cells are known to be 0. */
  releaseEmpty(block: Block): void {
    block.died = this.operations.length
    const index = this.live.findLastIndex((entry) => entry.block === block)
    this.live.splice(index, 1)
  }

  releaseSince(mark: Mark, kept?: Block): void {
    for (const block of this.bornSince(mark)) if (block !== kept) this.release(block)
  }

  /** Releases what `build` allocates. */
  scratch(build: () => void): void {
    const { mark } = this
    build()
    this.releaseSince(mark)
  }

  add(cell: Cell, amount: number, spare?: Cell): void {
    if (amount !== 0) this.push({ kind: 'add', cell, amount, spare })
  }

  clear(cell: Cell): void {
    this.move(cell)
  }

  /** Empties `cell` into each target. */
  move(cell: Cell, ...targets: (Cell | Target)[]): void {
    const scaled = targets.map((it) => ('factor' in it ? it : { cell: it, factor: 1 }))
    this.push({ kind: 'move', cell, targets: scaled })
  }

  copy(cell: Cell, target: Target, spare?: Cell): void {
    const via = spare ?? this.byte()
    this.push({ kind: 'copy', cell, target, spare: via })
    if (!spare) this.releaseEmpty(via.block)
  }

  verbatim(cell: Cell, code: string, errand?: Errand): void {
    cell.block.isOpaque = true
    if (errand) errand.target.cell.block.isOpaque = true
    this.spend(code.length / COMMANDS_PER_OPERATION)
    this.push({ kind: 'verbatim', cell, code, errand })
  }

  /** `zero` is a cell that holds 0 here. */
  panic(fault: Fault, zero = this.byte()): never {
    this.push({ kind: 'panic', cell: zero, fault })
    throw UNREACHABLE
  }

  while(cell: Cell, body: () => void): void {
    this.nest({ kind: 'while', cell }, body)
  }

  /** Runs `body` as many times as the cell says, and leaves the cell at 0. */
  times(cell: Cell, body: () => void): void {
    this.while(cell, () => {
      this.add(cell, -1)
      body()
    })
  }

  /** For a cell that holds 0 or 1. It is 0 in `body` and afterwards. */
  ifSet(flag: Cell, body: () => void): void {
    this.nest({ kind: 'if', cell: flag }, () => {
      this.add(flag, -1)
      body()
    })
  }

  /** The cell is 0 in `body` and afterwards. */
  ifNonZero(cell: Cell, body: () => void): void {
    this.nest({ kind: 'if', cell }, () => {
      this.clear(cell)
      body()
    })
  }

  /** Keeps the cell. The test uses the block's margin, so the block should be small. */
  ifZero(cell: Cell, body: (zero: Cell) => void, reach = cell.block.size - cell.offset): void {
    this.nest({ kind: 'ifZero', cell, reach }, () => body(beside(cell, reach)))
  }

  /** Code that is entered at its start only. Its blocks and guards end with it. */
  region(build: () => void): void {
    const { mark, openGuards, origin } = this
    try {
      this.scratch(build)
    } catch (error) {
      if (error !== UNREACHABLE) throw error
      for (const block of this.bornSince(mark)) this.releaseEmpty(block)
    }
    this.origin = origin
    for (; this.openGuards > openGuards; this.openGuards--) this.push({ kind: 'end' })
  }

  /** Notes what a flag holds at the junctions in `build`, if not 0. It makes no code. */
  withFlag(flag: Flag, build: () => void): void {
    const { flags } = this
    this.flags = { item: flag, rest: flags }
    try {
      build()
    } finally {
      this.flags = flags
    }
  }

  /** Builds a construct that may hold a jump. If it does, the rest of the region is guarded. */
  escapable(build: () => void): void {
    const guard = this.allocate(1)
    const setting: Action = { kind: 'add', cell: guard, amount: 0 }
    this.push(setting)
    this.escaped.set(guard.block, false)
    this.withFlag(setting, () => this.scratch(build))
    if (this.escaped.get(guard.block)) {
      setting.amount = 1
      this.push({ kind: 'if', cell: guard })
      this.add(guard, -1)
      this.openGuards++
    }
    this.escaped.delete(guard.block)
    // The 'end' needs this cell at 0, and it will be: whoever takes it dies within the region.
    this.releaseEmpty(guard.block)
  }

  /** Leaves all that began at `target`. */
  jump(target: Mark): never {
    for (const block of this.bornSince(target)) {
      if (this.escaped.has(block)) this.escaped.set(block, true)
      this.clearBlock(block)
    }
    throw UNREACHABLE
  }

  private nest(opener: Action, body: () => void): void {
    this.push(opener)
    this.region(body)
    this.push({ kind: 'end' })
  }

  private clearBlock(block: Block): void {
    for (let offset = 0; offset < block.size; offset++) this.clear(block.cell(offset))
  }

  /** Newest first. */
  private bornSince(mark: Mark): Block[] {
    const first = this.live.findLastIndex((entry) => entry.mark < mark) + 1
    const blocks = this.live.slice(first).map((entry) => entry.block)
    return blocks.reverse()
  }
}
