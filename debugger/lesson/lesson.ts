// The notes that go with a recording.
import * as v from 'valibot'
import { Count, Integer, TapeWidth } from '../protocol/schemas'
import { QuestionSchema } from './question'

const NoteSchema = v.object({
  step: Count,
  text: v.string(),
  /** An expression whose value after this step the student is asked for. */
  predict: v.optional(v.string()),
  /** Its value, if only the language's engine can work that out. */
  answer: v.optional(v.string()),
  /** A note has this or `predict`, not both. */
  ask: v.optional(QuestionSchema),
})

export const LessonSchema = v.object({
  title: v.string(),
  /** In step order, at most one a step. */
  notes: v.array(NoteSchema),
  cellNames: v.array(v.tuple([Integer, v.string()])),
  tapeWidth: v.optional(TapeWidth),
})

export type Lesson = v.InferOutput<typeof LessonSchema>
export type Note = v.InferOutput<typeof NoteSchema>
