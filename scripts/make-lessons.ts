// Records the sample lessons of resources/lessons/lessons.json: npx tsx scripts/make-lessons.ts
import { readFileSync, writeFileSync } from 'node:fs'
import { Task } from '../debugger/run/tasks'
import { Journal } from '../debugger/journal/journal'
import { loadProgram } from '../debugger/run/launch'
import { PageWorld } from '../debugger/journal/page-world'
import { Timeline } from '../debugger/history/timeline'
import { encodeTrace } from '../debugger/trace/file'
import type { Note } from '../debugger/lesson/lesson'
import { Frames } from '../debugger/trace/frames'
import { record } from '../debugger/trace/recorder'
import { languageOfFile } from '../engines/registry'
import lessons from '../resources/lessons/lessons.json'

/** A note is placed on the `visit`th time that the run comes to a line. */
type PlacedNote = Omit<Note, 'step'> & { line: number; visit?: number }

function stepOf(frames: Frames, { line, visit = 1 }: PlacedNote): number {
  const lines = Array.from({ length: frames.count }, (_, index) => frames.at(index).location?.line)
  const arrivals = [...lines.keys()].filter((at) => lines[at] === line && lines[at - 1] !== line)
  if (visit > arrivals.length) throw new Error(`line ${line} has no visit ${visit}`)
  return frames.at(arrivals[visit - 1]).step
}

for (const { file, title, program, cellNames, notes } of lessons) {
  const text = readFileSync(`resources/lessons/${program}`, 'utf8')
  const launch = {
    language: languageOfFile(program)?.id ?? '',
    path: `/lessons/${program}`,
    text,
    seed: 1,
  }
  const timeline = new Timeline(
    await loadProgram(launch),
    new Journal(new PageWorld(launch), launch),
  )
  const trace = await record(launch, timeline, { from: 0, stride: 'fine' }, new Task(false))
  const frames = new Frames(trace)
  trace.lesson = {
    title,
    cellNames: cellNames.map(([cell, name]) => [Number(cell), String(name)]),
    notes: notes.map((note: PlacedNote) => ({
      step: stepOf(frames, note),
      text: note.text,
      predict: note.predict,
    })),
  }
  writeFileSync(`resources/lessons/${file}`, encodeTrace(trace))
}
