import { STOP } from '../../../engines/core/clock'
import type { Program } from '../../../engines/core/contract'
import { ABSENT } from '../../../engines/core/events'
import { argumentList } from '../../../engines/kit/scopes/inspect'
import { positionOf, type Position } from '../../history/position'
import { isRegenerated } from '../../inspect/generated'
import type { Run } from '../../run/run'
import type { Task } from '../../run/tasks'
import { returnTrigger, stepTrigger } from '../../stops/stepping'
import type { Stop, Trigger } from '../../stops/trigger'
import { close, endOfRun, keepOpen, lastingText } from './call'
import type { Call, OpenFrame, Scan, Scanner, Search } from './call'
import type { Replay } from './replay'

/** A first and a last site. */
type Stretch = [number, number]

/**
 * For a machine whose site decides its frames: loops, and calls that are inlined. Such a call is a
 * stretch of sites, and ends when the run leaves it. Only sites outside it are marked, so it runs
 * at full speed. A call's `order` is the step at which it began.
 */
export class SiteCalls implements Scanner {
  private readonly stretches = new WeakMap<Call, Stretch[]>()

  constructor(
    private readonly replay: Replay,
    private readonly program: Program,
  ) {}

  async search(searches: Search[], task: Task): Promise<void> {
    for (const search of searches) for (const scan of search) await this.scan(scan, task)
  }

  private async scan({ parent, from, to, meet }: Scan, task: Task): Promise<void> {
    const run = await this.replay.seek(Math.max(from, parent.began), task)
    let own: Trigger | undefined
    let child: Call | undefined
    for (;;) {
      if (child && this.follow(child, run)) child = undefined
      if (this.follow(parent, run)) return
      if (meet && !child && this.depthAt(run.clock.site) > parent.depth) {
        child = this.callHere(run, parent.depth + 1)
        if (run.step > from && !meet(child)) return
      }
      if (run.step >= to.step || run.halt.kind !== 'step') return
      const exit =
        meet && !child ? (own ??= this.leavingOwnSites(parent)) : this.leaving(child ?? parent)
      await this.replay.goOn(to, exit, task)
    }
  }

  async identify(
    { depth }: OpenFrame,
    step: number,
    known: readonly Call[],
    task: Task,
  ): Promise<Call> {
    const near = known.findLast(({ began }) => began <= step)
    if (near && !near.end && near.openUntil < step) {
      await this.scan({ parent: near, from: near.openUntil, to: { step } }, task)
    }
    if (near && near.openUntil >= step) return near
    const call = this.callHere(await this.replay.seek(step, task), depth)
    call.began = call.order = depth === 1 ? 0 : await this.startOf(call, task)
    return call
  }

  async complete(call: Call, horizon: Position, task: Task): Promise<void> {
    if (call.awaitsArguments) await this.findArguments(call, task)
    const hasLeft = call.end ? call.end.kind === 'returned' : horizon.point !== undefined
    if (!call.awaitsResult || !hasLeft) return
    const { machine } = await this.replay.seek(call.openUntil, task)
    if (this.program.returnsAt) return this.findReturn(call, horizon, task)
    if (!call.end) return
    call.end.text = machine.frame(machine.depth() - call.depth).summary
    call.awaitsResult = false
  }

  /** They are the only variables of an inlined call when it comes to its first statement. */
  private async findArguments(call: Call, task: Task): Promise<void> {
    const run = await this.replay.seek(call.began, task)
    const statement = stepTrigger(this.program, 'coarse', call.depth)
    if (!statement.check(run)) await this.replay.goOn({ step: call.openUntil }, statement, task)
    const isThere = statement.check(run) !== undefined
    call.awaitsArguments = !isThere && !call.end
    // The machine tells nothing of a call without a statement.
    if (!isThere && call.end) call.awaitsResult = false
    if (!isThere) return
    const variables = run.machine.frame(0).scopes().at(0)?.variables() ?? []
    call.text += argumentList(variables.map(({ value }) => value.text))
  }

  /** From the call's last step, to the point where the machine tells of its return. */
  private async findReturn(call: Call, horizon: Position, task: Task): Promise<void> {
    const trigger = returnTrigger(this.program, call.depth - 1)
    const check = (run: Run): Stop | undefined => {
      const { halt } = run
      const stop = trigger.check(run)
      if (stop && halt.kind === 'returned') {
        const text = halt.value === ABSENT ? undefined : run.inspect(halt.value).text
        call.end = { kind: 'returned', text, at: positionOf(run) }
        call.awaitsResult = false
      }
      return stop
    }
    await this.replay.goOn(horizon, { ...trigger, check }, task)
  }

