// What `record` and `export` do with lessons and notes.
import { statSync } from 'node:fs'
import { basename, dirname, join, relative } from 'pathe'
import { buildLesson } from '../../debugger/lesson/build'
import { carryLesson } from '../../debugger/lesson/carry'
import type { Lesson, NoteContent } from '../../debugger/lesson/lesson'
import { isLesson, isMarkdownFile } from '../../debugger/lesson/lesson-file'
import { LESSON_FOLDER } from '../../debugger/lesson/lesson-world'
import { choiceLines, questionFields } from '../../debugger/lesson/text/fields'
import { parseLesson, TOO_LONG } from '../../debugger/lesson/text/parse'
import { LessonError, quoted, type Problem } from '../../debugger/lesson/text/problem'
import { programFileOf, writeLesson } from '../../debugger/lesson/text/write'
import { workOut } from '../../debugger/lesson/work-out'
import { checkFileSize, isTraceFile } from '../../debugger/protocol/file-size'
import { Task } from '../../debugger/run/tasks'
import { evaluateAt } from '../../debugger/trace/evaluate-at'
import { decodeTrace } from '../../debugger/trace/file'
import { TraceError, type Trace } from '../../debugger/trace/format'
import { LimitError } from '../../engines/core/errors'
import { LIMITS } from '../../engines/core/limits'
import { decodeFile } from '../../engines/kit/syntax/text-file'
import { languageOfFile } from '../../engines/registry'
import { writeAtomically } from '../../host/atomic-write'
import { NodeWorld } from '../../host/node-world'
import { absolutePath, folderOf } from '../../host/paths'
import { readBytes } from '../../host/program-file'
import { supervise } from '../../host/supervise'
import { settingOf } from '../launch'
import { print, tell } from '../standard-streams'
import { asUsage, refuseToOverwrite, UsageError } from '../usage'
import type { RecordFlags } from './record'

const SET_BY_LESSON = ['set', 'env', 'seed', 'from', 'to', 'stride', 'maxSteps'] as const

/** Gives undefined once it has said what is wrong. */
export async function recordLesson(
  file: string,
  args: string[],
  flags: RecordFlags,
): Promise<Trace | undefined> {
  const flag = SET_BY_LESSON.find((it) => flags[it] !== undefined)
  if (flag || args.length > 0) {
    const what = flag ? `--${flag.replace('S', '-s')}` : 'arguments'
    throw new UsageError(`a lesson takes no ${what}; its front matter says how it runs`)
  }
  const checkSize = (size: number): void => {
    if (size > LIMITS.sourceBytes) throw new LimitError(`${file}:1: ${TOO_LONG}`)
  }
  const bytes = asUsage(() => readBytes(file, checkSize))
  // Its own folder is all that it may read, wherever the command is run.
  const cwd = folderOf(absolutePath(file))
  const world = new NodeWorld({ ...settingOf(flags), cwd, isShellJob: true })
  process.once('exit', () => world.dispose())
  const report = ({ line, message }: Problem): void =>
    print('stderr', `${file}:${line}: ${message}\n`)
  try {
    const { trace, problems } = await buildLesson(bytes, world, new Task(false))
    problems.forEach(report)
    if (decodeFile(bytes).format.encoding === 'windows-1252')
      tell(`${file} is not UTF-8, so it is read as Windows-1252`)
    const { ending, launch } = trace.header
    refuseToOverwrite([file, join(cwd, relative(LESSON_FOLDER, launch.path))], flags.output)
    if (!languageOfFile(launch.path)) tell(`${file} takes ${basename(launch.path)} for its program`)
    if (ending.kind === 'failed') {
      tell(`the program fails at its line ${ending.error.line}: ${ending.error.message}`)
    }
    return problems.length === 0 ? trace : undefined
  } catch (error) {
    if (!(error instanceof LessonError)) throw error
    report(error)
    return undefined
  }
}

