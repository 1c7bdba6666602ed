import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Task } from '../debugger/run/tasks'
import { findDeparture } from '../debugger/trace/compare'
import { decodeTrace } from '../debugger/trace/file'
import { Frames } from '../debugger/trace/frames'
import { languages } from '../engines/registry'
import { runCase } from '../host/cases'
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

test.each(lessons.map(({ file }) => file))(
  '%s fits the engine, and its questions have answers',
  async (file) => {
    const bytes = new Uint8Array(readFileSync(`resources/lessons/${file}`))
    const trace = decodeTrace(bytes)
    const questions = trace.lesson.notes.filter(({ predict }) => predict)
    expect(await findDeparture(bytes, new Task(false))).toBeUndefined()
    expect(questions.length).toBeGreaterThan(0)
    for (const { step, predict } of questions) {
      expect(new Frames(trace).evaluate(step + 1, predict!)).toHaveProperty('text')
    }
  },
)
