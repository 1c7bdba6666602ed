// What the editor does by keys of its own, for the palette and the list of keys.
import { EditorView, runScopeHandlers } from '@codemirror/view'
import { IS_MAC } from '../keys'

export interface EditorAction {
  label: string
  key: string
}

const FOLD = IS_MAC ? 'CmdOrCtrl+Alt' : 'Ctrl+Shift'

export const EDITOR_ACTIONS: EditorAction[] = [
  { label: 'Find and Replace', key: 'CmdOrCtrl+F' },
  { label: 'Go to Line', key: 'CmdOrCtrl+Alt+G' },
  { label: 'Show Help for a Word', key: 'CmdOrCtrl+I' },
  { label: 'Complete a Word', key: 'Ctrl+Space' },
  { label: 'Go to Definition', key: 'F12' },
  { label: 'Fold', key: `${FOLD}+[` },
  { label: 'Unfold', key: `${FOLD}+]` },
  { label: 'Fold All', key: 'Ctrl+Alt+[' },
  { label: 'Unfold All', key: 'Ctrl+Alt+]' },
]

/** The text that is showing in the source pane. */
export function shownEditor(): EditorView | undefined {
  const editors = [...document.querySelectorAll<HTMLElement>('.source .cm-editor')]
  const shown = editors.find((it) => it.offsetParent !== null)
  return (shown && EditorView.findFromDOM(shown)) ?? undefined
}

/** Does what its key does there, and tells whether there was anything to do. */
export function perform(editor: EditorView, { key }: EditorAction): boolean {
  const held = key.replace('CmdOrCtrl', IS_MAC ? 'Meta' : 'Ctrl').split('+')
  const name = held.at(-1) ?? ''
  const event = new KeyboardEvent('keydown', {
    key: name === 'Space' ? ' ' : name.length === 1 ? name.toLowerCase() : name,
    ctrlKey: held.includes('Ctrl'),
    metaKey: held.includes('Meta'),
    altKey: held.includes('Alt'),
    shiftKey: held.includes('Shift'),
  })
  editor.focus()
  return runScopeHandlers(editor, event, 'editor')
}
