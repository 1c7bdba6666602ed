import type { Commands } from './commands'
import { commandOfKey, isDialogOpen, isPlainUndo, usesArrows } from './keys'
import type { StageModel } from './state/stage'

/** The window's key handlers for one stage. `onCommandKey` belongs in the capturing phase. */
export function stageKeys(
  { debug, shell, recording }: StageModel,
  commands: () => Commands,
): Record<'onCommandKey' | 'onOtherKey', (event: KeyboardEvent) => void> {
  /** In a presentation, and in a recording, the arrow keys drive. */
  function arrowAction({ key, target }: KeyboardEvent): (() => unknown) | undefined {
    if (key === 'Escape' && shell.isPresenting) return commands().present
    const isInText = recording && target instanceof Element && target.closest('.cm-content, .xterm')
    if (!(shell.isPresenting || recording) || (usesArrows(target) && !isInText)) return undefined
    if (key === 'ArrowLeft') return commands().back
    if (key === 'ArrowRight') return commands().into
    if (!recording?.notes.length) return undefined
    const { tour } = recording
    if (key === 'ArrowUp' || key === 'PageUp') return () => tour.visit(tour.previous)
    const isNext = (key === 'ArrowDown' || key === 'PageDown') && !tour.isAsking
    return isNext ? () => tour.visit(tour.next) : undefined
  }

  const isCovered = (): boolean => Boolean(shell.menus.current) || isDialogOpen()

  /** Taken even when it does nothing, or a browser would reload the page at F5. */
  function onCommandKey(event: KeyboardEvent): void {
    const id = commandOfKey(event)
    if (id) take(event, isCovered() ? undefined : commands()[id])
  }

  function onOtherKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || isCovered()) return
    const action = isPlainUndo(event) ? commands().undoEdit : arrowAction(event)
    if (action) take(event, action)
  }

  function take(event: KeyboardEvent, action: (() => unknown) | undefined): void {
    event.preventDefault()
    event.stopPropagation()
    // A key that is held down steps as fast as the debugger can, and no faster.
    if (!event.repeat || debug.moving === 0) action?.()
  }

  return { onCommandKey, onOtherKey }
}
