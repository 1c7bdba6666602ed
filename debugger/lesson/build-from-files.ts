// Builds a lesson for the app, whose debugger is handed the files and so can reach nothing else.
import { relative } from 'pathe'
import type { Request } from '../../engines/core/host'
import type { Reply, World } from '../journal/world'
import type { Params, Result } from '../protocol/requests'
import type { Task } from '../run/tasks'
import { encodeTrace } from '../trace/file'
import { buildLesson } from './build'
import { LESSON_FOLDER, plainStat } from './lesson-world'
import { LessonError } from './text/problem'

export async function buildFromFiles(
  { lesson, files }: Params<'buildLesson'>,
  supervise: World['supervise'],
  task: Task,
): Promise<Result<'buildLesson'>> {
  const missing = new Set<string>()
  const perform = async (request: Request): Promise<Reply> => {
    const isReading = request.kind === 'readFile' || request.kind === 'stat'
    if (!isReading || !request.path.startsWith(`${LESSON_FOLDER}/`)) {
      const message = 'a lesson in the app can only read the files in its folder'
      return { ok: false, code: 'refused', message }
    }
    const path = relative(LESSON_FOLDER, request.path)
    const bytes = files.find((it) => it.path === path)?.bytes
    if (!bytes) missing.add(path)
    if (request.kind === 'stat')
      return bytes ? plainStat('file', bytes.length) : { ok: true, answer: null }
    const message = `${request.path}: no such file`
    return bytes ? { ok: true, answer: bytes } : { ok: false, code: 'missing', message }
  }
  try {
    const surroundings = { cwd: LESSON_FOLDER, perform, supervise }
    const { trace, problems } = await buildLesson(lesson, surroundings, task)
    return { trace: encodeTrace(trace), problems, missing: [...missing] }
  } catch (error) {
    if (!(error instanceof LessonError)) throw error
    return { problems: [{ line: error.line, message: error.message }], missing: [...missing] }
  }
}
