import { codeFolding, foldedRanges, foldGutter, foldKeymap } from '@codemirror/language'
import { foldService, unfoldEffect } from '@codemirror/language'
import { countColumn, type EditorState, type Extension, type StateEffect } from '@codemirror/state'
import { keymap, type EditorView } from '@codemirror/view'
import { LONGEST_LINE, type CodeLine, type Extent } from './code-line'
import type { CodeText } from './code-text'
import type { Grammar } from './grammar'

/** Where the blocks that a line leaves open have all ended. A line that starts with the closer stays. */
function endOfBlock(text: CodeText, number: number): number | undefined {
  let depth = 0
  for (const { opens, closes } of text.line(number).delimiters) {
    depth = Math.max(0, depth - Number(closes)) + Number(opens)
  }
  if (depth === 0) return undefined
  const { last } = text.reach(number)
  for (let at = number + 1; at <= last; at++) {
    const line = text.line(at)
    if (line.text.length >= LONGEST_LINE) return undefined
    for (const { from, opens, closes } of line.delimiters) {
      if (closes && --depth === 0) {
        return text.doc.line(at).from + (line.startsWithCloser ? -1 : from)
      }
      if (opens) depth++
    }
  }
  return undefined
}

/** The end of the lines that are indented under a header. */
function endOfBody(text: CodeText, number: number, tabSize: number): number | undefined {
  const widthOf = ({ text }: CodeLine): number => countColumn(text, tabSize, text.search(/\S/))
  const width = widthOf(text.line(number))
  const { last } = text.reach(number)
  let end = number
  for (let at = number + 1; at <= last; at++) {
    const line = text.line(at)
    if (line.isBlank) continue
    if (widthOf(line) <= width && !line.startsInString) break
    end = at
  }
  return text.doc.line(end).to
}

/** The end of the lines that go on with the statement that this one begins. */
function endOfContinuation(text: CodeText, number: number): number | undefined {
  if (text.line(number).isBlank || text.line(number).isContinuation) return undefined
  const { last } = text.reach(number)
  let end: number | undefined
  for (let at = number + 1; at <= last; at++) {
    if (text.line(at).isContinuation) end = text.doc.line(at).to
    else if (!text.line(at).isBlank) break
  }
  return end
}

function foldAt(grammar: Grammar, { doc, tabSize }: EditorState, start: number): Extent | null {
  const text = grammar.read(doc)
  const { number, to: from, length } = doc.lineAt(start)
  if (length >= LONGEST_LINE) return null
  const to = grammar.help.offside?.header.test(text.line(number).code)
    ? endOfBody(text, number, tabSize)
    : (endOfBlock(text, number) ?? (grammar.help.continuation && endOfContinuation(text, number)))
  return to !== undefined && to > from ? { from, to } : null
}

function marker(isOpen: boolean): HTMLElement {
  return Object.assign(document.createElement('span'), {
    className: isOpen ? 'cm-fold-marker' : 'cm-fold-marker cm-is-folded',
    title: isOpen ? 'Fold' : 'Unfold',
  })
}

function placeholder(_: EditorView, onclick: (event: Event) => void): HTMLElement {
  return Object.assign(document.createElement('button'), {
    className: 'cm-foldPlaceholder',
    textContent: '…',
    title: 'Unfold',
    ariaLabel: 'Unfold',
    tabIndex: -1,
    onclick,
  })
}

export function folding(grammar: Grammar): Extension {
  if (grammar.delimiters.length === 0) return []
  return [
    foldService.of((state, start) => foldAt(grammar, state, start)),
    codeFolding({ placeholderDOM: placeholder }),
    foldGutter({ markerDOM: marker }),
    keymap.of(foldKeymap),
  ]
}

/** Opens every fold that hides the character at `position`. */
export function unfoldAround(state: EditorState, position: number): StateEffect<unknown>[] {
  const effects: StateEffect<unknown>[] = []
  foldedRanges(state).between(position, position, (from, to) => {
    if (position < to) effects.push(unfoldEffect.of({ from, to }))
  })
  return effects
}
