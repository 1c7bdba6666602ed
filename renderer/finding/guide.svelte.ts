// The tour of the first start. The user does each thing, and the run tells when it is done.
import type { Application } from '../state/application.svelte'
import { fromExample } from '../state/documents'

const PROGRAM = fromExample({
  language: 'jaiva',
  file: 'tour.jiv',
  title: 'The bill',
  description: 'A bill that comes out too low.',
  text: `@ Three teas and a cake come to 17.
maak teas <- 3 * 4!
maak cake <- 5!
maak total <- teas - cake!
khuluma("To pay: " + total)!
`,
})
const FAULTY_LINE = 4
const RIGHT_OUTPUT = 'To pay: 17'

export const TASKS = ['run', 'click', 'back', 'mend'] as const

export class Guide {
  task = $state<(typeof TASKS)[number] | 'done'>()
  /** It is offered beside the first example, and no longer once the user has turned to another. */
  private isUnanswered = $state(false)
  private firstProgram?: string

  constructor(private readonly app: Application) {}

  get isOffered(): boolean {
    return this.isUnanswered && this.app.workspace.program.key === this.firstProgram
  }

  get isShowing(): boolean {
    return this.task !== undefined && this.app.workspace.program.key === PROGRAM.key
  }

  offer(): void {
    const { program } = this.app.workspace
    this.firstProgram = program.key
    this.isUnanswered = program.document.isExample === true
  }

  /** The program gets a tab of its own, with its bug in place however often it was mended. */
  async start(): Promise<void> {
    this.end()
    await this.app.open({ ...PROGRAM, isExact: true })
    this.task = 'run'
  }

  end(): void {
    this.isUnanswered = false
    this.task = undefined
  }

  /** Call it in an effect. */
  follow(): void {
    const { debug } = this.app.workspace
    if (!this.isShowing || debug.isStale) return
    const { status, reason } = debug.state
    if (status === 'finished') void this.checkOutput()
    if (this.task === 'run' && debug.hasEnded) this.task = 'click'
    else if (this.task === 'click' && reason?.writes) this.task = 'back'
    else if (this.task === 'back' && debug.location?.line === FAULTY_LINE) this.task = 'mend'
  }

  private async checkOutput(): Promise<void> {
    const { client, picture } = this.app.workspace.debug
    const chunks = await client.request('output', {
      from: 0,
      to: Math.min(picture?.output ?? 0, 1000),
    })
    const output = chunks.map(({ bytes }) => new TextDecoder().decode(bytes)).join('')
    if (this.isShowing && output.trim() === RIGHT_OUTPUT) this.task = 'done'
  }
}
