import type { Value } from '../../engines/core/contract'
import { differences } from '../events/differences'
import { markWatches } from '../events/described'
import { captureVariable, viewportOf } from '../inspect/capture'
import { orMistake } from '../inspect/expression/template'
import { accessFor, expressionFor } from '../protocol/names'
import { WATCH_SCOPE, type WatchResult } from '../protocol/picture'
import type { Interest, Target } from '../protocol/requests'
import { parseCommon, type Frames } from './frames'

/** Has the language's engine answer at a step, where there is one. */
export type AskEngine = (
  wish: { step: number; expression: string } & Pick<Interest, 'frame' | 'expanded'>,
) => Promise<WatchResult | undefined>

const MOST_COMPARED = 2000

/** The watches of a recording. Its frames answer the common syntax, and an engine the rest. */
export class Watches {
  /** What the engine has said for the frame and the interest that were last asked about. */
  private asked?: { index: number; interest: Interest; answers: Map<string, WatchResult> }

  constructor(
    private readonly frames: Frames,
    private readonly engine?: AskEngine,
  ) {}

  at(index: number, interest: Interest, isPlaying: boolean): WatchResult[] {
    const { frames } = this
    const viewport = viewportOf(interest)
    const answers = this.answersFor(index, interest)
    const changed: string[] = []
    const { watches, frame } = interest
    // All at once, since going back a frame is dearer than going on.
    const befores = watches.map((name) => (index > 0 ? this.valueAt(index - 1, name, frame) : ''))
    const results = watches.map((name, at): WatchResult => {
      const [before, value] = [befores[at], this.valueAt(index, name, frame)]
      if (typeof value === 'string') {
        if (!this.needsEngine(name, value)) return { error: value }
        return answers?.get(name) ?? { error: isPlaying ? 'shown once the run pauses' : '…' }
      }
      if (typeof before !== 'string' && differs(before, value, frames.hasData)) changed.push(name)
      return { value: captureVariable({ name, value }, viewport, [WATCH_SCOPE]) }
    })
    markWatches(results, changed, frames.lastAt(index))
    return results
  }

  /** Has the engine answer what the frames cannot. */
  async ask(index: number, interest: Interest): Promise<void> {
    if (!this.engine || this.answersFor(index, interest)) return
    const asked = (this.asked = { index, interest, answers: new Map<string, WatchResult>() })
    const { frame, expanded, watches } = interest
    for (const expression of watches) {
      const value = this.valueAt(index, expression, frame)
      if (typeof value !== 'string' || !this.needsEngine(expression, value)) continue
      const { step } = this.frames.placeAt(index)
      const answer = await this.engine({ step, expression, frame, expanded })
      if (this.asked !== asked) return
      asked.answers.set(expression, answer ?? { error: value })
    }
  }

  private answersFor(index: number, interest: Interest): Map<string, WatchResult> | undefined {
    const { asked } = this
    return asked?.index === index && asked.interest === interest ? asked.answers : undefined
  }

  /** A variable that is out of scope is not worth a replay at every step. */
  private needsEngine(expression: string, mistake: string): boolean {
    const isName = expressionFor([expression]) === expression && mistake.startsWith('there is no')
    return this.engine !== undefined && !isName
  }

  /** Or the mistake. */
  private valueAt(index: number, expression: string, frame: number): Value | string {
    return orMistake<Value | string>(
      () => this.frames.evaluate(index, expression, frame),
      (mistake) => mistake,
    )
  }
}

/** What to follow for a watch, or for a part of its value. Throws a `ProgramError`. */
export function watchTarget([expression, ...keys]: string[]): Target {
  parseCommon(expression)
  return { expression: expression + keys.map(accessFor).join('') }
}

function differs(before: Value, now: Value, hasData: boolean): boolean {
  return hasData ? differences(before, now, 0, MOST_COMPARED).length > 0 : before.text !== now.text
}
