import { expect, test } from 'vitest'
import { Folder } from '../testing'

test('cases get their input and settings, and run in a copy of their folder', async () => {
  const folder = new Folder({
    'cases/echo.b': ',.,.',
    'cases/echo.in': 'a',
    'cases/echo.out': 'aa',
    'cases/echo.json': '{"options": {"eof": "unchanged"}, "steps": 4}',
    'cases/more/fault.wal': '\n[/ 1 0]',
    'cases/more/fault.out': '',
    'cases/more/fault.json': '{"fails": {"line": 2}}',
    'cases/writes.pragmash': 'write note.txt a\nexit 3',
    'cases/writes.out': '',
    'cases/writes.json': '{"allow": ["write"], "exit": 3}',
    'cases/helper.b': ']',
  })
  expect(await folder.tapedeck('test cases')).toMatchObject({
    status: 0,
    stdout: '3 passed, 0 failed\n',
  })
  expect(folder.read('cases/note.txt')).toBeUndefined()
})

test('each kind of failure is shown, and the rest still run', async () => {
  const folder = new Folder({
    'differs.wal': '[-> 1] [-> 2]',
    'differs.out': '1\n3\n',
    'endless.b': '+[]',
    'endless.out': '',
    'good.b': '',
    'good.out': '',
    'settings.b': '',
    'settings.out': '',
    'settings.json': '{"exit": "one"}',
  })
  const { status, stdout } = await folder.tapedeck('test . --max-steps 100')
  expect(status).toBe(1)
  expect(stdout).toMatch(/FAIL differs\.wal\n[^]* {2}-3\n {2}\+2\n/)
  expect(stdout).toMatch(/FAIL endless\.b\n.*step limit/)
  expect(stdout).toMatch(/FAIL settings\.b\n.*settings\.json: exit/)
  expect(stdout).toMatch(/\n1 passed, 3 failed\n$/)
})
