// What a front end can ask. The schemas check each message where it crosses a process boundary.
import * as v from 'valibot'
import { Bytes, Count, EditSchema, EnvSchema, Integer, OptionsSchema } from './schemas'
import { Ordinal, RecordedSchema, type Edit } from './schemas'
import type { Problem } from '../lesson/text/problem'
import type { CallRows } from './call-tree'
import { GRID_PART_SIDE, type GridPart, type VariableInfo, type WatchResult } from './picture'
import type {
  Counterparts,
  Listing,
  DebugState,
  Diagnostic,
  Profile,
  ProgramInfo,
  SourceInfo,
  SpaceTime,
  TimelineMarks,
  TranscriptChunk,
} from './state'

const Nothing = v.object({})
/** Both ends belong to it. */
const StepRangeSchema = v.object({ from: Count, to: Count })
const PartSide = v.pipe(Count, v.maxValue(GRID_PART_SIDE))
const Path = v.array(v.string())

export const LaunchSchema = v.object({
  language: v.string(),
  path: v.string(),
  text: v.string(),
  bytes: v.optional(Bytes),
  compiled: v.optional(v.object({ text: v.string(), map: v.optional(v.string()) })),
  options: v.optional(OptionsSchema),
  args: v.optional(v.array(v.string())),
  seed: v.optional(Count),
  maxSteps: v.optional(Count),
  input: v.optional(Bytes),
  inputEnds: v.optional(v.boolean()),
  /** Added to the environment. */
  env: v.optional(EnvSchema),
  /** What the program finds at these paths, in place of what the disk has, if it may read there. */
  files: v.optional(v.array(v.object({ path: v.string(), bytes: Bytes }))),
  /** Answers from a recording, used for as long as the run asks the same things. */
  recorded: v.optional(RecordedSchema),
  /** In the order in which the run comes to them. */
  edits: v.optional(v.array(EditSchema)),
})

export const BreakpointSchema = v.object({
  id: v.string(),
  path: v.string(),
  line: Ordinal,
  /** Without it, the first site of the line. */
  column: v.optional(Ordinal),
  disabled: v.optional(v.boolean()),
  condition: v.optional(v.string()),
  /** `5`, `>= 5` or `% 5`. */
  hitCondition: v.optional(v.string()),
  /** Logged in place of stopping; `{expression}` is filled in. */
  logMessage: v.optional(v.string()),
})

/** The program and its imports as they are after an edit, and the breakpoints in them. */
const TextsSchema = v.object({
  launch: LaunchSchema,
  /** Those that have been edited since the run began. One without a text is gone. */
  imports: v.array(v.object({ path: v.string(), text: v.optional(v.string()) })),
  breakpoints: v.array(BreakpointSchema),
})

const TargetSchema = v.object({
  expression: v.string(),
  /** The frame to look in, counted from the outermost, which is 1; by default the innermost. */
  height: v.optional(Ordinal),
  /** Of the first variable that it names, where a name alone could mean another. */
  binding: v.optional(v.string()),
})

export const WatchpointSchema = v.object({
  ...TargetSchema.entries,
  id: v.string(),
  disabled: v.optional(v.boolean()),
})

const SettingsSchema = v.object({
  breakpoints: v.array(BreakpointSchema),
  watchpoints: v.array(WatchpointSchema),
  stopOnCaught: v.boolean(),
  /** Whether to stop where the source asks, like brainfuck's `#`. */
  stopOnPauses: v.boolean(),
  /** All of standard output. The run stops at the first byte that differs. */
  expectedOutput: v.nullable(Bytes),
  stride: v.picklist(['coarse', 'fine']),
  /** Steps a second for `continue`; 0 is full speed. */
  speed: v.pipe(v.number(), v.minValue(0)),
})

const InterestSchema = v.object({
  /** The frame whose scopes are wanted, and the first frame of the window on the stack. */
  frame: Count,
  firstFrame: Count,
  /** By `pathKey`, the first child wanted. */
  expanded: v.array(v.tuple([v.string(), Count])),
  watches: v.array(v.string()),
  /** Whether the picture of the data is on show. */
  hasDiagram: v.optional(v.boolean()),
})

