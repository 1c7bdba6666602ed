import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Folder } from '../testing'

const SQUARE = 'def square(n)\n  return n * n\nend\nprint(square(int(input())))\n'
const THREE = { 'cases/three.in': '3\n', 'cases/three.out': '9\n' }

test('prints programs by cases, and the step and line of the first wrong byte', async () => {
  const folder = new Folder({
    ...THREE,
    'cases/two.in': '2\n',
    'cases/two.out': '4\n',
    'ada.ame': SQUARE,
    'bob.ame': SQUARE.replace('*', '+'),
  })
  const { status, stdout } = await folder.tapedeck('test cases --program ada.ame --program bob.ame')
  expect([status, ...stdout.split('\n')]).toEqual([
    1,
    'program  three    two      passed',
    'ada.ame  ok       ok       2/2',
    'bob.ame  wrong    ok       1/2',
    '',
    'FAIL bob.ame',
    '  three: step 2, line 4: expected "9", got "6" (output line 1, column 1)',
    '',
    '3 passed, 1 failed',
    '',
  ])
})

test('a program that is endless, floods, hoards or does not parse fails alone', async () => {
  const folder = new Folder({
    ...THREE,
    'endless.ame': 'while true\n  x = 1\nend\n',
    'in/b.b': '+\n[.]',
    'in/c.ame': 's = "x"\nwhile true\n  s += s\nend\n',
    'in/d.ame': 'print((',
    'in/e.b': '+\n-',
    'in/f.ame': SQUARE,
  })
  const endless = await folder.tapedeck('test cases --program endless.ame --timeout 0.1')
  expect(endless.stdout).toMatch(/step [\d,]+, line [12]: still running after 0.1 s/)
  const { stdout } = await folder.tapedeck('test cases --program in --timeout 60')
  const results = [...stdout.matchAll(/^in\S+ +(\w+)/gm)].map((match) => match[1])
  expect(results).toEqual(['wrong', 'limit', 'invalid', 'short', 'ok'])
  expect(stdout).toContain('step 2, line 2: expected "9", got the byte 0x01')
  expect(stdout).toContain('step 1, line 2: the program ends; expected "9"')
})

test('each run has its own copy of the files in the data folder', async () => {
  const folder = new Folder({
    'cases/a.out': 'hello\n',
    'cases/b.out': 'hello\n',
    'cases/data/words.txt': 'hello',
    'ada.ame': 'print(open("words.txt").read())\nopen("words.txt", "w").close()\n',
  })
  const { stdout } = await folder.tapedeck('test cases --program ada.ame --allow write')
  expect(stdout).toContain('2 passed')
})

test('only the command line grants anything, and the answers cannot be read', async () => {
  const folder = new Folder({
    'a.out': 'done\n',
    'a.json': '{"allow": ["write"]}',
    'writes.pragmash': 'write made.txt x\nputs done\n',
  })
  folder.write(
    'reads.pragmash',
    `print (read "${folder.path('link.txt').replaceAll('\\', '/')}")\n`,
  )
  symlinkSync('a.out', folder.path('link.txt'))
  const refused = await folder.tapedeck('test . --program .')
  expect(refused.stdout).toMatch(/a\.out holds an expected output[^]*--allow write[^]*0 passed/)
  const granted = await folder.tapedeck('test . --program writes.pragmash --allow write')
  expect([granted.status, folder.read('made.txt')]).toEqual([0, undefined])
})

test.each([
  ['test cases --program b.b', 'b.b'],
  ['test cases a.b --program a.b', 'put --program before each program'],
  ['test lone --program a.b', 'x.out: no such file'],
  ['test cases --timeout 1', '--timeout needs --program'],
])('%s is a wrong call', async (line, message) => {
  const { status, stderr } = await new Folder({ ...THREE, 'a.b': '', 'lone/x.in': '' }).tapedeck(
    line,
  )
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
})
