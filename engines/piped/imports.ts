import { dirname, resolve } from 'pathe'
import type { Waiting } from '../host'
import { HostError, ProgramError } from '../kit/errors'
import { realPath } from '../kit/file-requests'
import { readSource } from '../kit/imports'
import { quote } from '../kit/inspect'
import type { Source } from '../kit/source'
import type { State } from './state'

/** Reads the file that `importer` names, which no part of the program may have imported yet. */
export function* readImport(state: State, importer: Source, written: string): Waiting<Source> {
  const { host, sites, imported } = state
  const path = resolve(host.cwd, dirname(importer.path), written.replaceAll('\\', '/'))
  const source = yield* readSource(host, sites, [path])
  if (!source) throw new ProgramError(`there is no file ${quote(written)} to import`)
  if (imported.size === 0) imported.add(yield* identify(state, sites.main))
  const identity = yield* identify(state, source)
  if (imported.has(identity)) throw new ProgramError(`${quote(written)} is imported already`)
  imported.add(identity)
  return source
}

/** The main file need not be on disk, or where the program may look. */
function* identify({ host }: State, { path }: Source): Waiting<string> {
  try {
    return (yield* realPath(host, path)) ?? path
  } catch (error) {
    if (error instanceof HostError) return path
    throw error
  }
}
