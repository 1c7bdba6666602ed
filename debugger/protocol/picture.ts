// The state of a run at one step, as small plain data.
import type { GridArea, GridView, TapeLabel, PlainView, Tone } from '../../engines/core/views'
import type { Diagram } from './diagram'
import type { StepInfo } from './events'

export interface Range {
  from: number
  to: number
}

export interface Location extends Range {
  /** For the `source` request; 0 is the main file. */
  source: number
  line: number
  column: number
}

export interface VariableInfo {
  name: string
  type: string
  text: string
  /** See `Variable` and `Value` in the contract. */
  binding?: string
  id?: number
  /** The number of children. */
  size?: number
  /** One page of them, from child `start`, if this value is expanded. */
  children?: VariableInfo[]
  start?: number
  changed?: boolean
  shadowed?: boolean
  note?: string
  doc?: string
}

export interface ScopeInfo {
  name: string
  /** Tells it from the frame's other scopes, and stays the same from step to step. */
  key: string
  folded?: boolean
  size: number
  start: number
  variables: VariableInfo[]
}

export interface FrameInfo {
  /** 0 is the innermost. */
  index: number
  /** See `Frame` in the contract. */
  id?: number
  began?: number
  name: string
  detail?: string
  location?: Location
  scopes?: ScopeInfo[]
}

export interface TapePicture {
  kind: 'tape'
  title: string
  head: number
  bits: number
  length?: number
  /** Cells outside this are 0. */
  extent: { first: number; last: number }
  /** The cells around the head, from cell `first`; the `cells` request gives any others. */
  first: number
  cells: number[]
  labels: TapeLabel[]
  changed?: number[]
}

/** What the `gridPart` request gives of a grid whose picture has only an `area`. */
export interface GridPart extends Pick<GridView, 'rows' | 'marks'> {
  area: GridArea
}

/** The most cells across or down that one such request may ask for. */
export const GRID_PART_SIDE = 512

export type ViewPicture = TapePicture | PlainView

export interface RemarkInfo {
  source: number
  line: number
  /** Where in the source it stands, if not at the end of the line. */
  offset?: number
  text: string
  tone?: Tone
}

export type WatchResult = { value: VariableInfo } | { error: string }

export interface Picture {
  step: number
  /** Set within the step; see `Run.point`. */
  point?: string
  /** What runs next, what failed, or the call that has returned; missing once the program has finished. */
  location?: Location
  /** The source text there, on one line. */
  text?: string
  /** In the generated code: the next site, and all that comes from the same source span. */
  generated?: {
    site: Range
    statement: Range
    /** The run has gone over to `Program.regenerated`. Once it has finished, the ranges are empty. */
    isRegenerated?: boolean
  }
  /** Whether a coarse step ends here. */
  coarse: boolean
  depth: number
  /** A window on the call stack. */
  frames: FrameInfo[]
  views: ViewPicture[]
  /** Only while a front end shows it; see `Interest`. */
  diagram?: Diagram
  watches: WatchResult[]
  /** What the last step did, or this one up to the point, and that in words. They may come a moment late. */
  last?: StepInfo
  explanation?: string
  remarks: RemarkInfo[]
  /** By breakpoint id, for those that count. */
  hits: [string, number][]
  /** How far the run has come in its transcript and its input, and where the unechoed input starts. */
  output: number
  input: number
  unechoed: number
}

export type PictureHeading = Pick<
  Picture,
  | 'location'
  | 'generated'
  | 'coarse'
  | 'depth'
  | 'explanation'
  | 'remarks'
  | 'output'
  | 'input'
  | 'unechoed'
>

/** Whether a point within a step is where a call has just returned. */
export function isReturn(point: string | undefined): boolean {
  return point?.startsWith('returned') ?? false
}

/** The variable that holds the call's result there. */
export const RETURN_VALUE = 'Return value'

/** The children of a value or the variables of a scope that a picture holds at once. */
export const PAGE_SIZE = 100
/** The same for the frames of the call stack. */
export const FRAME_WINDOW = 50

/** Names a value in a frame: a scope's key, then a variable, then its children. */
export type ValuePath = string[]

/** The first part of the path of a watch expression's value; the second is the expression. */
export const WATCH_SCOPE = '\0watch'

export function pathKey(path: ValuePath): string {
  return JSON.stringify(path)
}
