// A recording may come from anyone, so each frame is checked before it is shown.
import * as v from 'valibot'
import { LIMITS } from '../../engines/core/limits'
import type { Picture, VariableInfo } from '../protocol/picture'
import { Count, Integer } from '../protocol/schemas'
import type { Heading } from './blocks'

const Text = v.string()
const MaybeText = v.optional(Text)
const Texts = v.array(Text)
const Flag = v.optional(v.boolean())
const Tone = v.optional(v.picklist(['active', 'changed', 'good', 'bad', 'muted']))
const Side = v.pipe(Count, v.maxValue(256))
const FieldSide = v.pipe(Count, v.maxValue(LIMITS.items))
const Range = v.object({ from: Count, to: Count })
const Location = v.optional(
  v.object({ ...Range.entries, source: Count, line: Count, column: Count }),
)
const Point = { x: Integer, y: Integer }
const Cells = { first: Integer, last: Integer }

const Variable: v.GenericSchema<VariableInfo> = v.object({
  name: Text,
  type: Text,
  text: Text,
  size: v.optional(Count),
  start: v.optional(Count),
  children: v.optional(v.array(v.lazy(() => Variable))),
  changed: Flag,
  shadowed: Flag,
  note: MaybeText,
  doc: MaybeText,
})

const Scope = v.object({
  name: Text,
  key: Text,
  folded: Flag,
  size: Count,
  start: Count,
  variables: v.array(Variable),
})

const Item = v.object({
  text: Text,
  detail: MaybeText,
  tone: Tone,
  value: v.optional(v.union([v.number(), Text, v.boolean(), v.null()])),
})
const Items = { size: Count, items: v.array(Item) }

const view = <K extends string, E extends v.ObjectEntries>(
  kind: K,
  entries: E,
): v.ObjectSchema<{ kind: v.LiteralSchema<K, undefined>; title: typeof Text } & E, undefined> =>
  v.object({ kind: v.literal(kind), title: Text, ...entries })

const Tape = view('tape', {
  head: Integer,
  bits: v.pipe(Count, v.maxValue(32)),
  length: v.optional(Count),
  extent: v.object(Cells),
  first: Integer,
  cells: v.array(v.number()),
  labels: v.array(v.object({ ...Cells, name: Text })),
  changed: v.optional(v.array(Integer)),
})

export const PlainViewSchema = v.variant('kind', [
  view('grid', {
    width: FieldSide,
    height: FieldSide,
    area: v.optional(v.object({ x: Count, y: Count, width: Side, height: Side })),
    rows: Texts,
    marks: v.array(
      v.object({
        ...Point,
        tone: Tone,
        piece: MaybeText,
        caption: MaybeText,
        corners: v.optional(Texts),
        hint: MaybeText,
      }),
    ),
    cursor: v.optional(
      v.object({ ...Point, direction: v.optional(v.picklist(['up', 'down', 'left', 'right'])) }),
    ),
    trail: v.optional(v.array(v.object(Point))),
    banner: MaybeText,
    isSource: Flag,
  }),
  view('stack', Items),
  view('lanes', { lanes: v.array(v.object({ ...Items, name: Text, placeholder: MaybeText })) }),
  view('registers', { registers: v.array(v.object({ ...Item.entries, name: Text })) }),
  view('pipeline', {
    flow: v.picklist(['left', 'right']),
    input: MaybeText,
    stages: v.array(
      v.object({
        text: Text,
        state: v.picklist(['done', 'active', 'pending', 'failed']),
        args: v.optional(Texts),
        result: MaybeText,
        note: MaybeText,
      }),
    ),
  }),
  view('listing', {
    rows: v.array(Item),
    start: Count,
    size: Count,
    current: v.optional(Integer),
    ring: Flag,
  }),
  view('table', { columns: Texts, rows: v.array(v.object({ cells: Texts, tone: Tone })) }),
])

const SourceRange = v.object({ ...Range.entries, source: Count, line: Count })
const At = v.optional(SourceRange)
const Id = v.optional(Count)
const Place = v.object({
  label: MaybeText,
  binding: MaybeText,
  path: v.optional(Texts),
  object: Id,
  key: MaybeText,
  alias: MaybeText,
})
const Value = v.object({ text: Text, type: Text, id: Id })

const Event = v.variant('kind', [
  v.object({ kind: v.literal('value'), at: SourceRange, value: Value, place: v.optional(Place) }),
  v.object({ kind: v.literal('test'), at: SourceRange, source: Text, holds: v.boolean() }),
  v.object({
    kind: v.literal('write'),
    at: At,
    place: Place,
    before: MaybeText,
    after: MaybeText,
    whole: MaybeText,
  }),
  v.object({ kind: v.literal('rewrite'), at: At, place: Place, value: Value }),
  v.object({ kind: v.literal('call'), id: Id, call: Text, bindings: Texts }),
  v.object({
    kind: v.literal('return'),
    id: Id,
    at: At,
    statement: At,
    call: Text,
    began: Id,
    value: v.optional(Value),
  }),
  v.object({ kind: v.literal('output'), text: Text }),
  v.object({ kind: v.literal('error'), message: Text }),
])

const Outcome = v.variant('kind', [
  v.object({ kind: v.picklist(['began', 'exhausted']) }),
  v.object({ kind: v.literal('gave'), value: Text, source: MaybeText }),
])

const Step = v.object({
  text: Text,
  at: At,
  events: v.array(Event),
  outcome: v.optional(Outcome),
  moreWrites: Id,
})

const Common = {
  location: Location,
  generated: v.optional(
    v.object({ site: Range, statement: Range, isRegenerated: v.optional(v.boolean()) }),
  ),
  coarse: v.boolean(),
  depth: v.pipe(Count, v.minValue(1)),
  explanation: MaybeText,
  remarks: v.array(v.object({ source: Count, line: Count, text: Text, tone: Tone })),
  output: Count,
  input: Count,
  unechoed: Count,
}

const TapeOutline = v.object({
  ...v.omit(Tape, ['first', 'cells']).entries,
  kept: v.optional(v.object(Cells)),
})

export const PlaceSchema = v.pick(v.object(Common), ['location', 'depth', 'coarse', 'output'])

export const HeadingSchema: v.GenericSchema<Heading> = v.object({
  ...Common,
  views: v.array(v.union([TapeOutline, v.object({ rest: v.looseObject({}), lists: Texts })])),
  last: v.optional(Step),
})

/** Of format 1. */
export const PictureSchema: v.GenericSchema<Picture> = v.object({
  ...Common,
  step: Count,
  text: MaybeText,
  frames: v.pipe(
    v.array(
      v.object({
        index: Count,
        name: Text,
        detail: MaybeText,
        location: Location,
        scopes: v.optional(v.array(Scope)),
      }),
    ),
    v.minLength(1),
  ),
  views: v.array(v.variant('kind', [Tape, PlainViewSchema])),
  watches: v.array(v.never()),
  hits: v.array(v.never()),
})
