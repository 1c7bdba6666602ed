import { relative } from 'pathe'
import { formatDiagnostic, type Diagnostic } from '../debugger/run/diagnostic'
import { noticeOf, type Launch } from '../debugger/run/launch'
import { LimitError } from '../engines/core/errors'
import { checkSourceSize } from '../engines/kit/syntax/text-file'
import { resolveOptions } from '../engines/options'
import { programOf } from '../engines/program-file'
import { languageById } from '../engines/registry'
import { NodeWorld, type WorldSetting } from '../host/node-world'
import { absolutePath, folderOf } from '../host/paths'
import { readBytes, readProgram, unsavedProgram, type ProgramFile } from '../host/program-file'
import type { SharedFlags } from './shared-flags'
import { nameOf, readStandardInput } from './standard-input'
import { print } from './standard-streams'
import { asUsage, STANDARD_INPUT, UsageError } from './usage'

/** Reads the program that a command names, and applies the shared flags. `unsaved` replaces its text. */
export function launchOf(
  file: string,
  flags: SharedFlags,
  args: string[] = [],
  unsaved?: string,
): Launch {
  const program = read(file, flags.lang, unsaved)
  const language = languageById(program.language ?? '')
  if (!language) {
    throw new UsageError(`${file}: unknown extension; name the language with --lang ID`)
  }
  const doubt = flags.lang === undefined ? language.doubt?.(program.text, file) : undefined
  if (doubt) print('stderr', `${file}: ${doubt}\n`)
  const { path, text, bytes, compiled } = program
  const { seed, maxSteps } = flags
  const options = resolveOptions(language, flags.set)
  return { language: language.id, path, text, bytes, compiled, options, args, seed, maxSteps }
}

/** Call it before a run. */
export function reportNotice(launch: Launch, file: string): void {
  const notice = noticeOf(launch)
  if (notice) print('stderr', `${nameOf(file)}: ${notice}\n`)
}

function read(file: string, language?: string, unsaved?: string): ProgramFile {
  try {
    if (unsaved !== undefined) return unsavedProgram(file, unsaved, language)
    if (file !== STANDARD_INPUT) return asUsage(() => readProgram(file, language))
    // As if it lay in the working directory, where its imports are then sought.
    const path = absolutePath(nameOf(file))
    return programOf(path, bytesOf(file, language), undefined, language)
  } catch (error) {
    throw error instanceof LimitError
      ? new LimitError(`${nameOf(file)}:1:1: ${error.message}`)
      : error
  }
}

/** A program's own bytes, whatever source map lies beside it. */
export function bytesOf(file: string, language?: string): Uint8Array {
  if (file !== STANDARD_INPUT) return asUsage(() => readBytes(file, checkSourceSize))
  if (language !== undefined) return readStandardInput(checkSourceSize)
  throw new UsageError(
    'a program on standard input has no extension; name its language with --lang ID',
  )
}

export function settingOf({ env, allow = [] }: SharedFlags): WorldSetting {
  return { cwd: process.cwd(), env: Object.entries({ ...process.env, ...env }), allow }
}

/** `file` is the one that the user named, and never a path that a file claims. */
export function worldOf(file: string, flags: SharedFlags): NodeWorld {
  const folder = folderOf(absolutePath(file))
  const world = new NodeWorld({ ...settingOf(flags), folder, input: 'inherit', isShellJob: true })
  // On every way out, a closed pipe included, the commands that the program started must end.
  process.once('exit', () => world.dispose())
  return world
}

/** From the working directory, if it lies below that. A label such as `<eval>` stays as it is. */
export function shortPath(path: string): string {
  const nearby = relative(process.cwd(), path)
  return nearby.startsWith('..') ? path : nearby
}

/** Names `file` as it was typed. */
export function reportError(error: Diagnostic, file = ''): void {
  const name = error.path === absolutePath(file) ? file : shortPath(error.path)
  print('stderr', formatDiagnostic(error, name))
}

export function reportStats(steps: number, started: number): void {
  const seconds = (performance.now() - started) / 1000
  print('stderr', `steps: ${steps}\ntime: ${seconds.toFixed(3)} s\n`)
}
