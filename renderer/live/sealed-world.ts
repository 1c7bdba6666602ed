import { PageWorld } from '../../debugger/journal/page-world'
import type { Reply, World } from '../../debugger/journal/world'
import type { Params } from '../../debugger/protocol/requests'
import type { Request } from '../../engines/core/host'

export interface HeldFile {
  path: string
  text: string
}

export const REFUSAL = "this page has no files but the lesson's own, no commands and no network"

/** The world of a live page: a clock, the program, and the lesson's imports. */
export class SealedWorld extends PageWorld {
  constructor(
    launch: Params<'load'>,
    private readonly files: HeldFile[],
    supervise?: World['supervise'],
  ) {
    super(launch, supervise)
  }

  override async perform(request: Request): Promise<Reply> {
    const file = 'path' in request && this.files.find(({ path }) => path === request.path)
    const reply = await (file
      ? new PageWorld({ language: '', ...file }).perform(request)
      : super.perform(request))
    return reply.ok ? reply : { ...reply, message: REFUSAL }
  }
}
