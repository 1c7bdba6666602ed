// Hover and completion, by the same code as in the app's editor.
import { CompletionContext } from '@codemirror/autocomplete'
import { EditorState } from '@codemirror/state'
import * as vscode from 'vscode'
import { languageById } from '../engines/registry'
import { completionSource } from '../renderer/editor/help/completion'
import { loadGrammar, type Entry, type Grammar } from '../renderer/editor/help/grammar'
import { describe } from '../renderer/editor/help/hover'

const { CompletionItemKind: Kind } = vscode
const KINDS: Record<string, vscode.CompletionItemKind> = {
  keyword: Kind.Keyword,
  function: Kind.Function,
  member: Kind.Method,
  constant: Kind.Constant,
  type: Kind.Class,
  variable: Kind.Variable,
}

const grammars = new Map<string, Promise<Grammar | undefined>>()

export async function hoverAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  const grammar = await grammarOf(document)
  const { state, pos, rangeOf } = placeIn(document, position)
  const found = grammar && describe(grammar, state.doc, pos)
  return found && new vscode.Hover(card(found.entry, document), rangeOf(found.from, found.to))
}

export async function completionsAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.CompletionItem[] | undefined> {
  const grammar = await grammarOf(document)
  const { state, pos, rangeOf } = placeIn(document, position)
  const found =
    grammar && (await completionSource(grammar)(new CompletionContext(state, pos, true)))
  return found?.options.map(({ label, type = '', detail = '' }) => {
    const entry = grammar?.entries.find(
      ({ name, form, topic }) =>
        name === label && topic.kind === type && (form === detail || form === label + detail),
    )
    const documentation = entry && card(entry, document)
    return { label, kind: KINDS[type], documentation, range: rangeOf(found.from, pos) }
  })
}

async function grammarOf({ languageId }: vscode.TextDocument): Promise<Grammar | undefined> {
  const language = languageById(languageId)
  if (language && !grammars.has(languageId)) grammars.set(languageId, loadGrammar(language))
  return grammars.get(languageId)
}

/** CodeMirror counts a line's end as one character, so offsets are converted within the line. */
function placeIn(
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
): { state: EditorState; pos: number; rangeOf(from: number, to: number): vscode.Range } {
  const state = EditorState.create({ doc: document.getText() })
  const start = state.doc.line(line + 1).from
  const rangeOf = (from: number, to: number): vscode.Range =>
    new vscode.Range(line, from - start, line, to - start)
  return { state, pos: start + character, rangeOf }
}

function card(
  { form, text, topic }: Entry,
  { languageId }: vscode.TextDocument,
): vscode.MarkdownString {
  const markdown = new vscode.MarkdownString().appendCodeblock(form, languageId)
  if (topic.module) markdown.appendText(`From ${topic.module}. `)
  // Backticks are the only markup in the text.
  for (const [index, part] of text.split('`').entries()) {
    markdown.appendMarkdown(index % 2 ? `\`${part}\`` : part.replace(/[\\*_<[&~]/g, '\\$&'))
  }
  return markdown
}
