// The ways in which text, notes and breakpoints could be lost, on a disk and a store in memory.
import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { runnerImport } from 'vite'
import { describe, expect, test, vi } from 'vitest'
import { PageWorld } from '../../debugger/journal/page-world'
import { SupervisingClient } from '../bridge/supervising-client'
import { serve } from '../../debugger/session/serve'
import { encodeTrace } from '../../debugger/trace/file'
import frozenStore from './fixtures/store-version-1.json'
import frozenTabs from './fixtures/tabs-version-1.json'

// Runes need Svelte's compiler.
const { Application } = (
  await runnerImport<typeof import('./application.svelte')>(
    join(import.meta.dirname, 'application.svelte.ts'),
    { plugins: [svelte({ configFile: false })], logLevel: 'error' },
  )
).module

vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} }))
vi.stubGlobal('location', { hash: '' })

const MAP = JSON.stringify({
  sources: ['a.brn'],
  sourcesContent: ['// the source'],
  x_tapedeck_language: 'brain',
})

/** A program may read all of the disk but `/private`. */
function diskWorld(launch, disk: Record<string, string>) {
  return Object.assign(new PageWorld(launch), {
    async perform({ kind, path }) {
      if (path.startsWith('/private/')) return { ok: false, code: 'refused', message: 'refused' }
      if (kind !== 'readFile' || !(path in disk)) return { ok: false, code: 'missing', message: '' }
      return { ok: true, answer: new TextEncoder().encode(disk[path]) }
    },
  })
}

/** A file's stamp is its content. */
async function start(
  disk: Record<string, string>,
  stored: Record<string, string> = {},
  path = '/a.b',
  hasDisk = true,
) {
  const receive = serve(
    (launch) => diskWorld(launch, disk),
    (message) => debug.receive(message),
  )
  const debug = new SupervisingClient({ send: (message) => void receive(message), replace() {} })
  const put = async (path, bytes) => {
    disk[path] = Buffer.from(bytes).toString('latin1')
    return { path, stamp: disk[path] }
  }
  const home = { chosen: '/b.b', room: Infinity, agrees: true, reads: [] }
  const bridge = {
    hasDisk,
    debug,
    adopt: async () => home.agrees,
    async read(path) {
      home.reads.push(path)
      if (!(path in disk)) throw new Error('no such file')
      const bytes = new Uint8Array(Buffer.from(disk[path], 'latin1'))
      return { path, bytes, stamp: disk[path], map: disk[`${path}.map`] }
    },
    save: async (path, bytes, stamp) =>
      (disk[path] ?? stamp) === stamp ? put(path, bytes) : undefined,
    saveAs: (_, bytes) => put(home.chosen, bytes),
    store: async (key, value) => bridge.storeNow(key, value),
    storeNow(key, value) {
      if (value === null) return void Reflect.deleteProperty(stored, key)
      if (Object.values({ ...stored, [key]: value }).join('').length > home.room) throw 'full'
      stored[key] = value
    },
  }
  const app = new Application(bridge, stored)
  await app.begin(path ? [path] : [])
  const { workspace, studio } = app
  const drafts = () => workspace.drafts.edited.map((key) => workspace.drafts.read(key).text)
  const change = (text?: string) => {
    if (text === undefined) delete disk['/a.b']
    else disk['/a.b'] = text
    return workspace.tabOf('/a.b').noticeChange()
  }
  const record = async () => {
    await workspace.debug.restart()
    await studio.record({ from: 0, stride: 'fine' })
    return studio.recording
  }
  const run = async () => {
    await workspace.debug.restart()
    await workspace.debug.move({ kind: 'continue' })
    return output()
  }
  const output = async () => {
    const chunks = await debug.request('output', { from: 0, to: 1000 })
    return chunks.map(({ bytes }) => Buffer.from(bytes).toString()).join('')
  }
  const step = async () => {
    await workspace.debug.restart()
    await workspace.debug.move({ kind: 'into' })
  }
  const names = () => workspace.tabs.map(({ name }) => name)
  return { run, output, step, names, app, workspace, studio, home, drafts, change, record }
}

