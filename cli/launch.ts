import { dirname, relative, resolve } from 'pathe'
import { formatDiagnostic, type Diagnostic } from '../debugger/diagnostic'
import type { Launch } from '../debugger/launch'
import { LimitError } from '../engines/kit/errors'
import { resolveOptions } from '../engines/kit/options'
import { languageById } from '../engines/registry'
import { NodeWorld } from '../host/node-world'
import { readProgram, type ProgramFile } from '../host/program-file'
import type { SharedFlags } from './shared-flags'
import { asUsage, UsageError } from './usage'

/** Reads the program that a command names, and applies the shared flags. */
export function launchOf(file: string, flags: SharedFlags, args: string[] = []): Launch {
  const program = read(file, flags.lang)
  const language = languageById(program.language ?? '')
  if (!language) {
    throw new UsageError(`${file}: unknown extension; name the language with --lang ID`)
  }
  const doubt = flags.lang === undefined ? language.doubt?.(program.text) : undefined
  if (doubt) process.stderr.write(`${file}: ${doubt}\n`)
  const { path, text, bytes, compiled } = program
  const { seed, maxSteps } = flags
  const options = resolveOptions(language, flags.set)
  return { language: language.id, path, text, bytes, compiled, options, args, seed, maxSteps }
}

function read(file: string, language: string | undefined): ProgramFile {
  try {
    return asUsage(() => readProgram(file, language))
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(`${file}:1:1: ${error.message}`) : error
  }
}

export function worldOf(launch: Pick<Launch, 'path'>, flags: SharedFlags): NodeWorld {
  return new NodeWorld({
    cwd: process.cwd(),
    folder: dirname(launch.path),
    env: Object.entries({ ...process.env, ...flags.env }),
    allow: flags.allow ?? [],
    input: 'inherit',
  })
}

/** Names `file` as it was typed, and any other file from the working directory if it lies below. */
export function reportError(error: Diagnostic, file: string): void {
  const nearby = relative(process.cwd(), error.path)
  const other = nearby.startsWith('..') ? error.path : nearby
  process.stderr.write(formatDiagnostic(error, error.path === resolve(file) ? file : other))
}

export function reportStats(steps: number, started: number): void {
  const seconds = (performance.now() - started) / 1000
  process.stderr.write(`steps: ${steps}\ntime: ${seconds.toFixed(3)} s\n`)
}
