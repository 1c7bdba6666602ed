import type { Position } from '../../history/position'
import type { CallRows } from '../../protocol/call-tree'
import type { Params } from '../../protocol/requests'
import { Task, TaskQueue } from '../../run/tasks'
import { keepOpen, keyOf, type Call, type OpenFrame, type Search } from './call'
import type { CallSource, Outlook } from './call-source'
import { rowsOf, type Present } from './rows'
import { findEnd, Siblings } from './siblings'

/** Of a deep stack, at most twice this many levels are on show. They shift by this many at once. */
const LEVELS = 16
/** The siblings on each side of the playhead, and those that the user gets by asking for more. */
const NEARBY = 20
const PAGE = 100
/** A run within both of these is shown whole. */
const SMALL = { steps: 2_000_000, calls: 300 }
/** How long an answer waits for its rows, and how long the work goes on if nobody asks again. */
const ANSWER_MILLISECONDS = 100
const PATIENCE_MILLISECONDS = 1000

type Change = NonNullable<Params<'calls'>['change']>

/** The call tree of one run. It holds only what is on show, and has its source find that. */
export class CallTree {
  private readonly tasks = new TaskQueue()
  private shown: { present: Present; path: Call[] } = {
    present: { step: 0, depth: 1, frames: [] },
    path: [],
  }
  /** The playhead and the frontier that the latest work is for. */
  private goal = ''
  private work: Promise<unknown> = Promise.resolve()
  private isLoaded = false
  private lastAsked = 0
  /** The depth of the first row, if the user has chosen one since the playhead moved. */
  private top?: number
  private size: 'unknown' | 'small' | 'large' = 'unknown'

  constructor(private readonly source: CallSource) {}