test('Save As onto a file with unsaved changes keeps those, with their breakpoints', async () => {
  const disk = { '/a.b': '+', '/b.b': '-' }
  const { app, workspace, drafts } = await start(disk)
  await app.openPaths(['/b.b'])
  workspace.shown.edit('-\n-')
  workspace.marks.toggleBreakpoint({ path: '/b.b', line: 2 })
  workspace.memory.keep()
  await app.openPaths(['/a.b'])
  await workspace.shown.save(true)
  expect([disk['/b.b'], drafts()]).toEqual(['+', ['-\n-']])
  await app.reopen(workspace.drafts.edited[0])
  expect(
    workspace.marks.breakpointsAt({ path: workspace.shown.document.path, line: 2 }),
  ).toHaveLength(1)
})

test('saves that overlap, with typing between them, leave the latest text', async () => {
  const disk = { '/a.b': '+' }
  const { workspace } = await start(disk)
  workspace.shown.edit('++')
  const first = workspace.shown.save(false)
  await Promise.resolve()
  workspace.shown.edit('+++')
  await Promise.all([first, workspace.shown.save(false)])
  expect([disk['/a.b'], workspace.shown.isEdited]).toEqual(['+++', false])
})

test('Revert never empties the text of a file that is gone, now or after a restart', async () => {
  const stored = {}
  const { workspace, change, drafts } = await start({ '/a.b': '+' }, stored)
  await change(undefined)
  workspace.shown.revert()
  expect(drafts()).toEqual(['+'])
  const later = await start({}, stored)
  await later.app.reopen('/a.b')
  later.workspace.shown.revert()
  expect(later.drafts()).toEqual(['+'])
  later.workspace.shown.edit('')
  expect(later.drafts()).toEqual([])
})

test.each([undefined, '-'])('a file that becomes %s and then returns is at peace', async (text) => {
  const { workspace, change } = await start({ '/a.b': '+' })
  workspace.shown.edit('++')
  await change(text)
  await change('+')
  expect([workspace.shown.text, workspace.shown.conflict]).toEqual(['++', undefined])
  workspace.shown.revert()
  expect([workspace.shown.text, workspace.shown.isEdited]).toEqual(['+', false])
})

test('a file that is deleted and written anew is reloaded, unless it was edited here', async () => {
  const { workspace, change } = await start({ '/a.b': '+' })
  const tab = workspace.shown
  for (const text of [undefined, undefined, '-']) await change(text)
  expect([tab.text, tab.isEdited, tab.conflict]).toEqual(['-', false, undefined])
  tab.edit('mine')
  for (const text of [undefined, '+']) await change(text)
  expect([tab.text, tab.conflict.text]).toEqual(['mine', '+'])
})

test('a file that gains and loses a source map changes its language, and keeps its draft', async () => {
  const disk = { '/a.b': '+' }
  const { app, workspace, change, drafts } = await start(disk)
  workspace.shown.edit('++')
  workspace.memory.keep()
  disk['/a.b.map'] = MAP
  await app.openPaths(['/a.b'])
  workspace.memory.keep()
  expect([workspace.language.id, drafts()]).toEqual(['brain', ['++']])
  delete disk['/a.b.map']
  await change('-')
  expect([workspace.language.id, workspace.shown.text]).toEqual(['brainfuck', '-'])
})

test('Debug live runs what was recorded, and keeps older changes to it', async () => {
  const { app, workspace, studio, drafts, record } = await start({ '/a.b': '+' })
  await record()
  await studio.export('tape')
  await studio.debugLive()
  workspace.shown.edit('--')
  workspace.change({ input: 'other' })
  workspace.memory.keep()
  const { bytes } = await app.bridge.read('/b.b')
  studio.open(bytes, 'again')
  await studio.debugLive()
  expect([workspace.shown.text, workspace.setup.input.length, drafts()]).toEqual(['+', 0, ['--']])
})

test('a recording that is opened during an export does not take over its file', async () => {
  const { studio, record } = await start({ '/a.b': '+' })
  const { trace } = await record()
  const exported = studio.export('tape')
  studio.open(encodeTrace(trace), 'other')
  await exported
  expect(await studio.saveInPlace()).toBe(false)
})

