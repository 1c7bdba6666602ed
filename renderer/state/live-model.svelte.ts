import type { MessageClient } from '../../debugger/protocol/messages'
import type { Move, Params } from '../../debugger/protocol/requests'
import { DebugModel } from './debug-model.svelte'

/** How long typing must pause before the text is checked. */
const TYPING_MILLISECONDS = 200

/** A real run of the text in the editor. */
export class LiveModel extends DebugModel {
  /** Why the last run is over, if it did not end by itself. */
  interruption = $state.raw<{ text: string; isFailure: boolean }>()
  /** Counts the workers, since a new one has to be told the settings again. */
  workers = $state(0)
  private timer?: ReturnType<typeof setTimeout>
  private loads = 0

  constructor(
    client: MessageClient,
    private readonly launch: () => Params<'load'>,
  ) {
    super(client, true)
    client.onLost = (message) => {
      const { status, picture } = this.state
      const where = picture?.location ? `, some time after line ${picture.location.line}` : ''
      this.workers++
      // If loading is what killed it, loading again would only do so again.
      if (status !== 'empty' && !this.isStale) void this.restart()
      this.interruption = { text: `The run ended${where}: ${message}`, isFailure: true }
    }
  }

  /** Ends the run, and loads the new text once typing pauses. */
  edited(): void {
    if (this.isLoaded && this.state.status !== 'ready' && !this.isStale) {
      void this.client.request('move', { kind: 'pause' })
      this.interruption = { text: 'The program was edited, so its run has ended', isFailure: false }
    }
    this.isStale = true
    this.loads++
    clearTimeout(this.timer)
    this.timer = setTimeout(() => void this.load(), TYPING_MILLISECONDS)
  }

  /** For another program. */
  replace(): Promise<void> {
    this.resting = undefined
    this.isStale = true
    this.expanded.clear()
    void this.client.request('focus', { expanded: [] })
    return this.restart()
  }

  override restart(): Promise<void> {
    this.interruption = undefined
    return this.load()
  }

  /** Loads an edit now, not when typing pauses. Requests go in order, so the next one sees it. */
  flushEdits(): void {
    if (this.timer !== undefined) void this.load()
  }

  override async move(move: Move): Promise<void> {
    this.flushEdits()
    this.interruption = undefined
    await super.move(move)
  }

  private async load(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const load = ++this.loads
    this.focus({ frame: 0, firstFrame: 0 })
    const info = await this.client.request('load', this.launch())
    if (load !== this.loads) return
    if (this.state.status !== 'invalid' || !this.resting) this.info = info
    this.isStale = false
  }
}
