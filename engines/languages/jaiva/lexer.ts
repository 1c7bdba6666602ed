import { unquote } from '../../kit/scopes/inspect'
import { Scanner } from '../../kit/syntax/scanner'
import { textOf, type Source } from '../../core/source'
import type { Token as BaseToken } from '../../kit/syntax/tokens'
import { fitsLong } from './longs'
import { findOutside, splitOutside } from './split'
import { narrow } from './values'

export type Literal = number | bigint | string | boolean | null

/**
 * Beside symbols and keywords, the kinds are 'name', 'number', 'string', 'constant', 'newline',
 * 'modifiers', 'real', which is a number with a `d`, and 'separator', which is a `|` between the parts
 * of a counting header.
 */
export interface Token extends BaseToken {
  value?: Literal
  /** The `@*` comments just before it. */
  doc?: string
}

export interface Reading {
  /** Whether a word is a name even though it has one of version 7's marks. By default all are. */
  isName?(word: string): boolean
  /** It is a value as the debugger shows it, with backslash escapes and with arrays in brackets. */
  isShown?: boolean
}

const BLANK = String.raw`[ \t\r\f\v]`
const LETTER = String.raw`[^ \t\r\f\v\n"$@{}!()[\],~?'^%/*+\-<>&|=:]`
const IN_WORD = `(?:${LETTER}|:(?!::))`
const HOWEVER = `however(?!${IN_WORD})`
const sticky = (source: string): RegExp => new RegExp(source, 'y')

