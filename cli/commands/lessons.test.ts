import { readFileSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { decodeTrace } from '../../debugger/trace/file'
import { Folder } from '../testing'

const PROGRAM = 'total = 0\nfor i in [1, 2, 3]\n    total += i\nend\nprint(total)\n'
const LESSON =
  '---\nprogram: a.ame\n---\n\n## Adding\n\n- at: `total += i`\n- visit: 2\n\nOnce more.\n'
const lessonOf = (folder, name) => decodeTrace(readFileSync(folder.path(name))).lesson

test('a lesson builds to the same bytes anywhere, and its text comes back', async () => {
  const files = {
    'a.md': '---\nprogram: a.pragmash\n---\n## A\n- at: end\n',
    'a.pragmash': 'puts (time) (rand) (read data.txt)',
    'data.txt': 'beside it',
  }
  const nested = Object.entries(files).map(([name, text]) => [`deep/er/${name}`, text])
  const folder = new Folder({ ...files, ...Object.fromEntries(nested) })
  const built = await Promise.all([
    folder.tapedeck('record a.md -o a.tape'),
    folder.tapedeck('record er/a.md -o ../b.tape', '', 'deep'),
  ])
  expect(built).toMatchObject([{ status: 0 }, { status: 0 }])
  const [a, b] = ['a.tape', 'b.tape'].map((name) => readFileSync(folder.path(name)))
  expect(a).toEqual(b)
  expect(decodeTrace(a).header.ending.kind).toBe('finished')
  await folder.tapedeck('export a.tape --notes -o back.md')
  expect(folder.read('back.md')).toBe(files['a.md'])
})

test('a note that no longer fits is an error at its line, and nothing is written', async () => {
  const folder = new Folder({ 'a.md': LESSON, 'a.ame': PROGRAM.replace(', 2, 3', '') })
  const { status, stderr } = await folder.tapedeck('record a.md -o a.tape')
  expect([status, stderr]).toEqual([1, 'a.md:8: `total += i` runs once, so it has no visit 2\n'])
  expect(folder.read('a.tape')).toBeUndefined()
})

test('a lesson reads nothing outside its folder, by a link or by the working directory', async () => {
  const folder = new Folder({ 'in/a.md': LESSON, 'outside.ame': PROGRAM })
  symlinkSync(folder.path('outside.ame'), folder.path('in/a.ame'))
  const { status, stderr } = await folder.tapedeck('record in/a.md -o a.tape')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^in\/a\.md:2: .*needs permission/)])
})

test('recording onto an annotated .tape carries its notes, and no output replaces any', async () => {
  const other = LESSON.replace('Once more', 'Another')
  const folder = new Folder({ 'a.md': LESSON, 'other.md': other, 'a.ame': PROGRAM })
  await folder.tapedeck('record a.md -o a.tape')
  const [note] = lessonOf(folder, 'a.tape').notes
  folder.write('a.ame', `x = 1\n${PROGRAM}`)
  expect((await folder.tapedeck('record a.ame -o a.tape')).stderr).toContain('1 note is carried')
  expect(lessonOf(folder, 'a.tape').notes).toEqual([{ ...note, step: note.step + 1 }])
  folder.write('a.ame', 'print(1)')
  expect((await folder.tapedeck('record a.ame -o a.tape')).stderr).toContain('kept as unplaced')
  expect(lessonOf(folder, 'a.tape').unplaced).toMatchObject([{ note: { text: 'Once more.' } }])

  folder.write('old.tape', readFileSync('debugger/trace/fixtures/version-1.tape'))
  const refused = await Promise.all(
    ['export a.tape -o a.md', 'export a.tape --notes -o other.md', 'export a.tape -o old.tape'].map(
      (line) => folder.tapedeck(line),
    ),
  )
  expect(refused.map(({ status }) => status)).toEqual([2, 2, 2])
  expect([folder.read('a.md'), folder.read('other.md')]).toEqual([LESSON, other])
})
