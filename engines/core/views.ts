// The pictures that a machine can offer. All but the tape and the field are plain, small and serialisable.
import type { Primitive } from './contract'

export type View = TapeView | FieldView | PlainView
export type PlainView =
  GridView | StackView | LanesView | RegistersView | PipelineView | ListingView | TableView

export type Tone = 'active' | 'changed' | 'good' | 'bad' | 'muted'

/** The most items of a stack, lane or listing that a view carries. */
export const VIEW_ITEMS = 64

export interface Item {
  text: string
  /** Second line, such as the value as a character. */
  detail?: string
  tone?: Tone
  /** What it is in a watch expression. */
  value?: Exclude<Primitive, bigint>
}

/** Offers `cell`, `ptr` and `tape[i]` to expressions. */
export interface TapeView {
  kind: 'tape'
  title: string
  head: number
  bits: number
  /** The number of cells of a fixed tape, which starts at 0. */
  length?: number
  /** Cells outside `first` to `last` are 0. Depends on the step alone, not on the way there. */
  extent(): { first: number; last: number }
  cell(index: number): number
  labels?(): TapeLabel[]
}

export interface TapeLabel {
  first: number
  last: number
  name: string
}

export type Direction = 'up' | 'down' | 'left' | 'right'

export interface GridPoint {
  x: number
  y: number
}

export interface GridArea extends GridPoint {
  width: number
  height: number
}

export interface GridMark extends GridPoint {
  tone?: Tone
  /** Drawn as a token in place of the cell's character. */
  piece?: string
  /** Under the piece. */
  caption?: string
  /** Up to four tiny texts, clockwise from the top right corner; '' skips a corner. */
  corners?: string[]
  /** Shown on hovering. */
  hint?: string
}

export interface GridView {
  kind: 'grid'
  title: string
  width: number
  height: number
  /** The part that `rows` and `marks` are of, if that is not the whole. */
  area?: GridArea
  /** One printable UTF-16 unit per cell; short rows end in blanks. */
  rows: string[]
  marks: GridMark[]
  cursor?: GridPoint & { direction?: Direction }
  /** Newest first. */
  trail?: GridPoint[]
  /** A mode that is on, such as "string mode". */
  banner?: string
  /** Cell (x, y) is line y + 1, column x + 1 of the source, and takes breakpoints. */
  isSource?: boolean
}

/** A grid that may be too large to copy. A picture has a `GridView` of the part around its cursor. */
export interface FieldView extends Omit<GridView, 'kind' | 'area' | 'rows' | 'marks'> {
  kind: 'field'
  /** The area must lie within the field. */
  rows(area: GridArea): string[]
  /** The first `most`, and beyond those only the ones that tell of the last steps. */
  marks(area: GridArea, most: number): GridMark[]
}

/** Offers its lower-case title to expressions, as a list. */
export interface StackView {
  kind: 'stack'
  title: string
  size: number
  /** Top first. */
  items: Item[]
}

export interface Lane {
  /** Offered to expressions, as a list. */
  name: string
  size: number
  /** Front first. */
  items: Item[]
  /** Shown greyed while the lane is empty. */
  placeholder?: string
}

export interface LanesView {
  kind: 'lanes'
  title: string
  lanes: Lane[]
}

/** Offers each register to expressions by its name. */
export interface RegistersView {
  kind: 'registers'
  title: string
  registers: (Item & { name: string })[]
}

export interface Stage {
  text: string
  state: 'done' | 'active' | 'pending' | 'failed'
  /** Its evaluated arguments. */
  args?: string[]
  result?: string
  /** Such as "item 3 of 10". */
  note?: string
}

export interface PipelineView {
  kind: 'pipeline'
  title: string
  /** The way values travel in the source text. */
  flow: 'left' | 'right'
  input?: string
  /** In the order they run. */
  stages: Stage[]
}

export interface ListingView {
  kind: 'listing'
  title: string
  /** A window on `size` rows, from row `start`. A row that needs a number has it in its text. */
  rows: Item[]
  start: number
  size: number
  /** Counted like `start`. */
  current?: number
  /** The last row leads back to the first. */
  ring?: boolean
}

export interface TableView {
  kind: 'table'
  title: string
  columns: string[]
  rows: { cells: string[]; tone?: Tone }[]
}
