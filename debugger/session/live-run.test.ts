// Requests that overlap, and the ends of runs.
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { ResourceError } from '../../engines/core/errors'
import { debug, TestSession } from '../../tests/helpers/session'
import { stage } from '../../tests/helpers/runs'
import { pathKey } from '../protocol/picture'
import { Session } from './session'
import { decodeTrace } from '../trace/file'

const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 2 })
const ENDLESS =
  'maak n <- 0!\nkwenza spin() ->\nnikhil (yebo) ->\nn <- n + 1!\n<~\n<~\nspin()!\nn <- 0!'
const COUNTING = 'maak n <- 0!\ncolonize i <- 1 | i <= 300 | + ->\nsleep(0)!\nn <- n + 1!\n<~'

/** Makes every slice and every breath end at once, so that each wait is open to a request. */
function hurry() {
  let time = performance.now()
  vi.spyOn(performance, 'now').mockImplementation(() => (time += 3))
}
afterEach(() => void vi.restoreAllMocks())

describe('during a move', () => {
  test('a run that waits for the outside shows where, with its output so far', async () => {
    const { launch, world } = stage('pragmash', 'set a (gets)\nputs $a\nsleep 1000')
    // With the time standing still, no slice ends to bring an update.
    const now = vi.spyOn(performance, 'now').mockReturnValue(performance.now())
    let told
    const { handlers } = new Session({ world: () => world, onState: (state) => (told = state) })
    onTestFinished(() => handlers.unload({}))
    await handlers.load({ ...launch, inputEnds: false })
    void handlers.move({ kind: 'continue' })
    await until(() => expect(told.status).toBe('waiting'))
    await sleep(100)
    await handlers.input({ bytes: Buffer.from('hi\n') })
    await sleep(100)
    now.mockRestore()
    await until(() => expect(told.status).toBe('running'))
    await until(() => expect(told.picture.output).toBeGreaterThanOrEqual(3))
  })

  test.each(['continue', 'over', 'out', 'runTo'])('%s heeds a new breakpoint', async (kind) => {
    const s = await debug('jaiva', ENDLESS)
    await s.go({ kind: 'runTo', path: s.launch.path, line: 7, column: 1 })
    const moved = s.go({ kind, path: s.launch.path, line: 8, column: 1 })
    await until(() => expect(s.state.frontier).toBeGreaterThan(100))
    await s.breakAt({ line: 4, hitCondition: '% 1000' })
    expect((await moved).reason?.kind).toBe('breakpoint')
    expect(s.picture.hits).toEqual([['0', Number(await s.value('n')) + 1]])
  })

  test('new settings lose no stop and add no step, whenever they arrive', async () => {
    const s = await debug('brainfuck', '++++[\n-]')
    for (let turns = 0; turns < 20; turns++) {
      await s.ask.load(s.launch)
      await s.breakAt({ line: 2 })
      for (const [kind, step] of Object.entries({ continue: 5, into: 6, back: 5 })) {
        const moved = s.go(kind)
        for (let turn = 0; turn < turns; turn++) await Promise.resolve()
        await s.ask.configure({ stopOnCaught: true })
        expect((await moved).picture?.step).toBe(step)
      }
    }
  })

  test('a question does not wait for an endless run', async () => {
    const s = await debug('jaiva', ENDLESS)
    await s.go(50, 'back')
    void s.go('continue')
    await Promise.all([s.value('n'), s.ask.focus({ watches: ['n'] })])
    await until(() => expect(s.state.status).toBe('running'))
  })

  test('a pause never lands on an error that nobody asked to see', async () => {
    const text = 'nikhil (yebo) ->\nzama zama ->\ncima <== "no"!\n<~ chaai ->\n<~\n<~'
    const s = await debug('jaiva', text)
    hurry()
    for (let round = 0; round < 20; round++) {
      void s.go('continue')
      for (let turn = 0; turn <= round % 3; turn++) await new Promise(setImmediate)
      expect(await s.go('pause')).toMatchObject({ status: 'paused', error: undefined })
    }
  })

  test.each([
    ['jaiva', COUNTING.replace('300', '8'), 'n'],
    ['brainfuck', '++++++[\n>+\n<\n-]', 'cell'],
  ])('any overlap of requests settles on a true picture: %s', async (language, text, name) => {
    const s = await debug(language, text)
    const perform = vi.spyOn(s.world, 'perform').mockResolvedValue({ ok: true, answer: null })
    const counting = [{ id: 'c', path: s.launch.path, line: 4, hitCondition: '99' }]
    const seen = () => [s.picture.text, s.picture.hits, s.picture.watches[0]?.value?.text]
    await s.ask.configure({ breakpoints: counting })
    await s.ask.focus({ watches: [name] })
    const truth = [seen()]
    while (!s.state.complete) truth.push((await s.go('into'), seen()))
    const effects = perform.mock.calls.length

    const kinds = ['into', 'over', 'back', 'backOver', 'continue', 'reverse', 'pause']
    const request = fc.oneof(
      fc.constantFrom(...kinds).map((kind) => ['move', { kind }]),
      fc.nat(truth.length).map((step) => ['move', { kind: 'seek', step }]),
      fc.constantFrom(
        ['configure', { breakpoints: [] }],
        ['configure', { breakpoints: counting }],
        ['focus', { watches: [] }],
        ['evaluate', { expression: name, frame: 0 }],
        ['profile', {}],
        ['record', { from: 3, to: 9, stride: 'fine' }],
      ),
    )
    const last = [
      ['configure', { breakpoints: counting }],
      ['focus', { watches: [name] }],
    ]
    const requests = fc.array(fc.tuple(request, fc.nat(3)), { minLength: 4, maxLength: 10 })
    hurry()
    await fc.assert(
      fc.asyncProperty(requests, request, async (early, late) => {
        await s.ask.load(s.launch)
        perform.mockClear()
        const answers = []
        const closing = [...last, ...(late[0] === 'move' ? [late] : [])].map((it) => [it, 0])
        for (const [[method, params], turns] of [...early, ...closing]) {
          answers.push(s.ask[method](params))
          for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate)
        }
        await Promise.all(answers)
        expect(s.state.status).not.toBe('running')
        expect(perform.mock.calls.length).toBeLessThanOrEqual(effects)
        await until(() => expect(seen()).toEqual(truth[s.picture.step]))
      }),
      { numRuns: Number(process.env.FUZZ_RUNS ?? 20) },
    )
  })

  test.each(['unload', 'cancelAnalysis'])(
    '%s stops a recording at its very start',
    async (stop) => {
      const s = await debug('jaiva', COUNTING)
      const perform = vi.spyOn(s.world, 'perform')
      const [trace] = await Promise.all([
        s.ask.record({ from: 0, stride: 'fine' }),
        s.ask[stop]({}),
      ])
      expect([trace, perform.mock.calls]).toEqual([undefined, []])
    },
  )
})

