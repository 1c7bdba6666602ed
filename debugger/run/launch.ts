import type { Compiled, Engine, Language, Options, Program } from '../../engines/core/contract'
import { ProgramError } from '../../engines/core/errors'
import { resolveOptions } from '../../engines/options'
import { Source } from '../../engines/core/source'
import { languageById } from '../../engines/registry'
import { supervisedBy, type World } from '../journal/world'
import type { Edit, Recorded } from '../protocol/schemas'

/** All that decides a run, beside its journal. */
export interface Launch {
  language: string
  /** Absolute, with forward slashes. */
  path: string
  text: string
  /** See `TextFile.bytes`. */
  bytes?: Uint8Array
  compiled?: Compiled
  options?: Options
  args?: string[]
  seed?: number
  maxSteps?: number
  /** Input that is there from the start. */
  input?: Uint8Array
  /** Whether the input ends after that. */
  inputEnds?: boolean
  /** For a run that repeats a recording. */
  recorded?: Recorded
  edits?: Edit[]
}

export function sourceOf(launch: Launch): Source {
  return new Source(launch.path, launch.text, 'file', launch.bytes)
}

export function languageOf(launch: Pick<Launch, 'language'>): Language {
  const language = languageById(launch.language)
  if (!language) throw new Error(`there is no language '${launch.language}'`)
  return language
}

/** See `Language.notice`. */
export function noticeOf(launch: Launch): string | undefined {
  const language = languageOf(launch)
  return language.notice?.(sourceOf(launch), resolveOptions(language, launch.options))
}

/** Throws a `ProgramError` for a syntax error. */
export async function loadProgram(launch: Launch, world?: World): Promise<Program> {
  const language = languageOf(launch)
  if (launch.compiled && !language.mapsTo) {
    const message = `${language.name} has no source maps, so it cannot run compiled code`
    throw new ProgramError(message, sourceOf(launch).span(0, 0))
  }
  const engine: Engine = await language.engine()
  const options = resolveOptions(language, launch.options)
  return supervisedBy(world, () => engine.load(sourceOf(launch), options, launch.compiled))
}
