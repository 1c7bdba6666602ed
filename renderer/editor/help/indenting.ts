import { IndentContext, indentService, indentString, indentUnit } from '@codemirror/language'
import { EditorState, Prec, type Extension, type Text } from '@codemirror/state'
import type { Help } from '../../../engines/core/help'
import { LONGEST_LINE, type CodeLine } from './code-line'
import type { CodeText } from './code-text'
import type { Grammar } from './grammar'

/** So many lines at the top show how a file is indented. */
const SAMPLE = 200

/** A line with the width of its indentation. */
interface Indented {
  line: CodeLine
  width: number
}

/** It opens and closes no block, so it says nothing of where the next statement goes. */
function isMereContinuation({ isContinuation, delimiters }: CodeLine): boolean {
  return (
    isContinuation &&
    delimiters.reduce((depth, it) => depth + Number(it.opens) - Number(it.closes), 0) === 0
  )
}

/** The lines with code above line `number`, nearest first, after `head` if there is one. */
function* above(
  context: IndentContext,
  text: CodeText,
  number: number,
  head?: CodeLine,
): Generator<Indented> {
  const { first } = text.reach(number)
  for (let at = head ? number : number - 1; at >= first; at--) {
    const line = head && at === number ? head : text.line(at)
    if (!line.isBlank && !isMereContinuation(line))
      yield { line, width: context.lineIndent(text.doc.line(at).from, -1) }
  }
}

/** Lines up with the start of the statement above, or goes one unit in if that is still open. */
function byDelimiters(lines: Iterable<Indented>, closes: boolean, unit: number): number | null {
  let unmatched = closes ? 1 : 0
  let isOpen = false
  for (const { line, width } of lines) {
    let isMatched = false
    for (const delimiter of line.delimiters.toReversed()) {
      if (delimiter.opens && unmatched === 0) isOpen = true
      else if (delimiter.opens && --unmatched === 0) isMatched = true
      if (delimiter.closes) unmatched++
    }
    if (closes && isMatched && line.startsWithCloser) return width
    if (unmatched === 0) return isOpen && !closes ? width + unit : width
  }
  return null
}

/** The indentation of the nearest `leader` that a line of this width could go on from. */
function leaderWidth(lines: Iterable<Indented>, width: number, leader: RegExp): number {
  let limit = width
  for (const it of lines) {
    if (it.width > limit) continue
    if (leader.test(it.line.code)) return it.width
    limit = it.width - 1
  }
  return width
}

function indentationAt(grammar: Grammar, context: IndentContext, position: number): number | null {
  const text = grammar.read(context.state.doc)
  const { number, from, length } = text.doc.lineAt(position)
  if (length >= LONGEST_LINE) return null
  const isBreak = context.simulatedBreak === position
  const [head, line] = isBreak
    ? text.line(number).split(position - from)
    : [undefined, text.line(number)]
  // A break in front of a line only moves it down.
  if (line.startsInString || (head?.isBlank && !line.isBlank)) return null

  const lines = above(context, text, number, head)
  const { offside } = grammar.help
  if (offside) {
    const width = context.lineIndent(from, -1)
    if (head) return offside.header.test(head.code) ? width + context.unit : width
    return offside.sequel.test(line.code) ? leaderWidth(lines, width, offside.leader) : width
  }
  // Between `{` and `}`, the closer goes to a line of its own after the new one.
  const closes = line.startsWithCloser && context.textAfterPos(position) !== ''
  const width = byDelimiters(lines, closes, context.unit)
  return width !== null && line.isContinuation ? width + context.unit : width
}

/** The first step inwards that the file takes after an opener. */
function unitOf(grammar: Grammar, doc: Text): string {
  const text = grammar.read(doc)
  const last = Math.min(SAMPLE, text.reach(1).last)
  const marginOf = (line: CodeLine): string => /^(?: +|\t+)?/.exec(line.text)?.[0] ?? ''
  for (let number = 1; number < last; number++) {
    const [line, next] = [text.line(number), text.line(number + 1)]
    const opens = grammar.help.offside?.header.test(line.code) ?? line.delimiters.at(-1)?.opens
    const step = marginOf(next).slice(marginOf(line).length)
    if (opens && !next.isBlank && /^(?:\t| {2,8})$/.test(step)) return step
  }
  return '    '
}

/** Whether a keystroke has made a line close a block or go on with a statement, or undone that, as `end` becomes `endless`. */
function changesRole({ offside }: Help, before: CodeLine, after: CodeLine): boolean {
  return offside
    ? offside.sequel.test(after.code) && !offside.sequel.test(before.code)
    : before.startsWithCloser !== after.startsWithCloser ||
        before.isContinuation !== after.isContinuation
}

function reindentOnInput(grammar: Grammar): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const isTyped = ['input.type', 'input.complete'].some((it) => transaction.isUserEvent(it))
    const { newDoc, newSelection, startState } = transaction
    if (!isTyped || newDoc.lines !== startState.doc.lines) return transaction
    const { number, from, text } = newDoc.lineAt(newSelection.main.head)
    const [before, after] = [startState.doc, newDoc].map((it) => grammar.read(it).line(number))
    if (!changesRole(grammar.help, before, after)) return transaction

    const { state } = transaction
    const width = indentationAt(grammar, new IndentContext(state), from)
    if (width === null) return transaction
    const changes = { from, to: from + text.search(/\S|$/), insert: indentString(state, width) }
    return [transaction, { changes, sequential: true }]
  })
}

export function indenting(grammar: Grammar): Extension {
  if (grammar.delimiters.length === 0) return []
  return [
    Prec.high(indentUnit.compute(['doc'], ({ doc }) => unitOf(grammar, doc))),
    indentService.of((context, position) => indentationAt(grammar, context, position)),
    reindentOnInput(grammar),
  ]
}
