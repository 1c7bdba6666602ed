// A field may have millions of cells, so a picture holds a window, and a view asks for any other.
import type { Machine } from '../../engines/core/contract'
import type { FieldView, GridArea, GridView } from '../../engines/core/views'
import type { GridPart } from '../protocol/picture'

const WINDOW = { width: 96, height: 32 }
/** The window moves by this much, and so rarely, since in a recording each move rewrites all of it. */
const GRAIN = { x: 32, y: 8 }
/** Of a window in a recording, where thousands of them would be rewritten at each move. */
const FEW_MARKS = 24

export function captureField(view: FieldView, hasAllMarks = false): GridView {
  const { x, y } = view.cursor ?? { x: 0, y: 0 }
  const start = (at: number, grain: number, length: number, whole: number): number =>
    Math.max(0, Math.min(Math.round((at - length / 2) / grain) * grain, whole - length))
  const area = within(view, {
    x: start(x, GRAIN.x, WINDOW.width, view.width),
    y: start(y, GRAIN.y, WINDOW.height, view.height),
    ...WINDOW,
  })
  const isWhole = area.width === view.width && area.height === view.height
  const marks = view.marks(area, isWhole || hasAllMarks ? Infinity : FEW_MARKS)
  return { ...view, kind: 'grid', rows: view.rows(area), marks, ...(!isWhole && { area }) }
}

export function gridPartOf(machine: Machine, wanted: GridArea): GridPart | undefined {
  const view = machine.views?.().find((it) => it.kind === 'field')
  if (!view) return undefined
  const area = within(view, wanted)
  return { area, rows: view.rows(area), marks: view.marks(area, Infinity) }
}

function within(view: FieldView, wanted: GridArea): GridArea {
  const [x, y] = [Math.min(wanted.x, view.width), Math.min(wanted.y, view.height)]
  const width = Math.min(wanted.width, view.width - x)
  return { x, y, width, height: Math.min(wanted.height, view.height - y) }
}
