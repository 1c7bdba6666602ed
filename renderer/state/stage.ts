import { createContext } from 'svelte'
import type { Stride } from '../../engines/core/contract'
import type { DebugModel, LanguageLook } from './debug-model.svelte'
import type { Expectation } from './expectation.svelte'
import type { Preferences } from './formats'
import type { BreakpointPlace, Marks } from './marks.svelte'
import type { Menus } from './menus.svelte'
import type { Recording } from './recording.svelte'
import type { Shell } from './shell.svelte'
import type { Workspace } from './workspace.svelte'

/** All that the views work on. One of `workspace` and `recording` is there. */
export interface StageModel {
  readonly debug: DebugModel
  readonly marks: Marks
  readonly language: LanguageLook
  readonly main: { path: string; text: string }
  stride: Stride
  readonly preferences: Preferences
  readonly menus: Menus
  readonly shell: Shell
  readonly workspace?: Workspace
  readonly expectation?: Expectation
  readonly recording?: Recording
  /** Whether notes can be written. */
  readonly annotates?: boolean
  /** For a live page's run. It may be in a small frame, and a closed tab could not be opened again. */
  readonly isInPage?: boolean
  /** Where the text cursor is; set by the editor that had the focus last. */
  cursor?: () => Required<BreakpointPlace>
  /** Set by the source pane: formats the text that is showing, and words the loop around a place of the program. */
  format?: () => void
  noteAround?: (offset: number) => string | undefined
}

export const [useStage, provideStage] = createContext<StageModel>()
