import { join } from 'pathe'
import { expect, test } from 'vitest'
import { NodeWorld } from '../../host/node-world'
import { scratchFolder } from '../../tests/helpers/runs'
import { debug, TestSession } from '../../tests/helpers/session'
import { SealedWorld } from '../journal/sealed-world'
import { buildLesson } from '../lesson/build'
import { Task } from '../run/tasks'
import { decodeTrace } from './file'
import { liveProgramOf } from './live-program'

const encode = (text) => new TextEncoder().encode(text)
const recorded = async (s, from = 0) => decodeTrace(await s.ask.record({ from, stride: 'fine' }))

/** The program as a page runs it, in another folder. */
async function inPage(trace) {
  const cwd = '/page/_'
  const program = liveProgramOf(trace)
  const files = program.imports.map((it) => ({ path: join(cwd, it.path), bytes: encode(it.text) }))
  const launch = { ...program.launch, path: join(cwd, program.launch.path), files }
  const s = new TestSession(launch, new SealedWorld(launch, cwd))
  await s.ask.load(launch)
  await s.go('continue')
  const journal = { ...trace.header.recorded, cwd, effects: [] }
  const watch = (expression) =>
    s.ask.evaluateAt({ launch, recorded: journal, step: trace.header.to - 1, expression })
  return { program, output: s.output, watch }
}

const jaiva = (path) => `tsea "${path}"!\nmaak n <- 4!\nkhuluma(n)!`
const JAIVA = 'kwenza *twice(n) ->\n  khutla n * 2!\n<~'
const AMETHYST = 'def twice(n)\n  return n * 2\nend'

test.each([
  ['beside it', 'jaiva', '', 'secret/a.jiv', jaiva('b'), 'secret/b.jiv'],
  ['above it', 'jaiva', 'secret', 'secret/a.jiv', jaiva('../b'), 'b.jiv'],
  ['by the working directory', 'jaiva', '', 'src/a.jiv', jaiva('lib/b'), 'lib/b.jiv'],
  ['in the working directory', 'jaiva', 'secret', 'src/a.jiv', jaiva('b'), 'secret/b.jiv'],
  ['by a way through that', 'jaiva', 'lib', 'secret/a.jiv', jaiva('../lib/b'), 'lib/b.jiv'],
  [
    'in a package',
    'amethyst',
    '',
    'secret/a.ame',
    'from p.b import twice\nn = 4\nprint(n)',
    'secret/p/b.ame',
  ],
])('a page has an import %s that no frame shows', async (_, language, cwd, main, text, other) => {
  const root = scratchFolder({ [main]: text, [other]: language === 'jaiva' ? JAIVA : AMETHYST })
  const world = new NodeWorld({ cwd: join(root, cwd), env: [], allow: ['read'] })
  const s = new TestSession({ language, path: join(root, main), text }, world)
  await s.ask.load(s.launch)
  const trace = await recorded(s, (await s.go('continue')).picture.step - 1)
  expect(trace.header.sources).toContain(null)
  const { program, output, watch } = await inPage(trace)
  expect(output).toBe('4\n')
  expect(program.repeats).toBe(true)
  expect(await watch('twice(n)')).toMatchObject({ value: { text: '8' } })
  expect(JSON.stringify(program)).not.toMatch(/secret|tapedeck-test/)
})

test.each([
  ['a file that is read as data', 'pragmash', 'puts (read key.txt)'],
  ['the environment', 'pipa', '{{ key }}'],
])('a page has nothing of %s, and so cannot repeat the run', async (_, language, text) => {
  const setup = { files: { 'key.txt': 'secret' }, env: { key: 'secret' }, allow: ['read'] }
  const s = await debug(language, text, setup)
  await s.go('continue')
  expect(s.output).toContain('secret')
  const program = liveProgramOf(await recorded(s))
  expect(program.repeats).toBe(false)
  expect(JSON.stringify(program)).not.toContain('secret')
})

test("a page has the variables of a lesson's front matter", async () => {
  const world = new NodeWorld({
    cwd: scratchFolder({ 'a.pipa': '{{ who }}' }),
    env: [],
    allow: ['read'],
  })
  const lesson = encode('---\nprogram: a.pipa\nenv:\n  who: Robin\n---\n')
  const { program, output } = await inPage(
    (await buildLesson(lesson, world, new Task(false))).trace,
  )
  expect([output, program.repeats]).toEqual(['Robin', true])
})

test('a page is refused all but its imports', async () => {
  const files = [{ path: '/lesson/b.jiv', bytes: encode('b') }]
  const world = new SealedWorld({ language: 'jaiva', path: '/lesson/a.jiv', text: '', files }, '/')
  const read = await world.perform({ kind: 'readFile', path: '/lesson/b.jiv' })
  expect(read).toEqual({ ok: true, answer: encode('b') })
  for (const request of [
    { kind: 'readFile', path: '/lesson/c.jiv' },
    { kind: 'writeFile', path: '/lesson/b.jiv' },
    { kind: 'exec', command: 'ls' },
    { kind: 'http', url: 'http://127.0.0.1/' },
  ]) {
    const message = expect.stringContaining("no files but the lesson's own")
    expect(await world.perform(request)).toMatchObject({ ok: false, message })
  }
})
