import { freeRun } from '../../debugger/run/free-run'
import type { DebugFlags } from '../debug-mode/debug-run'
import { launchOf, reportError, reportNotice, reportStats, worldOf } from '../launch'
import type { SharedFlags } from '../shared-flags'
import { standardStreams } from '../standard-streams'

export type RunFlags = SharedFlags & DebugFlags

export async function run(file: string, args: string[], flags: RunFlags): Promise<number> {
  const launch = launchOf(file, flags, args)
  reportNotice(launch, file)
  const world = worldOf(file, flags)
  const started = performance.now()
  const result = await (flags.debug || flags.delay
    ? (await import('../debug-mode/debug-run')).debugRun(launch, world, standardStreams(), flags)
    : freeRun(launch, world, standardStreams()))
  if (result.error) reportError(result.error, file)
  if (flags.stats) reportStats(result.steps, started)
  return result.status
}
