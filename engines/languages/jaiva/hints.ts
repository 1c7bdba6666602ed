// Advice for the user. It is added only once an error has ended the run, so no program can see it.
import { basename } from 'pathe'
import type { ProgramError } from '../../core/errors'
import type { Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import type { Statement, StatementOf } from './ast'
import { loadLibrary } from './builtins/libraries'
import { UndefinedName, UnmarkedCall } from './errors'
import { isExport } from './imports'
import { findFile, unlessFailing } from './paths'
import { parse } from './read'
import type { Runtime } from './runtime'

const SETTING = 'set the option version to 7 (--set version=7)'

export const VERSION_NOTICE = `This looks like Jaiva 6 or 7, where some values print differently; to run it as that, ${SETTING}.\n`

export function* addHint(error: ProgramError, runtime: Runtime): Waiting<void> {
  if (error instanceof UnmarkedCall) error.message += `. Jaiva 7 allows the call: ${SETTING}`
  if (!(error instanceof UndefinedName)) return
  // It grows by the files that the skipped lines lead to.
  const files = new Set(runtime.importedFiles)
  for (const file of files) {
    const path = yield* unlessFailing(skippedImportOf(error.variable, file, files, runtime))
    if (path === undefined) continue
    error.message = `'${error.variable}' is not defined: ${basename(file.path)} imports it from "${path}", but an imported file's own imports are skipped. Import it in the main program too`
    return
  }
}

/** The path in the top-level `tsea` of `file` that would have bound `name`. */
function* skippedImportOf(
  name: string,
  file: Source,
  files: Set<Source>,
  runtime: Runtime,
): Waiting<string | undefined> {
  const statementsOf = (source: Source): Statement[] =>
    parse(source, 'file', runtime.oldNames.words)
  function* binds({ path, names }: StatementOf<'import'>): Waiting<boolean> {
    if (names && !names.includes(name)) return false
    const source = yield* findFile(path, file, runtime, { isLookahead: true })
    if (!source) return (yield* loadLibrary(path, runtime)).some(([it]) => it === name)
    files.add(source)
    return statementsOf(source).some((it) => isExport(it) && it.name === name)
  }
  for (const statement of statementsOf(file)) {
    if (statement.kind === 'import' && (yield* unlessFailing(binds(statement))))
      return statement.path
  }
  return undefined
}
