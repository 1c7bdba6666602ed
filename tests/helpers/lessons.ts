import { buildLesson, type BuiltLesson } from '../../debugger/lesson/build'
import type { Reply } from '../../debugger/journal/world'
import { plainStat } from '../../debugger/lesson/lesson-world'
import { Task } from '../../debugger/run/tasks'
import type { Request } from '../../engines/core/host'

/** Builds a lesson in a folder that has those files. */
export function build(
  lesson: string | Uint8Array,
  files: Record<string, string> = {},
): Promise<BuiltLesson> {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text)
  const perform = async (request: Request): Promise<Reply> => {
    const path = 'path' in request ? request.path : ''
    const text = files[path.replace('/folder/', '')] as string | undefined
    if (request.kind === 'stat')
      return text ? plainStat('file', text.length) : { ok: true, answer: null }
    if (text === undefined) return { ok: false, code: 'missing', message: `${path}: no such file` }
    return { ok: true, answer: encode(text) }
  }
  const bytes = typeof lesson === 'string' ? encode(lesson) : lesson
  return buildLesson(bytes, { cwd: '/folder', perform }, new Task(false))
}
