import { basename, dirname, resolve } from 'pathe'
import type { Host, Waiting } from '../../../core/host'
import { HostError, ProgramError } from '../../../core/errors'
import { concat } from '../../../core/limits'
import { observe } from '../../../core/revision'
import type { Span } from '../../../core/source'
import { isText, unroped } from '../../../kit/library/rope'
import { arrayOf, itemAt } from '../../../kit/library/vector'
import { decodeText } from '../../../kit/syntax/text-file'
import type { Runtime } from '../runtime'
import { integerOf, isList, print, type List, type Value } from '../values'
import { builtin, inVersion, waiting, type Arguments, type Entry } from './define'

/** What `perms` takes for each flag, beside its position. */
const FLAG_NAMES: readonly Value[][] = [
  ['r', 'read'],
  ['w', 'write'],
  ['x', 'execute'],
]
const FLAG_MODES = [0o444, 0o200, 0o100]

function programFolder({ sites: { main }, host }: Runtime): string {
  return main.kind === 'file' ? dirname(main.path) : host.cwd
}

/** The first argument, as a path from the program's folder. */
export function pathOf(args: Arguments, runtime: Runtime): string {
  return resolve(programFolder(runtime), args.string(0))
}

function* recordOf(path: string, text: string, host: Host): Waiting<List> {
  const info = yield* host.perform({ kind: 'stat', path })
  const lines = text.split(/\r\n?|\n/)
  if (lines.at(-1) === '') lines.pop()
  const flags = [info?.readable, info?.writable, info?.executable].map(Boolean)
  return [basename(path), dirname(path), lines, flags]
}

function* readRecord(args: Arguments, runtime: Runtime): Waiting<List> {
  const { host } = runtime
  const path = pathOf(args, runtime)
  const { text } = decodeText(yield* host.perform({ kind: 'readFile', path }))
  return yield* recordOf(path, text, host)
}

function contentOf(args: Arguments): string {
  const content = args.values[1]
  if (isText(content)) return content.toString()
  if (!isList(content)) return args.refuse(1, 'a string or an array')
  if (content.length === 1) return print(itemAt(content, 0))
  return arrayOf(content).reduce<string>((text, item) => concat(text, `${print(item)}\n`), '')
}

function* createFile(args: Arguments, runtime: Runtime): Waiting<boolean> {
  const { host } = runtime
  const path = pathOf(args, runtime)
  const data = new TextEncoder().encode(contentOf(args))
  const granted = FLAG_MODES.filter((_, flag) => !args.has(flag + 2) || args.boolean(flag + 2))
  try {
    yield* host.perform({ kind: 'makeFolder', path: dirname(path), parents: true })
    yield* host.perform({ kind: 'writeFile', path, data, mode: 'create' })
    yield* host.perform({ kind: 'setMode', path, mode: granted.reduce((a, b) => a | b, 0) })
    return true
  } catch (error) {
    if (error instanceof HostError && error.code !== 'refused') return false
    throw error
  }
}

function fieldOf(args: Arguments, field: number): Value {
  const record = args.list(0)
  return record.length === 4 ? itemAt(record, field) : args.refuse(0, 'a file record')
}

function permissionsOf(args: Arguments, { version }: Runtime): Value {
  const flags = fieldOf(args, 3)
  if (!isList(flags) || flags.length !== 3) return args.refuse(0, 'a file record')
  const [, perms] = builtin('perms(perm?)', ({ values: [choice] }) => {
    if (choice === null) return flags
    if (isText(choice) && choice.length === 3) {
      return FLAG_NAMES.every(
        ([letter], at) => (choice.charAt(at) === letter) === itemAt(flags, at),
      )
    }
    const index =
      integerOf(choice) ?? FLAG_NAMES.findIndex((names) => names.includes(unroped(choice)))
    if (index >= 0 && index < flags.length) return itemAt(flags, index)
    throw new ProgramError('perms takes 0, 1, 2, "r", "w", "x", "read", "write" or "execute"')
  })
  return inVersion(perms, version)
}

const FUNCTIONS: readonly Entry[] = [
  waiting('f_file(path)', readRecord),
  waiting('f_new(path, content, canRead?, canWrite?, canExecute?)', createFile),
]

export const FILE_QUERIES: readonly Entry[] = [
  builtin('f_nameOf(file)', (args) => fieldOf(args, 0)),
  builtin('f_dirOf(file)', (args) => fieldOf(args, 1)),
  builtin('f_contentOf(file)', (args) => fieldOf(args, 2)),
  builtin('f_permsOf(file)', permissionsOf),
]

function wholeText({ source }: Span): string {
  return source.text
}

export function* fileLibrary(runtime: Runtime): Waiting<Entry[]> {
  const { main } = runtime.sites
  const { path } = main
  const text = observe(main.span(0, 0), wholeText)
  const folder = programFolder(runtime)
  return [
    ...FUNCTIONS,
    ...FILE_QUERIES,
    ['f_this', yield* recordOf(resolve(folder, path), text, runtime.host)],
    ['f_name', basename(path)],
    ['f_dir', folder],
    ['f_bin', folder],
  ]
}
