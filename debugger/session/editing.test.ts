import { existsSync, readFileSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { debug } from '../../tests/helpers/session'
import { decodeTrace } from '../trace/file'
import { Player } from '../trace/player'

const COUNTING = `maak total <- 0!
colonize i <- 1 | i <= 3 | + ->
  total <- total + i!
  khuluma(total)!
<~
`

async function atSecondRound() {
  const s = await debug('jaiva', COUNTING)
  await s.go('continue')
  await s.breakAt({ line: 3, condition: 'i == 2' })
  await s.go('reverse')
  await s.breakAt()
  return s
}

test('a value set in the past gives a new future, which replays; Undo brings back the old', async () => {
  const s = await atSecondRound()
  const { step } = s.picture
  const { frontier } = s.state
  expect(await s.set('total', '100')).toBe('100')
  expect(s.state).toMatchObject({ frontier: step, complete: false, edits: [{ step }] })
  expect(s.state.reason.text).toBe('Set total: 1 → 100')
  await s.go('continue')
  expect(s.output).toBe('1\n102\n105\n')
  await s.go(step - 1)
  expect(await s.value('total')).toBe('1')
  await s.go('into')
  expect(await s.value('total')).toBe('100')
  await s.go(0, 'continue')
  expect(s.output).toBe('1\n102\n105\n')

  await s.ask.undoEdit({})
  expect(s.state).toMatchObject({ frontier, complete: true, edits: [], picture: { step } })
  expect(await s.value('total')).toBe('1')
  await s.go('continue')
  expect(s.output).toBe('1\n3\n6\n')
})

test('an earlier edit cuts off a later one, and Undo brings that back too', async () => {
  const s = await atSecondRound()
  await s.set('total', '100')
  await s.go(1)
  await s.set('total', '10')
  await s.go('continue')
  expect(s.output).toBe('11\n13\n16\n')
  await s.ask.undoEdit({})
  await s.go('continue')
  expect(s.output).toBe('1\n102\n105\n')
})

test.each([
  ['nope', '1', "there is no 'nope' here"],
  ['total + 1', '1', 'total + 1 is not a place for a value'],
  ['total[0]', '1', '1 has no parts that can be set'],
  ['total', '1 +', /expected/],
  ['total', 'ask("")', /would read input/],
])('setting %s to %s changes nothing', async (place, value, message) => {
  const s = await atSecondRound()
  const { frontier } = s.state
  expect(await s.set(place, value)).toMatch(message)
  expect(s.state).toMatchObject({ frontier, future: 0, edits: [] })
  await s.go('continue')
  expect(s.output).toBe('1\n3\n6\n')
})

test('a value can be set where a call has just returned, and at an error', async () => {
  const text =
    'kwenza f() ->\nkhutla 6!\n<~\nmaak d <- 0!\nkhuluma(f() + d)!\nkhuluma(6 / (d - 1))!'
  const s = await debug('jaiva', text)
  await s.breakAt({ line: 2 })
  await s.go('continue', 'out')
  await s.breakAt()
  await s.set('d', '1')
  await s.go('continue', 0, 'continue')
  expect([s.state.status, s.output]).toEqual(['failed', '7\n'])
  await s.set('d', '3')
  await s.go('continue')
  expect([s.state.status, s.output]).toEqual(['finished', '7\n3\n'])
  expect(await s.set('d', '1')).toMatch(/the run has ended/)
})

test('watchpoints, hit counts and the last change know of an edit', async () => {
  const s = await atSecondRound()
  const { step } = s.picture
  await s.ask.configure({ watchpoints: [{ id: 'w', expression: 'total' }] })
  await s.set('total', '100')
  await s.go('back', 'continue')
  expect(s.state.reason.text).toMatch(/100 → 102/)
  await s.ask.configure({ watchpoints: [] })
  await s.go('into', { kind: 'lastChange', target: { expression: 'total' } })
  expect(s.state.reason.text).toMatch(/^This step changes total/)
  await s.go(step + 1)
  await s.set('i', '0')
  await s.set('total', '5')
  await s.go('into', { kind: 'lastChange', target: { expression: 'total' } })
  expect([s.state.reason.text, s.picture.step]).toEqual(['Here you set total to 5', step + 1])
  await s.breakAt({ line: 4, hitCondition: '3' })
  await s.go(0, 'continue')
  expect(await s.value('total')).toBe('6')
})

test('typed input is offered again, and can be dropped', async () => {
  const text = 'maak a <- "x"!\nkhuluma(a + ask(""))!'
  const s = await debug('jaiva', text, { interactive: true })
  const type = (line) => s.ask.input({ bytes: Buffer.from(line) })
  await type('one\n')
  await s.go('continue', 1)
  await s.set('a', '"y"')
  await s.go('continue')
  expect(s.output).toBe('\nyone\n')
  await s.go(1)
  await s.set('a', '"z"')
  expect(await s.ask.retractInput({ all: true })).toBe(true)
  await type('two\n')
  await s.go('continue')
  expect(s.output).toBe('\nztwo\n')
  await s.ask.undoEdit({})
  await s.go('continue')
  expect(s.output).toBe('\nyone\n')
})

test('a recording and a launch hold the edits; one that does not fit is an error', async () => {
  const s = await atSecondRound()
  await s.set('total', '100')
  const trace = await s.ask.record({ from: 0, stride: 'fine' })
  const { header } = decodeTrace(trace)
  const player = new Player(decodeTrace(trace))
  await player.request('move', { kind: 'seek', step: header.launch.edits[0].step })
  await player.request('focus', { watches: ['total', '"a"~'] })
  const [total, own] = player.state.picture.watches
  expect(total.value.text).toBe('100')
  expect(own.error).toMatch(/a recording takes only the common syntax/)
  expect(await s.ask.compare({ trace })).toEqual({ departure: undefined })

  await s.ask.load(header.launch)
  await s.go('continue')
  expect(s.output).toBe('1\n102\n105\n')
  await s.ask.undoEdit({})
  await s.go('continue')
  expect(s.output).toBe('1\n3\n6\n')

  await s.ask.load({ ...s.launch, edits: [{ ...header.launch.edits[0], names: ['gone'] }] })
  await s.go('continue')
  expect(s.state.error.message).toMatch(/^cannot set gone to 100 at step \d+: there is no 'gone'/)
  await s.ask.undoEdit({})
  await s.go('continue')
  expect(s.output).toBe('1\n3\n6\n')
})

test('the frozen recording with an edit runs as it was recorded, and answers in its language', async () => {
  const trace = new Uint8Array(readFileSync(`${import.meta.dirname}/../trace/fixtures/edited.tape`))
  const { header, lesson } = decodeTrace(trace)
  expect(header.launch.edits).toMatchObject([{ names: ['total'], value: '100', syntax: 'own' }])
  const s = await debug('jaiva', '')
  expect(await s.ask.compare({ trace })).toEqual({ departure: undefined })
  const [{ step, predict: expression, answer }] = lesson.notes
  const { launch, recorded } = header
  const result = await s.ask.evaluateAt({ launch, recorded, step: step + 1, expression })
  expect([result.value.text, answer]).toEqual(['10404', '10404'])
})

describe('a write in the new future', () => {
  async function asked() {
    const text = 'tsea "jaiva/file"!\nmaak a <- "old"!\nf_new("out.txt", a)!\nkhuluma(a)!'
    const s = await debug('jaiva', text, { allow: ['write'] })
    await s.go('continue', 2)
    const path = `${s.world.cwd}/out.txt`
    rmSync(path)
    await s.set('a', '"new"')
    const going = s.go('continue')
    await expect.poll(() => s.state.question).toMatchObject({ kind: 'write', isSame: true })
    return { s, going, written: () => existsSync(path) }
  }

  test.each([
    ['again', true],
    ['all', true],
    ['skip', false],
  ])('waits for the answer %s', async (choice, isWritten) => {
    const { s, going, written } = await asked()
    expect(written()).toBe(false)
    await s.ask.answer({ choice })
    await going
    expect([s.output, written(), s.state.question]).toEqual(['new\n', isWritten, undefined])
  })

  test('never happens if the edit is undone, nor does the old one happen again', async () => {
    const { s, written } = await asked()
    await s.ask.undoEdit({})
    await s.go('continue')
    expect([s.output, written(), s.state.question]).toEqual(['old\n', false, undefined])
  })
})

test.each([
  ['brain', 'let mut i = 254;\nwhile i > 9 {\n  i += 1;\n}\nstdout.print(i);\n', '2', '3'],
  ['pragmash', 'set i 0\nprint (/ 6 (+ $i 0))\n', '2', '3'],
])('at an error in %s the whole statement is made again', async (language, text, value, output) => {
  const s = await debug(language, text)
  await s.ask.configure({ stride: 'coarse' })
  await s.go('continue')
  expect(s.state.status).toBe('failed')
  expect(await s.set('i', value)).toBe(value)
  await s.go('continue')
  expect([s.state.status, s.output]).toEqual(['finished', output])
})

test('a queue can be set to a copy of another', async () => {
  const s = await debug('abcr', ')A)A)')
  await s.go(4)
  expect(await s.set('B', 'A')).toBe('[1, 2]')
})
