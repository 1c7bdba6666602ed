import type { Program } from '../engines/contract'
import { COUNT } from '../engines/kit/clock'
import { cover, type Span } from '../engines/kit/source'
import { excerptOf } from './capture'
import { locate, sourceIndex } from './inspector'
import type { Job } from './jobs'
import type { Hotspot, Profile } from './protocol/state'
import { Run } from './run'
import type { Timeline } from './timeline'

const MOST_HOTSPOTS = 50
const MOST_HEAT = 100_000

type Tally = Omit<Hotspot, 'location' | 'text'> & { span: Span }

/** Replays all of the run so far, counting each site. */
export async function profile(timeline: Timeline, job: Job): Promise<Profile> {
  const { program, frontier } = timeline
  const run = new Run(program, timeline.journal)
  run.clock.profiling = true
  run.clock.mark((marks, first) => marks.fill(COUNT, first))
  await timeline.drive(run, job, { target: frontier, label: 'Profiling' })
  run.machine.settleCounts?.()
  const counts = run.clock.counts.slice(0, program.sites.size)
  // The next step has ticked, but it has not run.
  if (!run.ended && run.clock.site >= 0) counts[run.clock.site]--

  const regions = program.regions?.()
  const tallies = regions?.length
    ? tallyRegions(program, regions, counts)
    : tallyLines(program, counts)
  const hottest = tallies
    .sort((a, b) => b.steps - a.steps)
    .slice(0, MOST_HOTSPOTS)
    .map(({ span, ...tally }) => ({
      ...tally,
      location: locate(program.sites, span),
      text: excerptOf(span.source.text, span).trim(),
    }))
  const unit = regions?.length ? 'loop' : 'line'
  return { steps: run.step, unit, hottest, heat: heatOf(program, counts) }
}

function tallyRegions(
  { sites }: Program,
  regions: { first: number; last: number }[],
  counts: Float64Array,
): Tally[] {
  const before = new Float64Array(counts.length + 1)
  counts.forEach((count, site) => (before[site + 1] = before[site] + count))
  const tallies: Tally[] = []
  const open: { last: number; tally: Tally }[] = []
  for (const { first, last } of [...regions].sort((a, b) => a.first - b.first)) {
    const steps = before[last + 1] - before[first]
    if (steps === 0) continue
    while (open.length > 0 && open[open.length - 1].last < first) open.pop()
    if (open.length > 0) open[open.length - 1].tally.steps -= steps
    const span = cover(sites.span(first), sites.span(last))
    const tally = { span, steps, inclusive: steps, hits: counts[last] }
    tallies.push(tally)
    open.push({ last, tally })
  }
  return tallies
}

function tallyLines({ sites }: Program, counts: Float64Array): Tally[] {
  const lines = new Map<string, Tally>()
  counts.forEach((count, site) => {
    if (count === 0) return
    const { source, from } = sites.span(site)
    const line = source.lineAt(from)
    const key = `${sourceIndex(sites, source)}:${line}`
    const tally = lines.get(key) ?? { span: source.lineSpan(line), steps: 0, inclusive: 0, hits: 0 }
    tally.inclusive = tally.steps += count
    if (!sites.isFine(site)) tally.hits = Math.max(tally.hits, count)
    lines.set(key, tally)
  })
  return [...lines.values()]
}

/** Sites that start together count as one, and each is cut short where the next starts. */
function heatOf({ sites }: Program, counts: Float64Array): Profile['heat'] {
  const ran: (Profile['heat'][number] & { fine: boolean })[] = []
  counts.forEach((hits, site) => {
    if (hits === 0) return
    const { source, from, to } = sites.span(site)
    ran.push({ source: sourceIndex(sites, source), from, to, hits, fine: sites.isFine(site) })
  })
  ran.sort((a, b) => a.source - b.source || a.from - b.from || Number(a.fine) - Number(b.fine))

  const heat: Profile['heat'] = []
  let start = -1
  for (const { fine, ...range } of ran) {
    const last = heat.at(-1)
    const follows = last !== undefined && last.source === range.source
    if (follows && range.from === start) {
      if (!fine) last.hits += range.hits
    } else if (follows && last.to === range.from && last.hits === range.hits) {
      last.to = range.to
    } else {
      if (follows) last.to = Math.min(last.to, range.from)
      heat.push(range)
    }
    start = range.from
  }
  const floor = heat.map(({ hits }) => hits).sort((a, b) => b - a)[MOST_HEAT] ?? 0
  return heat.filter(({ from, to, hits }) => from < to && hits > floor)
}
