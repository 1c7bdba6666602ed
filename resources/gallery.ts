import { basename } from 'pathe'
import type { OptionValue } from '../engines/core/contract'
import { languages } from '../engines/registry'

/** A program of ours that the app offers to open. */
export interface Example {
  language: string
  file: string
  title: string
  description: string
  text: string
  input?: string
  options?: Record<string, OptionValue>
  env?: Record<string, string>
}

type Entry = Pick<Example, 'file' | 'title' | 'description'>

const galleries = import.meta.glob<Entry[]>('./examples/*/gallery.json', {
  eager: true,
  import: 'default',
})
const files = import.meta.glob<string>(['./examples/*/*', '!**/*.out'], {
  eager: true,
  query: '?raw',
  import: 'default',
})

export const examples: readonly Example[] = languages.flatMap(({ id: language }) =>
  (galleries[`./examples/${language}/gallery.json`] ?? []).map((entry) => {
    const file = `./examples/${language}/${entry.file}`
    const beside = (extension: string): string | undefined =>
      files[file.replace(/\.\w+$/, extension)]
    const { options, env } = JSON.parse(beside('.json') ?? '{}') as Partial<Example>
    return { ...entry, language, text: files[file], input: beside('.in'), options, env }
  }),
)

/** A lesson of ours, which is built when it is opened. */
export interface SampleLesson extends Omit<Entry, 'file'> {
  name: string
  bytes: Uint8Array
  files: { path: string; bytes: Uint8Array }[]
}

const lessonTexts = import.meta.glob<string>('./lessons/*', {
  eager: true,
  query: '?raw',
  import: 'default',
})

const lessonFiles = Object.entries(lessonTexts).map(([path, text]) => ({
  path: basename(path),
  text,
  bytes: new TextEncoder().encode(text),
}))

/** Each gives its `description` on one line, so that listing them needs no parsing. */
export const lessons: readonly SampleLesson[] = lessonFiles
  .filter(({ path }) => path.endsWith('.md'))
  .map(({ path, text, bytes }) => ({
    name: path,
    title: /^# (.*)/m.exec(text)?.[1] ?? path,
    description: /^description: (.*)/m.exec(text)?.[1] ?? '',
    bytes,
    files: lessonFiles.map(({ path, bytes }) => ({ path, bytes })),
  }))
