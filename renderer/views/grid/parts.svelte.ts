import { GRID_PART_SIDE, type GridPart } from '../../../debugger/protocol/picture'
import type { GridArea, GridMark, GridPoint, GridView } from '../../../engines/core/views'
import type { DebugModel } from '../../state/debug-model.svelte'
import { contains } from './geometry'

/** Cells that are fetched around those in sight, so that scrolling finds them there. */
const MARGIN = 12

export interface GridReader {
  /** What is known, the picture's own part first. */
  readonly parts: GridPart[]
  /** Those in sight. */
  readonly marks: GridMark[]
  characterAt(point: GridPoint): string
}

/**
 * Reads the cells that are in sight: from the picture if that holds them, and otherwise from the
 * debugger. Call it while a component is being set up.
 */
export function gridReader(
  debug: DebugModel,
  view: () => GridView,
  inSight: () => GridArea,
): GridReader {
  let fetched = $state.raw<GridPart>()
  /** One request is under way at a time, so that a quick run cannot pile them up. */
  let isAsking = false
  let wanted: GridArea | undefined

  const own = $derived.by((): GridPart => {
    const { width, height, rows, marks, area = { x: 0, y: 0, width, height } } = view()
    return { area, rows, marks }
  })
  const isHeld = $derived.by(() => {
    const { x, y, width, height } = inSight()
    const last = { x: x + width - 1, y: y + height - 1 }
    return !view().area || (contains(own.area, { x, y }) && contains(own.area, last))
  })
  const parts = $derived(fetched && !isHeld ? [own, fetched] : [own])
  const partAt = (point: GridPoint): GridPart | undefined =>
    parts.find(({ area }) => contains(area, point))
  const marks = $derived.by(() => {
    const area = inSight()
    return parts.flatMap((part) =>
      part.marks.filter((mark) => contains(area, mark) && partAt(mark) === part),
    )
  })

  async function ask(): Promise<void> {
    isAsking = true
    try {
      for (let area = wanted; area; area = wanted) {
        wanted = undefined
        const part = await debug.client.request('gridPart', area)
        fetched = isHeld ? undefined : part
      }
    } finally {
      isAsking = false
    }
  }

  $effect(() => {
    void own
    const { x, y, width, height } = inSight()
    const side = (length: number): number => Math.min(GRID_PART_SIDE, length + 2 * MARGIN)
    const start = { x: Math.max(0, x - MARGIN), y: Math.max(0, y - MARGIN) }
    wanted = isHeld ? undefined : { ...start, width: side(width), height: side(height) }
    if (!wanted) fetched = undefined
    else if (!isAsking) void ask()
  })

  return {
    get parts() {
      return parts
    },
    get marks() {
      return marks
    },
    characterAt(point) {
      const part = partAt(point)
      return part?.rows[point.y - part.area.y]?.[point.x - part.area.x] ?? ' '
    },
  }
}
