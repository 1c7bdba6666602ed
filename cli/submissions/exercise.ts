// The files of `tapedeck test --program`: cases that have no program of their own, and the programs.
import { accessSync, constants, lstatSync, readdirSync, statSync } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { companion } from '../../engines/program-file'
import { languageOfFile } from '../../engines/registry'
import { readCompanion } from '../../host/case-files'
import { readSettings, type CaseSettings } from '../../host/cases'
import { asHostError } from '../../host/failure'
import { pathIn } from '../../host/paths'
import { UsageError } from '../usage'

export interface Case {
  name: string
  /** Of its `.out` file. */
  path: string
  input: Uint8Array
  expected: Uint8Array
  settings: CaseSettings
  /** The folder whose files each run finds in its working directory. */
  data?: string
}

const CASE_EXTENSIONS = ['.in', '.out']
const byName = new Intl.Collator('en', { numeric: true }).compare

/** Each path is a folder of cases, or a file of one. A damaged case is the caller's mistake, and no student's. */
export function casesAt(paths: string[], isUntrusted: boolean): Case[] {
  const outs = [...new Set(paths.flatMap(outFilesAt))]
  const names = outs.map((path) => basename(path, '.out'))
  const areDistinct = new Set(names).size === names.length
  return outs.map((path, index) =>
    reading(path, () => {
      const expected = readCompanion(path, '.out', isUntrusted)
      if (!expected) throw new UsageError(`${path}: no such file, and its case needs one`)
      return {
        name: areDistinct ? names[index] : companion(path, ''),
        path,
        input: readCompanion(path, '.in', isUntrusted) ?? new Uint8Array(),
        expected,
        settings: readSettings(path, isUntrusted),
        data: dataBeside(path),
      }
    }),
  )
}

/** Not the cases' own folder, which may hold a solution. */
function dataBeside(path: string): string | undefined {
  const data = pathIn(dirname(path), 'data')
  return lstatSync(data, { throwIfNoEntry: false })?.isDirectory() ? data : undefined
}

function outFilesAt(path: string): string[] {
  const isFolder = reading(path, () => statSync(path).isDirectory())
  const files = (isFolder ? filesIn(path) : [path]).filter((it) =>
    CASE_EXTENSIONS.includes(extname(it)),
  )
  if (files.length > 0) return files.map((file) => companion(file, '.out'))
  throw new UsageError(
    isFolder
      ? `${path}: no cases here; with --program, a case is a .out file and its .in file`
      : `${path} is not a case; put --program before each program, or before their folder`,
  )
}

/** A folder stands for the programs in it: with `anyExtension`, all that is not part of a case. */
export function programsAt(paths: string[], anyExtension: boolean): string[] {
  const isProgram = (path: string): boolean =>
    anyExtension
      ? ![...CASE_EXTENSIONS, '.json', '.map'].includes(extname(path))
      : languageOfFile(path) !== undefined
  const programs = paths.flatMap((path) => {
    reading(path, () => accessSync(path, constants.R_OK))
    if (!statSync(path).isDirectory()) return [path]
    const found = filesIn(path).filter(isProgram)
    if (found.length === 0) throw new UsageError(`${path}: no programs here`)
    return found
  })
  return [...new Set(programs)]
}

function filesIn(folder: string): string[] {
  return reading(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.'))
    .map(({ name }) => pathIn(folder, name))
    .sort(byName)
}

export function reading<T>(path: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    const isOfSystem = error instanceof Error && 'errno' in error
    throw new UsageError((isOfSystem ? asHostError(error, path) : (error as Error)).message)
  }
}