/** A new recording takes over the notes of the one that it replaces. */
export async function withNotesOf(output: string, trace: Trace): Promise<Trace> {
  const old = traceAt(output)
  if (!old || notesOf(old.lesson).length === 0) return trace
  const lesson = carryLesson(old, trace)
  const ask: Parameters<typeof workOut>[1] = (wish) => evaluateAt(wish, supervise, new Task(false))
  const { notes, mistakes } = await workOut({ ...trace, lesson }, ask)
  const count = notes.length === 1 ? '1 note is' : `${notes.length} notes are`
  if (notes.length > 0) tell(`${output}: ${count} carried over`)
  for (const { note, reason } of lesson.unplaced ?? []) {
    tell(`${output}: the note ${nameOf(note)} is kept as unplaced: ${reason}`)
  }
  for (const [note, mistake] of mistakes) {
    tell(`${output}: the question of the note ${nameOf(note)} has no answer now: ${mistake}`)
  }
  return { ...trace, lesson: { ...lesson, notes } }
}

/** Refuses to replace a lesson, or a recording with notes of its own that `lesson` lacks. */
export function refuseToLoseNotes(output: string, lesson: Lesson): void {
  if (lessonAt(output)) {
    throw new UsageError(`${output} is a lesson, which a trace table would replace; see --notes`)
  }
  const old = traceAt(output)?.lesson
  // Those of the text that it was built from are kept in that text.
  const lost = old && firstLost(notesOf(old), [...notesOf(lesson), ...notesIn(old.source)])
  if (!lost) return
  const advice = `save them with \`tapedeck export ${output} --notes\`, or remove it`
  throw new UsageError(`${output} has notes that would be lost, such as ${nameOf(lost)}; ${advice}`)
}

export function exportNotes(trace: Trace, output: string): void {
  if (!isMarkdownFile(output)) throw new UsageError(`${output}: with --notes it must end in .md`)
  const { lesson, header } = trace
  const kept = [...notesOf(lesson), ...notesIn(lesson.source)]
  const lost = firstLost(notesAt(output), kept)
  if (lost) {
    const advice = 'choose another file with -o, or remove it'
    throw new UsageError(
      `${output} has notes that would be lost, such as ${nameOf(lost)}; ${advice}`,
    )
  }
  const program = programFileOf(trace)
  const beside = program && bytesAt(join(dirname(absolutePath(output)), program))
  const isAbsent = program && (!beside || decodeFile(beside).text !== header.launch.text)
  // A text that was built is given back as it was.
  const embeds = Boolean(isAbsent) && !lesson.source
  const remedy = embeds
    ? 'so the lesson holds it and the files that it read'
    : 'and the lesson needs it'
  if (isAbsent) tell(`the recorded ${program} is not beside ${output}, ${remedy}`)
  asUsage(() => writeAtomically(output, writeLesson(trace, embeds)))
}

function notesOf({ notes, unplaced = [] }: Lesson): NoteContent[] {
  return [...notes, ...unplaced.map(({ note }) => note)]
}

function notesIn(text: Uint8Array | undefined): NoteContent[] {
  return text ? parseLesson(text).sections.map(({ note }) => note) : []
}

function notesAt(path: string): NoteContent[] {
  try {
    return notesIn(lessonAt(path))
  } catch (error) {
    if (!(error instanceof LessonError)) throw error
    throw new UsageError(
      `${path} is a lesson with a mistake at line ${error.line}; mend or remove it`,
    )
  }
}

function firstLost(notes: NoteContent[], kept: NoteContent[]): NoteContent | undefined {
  const keyOf = (note: NoteContent): string =>
    JSON.stringify([note.title?.trim(), note.text.trim(), questionFields(note), choiceLines(note)])
  const keys = new Set(kept.map(keyOf))
  return notes.find((note) => !keys.has(keyOf(note)))
}

function nameOf({ title, text, predict }: NoteContent): string {
  return quoted(title || text || predict || 'with no text')
}

/** One that cannot be read has no notes to keep. */
function traceAt(path: string): Trace | undefined {
  const bytes = isTraceFile(path) ? bytesAt(path) : undefined
  try {
    return bytes && decodeTrace(bytes)
  } catch (error) {
    if (error instanceof TraceError) return undefined
    throw error
  }
}

function lessonAt(path: string): Uint8Array | undefined {
  const bytes = isMarkdownFile(path) ? bytesAt(path) : undefined
  return bytes && isLesson({ path, bytes }) ? bytes : undefined
}

/** undefined unless it is a file that Tapedeck can open. A pipe or a device may never end. */
function bytesAt(path: string): Uint8Array | undefined {
  try {
    return statSync(path).isFile()
      ? readBytes(path, (size) => checkFileSize(path, size))
      : undefined
  } catch {
    return undefined
  }
}
