import type { Host } from '../../../host'
import { COUNT, type Clock } from '../../clock'
import type { Tape } from '../tape'
import type { TapeProgram } from '../tape-program'
import type { Duties } from './generate'
import { FUEL, HEAD, RESERVE, SITE } from './layout'
import { keyOf } from './loop-compiler'
import type { WasmFunction } from './wasm'
import { Workspace } from './workspace'

/** The machine's state that compiled code changes. */
export interface Running {
  tape: Tape
  /** By depth, outermost first: each loop that is running, and the round that it is in. */
  entered: Int32Array
  rounds: Float64Array
}

interface HotLoop {
  /** Whether the loop had a marked site, when the clock's marks had this version. */
  isMarked: boolean
  marksVersion: number
  isLinked: boolean
  run?: WasmFunction
}

/** What `Accelerator.run` gives if the round is the generator's. */
export const DECLINED = -1

/** The fuel for one call moves between these, so that a call takes about `CALL_MILLISECONDS`. */
const LEAST_FUEL = 2 ** 20
const MOST_FUEL = 2 ** 24
const CALL_MILLISECONDS = 2
/** A write takes far longer than other steps. */
const WRITES_PER_CALL = 20_000

/** Runs the hot loops of one machine as compiled code. docs/compiled-brainfuck.md tells how. */
export class Accelerator {
  /** Made for the first hot loop; null if there was no address space for it. */
  private workspace?: Workspace | null
  private duties: Duties = { watches: false, profiles: false }
  private hot = new Map<number, HotLoop>()
  private readonly instances = new Map<number, WasmFunction>()
  private watched: readonly number[] = []
  /** `Tape.start` when the workspace last heard of the watched cells. */
  private watchedFrom?: number
  private hasTallies = false
  private fuel = LEAST_FUEL
  /** During a call: the tick count at which its fuel and reserve would both be used up. */
  private horizon = 0
  private writesLeft = 0

  constructor(
    private readonly program: TapeProgram,
    private readonly state: Running,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {}

  /**
   * Call it as a round of `loop` begins. Gives the command to go on with: the one after the loop,
   * or one inside it that is not a `,` and for which the clock still allows a step.
   */
  run(loop: number): number {
    const { compiler } = this.program
    if (!compiler.warm(loop) || this.clock.remaining < compiler.tuning.fewestSteps) return DECLINED
    const workspace = this.open()
    const run = workspace && this.functionFor(loop, workspace)
    if (!run) return DECLINED

    const { tape } = this.state
    if (this.watchedFrom !== tape.start) {
      workspace.watch(this.watched.map((cell) => cell - tape.start))
      this.watchedFrom = tape.start
    }
    this.hasTallies ||= this.duties.profiles
    const pointer = this.call(run, workspace)
    tape.at = workspace.indexAt(pointer || workspace.word(HEAD))
    tape.reserve(compiler.reach)
    return pointer ? this.program.loops.partner[loop] + 1 : this.takeOver(loop, workspace)
  }

  watchCells(cells: readonly number[]): void {
    this.watched = [...cells]
    this.watchedFrom = undefined
  }

  settleCounts(): void {
    if (this.hasTallies) this.workspace?.settleTallies(this.clock.counts)
    this.hasTallies = false
  }

  private open(): Workspace | null {
    if (this.workspace !== undefined) return this.workspace
    const { program } = this
    try {
      this.workspace = new Workspace(program, program.compiler.layout, this.write)
    } catch (error) {
      if (error instanceof RangeError) return (this.workspace = null)
      throw error
    }
    this.state.tape.moveTo(this.workspace.storage)
    return this.workspace
  }

  private functionFor(loop: number, workspace: Workspace): WasmFunction | undefined {
    const { marksVersion, profiling: profiles } = this.clock
    const watches = this.watched.length > 0
    if (watches !== this.duties.watches || profiles !== this.duties.profiles) {
      this.duties = { watches, profiles }
      this.hot.clear()
      workspace.unlinkAll()
    }
    let hot = this.hot.get(loop)
    if (!hot) this.hot.set(loop, (hot = { isMarked: false, marksVersion: -1, isLinked: false }))
    if (hot.marksVersion !== marksVersion) {
      hot.marksVersion = marksVersion
      hot.isMarked = this.hasMark(loop)
    }
    if (hot.isMarked) return undefined
    if (!hot.isLinked) {
      hot.isLinked = true
      hot.run = this.instanceFor(loop, workspace)
      if (hot.run) workspace.link(loop, hot.run)
    }
    return hot.run
  }

  private instanceFor(loop: number, workspace: Workspace): WasmFunction | undefined {
    const key = keyOf(loop, this.duties)
    const module = this.program.compiler.moduleFor(loop, this.duties)
    if (module && !this.instances.has(key)) this.instances.set(key, workspace.instantiate(module))
    return this.instances.get(key)
  }

  private hasMark(loop: number): boolean {
    const { marks, profiling } = this.clock
    const heeded = profiling ? ~COUNT : ~0
    const end = this.program.loops.partner[loop]
    for (let site = loop + 1; site <= end; site++) if (marks[site] & heeded) return true
    return false
  }

  /** Calls compiled code, and counts its steps. */
  private call(run: WasmFunction, workspace: Workspace): number {
    const { clock, state } = this
    const budget = clock.remaining - 1
    const fuel = Math.min(this.fuel, state.tape.bits === 8 ? budget : Math.ceil(budget / 2))
    workspace.data.setFloat64(RESERVE, budget - fuel, true)
    this.horizon = clock.ticks + budget
    this.writesLeft = WRITES_PER_CALL

    const began = performance.now()
    const pointer = run(workspace.pointerTo(state.tape.at), fuel)
    const fuelLeft = workspace.word(FUEL)
    if (fuelLeft < fuel / 2) this.adaptFuel(fuel - fuelLeft, performance.now() - began)
    this.catchUp(fuelLeft)
    return pointer
  }

  private adaptFuel(used: number, milliseconds: number): void {
    const fitting = Math.floor((used * CALL_MILLISECONDS) / milliseconds)
    this.fuel = Math.max(LEAST_FUEL, Math.min(MOST_FUEL, fitting))
  }

  /** Sets the clock to the step that compiled code has reached with this much fuel left. */
  private catchUp(fuelLeft: number): void {
    const reserve = this.workspace?.data.getFloat64(RESERVE, true) ?? 0
    this.clock.advance(this.horizon - reserve - fuelLeft - this.clock.ticks)
  }

  /** Reads out where compiled code stopped, and the rounds of the loops from there up to `root`. */
  private takeOver(root: number, workspace: Workspace): number {
    const { loops, compiler } = this.program
    const { entered, rounds } = this.state
    const stop = workspace.word(SITE)
    for (let site = stop, loop = -1; loop !== root; site = loops.partner[loop] + 1) {
      loop = loops.around[site]
      const depth = loops.depth[loop]
      const begun = workspace.word(compiler.layout.rounds + 4 * depth)
      entered[depth] = loop
      rounds[depth] = loop === root ? rounds[depth] - 1 + begun : begun
      if (this.duties.profiles) workspace.untally(site)
    }
    return stop
  }

  /** Gives 1 to make compiled code stop before the `.`, which the generator then runs. */
  private readonly write: WasmFunction = (cell, fuelLeft) => {
    if (--this.writesLeft < 0 || this.clock.remaining === 0) return 1
    this.catchUp(fuelLeft - 1)
    try {
      this.host.writeByte(cell & 0xff)
      return 0
    } catch {
      // Nothing was written. The generator meets the same error, with the state in order.
      return 1
    }
  }
}
