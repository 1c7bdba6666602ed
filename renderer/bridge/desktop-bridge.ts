import type { Call, CallParams, CallResult, Desktop } from '../../debugger/protocol/desktop'
import type { OpenedFile } from '../../debugger/protocol/desktop'
import { MessageClient } from '../../debugger/protocol/messages'
import type { Bridge, BridgeListener } from './bridge'

export function desktopBridge(desktop: Desktop): Bridge {
  const debug = new MessageClient((message) => desktop.debug(message))
  let listener: BridgeListener | undefined
  /** A file that was asked for while the page was still starting. */
  let early: string | undefined
  desktop.onEvent((event) => {
    if (event.kind === 'debug') debug.receive(event.message)
    else if (event.kind === 'command') listener?.command(event.command)
    else if (listener) listener[event.kind](event.path)
    else if (event.kind === 'open') early = event.path
  })

  async function call<C extends Call>(name: C, params: CallParams<C>): Promise<CallResult<C>> {
    const reply = await desktop.call(name, params)
    if ('error' in reply) throw new Error(reply.error)
    return reply.result
  }

  const readIfAny = async (path: string | undefined): Promise<OpenedFile[]> =>
    path ? [await call('read', { path })] : []

  return {
    hasDisk: true,
    debug,
    start: () => call('start', {}),
    listen(given) {
      listener = given
      if (early) given.open(early)
    },
    choose: async () => readIfAny(await call('choose', {})),
    receive: async ([file]) => readIfAny(await desktop.drop(file)),
    read: (path) => call('read', { path }),
    recent: () => call('recent', {}),
    save: (path, bytes, stamp) => call('save', { path, bytes, stamp }),
    saveAs: (name, bytes, reopens) => call('saveAs', { name, bytes, reopens }),
    store: (key, value) => call('store', { key, value }),
    showing: (path, edited) => void call('showing', { path, edited }),
    setTheme: (theme) => void call('theme', { theme }),
  }
}
