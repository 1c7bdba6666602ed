// Schemas that requests and stored formats share.
import * as v from 'valibot'

export const Integer = v.pipe(v.number(), v.safeInteger())
export const Count = v.pipe(Integer, v.minValue(0))
export const Ordinal = v.pipe(Integer, v.minValue(1))
export const Bytes = v.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes')
export const OptionsSchema = v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]))
export const EnvSchema = v.array(v.tuple([v.string(), v.string()]))

/** What a run had from the world, beside its input. */
export const RecordedSchema = v.object({
  cwd: v.string(),
  platform: v.object({ os: v.string(), arch: v.string() }),
  env: EnvSchema,
  /** See `Journal.absences`. */
  absences: v.array(v.tuple([Count, Count])),
  times: v.array(v.number()),
  effects: v.array(
    v.object({
      request: v.looseObject({ kind: v.string() }),
      outcome: v.optional(v.looseObject({ ok: v.boolean() })),
      /** Whether it read a file as code, as against data. */
      isImport: v.optional(v.boolean()),
    }),
  ),
})

export type Recorded = v.InferOutput<typeof RecordedSchema>

/** A value that the user has set, before that step or at a point within it. */
export const EditSchema = v.object({
  step: Count,
  point: v.optional(v.string()),
  frame: Count,
  /** A variable, and the keys that lead to a part of it. */
  names: v.pipe(v.array(v.string()), v.minLength(1)),
  /** Tells the variable from its namesakes. */
  binding: v.optional(v.string()),
  /** An expression. */
  value: v.string(),
  syntax: v.picklist(['own', 'common']),
})

export type Edit = v.InferOutput<typeof EditSchema>

export const WIDEST_TAPE_ROW = 1000
/** The cells in each row of a tape that is wrapped. */
export const TapeWidth = v.pipe(Ordinal, v.maxValue(WIDEST_TAPE_ROW))
