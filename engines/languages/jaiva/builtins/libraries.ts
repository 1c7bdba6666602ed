import type { Waiting } from '../../../core/host'
import { ProgramError } from '../../../core/errors'
import { libraryName } from '../paths'
import type { Runtime } from '../runtime'
import { LIBRARY, RECENT_LIBRARY, type VariableTraits } from '../traits'
import { print, type Value, type Version } from '../values'
import { ARRAYS } from './arrays'
import { ARRAY_SEARCHES } from './callbacks'
import { builtin, inVersion, lenient, type Entry } from './define'
import { FILE_QUERIES, fileLibrary } from './file'
import { FORMAT_CONSTANTS } from './formats'
import { ATAN2, MATH_BASE, MATH_CONSTANTS, MATH_UTILS, POWER, TRIGONOMETRY } from './math'
import { STREAM_KEYS, STREAMS } from './streams'
import { linker, REFLECT } from './symbols'
import { MAX_TIME, TIME, zones } from './time'
import { CONVERT, NUMBERS, STRINGS, TYPES } from './types'

/** One that `givesWay` is not imported where its name is already visible. */
export type Export = [name: string, value: Value, traits: VariableTraits, givesWay?: boolean]

type Entries = readonly Entry[]

interface Contents {
  /** Names that version 5.0.0 had. */
  old?: Entries
  /** Later names, of a library that is itself later. */
  recent?: Entries
  /** What a library of version 5.0.0 has gained since. Programs may have their own of these. */
  gained?: Entries
}

type Library = (runtime: Runtime) => Waiting<Contents>

const ON_THE_JVM = /^(threads|net)(\/|$)/

const DEBUG: Entries = [
  lenient('d_emit(arr?)', ({ values }) => {
    throw new ProgramError(`d_emit: ${print(values)}`)
  }),
  builtin('d_vfs()', (_args, { scopes, version }) => {
    const visible = [...scopes.names.values()].flatMap((name) => {
      const cell = scopes.find(name)
      const isListed = cell && (version === 7 || !cell.traits.isRecent)
      return isListed ? [{ name: name.text, value: cell.value }] : []
    })
    return [visible.map((it) => it.name), visible.map((it) => it.value)]
  }),
]

const BYTES: Entries = [...STREAMS, ...FORMAT_CONSTANTS]

function ready(contents: Contents | (() => Contents)): Library {
  return function* () {
    return typeof contents === 'function' ? contents() : contents
  }
}

function files(gained?: Entries): Library {
  return function* (runtime) {
    return { old: yield* fileLibrary(runtime), gained }
  }
}

/** By their paths under `jaiva/`. */
export const LIBRARIES: ReadonlyMap<string, Library> = new Map([
  ['arrays', ready({ old: ARRAYS, gained: ARRAY_SEARCHES })],
  ['continuous', ready({ recent: STREAM_KEYS })],
  ['convert', ready({ old: CONVERT })],
  ['debug', ready({ old: DEBUG, gained: [linker('d_link')] })],
  ['file', files(BYTES)],
  ['file/api', files()],
  ['file/api/query', ready({ old: FILE_QUERIES })],
  ['file/bytes', ready({ recent: BYTES })],
  ['file/bytes/const', ready({ recent: FORMAT_CONSTANTS })],
  ['file/query', ready({ old: FILE_QUERIES })],
  ['file/text', files()],
  ['file/text/query', ready({ old: FILE_QUERIES })],
  [
    'math',
    ready({
      old: [...MATH_CONSTANTS, ...MATH_BASE, ...TRIGONOMETRY, POWER],
      gained: [ATAN2, ...MATH_UTILS],
    }),
  ],
  ['math/base', ready({ old: [...MATH_BASE, ...MATH_UTILS] })],
  ['math/const', ready({ old: MATH_CONSTANTS })],
  ['math/trig', ready({ old: TRIGONOMETRY, recent: [ATAN2] })],
  ['math/utils', ready({ old: MATH_UTILS })],
  ['reflect', ready({ recent: REFLECT })],
  ['strings', ready({ recent: STRINGS })],
  ['time', ready(() => ({ old: TIME, gained: [MAX_TIME, ...zones()] }))],
  ['time/api', ready({ old: TIME, recent: [MAX_TIME] })],
  ['time/zone', ready(() => ({ old: zones() }))],
  ['types', ready({ old: TYPES, gained: [...NUMBERS, ...STRINGS] })],
  ['types/numbers', ready({ recent: NUMBERS })],
])

export function exportsOf(
  entries: Entries,
  traits: VariableTraits,
  version: Version,
  givesWay = false,
): Export[] {
  return entries.map(([name, value]) => [name, inVersion(value, version), traits, givesWay])
}

export function* loadLibrary(path: string, runtime: Runtime): Waiting<Export[]> {
  const name = libraryName(path)
  const library = LIBRARIES.get(name)
  if (!library) {
    const why = ON_THE_JVM.test(name)
      ? 'it needs the Java virtual machine, and is not supported here'
      : 'there is no such file or library'
    throw new ProgramError(`cannot import '${path}': ${why}`)
  }
  const { version } = runtime
  const { old = [], recent = [], gained = [] } = yield* library(runtime)
  return [
    ...exportsOf(old, LIBRARY, version),
    ...exportsOf(recent, RECENT_LIBRARY, version),
    ...exportsOf(gained, RECENT_LIBRARY, version, true),
  ]
}
