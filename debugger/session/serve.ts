import * as v from 'valibot'
import { answer, Envelope, type DebuggerMessage } from '../protocol/messages'
import type { DebugState } from '../protocol/state'
import { Session, type SessionHooks } from './session'

const FRAME_MILLISECONDS = 16

/** Runs a session behind a message channel, and gives the function that takes its messages. */
export function serve(
  world: SessionHooks['world'],
  send: (message: DebuggerMessage) => void,
  supervise?: SessionHooks['supervise'],
): (message: unknown) => Promise<void> {
  let unsent: DebugState | undefined
  let resting = false
  let heard = -1

  function flush(): void {
    if (unsent) send({ kind: 'state', state: unsent })
    unsent = undefined
  }

  /** The first state goes out at once, and those that follow closely are merged. */
  function onState(state: DebugState | undefined): void {
    unsent = state
    if (resting || !state) return
    flush()
    resting = true
    setTimeout(() => {
      resting = false
      onState(unsent)
    }, FRAME_MILLISECONDS)
  }

  const session = new Session({ world, supervise, onState })
  return async (message) => {
    const isLoad = v.is(Envelope, message) && message.method === 'load'
    if (isLoad) heard = message.id
    if (isLoad || message === 'ping') send({ kind: 'alive', heard })
    const reply = await answer(session.handlers, message)
    // Whoever awaits a request may rely on having the state that it led to.
    flush()
    if (reply) send(reply)
  }
}
