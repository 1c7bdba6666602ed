// Questions, verdicts and stored answers, on real recordings.
import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { runnerImport } from 'vite'
import { describe, expect, test, vi } from 'vitest'
import { decodeTrace } from '../../debugger/trace/file'
import { Frames } from '../../debugger/trace/frames'
import { safeRules } from '../../debugger/trace/safe-highlighting'
import { debug } from '../../tests/helpers/session'
import { summaryText } from '../lesson/summary'
import { withoutFuture } from '../panels/call-rows.svelte'
import frozen from './fixtures/answers-version-1.json'
import { Storage } from './storage'

// Runes need Svelte's compiler.
const { Recording } = (
  await runnerImport<typeof import('./recording.svelte')>(
    join(import.meta.dirname, 'recording.svelte.ts'),
    { plugins: [svelte({ configFile: false })], logLevel: 'error' },
  )
).module

const FIB = `kwenza fib(n) ->
    if (n < 2) ->
        khutla n!
    <~
    maak a <- fib(n - 1)!
    maak b <- fib(n - 2)!
    khutla a + b!
<~
maak answer <- fib(4)!
maak isOdd <- answer % 2 = 1!
khuluma("a b " + answer)!`

/** Each note stands at a `line` and a `visit`. */
async function lesson(language, text, notes, stored = {}, range = {}) {
  const session = await debug(language, text)
  const trace = decodeTrace(await session.ask.record({ from: 0, stride: 'fine', ...range }))
  const frames = new Frames(trace)
  const places = Array.from({ length: frames.count }, (_, index) => frames.placeAt(index))
  trace.lesson.notes = notes.map(({ line, visit = 1, ...rest }) => {
    const { step } = places.filter((it) => it.location?.line === line)[visit - 1]
    return { step, text: '', ...rest }
  })
  const storage = new Storage(stored, async (key, value) => {
    if (value === null) Reflect.deleteProperty(stored, key)
    else stored[key] = value
  })
  const engine = { request: async (method, params) => session.ask[method](params) }
  const recording = new Recording(trace, safeRules(trace.header), { storage }, engine)
  const { tour, player } = recording
  // Outside a browser, what the model derives is not kept up to date.
  Object.defineProperty(recording.debug, 'step', { get: () => player.state.picture.step })
  const settled = () => vi.waitFor(() => expect(recording.debug.moving).toBe(0), { interval: 1 })
  const visit = (note) => (tour.visit(note), settled())
  const answer = async (...given) => {
    tour.answer(tour.exerciseOf(tour.note), given)
    await settled()
    return tour.exerciseOf(tour.note).answer
  }
  await visit(recording.notes[0])
  return { recording, tour, visit, answer }
}

test.each([
  [
    'notes inside the call',
    'jaiva',
    FIB,
    [{ line: 5, predict: 'a' }, { line: 3 }, { line: 7 }, { line: 11 }],
  ],
  [
    'a note on the next step',
    'brainfuck',
    '+\n+\n+\n+',
    [{ line: 1, predict: 'cell' }, { line: 2, predict: 'cell' }, { line: 3 }],
  ],
  [
    'questions inside a question',
    'jaiva',
    FIB,
    [
      { line: 9, ask: { kind: 'returns' } },
      { line: 2, ask: { kind: 'line' } },
      { line: 5, predict: 'a' },
      { line: 3, ask: { kind: 'returns' } },
    ],
  ],
])(
  'with %s, each question gets its verdict and no note is skipped',
  async (_, language, text, notes) => {
    const { recording, tour, visit, answer } = await lesson(language, text, notes)
    for (const note of recording.notes) {
      expect([tour.note, tour.isAsking]).toEqual([note, Boolean(note.predict ?? note.ask)])
      if (tour.isAsking) expect((await answer('99')).verdict).toBe('wrong')
      expect([tour.note, tour.isAsking]).toEqual([note, false])
      await visit(tour.next)
    }
  },
)

const choices = [true, false, true].map((isRight, index) => ({ text: `choice ${index}`, isRight }))

test.each([
  [{ line: 10, predict: 'isOdd' }, ['yebo'], ['aowa']],
  [{ line: 9, ask: { kind: 'returns' } }, ['3.0'], ['2']],
  [{ line: 2, visit: 2, ask: { kind: 'returns' } }, ['2'], ['3']],
  [{ line: 7, ask: { kind: 'returns' } }, ['1'], ['2']],
  [{ line: 2, ask: { kind: 'line' } }, ['5'], ['3']],
  [{ line: 3, ask: { kind: 'line' } }, ['6'], ['5']],
  [{ line: 11, ask: { kind: 'line' } }, [''], ['11']],
  [{ line: 11, ask: { kind: 'output' } }, ['a b 3'], ['ab 3']],
  [{ line: 9, ask: { kind: 'output' } }, [''], ['3']],
  [{ line: 9, ask: { kind: 'choice', choices } }, ['0', '2'], ['0']],
  [
    { line: 2, ask: { kind: 'table', columns: ['n', 'n < 2'], blank: ['n'], rows: 4 } },
    ['3', '2', '1'],
    ['3', '2', ''],
  ],
  [
    { line: 9, ask: { kind: 'table', columns: ['n'], rows: 3, every: 'step' } },
    ['4', '4'],
    ['4', '3'],
  ],
])('%j takes %j and not %j', async (note, right, wrong) => {
  const { recording, tour, visit, answer } = await lesson('jaiva', FIB, [note])
  for (const [given, verdict] of [
    [right, 'right'],
    [wrong, 'wrong'],
    [[], 'shown'],
  ]) {
    expect((await answer(...given)).verdict).toBe(verdict)
    tour.answers.clear()
    await visit(recording.notes[0])
  }
})

