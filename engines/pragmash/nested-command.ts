import type { Code } from '../kit/code'
import { ProgramError } from '../kit/errors'
import type { Span } from '../kit/source'
import type { Task } from '../kit/trampoline'
import type { ScriptFrame } from './frame'
import type { Text } from './values'

/** A command in parentheses: a fine step that leaves its result in the frame. */
export class NestedCommand {
  constructor(
    private readonly code: Code<ScriptFrame, Text>,
    private readonly site: number,
    /** For errors. */
    private readonly place: Span,
    /** All the nested commands of its line, and which of them it is. */
    private readonly siblings: readonly Span[],
    private readonly index: number,
  ) {}

  /** Whether the machine must yield. */
  tick(frame: ScriptFrame): boolean {
    frame.nested = this.siblings
    frame.finished = this.index
    return frame.shell.clock.tick(this.site)
  }

  /** Takes the step without a generator. False if it has only ticked, and the machine must yield. */
  tryRun(frame: ScriptFrame, run: (frame: ScriptFrame) => Text): boolean {
    if (this.tick(frame)) return false
    try {
      frame.keep(run(frame))
      return true
    } catch (error) {
      throw this.located(error)
    }
  }

  /** The rest of the step, after its tick. */
  *finish(frame: ScriptFrame, mustYield: boolean): Task<void> {
    const { plain, task } = this.code
    const lineSite = frame.site
    frame.site = this.site
    if (mustYield) yield
    try {
      frame.keep(plain ? plain(frame) : yield* task(frame))
    } catch (error) {
      throw this.located(error)
    }
    frame.site = lineSite
  }

  private located(error: unknown): unknown {
    return error instanceof ProgramError ? error.at(this.place) : error
  }
}
