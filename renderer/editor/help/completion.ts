import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
  type Completion,
  type CompletionSource,
} from '@codemirror/autocomplete'
import { Prec, type EditorState, type Extension } from '@codemirror/state'
import { keymap, type Command } from '@codemirror/view'
import { LONGEST_LINE } from './code-line'
import type { CodeText } from './code-text'
import { entryCard } from './entry-card'
import type { Entry, Grammar } from './grammar'

/** Names from elsewhere, such as the variables of a paused run. A plain string is a variable. */
export type ExtraNames = (
  state: EditorState,
) => Iterable<string | Completion> | Promise<Iterable<string | Completion>>

/**
 * Offers the language's words, the names that the text defines, and `extraNames`. Where the text
 * `cannotImport`, as in the console, a module's names are on offer only if they are among those.
 */
export function completionSource(
  grammar: Grammar,
  extraNames?: ExtraNames,
  { cannotImport = false } = {},
): CompletionSource {
  return async ({ state, pos, explicit }) => {
    const { number, from: start } = state.doc.lineAt(pos)
    const offset = pos - start
    const { name } = grammar
    if (!name || state.readOnly || offset > LONGEST_LINE) return null
    const text = grammar.read(state.doc)
    const line = text.line(number)
    const isDefined = text.definesNear(number)
    const from = line.nameBefore(offset, isDefined)?.from ?? offset
    const typed = line.code.slice(from, offset)
    if (!line.takesCode(offset) || /^\d/.test(typed)) return null

    const before = line.code.slice(0, from)
    const topics = grammar.help.topics.filter(
      ({ kind, after, module }) =>
        kind !== 'operator' && (after?.test(before) ?? !(cannotImport && module)),
    )
    const entries = grammar.entries.filter(({ topic }) => topics.includes(topic))
    const members = entries.filter(({ topic }) => topic.kind === 'member')
    if (!typed && !explicit && members.length === 0) return null

    // After a dot, the program's functions may be methods, unless a module stands before it.
    const owner = members.length > 0 ? line.nameBefore(from - 1, isDefined) : undefined
    const isOfFile =
      owner !== undefined &&
      !members[0].topic.module &&
      namesImport(text, line.code.slice(owner.from, from - 1))
    const fits = ({ type }: Completion): boolean =>
      members.length === 0 ||
      (type === 'function' && !members[0].topic.module) ||
      (type === 'type' && isOfFile)
    const own = [...ownNames(text, number, from), ...((await extraNames?.(state)) ?? [])]
      .map((it) => (typeof it === 'string' ? { label: it, type: 'variable' } : it))
      .filter(fits)
    const options = new Map<string, Completion>()
    for (const it of own) if (!options.has(it.label)) options.set(it.label, { boost: 1, ...it })
    // An imported file has none of the methods of the language's own types.
    for (const entry of isOfFile ? [] : members.length > 0 ? members : entries) {
      if (!options.has(entry.name)) options.set(entry.name, optionOf(entry))
    }
    // A list that holds only what has been typed would be in the way.
    const isComplete = [...options.keys()].every((it) => it === typed || !it.startsWith(typed))
    if (options.has(typed) && isComplete && !explicit) return null
    // While the name only grows the list is narrowed at once, so it is never stale when a key comes.
    const validFor = (longer: string): boolean =>
      longer.startsWith(typed) &&
      longer.match(name)?.[0] === longer &&
      !grammar.help.marks?.test(longer) &&
      !options.has(longer)
    return { from: start + from, options: [...options.values()], validFor }
  }
}

function namesImport({ imports }: CodeText, name: string): boolean {
  return imports.some(({ path, alias = path }) => alias === name)
}

function optionOf(entry: Entry): Completion {
  const { name, form, topic } = entry
  const detail = form.startsWith(name) ? form.slice(name.length) : form
  return { label: name, type: topic.kind, detail, info: () => entryCard(entry) }
}

/** Leaves out the one that is being typed, at `from` in line `number`. */
function* ownNames(text: CodeText, number: number, from: number): Generator<Completion> {
  for (const [line, at] of text.around(number)) {
    for (const it of line.definitions) {
      const isBeingTyped = at === number && it.from <= from && from < it.to
      if (!isBeingTyped) yield { label: it.name, type: it.kind }
    }
  }
}

const acceptChosenOrFirst: Command = (view) =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) &&
  acceptCompletion(view)

/** The list opens with nothing chosen, so Enter takes an item only after an arrow key. Tab takes the first. */
export function completion(source: CompletionSource): Extension {
  return [
    autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    Prec.high(keymap.of([{ key: 'Tab', run: acceptChosenOrFirst }])),
  ]
}
