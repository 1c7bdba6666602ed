// The desktop app's debugger, in a process of its own.
import { serve } from '../debugger/session/serve'
import { NodeWorld } from '../host/node-world'
import type { Ask } from '../host/permissions'
import { watchGroups } from '../host/process-groups'
import { supervise } from '../host/supervise'
import type { FromChild, ToChild, Workplace } from './debugger-messages'

const send = (message: FromChild): void => process.parentPort.postMessage(message)
const questions = new Map<number, (verdict: Awaited<ReturnType<Ask>>) => void>()
const workplaces = new Map<string, Workplace>()
let asked = 0

const ask: Ask = (permission, subject) =>
  new Promise((resolve) => {
    questions.set(++asked, resolve)
    send({ kind: 'ask', id: asked, permission, subject })
  })

const receive = serve(
  ({ path, input, env: added = [] }) => {
    const workplace = workplaces.get(path)
    if (!workplace) throw new Error(`${path} has no working directory`)
    const env = [...Object.entries(process.env), ...added]
    return new NodeWorld({ ...workplace, env, allow: [], ask, input })
  },
  send,
  supervise,
)

watchGroups((groups) => send({ kind: 'groups', groups }))

process.parentPort.on('message', ({ data: message }: { data: ToChild }) => {
  if (message.kind === 'request') return void receive(message.message)
  if (message.kind === 'workplace') return void workplaces.set(message.path, message.workplace)
  questions.get(message.id)?.(message.verdict)
  questions.delete(message.id)
})
