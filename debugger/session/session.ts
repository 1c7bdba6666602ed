import type { Program } from '../../engines/core/contract'
import { LimitError } from '../../engines/core/errors'
import { isPristine, latest } from '../../engines/core/revision'
import {
  captureAnswer,
  captureVariable,
  captureWatch,
  NO_INTEREST,
  viewportOf,
} from '../inspect/capture'
import { gridPartOf } from '../inspect/field-window'
import { asProgramError, diagnose } from '../run/diagnostic'
import { counterparts, generatedInfo, listingOf } from '../inspect/generated'
import { frameAt, importsOf, targetOf, variableAt, visibleVariables } from '../inspect/inspector'
import { watchTarget } from '../inspect/places'
import { WATCH_SCOPE } from '../protocol/picture'
import { languageOf, loadProgram, sourceOf, type Launch } from '../run/launch'
import { LiveRun } from './live-run'
import { profile } from '../analysis/profile'
import {
  type Texts,
  type Handlers,
  type Interest,
  type Params,
  type Result,
  type Settings,
} from '../protocol/requests'
import { EMPTY_STATE, type DebugState, type ProgramInfo } from '../protocol/state'
import type { Run } from '../run/run'
import { nextTurn, Task, TaskQueue } from '../run/tasks'
import { spaceTime } from '../analysis/space-time'
import { RecordedWorld } from '../trace/recorded-world'
import { tapeOf } from '../inspect/view-variables'
import { OverlayWorld } from '../journal/overlay-world'
import type { World } from '../journal/world'
import { EditedTexts } from '../revise/edited-texts'
import { keepRun } from '../revise/keeping'
import { Rerun, succession } from '../revise/rerun'

export interface SessionHooks {
  /** Makes the world of one run. */
  world(launch: Params<'load'>): World
  /** For the runs of lessons, which bring their own world. */
  supervise?: World['supervise']
  onState?(state: DebugState): void
  /** Each log message as it is passed; the state holds only the latest. */
  onLog?(step: number, text: string): void
}

/** The debugger, as a front end sees it. Settings outlast the runs. */
export class Session {
  live?: LiveRun
  private overlay?: OverlayWorld
  private rerun?: Rerun
  private lastEdit?: Texts
  private runs = 0
  /** Runs of recordings, which need no program of ours to be loaded. */
  private readonly lookBacks = new TaskQueue()
  private readonly builds = new TaskQueue()
  private loadFailure?: Pick<DebugState, 'error' | 'isOverLimit'>
  private loading: Promise<unknown> = Promise.resolve()
  private interest: Interest = NO_INTEREST
  private settings: Settings = {
    breakpoints: [],
    watchpoints: [],
    stopOnCaught: false,
    stopOnPauses: true,
    expectedOutput: null,
    stride: 'fine',
    speed: 0,
  }

  constructor(private readonly hooks: SessionHooks) {}

