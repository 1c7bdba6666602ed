import { expect, test } from 'vitest'
import { captureField } from '../../../debugger/inspect/field-window'
import { Run } from '../../../debugger/run/run'
import { debug } from '../../../tests/helpers/session'
import { advanceTo, scopesOf, startRun } from '../../../tests/helpers/runs'
import { STOP } from '../../core/clock'
import { textOf } from '../../core/source'

const at = async (text, step, setup?) => advanceTo(await startRun('befunge', text, setup), step)
const gridOf = (run) => captureField(run.machine.views()[0])
const points = (list) => list.map(({ x, y }) => `${x},${y}`).join(' ')

test('a place is a cell, also beyond the text and inside a wide character', async () => {
  const { sites } = (await at('  é1\n', 0)).program
  const siteAt = (line, column?) => sites.at(sites.main, line, column)
  expect(sites.place(siteAt(20, 70)[0])).toEqual({ line: 20, column: 70 })
  expect([3, 4, 5, 6].map((x) => textOf(sites.span(siteAt(1, x)[0])))).toEqual(['é', 'é', '1', ''])
  expect([siteAt(1), siteAt(2), siteAt(26, 1), siteAt(1, 81)]).toEqual([[2], [], [], []])
})

test('a breakpoint on a space stops, even one set after the gap was first crossed', async () => {
  const run = await at('>', 200)
  run.clock.mark((marks) => (marks[50] = STOP))
  run.advance(1000, 1000)
  expect([run.step, run.clock.site]).toEqual([210, 50])
})

test('a coarse step crosses spaces, but not in a string or on a blank row', async () => {
  const cases = [
    ['1 2', 1],
    ['1 2', 2],
    ['" "', 1],
    ['\n1', 5],
  ]
  const notable = await Promise.all(
    cases.map(async ([text, step]) => (await at(text, step)).machine.notable()),
  )
  expect(notable).toEqual([false, true, true, true])
})

test('the grid has the cursor, and a trail that leaves out a bridged cell', async () => {
  const grid = gridOf(await at(' #x v\n\n  " <', 8))
  expect(grid).toMatchObject({ cursor: { x: 1, y: 2, direction: 'left' }, banner: 'string mode' })
  expect(points(grid.trail)).toBe('2,2 3,2 4,2 4,1 4,0 3,0 1,0 0,0')
})

test('the grid is the live playfield', async () => {
  const run = await at('701p00g@', 7)
  expect(gridOf(run).rows.slice(0, 3)).toEqual(['701p00g@', '·', ''])
  expect(gridOf(run).marks).toEqual([
    { x: 0, y: 0, tone: 'active', hint: '55 (7)' },
    { x: 0, y: 1, tone: 'changed', hint: '7, at first 32 (␣)' },
  ])
})

test('the cell of a p is marked as changed at once', async () => {
  expect(gridOf(await at('701p@', 4)).marks).toMatchObject([{ x: 0, y: 1, tone: 'changed' }])
})

test('the stack and the unread input are shown', async () => {
  const run = await at('1~@', 2, { input: 'AB' })
  const [, stack, input] = run.machine.views()
  expect(stack.items).toMatchObject([{ text: '65', detail: 'A' }, { text: '1' }])
  expect(input.lanes[0].items).toMatchObject([{ detail: 'B' }])
  expect(scopesOf(run)).toMatchObject({
    Machine: { stack: '[65, 1]' },
    Playfield: { x: '2', y: '0' },
  })
})

test('? takes each direction, and the same one in a replay', async () => {
  const directions = new Set()
  for (let seed = 0; seed < 30; seed++) {
    const run = await at('?', 1, { seed })
    const replay = await advanceTo(new Run(run.program, run.journal), 1)
    expect(gridOf(replay).cursor).toEqual(gridOf(run).cursor)
    directions.add(gridOf(run).cursor.direction)
  }
  expect(directions.size).toBe(4)
})

test.each([
  ['1', 0, undefined],
  ['73-  ', 5, '7 - 3 = 4'],
  ['" ', 2, 'pushed 32 (␣)'],
  ['5_', 2, 'popped 5, so headed left'],
  ['"A"12p', 6, 'put 65 (A) at (1, 2)'],
  ['099*g', 5, '(0, 81) is outside the field, so pushed 0'],
  ['&', 1, 'found no number to read, so pushed -1'],
  ['~', 1, 'the input has ended, so pushed -1'],
  ['70/', 3, '7 / 0 has no value and the input gave none, so pushed 7'],
  ['x', 1, '120 (x) is not a command, so nothing happened'],
])('%s after %i steps: %s', async (text, step, words) => {
  expect((await at(text, step)).machine.explain()).toBe(words)
})

test.each([
  ['&', '-1', 'read the number -1'],
  ['~', Uint8Array.of(255), 'read the byte -1'],
  ['/', '7', '0 / 0 has no value, so read 7 for it'],
])('%s tells an answer from a failed read', async (text, input, words) => {
  expect((await at(text, 1, { input })).machine.explain()).toBe(words)
})

test('the remark on a step names the stack, and not the move', async () => {
  const s = await debug('befunge', '7@')
  await s.go('into')
  expect(s.picture.remarks.map(({ text }) => text)).toEqual(['stack = [7]'])
})

test('a session crosses spaces, stops on a cell beyond the text, and undoes a put', async () => {
  const s = await debug('befunge', '7   01pv')
  await s.ask.configure({ stride: 'coarse' })
  expect((await s.go('into')).picture).toMatchObject({ step: 4, explanation: 'pushed 7' })
  await s.breakAt({ line: 20, column: 8 })
  expect((await s.go('continue')).picture.views[0]).toMatchObject({ cursor: { x: 7, y: 19 } })
  expect(await s.value('field[1][0]')).toBe('7')
  await s.go('back', 'back')
  expect([s.picture.step, await s.value('field[1][0]')]).toEqual([6, '32'])
})
