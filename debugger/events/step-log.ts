import type { Value } from '../../engines/core/contract'
import { ABSENT } from '../../engines/core/events'
import type {
  CallListener,
  Key,
  Listeners,
  StatementListener,
  ValueListener,
  WriteListener,
} from '../../engines/core/events'
import { textOf, type Span } from '../../engines/core/source'
import { revised } from '../../engines/core/revision'
import { bindingOf, clip } from '../../engines/kit/scopes/inspect'
import { excerptAt } from '../inspect/capture'
import { callsOf, callText, lookup, rangeOf } from '../inspect/inspector'
import { wayFrom } from '../inspect/reachable'
import { PRINTED_BYTES } from '../journal/transcript'
import type {
  EventInfo,
  EventOf,
  Outcome,
  PlaceInfo,
  SourceRange,
  StepInfo,
  ValueInfo,
} from '../protocol/events'
import { accessFor } from '../protocol/names'
import type { Run } from '../run/run'
import { differences, textsOf } from './differences'
import { PartLog, placeOfPart } from './part-log'
import { HeardCalls } from './passed-arguments'

/** Of each kind. */
const MOST_EVENTS = 60
/** Of the program's text, where an event quotes it. */
export const SOURCE_LENGTH = 60
/** An array that is replaced by one much like it is worded by the items that differ. */
const MOST_DIFFERENCES = 3
const MOST_COMPARED = 2000
const MOST_SEARCHED = 500

/** Takes down what a run does from where it stands now. Give the run its `listeners`. */
export class StepLog implements ValueListener, WriteListener, CallListener {
  readonly listeners: Listeners
  private events: EventInfo[] = []
  private readonly counts = new Map<EventInfo['kind'], number>()
  /** How the step has reached each container: by its id, or by itself if it has none. */
  private readonly places = new Map<unknown, PlaceInfo>()
  private span: Span | undefined
  /** Of the latest event, if that is a value. */
  private lastRead: Span | undefined
  private readonly parts: PartLog
  /** The last expression that came to a value. */
  private latest: { span: Span; raw: unknown } | undefined
  private isExhausted = false
  /** What the assignment that is under way replaces. */
  private overwritten: Value | typeof ABSENT = ABSENT
  private depth = 0
  private output = 0
  private isListening = true

  /** Values are costly, and words and marks need none. */
  constructor(
    private readonly run: Run,
    private readonly keepsValues = true,
    private readonly heard = new HeardCalls(),
  ) {
    this.parts = new PartLog(run)
    this.listeners = {
      values: this,
      writes: this,
      calls: this,
      parts: this.parts,
      statements: this.statementListener(),
    }
    this.restart(true)
  }

  /** Forgets what it has heard. */
  restart(isListening: boolean): void {
    const { run } = this
    const { machine, program, clock, host } = run
    this.isListening = isListening
    this.events = []
    this.lastRead = undefined
    this.counts.clear()
    this.latest = undefined
    this.isExhausted = false
    this.overwritten = ABSENT
    this.depth = machine.calls ? machine.depth() : 0
    if (this.places.size > 0) this.places.clear()
    this.span = clock.site < 0 ? undefined : program.sites.span(clock.site)
    this.output = host.offsets.output
    this.parts.restart(isListening)
  }

  /** What has happened so far. */
  info(): StepInfo {
    const { span, counts } = this
    const at = span && this.rangeOf(span)
    this.noteOutput()
    const moreWrites = Math.max(0, (counts.get('write') ?? 0) - MOST_EVENTS) || undefined
    const text = span ? excerptAt(span) : ''
    // The writes to parts are summed up over the step. Most follow its returns.
    const first = this.events.findLastIndex(({ kind }) => kind === 'return') + 1
    const returned = this.events[first - 1] as EventOf<'return'> | undefined
    const summed = this.parts.events(returned?.statement ?? at, this.events)
    const events = [...this.events.slice(0, first), ...summed, ...this.events.slice(first)]
    return { text, at, events, moreWrites, outcome: this.outcome() }
  }

  variable(span: Span, scope: number, name: string, value: unknown): void {
    if (this.isListening) this.read(span, value, variablePlace(scope, name))
  }

  item(span: Span, container: unknown, key: Key, value: unknown, written?: string): void {
    if (!this.isListening) return
    const { id } = this.inspect(container)
    const isWanted = id !== undefined && (this.counts.get('value') ?? 0) < MOST_EVENTS
    const parent = isWanted ? this.placeOf(id) : this.places.get(container)
    this.read(span, value, childPlace(parent, id, key, written))
  }

