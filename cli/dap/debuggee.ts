import { statSync } from 'node:fs'
import { ExitedEvent, OutputEvent, StoppedEvent, TerminatedEvent } from '@vscode/debugadapter'
import type { DebugProtocol } from '@vscode/debugprotocol'
import { diagnose, formatDiagnostic } from '../../debugger/run/diagnostic'
import { languageOf, noticeOf, sourceOf } from '../../debugger/run/launch'
import type { Move, Params, Settings } from '../../debugger/protocol/requests'
import { questionText } from '../../debugger/protocol/wording'
import type { DebugState, StopReason } from '../../debugger/protocol/state'
import type { Run } from '../../debugger/run/run'
import { Session } from '../../debugger/session/session'
import type { Program } from '../../engines/core/contract'
import { NodeWorld } from '../../host/node-world'
import { folderOf } from '../../host/paths'
import { launchOf, settingOf } from '../launch'
import { noExpectation, readExpectation, verdictReport } from './expected-output'
import { LoadError } from './load-error'
import { OutputRelay } from './output'
import { preparedInput } from './prepared-input'
import { Questions } from './questions'
import type { Arguments } from './requests'

export const THREAD_ID = 1

export interface DebuggeeListener {
  send(event: DebugProtocol.Event): void
  changed(state: DebugState): void
}

const REASONS: Record<StopReason['kind'], string> = {
  step: 'step',
  unchanged: 'step',
  pause: 'pause',
  start: 'entry',
  breakpoint: 'breakpoint',
  watchpoint: 'data breakpoint',
  error: 'exception',
  output: 'wrong output',
}

const FORWARDS: Move['kind'][] = ['continue', 'into', 'over', 'out']

/** The launched program: it passes moves to the session, and tells the client how they end. */
export class Debuggee {
  /** With absolute paths. */
  configuration?: Arguments<'launch'>
  stopsOnFailure = true
  output?: OutputRelay
  private setting = settingOf({})
  /** The move whose end the client is waiting for. */
  private move?: Move
  /** The client was told of an error that ended the run, and has not gone back from it. */
  private isAtFailure = false
  /** The client was told of a question, so that going on from there answers it. */
  private isAtQuestion = false
  private future = 0

  readonly session: Session = new Session({
    world: () => new NodeWorld(this.setting),
    onState: (state) => {
      if (state.future !== this.future) this.output?.changeFuture(this.run?.step ?? 0)
      this.future = state.future
      this.output?.flush()
      if (this.isHeldBack && this.move && FORWARDS.includes(this.move.kind))
        this.go({ kind: 'pause' })
      this.questions.noteWaiting(state.status === 'waiting')
      this.listener.changed(state)
    },
    onLog: (step, text) => this.output?.log(step, text),
  })

  readonly questions: Questions = new Questions(this.session, (event) => this.listener.send(event))

  constructor(private readonly listener: DebuggeeListener) {}

  get program(): Program | undefined {
    return this.session.live?.timeline.program
  }

  get isMoving(): boolean {
    return this.move !== undefined
  }

