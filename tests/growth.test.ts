// Vectors, ropes and deques under the debugger, in programs that are just large enough to have them.
import { expect, test, vi } from 'vitest'
import { GROWTH } from '../bench/growth-programs'
import { checkRestoring } from './helpers/laws'
import { runText, startRun } from './helpers/runs'
import { debug } from './helpers/session'

vi.mock('../engines/kit/library/rope-length', () => ({ ROPE_LENGTH: 8 }))

const ROUNDS = 300
const IDIOMS = Object.entries(GROWTH)
  .flatMap(([id, idioms]) => Object.entries(idioms).map(([name, it]) => [id, name, it(ROUNDS)]))
  .filter(([, , program]) => typeof program === 'string')

test.each(IDIOMS)('%s: %s gives its result, also from any checkpoint', async (id, _, text) => {
  const { stdout, error } = await runText(id, text)
  expect([stdout, error?.message]).toEqual([`${ROUNDS}\n`, undefined])
  await checkRestoring(await startRun(id, text), 5)
})

test.each([
  ['jaiva', 'push'],
  ['wal', 'push'],
  ['pragmash', 'push'],
  ['vsyc', 'queue'],
  ['awl', 'queue'],
  ['amethyst', 'queue'],
  ['pipescript', 'queue'],
])(
  '%s: an item that is set late in a %s is set just there, and from then on',
  async (id, idiom) => {
    const s = await debug(id, GROWTH[id][idiom](ROUNDS))
    const late = Math.floor((await s.go('continue')).frontier * 0.97)
    const around = () => Promise.all([199, 200, 201].map((index) => s.value(`a[${index}]`)))
    await s.go(late)
    const [left, old, right] = await around()
    const shown = await s.set('a[200]', '777')
    expect(shown).toMatch(/777/)
    await s.go('continue', 0, late - 100)
    expect((await around()).join()).not.toMatch(/777/)
    await s.go(late)
    expect([old === shown, ...(await around())]).toEqual([false, left, shown, right])
  },
)

test('jaiva: what is left out beside a long spread is idk', async () => {
  const text = `${GROWTH.jaiva.push(ROUNDS)} khuluma(arrLit(a:::, idk)[300] = idk)!`
  expect((await runText('jaiva', text)).stdout).toBe('300\ntrue\n')
})

test("hashpipe: an object's whole numbers come first and in order, whenever it is looked at", async () => {
  const text =
    '$o = {b: 0}\nrange 0 4 | each { $i | $o | extend $(obj $(5 - $i) $i) }\n$o | keys | join'
  expect((await runText('hashpipe', text)).stdout).toBe('2 3 4 5 b\n')
  const s = await debug('hashpipe', text)
  const { frontier } = await s.go('continue')
  await s.go(frontier - 3)
  expect(await s.value('$o')).toBe('{2: 3, 3: 2, 4: 1, 5: 0, b: 0}')
  await checkRestoring(await startRun('hashpipe', text), Infinity)
})
