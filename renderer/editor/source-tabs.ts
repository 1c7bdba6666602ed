// The row of tabs over the source, on any stage: the open files, and the run's read-only sources.
import { basename } from 'pathe'
import type { Commands } from '../commands'
import type { StageModel } from '../state/stage'
import { hintsOf } from './tab-hints'

export interface SourceTab {
  /** A `Tab`'s id, or a source's number. */
  id: string | number
  name: string
  key: string
  /** Tells it from another of the same name. */
  hint?: string
  isProgram: boolean
  isShown: boolean
  isEdited?: boolean
  isReadOnly?: boolean
  show(): void
  close?(): void
}

export function tabsOf(stage: StageModel): SourceTab[] {
  const tabs = [...fileTabs(stage), ...readOnlyTabs(stage)]
  // A file is no namesake of itself "as it ran".
  const plain = tabs.filter(({ hint }) => hint === undefined)
  const hints = hintsOf(plain)
  return tabs.map((tab) => ({ ...tab, hint: tab.hint ?? hints[plain.indexOf(tab)] }))
}

export function tabCommands(stage: StageModel): Commands {
  const tabs = [...fileTabs(stage), ...readOnlyTabs(stage)]
  const index = tabs.findIndex(({ isShown }) => isShown)
  const focusing = (act?: () => void): (() => void) | undefined =>
    act &&
    (() => {
      act()
      stage.debug.focusWish = {}
    })
  const turn = (by: number): (() => void) | undefined =>
    tabs.length > 1 ? tabs[(index + by + tabs.length) % tabs.length].show : undefined
  return {
    nextTab: focusing(turn(1)),
    previousTab: focusing(turn(-1)),
    closeTab: focusing(tabs[index]?.close),
  }
}

function fileTabs({ workspace, debug, main, isInPage }: StageModel): SourceTab[] {
  const isUncovered = debug.viewed === undefined
  if (!workspace) {
    const show = (): void => (debug.viewed = undefined)
    const name = basename(main.path)
    return [{ id: 0, name, key: main.path, isProgram: true, isShown: isUncovered, show }]
  }
  return workspace.tabs.map((tab) => ({
    id: tab.id,
    name: tab.name,
    key: tab.key,
    isProgram: tab === workspace.program,
    isShown: isUncovered && tab === workspace.shown,
    isEdited: tab.isEdited,
    isReadOnly: tab.document.compiled !== undefined,
    show: () => workspace.show(tab),
    close: isInPage ? undefined : () => workspace.close(tab),
  }))
}

/** Evaluated code comes and goes by the thousand, so only the piece that is showing has a tab. */
function readOnlyTabs({ workspace, debug }: StageModel): SourceTab[] {
  return [...debug.sources]
    .filter(([id, { kind }]) => id === debug.viewed || (kind === 'file' && !workspace))
    .map(([id, { path, kind }]) => ({
      id,
      name: kind === 'file' ? basename(path) : path,
      key: path,
      hint: kind === 'file' && workspace ? 'as it ran' : undefined,
      isProgram: false,
      isShown: id === debug.viewed,
      isReadOnly: true,
      show: () => (debug.viewed = id),
      close() {
        if (debug.viewed === id) debug.viewed = undefined
        if (!workspace) debug.sources.delete(id)
      },
    }))
}
