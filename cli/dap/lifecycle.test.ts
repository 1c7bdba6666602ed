import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { languages } from '../../engines/registry'
import { Client } from './testing'

describe('starting', () => {
  test('initialized follows the response, and nothing runs before configurationDone', async () => {
    const client = new Client({ 'a.wal': '[-> 1]\n[-> 2]' })
    const response = await client.send('initialize', { adapterID: 'tapedeck' })
    await client.ask('launch', { program: 'a.wal' })
    expect(client.events).toMatchObject([{ event: 'initialized', seq: response.seq + 1 }])
    await client.breakAt('a.wal', { line: 1 })
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'breakpoint' })
    expect(client.outputs()).toEqual([])
  })

  test('the launch may come last, and then verifies the breakpoints', async () => {
    const client = new Client({ 'a.wal': '[-> 1]\n\n[-> 2]' })
    await client.initializeRequest()
    const [{ id, verified }] = await client.breakAt('a.wal', { line: 2, condition: null })
    expect(verified).toBe(false)
    await client.ask('configurationDone')
    expect(await client.go('launch', { program: 'a.wal' })).toMatchObject({
      hitBreakpointIds: [id],
    })
    const changes = client.events.filter(({ event }) => event === 'breakpoint')
    expect(changes).toMatchObject([{ body: { breakpoint: { id, verified: true, line: 3 } } }])
  })

  test('every argument of launch reaches the program', async () => {
    const client = new Client({
      'in/a.txt': 'write note.txt (gets)\nputs $ARGV',
      'a.wal': "[-> [$_ 'KEY']]",
      'a.b': ',.#',
      'a.pipescript': 'log | random',
    })
    const settings = { cwd: 'in', lang: 'pragmash', allow: ['write'], input: 'é\n', args: ['two'] }
    expect(await client.open('a.txt', { ...settings, noDebug: true })).toEqual({ exitCode: 0 })
    expect(client.folder.read('in/note.txt')).toBe('é')
    for (const launch of [
      { program: 'a.wal', env: { KEY: 'yes' } },
      { program: 'a.b', options: { eof: 'minus-one' } },
      { program: 'a.pipescript', seed: 5 },
    ]) {
      await client.go('restart', { arguments: launch })
    }
    const seeded = await client.folder.tapedeck('run a.pipescript --seed 5')
    expect(client.outputs()).toEqual(['two\n', 'yes\n', '\ufffd', seeded.stdout])
  })

  test('a bad request gets a clear error, and the session lives on', async () => {
    const client = new Client({ 'bad.b': '+\n{_x}]', 'a.b': '+', 'a.txt': '' })
    await client.initializeRequest()
    client.child.stdin.write('Content-Length: 5\r\n\r\nhello')
    for (const [command, args, message] of [
      ['launch', {}, 'launch: program is missing'],
      ['launch', { program: 'a.b', args: 'one' }, 'launch: args: '],
      ['launch', { program: 'none.b' }, 'none.b: no such file'],
      ['launch', { program: 'a.txt' }, 'unknown extension'],
      ['launch', { program: 'a.b', cwd: 'none' }, 'is not a folder'],
      ['launch', { program: 'a.b', options: { tape: 0 } }, "tape cannot be '0'"],
      ['launch', { program: 'bad.b' }, "bad.b:2:5: unmatched ']': no loop is open here\n{_x}]"],
      ['next', {}, 'no program has been launched'],
      ['stackTrace', {}, 'no program has been launched'],
      ['setBreakpoints', { source: {}, breakpoints: [{ line: 'x' }] }, 'breakpoints.0.line'],
      ['setDelay', { delay: -1 }, 'setDelay: delay'],
      ['constructor', {}, 'not supported'],
    ] as const) {
      await expect(client.ask(command, args)).rejects.toThrow(message)
    }
    expect(client.outputs('important')).toHaveLength(1)
    await client.ask('launch', { program: 'a.b' })
    expect(await client.go('configurationDone')).toEqual({ exitCode: 0 })
  })
})

