// What a `.tape` file holds. docs/formats.md describes it; a change that a released reader
// could not ignore needs a new version.
import * as v from 'valibot'
import { ARRANGEMENTS } from '../../engines/core/layout'
import type { Lesson } from '../lesson/lesson'
import { LaunchSchema } from '../protocol/requests'
import { Bytes, Count, Integer, RecordedSchema } from '../protocol/schemas'
import { OMISSIONS } from './limits'

export const TRACE_VERSION = 2
/** The most steps in one recording. */
export const MOST_STEPS = 1_000_000
export const FORMAT_1_BLOCK_FRAMES = 100

/** A recording cannot be made or read; the message is for the user. */
export class TraceError extends Error {}

const RuleSchema = v.object({
  pattern: v.string(),
  flags: v.string(),
  style: v.optional(v.string()),
  push: v.optional(v.string()),
  pop: v.optional(v.boolean()),
})

const HighlightingSchema = v.record(v.string(), v.array(RuleSchema))

const DiagnosticSchema = v.object({
  message: v.string(),
  path: v.string(),
  from: Count,
  to: Count,
  line: Count,
  column: Count,
  excerpt: v.string(),
  excerptColumn: Count,
})

/** Why the recording ends where it does. */
const EndingSchema = v.variant('kind', [
  v.object({ kind: v.literal('finished'), status: Integer }),
  v.object({ kind: v.literal('failed'), error: DiagnosticSchema, source: Count }),
  v.object({ kind: v.picklist(['range', 'limit', 'input']) }),
])

const ListingSchema = v.object({
  text: v.string(),
  headings: v.optional(
    v.array(v.object({ at: Count, text: v.string(), within: v.optional(v.string()) })),
  ),
})

const Share = v.pipe(v.number(), v.minValue(12), v.maxValue(88))
const LayoutSchema = v.object({
  arrangement: v.picklist(ARRANGEMENTS),
  shares: v.tuple([Share, Share]),
  foldsSidebar: v.optional(v.boolean()),
})

export const HeaderSchema = v.object({
  /** `input` holds all that was read. */
  launch: v.omit(LaunchSchema, ['files', 'recorded', 'env']),
  recorded: RecordedSchema,
  language: v.object({
    name: v.string(),
    highlighting: HighlightingSchema,
    spellings: v.optional(v.record(v.string(), v.string())),
    /** One that this reader does not know is no reason to refuse the recording. */
    layout: v.fallback(v.optional(LayoutSchema), undefined),
    strides: v.optional(v.object({ coarse: v.string(), fine: v.string() })),
  }),
  /** With 'coarse', only the steps where a coarse step ends have a frame. */
  stride: v.picklist(['coarse', 'fine']),
  /** Of format 1: whether the frames hold what their steps did, in words and marks. */
  described: v.optional(v.boolean()),
  /** By the `source` of a location; null for one that no frame shows. */
  sources: v.array(
    v.nullable(
      v.object({ path: v.string(), text: v.string(), kind: v.picklist(['file', 'code']) }),
    ),
  ),
  generated: v.optional(
    v.object({
      ...ListingSchema.entries,
      title: v.string(),
      highlighting: HighlightingSchema,
      columns: v.optional(Count),
      regenerated: v.optional(ListingSchema),
    }),
  ),
  transcript: v.array(
    v.object({ channel: v.picklist(['stdout', 'stderr', 'echo']), bytes: Bytes }),
  ),
  marks: v.object({
    output: v.array(Count),
    input: v.array(Count),
    errors: v.array(Count),
    gap: v.optional(Count),
  }),
  from: Count,
  to: Count,
  ending: EndingSchema,
  frameCount: v.pipe(Count, v.minValue(1), v.maxValue(MOST_STEPS + 1)),
  /** The step of each block's keyframe. */
  blockSteps: v.array(Count),
  /** From format 2: the number of each block's first frame. */
  blockStarts: v.optional(v.array(Count)),
  /** The limits that have cut something, each with the first step at which it did. */
  omitted: v.optional(v.array(v.tuple([v.picklist(OMISSIONS), Count]))),
})

export type TraceHeader = v.InferOutput<typeof HeaderSchema>
export type StoredHighlighting = v.InferOutput<typeof HighlightingSchema>

export interface Trace {
  /** A recording keeps the format that it was made in. */
  version: number
  header: TraceHeader
  lesson: Lesson
  /** Still compressed, so that opening costs the same however long the recording. */
  blocks: Uint8Array[]
  /** From format 2, and compressed too. */
  calls?: Uint8Array
}
