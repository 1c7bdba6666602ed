import { once } from 'node:events'
import { expect, test } from 'vitest'
import { Folder, hangUp } from '../testing'

test('input and output are bytes, and nothing else is written', async () => {
  const input = Uint8Array.of(0xff, 0x0d, 0x0a, 0xc3, 0x00)
  const outcome = await new Folder({ 'a.b': ',.'.repeat(5) }).tapedeck('run a.b', input)
  expect(outcome).toMatchObject({ status: 0, stderr: '', bytes: Buffer.from(input) })
})

test('a prompt shows before the program waits, and open input does not keep it alive', async () => {
  const child = new Folder({ 'a.wal': "[-> [<- 'name?']]" }).start('run a.wal')
  expect(String(await once(child.stdout, 'data'))).toContain('name?')
  child.stdin.write('Ada\n')
  expect(String(await once(child.stdout, 'data'))).toContain('Ada')
  expect(await once(child, 'exit')).toEqual([0, null])
})

test('a notice goes to standard error before the run, until its option is set', async () => {
  const folder = new Folder({ 'a.bf93': `7.@${' '.repeat(80)}x` })
  const stderr = expect.stringMatching(/^a\.bf93: text outside .*--set field=fit\)\n$/)
  expect(await folder.tapedeck('run a.bf93')).toMatchObject({ status: 0, stdout: '7 ', stderr })
  expect(await folder.tapedeck('run a.bf93 --set field=fit')).toMatchObject({ stderr: '' })
})

test('a syntax error has its place, its line and a caret, and nothing runs', async () => {
  expect(await new Folder({ 'in/a.b': '+.\n\t😀]' }).tapedeck('run in/a.b')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: "in/a.b:2:3: unmatched ']': no loop is open here\n\t😀]\n\t  ^\n",
  })
})

test('a run-time error keeps the earlier output', async () => {
  const outcome = await new Folder({ 'a.wal': '[-> 1]\n[-> [/ 1 0]]' }).tapedeck('run a.wal')
  expect(outcome).toMatchObject({ status: 1, stdout: '1\n' })
  expect(outcome.stderr).toMatch(/^a\.wal:2:5: .+\n\[-> \[\/ 1 0\]\]\n {4}\^\n$/)
})

test('a program gets its arguments and chooses its status', async () => {
  const folder = new Folder({ 'a.awl': 'printOut(getArguments())\nexit(7)' })
  const { status, stdout } = await folder.tapedeck('run a.awl -- --stats two')
  expect(status).toBe(7)
  expect(stdout).toMatch(/--stats.*two/)
})

test('--lang, --set and --env reach the program', async () => {
  const folder = new Folder({ 'a.txt': ',.', 'a.wal': "[-> [$_ 'KEY']]" })
  const { bytes } = await folder.tapedeck('run a.txt --lang brainfuck --set eof=minus-one')
  expect([...bytes]).toEqual([255])
  expect((await folder.tapedeck('run a.wal --env KEY=a=b')).stdout).toBe('a=b\n')
})

test('--stats counts the steps, and --max-steps allows exactly as many', async () => {
  const folder = new Folder({ 'a.b': '++[>+<-]' })
  const enough = await folder.tapedeck('run a.b --stats --max-steps 13')
  expect(enough).toMatchObject({ status: 0, stdout: '' })
  expect(enough.stderr).toMatch(/^steps: 13\ntime: \d+\.\d{3} s\n$/)
  const short = await folder.tapedeck('run a.b --max-steps 12')
  expect(short.status).toBe(1)
  expect(short.stderr).toMatch(/^a\.b:1:8: step limit/)
})

test('--seed makes random numbers repeat', async () => {
  const folder = new Folder({ 'a.pipescript': 'log | random' })
  const runs = [1, 1, 2].map((seed) => folder.tapedeck(`run a.pipescript --seed ${seed}`))
  const [first, again, other] = (await Promise.all(runs)).map(({ stdout }) => stdout)
  expect(again).toBe(first)
  expect(other).not.toBe(first)
})

test('writing and running commands need --allow', async () => {
  const folder = new Folder({
    'a.pragmash': 'write note.txt hello',
    'a.awl': 'runCommand("echo hi > ran.txt")',
  })
  const refused = await folder.tapedeck('run a.pragmash --allow exec,net')
  expect(refused.status).toBe(1)
  expect(refused.stderr).toContain('--allow write')
  expect(folder.read('note.txt')).toBeUndefined()
  await folder.tapedeck('run a.pragmash --allow write')
  expect(folder.read('note.txt')).toBe('hello')
  await folder.tapedeck('run a.awl --allow exec')
  expect(folder.read('ran.txt')).toContain('hi')
})

test('an endless writer ends quietly when its reader goes', async () => {
  const child = new Folder({ 'a.b': '+[.]' }).start('run a.b')
  expect(await hangUp(child, 'stdout')).toEqual({ status: 0, other: '' })
})
