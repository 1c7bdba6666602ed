import { basename, dirname, extname, relative } from 'pathe'
import { decodeFile } from '../../engines/kit/syntax/text-file'
import { LESSON_FOLDER } from '../lesson/lesson-world'
import type { Recorded } from '../protocol/schemas'
import type { Launch } from '../run/launch'
import type { Trace, TraceHeader } from './format'

interface Import {
  path: string
  text: string
}

/** What a live page needs to run its lesson's program. Its paths start at its working directory. */
export interface LiveProgram {
  launch: Omit<Launch, 'compiled' | 'recorded'> & { env: Recorded['env'] }
  imports: Import[]
  /** Whether these alone repeat the recorded run, which own-syntax watches rely on. */
  repeats: boolean
}

export function liveProgramOf({ header, lesson }: Trace): LiveProgram {
  const { launch, recorded } = header
  const { language, path, text, bytes, options, args, seed, input, inputEnds, edits } = launch
  const imports = importsOf(header)
  const cwd = needsCwd(header, imports) ? recorded.cwd : dirname(path)
  // A lesson's variables are from its front matter. Any others may be their maker's secrets.
  const env = lesson.source && recorded.cwd === LESSON_FOLDER ? recorded.env : []
  const paths = [path, ...imports.map((it) => it.path)]
  return {
    launch: {
      ...{ language, text, bytes, options, args, env, seed, input, inputEnds, edits },
      path: relative(cwd, path),
    },
    imports: imports.map((it) => ({ ...it, path: relative(cwd, it.path) })),
    repeats:
      !launch.compiled &&
      recorded.times.length === 0 &&
      recorded.env.length === env.length &&
      recorded.effects.every((effect) => isAnsweredBy(paths, effect)),
  }
}

/** An older recording does not mark its imports, and is known to have only those that it shows. */
function importsOf({ launch, recorded, sources }: TraceHeader): Import[] {
  const texts = new Map<string, string>()
  for (const { request, outcome, isImport } of recorded.effects) {
    const bytes = outcome?.answer
    if (isImport && bytes instanceof Uint8Array) {
      texts.set(String(request.path), decodeFile(bytes).text)
    }
  }
  for (const source of sources) if (source?.kind === 'file') texts.set(source.path, source.text)
  texts.delete(launch.path)
  return [...texts].map(([path, text]) => ({ path, text }))
}

/**
 * Whether a text names an import by its way from the working directory. If none does, the program's
 * folder serves as well, and the page need not name the folders between the two.
 */
function needsCwd({ launch, recorded }: TraceHeader, imports: Import[]): boolean {
  const isNamed = (name: string): boolean =>
    [launch, ...imports].some(({ text }) => text.includes(name))
  // The page's working directory has another name, so no way may lead back into it.
  const isOutside = relative(recorded.cwd, launch.path).startsWith('../')
  if (isOutside && isNamed(basename(recorded.cwd))) return false
  return imports.some(({ path }) => {
    const way = relative(recorded.cwd, path)
    return isNamed(way.slice(0, way.length - extname(way).length))
  })
}

/** Whether a world with only those files would take the run the same way. */
function isAnsweredBy(paths: string[], { request, outcome }: Recorded['effects'][number]): boolean {
  const path = String(request.path)
  if (request.kind === 'stat' && outcome?.ok) {
    return outcome.answer === null || paths.some((it) => `${it}/`.startsWith(`${path}/`))
  }
  if (request.kind !== 'readFile' || !outcome) return false
  if (outcome.ok) return paths.includes(path)
  // An import is sought in several folders, of which some may be out of bounds.
  return outcome.code === 'missing' || paths.some((it) => basename(it) === basename(path))
}