  readonly handlers: Handlers = {
    load: (launch) => this.inTurn(() => this.load(launch)),
    revise: (texts) => this.revise(texts),
    reload: (texts) => this.reload(texts),
    revisit: () => this.whenLoaded((live) => this.rerun?.revisit(live)),
    unload: async () => {
      await this.loading
      this.unload()
      this.publish()
    },
    file: ({ path, bytes }) => this.whenLoaded(() => this.overlay?.set(path, bytes)),
    configure: (changes) => {
      this.settings = { ...this.settings, ...changes }
      this.live?.configure(this.settings)
    },
    focus: (changes) => {
      this.interest = { ...this.interest, ...changes }
      return this.live?.refocus(viewportOf(this.interest))
    },
    move: (move) => this.whenLoaded((live) => live.move(move)),
    input: ({ bytes, end = false }) => this.whenLoaded((live) => live.input(bytes, end)),
    retractInput: ({ all }) => this.whenLoaded((live) => live.retractInput(all)),
    source: ({ source }) => {
      const found = this.live?.timeline.program.sites.sources[source]
      return found && { path: found.path, text: latest(found).text, kind: found.kind }
    },
    output: ({ from, to }) => this.live?.timeline.journal.transcript.read(from, to) ?? [],
    cells: ({ first, count }) =>
      this.inspect(({ machine }) => {
        const tape = tapeOf(machine)
        return tape && Array.from({ length: count }, (_, i) => tape.cell(first + i))
      }),
    gridPart: (area) => this.inspect(({ machine }) => gridPartOf(machine, area)),
    evaluate: ({ expression, frame }) =>
      this.inspect((run) => captureWatch(run, expression, viewportOf({ ...this.interest, frame }))),
    ask: ({ expression, frame }) =>
      this.inspect((run) =>
        captureAnswer(run, expression, viewportOf({ ...this.interest, frame })),
      ),
    names: ({ frame }) =>
      this.inspect((run) => visibleVariables(run, frame).map(({ name }) => name)),
    set: (wish) => this.whenLoaded((live) => live.set(wish)),
    undoEdit: () => this.whenLoaded((live) => live.undoEdit()),
    answer: ({ choice }) => this.live?.timeline.journal.repeats.answer(choice),
    hover: (place) => this.inspect((run) => this.hover(run, place)),
    target: ({ frame, path }) =>
      this.inspect((run) =>
        path[0] === WATCH_SCOPE
          ? watchTarget(run, frame, path.slice(1))
          : targetOf(run, frame, path),
      ),
    counterparts: (place) => this.live && counterparts(this.live.timeline.program, place),
    regenerated: () => {
      const code = this.live?.timeline.program.regenerated
      return code && listingOf(code)
    },
    calls: ({ change }) => this.whenLoaded((live) => live.calls.rows(change)),
    hideCalls: () => this.live?.calls.rest(),
    profile: () => this.whenLoaded((live) => live.analyse(profile)),
    spaceTime: (range) =>
      this.whenLoaded((live) => live.analyse((timeline, task) => spaceTime(timeline, task, range))),
    marks: ({ from, to }) => this.live?.timeline.marksWithin(from, to),
    recipe: () => {
      if (!this.live) return undefined
      const { seed, input, inputEnded, edits } = this.live.timeline.journal
      return { seed, input: input.slice(0, input.end), inputEnds: inputEnded, edits: [...edits] }
    },
    record: (range) =>
      this.whenLoaded((live) =>
        live.analyse(async (timeline, task) => {
          const { record } = await import('../trace/recorder')
          const { encodeTrace } = await import('../trace/file')
          if (task.cancelled) return undefined
          live.begin()
          return encodeTrace(await record(live.launch, timeline, range, task))
        }),
      ),
    compare: ({ trace }) =>
      this.whenLoaded((live) =>
        live.analyse(async (_, task) => {
          const { findDeparture } = await import('../trace/compare')
          return { departure: await findDeparture(trace, task) }
        }),
      ),
    evaluateAt: (wish) => {
      this.lookBacks.cancel()
      return this.lookBacks.add(new Task(true), async (task) => {
        const { evaluateAt } = await import('../trace/evaluate-at')
        return evaluateAt(wish, this.live?.timeline.journal.world.supervise, task)
      })
    },
    buildLesson: (wish) => {
      this.builds.cancel()
      return this.builds.add(new Task(true), async (task) => {
        const { buildFromFiles } = await import('../lesson/build-from-files')
        return buildFromFiles(wish, this.hooks.supervise, task)
      })
    },
    cancelLesson: () => this.builds.cancel(),
    cancelAnalysis: () => this.whenLoaded((live) => live.cancelAnalysis()),
  }

  get state(): DebugState {
    const { runs: run, live, loadFailure } = this
    if (live) return { run, ...live.state() }
    return { ...EMPTY_STATE, run, ...(loadFailure && { status: 'invalid', ...loadFailure }) }
  }

  /** Looks at the machine at the step that is shown; undefined if there is none. */
  async inspect<T>(look: (run: Run) => T): Promise<T | undefined> {
    return this.whenLoaded((live) => live.inspect(look))
  }

  private async whenLoaded<T>(act: (live: LiveRun) => T | Promise<T>): Promise<T | undefined> {
    await this.loading
    return this.live && act(this.live)
  }