export const STEP_MOVES = ['into', 'over', 'out', 'back', 'backOver', 'backOut'] as const

const MoveSchema = v.variant('kind', [
  v.object({ kind: v.picklist(STEP_MOVES), stride: v.optional(SettingsSchema.entries.stride) }),
  v.object({ kind: v.picklist(['continue', 'reverse', 'pause']) }),
  v.object({ kind: v.literal('seek'), step: Count, point: v.optional(v.string()) }),
  v.object({ kind: v.literal('runTo'), path: v.string(), line: Ordinal, column: Ordinal }),
  v.object({ kind: v.literal('lastChange'), target: TargetSchema }),
  /** To the step that writes the byte at this offset of the transcript. */
  v.object({ kind: v.literal('writer'), offset: Count }),
  /** To where the output first differs from the expected one. */
  v.object({ kind: v.literal('wrongOutput') }),
])

const CallChangeSchema = v.object({
  kind: v.picklist([
    'expand',
    'collapse',
    'earlier',
    'later',
    'outer',
    'inner',
    'outermost',
    'innermost',
  ]),
  /** Of a row. */
  key: v.string(),
})

export const REQUESTS = {
  /** Starts a new run, at step 0. Nothing outside is touched before it first moves. */
  load: v.object({
    ...LaunchSchema.entries,
    /** The user meant to go on with the last run, so this one asks before it repeats an effect of that. */
    isSequel: v.optional(v.boolean()),
  }),
  unload: Nothing,
  /** Shows the run in the edited texts, if they take the same steps. Otherwise it changes nothing. */
  revise: TextsSchema,
  /** Notes where the run stands, and loads the edited texts with its seed and all of its input. */
  reload: TextsSchema,
  /** Takes the reloaded run to the same visit of the same place, and says how near it has got. */
  revisit: Nothing,
  /** Changes one of the launch's `files`, or takes it away, for the reads that are still to come. */
  file: v.object({ path: v.string(), bytes: v.optional(Bytes) }),
  configure: v.partial(SettingsSchema),
  focus: v.partial(InterestSchema),
  /** Answers once the move has ended or was overtaken by another. */
  move: MoveSchema,
  input: v.object({ bytes: v.optional(Bytes), end: v.optional(v.boolean()) }),
  /** Takes back the last character typed, or `all`, unless the program has seen it. Tells whether it did. */
  retractInput: v.object({ all: v.optional(v.boolean()) }),
  source: v.object({ source: Count }),
  output: v.object({ from: Count, to: Count }),
  cells: v.object({ first: Integer, count: v.pipe(Count, v.maxValue(65_536)) }),
  gridPart: v.object({ x: Count, y: Count, width: PartSide, height: PartSide }),
  evaluate: v.object({ expression: v.string(), frame: Count }),
  /** Like `evaluate`, but the language's own syntax comes first, and the value comes with its parts. */
  ask: v.object({ expression: v.string(), frame: Count }),
  /** Those that an expression can use in a frame, for completion. */
  names: v.object({ frame: Count }),
  /** Gives a new value to what `target` names, where the run stands, and cuts off the run's future. */
  set: v.object({ target: TargetSchema, frame: Count, value: v.string() }),
  /** Goes to the last edit, takes it back, and brings back the future that it cut off. */
  undoEdit: Nothing,
  /** Answers `DebugState.question`: do it again, do all of them again, or go on without doing it. */
  answer: v.object({ choice: v.picklist(['again', 'all', 'skip']) }),
  /** The variable whose name stands at that offset. */
  hover: v.object({ source: Count, offset: Count, frame: Count }),
  /** What to watch in order to follow a value. */
  target: v.object({ frame: Count, path: Path }),
  counterparts: v.object({
    inGenerated: v.boolean(),
    offset: Count,
    isRegenerated: v.optional(v.boolean()),
  }),
  /** The generated code that an edit has made the run go on in. */
  regenerated: Nothing,
  /** The rows of the call tree at the playhead, after a change to what is on show. */
  calls: v.object({ change: v.optional(CallChangeSchema) }),
  /** The call tree is out of sight, so its work can stop. */
  hideCalls: Nothing,
  profile: Nothing,
  /** Of the whole run so far, where an end is not given. */
  spaceTime: v.partial(StepRangeSchema),
  marks: StepRangeSchema,
  /** The seed, the edits and all input so far, with which another run would go the same way. */
  recipe: Nothing,
  /** Gives a `.tape` file. Without `to`, it goes on to the end of the run. */
  record: v.object({ from: Count, to: v.optional(Count), stride: SettingsSchema.entries.stride }),
  /** Gives the first step at which today's engine departs from a `.tape` file. */
  compare: v.object({ trace: Bytes }),
  /** Like `evaluate`, at a position of a recording's run. */
  evaluateAt: v.object({
    launch: LaunchSchema,
    recorded: RecordedSchema,
    step: Count,
    point: v.optional(v.string()),
    expression: v.string(),
    ...v.partial(v.pick(InterestSchema, ['frame', 'expanded'])).entries,
    /** Asks for the value's whole text in place of its preview. */
    isWhole: v.optional(v.boolean()),
  }),
  /** Records a lesson's text. Paths are from its folder. It cancels the one before. */
  buildLesson: v.object({
    lesson: Bytes,
    files: v.array(v.object({ path: v.string(), bytes: Bytes })),
  }),
  cancelLesson: Nothing,
  cancelAnalysis: Nothing,
}

