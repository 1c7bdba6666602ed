import type { ViewPicture } from '../debugger/protocol/picture'
import type { Shell } from './state/shell.svelte'

/** Percent of the height for the source, and of the rest for the machine. */
type Shares = [source: number, machine: number]

const SHARES: Partial<Record<ViewPicture['kind'], Shares>> = {
  tape: [48, 41],
  pipeline: [48, 41],
  table: [52, 42],
  grid: [24, 68],
}

/** How the panes share the height until the user drags them. Each name is remembered on its own. */
export function layoutOf(
  kind: ViewPicture['kind'] | undefined,
  { isPresenting, arePanelsLarge }: Shell,
): { name: string; source: number; machine: number } {
  const name = kind ?? 'plain'
  const [source, machine]: Shares = kind ? (SHARES[kind] ?? [34, 56]) : [68, 0]
  if (arePanelsLarge) return { name: `${name}-panels`, source: 20, machine: 28 }
  if (isPresenting)
    return { name: `${name}-presenting`, source: source - 4, machine: Math.max(machine, 62) }
  return { name, source, machine }
}