  /** Later requests wait for this work. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.loading.then(work)
    this.loading = done.catch(() => undefined)
    return done
  }

  private async revise(edit: Texts): Promise<Result<'revise'>> {
    this.lastEdit = edit
    let shown: Promise<void> | undefined
    const result = await this.inTurn(async (): Promise<Result<'revise'>> => {
      // Of the keystrokes that have piled up, only the last is worth a look.
      await nextTurn()
      const { live } = this
      if (!live || edit !== this.lastEdit) return undefined
      const texts = await EditedTexts.of(edit, live)
      const breakpoints = keepRun(live, texts, this.settings.breakpoints, edit.breakpoints)
      if (!breakpoints) return { isKept: false, error: texts.findError() }
      const { text, bytes } = edit.launch
      this.settings = { ...this.settings, breakpoints }
      shown = live.follow({ ...live.launch, text, bytes }, this.settings)
      return { isKept: true, breakpoints }
    })
    await shown
    return result
  }

  private async reload(edit: Texts): Promise<Result<'reload'>> {
    const { lastEdit } = this
    await this.loading
    const { live } = this
    if (!live) return undefined
    const texts = await EditedTexts.of(edit, live)
    const error = texts.findError()
    if (error) return { error }
    const rerun = await Rerun.from(live, texts, this.rerun)
    return this.inTurn(async () => {
      if (!rerun || live !== this.live || lastEdit !== this.lastEdit) return undefined
      const { launch, inherit } = succession(live.timeline.journal, edit.launch)
      this.settings = { ...this.settings, breakpoints: edit.breakpoints }
      const info = await this.load({ ...launch, isSequel: true })
      if (this.live) inherit(this.live)
      this.rerun = rerun
      return { info }
    })
  }

  private unload(): void {
    this.live?.dispose()
    this.live = this.overlay = this.rerun = undefined
    this.loadFailure = undefined
    this.runs++
  }

  /** A restart keeps the program and whatever was compiled, unless its text has a past, or it has imports. */
  private keptProgram(launch: Launch): Program | undefined {
    const { live } = this
    const program = live && isSameProgram(live.launch, launch) ? live.timeline.program : undefined
    return program && importsOf(program.sites).length === 0 && isPristine(program.sites.main)
      ? program
      : undefined
  }

  private async load(launch: Params<'load'>): Promise<ProgramInfo> {
    languageOf(launch)
    let program = this.keptProgram(launch)
    const done = (launch.isSequel && this.live?.timeline.journal.done) || []
    this.unload()
    // The last run may have filled the heap, and is garbage only once its tasks have unwound.
    await nextTurn()
    try {
      const world = this.hooks.world(launch)
      program ??= await loadProgram(launch, world)
      const beneath = launch.recorded ? new RecordedWorld(launch.recorded, world) : world
      this.overlay = new OverlayWorld(beneath, launch.files)
      const live: LiveRun = new LiveRun(
        launch,
        program,
        this.overlay,
        this.settings,
        viewportOf(this.interest),
        { changed: () => this.live === live && this.publish(), logged: this.hooks.onLog },
      )
      live.timeline.journal.repeats.remember(done)
      this.live = live
    } catch (thrown) {
      const error = asProgramError(thrown)
      const isOverLimit = error instanceof LimitError
      this.loadFailure = { error: diagnose(error, sourceOf(launch)), isOverLimit }
    }
    this.publish()
    const { pauses = [] } = program ?? {}
    const run = this.live?.playhead.run
    return {
      pauses: pauses.length,
      reportsValues: (run?.machine.inspect ?? run?.program.reportsAt) && true,
      hasExpressions: run?.machine.expression && true,
      generated: program && generatedInfo(program),
    }
  }

  private hover(run: Run, { source, offset, frame }: Params<'hover'>): Result<'hover'> {
    const file = run.program.sites.sources.at(source)
    const text = file ? latest(file).text : ''
    const scopes = frameAt(run, frame).scopes()
    const found = variableAt(
      scopes.flatMap((scope) => scope.variables()),
      text,
      offset,
    )
    if (!found) return undefined
    const value = captureVariable(found.variable, viewportOf(this.interest), [])
    return { from: found.from, to: found.to, value }
  }

  private publish(): void {
    this.hooks.onState?.(this.state)
  }
}

function isSameProgram(a: Launch, b: Launch): boolean {
  const setting = ({ language, path, options, compiled, bytes }: Launch): string =>
    JSON.stringify([language, path, options, compiled, bytes?.length])
  return a.text === b.text && setting(a) === setting(b)
}
