import { readFileSync, statSync } from 'node:fs'
import { dirname, resolve } from 'pathe'
import type { Launch } from '../debugger/launch'
import { formatBytes, LIMITS } from '../engines/kit/limits'
import { LimitError } from '../engines/kit/errors'
import { decodeFile, type TextFile } from '../engines/kit/text-file'
import { languageById, languageOfFile } from '../engines/registry'
import { asHostError } from './failure'

export interface ProgramFile extends TextFile, Pick<Launch, 'path' | 'compiled'> {
  /** undefined if neither the caller nor the extension tells. */
  language?: string
}

/** Throws a `HostError` that names the file, or a `LimitError`. */
export function readTextFile(path: string): TextFile {
  let bytes: Uint8Array | undefined
  try {
    if (statSync(path).size <= LIMITS.sourceBytes) bytes = new Uint8Array(readFileSync(path))
  } catch (error) {
    throw asHostError(error, path)
  }
  if (bytes) return decodeFile(bytes)
  throw new LimitError(`source size limit: a program may have ${formatBytes(LIMITS.sourceBytes)}`)
}

/**
 * Reads a program. Generated code with one of our source maps beside it is opened as the source
 * that it came from, unless `language` names another.
 */
export function readProgram(file: string, language?: string): ProgramFile {
  const path = resolve(file)
  const contents = readTextFile(file)
  const origin = readOrigin(path)
  if (!origin || (language !== undefined && language !== origin.language)) {
    return { ...contents, path, language: language ?? languageOfFile(path)?.id }
  }
  const { map, ...source } = origin
  return { ...source, format: contents.format, compiled: { text: contents.text, map } }
}

function readOrigin(
  path: string,
): { language: string; path: string; text: string; map: string } | undefined {
  try {
    const map = readFileSync(`${path}.map`, 'utf8')
    const fields = JSON.parse(map) as Record<string, unknown[] | undefined>
    const [name, text] = [fields.sources?.[0], fields.sourcesContent?.[0]]
    const language = languageById(String(fields.x_tapedeck_language))?.id
    if (!language || typeof name !== 'string' || typeof text !== 'string') return undefined
    return { language, path: resolve(dirname(path), name), text, map }
  } catch {
    // No map, or some other tool's: the file stands for itself.
    return undefined
  }
}