describe('ending', () => {
  test('exited carries the status, and terminated follows', async () => {
    const client = new Client({ 'a.pragmash': 'puts a\nexit 3' })
    expect(await client.open('a.pragmash', { stopOnEntry: false })).toEqual({ exitCode: 3 })
    await client.ask('threads')
    expect(client.events.map(({ event }) => event).slice(1)).toEqual([
      'output',
      'exited',
      'terminated',
    ])
  })

  test('restart reads the file again and keeps the breakpoints', async () => {
    const client = new Client({ 'a.wal': '[-> 1]\n[-> 2]' })
    await client.open('a.wal')
    await client.breakAt('a.wal', { line: 2 })
    await client.go('continue')
    client.folder.write('a.wal', '[-> 3]\n[-> 4]')
    expect(await client.go('restart')).toMatchObject({ reason: 'entry' })
    expect(await client.go('continue')).toMatchObject({ reason: 'breakpoint' })
    expect(client.outputs()).toEqual(['1\n', '3\n'])
    client.folder.write('a.wal', '[')
    const terminated = client.waitForEvent('terminated')
    await expect(client.ask('restart')).rejects.toThrow('a.wal:1:')
    await terminated
  })

  test.each(['disconnect', 'terminate', 'closed input'])('%s ends an endless run', async (way) => {
    const client = new Client({ 'a.b': '+[]' })
    await client.open('a.b')
    await client.ask('continue')
    const exit = once(client.child, 'exit')
    if (way === 'terminate') await Promise.all([client.waitForEvent('terminated'), client.ask(way)])
    if (way === 'closed input') client.child.stdin.end()
    else await client.ask('disconnect')
    expect(await exit).toEqual([0, null])
  })
})

test.each(languages)(
  '$id steps both ways, shows its state and runs to its end',
  async (language) => {
    const folder = join(import.meta.dirname, '../../resources/examples', language.id)
    const files = readdirSync(folder)
    const name = files.find((it) => language.extensions.includes(extname(it)))!
    const beside = (extension: string) => {
      const file = name.replace(/\.\w+$/, extension)
      return files.includes(file) ? readFileSync(join(folder, file), 'utf8') : undefined
    }
    const client = new Client()
    const settings = { ...JSON.parse(beside('.json') ?? '{}'), input: beside('.in') }
    await client.open(join(folder, name), { ...settings, stopOnMarks: false })
    await client.go('stepIn')
    const [first, step] = [await client.top(), await client.value('step')]
    expect(first.source?.name).toBe(name)
    await client.go('stepIn')
    expect(await client.value('step')).not.toBe(step)
    await client.go('stepBack')
    expect([await client.top(), await client.value('step')]).toEqual([first, step])
    const { scopes } = await client.ask('scopes', { frameId: first.id })
    expect(scopes).not.toEqual([])
    for (const scope of scopes)
      expect(await client.ask('variables', scope)).toHaveProperty('variables')
    expect(await client.go('continue')).toEqual({ exitCode: 0 })
    expect(client.outputs().join('')).toBe(beside('.out'))
  },
)

test('both notices of Befunge reach the editor, and its options end them', async () => {
  const files = { 'a.bf93': `"d"3*01p01g.@${' '.repeat(80)}x` }
  const plain = new Client(files)
  await plain.open('a.bf93', { stopOnEntry: false })
  expect(plain.outputs('console').join('')).toContain('field=fit')
  expect(plain.outputs('stderr').join('')).toContain('cell-bits=64')

  const roomy = new Client(files)
  await roomy.open('a.bf93', { stopOnEntry: false, options: { field: 'fit', 'cell-bits': 64 } })
  const said = ['console', 'stderr', 'stdout'].map((it) => roomy.outputs(it).join(''))
  expect(said).toEqual(['', '', '300 '])
})
