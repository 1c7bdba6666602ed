import type { Platform, Request } from '../../engines/core/host'
import { toJson } from '../protocol/encoding'
import type { Recorded } from '../protocol/schemas'
import type { Reply, World } from '../journal/world'

/** Repeats a recording's answers while the run asks the same things, and then turns to `real`. */
export class RecordedWorld implements World {
  readonly cwd: string
  readonly platform: Platform
  readonly env: ReadonlyMap<string, string>
  readonly supervise: World['supervise']
  private times = 0
  private effects = 0

  constructor(
    private readonly recorded: Recorded,
    private readonly real?: World,
  ) {
    this.cwd = recorded.cwd
    this.platform = recorded.platform
    this.env = new Map(recorded.env)
    this.supervise = real?.supervise?.bind(real)
  }

  now(): number {
    return this.recorded.times[this.times++] ?? this.real?.now() ?? 0
  }

  async perform(request: Request): Promise<Reply> {
    const { effects } = this.recorded
    const effect = effects.at(this.effects)
    if (effect?.outcome && toJson(effect.request) === toJson(request)) {
      this.effects++
      return effect.outcome as Reply
    }
    if (request.kind === 'readFile' && request.isLookahead) {
      // The recording is older than this look, and has the file where the program imports it.
      const read = effects.find(
        (it) => it.request.kind === 'readFile' && it.request.path === request.path,
      )
      if (read?.outcome) return read.outcome as Reply
    } else this.effects = Infinity
    const refusal: Reply = { ok: false, code: 'refused', message: 'not in the recording' }
    return this.real?.perform(request) ?? refusal
  }

  dispose(): void {
    this.real?.dispose?.()
  }
}
