// Test cases: a program with a `.out` file beside it. docs/command-line.md has the format.
import { accessSync, constants, existsSync, lstatSync, mkdtempSync, readdirSync } from 'node:fs'
import { realpathSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, extname } from 'node:path'
import * as v from 'valibot'
import { freeRun, type RunResult } from '../debugger/run/free-run'
import type { Launch } from '../debugger/run/launch'
import { PERMISSIONS, type Permission } from '../debugger/journal/world'
import { resolveOptions } from '../engines/options'
import { companion } from '../engines/program-file'
import { languageById, languageOfFile } from '../engines/registry'
import { copyFolderOf, readCompanion } from './case-files'
import { NodeWorld } from './node-world'
import { pathIn } from './paths'
import { readProgram } from './program-file'

const Settings = v.object({
  args: v.optional(v.array(v.string()), []),
  env: v.optional(v.record(v.string(), v.string()), {}),
  options: v.optional(v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])), {}),
  allow: v.optional(v.array(v.picklist(PERMISSIONS)), []),
  exit: v.optional(v.number(), 0),
  fails: v.optional(v.object({ line: v.optional(v.number()) })),
  steps: v.optional(v.number()),
})

export type CaseSettings = v.InferOutput<typeof Settings>

/** What the caller adds to every case. */
export type CaseDefaults = Partial<
  Pick<Launch, 'language' | 'seed' | 'maxSteps'> & Pick<CaseSettings, 'options' | 'env' | 'allow'>
> & {
  /** Set for a stranger's cases, which get only what the caller gives. */
  untrusted?: boolean
}

export interface StagedCase {
  launch: Launch
  world: NodeWorld
  settings: CaseSettings
  expected: Buffer
}

export interface CaseResult extends RunResult {
  stdout: Buffer
  expected: Buffer
  /** Empty if it passed. A wrong output is not listed here: compare the two above. */
  faults: string[]
}

const COMPANIONS = ['.out', '.in', '.json', '.map']

/**
 * The cases at or under `path`. With `anyExtension`, not only files of a known language. A folder
 * that cannot be read is listed as a case, which fails, so that the others are still run.
 */
export function findCases(path: string, anyExtension = false, isUntrusted = false): string[] {
  /** `above` has the real paths of the folders that led here, since a link may lead back. */
  function search(path: string, above: string[]): string[] {
    if (!existsSync(path)) return []
    if (!statSync(path).isDirectory()) {
      const isProgram = anyExtension ? !COMPANIONS.includes(extname(path)) : languageOfFile(path)
      return isProgram && existsSync(companion(path, '.out')) ? [path] : []
    }
    const real = realpathSync(path)
    const isBarred = isUntrusted && above.length > 0 && lstatSync(path).isSymbolicLink()
    if (isBarred || above.includes(real)) return []
    if (!canList(path)) return [path]
    const names = readdirSync(path).sort()
    return names.flatMap((name) => search(pathIn(path, name), [...above, real]))
  }
  return search(path, [])
}

function canList(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK | constants.X_OK)
    return true
  } catch {
    return false
  }
}

export function readSettings(program: string, isUntrusted: boolean): CaseSettings {
  const bytes = readCompanion(program, '.json', isUntrusted)
  const json = bytes?.toString().replace(/^\ufeff/, '') ?? '{}'
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), Settings), json)
  if (parsed.success) return parsed.output
  const [issue] = parsed.issues
  const place = v.getDotPath(issue) ?? 'settings'
  throw new Error(`${companion(program, '.json')}: ${place}: ${issue.message}`)
}

/** What a case would grant itself. None if its settings are damaged, since it will not run. */
export function grantsOf(program: string): Permission[] {
  try {
    return readSettings(program, false).allow
  } catch {
    return []
  }
}

/** Calls `use` with the case set up. One that could change its folder runs in a scratch copy of it. */
export async function withCase<T>(
  program: string,
  use: (staged: StagedCase) => Promise<T>,
  defaults: CaseDefaults = {},
): Promise<T> {
  const { untrusted = false } = defaults
  if (statSync(program).isDirectory()) throw new Error(`${program}: the folder cannot be read`)
  const settings = readSettings(program, untrusted)
  const input = new Uint8Array(readCompanion(program, '.in', untrusted) ?? [])
  const expected = readCompanion(program, '.out', untrusted)
  if (!expected) throw new Error(`${companion(program, '.out')}: no such file`)
  const env = Object.entries({ ...defaults.env, ...settings.env })
  const allow = [...(defaults.allow ?? []), ...(untrusted ? [] : settings.allow)]
  // `PATH`, `NODE_OPTIONS` and their like decide what a command really runs.
  const commandEnv = untrusted ? Object.entries(defaults.env ?? {}) : undefined
  const isCopied = untrusted || allow.includes('write') || allow.includes('exec')
  const cwd = realpathSync(
    isCopied ? mkdtempSync(pathIn(tmpdir(), 'tapedeck-case-')) : dirname(program),
  )
  const world = new NodeWorld({ cwd, env, commandEnv, allow, input })
  try {
    if (isCopied) copyFolderOf(program, cwd, untrusted)
    const file = readProgram(pathIn(cwd, basename(program)), defaults.language)
    const language = languageById(file.language ?? '')
    if (!language) throw new Error(`${program}: the extension names no language`)
    const launch: Launch = {
      ...file,
      language: language.id,
      options: resolveOptions(language, { ...defaults.options, ...settings.options }),
      args: settings.args,
      seed: defaults.seed,
      maxSteps: defaults.maxSteps,
      input,
      inputEnds: true,
    }
    return await use({ launch, world, settings, expected })
  } finally {
    world.dispose()
    if (isCopied) rmSync(cwd, { recursive: true, force: true })
  }
}

export function runCase(program: string, defaults?: CaseDefaults): Promise<CaseResult> {
  return withCase(
    program,
    async ({ launch, world, settings, expected }) => {
      const written: Uint8Array[] = []
      const result = await freeRun(launch, world, {
        write(chunks) {
          for (const { channel, bytes } of chunks) if (channel === 'stdout') written.push(bytes)
        },
        read: async () => undefined,
      })
      return {
        ...result,
        stdout: Buffer.concat(written),
        expected,
        faults: judge(result, settings),
      }
    },
    defaults,
  )
}

/** The faults in how a run ended. */
export function judge({ status, steps, error }: RunResult, wanted: CaseSettings): string[] {
  const faults: string[] = []
  const said = error && `line ${error.line}: ${error.message}`
  if (wanted.fails && !error) faults.push(`expected an error, but it ended with status ${status}`)
  if (error && (!wanted.fails || error.message.startsWith('internal error'))) {
    faults.push(`unexpected error at ${said}`)
  }
  if (error && wanted.fails?.line !== undefined && wanted.fails.line !== error.line) {
    faults.push(`expected an error at line ${wanted.fails.line}, got one at ${said}`)
  }
  if (!error && !wanted.fails && status !== wanted.exit) {
    faults.push(`expected status ${wanted.exit}, got ${status}`)
  }
  if (wanted.steps !== undefined && steps !== wanted.steps) {
    faults.push(`expected ${wanted.steps} steps, counted ${steps}`)
  }
  return faults
}
