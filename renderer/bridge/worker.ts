// The web build's debugger, in a Web Worker.
import { PageWorld } from '../../debugger/journal/page-world'
import { serve } from '../../debugger/session/serve'
import { watched } from '../../engines/core/watchdog'
import type { FromWorker } from './worker-client'
import { workerWatchdog } from './worker-watchdog'

const send = (message: FromWorker): void => postMessage(message)
const watchdog = workerWatchdog((isUnderWay) => send({ kind: 'unbounded', isUnderWay }))
const supervise = <T>(slice: () => T): T => watched(watchdog, slice)
const receive = serve((launch) => new PageWorld(launch, supervise), send, supervise)

addEventListener('message', ({ data }: MessageEvent<unknown>) => void receive(data))