test('a full store endangers drafts that are not showing, until there is room', async () => {
  const stored = {}
  const { app, workspace, home } = await start({ '/a.b': '+', '/b.b': '-' }, stored)
  home.room = 2000
  workspace.shown.edit('+'.repeat(1000))
  await app.openPaths(['/b.b'])
  workspace.shown.edit('-'.repeat(1000))
  await app.openPaths(['/a.b'])
  await workspace.debug.restart()
  expect(app.isWorkAtRisk).toBe(true)
  await workspace.shown.save(false)
  await vi.waitFor(() => expect(app.isWorkAtRisk).toBe(false))
  expect(Object.keys(stored).filter((key) => key.startsWith('draft:'))).toEqual(['draft:/b.b'])
})

test('a damaged recording in the store does not keep the app from starting', async () => {
  const record = (fields) => JSON.stringify({ version: 1, ...fields })
  const { app, workspace } = await start(
    {},
    {
      preferences: record({ recording: 'x' }),
      'recording:x': record({ name: 'x', bytes: { $bytes: 'AAAA' } }),
      'lesson:x': record({ lesson: { title: '', notes: [], cellNames: [] } }),
    },
  )
  expect(workspace.hasProgram).toBe(true)
  expect(app.shell.notices.all.at(-1).text).toMatch(/recording/)
})

test('a recording made straight after an edit is of the edited text', async () => {
  const { workspace, studio } = await start({ '/a.b': '+' })
  await workspace.debug.restart()
  workspace.shown.edit('+++')
  await studio.record({ from: 0, stride: 'fine' })
  expect(studio.recording.main.text).toBe('+++')
})

test('closing waits for a write that is under way, and tries a failed one again', async () => {
  const stored = {}
  const { app, workspace, home } = await start({ '/a.b': '+' }, stored)
  home.room = 0
  workspace.shown.edit('++')
  expect(app.prepareToClose()).toBe(false)
  expect(app.shell.notices.all).toMatchObject([{ text: 'full', isError: true }])
  home.room = Infinity
  expect(app.prepareToClose()).toBe(true)
  expect([stored['draft:/a.b'], app.shell.notices.all]).toEqual([expect.stringContaining('++'), []])
})

test('what is left of a damaged draft is kept, and the user is told', async () => {
  const cut = '{"version":1,"path":"/a.b","text":"my wo'
  const { app, drafts } = await start({ '/a.b': '+' }, { 'draft:/a.b': cut })
  expect([drafts(), app.shell.notices.all[0].title]).toEqual([[cut], expect.stringMatching(/a.b/)])
})

test.each([
  ['/gone.b', ['No such file']],
  ['/untitled/1/empty.b', []],
])('a start that cannot bring back %s says %j', async (document, texts) => {
  const { app } = await start({}, { preferences: JSON.stringify({ version: 1, document }) }, '')
  expect(app.shell.notices.all.map(({ text }) => text)).toEqual(texts)
})

test('remarks do not push an error out of sight', async () => {
  const { notices } = (await start({ '/a.b': '+' })).app.shell
  notices.fail('it failed')
  for (const text of 'abcd') notices.tell(text)
  expect(notices.all.map(({ text }) => text)).toEqual(['It failed', 'c', 'd'])
})

test('a failed save offers no Save As once something else is showing', async () => {
  const { app, record } = await start({ '/a.b': '+', '/b.b': '-' })
  const { notices } = app.shell
  for (const leave of [() => app.openPaths(['/b.b']), record]) {
    notices.fail('the disk is full', { title: 'The file was not saved' })
    await leave()
    expect(notices.all.filter(({ isError }) => isError)).toEqual([])
  }
})