  /** Answers soon, with what it has by then. */
  async rows(change?: Change): Promise<CallRows> {
    this.lastAsked = performance.now()
    if (change) this.change(change)
    const present = await this.source.inspect((it) => this.presentOf(it))
    if (present) this.aimAt(present, change !== undefined)
    let timer: ReturnType<typeof setTimeout> | undefined
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, ANSWER_MILLISECONDS)))
    await Promise.race(present ? [this.work, patience] : [patience]).finally(() =>
      clearTimeout(timer),
    )
    const { frontier } = this.source
    const rows = rowsOf({ ...this.shown, frontier, isExpanded: (call) => this.isExpanded(call) })
    if (present && this.isLoaded) return { rows }
    return { rows, progress: this.tasks.current?.progress ?? { label: 'Finding calls' } }
  }

  /** Stops the work and frees its machine. What has been found is kept. */
  rest(): void {
    this.tasks.cancel()
    void this.tasks.add(new Task(false), async () => this.source.release?.())
    this.goal = ''
  }

  private change({ kind, key }: Change): void {
    const { path } = this.shown
    const call = path.length > 0 ? [...this.visible(path[0])].find((it) => keyOf(it) === key) : null
    if (!call) return
    if (kind === 'expand' || kind === 'collapse') call.isExpanded = kind === 'expand'
    else if (kind === 'outer') this.top = Math.max(1, call.depth - LEVELS)
    else if (kind === 'inner') this.top = path[0].depth + LEVELS
    else if (kind === 'outermost') this.top = 1
    else if (kind === 'innermost') this.top = undefined
    else if (call.children) call.children.wanted[kind] = PAGE
  }

  private presentOf({ step, point, depth, frameAt }: Outlook): Present {
    if (!isSame({ step, point }, this.shown.present)) this.top = undefined
    const innermost = Math.max(0, Math.floor((depth - 1) / LEVELS) - 1) * LEVELS + 1
    const top = Math.min(this.top ?? innermost, innermost)
    const frames: OpenFrame[] = []
    for (let at = top; at <= depth && at < top + 2 * LEVELS; at++) frames.push(frameAt(at))
    return { step, point, depth, frames }
  }

  private aimAt(present: Present, isChanged: boolean): void {
    const goal = `${present.step} ${present.point} ${this.source.frontier}`
    if (goal === this.goal && !isChanged && (this.isLoaded || this.tasks.current)) return
    this.goal = goal
    this.isLoaded = false
    this.tasks.cancel((task) => task.givesWay)
    const task: Task = new Task(true, () => {
      if (performance.now() > this.lastAsked + PATIENCE_MILLISECONDS) task.cancel()
    })
    this.work = this.tasks.add(task, async () => {
      await this.follow(present, task)
      await this.load(task)
      this.isLoaded = !task.cancelled
    })
  }

  /** Opens the calls at the playhead, and brings the windows on their children there. */
  private async follow(present: Present, task: Task): Promise<void> {
    const { step, frames } = present
    const old = this.shown
    const isAsBefore = isSame(present, old.present) && frames[0].depth === old.path.at(0)?.depth
    if (isAsBefore) return
    const path: Call[] = []
    for (const frame of frames) {
      const known =
        path.at(-1)?.children?.calls ?? old.path.filter((it) => it.depth === frame.depth)
      path.push(await this.source.scanner.identify(frame, step, known, task))
    }
    path.forEach((call, index) => {
      keepOpen(call, step)
      if (call.isExpanded === false) call.isExpanded = undefined
      const child = path.at(index + 1)
      if (!child && call.depth < present.depth) call.hasChildren = true
      else if (child || call.hasChildren !== false) centre(call, child ?? step)
    })
    this.shown = { present, path }
  }

  private async load(task: Task): Promise<void> {
    const { present, path } = this.shown
    const { frontier, complete } = this.source
    const point = present.step === frontier ? present.point : undefined
    // No call stays open past the end of the run, so there the scans must go on until they see it.
    const horizon = complete ? { step: frontier + 1 } : { step: frontier, point }
    await this.loadCalls(path.toReversed(), horizon, task)
    const mayBeSmall = this.size !== 'large' && frontier <= SMALL.steps
    this.size = mayBeSmall && (await this.loadWhole(horizon, task)) ? 'small' : 'large'
    if (this.size === 'small') return
    for (const call of this.visible(path[0])) {
      const isOnPath = path.includes(call)
      if (isOnPath && call.children) continue
      if (!this.isExpanded(call)) call.children = undefined
      else if (call.hasChildren) {
        childrenOf(call)
        await this.loadCalls([call], horizon, task)
      }
    }
  }

  /** Level by level. Gives false as soon as it proves too much. */
  private async loadWhole(horizon: Position, task: Task): Promise<boolean> {
    let level = this.shown.path.slice(0, 1)
    for (let count = 0, levels = 1; level.length > 0; levels++) {
      count += level.length
      if (count > SMALL.calls || levels > 2 * LEVELS) return false
      const parents = level.filter(({ hasChildren }) => hasChildren)
      for (const end of ['earlier', 'later'] as const) {
        for (const { wanted, calls } of parents.map(childrenOf)) {
          wanted[end] = Math.max(0, SMALL.calls + 1 - count - calls.length)
        }
        await this.loadCalls(parents, horizon, task)
      }
      level = parents.flatMap((call) => childrenOf(call).calls)
    }
    return true
  }

  /** Their ends, and the children that are wanted of them. */
  private async loadCalls(calls: Call[], horizon: Position, task: Task): Promise<void> {
    const { scanner } = this.source
    await scanner.search(
      calls.map((call) => searchOf(call, horizon)),
      task,
    )
    for (const call of calls) {
      for (const each of [...(call.children?.calls ?? []), call])
        await scanner.complete?.(each, horizon, task)
    }
  }

  private isExpanded(call: Call): boolean {
    const { path, present } = this.shown
    const isCut = call === path.at(-1) && call.depth < present.depth
    return call.isExpanded ?? (!isCut && (this.size === 'small' || path.includes(call)))
  }

  /** Looks for the children of each call only after giving it. */
  private *visible(call: Call): Generator<Call> {
    yield call
    if (!this.isExpanded(call)) return
    for (const child of call.children?.calls ?? []) yield* this.visible(child)
  }
}

function isSame(a: Position, b: Position): boolean {
  return a.step === b.step && a.point === b.point
}

function* searchOf(call: Call, horizon: Position): Search {
  if (call.children) yield* call.children.load(horizon)
  const last = call.children?.calls.at(-1)
  // A call is open for as long as a child of it is.
  if (!last || last.end) yield* findEnd(call, horizon)
}

function childrenOf(call: Call): Siblings {
  if (call.children) return call.children
  call.children = new Siblings(call)
  call.children.wanted.later = PAGE
  return call.children
}

/** Asks for the children next to one of them, or to a step of the call's own. */
function centre(call: Call, at: Call | number): void {
  const isStep = typeof at === 'number'
  let { children } = call
  if (!children || !(isStep ? children.reaches(at) : children.calls.includes(at))) {
    children = call.children = new Siblings(call, at)
  }
  const { calls, wanted } = children
  const before = isStep ? calls.filter(({ began }) => began <= at).length : calls.indexOf(at)
  if (before < NEARBY / 2) wanted.earlier = NEARBY
  if (calls.length - before < NEARBY / 2) wanted.later = NEARBY
  if (!isStep) call.hasChildren = true
}
