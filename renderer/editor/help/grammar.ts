import type { Text } from '@codemirror/state'
import type { Highlighting, Language } from '../../../engines/core/contract'
import type { DefinitionRule, Help, ImportRule, Topic } from '../../../engines/core/help'
import { tokenizer, withFlags, type Tokenizer } from '../../../engines/kit/syntax/tokenizer'
import { CodeLine } from './code-line'
import { CodeText } from './code-text'

const KEPT_CHARACTERS = 2_000_000

export interface Entry {
  name: string
  form: string
  text: string
  topic: Topic
}

/** A language's `Help`, made ready for reading programs. */
export class Grammar {
  readonly entries: Entry[]
  readonly tokenize: Tokenizer
  readonly name?: RegExp
  readonly marks?: RegExp
  readonly delimiters: { pattern: RegExp; opens: boolean; closes: boolean }[]
  readonly definitions: DefinitionRule[]
  readonly imports: ImportRule[]
  private readonly texts = new WeakMap<Text, CodeText>()
  /** By their states and text, so that an edit reads only the lines that it changed. */
  private readonly lines = new Map<string, CodeLine>()
  private keptCharacters = 0

  constructor(
    readonly help: Help,
    highlighting: Highlighting,
  ) {
    const { topics, name = help.word, brackets, blocks, definitions = [], imports = [] } = help
    this.entries = topics.flatMap((topic) =>
      Object.entries(topic.entries).map(([name, [form, text]]) => ({ name, form, text, topic })),
    )
    this.tokenize = tokenizer(help.code ?? highlighting)
    this.name = name && withFlags(name, 'g')
    this.marks = help.marks && withFlags(help.marks, 'g')
    this.delimiters = [
      { pattern: anyOf(brackets.map(([open]) => open)), opens: true, closes: false },
      { pattern: anyOf(brackets.map(([, close]) => close)), opens: false, closes: true },
      { pattern: blocks?.open, opens: true, closes: false },
      { pattern: blocks?.middle, opens: true, closes: true },
      { pattern: blocks?.close, opens: false, closes: true },
    ].flatMap((it) => (it.pattern ? [{ ...it, pattern: withFlags(it.pattern, 'g') }] : []))
    this.definitions = definitions.map((rule) => ({
      ...rule,
      pattern: withFlags(rule.pattern, 'dg'),
      each: rule.each && withFlags(rule.each, 'g'),
    }))
    this.imports = imports.map((rule) => ({ ...rule, pattern: withFlags(rule.pattern, 'g') }))
  }

  read(doc: Text): CodeText {
    const text = this.texts.get(doc) ?? new CodeText(this, doc)
    this.texts.set(doc, text)
    return text
  }

  line(text: string, states: readonly string[] = ['start']): CodeLine {
    const key = `${states.join()}\n${text}`
    const known = this.lines.get(key)
    if (known) return known
    if ((this.keptCharacters += key.length) > KEPT_CHARACTERS) {
      this.lines.clear()
      this.keptCharacters = key.length
    }
    const line = new CodeLine(this, text, states)
    this.lines.set(key, line)
    return line
  }
}

export async function loadGrammar(language: Language): Promise<Grammar | undefined> {
  const help = await language.help?.()
  return help && new Grammar(help, language.highlighting)
}

function anyOf(texts: string[]): RegExp | undefined {
  const escaped = texts.map((text) => text.replace(/[^\w\s]/g, '\\$&'))
  return texts.length > 0 ? new RegExp(escaped.join('|')) : undefined
}
