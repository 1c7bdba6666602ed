import { freeRun } from '../../debugger/free-run'
import { launchOf, reportError, reportStats, worldOf } from '../launch'
import type { SharedFlags } from '../shared-flags'
import { standardStreams } from '../standard-streams'

export async function run(file: string, args: string[], flags: SharedFlags): Promise<number> {
  const launch = launchOf(file, flags, args)
  const world = worldOf(launch, flags)
  const started = performance.now()
  const result = await freeRun(launch, world, standardStreams())
  world.dispose()
  if (result.error) reportError(result.error, file)
  if (flags.stats) reportStats(result.steps, started)
  return result.status
}
