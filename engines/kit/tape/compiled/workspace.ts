import { CLOSE, OPEN } from '../commands'
import type { Storage } from '../tape'
import type { TapeProgram } from '../tape-program'
import { BIAS, FENCE, WATCH_MASK, WATCHED, WINDOW, type Layout } from './layout'
import { instantiate, type Imports, type WasmFunction } from './wasm'

const PAGE = 65_536

/** One machine's WebAssembly memory and table, and the JavaScript side of what is in them. */
export class Workspace {
  /** Replaced when the memory grows. */
  data: DataView
  private readonly imports: Imports
  private linked: number[] = []
  private watchKeys: number[] = []

  constructor(
    private readonly program: TapeProgram,
    private readonly layout: Layout,
    write: WasmFunction,
  ) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(layout.window / PAGE) })
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 })
    this.imports = { memory, table, write }
    this.data = new DataView(memory.buffer)
  }

  /** Holds the tape's window. */
  readonly storage: Storage = (bytes) => {
    const { memory } = this.imports
    const end = this.layout.window + bytes
    const missing = end + FENCE - memory.buffer.byteLength
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE))
    this.data = new DataView(memory.buffer)
    this.data.setInt32(WINDOW, bytes, true)
    new Uint8Array(memory.buffer, end, FENCE).fill(0)
    return { buffer: memory.buffer, offset: this.layout.window }
  }

  word(address: number): number {
    return this.data.getUint32(address, true)
  }

  pointerTo(index: number): number {
    return BIAS + (index * this.program.settings.bits) / 8
  }

  indexAt(pointer: number): number {
    return ((pointer - BIAS) * 8) / this.program.settings.bits
  }

  instantiate(module: WebAssembly.Module): WasmFunction {
    return instantiate(module, this.imports)
  }

  /** Lets other loops call this one. */
  link(loop: number, run: WasmFunction): void {
    const { table } = this.imports
    const slot = this.linked.push(loop)
    if (slot === table.length) table.grow(slot)
    table.set(slot, run)
    this.data.setInt32(this.layout.links + 4 * loop, slot, true)
  }

  unlinkAll(): void {
    for (const loop of this.linked) this.data.setInt32(this.layout.links + 4 * loop, 0, true)
    this.linked = []
  }

  /** Takes indexes into the window, in place of the earlier ones. */
  watch(indexes: number[]): void {
    for (const key of this.watchKeys) this.data.setUint8(WATCHED + key, 0)
    this.watchKeys = indexes.map((index) => this.pointerTo(index) & WATCH_MASK)
    for (const key of this.watchKeys) this.data.setUint8(WATCHED + key, 1)
  }

  /**
   * A tally counts for its site and all later ones of the same loop, but not of loops inside it.
   * Compiled code adds 1 at the start of a round. This takes back the rest of an unfinished one.
   */
  untally(site: number): void {
    const address = this.layout.tallies + 8 * site
    this.data.setFloat64(address, this.data.getFloat64(address, true) - 1, true)
  }

  /** Adds the tallies to `counts`, and clears them. */
  settleTallies(counts: Float64Array): void {
    const { commands } = this.program
    const tallies = new Float64Array(this.data.buffer, this.layout.tallies, commands.length)
    const outer: number[] = []
    let count = 0
    for (let site = 0; site < commands.length; site++) {
      count += tallies[site]
      counts[site] += count
      if (commands[site] === OPEN) {
        outer.push(count)
        count = 0
      } else if (commands[site] === CLOSE) {
        count = outer.pop() ?? 0
      }
    }
    tallies.fill(0)
  }
}
