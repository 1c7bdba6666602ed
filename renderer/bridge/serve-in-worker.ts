import type { World } from '../../debugger/journal/world'
import type { Params } from '../../debugger/protocol/requests'
import { serve } from '../../debugger/session/serve'
import { watched } from '../../engines/core/watchdog'
import type { FromWorker } from './worker-client'
import { workerWatchdog } from './worker-watchdog'

/** Makes this Web Worker a debugger for `workerClient`. */
export function serveInWorker(
  worldOf: (launch: Params<'load'>, supervise: World['supervise']) => World,
): void {
  const send = (message: FromWorker): void => postMessage(message)
  const watchdog = workerWatchdog((isUnderWay) => send({ kind: 'unbounded', isUnderWay }))
  const supervise = <T>(slice: () => T): T => watched(watchdog, slice)
  const receive = serve((launch) => worldOf(launch, supervise), send, supervise)
  addEventListener('message', ({ data }: MessageEvent<unknown>) => void receive(data))
}
