import type {
  Copying,
  DecodedWrite,
  Destination,
  Evaluation,
  Frame,
  Machine,
  Snapshot,
} from '../../core/contract'
import type { Clock } from '../../core/clock'
import { ABSENT, events } from '../../core/events'
import type { Host, Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import { argumentList } from '../../kit/scopes/inspect'
import type { TapeMachine } from '../../tape/tape-machine'
import type { View } from '../../core/views'
import type { Compilation } from './compilation'
import { BrainConsole } from './console/console'
import type { CallInfo, HeldInfo, PlaceInfo, ProbeInfo } from './debug/debug-info'
import { ProbeReader } from './debug/probe-reader'
import { VariableReader } from './debug/variable-reader'
import type { BrainProgram } from './program'

/** One that is taken for an edit may be at a return. */
interface BrainSnapshot extends Snapshot {
  passing: PlaceInfo[] | undefined
  code: Compilation
}

/** One compilation as this machine runs it. */
interface Running {
  code: Compilation
  tape: TapeMachine
  values: ProbeReader
  variables: VariableReader
  console: BrainConsole
}

/** A brainfuck machine. All it shows of brain follows from the next command and the tape. */
export class BrainMachine implements Machine {
  /** Where it stands while it reports, in place of the next command's place. */
  private passing: PlaceInfo[] | undefined
  /** The arguments of the call that it is reporting. */
  private detail: string | undefined
  /** While it stands at a return: the call, and whether the next command has ticked. */
  private returned: { call: CallInfo; hasTicked: boolean } | undefined
  private watched: readonly number[] = []
  private readonly started = new Map<Compilation, Running>()
  private now: Running

  constructor(
    private readonly program: BrainProgram,
    private readonly host: Host,
    private readonly clock: Clock,
  ) {
    this.now = this.running(program.original)
  }

  *run(): Waiting<number> {
    const { clock, now } = this
    const repeated = clock.ticks + 1
    for (const running = now.tape.run(); ;) {
      const { done, value } = running.next()
      const isAfterStep = done
        ? clock.ticks >= repeated
        : value === undefined && clock.ticks > repeated
      if (isAfterStep && (events.calls || events.statements || clock.returnDepth > 0))
        yield* this.announce(!done)
      // A value was set at a return, and the next command is another.
      if (this.now !== now) return yield* this.run()
      if (done) return value
      yield value
      if (value === undefined) this.tell(now.code.probes.leading.get(this.command) ?? [])
    }
  }

  depth(): number {
    return this.passing?.length ?? this.code.depthAt(this.command)
  }

  frame(index: number): Frame {
    const { variables } = this.now
    const stack = this.stack()
    const place = stack[index]
    const top = stack[stack.length - 1]
    return {
      name: place.call?.name ?? 'top level',
      detail: index === 0 ? this.detail : undefined,
      span: this.program.sites.main.span(place.from, place.to),
      scopes: () => variables.scopes(place, top),
      lookup: (name) => variables.lookup(name, place, top),
    }
  }

  views(): View[] {
    const { tape, variables } = this.now
    const stack = this.stack()
    return [{ ...tape.view(), labels: () => variables.labels(stack) }]
  }

  /** Between statements, the changed variables say more than the last command does. */
  explain(): string | undefined {
    return !this.passing && this.code.isWithinStatement(this.command)
      ? this.now.tape.explain()
      : undefined
  }

  decodeWrites(written: ReadonlyMap<number, number>, site: number): DecodedWrite[] {
    const { code, tape, variables } = this.now
    // Probes tell of whole assignments, which leaves what one command does on the way.
    if (code.info.probes && tape.previous !== site) return []
    if (this.program.codeAt(site) !== code) return []
    return variables.writes(written, code.stackAt(site - code.firstSite), this.stack())
  }

  expression(source: Source, isValue: boolean): Evaluation {
    return this.now.console.expression(source, isValue)
  }

  set(destination: Destination, value: unknown): void {
    if (this.now.console.set(destination, value)) return
    this.crossOver()
    this.now.console.set(destination, value)
  }

  *snapshot(): Copying {
    const { passing, code } = this
    const saved = yield* this.now.tape.snapshot()
    const snapshot: BrainSnapshot | undefined = saved && { ...saved, passing, code }
    return snapshot
  }

  restore(snapshot: Snapshot): void {
    const { passing, code } = snapshot as BrainSnapshot
    this.passing = passing
    if (!passing) this.returned = undefined
    this.now = this.running(code)
    this.now.tape.restore(snapshot)
  }

  watchCells(cells: readonly number[]): void {
    this.watched = cells
    for (const { tape } of this.started.values()) tape.watchCells(cells)
  }

  settleCounts(): void {
    for (const { tape } of this.started.values()) tape.settleCounts()
  }

  private get code(): Compilation {
    return this.now.code
  }

  /** The next one, counted within its compilation. */
  private get command(): number {
    return this.now.tape.next - this.code.firstSite
  }

  private running(code: Compilation): Running {
    const known = this.started.get(code)
    if (known) return known
    const { host, clock } = this
    const tape = code.tape.start(host, clock)
    const { cell } = tape.view()
    tape.watchCells(this.watched)
    const running = {
      code,
      tape,
      values: new ProbeReader(code.info, this.program.sites.main, cell),
      variables: new VariableReader(code, cell),
      console: new BrainConsole(code, tape, () => this.passing, host, clock),
    }
    this.started.set(code, running)
    return running
  }

  /** Goes on in the editable code, from the same statement or return and with the same values. */
  private crossOver(): void {
    const { clock, returned, passing, program } = this
    const departure = { command: this.command, call: returned?.call }
    const { code, command, head, writes } = program.cross(departure, this.now.tape.view().cell)
    this.now = this.running(code)
    const { tape } = this.now
    tape.startAt(code.firstSite + command, head)
    for (const { address, bytes } of writes) tape.write(address, bytes)
    if (!returned || !passing) return
    const places = code.edges.returns.get(command) ?? []
    const stacks = places.map((place) => code.stackOf(place).slice(1))
    this.passing = stacks.find(({ length }) => length === passing.length)
    if (returned.hasTicked) {
      clock.advance(1)
      clock.untick()
    }
    returned.hasTicked = false
    clock.site = Math.min(tape.next, program.sites.size - 1)
  }

  /** Tells what the last command finished, and of a call that it began. */
  private *announce(hasTicked: boolean): Waiting<void> {
    const { clock, now } = this
    const trailing = (): ProbeInfo[] => this.code.probes.trailing.get(this.command) ?? []
    // Only a loop comes to a command from a later one.
    if (now.tape.previous >= now.tape.next) return this.tell(trailing())
    // A return is a point within the step that has just run.
    clock.advance(-Number(hasTicked))
    /** The frames that are left. An edit at a return may change the code, but not these. */
    let depth = Infinity
    const untold = (least: number): ProbeInfo[] =>
      trailing().filter(({ place }) => {
        const own = this.code.depthOf(place)
        return least <= own && own <= depth
      })
    for (let stack = this.nextReturn(depth); stack; stack = this.nextReturn(depth)) {
      this.tell(untold(stack.length))
      const call = this.code.info.calls[stack[0].call?.at ?? 0]
      const { from, to, type, result: pieces, kept } = call
      const span = this.program.sites.main.span(from, to)
      const value = pieces?.length ? this.now.values.value({ type, pieces }) : ABSENT
      this.inCall(stack, kept, () => events.calls?.returning(value, span))
      depth = (this.passing = stack.slice(1)).length
      this.returned = { call, hasTicked: hasTicked && this.now === now }
      if (depth <= clock.returnDepth) yield { kind: 'returned', call: depth, span, value }
    }
    this.passing = this.returned = undefined
    this.tell(untold(0))
    clock.advance(Number(hasTicked && this.now === now))
    const { code } = this
    const entry = code.edges.entries.get(this.command)
    if (!entry) return
    const { passed } = code.info.calls[entry.call?.at ?? 0]
    this.inCall(code.stackOf(entry), passed, () => events.calls?.entered())
  }

  /** The stack in the innermost call that ends here and has at most that many frames. */
  private nextReturn(depth: number): PlaceInfo[] | undefined {
    const { code } = this
    const places = code.edges.returns.get(this.command) ?? []
    const place = places.find(({ call }) => call && code.depthOf(call.caller) < depth)
    return place && code.stackOf(place)
  }

  private tell(probes: ProbeInfo[]): void {
    if (!events.statements) return
    for (const probe of probes) {
      this.passing = this.code.stackOf(this.code.info.places[probe.place])
      this.now.values.tell(probe)
    }
    this.passing = undefined
  }

  /** An argument that is no longer on the tape is left open. */
  private inCall(
    stack: PlaceInfo[],
    args: (HeldInfo | null)[] | undefined,
    report: () => void,
  ): void {
    const texts = args?.map((held) => (held ? this.now.values.value(held).text : '…'))
    this.passing = stack
    this.detail = texts && argumentList(texts)
    report()
    this.passing = this.detail = undefined
  }

  /** Where each inlined call stands, innermost first. */
  private stack(): PlaceInfo[] {
    return this.passing ?? this.code.stackAt(this.command)
  }
}