  /** Runs nothing yet. */
  async load(configuration: Arguments<'launch'>): Promise<void> {
    const { program, cwd, lang, options, env, allow, seed, args, text, interactive } = configuration
    if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`cwd: ${cwd} is not a folder`)
    }
    const launch = launchOf(program, { lang, set: options, seed }, args, text)
    const prepared = preparedInput(configuration)
    const input = prepared ?? new Uint8Array()
    const isChecked = configuration.checkOutput && !configuration.noDebug
    const expectedOutput = (isChecked && readExpectation(program)) || null
    await this.unload()
    this.setting = { ...settingOf({ env, allow }), cwd, folder: folderOf(program), input }
    if (interactive) this.setting.ask = this.questions.asker()
    this.configuration = configuration
    this.configure({ stride: languageOf(launch).strides?.initial ?? 'fine', expectedOutput })
    const inputEnds = !interactive || prepared !== undefined
    await this.session.handlers.load({ ...launch, input, inputEnds })
    const { live, state } = this.session
    if (live) this.output = new OutputRelay(live.timeline.journal.transcript, this.listener.send)
    else if (state.error) throw new LoadError(state.error, sourceOf(launch))
    const notice = noticeOf(launch)
    if (notice) this.output?.say(`${program}: ${notice}`)
    if (isChecked && !expectedOutput) this.output?.say(noExpectation(program))
  }

  async unload(): Promise<void> {
    this.move = this.output = undefined
    this.isAtFailure = this.isAtQuestion = false
    await this.session.handlers.unload({})
    this.questions.close()
  }

  configure(settings: Partial<Settings>): void {
    void this.session.handlers.configure(settings)
  }

  start(): void {
    const { stopOnEntry, noDebug } = this.configuration ?? {}
    this.go(stopOnEntry && !noDebug ? { kind: 'seek', step: 0 } : { kind: 'continue' })
  }

  /** Returns at once; a `stopped` or `terminated` event follows, unless a later move takes over. */
  go(move: Move): void {
    this.requireProgram()
    const goesOn = move.kind !== 'back' && move.kind !== 'reverse'
    if (this.isAtFailure && goesOn) return this.exit(1)
    if (this.isAtQuestion && goesOn) this.answer('again')
    this.isAtFailure = this.isAtQuestion = false
    this.move = move
    this.output?.beginMove()
    void Promise.resolve(this.session.handlers.move(move)).then(
      () => this.move === move && this.report(move),
      (error: Error) => this.exit(1, `internal error in Tapedeck: ${error.message}\n`),
    )
  }

  async inspect<T extends object>(look: (run: Run) => T): Promise<T> {
    this.requireProgram()
    const seen = await this.session.inspect(look)
    if (!seen) throw new Error('the program has moved on')
    return seen
  }

  /** The run may have to move first, as from a step that has failed. The client is then told where to. */
  async set(wish: Params<'set'>): Promise<void> {
    this.requireProgram()
    if (this.isMoving) throw new Error('pause the program to set a value')
    const position = (): string => `${this.run?.halt.kind} ${this.session.state.picture?.step}`
    const before = position()
    const result = await this.session.handlers.set(wish)
    if (!result || 'error' in result) throw new Error(result?.error ?? 'the program has moved on')
    this.isAtFailure = this.isAtQuestion = false
    if (position() !== before) this.stop(this.session.state.reason ?? { kind: 'step' })
  }

  async undoEdit(): Promise<void> {
    this.requireProgram()
    if (this.session.state.edits.length === 0) throw new Error('no value has been set')
    this.move = undefined
    this.isAtFailure = this.isAtQuestion = false
    await this.session.handlers.undoEdit({})
    this.stop(this.session.state.reason ?? { kind: 'step' })
  }

  answer(choice: Params<'answer'>['choice']): void {
    if (!this.session.state.question) throw new Error('nothing is waiting to be done again')
    this.isAtQuestion = false
    void this.session.handlers.answer({ choice })
  }

  private get run(): Run | undefined {
    return this.session.live?.timeline.run
  }

  /** Whether the run has come to something that it may not repeat unasked. */
  private get isHeldBack(): boolean {
    const { run } = this
    return run?.halt.kind === 'effect' && run.journal.repeats.question !== undefined
  }

  private requireProgram(): void {
    if (!this.program) throw new Error('no program has been launched')
  }

  private report(move: Move): void {
    const {
      status,
      reason = { kind: 'pause' },
      error,
      exitStatus = 0,
      question,
    } = this.session.state
    this.move = undefined
    this.isAtFailure = status === 'failed'
    const { verdict } = this.session.state
    const isDue = reason.kind === 'output' || status === 'finished' || status === 'failed'
    if (verdict && isDue) this.output?.say(verdictReport(verdict))
    if (status === 'finished') return this.exit(exitStatus)
    this.isAtQuestion = this.isHeldBack
    if (question && this.isAtQuestion) {
      const text = `${questionText(question)} Continue to let it, or step back.`
      this.output?.say(text)
      return this.stop({ kind: 'pause', text })
    }
    if (status !== 'failed') return this.stop(move.kind === 'seek' ? { kind: 'start' } : reason)
    this.output?.end(this.failureMessage())
    if (!this.stopsOnFailure) return this.exit(1)
    this.stop({ kind: 'error', text: error?.message })
  }

  /** As on the command line, which may name a place further out than the state does. */
  private failureMessage(): string | undefined {
    const { program } = this
    const halt = this.session.live?.playhead.halt
    if (!program || halt?.kind !== 'failed') return undefined
    return formatDiagnostic(diagnose(halt.error, program.sites.main))
  }

  private stop({ kind, text, ids }: StopReason): void {
    const event: DebugProtocol.StoppedEvent = new StoppedEvent(REASONS[kind], THREAD_ID, text)
    event.body.allThreadsStopped = true
    event.body.hitBreakpointIds = ids?.map(Number)
    this.listener.send(event)
  }

  private exit(status: number, error?: string): void {
    this.output?.end(error)
    // VS Code shows the status nowhere.
    if (status !== 0 && this.configuration?.interactive) {
      this.listener.send(new OutputEvent(`Exit status ${status}\n`, 'console'))
    }
    this.listener.send(new ExitedEvent(status))
    this.listener.send(new TerminatedEvent())
  }
}
