import { MessageClient, type DebuggerMessage } from '../../debugger/protocol/messages'
import { LIMITS } from '../../engines/kit/limits'

const CHECK_MILLISECONDS = 500
/** Parsing a very large program is one long stretch of work too. */
const LOADING_ALLOWANCE = 6

/**
 * The debugger in a Web Worker. A browser cannot break into a step that hangs, so a worker that
 * falls silent in the middle of a run is replaced.
 */
export function workerClient(): MessageClient {
  let worker = spawn()
  let silentChecks = 0
  let isRunning = false
  let isLoading = false
  const client = new MessageClient((message) => {
    isLoading ||= message.method === 'load'
    worker.postMessage(message)
  })

  function spawn(): Worker {
    const spawned = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    spawned.onmessage = ({ data }: MessageEvent<DebuggerMessage | 'alive'>) => {
      silentChecks = 0
      if (data === 'alive') return
      if (data.kind === 'state') isLoading = false
      isRunning = true
      client.receive(data)
    }
    spawned.onerror = ({ message }) => {
      if (isRunning) replace(`the debugger stopped unexpectedly: ${message}`)
    }
    return spawned
  }

  function replace(message: string): void {
    worker.terminate()
    worker = spawn()
    silentChecks = 0
    isRunning = false
    client.receive({ kind: 'lost', message })
  }

  setInterval(() => {
    const allowed = LIMITS.stepMilliseconds * (isLoading ? LOADING_ALLOWANCE : 1)
    if (!isRunning || ++silentChecks * CHECK_MILLISECONDS <= allowed)
      return worker.postMessage('ping')
    replace(`step time limit: one step may take ${LIMITS.stepMilliseconds / 1000} seconds`)
  }, CHECK_MILLISECONDS)

  return client
}
