import { Prec, type Extension, type Text } from '@codemirror/state'
import { activateHover, closeHoverTooltips, EditorView, hasHoverTooltips } from '@codemirror/view'
import { hoverTooltip, keymap, type Command } from '@codemirror/view'
import { LONGEST_LINE, type CodeLine, type Extent, type IsDefined } from './code-line'
import type { CodeText } from './code-text'
import { entryCard } from './entry-card'
import type { Entry, Grammar } from './grammar'

/** Enough to tell a one-character command from a comment, far out in a long line. */
const WINDOW = 100

interface Described extends Extent {
  entry: Entry
}

/** The entry for the word or the symbol that has the character at `position`. */
export function describe(grammar: Grammar, doc: Text, position: number): Described | undefined {
  const text = grammar.read(doc)
  const { number, from, to } = doc.lineAt(position)
  const isFar = position - from >= LONGEST_LINE
  if (isFar && grammar.name) return undefined
  const start = isFar ? position - WINDOW : from
  const line = isFar
    ? grammar.line(doc.sliceString(start, Math.min(to, position + WINDOW)))
    : text.line(number)

  const [found] = spelledAt(grammar, line, position - start, text.definesNear(number))
    .filter((it) => fitsPlace(it, line) || isImported(it.entry, text))
    .sort((a, b) => b.to - b.from - (a.to - a.from) || rank(b, line) - rank(a, line))
  if (!found || isHidden(found, line, text, number)) return undefined
  return { entry: found.entry, from: start + found.from, to: start + found.to }
}

/** The entries whose names cover `offset`, and cut no name of the program in two. */
function spelledAt(
  { entries, help }: Grammar,
  line: CodeLine,
  offset: number,
  isDefined: IsDefined,
): Described[] {
  const cutsName = (at: number): boolean => {
    const name = line.nameAt(at, isDefined)
    return name !== undefined && name.from < at && at < name.to
  }
  const name = line.nameAt(offset, isDefined)
  const word = name && offset < name.to ? line.code.slice(name.from, name.to) : ''
  const spellings = new Map(Object.entries(help.spellings ?? {}))
  return entries.flatMap((entry) => {
    if (name && spellings.get(entry.name)?.test(word)) return [{ entry, ...name }]
    const from = line.code.lastIndexOf(entry.name, offset)
    const to = from + entry.name.length
    return from < 0 || to <= offset || cutsName(from) || cutsName(to) ? [] : [{ entry, from, to }]
  })
}

function fitsPlace({ entry: { topic }, from, to }: Described, { code }: CodeLine): boolean {
  const { after, before } = topic
  return (after?.test(code.slice(0, from)) ?? true) && (before?.test(code.slice(to)) ?? true)
}

/** A module's member may be imported by itself, or the module under another name. */
function isImported({ topic: { kind, module } }: Entry, text: CodeText): boolean {
  return kind === 'member' && text.imports.some(({ path }) => path === module)
}

function rank(found: Described, line: CodeLine): number {
  const { after, before } = found.entry.topic
  return !fitsPlace(found, line) ? 0 : after || before ? 2 : 1
}

/** Whether the program has a definition of its own for this name. */
function isHidden(found: Described, line: CodeLine, text: CodeText, number: number): boolean {
  const { name, topic } = found.entry
  const word = line.code.slice(found.from, found.to)
  if (topic.kind === 'keyword' || (topic.kind === 'operator' && word === name)) return false
  // In the place of a command, a variable's name is not meant.
  const isPlaced = topic.after !== undefined && fitsPlace(found, line)
  if (isPlaced && topic.kind === 'member') return false
  return [...text.around(number)].some(([{ definitions }]) =>
    definitions.some((it) => it.name === word && (!isPlaced || it.kind === 'function')),
  )
}

/** Opens the tooltip at the cursor, with a variable's value too, until the cursor moves. */
export function describeAtCursor(grammar: Grammar): Command {
  return (view) => {
    const { doc, selection } = view.state
    const { head } = selection.main
    const [ahead, behind] = [head, head - 1].map((at) =>
      at < 0 ? undefined : describe(grammar, doc, at),
    )
    // At the end of a word, that word is meant, and not the bracket or the `!` after it.
    const { number, from } = doc.lineAt(head)
    const text = grammar.read(doc)
    const endsName =
      text.line(number).nameAt(head - from, text.definesNear(number))?.to === head - from
    const side = endsName || (behind && !ahead) ? -1 : 1
    activateHover(view, head, side, { until: (it) => it.docChanged || it.selection !== undefined })
    const entry = (side < 0 ? behind : ahead)?.entry
    if (entry) view.dispatch({ effects: EditorView.announce.of(`${entry.form}. ${entry.text}`) })
    return true
  }
}

const closeTooltip: Command = (view) => {
  if (!hasHoverTooltips(view.state)) return false
  view.dispatch({ effects: closeHoverTooltips })
  return true
}

/** CodeMirror puts it into one tooltip with whatever else is said of the place. */
export function helpHover(grammar: Grammar): Extension {
  return [
    hoverTooltip(
      ({ state }, position, side) => {
        const found = describe(grammar, state.doc, Math.max(0, side < 0 ? position - 1 : position))
        if (!found) return null
        const { from, to, entry } = found
        return { pos: from, end: to, above: true, create: () => ({ dom: entryCard(entry) }) }
      },
      { hideOnChange: true },
    ),
    EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : closeHoverTooltips)),
    Prec.high(
      keymap.of([
        { key: 'Mod-i', run: describeAtCursor(grammar) },
        { key: 'Escape', run: closeTooltip },
      ]),
    ),
  ]
}