  computed(span: Span, value: unknown): void {
    // An item has just been reported with its place.
    if (this.isListening && !isSameSpan(span, this.lastRead)) this.read(span, value, undefined)
  }

  test(span: Span, holds: boolean): void {
    this.add('test', () => ({
      at: this.rangeOf(span),
      source: clip(textOf(revised(span)), SOURCE_LENGTH),
      holds,
    }))
  }

  exhausted(): void {
    this.isExhausted = true
  }

  assign(scope: number, name: string, before: unknown, after: unknown, isStored = false): void {
    if (isStored) this.addAlias(variablePlace(scope, name))
    else this.write(() => variablePlace(scope, name), before, after)
  }

  store(object: number, key: Key, before: unknown, after: unknown, written?: string): void {
    this.write(() => childPlace(this.placeOf(object), object, key, written), before, after)
  }

  rewrite(object: number, value: unknown): void {
    this.add('rewrite', () => {
      const place = this.placeOf(object) ?? {}
      return { at: this.here(), place, value: infoOf(this.inspect(value)) }
    })
  }

  entered(): void {
    if (!this.isListening) return
    const calls = callsOf(this.run.machine)
    const frame = calls.frame(0)
    this.heard.entered(frame, calls.depth())
    this.add('call', () => {
      // The innermost scope is the call's own, unless it is also the outermost. A file has none.
      const scopes = frame.detail === undefined ? [] : frame.scopes()
      const variables = scopes.length > 1 && !scopes[0].page ? scopes[0].variables() : []
      const bindings = variables.map(({ binding }) => binding).filter((it) => it !== undefined)
      return { id: frame.id, call: callText(frame), bindings }
    })
  }

  returning(value: unknown, expression: Span | undefined): void {
    const { machine } = this.run
    // The names of the call mean nothing to its caller.
    this.places.clear()
    this.add('return', () => {
      const calls = callsOf(machine)
      const frame = calls.frame(0)
      const caller = machine.frame(1).span
      const statement = caller && this.rangeOf(caller)
      const at = expression ? this.rangeOf(expression) : statement
      const result = value === ABSENT ? undefined : infoOf(this.inspect(value))
      return {
        id: frame.id,
        at,
        statement,
        ...this.heard.textOf(frame, calls.depth()),
        value: result,
      }
    })
  }

  /** The debugger's own: the run has halted at an error that it is about to handle. */
  caught(message: string): void {
    this.add('error', () => ({ message: clip(message) }))
  }

  private statementListener(): StatementListener {
    return {
      read: (span, part, value) => {
        if (this.isListening) this.read(span, value, placeOfPart(part))
      },
      overwriting: (_, before) => (this.overwritten = before),
      assigned: (part, after) => {
        this.write(() => placeOfPart(part), this.overwritten, after)
        this.overwritten = ABSENT
      },
    }
  }

  /** Where each part of an expression is a step, most steps only begin one, or come to its value. */
  private outcome(): Outcome | undefined {
    const { run, span, latest } = this
    if (!span) return undefined
    if (this.isExhausted) return { kind: 'exhausted' }
    const { machine, program, halt, clock } = run
    // A line with fine steps has one that only leads into it. Each of the others works out a part.
    const isInLine = halt.kind === 'step' && program.sites.isFine(clock.site)
    if (latest) {
      const isOwn = isSameSpan(latest.span, span)
      if (isOwn || machine.calls || (isInLine && contains(latest.span, span))) {
        const source = isOwn ? undefined : clip(textOf(revised(latest.span)), SOURCE_LENGTH)
        return { kind: 'gave', value: this.inspect(latest.raw).text, source }
      }
    }
    const next = halt.kind === 'step' ? program.sites.span(clock.site) : undefined
    const leadsIn = next && contains(span, next) && (isInLine || !isSameSpan(span, next))
    const hasBegun =
      halt.kind === 'failed' || (machine.calls ? machine.depth() > this.depth : leadsIn)
    return hasBegun ? { kind: 'began' } : undefined
  }

  private read(span: Span, raw: unknown, place: PlaceInfo | undefined): void {
    this.latest = { span, raw }
    this.isExhausted = false
    if (place?.label) {
      const { id, size, primitive } = this.inspect(raw)
      if (size !== undefined || typeof primitive === 'string') this.places.set(id ?? raw, place)
    }
    if (!this.isWanted('value') || !this.keepsValues) return
    this.noteOutput()
    this.lastRead = span
    const value = infoOf(this.inspect(raw))
    this.events.push({ kind: 'value', at: this.rangeOf(span), value, place })
  }

