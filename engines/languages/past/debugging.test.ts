import { expect, test } from 'vitest'
import { Run } from '../../../debugger/run/run'
import { debug } from '../../../tests/helpers/session'
import { advanceTo, startRun, stepTexts } from '../../../tests/helpers/runs'

const start = (text, setup?) => startRun('past', text, { options: { start: 'zero' }, ...setup })
const viewOf = (run, title) => run.machine.views().find((view) => view.title === title)
const TEXT = 'B=0, B+2; A+1, B-1, B-5; C=0;'

test('a step is a transaction, until a whole round has changed nothing', async () => {
  const [first, second, third] = TEXT.split(/; ?/)
  expect(await stepTexts(await start(TEXT))).toEqual([first, second, third, first])
})

test('each step is explained, and only a change is notable', async () => {
  const run = await start(TEXT)
  const seen = [run.machine.explain()]
  const notable = []
  for (const step of [1, 2, 3]) {
    seen.push((await advanceTo(run, step)).machine.explain())
    notable.push(run.machine.notable())
  }
  expect(seen).toEqual([
    'transaction 1 runs first; every variable is 0',
    'transaction 1 succeeded: B 0 → 2',
    'transaction 2 failed at B-5: B is 1, needs 5; undid A 0 → 1, B 2 → 1',
    'transaction 3 succeeded and changed nothing',
  ])
  expect(notable).toEqual([true, false, false])
})

test('the ring marks how each transaction last went', async () => {
  expect(viewOf(await advanceTo(await start(TEXT), 2), 'Transactions')).toMatchObject({
    ring: true,
    current: 2,
    rows: [
      { tone: 'good' },
      { tone: 'muted', detail: 'failed at B-5: B is 1, needs 5' },
      { tone: undefined },
    ],
  })
})

test('succeeds foretells the next transaction', async () => {
  const run = await start(TEXT)
  const forecasts = []
  for (; !run.ended; await advanceTo(run, run.step + 1)) {
    forecasts.push(viewOf(run, 'Next transaction').registers[0].value)
  }
  expect(forecasts).toEqual([true, false, true, false])
})

test('only named variables show, and changes are marked', async () => {
  const { registers } = viewOf(await advanceTo(await start('Z=0,Z+1,Y=0;'), 1), 'Variables')
  expect(registers.map(({ name, tone }) => [name, tone])).toEqual([
    ['Y', undefined],
    ['Z', 'changed'],
  ])
})

test('the mailboxes and the input loop show characters', async () => {
  const run = await advanceTo(await start('I=0;', { input: 'ab' }), Infinity)
  expect(viewOf(run, 'Mailboxes').registers.map((it) => it.detail)).toEqual(['a', 'empty'])
  expect(viewOf(run, 'Input')).toMatchObject({
    current: 1,
    rows: [{ detail: 'a' }, { detail: 'b' }],
  })
})

test('a prompt goes out before the run waits, and a replay reads at the same step', async () => {
  const run = await start('S=0,S+1,N+9; N-1,O=0,O+64; I=98,S=1,S+1;', { interactive: true })
  await advanceTo(run, Infinity)
  expect([run.halt.kind, run.host.offsets.output]).toEqual(['input', 9])
  run.journal.input.append(Buffer.from('a'))
  await advanceTo(run, Infinity)
  const replay = await advanceTo(new Run(run.program, run.journal), Infinity)
  expect([replay.halt.kind, replay.step]).toEqual(['finished', run.step])
})

test('a busy program never waits, and a replay gets late input at the same step', async () => {
  const run = await advanceTo(await start('I=0,N+1;', { interactive: true }), 5000)
  expect(run.halt.kind).toBe('step')
  run.journal.input.append(Buffer.from('a'))
  await advanceTo(run, Infinity)
  const replay = await advanceTo(new Run(run.program, run.journal), Infinity)
  expect([replay.halt.kind, replay.step]).toEqual(['finished', run.step])
})

test('a breakpoint can stop only on success, and a coarse step runs to the next change', async () => {
  const s = await debug('past', 'A=3,B=0,B+1;\nC=1;\nB=0,A+1;', { options: { start: 'zero' } })
  await s.breakAt({ line: 1, condition: 'succeeds' })
  await s.go('continue')
  expect([s.picture.step, await s.value('A')]).toEqual([9, '3'])
  await s.ask.configure({ stride: 'coarse' })
  await s.go(0, 'into', 'into')
  expect(s.picture.step).toBe(6)
})
