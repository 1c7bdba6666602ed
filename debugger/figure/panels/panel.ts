// What the panels of a figure share.
import type { Tone } from '../../../engines/core/views'
import type { Range } from '../../protocol/picture'
import type { Colour } from '../palette'
import type { Drawing, Paint } from '../parts'

export interface Titled extends Drawing {
  title: string
}

/** A drawing for each frame, where there is something to show. */
export type Panel = (Titled | undefined)[]

/** The most that a panel is given, where it has a choice. */
export const PANEL_WIDTH = 720

export const TONES: Record<Tone | 'plain', Paint & { ink: Colour }> = {
  plain: { fill: 'raised', stroke: 'lineStrong', ink: 'text' },
  active: { fill: 'nowWash', stroke: 'now', weight: 1.5, ink: 'nowInk' },
  changed: { fill: 'changedWash', stroke: 'changed', weight: 1.5, ink: 'changed' },
  good: { fill: 'goodWash', stroke: 'good', ink: 'good' },
  bad: { fill: 'badWash', stroke: 'bad', ink: 'bad' },
  muted: { fill: 'sunken', stroke: 'line', ink: 'faint' },
}

/**
 * For each frame, the start of a window of `size` within `bounds` that holds what the frame wants.
 * It moves as seldom as it can, so that the eye can follow.
 */
export function windowsOver(wanted: Range[], size: number, bounds: Range): number[] {
  const starts: number[] = []
  while (starts.length < wanted.length) {
    let [from, to, count] = [Infinity, -Infinity, 0]
    for (const next of wanted.slice(starts.length)) {
      const [low, high] = [Math.min(from, next.from), Math.max(to, next.to)]
      if (count > 0 && high - low > size) break
      ;[from, to, count] = [low, Math.min(high, low + size), count + 1]
    }
    const centred = Math.floor((from + to - size) / 2)
    const start = Math.max(bounds.from, Math.min(centred, bounds.to - size))
    starts.push(...Array<number>(count).fill(start))
  }
  return starts
}
