import type { Heading, Highlighting } from '../../engines/core/contract'
import type { Diagnostic } from '../run/diagnostic'
import type { Question } from '../journal/repeat-guard'
import type { Edit } from './schemas'
import type { StepInfo } from './events'
import type { Location, Picture, Range } from './picture'
import type { Verdict } from './verdict'

export type { Diagnostic } from '../run/diagnostic'
export type { Question } from '../journal/repeat-guard'
export type { Channel, TranscriptChunk } from '../journal/transcript'

/** 'invalid' did not load, 'ready' a run that has not moved, 'waiting' one that needs input. */
export type Status =
  'empty' | 'invalid' | 'ready' | 'running' | 'paused' | 'waiting' | 'finished' | 'failed'

export interface StopReason {
  kind: 'step' | 'pause' | 'start' | 'breakpoint' | 'watchpoint' | 'error' | 'unchanged' | 'output'
  /** For the user, where the kind alone does not say it. */
  text?: string
  /** The breakpoints or watchpoints that were hit. */
  ids?: string[]
  /** Before a change that was found by going back: what the step that makes it will do. */
  next?: StepInfo
  /** After the move `writer`, and at wrong output: the part of the transcript that is about to be written. */
  writes?: Range
}

export interface BreakpointStatus {
  id: string
  /** Where it really stops; missing while its file is not loaded, or if no code follows. */
  at?: { line: number; column: number }
  error?: string
}

export interface LogLine {
  step: number
  text: string
}

export interface Progress {
  label: string
  /** From 0 to 1, if the end is known. */
  fraction?: number
}

/** The most bytes in `read` and in `pending`. */
export const INPUT_SHOWN = 200

export interface InputState {
  /** The last bytes read and the first ones not yet read. */
  read: Uint8Array
  pending: Uint8Array
  pendingCount: number
  /** The line being typed, which the transcript does not show yet. */
  draft: Uint8Array
  ended: boolean
}

/** The steps that have output, input and errors, or an even spread of them if they are many. */
export interface TimelineMarks {
  output: number[]
  input: number[]
  errors: number[]
  /** Above 1, marks closer than this were not all kept. A recording may not know. */
  gap?: number
}

/** All that a front end shows. It is sent whole, at most about once per animation frame. */
export interface DebugState {
  /** Changes with each `load`. */
  run: number
  /** Changes when an edit, or its undoing, gives the run another future, and so other output. */
  future: number
  status: Status
  reason?: StopReason
  picture?: Picture
  /** The syntax error, the run-time error, or the caught error that the run stands at. */
  error?: Diagnostic
  /** Whether it is a limit, and not the syntax, that makes the program 'invalid'. */
  isOverLimit?: boolean
  /** The source of `error`, as in a `Location`. */
  errorSource?: number
  exitStatus?: number
  /** The files that a live run has imported so far, each with its number in a `Location`. */
  imports?: { source: number; path: string }[]
  /** Where the timeline starts: 0, but for a recording of a part of a run. */
  origin: number
  /** The furthest step reached, and whether the run ends there. */
  frontier: number
  complete: boolean
  /** Of the whole timeline; the `marks` request gives those of a part. */
  marks: TimelineMarks
  edits: Edit[]
  /** The run waits to hear whether it may do this a second time. */
  question?: Question
  breakpoints: BreakpointStatus[]
  /** The latest log messages up to this step. */
  logs: LogLine[]
  input?: InputState
  /** Only while some output is expected. */
  verdict?: Verdict
  /** A long move, and a long analysis. */
  progress?: Progress
  analysis?: Progress
}

export const EMPTY_STATE: DebugState = {
  run: 0,
  future: 0,
  status: 'empty',
  origin: 0,
  frontier: 0,
  complete: false,
  marks: { output: [], input: [], errors: [] },
  edits: [],
  breakpoints: [],
  logs: [],
}

export interface SourceInfo {
  path: string
  text: string
  kind: 'file' | 'code'
}

/** One text of generated code. */
export interface Listing {
  text: string
  headings?: Heading[]
}

export interface GeneratedInfo extends Listing {
  title: string
  highlighting: Highlighting
  columns?: number
  /** If it had been made by then; the request `regenerated` gives it later. */
  regenerated?: Listing
}

/** The path by which a breakpoint names the generated code. */
export const GENERATED_PATH = '<generated>'
export const REGENERATED_PATH = '<regenerated>'

export function isGeneratedPath(path: string): boolean {
  return path === GENERATED_PATH || path === REGENERATED_PATH
}

export interface ProgramInfo {
  generated?: GeneratedInfo
  /** How many pauses the source itself asks for. */
  pauses: number
  /** Whether its steps tell how their expressions come to their values. */
  reportsValues?: boolean
  /** Whether the language has expressions of its own. */
  hasExpressions?: boolean
}

/** A source span and the generated code that comes from it. */
export interface Counterparts {
  source: Range[]
  generated: Range[]
}

export interface Hotspot {
  location: Location
  text: string
  /** Steps spent in it but not in a loop within it, and with those. */
  steps: number
  inclusive: number
  /** For a loop its rounds; for a line, how often its busiest site ran. */
  hits: number
}

export interface Profile {
  steps: number
  unit: 'loop' | 'line'
  hottest: Hotspot[]
  /** Ranges that do not overlap, in order within each source. */
  heat: (Range & { source: number; hits: number })[]
}

/** The tape at about evenly spaced steps, one for each row, in the cells that are in use then. */
export interface SpaceTime {
  steps: number[]
  heads: number[]
  /** If the head was followed: the stretches of cells that it has been on since the row before. */
  reaches?: [first: number, last: number][][]
  /** If each step has a row: the command that it runs, or '' at the end of the run. */
  commands?: string[]
  /** Column x is cell `first + x * stride`. */
  first: number
  stride: number
  width: number
  /** Row by row. */
  values: Uint32Array
}
