import { expect, test } from 'vitest'
import { answerKeyOf, recordedOf } from '../debugger/lesson/answer-key'
import { languages } from '../engines/registry'
import { runCase } from '../host/cases'
import { build } from '../tests/helpers/lessons'
import { examples, lessons } from './gallery'

test.each(languages.map(({ id }) => id))(
  '%s has examples, which print what they should',
  async (id) => {
    const own = examples.filter(({ language }) => language === id)
    expect(own.length).toBeGreaterThanOrEqual(2)
    for (const { file } of own) {
      const { faults, stdout, expected } = await runCase(`resources/examples/${id}/${file}`, {
        seed: 1,
      })
      expect([faults, stdout.toString()]).toEqual([[], expected.toString()])
    }
  },
)

const built = ({ bytes, files }) =>
  build(bytes, Object.fromEntries(files.map((it) => [it.path, Buffer.from(it.bytes).toString()])))

test.each(lessons)('$name fits its program, and its questions have answers', async (lesson) => {
  const { trace, problems } = await built(lesson)
  expect([problems, trace.header.ending.kind]).toEqual([[], 'finished'])
  expect([trace.lesson.title, lesson.description]).toEqual([
    lesson.title,
    expect.stringMatching(/\.$/),
  ])
  expect(trace.lesson.notes.filter(({ predict, ask }) => predict ?? ask)).not.toEqual([])
})

test("the lesson on brain's if counts the commands that the compiler writes", async () => {
  const { trace } = await built(lessons.find(({ name }) => name === 'brain-if.md'))
  expect(trace.header.generated.text).toContain(
    '\n>>>+>+<<<<+<[>-]>[->>>>-<<<]>>>[-<-\n<+++>>]<[-\n',
  )
  const keys = trace.lesson.notes.map((note) => answerKeyOf(recordedOf(trace), note))
  expect(keys.filter((key) => key?.kind === 'line')).toMatchObject([{ line: 5 }, { line: 9 }])
})