  private write(placeOf: () => PlaceInfo, old: unknown, now: unknown): void {
    if (!this.isListening || (this.counts.get('write') ?? 0) >= MOST_EVENTS)
      return void this.isWanted('write')
    if (old === now && this.isJustRewritten(now)) return
    const place = placeOf()
    const [before, after] = [old, now].map((it) => (it === ABSENT ? undefined : this.inspect(it)))
    const parts =
      before && after && old !== now
        ? differences(before, after, MOST_DIFFERENCES, MOST_COMPARED)
        : []
    for (const part of parts.length > 0 ? parts : [{ path: [], before, after }]) {
      const within = part.path.reduce(
        (outer: PlaceInfo, key) => childPlace(outer, undefined, key),
        place,
      )
      // A part of a value that cannot change has no object of its own to mark.
      const { object, key } = place
      this.add('write', () => ({
        at: this.here(),
        place: within === place ? place : { ...within, object, key },
        ...textsOf(part),
      }))
    }
  }

  /** An update in place, such as `+=`, changes an object and then stores it where it was. */
  private isJustRewritten(value: unknown): boolean {
    const last = this.events.findLast(({ kind }) => kind !== 'value')
    return last?.kind === 'rewrite' && last.value.id === this.inspect(value).id
  }

  /** The store that was just reported has changed this variable, which may be its only name here. */
  private addAlias(variable: PlaceInfo): void {
    const last = this.events.at(-1)
    if (!this.isListening || last?.kind !== 'write') return
    if ((this.counts.get('write') ?? 0) > MOST_EVENTS) return
    const { label = '', binding } = variable
    const isInSight = lookup(this.run.machine.frame(0), label)?.binding === binding
    const { place } = last
    last.place = {
      ...place,
      ...(place.label === undefined && isInSight && variable),
      alias: binding,
    }
  }

  private add<K extends EventInfo['kind']>(kind: K, make: () => Omit<EventOf<K>, 'kind'>): void {
    if (!this.isWanted(kind)) return
    this.noteOutput()
    this.lastRead = undefined
    const event: { kind: EventInfo['kind'] } = { kind, ...make() }
    this.events.push(event as EventInfo)
  }

  private isWanted(kind: EventInfo['kind']): boolean {
    if (!this.isListening) return false
    const count = (this.counts.get(kind) ?? 0) + 1
    this.counts.set(kind, count)
    return count <= MOST_EVENTS
  }

  /** The journal has all output, so machines need not report it. */
  private noteOutput(): void {
    const [from, to] = [this.output, this.run.host.offsets.output]
    if (to === from) return
    this.output = to
    const text = this.run.journal.transcript.printed(from, to)
    // A statement that prints its values one by one has printed one text.
    const last = this.events.findLast(({ kind }) => kind !== 'value')
    if (last?.kind === 'output') last.text = (last.text + text).slice(0, PRINTED_BYTES)
    else if (text && this.isWanted('output')) this.events.push({ kind: 'output', text })
  }

  /** By the way that the step came to it, or else by the shortest from a variable. */
  private placeOf(object: number): PlaceInfo | undefined {
    const known = this.places.get(object)
    if (known) return known
    const scopes = this.run.machine
      .frame(0)
      .scopes()
      .filter(({ folded }) => !folded)
    const variables = scopes.flatMap((scope) => scope.variables()).filter((it) => !it.shadowed)
    const way = wayFrom(variables, object, MOST_SEARCHED)
    return way && { ...way, binding: variables.find(({ name }) => name === way.path[0])?.binding }
  }

  private here(): SourceRange | undefined {
    const span = this.run.machine.frame(0).span ?? this.span
    return span && this.rangeOf(span)
  }

  private inspect(value: unknown): Value {
    return this.run.inspect(value)
  }

  private rangeOf(span: Span): SourceRange {
    return rangeOf(this.run.program.sites, span)
  }
}

function isSameSpan(a: Span, b: Span | undefined): boolean {
  return a.source === b?.source && a.from === b.from && a.to === b.to
}

function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.from <= inner.from && inner.to <= outer.to
}

function infoOf({ text, type, id }: Value): ValueInfo {
  return { text, type, id }
}

function variablePlace(scope: number, name: string): PlaceInfo {
  return { label: name, binding: bindingOf(scope, name), path: [name] }
}

function childPlace(
  parent: PlaceInfo | undefined,
  object: number | undefined,
  name: Key,
  written?: string,
): PlaceInfo {
  const key = String(name)
  if (!parent?.path) return { object, key }
  const label = parent.label + (written ?? accessFor(key))
  return { label, binding: parent.binding, path: [...parent.path, key], object, key }
}
