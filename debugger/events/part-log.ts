import type { Value } from '../../engines/core/contract'
import type { Part, PartListener } from '../../engines/core/events'
import { bindingOf } from '../../engines/kit/scopes/inspect'
import { INPUT_LANE } from '../../engines/kit/scopes/view-parts'
import { namesAt, rangeOf } from '../inspect/inspector'
import { tapeOf } from '../inspect/view-variables'
import type { EventInfo, PlaceInfo, SourceRange } from '../protocol/events'
import { accessFor } from '../protocol/names'
import type { Run } from '../run/run'
import { cellWrite } from './described'
import { differences, textsOf } from './differences'

/** One step by statement, or over a loop, may be billions of commands. It hears only the first. */
const MOST_REPORTS = 200_000
const MOST_TESTS = 60
const MOST_DIFFERENCES = 3
const MOST_COMPARED = 20_000

interface Written {
  part: Part
  before?: Value
  after?: Value
}

/** Sums up what a tape, grid or queue machine reports: one write for each place, however many it had. */
export class PartLog implements PartListener {
  isListening = false
  private reports = 0
  private tests: EventInfo[] = []
  /** A stack or a queue has neither value, since it is told as a whole. */
  private readonly written = new Map<string, Written>()
  /** What each cell that was written held at first, and where the head was. */
  private readonly cells = new Map<number, number>()
  private firstHead: number | undefined
  private start = { site: -1, input: 0 }

  constructor(private readonly run: Run) {}

  restart(isListening: boolean): void {
    const { clock, host } = this.run
    this.isListening = isListening
    if (this.reports > 0) {
      this.tests = []
      this.written.clear()
      this.cells.clear()
    }
    this.reports = 0
    this.firstHead = undefined
    this.start = { site: clock.site, input: host.offsets.input }
  }

  write(part: Part, before: Value | undefined, after: Value | undefined): void {
    const key = [part.name, ...(part.keys ?? [])].join('\0')
    this.written.set(key, { part, before, ...this.written.get(key), after })
    this.count()
  }

  splice(part: Part): void {
    this.write(part, undefined, undefined)
  }

  cell(index: number, before: number): void {
    if (!this.cells.has(index)) this.cells.set(index, before)
    this.count()
  }

  head(before: number): void {
    this.firstHead ??= before
    this.count()
  }

  decided(condition: string, holds: boolean): void {
    this.count()
    if (this.tests.length === MOST_TESTS || !this.isBare) return
    const { program, clock } = this.run
    const at = rangeOf(program.sites, program.sites.span(clock.site))
    this.tests.push({ kind: 'test', at, source: condition, holds })
  }

  /** Only a variable's write has a place in the source, which is `at`. It adds none to those `told`. */
  events(at: SourceRange | undefined, told: readonly EventInfo[]): EventInfo[] {
    if (this.reports === 0) return []
    const { machine, host } = this.run
    const parts = [...this.written.values()]
    // The journal has all input, so machines need not report it.
    if (host.offsets.input !== this.start.input && this.isBare)
      parts.push({ part: { name: INPUT_LANE } })
    const decoded = machine.decodeWrites?.(this.cells, this.start.site) ?? []
    const isUntold = ({ part }: Written): boolean => {
      const { binding = '' } = placeOfPart(part)
      return !told.some((it) =>
        it.kind === 'call'
          ? it.bindings.includes(binding)
          : it.kind === 'write' && it.place.binding === binding,
      )
    }
    return [
      ...this.tests,
      ...decoded.filter(isUntold).flatMap((it) => writesOf(it, at)),
      ...parts.flatMap((it) =>
        this.isListening && (it.before ?? it.after) ? writesOf(it, at) : this.whole(it.part, at),
      ),
      ...this.tapeWrites(),
    ]
  }

  /** Where variables lie on the tape, its cells are marked, but the words are about them. */
  private get isBare(): boolean {
    return !this.run.machine.decodeWrites
  }

  private count(): void {
    if (++this.reports === MOST_REPORTS) this.isListening = false
  }

  /** As it is now. */
  private whole(part: Part, at: SourceRange | undefined): EventInfo[] {
    const value = namesAt(this.run, 0)(part.name)
    if (!value) return []
    const place = placeOfPart({ ...part, keys: [] })
    const { text, type } = value
    return [{ kind: 'rewrite', at: place.binding ? at : undefined, place, value: { text, type } }]
  }

  private tapeWrites(): EventInfo[] {
    const { firstHead, cells, isBare } = this
    const tape = (firstHead !== undefined || cells.size > 0) && tapeOf(this.run.machine)
    if (!tape) return []
    const events: EventInfo[] = []
    if (isBare && firstHead !== undefined) {
      const place = placeOfPart({ name: 'ptr' })
      events.push({ kind: 'write', place, before: String(firstHead), after: String(tape.head) })
    }
    for (const [index, before] of cells) {
      const after = tape.cell(index)
      // A cell that many commands have left as they found it was only borrowed.
      if (after !== before || this.reports === 1)
        events.push(cellWrite(index, before, after, isBare))
    }
    return events
  }
}

export function placeOfPart({ scope, name, keys = [], isQuiet }: Part): PlaceInfo {
  const path = keys.map(String)
  return {
    label: isQuiet ? undefined : name + path.map(accessFor).join(''),
    binding: scope === undefined ? undefined : bindingOf(scope, name),
    path: [name, ...path],
  }
}

/** An array that is much as it was is told by the items that differ. */
function writesOf({ part, before, after }: Written, at: SourceRange | undefined): EventInfo[] {
  const found = before && after ? differences(before, after, MOST_DIFFERENCES, MOST_COMPARED) : []
  return (found.length > 0 ? found : [{ path: [], before, after }]).map((difference) => {
    const place = placeOfPart({ ...part, keys: [...(part.keys ?? []), ...difference.path] })
    return { kind: 'write', at: place.binding ? at : undefined, place, ...textsOf(difference) }
  })
}
