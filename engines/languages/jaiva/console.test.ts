import { expect, test } from 'vitest'
import { checkAsking } from '../../../tests/helpers/laws'
import { startRun } from '../../../tests/helpers/runs'
import { debug } from '../../../tests/helpers/session'

const PROGRAM = `maak xs <-| 3, 1, 2!
maak calls <- 0!
kwenza twice(n) ->
  calls <- calls + 1!
  khuluma(n)!
  khutla n * 2!
<~
kwenza spin() ->
  nikhil (1 < 2) ->
  <~
<~
maak n <- 10!
khuluma(twice(4) + n)!
khuluma(xs)!
`

async function inTwice() {
  const s = await debug('jaiva', PROGRAM)
  await s.breakAt({ line: 5 })
  await s.go('continue')
  return s
}

test('answers its own expressions, calls included, in the selected frame', async () => {
  const s = await inTwice()
  expect(await s.value('xs~')).toBe('3')
  expect(await s.answer('twice(n)')).toBe('8')
  expect(await s.answer('twice(n)!', 1)).toBe('20')
  expect(await s.answer('calls')).toBe('1')
  expect(await s.answer('nope(1)')).toBe("'nope' is not defined")
  expect(await s.answer('n n +')).toMatch(/expected/)
})

test('asking leaves no trace', async () => {
  const run = await startRun('jaiva', PROGRAM)
  const answers = await checkAsking(run, () => ['twice(n)', 'twice(1) / 0', 'xs[9]'])
  expect([...answers]).toEqual(expect.arrayContaining(['8', '20']))
})

test('sets a variable and an item, but not a constant', async () => {
  const s = await inTwice()
  expect(await s.set('n', 'xs~ * 2')).toBe('6')
  expect(await s.set('n', '100', 1)).toBe('100')
  expect(await s.set('xs[1]', '["a", 5]')).toBe('["a", 5]')
  expect(await s.set('xs[3]', '1')).toBe('there is no item 3: the items are 0 to 2')
  expect(await s.set('khuluma', '1')).toBe("'khuluma' is built in")
  await s.go('continue')
  expect(s.output).toBe('6\n112\n[3, [a, 5], 2]\n')
})

const COUNTER = `kwenza make(step) ->
  maak count <-| 5!
  maak [const] limit <- 9!
  khutla f~() : count[0] + step!
<~
maak next <- make(1)!
khuluma(next())!
`

test('a lambda opens to what it has captured, which can be set from outside', async () => {
  const s = await debug('jaiva', COUNTER)
  await s.breakAt({ line: 7 })
  await s.go('continue')
  const { value } = await s.ask.ask({ expression: 'next', frame: 0 })
  expect(value.children.map(({ name, text }) => `${name} ${text}`)).toEqual([
    'step 1',
    'count [5]',
    'limit 9',
  ])
  expect(await s.set('next.step', '100')).toBe('100')
  expect(await s.set('next.count[0]', '20')).toBe('20')
  expect(await s.set('next.limit', '1')).toBe("'limit' is frozen and cannot be assigned")
  expect(await s.set('next.make', '1')).toBe("lambda() has not captured 'make'")
  await s.go('continue')
  expect(s.output).toBe('120\n')
  await s.go(0, 'continue', 'continue')
  expect(s.output).toBe('120\n')
})

test('reads and sets what version 7 adds', async () => {
  const s = await debug(
    'jaiva',
    'maak a#b <- 1! maak a <- 6! [m] a <- 5L! linker(a, b)!\nkhuluma(a)!',
  )
  await s.breakAt({ line: 2 })
  await s.go('continue')
  expect(await Promise.all(['a#b', 'b#a', '\\a', 'a?', '7d'].map((it) => s.answer(it)))).toEqual([
    '1',
    '0L',
    '6',
    'false',
    '7.0',
  ])
  for (const shown of ['[-3L, 2.5]', '9007199254740993L'])
    expect(await s.set('b', shown)).toBe(shown)
  await s.go('continue')
  expect(s.output).toBe('9007199254740993\n')
})

test('a string that is set may be written as it is shown, or with Jaiva’s escapes', async () => {
  const s = await inTwice()
  for (const shown of ['"a\\nb"', '"\\"q\\" costs $n\\t\\\\"', '["a\\nb", 1]']) {
    expect(await s.set('calls', shown)).toBe(shown)
  }
  expect(await s.set('calls', '"a$nb" + "\\d"')).toBe('"a\\nb\\\\d"')
  expect(await s.answer('"a\\nb"~')).toBe('4')
})
