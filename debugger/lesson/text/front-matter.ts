// The YAML at the top of a lesson, which says what runs and how.
import * as v from 'valibot'
import { Document, isMap, isNode, isScalar, isSeq, Lexer, parseDocument, visit } from 'yaml'
import type { Pair } from 'yaml'
import { toJson } from '../../protocol/encoding'
import { WIDEST_TAPE_ROW } from '../../protocol/schemas'
import { LessonError, quoted } from './problem'
import { applySplices, type Splice } from './splice'

export const LESSON_VERSION = 1
/** A lesson must not keep its reader waiting for ever. */
const LAST_STEP = 1e10
const MOST_TOKENS = 30_000
const MOST_EDITS = 100

const Text = v.string('takes text')

function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<string, number> {
  const limits = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`
  const message = `takes a whole number, ${limits}`
  const digits = v.pipe(v.string(message), v.regex(/^\d+$/, message), v.transform(Number))
  return v.pipe(digits, v.minValue(min, message), v.maxValue(max, message))
}

const oneOf = <T extends string>(...words: T[]): v.PicklistSchema<T[], string> =>
  v.picklist(words, `takes ${words.join(' or ')}`)

const pairs = (key: v.GenericSchema<string> = Text): v.GenericSchema<Record<string, string>> => {
  const message = 'takes pairs such as `name: value`'
  const isMapping = (value: unknown): boolean => !Array.isArray(value)
  return v.pipe(v.custom<Record<string, string>>(isMapping, message), v.record(key, Text, message))
}

const EditSchema = v.pipe(
  v.strictObject(
    {
      at: v.optional(Text),
      visit: v.optional(wholeNumber(1)),
      step: v.optional(wholeNumber(0)),
      point: v.optional(Text),
      frame: v.optional(wholeNumber(0)),
      variable: v.union([Text, v.pipe(v.array(Text), v.minLength(1))], 'takes a name'),
      binding: v.optional(Text),
      value: Text,
      syntax: v.optional(oneOf('own', 'common')),
    },
    'takes `at`, `variable` and `value`',
  ),
  v.check(
    ({ at, step }) => (at === undefined) !== (step === undefined),
    'needs either `at` or `step`',
  ),
)

const SettingsSchema = v.strictObject({
  version: v.optional(wholeNumber(1)),
  program: v.pipe(Text, v.nonEmpty('takes the name of a file')),
  language: v.optional(Text),
  options: v.optional(pairs()),
  args: v.optional(v.array(Text, 'takes a list, such as [a, b]')),
  env: v.optional(pairs()),
  input: v.optional(
    v.union([Text, v.array(wholeNumber(0, 255))], 'takes text, or a list of bytes'),
  ),
  seed: v.optional(wholeNumber(0)),
  from: v.optional(wholeNumber(0, LAST_STEP)),
  to: v.optional(wholeNumber(0)),
  stride: v.optional(oneOf('coarse', 'fine')),
  cells: v.optional(pairs(v.pipe(Text, v.regex(/^-?\d{1,15}$/, 'is not the number of a cell')))),
  width: v.optional(wholeNumber(1, WIDEST_TAPE_ROW)),
  set: v.optional(
    v.pipe(
      v.array(EditSchema, 'takes a list'),
      v.maxLength(MOST_EDITS, `takes at most ${MOST_EDITS} values`),
    ),
  ),
  source: v.optional(Text),
  files: v.optional(pairs()),
})

/** For readers and for other tools. */
const IGNORED = ['title', 'author', 'date', 'description', 'license', 'tags']

export type Settings = v.InferOutput<typeof SettingsSchema>

export interface FrontMatter {
  settings: Settings
  /** The line of a key, or of an item within it. */
  lineOf(...path: (string | number)[]): number
}

export function readFrontMatter(yaml: string, firstLine: number): FrontMatter {
  const lineAt = (offset = 0): number => firstLine + yaml.slice(0, offset).split('\n').length - 1
  let [count, offset] = [0, 0]
  for (const token of new Lexer().lex(yaml)) {
    if (++count > MOST_TOKENS) throw new LessonError(lineAt(offset), 'the front matter is too long')
    if (yaml.startsWith(token, offset)) offset += token.length
  }
  const document = documentOf(yaml)
  const [error] = document.errors
  if (error) {
    const message = `the front matter is not YAML: ${error.message.slice(0, 100)}`
    throw new LessonError(lineAt(Math.min(error.pos[0], yaml.length - 1)), message)
  }
  visit(document, {
    Alias(_, { range }) {
      throw new LessonError(lineAt(range?.[0]), 'a text that starts with * needs quotes')
    },
    Map(_, { items }) {
      const seen = new Set<string>()
      for (const pair of items) {
        const fault = !isScalar(pair.key)
          ? 'a key must be a word'
          : seen.has(keyOf(pair)) && `${quoted(keyOf(pair))} is given twice`
        if (fault) throw new LessonError(lineAt(startOf(pair)), fault)
        seen.add(keyOf(pair))
      }
    },
  })
  const lineOf = (...path: unknown[]): number => {
    let [node, offset]: [unknown, number | undefined] = [document.contents, undefined]
    for (const key of path) {
      const pair = isMap(node) ? node.items.find((it) => keyOf(it) === key) : undefined
      node = isSeq(node) ? node.items[Number(key)] : pair?.value
      offset = pair ? startOf(pair) : isNode(node) ? node.range?.[0] : offset
    }
    return offset === undefined ? 1 : lineAt(offset)
  }
  if (!isMap(document.contents) || !document.has('program')) {
    throw new LessonError(1, 'the front matter must name the program, as in `program: fib.jiv`')
  }
  const given = document.toJS() as Record<string, unknown>
  if (Number(given.version) > LESSON_VERSION) {
    const message = `this lesson is from a newer Tapedeck (format ${Number(given.version)}); update to open it`
    throw new LessonError(lineOf('version'), message)
  }
  const own = Object.fromEntries(Object.entries(given).filter(([key]) => !IGNORED.includes(key)))
  const { success, output, issues } = v.safeParse(SettingsSchema, own, { abortEarly: true })
  if (success) return { settings: output, lineOf }
  const path = issues[0].path?.map(({ key }) => key) ?? []
  throw new LessonError(lineOf(...path), describe(issues[0], path))
}

function describe({ type, expected, message }: v.BaseIssue<unknown>, path: unknown[]): string {
  const key = quoted(String(path.findLast((it) => typeof it === 'string')))
  if (type !== 'strict_object' || expected === 'Object') return `${key} ${message}`
  if (expected !== 'never') return `${key} is missing`
  const known = Object.keys(path.length > 1 ? EditSchema.entries : SettingsSchema.entries)
  return `there is no setting ${key}; the settings are ${known.join(', ')}`
}

/** Rewrites the settings that are named in `changes`, and leaves each other character alone. */
export function changeFrontMatter(yaml: string, changes: Partial<Settings>): string {
  const document = documentOf(yaml)
  const { contents } = document
  // `{ program: a.b }` has no line for each key.
  if (isMap(contents) && contents.flow) {
    contents.flow = false
    return changeFrontMatter(document.toString(), changes)
  }
  const items: Pair[] = isMap(contents) ? contents.items : []
  const lineStart = (offset: number): number => yaml.slice(0, offset).lastIndexOf('\n') + 1
  const indent = items[0] ? /^ */.exec(yaml.slice(lineStart(startOf(items[0]))))?.[0] : ''
  const splices = Object.entries(changes).map(([key, value]): Splice => {
    const text = value === undefined ? '' : entryOf(key, value).replace(/^(?=.)/gm, indent ?? '')
    const pair = items.find((it) => keyOf(it) === key)
    if (!pair) return { from: yaml.length, to: yaml.length, text }
    const end = (isNode(pair.value) ? pair.value.range?.[1] : undefined) ?? startOf(pair) + 1
    const [from, to] = [lineStart(startOf(pair)), yaml.indexOf('\n', end - 1) + 1]
    const comment = /^[^\n]+\n$/.test(text) ? yaml.slice(end, to).trimEnd() : ''
    return { from, to, text: text.replace(/\n$/, () => `${comment}\n`) }
  })
  return applySplices(yaml, splices)
}

/** Those of `after` that differ, with undefined for what it lacks. */
export function changedSettings(
  before: Partial<Settings>,
  after: Partial<Settings>,
): Partial<Settings> {
  const keys = Object.keys(SettingsSchema.entries) as (keyof Settings)[]
  const changed = keys.filter((key) => toJson([before[key]]) !== toJson([after[key]]))
  return Object.fromEntries(changed.map((key) => [key, after[key]]))
}

function entryOf(key: string, value: unknown): string {
  const document = new Document({ [key]: value }, { schema: 'core' })
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar)
    },
    // Numbers are read as text anyway, so they need no quotes.
    Scalar(_, scalar) {
      const { value } = scalar
      if (typeof value === 'string' && /^(0|-?[1-9]\d{0,14})$/.test(value)) scalar.value = +value
    },
  })
  return document.toString({ lineWidth: 0, flowCollectionPadding: false })
}

/** Every scalar is text, so that `input: 007` keeps its zeros. The library's own check of keys is quadratic. */
function documentOf(yaml: string): Document {
  return parseDocument(yaml, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false })
}

function keyOf({ key }: Pair): string {
  return isScalar(key) ? String(key.value) : ''
}

function startOf({ key }: Pair): number {
  return (isNode(key) && key.range?.[0]) || 0
}
