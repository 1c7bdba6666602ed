import { afterEach, expect, test, vi } from 'vitest'
import { EMPTY_STATE } from '../../debugger/protocol/state'
import { workerClient } from './worker-client'

afterEach(() => void vi.useRealTimers())

function setUp() {
  const workers = []
  vi.useFakeTimers()
  vi.stubGlobal('Worker', function () {
    workers.push(Object.assign(this, { postMessage() {}, terminate() {} }))
  })
  const client = Object.assign(workerClient(), { onLost: vi.fn() })
  return { client, say: (data) => workers.at(-1).onmessage({ data }) }
}

test('a silent worker is replaced, but is given longer while it parses', () => {
  const { client, say } = setUp()
  void client.request('load', { language: 'wal', path: '/a.wal', text: '' })
  say({ kind: 'state', state: EMPTY_STATE })
  vi.advanceTimersByTime(20_000)
  expect(client.onLost).not.toHaveBeenCalled()
  say({ kind: 'reply', id: 0, result: { pauses: 0 } })
  vi.advanceTimersByTime(6000)
  expect(client.onLost.mock.calls).toEqual([[expect.stringContaining('step time limit')]])
})
