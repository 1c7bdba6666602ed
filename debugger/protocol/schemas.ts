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
    }),
  ),
})

export type Recorded = v.InferOutput<typeof RecordedSchema>
