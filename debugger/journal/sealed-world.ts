import type { Request } from '../../engines/core/host'
import type { Params } from '../protocol/requests'
import { PageWorld } from './page-world'
import type { Reply, World } from './world'

const REFUSAL = "this page has no files but the lesson's own, no commands and no network"
const READ_ONLY = { isLink: false, readable: true, writable: false, executable: false }

/** The world of a live page: a clock, the program, and the `files` of its launch with their folders. */
export class SealedWorld extends PageWorld {
  private readonly files: Map<string, Uint8Array>

  constructor(
    launch: Params<'load'>,
    override readonly cwd: string,
    supervise?: World['supervise'],
  ) {
    super(launch, supervise)
    this.files = new Map(launch.files?.map(({ path, bytes }) => [path, bytes]))
  }

  override async perform(request: Request): Promise<Reply> {
    const bytes = 'path' in request ? this.files.get(request.path) : undefined
    if (request.kind === 'readFile' && bytes) return { ok: true, answer: bytes }
    if (request.kind === 'stat' && (bytes || this.isFolder(request.path))) {
      const type = bytes ? 'file' : 'folder'
      return { ok: true, answer: { type, size: bytes?.length ?? 0, ...READ_ONLY } }
    }
    const reply = await super.perform(request)
    return reply.ok ? reply : { ...reply, message: REFUSAL }
  }

  private isFolder(path: string): boolean {
    return [...this.files.keys()].some((file) => file.startsWith(`${path}/`))
  }
}
