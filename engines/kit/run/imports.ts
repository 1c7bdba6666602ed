import { dirname, resolve } from 'pathe'
import type { Host, Waiting } from '../../core/host'
import { HostError } from '../../core/errors'
import type { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import { decodeFile } from '../syntax/text-file'

/** The usual places for an import: the working directory, then the importing file's folder. */
export function importPaths(cwd: string, importer: Source, path: string): string[] {
  const folders = importer.kind === 'file' ? [cwd, dirname(importer.path)] : [cwd]
  return [...new Set(folders.map((folder) => resolve(cwd, folder, path)))]
}

/** Reads the first of `paths` that is a file. Throws if there is none and one was refused. */
export function* readSource(
  host: Host,
  sites: Sites,
  paths: readonly string[],
  how: { isLookahead?: true } = {},
): Waiting<Source | undefined> {
  let refusal: HostError | undefined
  for (const path of paths) {
    try {
      const bytes = yield* host.perform({ kind: 'readFile', path, ...how })
      sites.imported.add(bytes)
      const { text } = decodeFile(bytes)
      return sites.source(resolve(host.cwd, path), text, 'file')
    } catch (error) {
      if (!(error instanceof HostError) || error.code === 'failed') throw error
      if (error.code === 'refused') refusal ??= error
    }
  }
  if (refusal) throw refusal
  return undefined
}
