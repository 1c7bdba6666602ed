import { afterEach, expect, test, vi } from 'vitest'
import { workerClient } from './worker-client'
import { workerWatchdog } from './worker-watchdog'

afterEach(() => void vi.useRealTimers())

test('a silent worker is ended only in the middle of a match', () => {
  const workers = []
  vi.useFakeTimers()
  vi.stubGlobal('Worker', function () {
    workers.push(Object.assign(this, { postMessage() {}, terminate: vi.fn() }))
  })
  const client = Object.assign(
    workerClient(() => new Worker('')),
    { onLost: vi.fn() },
  )
  const watchdog = workerWatchdog((isUnderWay) =>
    workers[0].onmessage({ data: { kind: 'unbounded', isUnderWay } }),
  )
  void client.request('move', { kind: 'continue' }).catch(() => undefined)
  watchdog.interruptible(() => vi.advanceTimersByTime(4000))
  vi.advanceTimersByTime(600_000)
  expect(workers[0].terminate).not.toHaveBeenCalled()
  watchdog.interruptible(() => vi.advanceTimersByTime(6000))
  expect(workers[0].terminate).toHaveBeenCalled()
  expect(client.onLost.mock.calls).toEqual([[expect.stringContaining('step time limit'), false]])
})

test('a suspension does not use up the time of a walk', () => {
  vi.useFakeTimers()
  const checkTime = workerWatchdog(() => undefined).startTimer()
  const pass = (milliseconds: number) => (vi.advanceTimersByTime(milliseconds), checkTime())
  pass(3_600_000)
  for (let i = 0; i < 40; i++) pass(100)
  expect(() => [400, 400].forEach(pass)).toThrow('step time limit')
})
