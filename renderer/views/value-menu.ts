import type { Target } from '../../debugger/protocol/requests'
import type { MenuItem } from '../state/menus.svelte'
import type { StageModel } from '../state/stage'
import { editValue, type Settable } from '../state/value-editing'

/** What can be done with a cell or a variable, which is shown at `place`. */
export function valueMenu(stage: StageModel, place: DOMRect, value: Settable): MenuItem[] {
  const { debug, marks } = stage
  const item = (label: string, act: (target: Target) => unknown): MenuItem => ({
    label,
    run: () => void value.target().then((found) => found && act(found)),
  })
  const watch = item('Add to Watch', ({ expression }) => marks.addWatch(expression))
  const cause = item('When Did This Last Change?', (target) =>
    debug.move({ kind: 'lastChange', target }),
  )
  if (!debug.isLive) return debug.hasData ? [cause, watch] : [watch]
  return [
    cause,
    item('Toggle Stop on Change', (target) => marks.toggleWatchpoint(target)),
    { label: 'Set Value…', run: () => void editValue(stage, place, value) },
    watch,
  ]
}