describe('several files', () => {
  const MAIN = '/class/main.jiv'
  const LIB = '/class/lib.jiv'
  const lib = (n) => `kwenza *f() ->\n    khutla ${n}!\n<~`
  const project = () => ({
    [MAIN]: 'khuluma(0)!\ntsea "lib"!\nkhuluma(f())!',
    [LIB]: lib(1),
    '/class/main.out': '0\n1\n',
    '/a.b': '++',
  })
  const texts = (records) =>
    Object.fromEntries(Object.entries(records).map(([key, it]) => [key, JSON.stringify(it)]))
  const places = ({ marks }) => marks.breakpoints.map(({ path, line }) => `${path}:${line}`)

  test('an opened file becomes the program only if it is one and no run would be lost', async () => {
    const { app, workspace, step, run } = await start(project(), {}, MAIN)
    await step()
    const { state } = workspace.debug
    await app.openPaths(['/a.b'])
    expect([workspace.shown.name, workspace.program.name]).toEqual(['a.b', 'main.jiv'])
    expect(workspace.debug.state).toBe(state)
    await run()
    for (const path of [LIB, '/class/main.out']) await app.openPaths([path])
    expect([workspace.program.name, workspace.shown.language]).toEqual(['main.jiv', undefined])
    await app.openPaths(['/a.b'])
    expect([workspace.program.name, workspace.language.id]).toEqual(['a.b', 'brainfuck'])
  })

  test.each([
    ['another is made the program', (it) => it.makeProgram(it.shown)],
    ['the program is closed', (it) => it.close(it.program)],
    ['the program is saved as another file', (it) => it.program.save(true)],
  ])('the notice that names the program goes when %s', async (_, act) => {
    const { app, workspace, step } = await start(project(), {}, MAIN)
    await step()
    await app.openPaths(['/a.b'])
    expect(app.shell.notices.all).toMatchObject([{ text: 'main.jiv is still the program.' }])
    await act(workspace)
    expect(app.shell.notices.all).toEqual([])
  })

  test.each([
    ['a comment is followed', `@ note\n${lib(1)}`, 3],
    ['any other edit waits for a rerun', `maak a <- 1!\n${lib(1)}`, 2],
  ])('in an import that has changed with no tab, %s', async (_, text, line) => {
    const disk = project()
    const { workspace, step } = await start(disk, {}, MAIN)
    const { debug, imports } = workspace
    await step()
    await debug.seek(4)
    expect(debug.location.line).toBe(2)
    // What an earlier tab has told the run must not outlast that tab.
    disk[LIB] = `${lib(1)} @ end`
    await imports.show(LIB)
    workspace.close(workspace.shown)
    disk[LIB] = text
    await imports.show(LIB)
    expect([debug.isHeld, debug.location.line]).toEqual([false, line])
    await debug.rerun()
    expect(debug.arrival).toBe('Back at the 1st visit of line 3 of lib.jiv')
    workspace.program.edit(`${disk[MAIN]} @ end`)
    await debug.move({ kind: 'back' })
    await vi.waitFor(() => expect(debug.isHeld).toBe(false), 10_000)
  })

  test('a run takes the unsaved text of an import, up to the moment that it reads it', async () => {
    const disk = project()
    const { workspace, step, output, run } = await start(disk, {}, MAIN)
    await step()
    await workspace.imports.reveal(LIB, 2, 5)
    workspace.shown.edit(lib(2))
    expect(workspace.debug.isStale).toBe(false)
    await workspace.debug.move({ kind: 'continue' })
    expect(await output()).toBe('0\n2\n')
    workspace.shown.edit(lib('2 + 1'))
    expect([await run(), disk[LIB]]).toEqual(['0\n3\n', lib(1)])
    await workspace.closeUnsaved(workspace.shown)
    expect([await run(), workspace.drafts.edited]).toEqual(['0\n1\n', []])
  })

  test('an import is saved only if the user agrees to have it among their files', async () => {
    const disk = project()
    const { workspace, home } = await start(disk, {}, MAIN)
    await workspace.imports.reveal(LIB, 1)
    workspace.shown.edit(lib(2))
    workspace.program.edit('')
    home.agrees = false
    await workspace.saveAll()
    expect([disk[MAIN], disk[LIB]]).toEqual(['', lib(1)])
    home.agrees = true
    await workspace.saveAll()
    expect([disk[LIB], workspace.drafts.edited]).toEqual([lib(2), []])
  })

  test('a tab lends a program no file that it may not read', async () => {
    const disk = { [MAIN]: 'tsea "/private/lib"!\nkhuluma(f())!', '/private/lib.jiv': lib(1) }
    const { app, workspace, run } = await start(disk, {}, MAIN)
    await app.openPaths(['/private/lib.jiv'])
    workspace.shown.edit(lib(2))
    await workspace.makeProgram(workspace.tabOf(MAIN))
    expect([await run(), workspace.debug.state.status]).toEqual(['', 'failed'])
  })

  test("a recording's imports can be mended, and are never the user's files", async () => {
    const { workspace, studio, record, run, home } = await start(project(), {}, MAIN)
    await record()
    await workspace.imports.reveal(LIB, 1)
    const mine = workspace.shown
    mine.edit(lib('"secret"'))
    workspace.marks.toggleBreakpoint({ path: LIB, line: 2 })
    await studio.debugLive()
    home.reads = []
    expect(await run()).toBe('0\n1\n')
    await workspace.imports.reveal(LIB, 1)
    expect([workspace.shown.text, workspace.shown.canRun]).toEqual([lib(1), false])
    workspace.shown.edit(lib(2))
    expect([await run(), mine.text, home.reads]).toEqual(['0\n2\n', lib('"secret"'), []])
  })

  test('breakpoints belong to their file, whichever is the program, and tab or no tab', async () => {
    const { app, workspace, run } = await start(project(), {}, MAIN)
    await run()
    await workspace.imports.reveal(LIB, 1)
    workspace.marks.toggleBreakpoint({ path: LIB, line: 2 })
    workspace.close(workspace.shown)
    expect([await run(), workspace.debug.state.status]).toEqual(['0\n1\n', 'finished'])
    expect(places(workspace)).toEqual([`${LIB}:2`])
    await app.openPaths(['/a.b'])
    expect(places(workspace)).toEqual([])
    await app.openPaths([LIB])
    expect([workspace.program.key, places(workspace)]).toEqual([LIB, [`${LIB}:2`]])
  })

  test('with no disk, a closed file can still be imported, but only by another file', async () => {
    const { app, workspace, run } = await start({}, {}, '', false)
    const given = Object.entries(project()).slice(0, 2)
    app.openFiles(
      given.map(([path, text]) => ({
        path,
        stamp: text,
        bytes: Uint8Array.from(Buffer.from(text)),
      })),
    )
    workspace.close(workspace.tabOf(LIB))
    expect(await run()).toBe('0\n1\n')
    await workspace.imports.reveal(LIB, 1)
    workspace.shown.edit(lib(2))
    expect(await run()).toBe('0\n2\n')
    app.openBlank(workspace.language)
    workspace.program.edit('tsea "/class/lib"!\nkhuluma(f())!')
    expect([await run(), workspace.debug.state.status]).toEqual(['', 'failed'])
  })

  test('closing asks about unsaved text, and there is always a program', async () => {
    const { app, workspace, names } = await start(project(), {}, MAIN)
    await app.openPaths(['/class/main.out', '/a.b'])
    workspace.shown.edit('-')
    workspace.close(workspace.shown)
    expect([workspace.closing.name, names()]).toEqual(['a.b', ['main.jiv', 'main.out', 'a.b']])
    await workspace.closeUnsaved(workspace.closing)
    expect(workspace.program.name).toBe('main.jiv')
    workspace.close(workspace.program)
    expect([names(), workspace.program.name]).toEqual([
      ['main.out', 'untitled.jiv'],
      'untitled.jiv',
    ])
  })

  test('each tab notices its own change on disk', async () => {
    const disk = project()
    const { app, workspace, step } = await start(disk, {}, MAIN)
    await step()
    await app.openPaths(['/a.b', '/class/main.out'])
    workspace.shown.edit('mine')
    Object.assign(disk, { '/a.b': 'theirs', '/class/main.out': 'new' })
    for (const tab of workspace.tabs) await tab.noticeChange()
    const others = workspace.tabs.slice(1).map(({ text, conflict }) => [text, conflict?.text])
    expect(others).toEqual([
      ['mine', 'theirs'],
      ['new', undefined],
    ])
    expect(workspace.isRunUnderWay).toBe(true)
  })

  test('files whose stored breakpoints share an id can be open together', async () => {
    const memory = frozenStore['memory:/class/a.b']
    const copyAt = (path) => [
      `memory:${path}`,
      { ...memory, marks: { ...memory.marks, breakpoints: [{ id: 'b1', path, line: 1 }] } },
    ]
    const stored = texts(Object.fromEntries(['/a.b', '/b.b'].map(copyAt)))
    const { app, workspace } = await start({ '/a.b': '+', '/b.b': '+' }, stored)
    await app.openPaths(['/b.b'])
    const ids = new Set(workspace.marks.breakpoints.map(({ id }) => id))
    expect([places(workspace), ids.size]).toEqual([['/b.b:1', '/a.b:1'], 2])
  })

  test('a file that is named at the start takes the place of the untouched example', async () => {
    const stored = {}
    const first = await start({}, stored, '')
    first.workspace.keepTabs()
    first.app.storage.write('preferences', { document: first.workspace.program.key })
    expect((await start(project(), stored, MAIN)).names()).toEqual(['main.jiv'])
  })

  test('the frozen tabs open whole, and are stored as they were', async () => {
    const stored = texts(frozenTabs)
    const { workspace, names, run } = await start(project(), stored, '')
    expect(names()).toEqual(['main.jiv', 'lib.jiv', 'main.out'])
    expect([workspace.program.key, workspace.shown.key]).toEqual([MAIN, LIB])
    expect([await run(), places(workspace)]).toEqual(['0\n2\n', [`${LIB}:2`]])
    workspace.keepTabs()
    workspace.memory.keep()
    // A language may have gained an option since, whose default is then stored too.
    for (const [key, it] of Object.entries(frozenTabs))
      expect(JSON.parse(stored[key])).toMatchObject(it)
  })

  test("the first release's program opens whole, with the breakpoints in its imports", async () => {
    const records = structuredClone(frozenStore)
    const { setup, marks } = records['memory:/class/a.b']
    marks.breakpoints.push({ id: 'b2', path: LIB, line: 2, condition: 'n > 1' })
    const stored = texts(records)
    for (let starts = 0; starts < 2; starts++) {
      const { workspace } = await start({ '/class/a.b': 'abc' }, stored, '')
      expect([workspace.program.text, workspace.program.isEdited]).toEqual(['+\n[-]', true])
      expect([workspace.setup, workspace.marks.stored]).toMatchObject([setup, marks])
      workspace.memory.keep()
    }
  })
})

