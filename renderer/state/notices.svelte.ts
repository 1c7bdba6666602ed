import { WorkerLost } from '../../debugger/protocol/messages'

export interface Notice {
  id: number
  text: string
  isError: boolean
  action?: { label: string; run(): void }
}

const SHOWN_MILLISECONDS = 6000
const MOST_SHOWN = 3

/** Short messages over the window. Errors stay until they are dismissed. */
export class Notices {
  all = $state.raw<Notice[]>([])
  private count = 0

  tell(text: string, action?: Notice['action']): void {
    const id = this.add({ text, isError: false, action })
    setTimeout(() => this.dismiss(id), SHOWN_MILLISECONDS)
  }

  fail(error: unknown): void {
    // The run reports that itself.
    if (error instanceof WorkerLost) return
    const text = error instanceof Error ? error.message : String(error)
    this.add({ text: text.charAt(0).toUpperCase() + text.slice(1), isError: true })
  }

  dismiss(id: number): void {
    this.all = this.all.filter((notice) => notice.id !== id)
  }

  private add(notice: Omit<Notice, 'id'>): number {
    const others = this.all.filter(({ text }) => text !== notice.text).slice(1 - MOST_SHOWN)
    this.all = [...others, { ...notice, id: ++this.count }]
    return this.count
  }
}
