import type { Program } from '../../engines/core/contract'
import { COUNT, STOP, TEST } from '../../engines/core/clock'
import { sitesAt } from '../../engines/core/sites'
import type { Place } from '../../engines/core/source'
import { evaluate, isTrue } from '../inspect/expression/evaluate'
import { namesIn } from '../inspect/expression/parser'
import { fillTemplate, orMistake } from '../inspect/expression/template'
import { namesAt } from '../inspect/inspector'
import type { Breakpoint } from '../protocol/requests'
import { GENERATED_PATH, isGeneratedPath, type BreakpointStatus } from '../protocol/state'
import type { Run } from '../run/run'
import { HeadRest } from './head-range'
import { quickTest } from './quick-test'
import { rulesOf, type Rules } from './rules'
import type { Trigger } from './trigger'

interface Entry extends Rules {
  spec: Breakpoint
  /** Whether it stops or logs at all. */
  active: boolean
  counts: boolean
  sites: number[]
  at?: Place
  error?: string
}

/** The sites where a breakpoint at that place stops, in the files loaded so far. */
export function resolvePlace(
  program: Program,
  { path, line, column }: Pick<Breakpoint, 'path' | 'line' | 'column'>,
): { sites: number[]; at?: Place } {
  const { sites } = program
  const generated = path === GENERATED_PATH ? program.generated : program.regenerated
  if (isGeneratedPath(path) && generated) {
    const spanOf = generated.spanAt.bind(generated)
    const [site] = sitesAt(sites.size, generated.source, line, column, spanOf)
    const span = site === undefined ? undefined : spanOf(site)
    return span ? { sites: [site], at: span.source.placeAt(span.from) } : { sites: [] }
  }
  const files = sites.sources.filter((source) => source.kind === 'file' && source.path === path)
  const found = files.flatMap((source) => sites.at(source, line, column))
  return { sites: found, at: found.length > 0 ? sites.place(found[0]) : undefined }
}

/** The user's breakpoints in one program. A hit is an arrival, whether or not a condition holds. */
export class Breakpoints {
  private readonly entries: Entry[]
  private bySite = new Map<number, Entry[]>()
  /** How many sites there were when the entries were last resolved. */
  private resolvedSize = -1

  constructor(
    private readonly program: Program,
    specs: readonly Breakpoint[],
  ) {
    this.entries = specs.map(entryOf)
  }

  /** Names the places whose hits must be counted from the start of the run. */
  private get countedPlaces(): string[] {
    const counting = this.entries.filter(({ counts }) => counts)
    return counting.map(({ spec }) => `${spec.line}:${spec.column}:${spec.path}`)
  }

  /** Differs between two sets of breakpoints if the hits that pictures show under them do. */
  get countingKey(): string {
    const ids = this.entries.flatMap(({ counts, spec }) => (counts ? [spec.id] : []))
    return JSON.stringify([ids, this.countedPlaces])
  }

  get canStop(): boolean {
    return this.resolved().some((it) => it.active && !it.template && it.sites.length > 0)
  }

  get countedSites(): number[] {
    return this.resolved().flatMap((entry) => (entry.counts ? entry.sites : []))
  }

  markCounted(marks: Uint8Array): void {
    for (const site of this.countedSites) marks[site] |= COUNT
  }

  statuses(): BreakpointStatus[] {
    return this.resolved().map(({ spec, at, error }) => ({ id: spec.id, at, error }))
  }

  hits(run: Run): [string, number][] {
    const counting = this.resolved().filter(({ counts }) => counts)
    return counting.map((entry) => [entry.spec.id, hitsOf(entry, run)])
  }

  hitsHere(run: Run): number | undefined {
    const entry = this.bySite.get(run.clock.site)?.find(({ counts }) => counts)
    return entry && hitsOf(entry, run)
  }

  /** Without `log`, log points are left out. */
  trigger(log?: (step: number, id: string, text: string) => void): Trigger {
    const applies = (entry: Entry): boolean => entry.active && (!entry.template || Boolean(log))
    /** By site; made for the run `tested`. */
    let tests: (() => boolean)[] = []
    let tested: Run | undefined
    const rests = new Map(this.entries.map((entry) => [entry, new HeadRest(entry.tests)]))
    return {
      headRanges: (run) => [...rests.values()].flatMap((rest) => rest.follow(run) ?? []),
      mark: (marks) => {
        tests = []
        for (const entry of this.resolved().filter(applies)) {
          if (rests.get(entry)?.range) continue
          for (const site of entry.sites) marks[site] |= entry.tests.length > 0 ? TEST : STOP
        }
      },
      test: (run, site) => {
        if (run !== tested) [tested, tests] = [run, []]
        return (tests[site] ??= this.testAt(run, site, applies))()
      },
      check: (run) => {
        const here = run.halt.kind === 'step' ? this.bySite.get(run.clock.site) : undefined
        if (!here) return undefined
        const ids: string[] = []
        for (const entry of here.filter(applies)) {
          const names = namesAt(run, 0, hitsOf(entry, run))
          const holds = orMistake(
            () => entry.tests.every((test) => isTrue(evaluate(test, names))),
            (message) => ((entry.error = message), false),
          )
          if (!holds) {
            rests.get(entry)?.missed(run)
            continue
          }
          entry.error = undefined
          if (entry.template) log?.(run.step, entry.spec.id, fillTemplate(entry.template, names))
          else ids.push(entry.spec.id)
        }
        return ids.length > 0 ? { kind: 'breakpoint', ids } : undefined
      },
    }
  }

  private testAt(run: Run, site: number, applies: (entry: Entry) => boolean): () => boolean {
    const entries = this.bySite.get(site)?.filter(applies) ?? []
    const tests = entries.map((entry) => quickTest(run, entry.tests, () => hitsOf(entry, run)))
    return tests.length === 1 ? tests[0] : () => tests.some((test) => test())
  }

  /** Looks again only when a file has gained sites, not for each piece of evaluated code. */
  private resolved(): Entry[] {
    const { sites } = this.program
    let isStale = this.resolvedSize < 0
    for (let site = this.resolvedSize; !isStale && site < sites.size; site++) {
      isStale = sites.sourceOf(site).kind === 'file'
    }
    this.resolvedSize = sites.size
    if (!isStale) return this.entries
    this.bySite = new Map()
    for (const entry of this.entries) {
      Object.assign(entry, resolvePlace(this.program, entry.spec))
      for (const site of entry.sites)
        this.bySite.set(site, [...(this.bySite.get(site) ?? []), entry])
    }
    return this.entries
  }
}

/** Stops where a breakpoint would, also in a file that is yet to be loaded. */
export function placeTrigger(program: Program, place: Place & { path: string }): Trigger {
  const trigger = new Breakpoints(program, [{ ...place, id: '' }]).trigger()
  return { ...trigger, check: (run) => trigger.check(run) && { kind: 'step' } }
}

function hitsOf({ sites }: Entry, { clock }: Run): number {
  return sites.reduce((sum, site) => sum + (clock.counts[site] ?? 0), 0)
}

function entryOf(spec: Breakpoint): Entry {
  return orMistake<Entry>(
    () => {
      const { tests, template } = rulesOf(spec)
      const parts = [...tests, ...(template ?? [])]
      const counts = parts.some(
        (part) => typeof part !== 'string' && namesIn(part).includes('hits'),
      )
      const active = !spec.disabled
      return { spec, tests, template, active, counts: active && counts, sites: [] }
    },
    (error) => ({ spec, tests: [], active: false, counts: false, sites: [], error }),
  )
}
