// Every action of the app in one list, and the search in it.
import { COMMANDS, MENUS } from '../../debugger/protocol/commands'
import type { Commands } from '../commands'
import { EDITOR_ACTIONS, type EditorAction } from '../editor/editor-actions'
import { keyLabelsOf, labelOfKey } from '../keys'
import { hasAll, wordsOf } from './words'

export interface Action {
  label: string
  menu: string
  keys: string[]
  /** Missing while it cannot be done. */
  run?: () => unknown
}

export function actionsOf(commands: Commands, inEditor?: (action: EditorAction) => void): Action[] {
  const ofMenus = Object.entries(MENUS).flatMap(([menu, groups]) =>
    groups.flat().map((id) => {
      const spec = COMMANDS[id]
      return { label: spec.label, menu, keys: keyLabelsOf(spec), run: commands[id] }
    }),
  )
  const ofEditor = EDITOR_ACTIONS.map((action) => ({
    label: action.label,
    menu: 'Editor',
    keys: [labelOfKey(action.key)],
    run: inEditor && (() => inEditor(action)),
  }))
  return [...ofMenus, ...ofEditor]
}

/** The one of that very name comes first, so that Enter never does another in its place. */
export function search(actions: Action[], query: string): Action[] {
  const words = wordsOf(query)
  const rank = ({ label, run }: Action): number => {
    if (label.toLowerCase().replace('…', '') === words.join(' ')) return 0
    return (hasAll(label, words) ? 1 : 3) + (run ? 0 : 1)
  }
  return actions
    .filter(({ label, menu, keys }) => hasAll([menu, label, ...keys].join(' '), words))
    .sort((a, b) => rank(a) - rank(b))
}
