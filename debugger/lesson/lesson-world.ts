import { join } from 'pathe'
import type { FileInfo, Request } from '../../engines/core/host'
import type { Reply, World } from '../journal/world'
import type { Settings } from './text/front-matter'

/** Where a lesson's program finds itself, wherever the lesson lies. */
export const LESSON_FOLDER = '/lesson'
const FIRST_TIME = Date.UTC(2000, 0, 1, 12)

/** What a lesson needs of the real world. `cwd` is the lesson's folder. */
export type Surroundings = Pick<World, 'cwd' | 'perform' | 'supervise'>

/** Modes and links differ from one checkout to the next. */
export function plainStat(type: FileInfo['type'], size: number): Reply {
  const modes = { isLink: false, readable: true, writable: false, executable: false }
  return { ok: true, answer: { type, size, ...modes } }
}

/** A world that is the same in every folder, on every machine and at every hour. */
export class LessonWorld implements World {
  readonly cwd = LESSON_FOLDER
  readonly platform = { os: 'linux', arch: 'x64' }
  readonly env: ReadonlyMap<string, string>
  readonly supervise: World['supervise']
  /** Those that the lesson holds. */
  private readonly files: Map<string, Uint8Array>
  private time = FIRST_TIME

  constructor(
    private readonly real: Surroundings,
    { env = {}, files = {} }: Pick<Settings, 'env' | 'files'>,
  ) {
    this.files = new Map(
      Object.entries(files).map(([path, text]) => [
        join(this.cwd, path),
        new TextEncoder().encode(text),
      ]),
    )
    this.env = new Map(Object.entries(env))
    this.supervise = real.supervise?.bind(real)
  }

  /** Each look takes a millisecond, so that a loop which waits for the clock ends. */
  now(): number {
    return this.time++
  }

  async perform(request: Request): Promise<Reply> {
    if (request.kind === 'sleep') {
      this.time += request.milliseconds
      return { ok: true, answer: null }
    }
    const held = 'path' in request ? this.files.get(request.path) : undefined
    if (held && request.kind === 'readFile') return { ok: true, answer: held }
    if (held && request.kind === 'stat') return plainStat('file', held.length)
    const placed = { ...request }
    if ('path' in placed) placed.path = this.realPath(placed.path)
    if ('to' in placed) placed.to = this.realPath(placed.to)
    const reply = await this.real.perform(placed)
    if (!reply.ok) {
      return { ...reply, message: reply.message.replace(join(this.real.cwd, '/'), `${this.cwd}/`) }
    }
    if (request.kind !== 'stat' || !reply.answer) return reply
    const { type, size } = reply.answer as FileInfo
    return plainStat(type, type === 'file' ? size : 0)
  }

  private realPath(path: string): string {
    const isInside = `${path}/`.startsWith(`${LESSON_FOLDER}/`)
    return isInside ? join(this.real.cwd, path.slice(LESSON_FOLDER.length)) : path
  }
}
