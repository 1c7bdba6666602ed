// The `- key: value` lines of a note, to and from its anchor and its question.
import type { Range } from '../../protocol/picture'
import type { Anchor, NoteContent } from '../lesson'
import type { Question } from '../question'
import { codeSpan, codeSpansOf } from './blocks'
import { LessonError, quoted } from './problem'

export const ANCHOR_KEYS = ['at', 'file', 'occurrence', 'visit', 'offset'] as const
const TABLE_KEYS = ['columns', 'blank', 'rows', 'every'] as const
export const QUESTION_KEYS = ['predict', 'ask', ...TABLE_KEYS] as const
export const KEYS = [...ANCHOR_KEYS, ...QUESTION_KEYS, 'text'] as const
export type Key = (typeof KEYS)[number]

const KINDS: readonly Question['kind'][] = ['returns', 'line', 'output', 'choice', 'table']

/** An item of a list, from its marker to the end of its line. */
export interface Item extends Range {
  line: number
  value: string
}

export interface Choice extends Item {
  isRight: boolean
}

/** The values as they are written. */
export type FieldTexts = Partial<Record<Key, string>>

/** Reads values, and throws a `LessonError` at the line of a wrong one. */
export class Fields {
  readonly items = new Map<Key, Item>()
  readonly choices: Choice[] = []

  /** `line` is that of the note's heading. */
  constructor(private readonly line: number) {}

  lineOf(key: Key): number {
    return this.items.get(key)?.line ?? this.line
  }

  get questionLine(): number {
    const [item] = [...QUESTION_KEYS.flatMap((key) => this.items.get(key) ?? []), ...this.choices]
    return item?.line ?? this.line
  }

  anchor(): Anchor {
    const text = this.code('at')
    if (text === undefined) {
      throw this.fault('at', 'this note needs a place, as in - at: `a piece of the program`')
    }
    const word = this.items.get('at')?.value
    return {
      at: word === 'start' || word === 'end' ? word : { text },
      file: this.code('file'),
      occurrence: this.number('occurrence', 1),
      visit: this.number('visit', 1),
      offset: this.number('offset', 0),
    }
  }

  question(): Pick<NoteContent, 'predict' | 'ask'> {
    const { items, choices } = this
    const implied = choices.length > 0 ? 'choice' : items.has('columns') ? 'table' : undefined
    const kind = this.word('ask', KINDS) ?? implied
    const predict = this.code('predict')
    if ((predict && kind) || (choices.length > 0 && kind !== 'choice')) {
      throw this.fault(predict ? 'predict' : 'ask', 'a note can ask only one question')
    }
    const stray = kind !== 'table' && TABLE_KEYS.find((key) => items.has(key))
    if (stray) throw this.fault(stray, `\`${stray}\` belongs to \`ask: table\``)
    if (kind === 'table') return { ask: this.table() }
    if (kind !== 'choice') return { predict, ask: kind && { kind } }
    return {
      ask: { kind, choices: choices.map(({ value, isRight }) => ({ text: value, isRight })) },
    }
  }

  word<T extends string>(key: Key, words: readonly T[]): T | undefined {
    const given = this.code(key)
    const word = words.find((it) => it === given?.toLowerCase())
    if (given === undefined || word) return word
    throw this.fault(key, `\`${key}\` cannot be ${quoted(given)}; it takes ${words.join(', ')}`)
  }

  private table(): Question {
    const [columns = [], blank] = [this.list('columns'), this.list('blank')]
    const stray = blank?.find((column) => !columns.includes(column))
    if (stray) throw this.fault('blank', `${quoted(stray)} is not one of the columns`)
    const [rows, every] = [this.number('rows', 0), this.word('every', ['visit', 'step'] as const)]
    return { kind: 'table', columns, blank, rows, every }
  }

  /** The backticks may be left out. */
  private code(key: Key): string | undefined {
    const value = this.items.get(key)?.value
    if (value === undefined) return undefined
    const spans = value.startsWith('`') ? codeSpansOf(value) : [value]
    if (spans?.length === 1 && spans[0].trim()) return spans[0]
    throw this.fault(key, `\`${key}\` takes one value, with a backtick at both ends or at neither`)
  }

  private list(key: Key): string[] | undefined {
    const value = this.items.get(key)?.value
    if (value === undefined) return undefined
    const parts = value.includes('`') ? codeSpansOf(value) : value.split(',').map((it) => it.trim())
    if (parts?.every(Boolean)) return parts
    throw this.fault(key, `\`${key}\` takes a list, such as \`i\`, \`xs[i]\``)
  }

  private number(key: Key, least: number): number | undefined {
    const value = this.code(key)
    if (value === undefined) return undefined
    if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value)
    throw this.fault(key, `\`${key}\` takes a whole number, ${least} or more`)
  }

  private fault(key: Key, message: string): LessonError {
    return new LessonError(this.lineOf(key), message)
  }
}

export function anchorFields({ at, file, occurrence, visit, offset }: Anchor): FieldTexts {
  return {
    at: typeof at === 'string' ? at : codeSpan(oneLine(at.text)),
    file: file && codeSpan(file),
    occurrence: occurrence?.toString(),
    visit: visit?.toString(),
    offset: offset?.toString(),
  }
}

export function questionFields({ predict, ask }: NoteContent): FieldTexts {
  const list = (parts: string[] = []): string | undefined =>
    parts.filter(Boolean).map(codeSpan).join(', ') || undefined
  if (!ask) return { predict: predict?.trim() ? codeSpan(oneLine(predict)) : undefined }
  if (ask.kind !== 'table')
    return { ask: ask.kind === 'choice' && ask.choices.length > 0 ? undefined : ask.kind }
  const { kind, columns, blank, rows, every } = ask
  return {
    ask: kind,
    columns: list(columns),
    blank: list(blank?.filter((it) => columns.includes(it))),
    rows: rows?.toString(),
    every,
  }
}

export function choiceLines({ ask }: NoteContent): string[] {
  const choices = ask?.kind === 'choice' ? ask.choices : []
  return choices.map(({ text, isRight }) => `- [${isRight ? 'x' : ' '}] ${oneLine(text)}`.trimEnd())
}

export function oneLine(text: string): string {
  return text
    .split(/[\r\n]/)
    .map((line, _, { length }) => (length > 1 ? line.trim() : line))
    .join(' ')
}
