import { basename } from 'pathe'
import { bindingsOf, type Level } from '../../kit/scopes/dynamic-scope'
import type { Eventual } from '../../kit/run/routine'
import type { Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import { continuation } from '../../kit/run/library-frames'
import type { Statement, StatementOf } from './ast'
import { loadLibrary, type Export } from './builtins/libraries'
import { findFile } from './paths'
import { parse } from './read'
import type { Runtime } from './runtime'
import { VariableTraits } from './traits'
import type { Value } from './values'

interface Importing {
  runtime: Runtime
  /** Those that the statement lists, if it does. */
  names?: readonly string[]
  /** For `tseaf`: the export to give, in place of binding any. */
  picked?: string
}

export function runImport(
  { path, names, span }: StatementOf<'import'>,
  runtime: Runtime,
): Waiting<Eventual<Value>> {
  return importing(path, span.source, { runtime, names })
}

/** `tseaf`. The path starts from the file of the step that is running. */
export function importOne(
  path: string,
  picked: string,
  runtime: Runtime,
): Waiting<Eventual<Value>> {
  return importing(path, runtime.sites.sourceOf(runtime.frame.site), { runtime, picked })
}

export function isExport(statement: Statement): statement is StatementOf<'declare' | 'function'> {
  return 'exported' in statement && statement.exported
}

function* importing(path: string, importer: Source, request: Importing): Waiting<Eventual<Value>> {
  const { runtime } = request
  const { scopes, oldNames } = runtime
  const source = yield* findFile(path, importer, runtime)
  if (!source) return deliver(yield* loadLibrary(path, runtime), request)
  if (request.picked === undefined) oldNames.add(source)
  if (oldNames.hasDoubts(source)) yield* oldNames.readAhead(runtime)
  const exported = parse(source, 'file', oldNames.words).filter(isExport)
  runtime.importedFiles.add(source)
  const frame = runtime.open(runtime.compile(exported, runtime), basename(source.path))
  scopes.enterUnder(undefined, frame.name)
  return thenDeliver(frame, { ...request, file: scopes.current })
}

const thenDeliver = continuation(
  (_: Value, request: Importing & { file: Level<Value, VariableTraits> }) => {
    const exports = bindingsOf(request.file).map(
      ({ name, value, traits: { declaration, modifiers } }): Export => [
        name.text,
        value,
        new VariableTraits({ declaration, modifiers }),
      ],
    )
    return deliver(exports, request)
  },
)

function deliver(exports: readonly Export[], { runtime, names, picked }: Importing): Value {
  if (picked !== undefined) return exports.find(([name]) => name === picked)?.[1] ?? null
  const { scopes } = runtime
  const wanted = names && new Set(names)
  for (const [text, value, traits, givesWay] of exports) {
    if (wanted && !wanted.has(text)) continue
    const name = runtime.name(text)
    if (!givesWay || !scopes.find(name)) scopes.declare(name, value, traits)
  }
  return null
}
