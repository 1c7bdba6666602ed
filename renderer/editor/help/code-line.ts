// One line of a program, read by the rules of its language. Offsets count from the line's start.
import type { DefinitionRule, ImportRule } from '../../../engines/core/help'
import type { Grammar } from './grammar'

/** Only so much of a line is read, which is as much as CodeMirror colours. */
export const LONGEST_LINE = 10_000
/** Stands for each character of a string, and is part of no word. */
const FILLER = '\0'
/** States that nest deeper are forgotten from the outside in. */
const DEEPEST = 200

export interface Extent {
  from: number
  to: number
}

/** A bracket, or a word that acts as one. `else` closes and opens. */
interface Delimiter extends Extent {
  opens: boolean
  closes: boolean
}

export interface Definition extends Extent {
  /** As a use spells it. */
  name: string
  kind: DefinitionRule['kind']
}

/** Its extent is the whole statement. */
export interface Import extends Extent {
  path: string
  alias?: string
  rule: ImportRule
}

export type IsDefined = (name: string) => boolean

export class CodeLine {
  /** The text with blanks for its comments, and filler for its strings. */
  readonly code: string = ''
  /** The states of the tokenizer at its end. */
  readonly endStates: string[]
  /** The text with blanks for its comments. */
  private readonly uncommented: string = ''
  private found: { delimiters?: Delimiter[]; definitions?: Definition[]; imports?: Import[] } = {}

  constructor(
    private readonly grammar: Grammar,
    readonly text: string,
    private readonly states: readonly string[],
  ) {
    const stack = [...states]
    for (let from = 0; from < text.length;) {
      const { to, style } = grammar.tokenize(text, from, stack)
      const kept = style === 'comment' ? ' '.repeat(to - from) : text.slice(from, to)
      this.uncommented += kept
      this.code += style === 'string' ? FILLER.repeat(to - from) : kept
      from = to
    }
    // A line that was cut short is taken to close whatever it opens.
    this.endStates = text.length < LONGEST_LINE ? stack.slice(-DEEPEST) : [...states]
  }

  /** Whether a letter typed at `offset` would be code, and not part of a comment or a string. */
  takesCode(offset: number): boolean {
    const typed = `${this.text.slice(0, offset)}x${this.text.slice(offset)}`
    return new CodeLine(this.grammar, typed, this.states).code[offset] === 'x'
  }

  /** The two lines that a break at `offset` would make. */
  split(offset: number): [CodeLine, CodeLine] {
    const head = this.grammar.line(this.text.slice(0, offset), this.states)
    return [head, this.grammar.line(this.text.slice(offset), head.endStates)]
  }

  get startsInString(): boolean {
    return this.grammar.line('x', this.states).code === FILLER
  }

  /** Whether it has nothing but white space and comments. */
  get isBlank(): boolean {
    return !/\S/.test(this.code)
  }

  get startsWithCloser(): boolean {
    const first = this.delimiters.at(0)
    return first?.closes === true && first.from === this.code.search(/\S/)
  }

  get isContinuation(): boolean {
    return this.grammar.help.continuation?.test(this.code) ?? false
  }

  /** The name that touches `offset`. See `Help.marks` for a word that is not `isDefined`. */
  nameAt(offset: number, isDefined: IsDefined): Extent | undefined {
    const word = this.wordAt(offset)
    const { marks } = this.grammar
    if (!word || !marks) return word
    const text = this.code.slice(word.from, word.to)
    const found = [...text.matchAll(marks)].map(extentOf)
    if (found.length === 0 || isDefined(text)) return word
    const at = offset - word.from
    const from = found.findLast((it) => it.to <= at)?.to ?? 0
    const to = found.find((it) => it.from >= from)?.from ?? text.length
    return from < to && at <= to ? { from: word.from + from, to: word.from + to } : undefined
  }

  private wordAt(offset: number): Extent | undefined {
    if (!this.grammar.name) return undefined
    for (const match of this.code.replaceAll(FILLER, '\n').matchAll(this.grammar.name)) {
      if (match.index > offset) break
      if (offset <= extentOf(match).to) return extentOf(match)
    }
    return undefined
  }

  /** The unfinished name that ends at `offset`. */
  nameBefore(offset: number, isDefined: IsDefined): Extent | undefined {
    const name = this.nameAt(offset, isDefined)
    return name && name.from < offset ? { from: name.from, to: offset } : undefined
  }

  get delimiters(): Delimiter[] {
    return (this.found.delimiters ??= this.grammar.delimiters
      .flatMap(({ pattern, opens, closes }) =>
        [...this.code.matchAll(pattern)].map((match) => ({ ...extentOf(match), opens, closes })),
      )
      .sort((a, b) => a.from - b.from))
  }

  get definitions(): Definition[] {
    return (this.found.definitions ??= this.grammar.definitions
      .flatMap(({ pattern, each, kind, sigil = '' }) =>
        this.statements(pattern).flatMap(({ groups, indices }) => {
          const start = indices?.groups?.name?.[0]
          if (!groups || start === undefined) return []
          return [...groups.name.matchAll(each ?? /.+/g)].map(({ 0: name, index }) => {
            const from = start + index
            return { name: sigil + name, kind, from, to: from + name.length }
          })
        }),
      )
      // Where two rules find one name, the first says what it is.
      .filter((it, index, all) => all.findIndex(({ from }) => from === it.from) === index))
  }

  get imports(): Import[] {
    return (this.found.imports ??= this.grammar.imports.flatMap((rule) =>
      this.statements(rule.pattern).flatMap((match) => {
        const { path, alias } = match.groups ?? {}
        return path ? [{ ...extentOf(match), path, alias, rule }] : []
      }),
    ))
  }

  /** The matches that start in code. They may go on into a string, as an import's path does. */
  private statements(pattern: RegExp): RegExpExecArray[] {
    return [...this.uncommented.matchAll(pattern)].filter(
      (match) => this.code[match.index + Math.max(0, match[0].search(/\S/))] !== FILLER,
    )
  }
}

function extentOf({ 0: text, index }: RegExpExecArray): Extent {
  return { from: index, to: index + text.length }
}
