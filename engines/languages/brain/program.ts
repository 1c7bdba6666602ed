import type { GeneratedCode, Machine, Program } from '../../core/contract'
import type { Host } from '../../core/host'
import type { Clock } from '../../core/clock'
import { LimitError, ProgramError } from '../../core/errors'
import { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import { Compilation } from './compilation'
import { recompile, type Build } from './compile'
import { cross, type Arrival, type Departure } from './console/crossing'
import type { Insight } from './console/insight'
import { BrainMachine } from './machine'

/** Generated brainfuck, seen as the brain program that it came from. Each command is a site. */
export class BrainProgram implements Program {
  readonly sites: Sites
  readonly original: Compilation
  /** Made when an edit first needs it. */
  private editable?: Compilation
  /** For each compilation and by place, the number of the call that it lies in. */
  private readonly calls = new Map<Compilation, number[]>()
  private readonly callNumbers = new Map<string, number>()

  constructor(source: Source, build: Build) {
    this.sites = new Sites(source)
    this.original = new Compilation(this.sites, build)
  }

  get generated(): GeneratedCode {
    return this.original.generated
  }

  get regenerated(): GeneratedCode | undefined {
    return this.editable?.generated
  }

  start(host: Host, clock: Clock): Machine {
    return new BrainMachine(this, host, clock)
  }

  codeAt(site: number): Compilation {
    return this.editable && site >= this.editable.firstSite ? this.editable : this.original
  }

  /** Where a run of the original code, with these cells, goes on in the editable code. */
  cross(departure: Departure, cell: (address: number) => number): Arrival & { code: Compilation } {
    const { insight } = this.original
    const code = insight && (this.editable ??= this.recompile(insight))
    if (!insight || !code?.insight) throw new Error('a source map cannot be compiled again')
    return { code, ...cross(insight, code.insight, departure, cell) }
  }

  depthAt(site: number): number {
    const code = this.codeAt(site)
    return code.depthAt(site - code.firstSite)
  }

  reportsAt(site: number): boolean {
    const { probes, edges, firstSite } = this.codeAt(site)
    const command = site - firstSite
    return (
      probes.trailing.has(command) ||
      probes.leading.has(command) ||
      edges.returns.has(command) ||
      edges.entries.has(command)
    )
  }

  returnsAt(site: number, depth: number): boolean {
    const code = this.codeAt(site)
    const returning = code.edges.returns.get(site - code.firstSite) ?? []
    return returning.some(({ call }) => call && code.depthOf(call.caller) <= depth)
  }

  callAt(site: number, depth: number): number {
    const code = this.codeAt(site)
    const { places } = code.info
    let place = code.placeAt(site - code.firstSite)
    while (code.depthOf(place) > depth) place = places[place].call?.caller ?? -1
    return this.callsOf(code)[place]
  }

  /** An inlined call goes by its text and by the call that it is in. The top level is 0. */
  private callsOf(code: Compilation): number[] {
    const known = this.calls.get(code)
    if (known) return known
    const { callNumbers } = this
    const numbers: number[] = []
    for (const { call } of code.info.places) {
      const text = call?.at === undefined ? undefined : code.info.calls[call.at]
      // A map is never compiled again, and one of the first release lacks the calls' own texts.
      const own = code.insight ? `${text?.from} ${text?.to}` : call?.at
      const key = call && `${numbers[call.caller]} ${own}`
      if (key && !callNumbers.has(key)) callNumbers.set(key, callNumbers.size + 1)
      numbers.push(callNumbers.get(key ?? '') ?? 0)
    }
    this.calls.set(code, numbers)
    return numbers
  }

  private recompile(insight: Insight): Compilation {
    try {
      return new Compilation(this.sites, recompile(this.sites.main, insight))
    } catch (error) {
      if (!(error instanceof LimitError)) throw error
      throw new ProgramError(
        `the code relies on that value, and code that does not would pass a ${error.message}`,
      )
    }
  }
}