function wordPatterns(inWord: string, suffix: string): { piece: RegExp; decimal: RegExp } {
  const end = `(?=${BLANK}+${HOWEVER}|${BLANK}*(?!${BLANK}|${inWord}))`
  return {
    // The part of a word up to its next blank. Lazy, as a greedy group takes stack for each turn.
    piece: sticky(`(?=${inWord})[^]+?(?!${inWord})`),
    decimal: sticky(String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?${suffix}${end}`),
  }
}

const WHOLE = wordPatterns(IN_WORD, '')
const SPLIT = wordPatterns(`(?:(?![#;])${IN_WORD})`, 'd?')
/** A word that version 7 reads otherwise. `1e` may be the start of `1e-3d`. */
const MARKED = /[#;]|^\\|^\d+L$|^[\d.]+(?:[eE]\d+)?d$|^[\d.]+[eE]$/
const BLANKS = sticky(`${BLANK}+`)
const SHIFT = sticky(String.raw`[<>]x(?=${BLANK}*[\d(]|${BLANK}+(?!${HOWEVER})${LETTER})`)
const SYMBOL =
  /<-\||<==|:::|<\||\|>|\?>|<-|<~|->|=>|<=|>=|!=|<<|>>|&&|\|\||[!()[\],~?'^%/*+\-<>&|=:]/y
const STARTER = sticky(
  `(?:maak|kwenza|khutla|if|nikhil|colonize|cima|voetsek|nevermind|t[sš]ea|zama${BLANK}+zama)(?!${IN_WORD})`,
)
const SEQUEL = sticky(`(?:mara${BLANK}+if|mara|chaai)(?!${IN_WORD})`)
const COUNTING_HEADER = /[^\n"()[\]<>]*<-/y

/** The starts of a statement after which `<-` is an arrow and not `<` and `-`. */
const BEFORE_ARROW =
  /^((modifiers )?name|maak (modifiers )?(\* )?name|colonize (\( )?name|tsea string)$/
const BEFORE_MODIFIERS = new Set(['maak', 'kwenza', '(', ','])
const STATEMENT_ENDS = new Set(['!', '->', '<~', '?>', 'newline'])
const CONSTANTS = new Map<string, Literal>([
  ['true', true],
  ['yebo', true],
  ['false', false],
  ['aowa', false],
  ['idk', null],
])
const REST_WITH_BACKSLASH = /[^"\\]*(?:\\.[^"\\]*)+"/y
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' }

export function tokenize(source: Source, reading: Reading = {}): Token[] {
  return new Lexer(source, reading).run()
}

export function isMarked(word: string): boolean {
  return MARKED.test(word)
}

export function modifiersOf({ span }: Token): string[] {
  const text = textOf(span).slice(1, -1)
  const pieces = splitOutside(text, text.includes(',') ? ',' : ' ')
  return pieces.map((piece) => piece.trim()).filter(Boolean)
}

class Lexer {
  private readonly scanner: Scanner
  private readonly tokens: Token[] = []
  private doc: string[] = []
  /** The index of the current statement's first token. */
  private start = 0
  private brackets = 0
  /** In a counting header: the depth of brackets at which `|` separates its parts. */
  private headerBrackets?: number
  /** The end of the last word that was found to be no name, and is read in pieces. */
  private splitEnd = 0

  constructor(
    source: Source,
    private readonly reading: Reading,
  ) {
    this.scanner = new Scanner(source)
  }

  run(): Token[] {
    const { scanner } = this
    for (scanner.match(BLANKS); !scanner.atEnd; scanner.match(BLANKS)) this.token(scanner.offset)
    this.add('newline', scanner.offset)
    this.add('end', scanner.offset)
    return this.tokens
  }

  private token(from: number): void {
    const { scanner } = this
    if (scanner.eat('\n')) return this.add('newline', from)
    if (scanner.eat('@*')) return void this.doc.push(scanner.match(/[^\n]*/y)?.trim() ?? '')
    if (scanner.sees('@')) return void scanner.match(/[^\n]*/y)
    if (scanner.eat('{')) return this.comment(from)
    if (scanner.eat('"')) return this.string(from)
    if (this.startsModifiers()) return this.modifiers(from)
    const symbol = scanner.match(SHIFT) ?? scanner.match(SYMBOL)
    if (symbol) this.symbol(symbol, from)
    else this.word(from)
  }

  private comment(from: number): void {
    const { scanner } = this
    let spansLines = false
    for (let depth = 1; depth > 0;) {
      if (scanner.atEnd) throw scanner.unclosed('this comment', from)
      const character = scanner.next()
      if (character === '{') depth++
      if (character === '}') depth--
      if (character === '\n') spansLines = true
    }
    if (spansLines) this.add('newline', from, from)
  }

  private string(from: number): void {
    const { scanner } = this
    if (this.reading.isShown) {
      const written = `"${scanner.match(REST_WITH_BACKSLASH) ?? ''}`
      const shown = unquote(written)
      if (shown !== undefined) return this.add('string', from, scanner.offset, shown)
      scanner.offset = from + 1
    }
    while (scanner.match(/[^"$\n]+|\$[^\n]?/y));
    if (!scanner.eat('"')) throw scanner.error('this string is not closed on its line', from)
    const text = scanner.text
      .slice(from + 1, scanner.offset - 1)
      .replace(/\$([ntrbf"$=,!@])/g, (_, character: string) => ESCAPES[character] ?? character)
    this.add('string', from, scanner.offset, text)
  }

  private startsModifiers(): boolean {
    const { tokens } = this
    if (!this.scanner.sees('[') || this.reading.isShown) return false
    return tokens.length === this.start || BEFORE_MODIFIERS.has(tokens[tokens.length - 1].kind)
  }

  private modifiers(from: number): void {
    const { scanner } = this
    const { source, text } = scanner
    const lineEnd = source.lineSpan(source.lineAt(from)).to
    let close = findOutside(text, ']', from + 1, lineEnd)
    if (close === lineEnd) close = text.indexOf(']', from)
    if (close < 0 || close > lineEnd) throw scanner.error("this '[' is not closed on its line")
    scanner.offset = close + 1
    this.add('modifiers', from)
  }

  private symbol(symbol: string, from: number): void {
    if (symbol === '?>') this.noteSif()
    if (symbol === '<|') this.dropSeparators()
    if (symbol === '(' || symbol === '[') this.brackets++
    if (symbol === ')' || symbol === ']') this.brackets--
    if (symbol === '|' && this.brackets === this.headerBrackets) return this.add('separator', from)
    const before = this.tokens.at(-1)?.kind
    if (symbol !== '<-' || before === '(' || before === 'modifiers') return this.add(symbol, from)
    const opening = this.opening()
    if (opening.startsWith('colonize')) this.headerBrackets = this.brackets
    if (BEFORE_ARROW.test(opening)) return this.add(symbol, from)
    this.add('<', from, from + 1)
    this.add('-', from + 1)
  }

  /** Only the `?>` shows that `sif (…)` is no call. */
  private noteSif(): void {
    const [first, second] = this.tokens.slice(this.start, this.start + 2)
    if (second?.kind === '(' && textOf(first.span) === 'sif') first.kind = 'sif'
  }

  /** In a header with `<|`, each `|` is the operator. */
  private dropSeparators(): void {
    if (this.headerBrackets === undefined) return
    this.headerBrackets = undefined
    for (const token of this.tokens.slice(this.start)) {
      if (token.kind === 'separator') token.kind = '|'
    }
  }

  private word(from: number): void {
    const { scanner } = this
    const keyword = this.tokens.length === this.start ? this.leadingKeyword() : undefined
    if (keyword) return this.add(keyword.replace(/\s+/, ' ').replace('š', 's'), from)
    if (from < this.splitEnd) return this.wordPiece(from)
    const decimal = scanner.match(WHOLE.decimal)
    if (decimal) return this.add('number', from, scanner.offset, narrow(Number(decimal)))
    const text = this.readWord(WHOLE.piece)
    if (!isMarked(text) || this.isName(text)) return this.addWord(text, from)
    this.splitEnd = scanner.offset
    scanner.offset = from
    this.wordPiece(from)
  }

  private wordPiece(from: number): void {
    const { scanner } = this
    const symbol = scanner.eatAny(['#', ';'])
    if (symbol) return this.add(symbol, from)
    const text = this.readWord(SPLIT.piece)
    const to = scanner.offset
    if (isMarked(text) && this.isName(text)) return this.add('name', from)
    if (/^\d+L$/.test(text) && fitsLong(BigInt(text.slice(0, -1)))) {
      return this.add('number', from, to, BigInt(text.slice(0, -1)))
    }
    scanner.offset = from
    if (scanner.eat('\\')) return this.add('\\', from)
    const decimal = scanner.match(SPLIT.decimal)
    if (decimal?.endsWith('d')) return this.add('real', from, scanner.offset, parseFloat(decimal))
    if (decimal) return this.add('number', from, scanner.offset, narrow(Number(decimal)))
    scanner.offset = to
    this.addWord(text, from)
  }

  private isName(word: string): boolean {
    return this.reading.isName?.(word) ?? true
  }

  /** Up to a keyword that splits it, or else just that keyword. */
  private readWord(pattern: RegExp): string {
    const { scanner } = this
    const from = scanner.offset
    let piece = scanner.match(pattern)
    if (piece === undefined) throw scanner.unexpected()
    if (this.splitsAt(piece, from)) return piece
    let to: number
    do {
      to = scanner.offset
      piece = scanner.match(BLANKS) && scanner.match(pattern)
    } while (piece && !this.splitsAt(piece, from))
    scanner.offset = to
    return scanner.text.slice(from, to)
  }

  private splitsAt(piece: string, wordStart: number): boolean {
    return piece === 'however' || (piece === 'with' && this.awaitsWith(wordStart))
  }

  private addWord(text: string, from: number): void {
    const to = this.scanner.offset
    const number = readBits(text)
    if (number !== undefined) this.add('number', from, to, number)
    else if (CONSTANTS.has(text)) this.add('constant', from, to, CONSTANTS.get(text))
    else this.add(this.splitsAt(text, from) ? text : 'name', from)
  }

  private leadingKeyword(): string | undefined {
    const sequel = this.tokens.at(-1)?.kind === '<~' ? this.scanner.match(SEQUEL) : undefined
    return sequel ?? this.scanner.match(STARTER)
  }

  private awaitsWith(wordStart: number): boolean {
    if (this.tokens[this.start]?.kind !== 'colonize') return false
    COUNTING_HEADER.lastIndex = wordStart
    return (
      /^colonize( \()?( name)?$/.test(this.opening()) && !COUNTING_HEADER.test(this.scanner.text)
    )
  }

  /** The kinds of the statement's tokens so far, while they are few. */
  private opening(): string {
    if (this.tokens.length - this.start > 4) return ''
    return this.tokens
      .slice(this.start)
      .map((token) => token.kind)
      .join(' ')
  }

  private add(kind: string, from: number, to = this.scanner.offset, value?: Literal): void {
    const doc = kind !== 'newline' && this.doc.length > 0 ? this.doc.join('\n') : undefined
    if (doc !== undefined) this.doc = []
    this.tokens.push({ kind, span: this.scanner.source.span(from, to), value, doc })
    if (!STATEMENT_ENDS.has(kind)) return
    this.start = this.tokens.length
    this.brackets = 0
    this.headerBrackets = undefined
  }
}

/** A hex, binary or octal number of at most 32 bits, read as two's complement. */
function readBits(text: string): number | undefined {
  if (!/^0(x[\da-f]+|b[01]+|c[0-7]+)$/i.test(text)) return undefined
  const bits = Number(text.replace(/^0c/i, '0o'))
  return bits < 2 ** 32 ? bits | 0 : undefined
}