describe('an edit during a run', () => {
  async function stepped() {
    const { workspace, step } = await start({ '/a.b': '+++.' })
    await step()
    return { debug: workspace.debug, edit: (text) => workspace.program.edit(text), workspace }
  }

  test('is judged before a step that follows at once', async () => {
    const { debug, edit } = await stepped()
    edit('note +++.')
    await debug.move({ kind: 'into' })
    expect([debug.step, debug.location.column]).toEqual([2, 8])
    edit('note ++++.')
    await debug.move({ kind: 'into' })
    expect([debug.step, debug.location.column]).toEqual([1, 7])
  })

  test('holds a run that waits for input, and leaves what is typed to the rerun', async () => {
    const { workspace, output } = await start({ '/a.b': ',.' })
    const { debug } = workspace
    await debug.restart()
    const move = debug.play()
    await vi.waitFor(() => expect(debug.state.status).toBe('waiting'))
    workspace.program.edit(',+.')
    await debug.sendInput('a')
    await move
    expect(await output()).not.toContain('a')
    await debug.rerun()
    await debug.play()
    expect(await output()).toContain('b')
  })

  test('withdraws the question of a run that it has outdated', async () => {
    const { debug, edit } = await stepped()
    const question = { kind: 'write' }
    debug.state = { ...debug.state, question }
    expect(debug.question).toEqual(question)
    edit('++++.')
    await vi.waitFor(() => expect(debug.change).toBeDefined(), 10_000)
    expect([debug.state.question, debug.question]).toEqual([question, undefined])
  })

  test('of its path, by Save As, comes back to the same place', async () => {
    const { debug, workspace } = await stepped()
    await workspace.program.save(true)
    await vi.waitFor(() => expect(debug.arrival).toMatch(/^Back at/), 10_000)
    expect([debug.step, debug.isHeld, workspace.program.key]).toEqual([1, false, '/b.b'])
    workspace.program.edit('note +++.')
    await debug.move({ kind: 'into' })
    expect([debug.step, debug.location.column]).toEqual([2, 8])
  })

  test('that does not parse cannot cost the run, nor can going back or opening a file', async () => {
    const { debug, edit, workspace } = await stepped()
    const { run } = debug.state
    edit('[+++.')
    await debug.play()
    await debug.move({ kind: 'back' })
    expect(debug.change.error.message).toMatch(/unmatched/)
    expect([debug.location, workspace.isRunUnderWay]).toEqual([undefined, true])
    edit('+++.')
    await debug.move({ kind: 'into' })
    expect([debug.state.run, debug.change, debug.location.column]).toEqual([run, undefined, 2])
  })
})

