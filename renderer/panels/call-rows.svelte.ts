import type { CallRows } from '../../debugger/protocol/call-tree'
import type { DebugClient, Params } from '../../debugger/protocol/requests'

export type CallChange = Params<'calls'>['change']

/** Keeps the rows of the call tree up to date, with one request under way at a time. */
export class CallRowsModel {
  answer = $state.raw<CallRows>({ rows: [] })
  private readonly changes: CallChange[] = []
  private isWanted = false
  private isBusy = false
  private isResting = false

  constructor(private readonly client: DebugClient) {}

  /** Goes on asking for as long as rows are missing. */
  async refresh(change?: CallChange): Promise<void> {
    if (change) this.changes.push(change)
    this.isWanted = true
    this.isResting = false
    if (this.isBusy) return
    this.isBusy = true
    try {
      while (!this.isResting && (this.isWanted || this.changes.length > 0)) {
        this.isWanted = false
        const answer = await this.client.request('calls', { change: this.changes.shift() })
        this.answer = answer ?? { rows: [] }
        this.isWanted ||= answer?.progress !== undefined
      }
    } finally {
      this.isBusy = false
    }
  }

  /** Stops asking until the next `refresh`. */
  pause(): void {
    this.isResting = true
  }

  /** The same, and has the debugger stop its work at once and free its memory. */
  rest(): void {
    this.pause()
    void this.client.request('hideCalls', {})
  }
}

/** Only what has happened by the playhead, since the rest would answer a lesson's questions. */
export function withoutFuture(rows: CallRows['rows']): CallRows['rows'] {
  const first = rows.findIndex((row) => row.kind === 'call' && row.time === 'future')
  return (first < 0 ? rows : rows.slice(0, first)).map((row) =>
    row.kind === 'call' && (row.time === 'open' || row.time === 'current')
      ? { ...row, end: 'open' }
      : row,
  )
}
