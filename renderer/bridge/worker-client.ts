import type { DebuggerMessage } from '../../debugger/protocol/messages'
import { LIMITS, outOfTime } from '../../engines/core/limits'
import { CHECK_MILLISECONDS, SupervisingClient } from './supervising-client'

/** The worker says when it starts and ends work that may never return. */
export type FromWorker = DebuggerMessage | { kind: 'unbounded'; isUnderWay: boolean }

/** The debugger in a Web Worker. A browser cannot break into a match, but can end the worker. */
export function workerClient(start: () => Worker): SupervisingClient {
  let worker: Worker | undefined = spawn()
  let timer: ReturnType<typeof setInterval> | undefined
  const client = new SupervisingClient({
    send: (message) => (worker ??= spawn()).postMessage(message),
    replace: end,
  })

  function spawn(): Worker {
    const spawned = start()
    spawned.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (spawned !== worker) return
      if (data.kind !== 'unbounded') return client.receive(data)
      clearInterval(timer)
      if (data.isUnderWay) startTimer()
    }
    spawned.onerror = ({ message }) => {
      if (spawned !== worker) return
      // Only a script that could not be fetched gives no message.
      if (message) lose(`the debugger stopped unexpectedly: ${message}`)
      else reportError(new Error('the debugger could not be loaded, so reload this page'))
    }
    return spawned
  }

  /** A page cannot read CPU time. It counts its own ticks, of which a suspension costs one. */
  function startTimer(): void {
    let ticks = 0
    timer = setInterval(() => {
      if (++ticks * CHECK_MILLISECONDS > LIMITS.stepMilliseconds) lose(outOfTime().message)
    }, CHECK_MILLISECONDS)
  }

  function end(): void {
    clearInterval(timer)
    worker?.terminate()
    worker = undefined
  }

  function lose(message: string): void {
    end()
    client.receive({ kind: 'lost', message })
  }

  return client
}