describe('while paused', () => {
  test('hit counts leave the picture with their breakpoint', async () => {
    const s = await debug('jaiva', ENDLESS)
    await s.breakAt({ line: 4, hitCondition: '9' })
    await s.go('continue', 'back')
    await s.breakAt()
    expect((await s.go('back')).picture?.hits).toEqual([])
  })

  test('a picture is brought up to date even if a pause overtakes that', async () => {
    const s = await debug('brainfuck', '++')
    await Promise.all([s.breakAt({ line: 1, hitCondition: '9' }), s.go('pause')])
    await until(() => expect(s.picture.hits).toEqual([['0', 1]]))
  })

  test('turning a page marks nothing as changed', async () => {
    const s = await debug('wal', '[$ big [.. 1 300]]\n[-> 1]\n[-> 2]')
    const [{ key }] = s.picture.frames[0].scopes
    const page = (start) => s.ask.focus({ expanded: [[pathKey([key, 'big']), start]] })
    await page(0)
    await s.go('over', 'over')
    await page(100)
    expect(s.picture.frames[0].scopes[0].variables[0]).toMatchObject({ start: 100 })
    expect(JSON.stringify(s.picture.frames)).not.toContain('changed')
  })

  test('a change of focus marks nothing as changed', async () => {
    const s = await debug('brainfuck', '+>++')
    await s.ask.focus({ watches: ['cell', 'ptr'] })
    await s.go(4)
    await s.ask.focus({ watches: ['ptr', 'tape[0]', 'cell'] })
    expect(s.picture.watches.map((it) => it.value.changed)).toEqual([undefined, undefined, true])
  })

  test('nothing waits for the outside before the first move', async () => {
    const s = await debug('pipescript', 'import lib.pipe', { files: { 'lib.pipe': '' } })
    const perform = vi.spyOn(s.world, 'perform')
    expect(s.session.live?.playhead.halt.kind).toBe('effect')
    await s.breakAt({ line: 1, hitCondition: '2' })
    expect([await s.value('step'), (await s.ask.profile({}))?.steps]).toEqual(['0', 0])
    expect([s.state.status, perform.mock.calls]).toEqual(['ready', []])
  })
})

