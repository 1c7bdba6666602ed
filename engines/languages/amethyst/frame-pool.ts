import type { Caches } from './caches'
import { Env } from './compile/scope'
import { Frame } from './runtime'
import type { Closure } from './values/values'

const MOST_SPARE = 64

/**
 * The frames of one function that have returned, for its next calls to use again: making new ones is
 * much of the cost of a call. After a restore they may be in use, so it is a cache.
 */
export class FramePool {
  /** A list, linked by `caller`. */
  private spare: Frame | undefined = undefined
  private count = 0
  private isListed = false

  constructor(private readonly caches: Caches) {}

  /** A frame that has yet to be given its arguments. */
  take({ code, env }: Closure): Frame {
    const frame = this.spare
    if (frame === undefined) return new Frame(code.routine, code, new Env(code.block, env))
    this.spare = frame.caller as Frame | undefined
    this.count--
    frame.caller = undefined
    frame.pc = code.routine.entry
    frame.env.reopen(env)
    return frame
  }

  /** Only for a frame whose variables nothing has captured, with its inner blocks ended. */
  keep(frame: Frame): void {
    if (this.count === MOST_SPARE) return
    if (!this.isListed) {
      this.caches.add(this)
      this.isListed = true
    }
    frame.forget()
    frame.caller = this.spare
    this.spare = frame
    this.count++
  }

  clear(): void {
    this.spare = undefined
    this.count = 0
    this.isListed = false
  }
}
