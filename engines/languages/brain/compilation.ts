import type { GeneratedCode } from '../../core/contract'
import type { Sites } from '../../core/sites'
import type { TapeProgram } from '../../tape/tape-program'
import { tapeProgramOf, type Build } from './compile'
import type { Insight } from './console/insight'
import { callEdgesOf, type CallEdges } from './debug/call-edges'
import type { DebugInfo, PlaceInfo, VariableInfo } from './debug/debug-info'
import { generatedCode } from './debug/generated-code'
import { probesByCommand, type Probes } from './debug/probe-reader'

/** A variable that is in scope at some place. */
export interface Visible extends VariableInfo {
  /** The compiler could not be sure that it has a value there. */
  mayBeUnset: boolean
  /** In the table of variables, where each inlined call has its own. */
  position: number
}

/** A build that is ready to run. It adds a site for each command, from `firstSite` on. */
export class Compilation {
  readonly firstSite: number
  readonly tape: TapeProgram
  readonly generated: GeneratedCode
  readonly info: DebugInfo
  readonly insight?: Insight
  readonly edges: CallEdges
  readonly probes: Probes
  /** By command. */
  private readonly places: Int32Array
  /** By place. */
  private readonly depths: number[] = []

  constructor(
    private readonly sites: Sites,
    build: Build,
  ) {
    const { info } = build
    const firstSite = (this.firstSite = sites.size)
    this.tape = tapeProgramOf(build, firstSite)
    this.edges = callEdgesOf(info)
    this.probes = probesByCommand(info)
    this.info = info
    this.insight = build.insight
    this.generated = generatedCode(sites.main, build, firstSite)
    this.places = new Int32Array(this.tape.commands.length - firstSite)
    const panics = new Map(info.panics.map((panic) => [panic.command, panic]))
    for (const [place, length, startsStep] of info.stretches) {
      const first = sites.size - firstSite
      this.places.fill(place, first, first + length)
      for (let command = first; command < first + length; command++) {
        const { from, to } = panics.get(command) ?? info.places[place]
        sites.add(sites.main.span(from, to), command > first || !startsStep)
      }
    }
    for (const { call } of info.places) this.depths.push(call ? this.depths[call.caller] + 1 : 1)
  }

  /** Its position in `info.places`. Past the last command, the end of the program. */
  placeAt(command: number): number {
    return this.places[command] ?? this.info.end
  }

  depthAt(command: number): number {
    return this.depthOf(this.placeAt(command))
  }

  depthOf(place: number): number {
    return this.depths[place]
  }

  isWithinStatement(command: number): boolean {
    return command < this.places.length && this.sites.isFine(this.firstSite + command)
  }

  /** Where each inlined call stands, innermost first. */
  stackAt(command: number): PlaceInfo[] {
    return this.stackOf(this.info.places[this.placeAt(command)])
  }

  stackOf(place: PlaceInfo): PlaceInfo[] {
    const stack = [place]
    while (place.call) stack.push((place = this.info.places[place.call.caller]))
    return stack
  }

  /** For each place, newest first. */
  visibleIn(places: PlaceInfo[]): Visible[] {
    const { variables } = this.info
    const visible: Visible[] = []
    for (const { scope, unset = [] } of places) {
      for (let at = scope; at !== undefined; at = variables[at].previous) {
        visible.push({ ...variables[at], mayBeUnset: unset.includes(at), position: at })
      }
    }
    return visible
  }
}
