// What the app remembers between starts. docs/formats.md describes it; a change that a released
// reader could not ignore needs a new version.
import * as v from 'valibot'
import { BreakpointSchema, WatchpointSchema } from '../../debugger/protocol/requests'
import {
  Bytes,
  Count,
  EnvSchema,
  Integer,
  OptionsSchema,
  RecordedSchema,
  TapeWidth,
} from '../../debugger/protocol/schemas'
import { LessonSchema } from '../../debugger/lesson/lesson'
import { ENCODINGS, LINE_ENDS } from '../../engines/kit/syntax/text-file'

export const STORE_VERSION = 1

const ThemeSchema = v.picklist(['system', 'light', 'dark'])

export const PreferencesSchema = v.object({
  theme: v.optional(ThemeSchema, 'system'),
  /** Steps a second; 0 is full speed. */
  speed: v.optional(v.pipe(v.number(), v.minValue(0)), 0),
  radix: v.optional(v.picklist(['decimal', 'hex', 'character']), 'decimal'),
  stopOnCaught: v.optional(v.boolean(), false),
  stopOnPauses: v.optional(v.boolean(), true),
  /** Whether typed input waits for Enter. */
  typesLines: v.optional(v.boolean(), false),
  wrapsLines: v.optional(v.boolean(), true),
  /** By language. */
  strides: v.optional(v.record(v.string(), v.picklist(['coarse', 'fine'])), () => ({})),
  /** The sizes of each split's panes, in percent. */
  layout: v.optional(v.record(v.string(), v.array(v.number())), () => ({})),
  /** Whether the sidebar is open, by the name of a language for which the user has chosen. */
  sidebars: v.optional(v.record(v.string(), v.boolean()), () => ({})),
  closedSections: v.optional(v.array(v.string()), () => []),
  /** What was asked in the console, oldest first. */
  consoleHistory: v.optional(v.array(v.string()), () => []),
  /** Where share links from the desktop app lead. */
  webAddress: v.optional(v.string(), 'http://127.0.0.1:4747/'),
  /** The key of the program. */
  document: v.optional(v.string()),
  /** The id of the unsaved recording that was showing over it. */
  recording: v.optional(v.string()),
})

/** How a program is run. */
export const SetupSchema = v.object({
  language: v.string(),
  options: OptionsSchema,
  args: v.array(v.string()),
  env: EnvSchema,
  /** Text as it was typed, or bytes: from hex, a file, a link or a recording. */
  input: v.union([v.string(), Bytes]),
  inputEnds: v.boolean(),
  seed: v.optional(Count),
})

export const MarksSchema = v.object({
  breakpoints: v.array(BreakpointSchema),
  /** `scope` names where the variable was when it was chosen, to tell it from a namesake. */
  watchpoints: v.array(v.object({ ...WatchpointSchema.entries, scope: v.optional(v.string()) })),
  watches: v.array(v.string()),
  cellNames: v.array(v.tuple([Integer, v.string()])),
  /** Without it, the tape is one strip. */
  tapeWidth: v.optional(TapeWidth),
  bookmarks: v.array(Count),
  /** For those bookmarks that are within their step, the step and the point. */
  bookmarkPoints: v.optional(v.array(v.tuple([Count, v.string()]))),
  /** As it was typed. Without it, the program's `.out` file is expected. */
  expectedOutput: v.optional(v.string()),
  /** The check of the output is switched off. */
  ignoresOutput: v.optional(v.boolean()),
})

/** Under `memory:KEY`. */
export const MemorySchema = v.object({
  /** Missing for a file that has never been the program. */
  setup: v.optional(SetupSchema),
  marks: MarksSchema,
  /** The paths that it has imported. Their breakpoints count even while they have no tab. */
  imports: v.optional(v.array(v.string())),
})

/** For a file that the user has not chosen, the key of the program that imported it. */
const Importer = v.optional(v.string())

/** Under `tabs`: the open files in their order, and the key of the one that was showing. */
export const TabsSchema = v.object({
  files: v.array(v.object({ key: v.string(), importer: Importer })),
  shown: v.string(),
})

/** Under `draft:KEY`: text that is nowhere else. */
export const DraftSchema = v.object({
  path: v.string(),
  text: v.string(),
  edited: v.boolean(),
  onDisk: v.boolean(),
  format: v.object({ encoding: v.picklist(ENCODINGS), lineEnd: v.picklist(LINE_ENDS) }),
  /** Of the file that the edits started from. */
  stamp: v.optional(v.string()),
  recorded: v.optional(RecordedSchema),
  importer: Importer,
  /** What the edits started from, for an import whose file the app may not read. */
  copied: v.optional(v.string()),
})

/** Under `recording:ID` and `lesson:ID`: a recording that is not saved, and its notes, which change often. */
export const UnsavedRecordingSchema = v.object({ name: v.string(), bytes: Bytes })
export const UnsavedLessonSchema = v.object({ lesson: LessonSchema })

/** Under `answers:ID`, in the app and in exported pages: what a student has said in one lesson. */
export const AnswersSchema = v.object({
  student: v.string(),
  answers: v.array(v.object({ question: v.string(), given: v.array(v.string()) })),
})

export type StoredAnswers = v.InferOutput<typeof AnswersSchema>
export type Theme = v.InferOutput<typeof ThemeSchema>
export type Preferences = v.InferOutput<typeof PreferencesSchema>
export type Radix = Preferences['radix']
export type Setup = v.InferOutput<typeof SetupSchema>
export type StoredMarks = v.InferOutput<typeof MarksSchema>
export type Memory = v.InferOutput<typeof MemorySchema>
export type StoredTabs = v.InferOutput<typeof TabsSchema>
export type Draft = v.InferOutput<typeof DraftSchema>
