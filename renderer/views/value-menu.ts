import type { Target } from '../../debugger/protocol/requests'
import type { MenuItem } from '../state/menus.svelte'
import type { StageModel } from '../state/stage'

/** What can be done with a cell or a variable. `target` is asked only once an item is chosen. */
export function valueMenu(
  { debug, marks }: StageModel,
  target: () => Promise<Target | undefined>,
): MenuItem[] {
  const item = (label: string, act: (target: Target) => unknown): MenuItem => ({
    label,
    run: () => void target().then((found) => found && act(found)),
  })
  const watch = item('Add to Watch', ({ expression }) => marks.addWatch(expression))
  if (!debug.isLive) return [watch]
  return [
    item('When Did This Last Change?', (target) => debug.move({ kind: 'lastChange', target })),
    item('Toggle Stop on Change', (target) => marks.toggleWatchpoint(target)),
    watch,
  ]
}