test.each([
  [['continue'], [0, 1, 2]],
  [
    [0, 'continue'],
    [0, 1, 2],
  ],
  [
    ['into', 'over', 'continue'],
    [0, 1, 2],
  ],
  [
    [3, 'back', 'back', 'into', 'into'],
    [1, 2],
  ],
  [
    ['continue', 0, 'continue'],
    [0, 1, 2, 0, 1, 2],
  ],
])('the moves %j log the steps %j', async (moves, expected) => {
  const { launch, world } = stage('jaiva', 'khuluma(1)!\nkhuluma(2)!\nkhuluma(3)!\nkhuluma(4)!')
  const logged = []
  const { handlers } = new Session({ world: () => world, onLog: (step) => logged.push(step) })
  onTestFinished(() => handlers.unload({}))
  const logPoint = (line) => ({ id: String(line), path: launch.path, line, logMessage: 'here' })
  await handlers.configure({ breakpoints: [1, 2, 3].map(logPoint) })
  await handlers.load(launch)
  for (const it of moves) {
    await handlers.move(typeof it === 'number' ? { kind: 'seek', step: it } : { kind: it })
  }
  expect(logged).toEqual(expected)
})

describe('ends', () => {
  test.each([
    ['brainfuck', '', {}, 'finished'],
    ['jaiva', '', {}, 'finished'],
    ['brainfuck', '++', {}, 'finished'],
    ['brainfuck', '+[]', { maxSteps: 0 }, 'failed'],
    ['brainfuck', '+[]', { maxSteps: 9 }, 'failed'],
    ['jaiva', ENDLESS, { maxSteps: 9 }, 'failed'],
  ])('%s %j %j can be left, reached again and recorded', async (language, text, setup, status) => {
    const s = await debug(language, text, setup)
    const { frontier: end } = await s.go('continue')
    const before = Math.max(0, end - 1)
    expect((await s.go('back')).picture?.step).toBe(before)
    expect(await s.go('into', 'over', 'reverse', 99)).toMatchObject({ status, frontier: end })
    expect((await s.ask.profile({}))?.steps).toBe(end)
    const record = async (from, to) =>
      decodeTrace(await s.ask.record({ from, to, stride: 'fine' })).header
    expect(await record(end)).toMatchObject({ frameCount: 1, ending: { kind: status } })
    expect(await record(before, before)).toMatchObject({ frameCount: 1, to: before })
    await expect(record(end + 1)).rejects.toThrow('before the range starts')
    await expect(record(1, 0)).rejects.toThrow('ends before it starts')
  })

  test.each([
    ['jaiva', ENDLESS],
    ['brainfuck', '+[>+<]'],
  ])('a full heap does not bar the way back in %s', async (language, text) => {
    const { launch, world } = stage(language, text)
    const supervise = vi.spyOn(world, 'supervise')
    const s = new TestSession(launch, world)
    onTestFinished(() => s.ask.unload({}))
    await s.ask.load(launch)
    await s.go(5000)
    supervise.mockImplementation(() => {
      throw new ResourceError('heap limit')
    })
    expect(await s.go('continue')).toMatchObject({ status: 'failed', complete: true })
    expect(await s.go('back')).toMatchObject({ status: 'paused', picture: { step: 5000 } })
    expect(await s.go(10, 'back')).toMatchObject({ status: 'paused', picture: { step: 9 } })
    expect(await s.go('continue')).toMatchObject({ status: 'failed', picture: { step: 5001 } })
    supervise.mockRestore()
    const again = await s.go('back', 'into', 'into', 'into')
    expect(again).toMatchObject({ status: 'failed', frontier: 5001, complete: true })
  })
})
