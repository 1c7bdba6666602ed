// What a note can ask the student, beside a prediction.
import * as v from 'valibot'
import { Count } from '../protocol/schemas'

export const QuestionSchema = v.variant('kind', [
  /** What the call that this step makes returns, or else the call that it is in. */
  v.object({ kind: v.literal('returns') }),
  v.object({ kind: v.literal('line') }),
  /** What this step prints, calls included. */
  v.object({ kind: v.literal('output') }),
  v.object({
    kind: v.literal('choice'),
    choices: v.array(v.object({ text: v.string(), isRight: v.boolean() })),
  }),
  /** A row for this and each later visit of the note's place, or for `every` step from here on. */
  v.object({
    kind: v.literal('table'),
    columns: v.array(v.string()),
    /** The columns to fill in; by default all. The first row is always given. */
    blank: v.optional(v.array(v.string())),
    rows: v.optional(Count),
    every: v.optional(v.picklist(['visit', 'step'])),
  }),
])

export type Question = v.InferOutput<typeof QuestionSchema>
