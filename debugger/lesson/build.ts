// Runs a lesson's program, and puts its notes on the recording.
import { relative } from 'pathe'
import type { Program } from '../../engines/core/contract'
import { Timeline } from '../history/timeline'
import { Journal } from '../journal/journal'
import type { Range } from '../protocol/picture'
import type { Edit } from '../protocol/schemas'
import { asProgramError, diagnose } from '../run/diagnostic'
import { loadProgram, sourceOf, type Launch } from '../run/launch'
import type { Task } from '../run/tasks'
import { evaluateAt } from '../trace/evaluate-at'
import { TraceError, type Trace } from '../trace/format'
import { record } from '../trace/recorder'
import { findStep, type SpansOf } from './anchors'
import { LESSON_FOLDER, LessonWorld, type Surroundings } from './lesson-world'
import type { Note, Unplaced } from './lesson'
import { Places } from './places'
import { lessonLaunch, usualStride } from './settings'
import { parseLesson, type LessonText } from './text/parse'
import { LessonError, type Problem } from './text/problem'
import { workOut } from './work-out'

export interface BuiltLesson {
  trace: Trace
  /** Notes that fit no step, and questions that have no answer, by their lines. */
  problems: Problem[]
}

/** The same text and program give the same recording. Throws a `LessonError` if there is none. */
export async function buildLesson(
  source: Uint8Array,
  real: Surroundings,
  task: Task,
): Promise<BuiltLesson> {
  const lesson = parseLesson(source)
  const { settings, sections, title, intro } = lesson
  const { trace, spansOf } = await recordWithEdits(lesson, real, task)
  const places = new Places(trace)
  const placed = new Map<number, Note>()
  const unplaced: Unplaced[] = []
  const problems: Problem[] = []
  const sectionOf = (note: Note): LessonText['sections'][number] => sections[note.section ?? 0]
  for (const { note, anchor, fields } of sections) {
    const refuse = (line: number, reason: string): void => {
      unplaced.push({ note, anchor, reason })
      problems.push({ line, message: reason })
    }
    const step = findStep(places, anchor, spansOf)
    const rival = typeof step === 'number' && placed.get(step)
    if (typeof step !== 'number') refuse(fields.lineOf(step.key), step.reason)
    else if (!rival) placed.set(step, { step, ...note })
    else {
      const line = sectionOf(rival).fields.lineOf('at')
      refuse(fields.lineOf('at'), `the note of line ${line} already stands at this step`)
    }
    await task.yieldIfDue()
  }
  trace.lesson = {
    title,
    intro,
    notes: [...placed.values()].sort((a, b) => a.step - b.step),
    unplaced: unplaced.length > 0 ? unplaced : undefined,
    cellNames: Object.entries(settings.cells ?? {}).map(([cell, name]) => [Number(cell), name]),
    tapeWidth: settings.width,
    source,
  }
  const supervise = real.supervise?.bind(real)
  const { notes, mistakes } = await workOut(trace, (wish) => evaluateAt(wish, supervise, task))
  trace.lesson.notes = notes
  for (const [note, mistake] of mistakes) {
    const line = sectionOf(note).fields.questionLine
    problems.push({ line, message: `this question has no answer: ${mistake}` })
  }
  return { trace, problems: problems.sort((a, b) => a.line - b.line) }
}

/** A value that is set changes the steps after it, so each place is sought in a run with those before. */
async function recordWithEdits(
  lesson: LessonText,
  real: Surroundings,
  task: Task,
): Promise<{ trace: Trace; spansOf: SpansOf }> {
  const { settings, lineOf } = lesson
  const { from = 0, to, set = [] } = settings
  const world = (): LessonWorld => new LessonWorld(real, settings)
  const launch = await lessonLaunch(lesson, world())
  const program = await load(launch, world(), lineOf('program'))
  const range = { from, to, stride: settings.stride ?? usualStride(launch.language) }
  const edits: Edit[] = []
  const run = async (): Promise<Trace> => {
    const journal = new Journal(world(), { ...launch, edits })
    return record(launch, new Timeline(program, journal), range, task).catch((error: unknown) => {
      throw error instanceof TraceError ? new LessonError(lineOf('from'), error.message) : error
    })
  }
  const spansOf = spansIn(program)
  for (const [index, { at = '', visit, step: given, variable, ...edit }] of set.entries()) {
    const step = given ?? findStep(new Places(await run()), { at: { text: at }, visit }, spansOf)
    if (typeof step !== 'number') throw new LessonError(lineOf('set', index, step.key), step.reason)
    if (step < (edits.at(-1)?.step ?? 0)) {
      throw new LessonError(lineOf('set', index), 'values are set in the order of the run')
    }
    const { point, frame = 0, binding, value, syntax = 'own' } = edit
    edits.push({ step, point, frame, names: [variable].flat(), binding, value, syntax })
  }
  const trace = await run()
  const { ending, launch: recorded } = trace.header
  const made = recorded.edits?.length ?? 0
  if (ending.kind === 'failed' && made > 0 && ending.error.message.startsWith('cannot set ')) {
    throw new LessonError(lineOf('set', made - 1), ending.error.message)
  }
  if (made < edits.length) {
    throw new LessonError(lineOf('set', made), 'the recording ends before this value is set')
  }
  return { trace, spansOf }
}

function load(launch: Launch, world: LessonWorld, lessonLine: number): Promise<Program> {
  return loadProgram(launch, world).catch((error: unknown) => {
    const { path, line, column, message } = diagnose(asProgramError(error), sourceOf(launch))
    const place = `${relative(LESSON_FOLDER, path)}:${line}:${column}`
    throw new LessonError(lessonLine, `${place}: ${message}`)
  })
}

function spansIn({ sites }: Program): SpansOf {
  return (path) => {
    const spans: Range[] = []
    for (let site = 0; site < sites.size; site++) {
      if (!sites.isFine(site) && sites.sourceOf(site).path === path) spans.push(sites.span(site))
    }
    return spans
  }
}
