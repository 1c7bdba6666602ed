import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { Journal } from '../../../../debugger/journal/journal'
import { Run } from '../../../../debugger/run/run'
import { advanceTo, runText, startRun } from '../../../../tests/helpers/runs'
import { debug } from '../../../../tests/helpers/session'
import { COUNT, STOP } from '../../../core/clock'
import { BefungeMachine } from '../machine'
import { PathCache } from './cache'
import { PathRunner } from './run'

const RUNS = Number(process.env.FUZZ_RUNS ?? 150)

const digit = fc.integer({ min: 0, max: 9 })
const near = fc.tuple(digit, fc.integer({ min: 0, max: 2 })).map((it) => it.join(''))
const piece = fc.oneof(
  fc.constantFrom(...'0123456789+-*/%!`:::\\\\$gp#"  x'),
  fc.constantFrom(...'><^v_|?.,~&'),
  fc.constantFrom(':*:*', '99*:*:*:*+', ':*1+', '"d"3*', '01-*', '1+:', ':2%', ':3/', '    '),
  fc.constantFrom(':#v_', '#^_', '1-:!#>_', ':9%5p', ':9%5g'),
  // Data, and then code that is rewritten.
  digit.chain((x) => fc.constantFrom(`${x}4p`, `${x}4g`, `:${x}4p${x}4g`)),
  near.chain((at) => fc.constantFrom(`${at}p`, `"v"${at}p`, `84*${at}p`, `:9%68*+${at}p`)),
)
const line = fc.array(piece, { minLength: 4, maxLength: 40, size: 'max' }).map((it) => it.join(''))
const program = fc.array(line, { minLength: 1, maxLength: 4 }).map((it) => it.join('\n'))
const options = fc.record({
  field: fc.constantFrom('80x25', 'fit'),
  'cell-bits': fc.constantFrom(8, 64),
})
const move = fc.record({
  steps: fc.integer({ min: 1, max: 1500 }),
  before: fc.oneof(
    { weight: 3, arbitrary: fc.constant({}) },
    fc.record({ stop: fc.nat(160) }),
    fc.record({ restore: fc.nat() }),
    fc.record({ set: fc.tuple(fc.nat(30), fc.constantFrom(...'1+ v:')) }),
  ),
})

/** A run on a journal of its own, whose paths are compiled after that many arrivals. */
function runWith({ program, journal, machine }, hotArrivals: number, profiling: boolean): Run {
  const { original } = machine.state
  const start = (host, clock) =>
    new BefungeMachine(original, host, clock, new PathCache(original.size, clock, hotArrivals))
  const launch = { seed: 1, input: Buffer.from('12 -7 x3'), inputEnds: true }
  const run = new Run({ ...program, start }, new Journal(journal.world, launch))
  run.clock.profiling = profiling
  return run
}

function observe(run: Run) {
  const { field, trail, ...state } = run.machine.state
  run.machine.settleCounts()
  return {
    ...state,
    original: undefined,
    stack: state.stack.map((it) => (Object.is(it, -0) ? '-0' : `${typeof it} ${it}`)).join(),
    trail: trail.cells(),
    cells: Array.from({ length: field.size }, (_, cell) => field.uncut(cell)).join(),
    at: [run.step, run.clock.site, run.halt.kind],
    offsets: { ...run.host.offsets },
    output: Buffer.from(run.journal.transcript.log.slice(0, run.host.offsets.output)).join(),
    counts: run.clock.counts.join(),
  }
}

function play(run: Run, moves, counted: number, isProfile: boolean) {
  const mark = (stop?: number) =>
    run.clock.mark((marks) => {
      if (isProfile) marks.fill(COUNT)
      else if (counted < marks.length) marks[counted] = COUNT
      if (stop !== undefined) marks[stop] |= STOP
    })
  mark()
  run.advance(0, Infinity)
  const checkpoints = [run.checkpoint()]
  return moves.map(({ steps, before: { stop, restore, set } }) => {
    if (stop !== undefined) mark(stop)
    if (restore !== undefined) run.restore(checkpoints[restore % checkpoints.length])
    if (set && !run.ended) {
      const path = [{ key: '0' }, { key: String(set[0]) }]
      run.machine.set({ variable: { name: 'field' }, path }, set[1])
    }
    run.advance(run.step + steps, Infinity)
    if (!run.ended) checkpoints.push(run.checkpoint())
    return observe(run)
  })
}

test('paths and single steps agree through stops, counts, edits and restores', async () => {
  const followed = vi.spyOn(PathRunner.prototype, 'run')
  let stepsOnPaths = 0
  const moves = fc.array(move, { minLength: 3, maxLength: 8 })
  const setup = fc.tuple(options, fc.nat(2), fc.nat(400), fc.boolean())
  const property = fc.asyncProperty(program, setup, moves, async (text, setup, moves) => {
    const [options, arrivals, counted, isProfile] = setup
    const loaded = await startRun('befunge', text, { options })
    const plain = play(runWith(loaded, Infinity, false), moves, counted, isProfile)
    followed.mockClear()
    expect(play(runWith(loaded, arrivals, isProfile), moves, counted, isProfile)).toEqual(plain)
    for (const { value } of followed.mock.results) stepsOnPaths += value
  })
  await fc.assert(property, { numRuns: RUNS })
  followed.mockRestore()
  expect(stepsOnPaths).toBeGreaterThan(RUNS * 500)
})

test('a hot loop that rewrites its own path runs what it wrote', async () => {
  const text = '>1+:"d"%!"0"+55*0p       0+:"d":*`#v_\n                                   .\n'
  const { stdout, steps } = await runText('befunge', `${text}${' '.repeat(35)}@`)
  // Each hundredth count is followed by an extra 1, so there are 9,901 rounds.
  expect([stdout, steps]).toEqual(['10001 ', 9900 * 79 + 39])
})

test('a watchpoint, its event and a step back are exact after many rounds on paths', async () => {
  const s = await debug('befunge', '1+:"d"/01p')
  await s.go(80 * 150)
  await s.ask.configure({ watchpoints: [{ id: 'w', expression: 'field[1][0]' }] })
  await s.go('continue')
  expect([s.picture.step, s.picture.explanation]).toEqual([80 * 199 + 10, 'put 2 at (0, 1)'])
  await s.go('back')
  expect(await s.value('field[1][0]')).toBe('1')
})

test('a cell that is set while the run waits for input is run at once', async () => {
  const run = await startRun('befunge', '~$1.', { input: 'x'.repeat(20), interactive: true })
  await advanceTo(run, Infinity)
  run.machine.set({ variable: { name: 'field' }, path: [{ key: '0' }, { key: '2' }] }, '7')
  run.journal.input.append(Buffer.from('x'))
  await advanceTo(run, Infinity)
  expect(run.machine.state.stack).toEqual([])
  expect(String(Buffer.from(run.journal.transcript.log.slice(38, 42)))).toBe('1 7 ')
})