/** undefined stands for "there is none", or "it was cancelled". */
export interface Results {
  load: ProgramInfo
  /** A run that is kept has taken its breakpoints along. `error` is one that bars loading. */
  revise:
    { isKept: true; breakpoints: Breakpoint[] } | { isKept: false; error?: Diagnostic } | undefined
  reload: { info: ProgramInfo } | { error: Diagnostic } | undefined
  revisit: string | undefined
  retractInput: boolean | undefined
  source: SourceInfo | undefined
  output: TranscriptChunk[]
  cells: number[] | undefined
  gridPart: GridPart | undefined
  evaluate: WatchResult | undefined
  ask: (WatchResult & { printed: string }) | undefined
  names: string[] | undefined
  set: WatchResult | undefined
  evaluateAt: WatchResult | undefined
  hover: { from: number; to: number; value: VariableInfo } | undefined
  target: Target | undefined
  counterparts: Counterparts | undefined
  regenerated: Listing | undefined
  calls: CallRows | undefined
  profile: Profile | undefined
  spaceTime: SpaceTime | undefined
  marks: TimelineMarks | undefined
  recipe: { seed: number; input: Uint8Array; inputEnds: boolean; edits: Edit[] } | undefined
  record: Uint8Array | undefined
  compare: { departure?: number } | undefined
  /** `missing` are the files that it looked for in vain. Without a `.tape` file, the problem says why. */
  buildLesson: { trace?: Uint8Array; problems: Problem[]; missing: string[] } | undefined
}

export type Method = keyof typeof REQUESTS
export type Params<M extends Method> = v.InferOutput<(typeof REQUESTS)[M]>
export type Result<M extends Method> = M extends keyof Results ? Results[M] : void

export type Breakpoint = v.InferOutput<typeof BreakpointSchema>
export type Texts = v.InferOutput<typeof TextsSchema>
export type Watchpoint = v.InferOutput<typeof WatchpointSchema>
export type Target = v.InferOutput<typeof TargetSchema>
export type StepRange = v.InferOutput<typeof StepRangeSchema>
export type Settings = v.InferOutput<typeof SettingsSchema>
export type Interest = v.InferOutput<typeof InterestSchema>
export type Move = Params<'move'>
export type StepMove = (typeof STEP_MOVES)[number]

/** Answers requests: a live session, or a player of recorded frames. */
export type Handlers = { [M in Method]: (params: Params<M>) => Result<M> | Promise<Result<M>> }

/** A front end's end of the line to a debugger. */
export interface DebugClient {
  request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>>
  /** Gives a function that stops listening. */
  onState(listener: (state: DebugState) => void): () => void
}
