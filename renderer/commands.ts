// What each command does. One that is missing from the table is not available just now.
import { COMMANDS, type CommandId, type CommandSpec } from '../debugger/protocol/commands'
import { STEP_MOVES } from '../debugger/protocol/requests'
import { tabCommands } from './editor/source-tabs'
import { labelOfKey } from './keys'
import { hasTour, paneOf, resetLayout, toggleSidebar } from './layout'
import type { MenuItem } from './state/menus.svelte'
import type { StageModel } from './state/stage'

export type Commands = Partial<Record<CommandId, () => unknown>>

/** Those that work on any stage, live or recorded. */
export function stageCommands(stage: StageModel): Commands {
  const { debug, marks, shell } = stage
  const commands: Commands = {
    ...tabCommands(stage),
    wrap: () => (shell.preferences.wrapsLines = !shell.preferences.wrapsLines),
    sidebar: hasTour(stage) ? undefined : () => toggleSidebar(stage),
    maximise: () =>
      (shell.maximised = shell.maximised
        ? undefined
        : (paneOf(document.activeElement) ?? 'source')),
    resetLayout: () => resetLayout(stage),
    theme: () => shell.switchTheme(),
    present: () => (shell.isPresenting = !shell.isPresenting),
    keys: () => (shell.dialog = 'keys'),
    restart: () => debug.restart(),
    stop: () => debug.restart(),
  }
  if (debug.isLive) {
    Object.assign(commands, breakpointCommands(stage))
    commands.console = () => (shell.wantsConsole = true)
  }
  // A text that was just edited may well parse, and a move loads it first.
  if (!debug.isLoaded && !debug.isStale) return commands

  const canGoBack =
    debug.isRunning || debug.step > debug.state.origin || debug.point || debug.state.error
  // Going on would give the answer away.
  const isAsking = stage.recording?.tour.isAsking && !debug.isRunning
  const canGoOn = (!debug.hasEnded || debug.isStale) && !isAsking
  for (const kind of STEP_MOVES) {
    const isPossible = kind.startsWith('back') ? canGoBack : canGoOn
    if (isPossible) commands[kind] = () => debug.move({ kind })
  }
  if (canGoBack) commands.reverse = () => debug.move({ kind: 'reverse' })
  const { verdict } = debug.state
  if (verdict && 'difference' in verdict && !debug.isStale) {
    commands.wrongOutput = () => debug.move({ kind: 'wrongOutput' })
  }
  const written = debug.state.picture?.output ?? 0
  if (written > 0 && !debug.isStale) {
    commands.lastOutput = () => debug.move({ kind: 'writer', offset: written - 1 })
  }
  if (debug.isLive && debug.state.edits.length > 0 && !debug.isStale) {
    commands.undoEdit = () => debug.undoEdit()
  }
  if (debug.isLive && debug.state.input?.ended === false) {
    commands.endInput = () => debug.sendInput('', true)
  }
  return {
    ...commands,
    continue: isAsking ? undefined : () => debug.play(),
    pause: () => debug.move({ kind: 'pause' }),
    bookmark: () => marks.toggleBookmark(debug.step, debug.point),
    goToStep: () => document.getElementById('step-field')?.focus(),
  }
}

function breakpointCommands(stage: StageModel): Commands {
  const { debug, marks } = stage
  const atCursor = (act: (place: ReturnType<NonNullable<StageModel['cursor']>>) => unknown) => () =>
    stage.cursor && act(stage.cursor())
  return {
    breakpoint: atCursor(({ path, line }) => marks.toggleBreakpoint({ path, line })),
    siteBreakpoint: atCursor((place) => marks.toggleBreakpoint(place)),
    editBreakpoint: atCursor(({ path, line }) => marks.editBreakpoint({ path, line })),
    runToCursor: atCursor((place) => debug.move({ kind: 'runTo', ...place })),
  }
}

export function menuItem(commands: Commands, id: CommandId): MenuItem {
  const { label, key }: CommandSpec = COMMANDS[id]
  return {
    label,
    key: key && labelOfKey(key),
    disabled: !commands[id],
    run: () => commands[id]?.(),
  }
}
