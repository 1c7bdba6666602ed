// A panel for each of the machine's views, and one for the picture of the data.
import type { ViewPicture } from '../../protocol/picture'
import { drawData } from '../data'
import type { Story } from '../story'
import { drawLanes, drawRegisters, drawStacks } from './chips'
import { drawGrids } from './grid'
import type { Panel, Titled } from './panel'
import { drawListings, drawPipelines, drawTables } from './rows'
import { drawTapes } from './tape'

type Kind = ViewPicture['kind']
type Views = { [K in Kind]: Extract<ViewPicture, { kind: K }> }

/** Each gets one view as it is in all frames, so that it can keep its measures steady. */
const DRAWERS: { [K in Kind]: (views: Views[K][], story: Story) => Titled[] } = {
  tape: drawTapes,
  grid: drawGrids,
  stack: drawStacks,
  lanes: drawLanes,
  registers: drawRegisters,
  pipeline: drawPipelines,
  listing: drawListings,
  table: drawTables,
}

/** A machine with one of these shows its variables in its own views. */
const STORES = new Set<Kind>(['grid', 'stack', 'lanes', 'registers'])

/** A view that has nothing in any frame is left out. */
export function viewPanels(story: Story): Panel[] {
  const series = new Map<string, { kind: Kind; views: (ViewPicture | undefined)[] }>()
  for (const [frame, { picture }] of story.moments.entries()) {
    for (const view of picture.views) {
      const { kind } = view
      const key = `${kind} ${picture.views.filter((it) => it.kind === kind).indexOf(view)}`
      const entry = series.get(key) ?? { kind, views: [] }
      series.set(key, entry)
      entry.views[frame] = view
    }
  }
  return [...series.values()]
    .filter(({ views }) => views.some((view) => view && !isEmpty(view)))
    .map(({ kind, views }) => wherePresent(views, (present) => draw(kind, present, story)))
}

export function dataPanel({ moments }: Story): Panel {
  const steps = moments.map(({ picture: { diagram, last } }) => diagram && { diagram, last })
  const isFilled = steps.some((it) => it?.diagram.frames.some(({ size }) => size > 0))
  const isShown = moments.some(({ picture }) => picture.views.some((it) => STORES.has(it.kind)))
  if (!isFilled || isShown) return []
  return wherePresent(steps, (present) => drawData(present).map((it) => ({ ...it, title: 'Data' })))
}

function draw<K extends Kind>(kind: K, views: Views[K][], story: Story): Titled[] {
  return DRAWERS[kind](views, story)
}

function wherePresent<T>(items: (T | undefined)[], draw: (present: T[]) => Titled[]): Panel {
  const drawings = draw(items.filter((it) => it !== undefined)).reverse()
  return Array.from(items, (it) => it && drawings.pop())
}

function isEmpty(view: ViewPicture): boolean {
  if (view.kind === 'lanes') return view.lanes.length === 1 && view.lanes[0].size === 0
  if (view.kind === 'pipeline') return view.stages.length === 0
  if (view.kind === 'registers') return view.registers.length === 0
  return (view.kind === 'listing' || view.kind === 'table') && view.rows.length === 0
}