describe('lessons', () => {
  const PROGRAM = 'total = 0\ntotal += 2\nprint(totl)\n'
  const LESSON = '---\nprogram: a.ame # mine\n---\n\n## Adding\n\n* at: `total += 2`\n\nOld.\n'
  async function opened(disk) {
    const started = await start(disk, {}, '/l/a.md')
    await vi.waitUntil(() => !started.studio.lessons.isBuilding, { timeout: 20_000 })
    return started
  }

  test('a lesson follows its program on disk, and keeps unsaved and unplaced notes', async () => {
    const disk = { '/l/a.md': LESSON, '/l/a.ame': PROGRAM }
    const { studio } = await opened(disk)
    studio.recording.setNote({ ...studio.recording.notes[0], text: 'New.' })
    disk['/l/a.ame'] = `x = 1\n${PROGRAM.replace('+= 2', '-= 1')}`
    await studio.noticeChange('/l/a.ame')
    const [{ note }] = studio.recording.unplaced
    expect([note.text, studio.isEdited, studio.keepUnsaved()]).toEqual(['New.', true, true])
    studio.recording.setNote({ ...note, step: 2 })
    studio.recording.unplaced = []
    await studio.saveInPlace()
    expect(disk['/l/a.md']).toBe(LESSON.replace('+= 2', '-= 1').replace('Old', 'New'))
  })

  test('Debug live, mend a typo, Record: the notes come along, and Save offers the program', async () => {
    const disk = { '/l/a.md': LESSON, '/l/a.ame': PROGRAM }
    const { app, studio, workspace, record } = await opened(disk)
    await studio.debugLive()
    const mended = `x = 1\n${PROGRAM.replace('totl', 'total')}`
    workspace.shown.edit(mended)
    expect((await record()).notes).toMatchObject([{ step: 2, text: 'Old.' }])
    await studio.saveInPlace()
    await app.shell.notices.all.at(-1).action.run()
    expect(disk).toEqual({ '/l/a.md': LESSON, '/l/a.ame': mended })
  })

  test('a lesson that is saved away from its program holds it', async () => {
    const disk = { '/a.b': '+.' }
    const { app, studio, home, record } = await start(disk)
    ;(await record()).setNote({ step: 1, text: 'Prints.' })
    for (const path of ['/a.md', '/far/a.md']) {
      home.chosen = path
      await studio.saveAsLesson()
      expect(disk[path].includes('source:')).toBe(path === '/far/a.md')
    }
    studio.close()
    await app.openPaths(['/far/a.md'])
    await vi.waitUntil(() => studio.recording, { timeout: 20_000 })
    expect(studio.recording.notes).toMatchObject([{ step: 1, text: 'Prints.' }])
  })

  test('a damaged lesson is told with its line, and its text can be edited', async () => {
    const { app, workspace } = await opened({ '/l/a.md': `${LESSON}\n- visit: x` })
    const [{ text, action }] = app.shell.notices.all
    action.run()
    expect([text.slice(0, 9), workspace.shown.name]).toEqual(['a.md:11: ', 'a.md'])
  })
})
