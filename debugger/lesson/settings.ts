// A lesson's front matter as a launch, and a recording's launch as front matter.
import { basename, dirname, join, normalize, relative } from 'pathe'
import type { Language, Options, Stride } from '../../engines/core/contract'
import { OptionError, resolveOptions } from '../../engines/options'
import { programOf } from '../../engines/program-file'
import { languageById, languageOfFile, languages } from '../../engines/registry'
import type { World } from '../journal/world'
import type { Launch } from '../run/launch'
import type { Trace } from '../trace/format'
import type { Lesson } from './lesson'
import { LESSON_FOLDER } from './lesson-world'
import type { FrontMatter, Settings } from './text/front-matter'
import { LessonError, quoted } from './text/problem'

const USUAL_SEED = 1

/** The program's path from the lesson's folder. A lesson may choose only a visible file below that. */
export function programPath({ settings, lineOf }: FrontMatter): string {
  const path = normalize(settings.program)
  if (!/^[/.]|\/\.|:|\p{Cc}/u.test(path)) return path
  const message = `the program must be a visible file in the lesson's folder or below it, and ${quoted(path)} is not`
  throw new LessonError(lineOf('program'), message)
}

/** Reads the program through `world`. Throws a `LessonError`. */
export async function lessonLaunch(frontMatter: FrontMatter, world: World): Promise<Launch> {
  const { settings, lineOf } = frontMatter
  const { source, args = [], seed = USUAL_SEED, input = '' } = settings
  const path = join(LESSON_FOLDER, programPath(frontMatter))
  const language = languageFor(frontMatter)
  const options = optionsFor(language, frontMatter)
  const encoder = new TextEncoder()
  let contents: Uint8Array = encoder.encode(source)
  if (source === undefined) {
    const reply = await world.perform({ kind: 'readFile', path })
    if (!reply.ok) {
      throw new LessonError(lineOf('program'), reply.message.replace(`${LESSON_FOLDER}/`, ''))
    }
    contents = reply.answer as Uint8Array
  }
  const { text, bytes } = programOf(path, contents)
  return {
    ...{ language: language.id, path, text, bytes, options, args, seed, inputEnds: true },
    input: typeof input === 'string' ? encoder.encode(input) : Uint8Array.from(input),
  }
}

function languageFor({ settings: { language: id, program }, lineOf }: FrontMatter): Language {
  const language = id === undefined ? languageOfFile(program) : languageById(id)
  if (language) return language
  const ids = languages.map((it) => it.id).join(', ')
  throw id === undefined
    ? new LessonError(lineOf('program'), `unknown extension; add \`language:\` with one of ${ids}`)
    : new LessonError(lineOf('language'), `there is no language ${quoted(id)}; there are ${ids}`)
}

function optionsFor(language: Language, { settings, lineOf }: FrontMatter): Options {
  for (const [key, value] of Object.entries(settings.options ?? {})) {
    try {
      resolveOptions(language, { [key]: value })
    } catch (error) {
      if (!(error instanceof OptionError)) throw error
      throw new LessonError(lineOf('options', key), error.message)
    }
  }
  return resolveOptions(language, settings.options)
}

export function usualStride(language: string): Stride {
  return languageById(language)?.strides?.initial ?? 'fine'
}

/** Those with which a lesson runs as the recording did. Defaults are left out. */
export function settingsOf({ header }: Trace): Settings {
  const { launch, recorded, from, to, ending, stride } = header
  const { language, path, args, seed, input, edits } = launch
  const specs = languageById(language)?.options ?? []
  const options = Object.entries(launch.options ?? {})
    .filter(([key, value]) => specs.find((it) => it.key === key)?.choices[0] !== value)
    .map(([key, value]): [string, string] => [key, String(value)])
  const hasEnded = ending.kind === 'finished' || ending.kind === 'failed'
  return {
    program: basename(path).replace(/^\.+|[:\p{Cc}]/gu, '_'),
    language: languageOfFile(path)?.id === language ? undefined : language,
    options: recordOf(options),
    args: args?.length ? args : undefined,
    env: recordOf(recorded.env),
    input: input?.length ? (textOf(input) ?? [...input]) : undefined,
    seed: seed === USUAL_SEED ? undefined : seed,
    from: from || undefined,
    to: hasEnded ? undefined : to,
    stride: stride === usualStride(language) ? undefined : stride,
    set: edits?.map(({ names, frame, syntax, ...edit }) => ({
      ...edit,
      frame: frame || undefined,
      variable: names.length > 1 ? names : names[0],
      syntax: syntax === 'own' ? undefined : syntax,
    })),
  }
}

/** The program, and the text files that it read, for a lesson that has no files beside it. */
export function embeddedSettingsOf(
  { header }: Trace,
  program: string,
): Pick<Settings, 'source' | 'files'> {
  const { launch, recorded } = header
  const files = recorded.effects.flatMap(({ request, outcome }): [string, string][] => {
    if (request.kind !== 'readFile' || !(outcome?.answer instanceof Uint8Array)) return []
    const from = (folder: string): string => relative(folder, String(request.path))
    const beside = join(dirname(program), from(dirname(launch.path)))
    const path = [beside, from(recorded.cwd)].find((it) => !it.startsWith('..'))
    const text = textOf(outcome.answer)
    return path && text !== undefined ? [[path, text]] : []
  })
  return { source: launch.text, files: recordOf(files) }
}

export function tapeSettingsOf({
  cellNames,
  tapeWidth,
}: Lesson): Pick<Settings, 'cells' | 'width'> {
  return { cells: recordOf(cellNames), width: tapeWidth }
}

function recordOf(pairs: [string | number, string][]): Record<string, string> | undefined {
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined
}

/** undefined unless the bytes are UTF-8 that an editor can show. */
function textOf(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
  return /(?![\n\r\t])[\p{Cc}\ufffd]/u.test(text) ? undefined : text
}
