import { expect, test } from 'vitest'
import { noticeOf } from '../../../debugger/run/launch'
import { decodeTrace } from '../../../debugger/trace/file'
import { Frames } from '../../../debugger/trace/frames'
import { advanceTo, runText, startRun } from '../../../tests/helpers/runs'
import { debug } from '../../../tests/helpers/session'
import { befunge } from './language'

const FIT = { field: 'fit' }
const WIDE = { 'cell-bits': 64 }
const blanks = (count: number) => ' '.repeat(count)
/** 2,000 by 1,000. The first row counts, and puts each count on a row further down. */
const LARGE = `1+:::2+p\n\n${`${'#'.repeat(2000)}\n`.repeat(998)}`

test.each([
  ['wraps at the longest line', `<${blanks(97)}@.7`, '7 ', 4],
  ['wraps at the last line', `^${'\n'.repeat(30)}@\r\n.\r\n7\r\n`, '7 ', 4],
  ['is at least 80 wide', `<@.7`, '7 ', 80],
  ['is at least 25 tall', `^\n@\n.\n7`, '7 ', 25],
  ['lets g and p reach its edge', `7"c"1p"c"1g."d"1g.@\n${blanks(100)}`, '7 0 ', 19],
])('a field that fits %s', async (_, text, stdout, steps) => {
  expect(await runText('befunge', text, { options: FIT })).toMatchObject({ stdout, steps })
})

test('a field that is too large is refused', async () => {
  const { error } = await runText('befunge', blanks(5000) + '\n'.repeat(4000), { options: FIT })
  expect(error.message).toMatch(/^field size limit: .* 5,000 by 4,000$/)
})

test.each(['300', '-9007199254740993', '9223372036854775807', '-9223372036854775808'])(
  'a cell of 64 bits keeps %s',
  async (input) => {
    const result = await runText('befunge', '&01p01g.@', { input, options: WIDE })
    expect(result).toMatchObject({ stdout: `${input} `, stderr: '' })
  },
)

test('with 64 bits, bytes stay signed, and a large value is no command', async () => {
  const text = '88*:4*+34*0p 01g.~.@\né'
  expect((await runText('befunge', text, { input: 'é', options: WIDE })).stdout).toBe('-61 -61 ')
  const run = await advanceTo(await startRun('befunge', text, { options: WIDE }), 13)
  expect(run.machine.explain()).toMatch(/^320.* is not a command/)
})

test.each([
  ['once', '"d"3*01p01g.01g.@', '44 44 ', 1],
  ['not if it is never read', '"d"3*01p@', '', 0],
  ['not if it has been replaced', '"d"3*01p701p01g.@', '7 ', 0],
  ['not for a negative byte', '0"d"-01p01g.@', '-100 ', 0],
])('a cut value is told of: %s', async (_, text, stdout, count) => {
  const result = await runText('befunge', text)
  expect(result).toMatchObject({ stdout, status: 0 })
  expect(result.stderr.match(/cell-bits=64/g) ?? []).toHaveLength(count)
})

test('a hot loop tells of the first cut value', async () => {
  const { stderr } = await runText('befunge', '1+:01p01g$', { maxSteps: 80 * 400 })
  expect(stderr).toMatch(/^g read -128 from \(0, 1\), where p had put 128,.*\n$/)
})

test.each([
  [`${blanks(80)}x`, {}, 1],
  [`${'\n'.repeat(25)} \nx`, {}, 27],
  [`\n${'é'.repeat(41)}`, {}, 2],
  [`${blanks(79)}x \t\r\n${'\n'.repeat(30)} `, {}, undefined],
  [`${blanks(80)}x`, FIT, undefined],
])('the notice of dropped text, case %#', (text, options, line) => {
  const notice = noticeOf({ language: 'befunge', path: '/main', text, options })
  expect(notice).toEqual(line && expect.stringMatching(`line ${line};.*field=fit`))
})

test('the editor is told how much of a line is kept', () => {
  const kept = (line, number, options = {}) => befunge.keptLength(line, number, options)
  const long = 'x'.repeat(90)
  expect([kept(long, 25), kept(long, 26), kept('é'.repeat(50), 1)]).toEqual([80, 0, 40])
  expect(kept(long, 26, FIT)).toBe(90)
})

test('snapshots of a large field share all that has not changed', async () => {
  const run = await startRun('befunge', LARGE, { options: FIT })
  const early = (await advanceTo(run, 2000 * 50)).checkpoint()
  const late = (await advanceTo(run, 2000 * 51)).checkpoint()
  expect(late.snapshot.bytes).toBeLessThan(100_000)
  expect(late.snapshot.bytesApartFrom(early.snapshot)).toBeLessThan(30_000)
  const cell = 53 * 2000 + 51
  expect(late.snapshot.state.field.get(cell)).toBe(51)
  expect(early.snapshot.state.field.get(cell)).toBe(35)
})

test('a picture and a recording hold a window of a large field, and a view asks for more', async () => {
  const s = await debug('befunge', LARGE, { options: FIT })
  await s.go(1500)
  const [grid] = s.picture.views
  expect(grid).toMatchObject({ width: 2000, height: 1000, area: { x: 1440, y: 0, width: 96 } })
  expect(await s.ask.gridPart({ x: 1998, y: 999, width: 9, height: 9 })).toEqual({
    area: { x: 1998, y: 999, width: 2, height: 1 },
    rows: ['##'],
    marks: [],
  })
  await s.set('rows[999][1999]', '"x"')
  expect(await s.value('rows[999][1999]')).toBe('"x"')

  const bytes = await s.ask.record({ from: 1500, to: 1600, stride: 'fine' })
  expect(new Frames(decodeTrace(bytes)).at(0).views[0]).toMatchObject({ area: grid.area })
  expect(bytes.length).toBeLessThan(30_000)
})
