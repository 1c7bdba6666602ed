import { expect, test } from 'vitest'
import { liveProgramOf } from '../../debugger/trace/live-program'
import { REFUSAL, SealedWorld } from './sealed-world'

test("a live page reads the lesson's imports, and is refused all else", async () => {
  const launch = { language: 'jaiva', path: '/lesson/a.jiv', text: '' }
  const world = new SealedWorld(launch, [{ path: '/lesson/b.jiv', text: 'b' }])
  const read = await world.perform({ kind: 'readFile', path: '/lesson/b.jiv' })
  expect(read).toEqual({ ok: true, answer: new TextEncoder().encode('b') })
  for (const request of [
    { kind: 'readFile', path: '/lesson/c.jiv' },
    { kind: 'writeFile', path: '/lesson/b.jiv' },
    { kind: 'exec', command: 'ls' },
    { kind: 'http', url: 'http://127.0.0.1/' },
  ]) {
    expect(await world.perform(request)).toMatchObject({ ok: false, message: REFUSAL })
  }
})

test("a live page's program names nothing of its maker's machine", () => {
  const path = '/home/secret/a.jiv'
  const program = liveProgramOf({
    header: {
      launch: { language: 'jaiva', path, text: '' },
      recorded: { cwd: '/home/secret', env: [['KEY', 'secret']], times: [], effects: [] },
      sources: [path, '/home/secret/lib/b.jiv'].map((path) => ({ path, text: '', kind: 'file' })),
    },
  })
  expect(program).toMatchObject({ imports: [{ path: 'lib/b.jiv' }], repeats: false })
  expect(JSON.stringify(program)).not.toContain('secret')
})
