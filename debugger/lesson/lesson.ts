// The notes that go with a recording.
import * as v from 'valibot'
import { Bytes, Count, Integer, Ordinal, TapeWidth } from '../protocol/schemas'
import { QuestionSchema } from './question'

const ContentSchema = v.object({
  title: v.optional(v.string()),
  text: v.string(),
  /** Without it the text is plain, as in the first releases. */
  isMarkdown: v.optional(v.boolean()),
  /** An expression whose value after this step the student is asked for. */
  predict: v.optional(v.string()),
  /** A note has this or `predict`, not both. */
  ask: v.optional(QuestionSchema),
  /** Which section of the lesson's `source` it came from, counted from 0. */
  section: v.optional(Count),
})

const NoteSchema = v.object({
  step: Count,
  ...ContentSchema.entries,
  /** The value of `predict`, if only the language's engine can work that out. */
  answer: v.optional(v.string()),
})

/** Names a step without its number; docs/lessons.md has the meaning of each part. */
const AnchorSchema = v.object({
  at: v.union([v.picklist(['start', 'end']), v.object({ text: v.string() })]),
  file: v.optional(v.string()),
  occurrence: v.optional(Ordinal),
  visit: v.optional(Ordinal),
  offset: v.optional(Count),
})

const UnplacedSchema = v.object({
  note: ContentSchema,
  /** Where it stood, or was meant to. */
  anchor: AnchorSchema,
  reason: v.string(),
})

export const LessonSchema = v.object({
  title: v.string(),
  /** Markdown that comes before the first note. */
  intro: v.optional(v.string()),
  /** In step order, at most one a step. */
  notes: v.array(NoteSchema),
  /** Notes that no longer fit the program. */
  unplaced: v.optional(v.array(UnplacedSchema)),
  cellNames: v.array(v.tuple([Integer, v.string()])),
  tapeWidth: v.optional(TapeWidth),
  /** The Markdown file that it was built from. The other fields may have been edited since. */
  source: v.optional(Bytes),
})

export type Lesson = v.InferOutput<typeof LessonSchema>
export type Note = v.InferOutput<typeof NoteSchema>
export type NoteContent = v.InferOutput<typeof ContentSchema>
export type Anchor = v.InferOutput<typeof AnchorSchema>
export type Unplaced = v.InferOutput<typeof UnplacedSchema>
