// Where the path of an import leads.
import { ProgramError } from '../../core/errors'
import type { Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import { importPaths, readSource } from '../../kit/run/imports'
import type { Runtime } from './runtime'

const EXTENSION = /\.(jiv|jaiva|jva)$/
const LIBRARY_FOLDER = /^jaiva[/\\]/

/** Whether it cannot be a file. */
export function isLibraryPath(path: string): boolean {
  return LIBRARY_FOLDER.test(path)
}

export function libraryName(path: string): string {
  return path.replace(LIBRARY_FOLDER, '').replace(EXTENSION, '').replaceAll('\\', '/')
}

export function findFile(
  path: string,
  importer: Source,
  { host, sites }: Runtime,
  how?: { isLookahead: true },
): Waiting<Source | undefined> {
  const file = EXTENSION.test(path) ? path : `${path}.jiv`
  return readSource(
    host,
    sites,
    isLibraryPath(path) ? [] : importPaths(host.cwd, importer, file),
    how,
  )
}

/** For work that the run can do without, such as a look into a file that may be unreadable or wrong. */
export function* unlessFailing<T>(work: Waiting<T>): Waiting<T | undefined> {
  try {
    return yield* work
  } catch (error) {
    if (error instanceof ProgramError) return undefined
    throw error
  }
}