  /** Notes where the run stands in the call, and gives whether that has ended. */
  private follow(call: Call, run: Run): boolean {
    const { step, halt, machine } = run
    const isLeft = run.ended ? machine.depth() < call.depth : !this.holds(call, run.clock.site)
    if (isLeft) close(call, { kind: 'returned', at: { step } }, step - 1)
    else if (run.ended) close(call, endOfRun(run))
    else keepOpen(call, step)
    return isLeft || halt.kind === 'finished' || halt.kind === 'failed'
  }

  /** Tries ever earlier steps and then bisects. A try ends as soon as it is outside the call. */
  private async startOf(call: Call, task: Task): Promise<number> {
    const exit = this.leaving(call)
    let [outside, inside] = [-1, call.began]
    for (let length = 1; inside - outside > 1; length *= 4) {
      const step = Math.max(inside - length, Math.ceil((outside + inside) / 2))
      const run = await this.replay.seek(step, task)
      if (this.holds(call, run.clock.site)) await this.replay.goOn({ step: inside }, exit, task)
      if (run.step === inside) inside = step
      else outside = run.step
    }
    return inside
  }

  /** The one at that depth, as if it began where the run stands. */
  private callHere({ machine, clock, step }: Run, depth: number): Call {
    const index = machine.depth() - depth
    const frame = machine.frame(index)
    const caller = depth > 1 ? machine.frame(index + 1) : undefined
    const sites = this.stretchAround(clock.site, depth)
    const isInlined = depth > 1 && this.program.returnsAt !== undefined
    const call: Call = {
      depth,
      order: step,
      began: step,
      openUntil: step,
      text: lastingText(frame),
      note: caller?.summary && caller.detail,
      sites,
      awaitsArguments: isInlined,
      awaitsResult: isInlined || frame.summary !== undefined,
    }
    call.hasChildren = this.stretchesOf(call).some(([first, last]) => {
      let inner = first
      while (inner <= last && this.depthAt(inner) <= depth) inner++
      return inner <= last
    })
    return call
  }

  private stretchAround(site: number, depth: number): Stretch {
    const { program } = this
    const { size } = program.sites
    if (depth === 1) return [0, size - 1]
    const call = program.callAt?.(site, depth)
    const belongs = (other: number): boolean =>
      this.depthAt(other) >= depth && program.callAt?.(other, depth) === call
    let [first, last] = [site, site]
    while (first > 0 && belongs(first - 1)) first--
    while (last + 1 < size && belongs(last + 1)) last++
    return [first, last]
  }

  /** Stops where the call ends or a child begins. */
  private leavingOwnSites(call: Call): Trigger {
    let stops = new Uint8Array(0)
    return {
      mark: (marks) => {
        if (stops.length !== marks.length) {
          stops = new Uint8Array(marks.length).fill(STOP)
          for (const [first, last] of this.stretchesOf(call)) {
            for (let site = first; site <= last; site++)
              if (this.depthAt(site) === call.depth) stops[site] = 0
          }
        }
        marks.set(stops)
      },
      check: ({ clock }) => (stops[clock.site] ? { kind: 'step' } : undefined),
    }
  }

  private leaving(call: Call): Trigger {
    return {
      mark: (marks) => {
        let outside = 0
        for (const [first, last] of this.stretchesOf(call)) {
          marks.fill(STOP, outside, first)
          outside = last + 1
        }
        marks.fill(STOP, outside)
      },
      check: ({ clock }) => (this.holds(call, clock.site) ? undefined : { kind: 'step' }),
    }
  }

  private holds(call: Call, site: number): boolean {
    return this.stretchesOf(call).some(([first, last]) => first <= site && site <= last)
  }

  /** A call that is open at an edit may go on in regenerated code, and so has sites in both. In order. */
  private stretchesOf(call: Call): Stretch[] {
    const { program } = this
    const { depth, sites: own = [0, -1] } = call
    if (depth === 1) return [[0, program.sites.size - 1]]
    if (!program.regenerated) return [own]
    let stretches = this.stretches.get(call)
    if (stretches) return stretches
    this.stretches.set(call, (stretches = [own]))
    const [number, side] = [program.callAt?.(own[0], depth), isRegenerated(program, own[0])]
    for (let site = 0; site < program.sites.size; site++) {
      const isSame = this.depthAt(site) >= depth && program.callAt?.(site, depth) === number
      if (!isSame || isRegenerated(program, site) === side) continue
      const stretch = this.stretchAround(site, depth)
      stretches.push(stretch)
      site = stretch[1]
    }
    return stretches.sort((a, b) => a[0] - b[0])
  }

  private depthAt(site: number): number {
    return this.program.depthAt?.(site) ?? 1
  }
}
