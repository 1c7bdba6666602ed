import type { Patch } from 'immer'

type Tree = Record<string, unknown>

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null

/**
 * The immer patches that turn one plain value into another. Frames are taken afresh from the
 * machine, not drafted, so immer cannot collect these itself. `undefined` counts as absent.
 */
export function patchesBetween(before: unknown, after: unknown): Patch[] {
  const patches: Patch[] = []
  const path: (string | number)[] = []

  function child(key: string | number, old: unknown, now: unknown): void {
    if (old === now) return
    path.push(key)
    if (now === undefined) patches.push({ op: 'remove', path: [...path] })
    else if (old === undefined) patches.push({ op: 'add', path: [...path], value: now })
    else compare(old, now)
    path.pop()
  }

  function compare(old: unknown, now: unknown): void {
    if (Array.isArray(old) && Array.isArray(now)) {
      for (let i = 0; i < now.length; i++) if (old[i] !== now[i]) child(i, old[i], now[i])
      for (let i = old.length - 1; i >= now.length; i--) child(i, old[i], undefined)
    } else if (isTree(old) && isTree(now) && !Array.isArray(old) && !Array.isArray(now)) {
      for (const key in now) child(key, old[key], now[key])
      for (const key in old) if (!(key in now)) child(key, old[key], undefined)
    } else {
      patches.push({ op: 'replace', path: [...path], value: now })
    }
  }

  compare(before, after)
  return patches
}
