import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { debug } from '../../tests/helpers/session'
import { WATCH_SCOPE } from '../protocol/picture'

const PROGRAM = `tsea "jaiva/file"!
maak n <- 7!
kwenza spin() ->
  nikhil (1 < 2) ->
  <~
<~
kwenza careful() ->
  zama zama ->
    f_new("made.txt", "x")!
  <~ chaai ->
  <~
  khutla 1!
<~
khuluma(n)!
`

async function atLastLine() {
  const s = await debug('jaiva', PROGRAM, { allow: ['write'], input: 'typed\n' })
  await s.breakAt({ line: 14 })
  await s.go('continue')
  return s
}

test('a watch keeps the meaning of the common syntax, and the console has the language’s', async () => {
  const s = await atLastLine()
  expect([await s.value('n / 2'), await s.answer('n / 2')]).toEqual(['3.5', '3'])
  expect(await s.value('"a" < "b"')).toBe('true')
  expect(await s.answer('"a" < "b"')).toMatch(/must be|cannot/)
  expect(await s.answer('step')).toBe(String(s.picture.step))
  expect(await s.value('nope')).toBe("there is no 'nope' here")
  await s.ask.focus({ watches: ['"abc"~'] })
  expect(s.picture.watches).toMatchObject([{ value: { text: '3' } }])
})

test('an expression reaches nothing outside, even if it catches errors', async () => {
  const s = await atLastLine()
  expect(await s.answer('careful()')).toMatch(/^it would make the folder/)
  expect(existsSync(`${s.world.cwd}/made.txt`)).toBe(false)
  expect(await s.answer('ask("")')).toMatch(/^it would read input/)
  expect(await s.ask.ask({ expression: 'khuluma(5)', frame: 0 })).toMatchObject({ printed: '5\n' })
  await s.go('continue')
  expect(s.output).toBe('7\n')
})

test('an endless expression is stopped, and counts as no hit and no step', async () => {
  const s = await atLastLine()
  await s.breakAt({ line: 4, hitCondition: '5' })
  await s.ask.focus({ watches: ['spin()'] })
  const { step, hits, watches } = s.picture
  expect(watches).toEqual([{ error: expect.stringMatching(/may never end/) }])
  await s.ask.focus({ watches: [] })
  expect(s.picture).toMatchObject({ step, hits })
  expect(hits).toEqual([['0', 0]])
})

test.each([
  ['awl', 'let xs = [1]\nxs\n', 'xs <~ 4', /found '<~'/],
  ['wal', '[$ i 1]\n[$ i]\n', '[+ 1', /never closed|not closed|unclosed|missing/],
])('a mistake in %s is named by that language', async (language, program, text, message) => {
  const s = await debug(language, program)
  await s.go('into')
  expect(await s.value(text)).toMatch(message)
  expect(await s.answer(text)).toMatch(message)
})

test.each([
  ['wal', '[$ xs [@ 1 2]]\n[$ xs [@ 1 3]]\n[-> 1]\n[-> 2]\n', ['[@$ [$ xs] 1]']],
  ['wal', '[$ xs [@ 1 2]]\n[$ xs [@ 1 3]]\n[-> 1]\n[-> 2]\n', ['[$ xs]', '1']],
  ['amethyst', 'xs = [1, 2]\nxs[1] = 3\nprint(1)\nprint(2)\n', ['xs[-1]']],
])('a watch in the syntax of %s can be followed and set', async (language, program, path) => {
  const s = await debug(language, program)
  await s.breakAt({ line: 4 })
  await s.go('continue')
  const target = await s.ask.target({ frame: 0, path: [WATCH_SCOPE, ...path] })
  await s.ask.move({ kind: 'lastChange', target })
  expect(s.picture.location.line).toBe(2)
  await s.ask.set({
    target: path.length > 1 ? target : { expression: path[0] },
    frame: 0,
    value: '7',
  })
  expect(await s.value('xs')).toBe('[1, 7]')
})

test('a watch that the language works out is said to be no variable', async () => {
  const s = await atLastLine()
  const target = (watch) => s.ask.target({ frame: 0, path: [WATCH_SCOPE, watch] })
  await expect(target('"abc"~')).rejects.toThrow('only a variable or a part of one')
  expect(await target('n + 1')).toEqual({ expression: 'n + 1' })
})

test.each([
  ['jaiva', 'kwenza make(n) -> khutla f~() : n! <~\nmaak get <- make(4)!'],
  ['amethyst', 'def make(n)\n  return [] => { n }\nend\nget = make(4)'],
])('the console of %s opens a closure, as a watch does', async (language, text) => {
  const s = await debug(language, text)
  await s.go('continue')
  expect([await s.answer('get.n'), await s.answer('-get.n + 1')]).toEqual(['4', '-3'])
  expect(await s.answer('get.other')).toMatch(/not defined|AttributeError/)
})
