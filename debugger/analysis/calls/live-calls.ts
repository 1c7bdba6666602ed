import type { Timeline } from '../../history/timeline'
import { callOutline, callsOf } from '../../inspect/inspector'
import type { Run } from '../../run/run'
import { lastingText, type OpenFrame, type Scanner } from './call'
import type { CallSource, Outlook } from './call-source'
import { Replay } from './replay'
import { ReportedCalls } from './reported-calls'
import { SiteCalls } from './site-calls'

/** Finds the calls of a live run by replays of its own. */
export class LiveCalls implements CallSource {
  readonly scanner: Scanner
  private readonly replay: Replay

  constructor(
    private readonly timeline: Timeline,
    /** Looks at the user's run at the playhead. */
    private readonly inspectRun: <T>(look: (run: Run) => T) => Promise<T | undefined>,
  ) {
    const replay = (this.replay = new Replay(timeline))
    const isReported = timeline.run.machine.frame(0).began !== undefined
    this.scanner = isReported ? new ReportedCalls(replay) : new SiteCalls(replay, timeline.program)
  }

  get frontier(): number {
    return this.timeline.frontier
  }

  get complete(): boolean {
    return this.timeline.complete
  }

  inspect<T>(look: (outlook: Outlook) => T): Promise<T | undefined> {
    return this.inspectRun(({ machine, step, point }) => {
      const calls = callsOf(machine)
      const frameAt = (depth: number): OpenFrame => {
        const frame = calls.frame(calls.depth() - depth)
        const { id, began, summary, detail } = frame
        const outline = callOutline(frame)
        const [text, isOutline] = [outline ?? lastingText(frame), outline !== undefined]
        return { depth, id, began, text, isOutline, detail: summary && detail }
      }
      return look({ step, point, depth: calls.depth(), frameAt })
    })
  }

  release(): void {
    this.replay.release()
  }
}
