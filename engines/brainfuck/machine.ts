import type { Frame, Machine, Scope } from '../contract'
import { scalar, scopeOf } from '../kit/inspect'
import { formatCount } from '../kit/limits'
import type { Sites } from '../kit/sites'
import type { TapeMachine } from '../kit/tape/tape-machine'

/** Shows the running loops as a call stack, with the program at its foot. */
export function brainfuckMachine(core: TapeMachine, sites: Sites): Machine {
  function scopes(): Scope[] {
    const { head, cell } = core.view()
    const registers = Object.entries({ ptr: head, cell: cell(head) })
    return [scopeOf('Head', registers, (value) => scalar('number', value))]
  }

  function frame(index: number): Frame {
    const depth = core.loopDepth - index
    const site = index === 0 ? core.next : core.loop(depth).open
    const span = site < sites.size ? sites.span(site) : undefined
    if (depth === 0) return { name: 'program', span, scopes }
    const { open, round } = core.loop(depth - 1)
    const { line, column } = sites.place(open)
    return {
      name: `loop at ${line}:${column}`,
      detail: `round ${formatCount(round)}`,
      span,
      scopes,
    }
  }

  return {
    run: () => core.run(),
    depth: () => core.loopDepth + 1,
    frame,
    views: () => [core.view()],
    explain: () => core.explain(),
    snapshot: () => core.snapshot(),
    restore: (snapshot) => core.restore(snapshot),
    watchCells: (cells) => core.watchCells(cells),
    settleCounts: () => core.settleCounts(),
  }
}