test('bytes without a glyph are typed as escapes', async () => {
  const { answer } = await lesson('brainfuck', '-\n.', [{ line: 2, ask: { kind: 'output' } }])
  expect((await answer('\\xff')).verdict).toBe('right')
})

describe('a long array counts to its last item', () => {
  const items = Array.from({ length: 30 }, (_, index) => 100 + index)
  const text = `def make()\n  return [${items}]\nend\nxs = make()\nprint(1)`
  test.each([{ predict: 'xs' }, { predict: 'xs.copy()' }, { ask: { kind: 'returns' } }])(
    '%j',
    async (question) => {
      const { recording, tour, visit, answer } = await lesson('amethyst', text, [
        { line: 4, ...question },
      ])
      expect(await recording.workOut(recording.notes[0])).toBeUndefined()
      expect((await answer(items.with(29, 0).join())).verdict).toBe('wrong')
      tour.answers.clear()
      await visit(recording.notes[0])
      expect((await answer(items.join())).verdict).toBe('right')
    },
  )
})

test.each([
  [{ line: 9, predict: 'nobody' }, {}, /no 'nobody'/],
  [{ line: 9, predict: 'answer' }, { to: 5 }, /ends before/],
  [{ line: 9, ask: { kind: 'returns' } }, { to: 5 }, /not recorded/],
  [{ line: 10, ask: { kind: 'returns' } }, {}, /makes no call/],
  [
    { line: 9, ask: { kind: 'choice', choices: [choices[1], choices[1]] } },
    {},
    /no choice is right/,
  ],
  [{ line: 2, ask: { kind: 'table', columns: ['n', 'm'] } }, {}, /m has a value in no row/],
  [{ line: 9, ask: { kind: 'table', columns: ['1'] } }, {}, /second row/],
])('%j says why it has no answer, and holds nobody up', async (note, range, error) => {
  const { tour } = await lesson('jaiva', FIB, [note], {}, range)
  expect([tour.keyOf(tour.note).error, tour.isAsking]).toEqual([
    expect.stringMatching(error),
    false,
  ])
})

test.each(['continue', 'over'])('%s stops at a question that is still open', async (kind) => {
  const { recording, tour, visit, answer } = await lesson('jaiva', FIB, [
    { line: 9 },
    { line: 5, predict: 'a' },
  ])
  await recording.debug.move({ kind })
  expect([tour.note, tour.isAsking]).toEqual([recording.notes[1], true])
  await answer('2')
  await visit(recording.notes[0])
  await recording.debug.move({ kind })
  expect(recording.debug.step).toBeGreaterThan(tour.exercises[0].key.step)
})

test('the call tree keeps its results back while a question lies ahead', async () => {
  const notes = [{ line: 5, ask: { kind: 'returns' } }]
  const { recording, tour, answer } = await lesson('jaiva', FIB, notes)
  let calls
  do calls = await recording.player.request('calls', {})
  while (calls.progress)
  const results = (rows) => rows.flatMap(({ end }) => end?.text ?? [])
  expect(results(calls.rows)).toContain('3')
  expect([tour.hasQuestionAhead, results(withoutFuture(calls.rows))]).toEqual([true, []])
  await answer('2')
  expect(tour.hasQuestionAhead).toBe(false)
})

describe('answers', () => {
  const notes = [
    { line: 9, ask: { kind: 'choice', choices }, text: 'Which hold?' },
    { line: 2, ask: { kind: 'table', columns: ['n'], rows: 3 } },
    { line: 5, ask: { kind: 'line' } },
    { line: 10, predict: 'isOdd' },
    { line: 11, ask: { kind: 'output' } },
  ]
  const stored = () =>
    Object.fromEntries(Object.entries(frozen).map(([key, it]) => [key, JSON.stringify(it)]))
  const verdicts = ({ tour }) => tour.exercises.map(({ answer }) => answer?.verdict)

  test('are stored as in the frozen version 1 record', async () => {
    const written = {}
    const { tour, visit, answer } = await lesson('jaiva', FIB, notes, written)
    tour.answers.student = 'A student'
    for (const given of [['0', '2'], ['3', '1'], [], ['aowa']]) {
      await answer(...given)
      await visit(tour.next)
    }
    expect(written).toEqual(stored())
  })

  test('come back from that, in a summary that keeps open questions secret', async () => {
    const { tour } = await lesson('jaiva', FIB, notes, stored())
    expect(summaryText('fib', tour.answers.student, tour.exercises)).toMatchInlineSnapshot(`
      "fib
      Name: A student
      Score: 1 of 5 right, 1 not answered

      1. Step 1: Which hold?
         Right
         Given: choice 0; choice 2

      2. Step 2: Fill in the values each time this step is about to run.
         1 of 2 cells right
         Given: Visit 2: n = 3
                Visit 3: n = 1
         Answer: Visit 2: n = 3
                 Visit 3: n = 2

      3. Step 3: Which line runs next?
         Shown
         Answer: line 2

      4. Step 28: What will isOdd be after this step?
         Wrong
         Given: aowa
         Answer: true

      5. Step 29: What will this step print?
         Not answered
      "
    `)
  })

  test('belong to one lesson, and to the question as it was asked', async () => {
    const other = await lesson('jaiva', `${FIB}\n`, notes, stored())
    expect(verdicts(other).filter(Boolean)).toEqual([])
    const edited = await lesson(
      'jaiva',
      FIB,
      notes.with(3, { line: 10, predict: 'answer' }),
      stored(),
    )
    expect(verdicts(edited)).toEqual(['right', 'wrong', 'shown', undefined, undefined])
  })
})
