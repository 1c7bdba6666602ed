import { expect, onTestFinished, test, vi } from 'vitest'
import { debug } from '../../../tests/helpers/session'
import { BefungeMachine } from './machine'

/** Counts in cell (0, 3), puts a ninth of that in (1, 3), and writes a digit over its own `0`. */
const COUNTER = [
  '>03g1+:03p9/:13p"0"+58*0p               0$v',
  '|-"Z"g30                                  <',
  '@',
].join('\n')

async function watching(expression, text = COUNTER) {
  const s = await debug('befunge', text, { options: { 'cell-bits': 64 } })
  await s.ask.configure({ watchpoints: [{ id: 'w', expression }] })
  return s
}

/** The steps at which it stops on the way to the end, and on the way back. */
async function stopsOf(expression) {
  const s = await watching(expression)
  const steps = []
  while ((await s.go('continue')).status !== 'finished') steps.push(s.picture.step)
  while ((await s.go('reverse')).picture.step > 0) steps.push(s.picture.step)
  return steps
}

test.each(['[3][1]', '[0][40]'])(
  'a watchpoint on the cell %s stops where a look at every step does',
  async (cell) => {
    const expected = await stopsOf(`field${cell} + 0`)
    expect(expected.length).toBeGreaterThanOrEqual(12)
    expect([await stopsOf(`field${cell}`), await stopsOf(`rows${cell}`)]).toEqual([
      expected,
      expected,
    ])
  },
)

test("the grid's watchpoint tells characters, and numbers where the grid shows a dot", async () => {
  const s = await watching('rows[1][0]', '101p201p"A"01p@')
  const texts = []
  for (let stop = 0; stop < 3; stop++) texts.push((await s.go('continue')).reason.text)
  expect(texts).toEqual(['rows[1][0]: " " → 1', 'rows[1][0]: 1 → 2', 'rows[1][0]: 2 → "A"'])
})

test('a watched cell is looked at only when it is written', async () => {
  const s = await watching('field[20][20]')
  const looks = ['views', 'gridCell'].map((name) => vi.spyOn(BefungeMachine.prototype, name))
  onTestFinished(() => looks.forEach((it) => it.mockRestore()))
  const { picture } = await s.go('continue')
  expect(picture.step).toBeGreaterThan(4000)
  expect(looks.flatMap((it) => it.mock.calls).length).toBeLessThan(picture.step / 100)
})
