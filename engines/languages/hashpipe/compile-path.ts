// Each piece of a path is code that finds the current value in its frame.
import {
  all,
  choose,
  combine,
  constant,
  map,
  plain,
  reported,
  spanning,
  type Code,
} from '../../kit/run/code'
import { inline } from '../../kit/run/routine-builder'
import type { Sites } from '../../core/sites'
import { ProgramError } from '../../core/errors'
import { events } from '../../core/events'
import type { Span } from '../../core/source'
import { isText } from '../../kit/library/rope'
import { quote } from '../../kit/scopes/inspect'
import type { Expression, Path, PathStep, Pick } from './ast'
import type { Expr, Frame } from './runtime'
import { asList, asSequence, inKeyOrder, isIndex, isNothing, property, text } from './values'
import { itemAt, sliceOf, valuesOf, type Datum, type List, type Table } from './values'

interface Expressions {
  readonly sites: Sites
  expression(node: Expression): Expr
}

const CURRENT = plain((frame: Frame) => frame.current)
const IS_NOTHING = plain((frame: Frame) => isNothing(frame.current))

/** One that `isPerItem` runs for each item of a list, and leaves the reporting to that step. */
export function compilePath(
  { start, steps }: Path,
  compiler: Expressions,
  isPerItem = false,
): Expr {
  const codes = steps.map((step) => compileStep(step, compiler, isPerItem))
  return start ? chain([compiler.expression(start), ...codes]) : chain(codes)
}

/** Gives each piece of code the value of the one before as its input. */
export function chain(codes: readonly Expr[]): Expr {
  if (codes.length === 1) return codes[0]
  const runs = codes.flatMap((code) => code.plain ?? [])
  if (runs.length === codes.length) {
    return plain((frame) => runs.reduce((value, run) => runOn(value, run, frame), frame.current))
  }
  const links = all(codes.map((code) => map(code, (value, frame) => (frame.current = value))))
  return combine(CURRENT, links, (outer, values, frame) => {
    frame.current = outer
    return values.at(-1)
  })
}

/** An error leaves `current` wrong, but the next step sets it. */
function runOn(value: Datum, run: (frame: Frame) => Datum, frame: Frame): Datum {
  const outer = frame.current
  frame.current = value
  const result = run(frame)
  frame.current = outer
  return result
}

export function listCode(items: readonly Expr[], span?: Span): Expr {
  return identified(all(items), span)
}

function identified(code: Code<Frame, List>, span?: Span): Expr {
  return map(code, (list, { runtime }) => runtime.ids.give(list), span)
}

/** Makes an object from the code for each key and its value. */
export function tableCode(entries: readonly (readonly [Expr, Expr])[], span?: Span): Expr {
  const mayReorder = entries.some(([{ known }]) => !known || isIndex(text(known.value)))
  const keys = entries.map(([{ known }]) => text(known?.value))
  const runs = entries.flatMap(([, value]) => value.plain ?? [])
  if (!mayReorder && runs.length === keys.length) {
    return plain((frame) => {
      const table: Table = new Map()
      for (let i = 0; i < keys.length; i++) table.set(keys[i], runs[i](frame))
      return reported(span, frame.runtime.ids.give(table))
    }, span)
  }
  return map(
    all(entries.flat()),
    (parts, { runtime }) => {
      const table: Table = new Map()
      for (let i = 0; i < parts.length; i += 2) table.set(text(parts[i]), parts[i + 1])
      return runtime.ids.give(mayReorder ? inKeyOrder(table) : table)
    },
    span,
  )
}

function compileStep(
  { maps, pick, span }: PathStep,
  compiler: Expressions,
  isPerItem: boolean,
): Expr {
  if (maps === 0 && !isPerItem && 'key' in pick) return reading(pick, span)
  let code = unlessNothing(compilePick(pick, compiler, isPerItem || maps > 0))
  for (let level = 0; level < maps; level++) code = unlessNothing(overItems(code, compiler))
  return isPerItem ? code : spanning(span, code)
}

/** Reports the child that it reads with its place. */
function reading({ kind, key }: Extract<Pick, { key: string }>, span: Span): Expr {
  const read = kind === 'index' ? childAt : valueAt
  return plain(({ current }) => {
    const value = read(current, key)
    if (!events.values) return value
    if (current instanceof Map) events.values.item(span, current, key, value)
    else if (Array.isArray(current) && value !== undefined) {
      const index = Number(key)
      events.values.item(span, current, index < 0 ? current.length + index : index, value)
    } else events.values.computed(span, value)
    return value
  }, span)
}

function unlessNothing(code: Expr): Expr {
  return choose(IS_NOTHING, constant(undefined), code)
}

function overItems(code: Expr, { sites }: Expressions): Expr {
  const run = code.plain
  if (run)
    return identified(
      map(CURRENT, (list, frame) => asList(list).map((it) => runOn(it, run, frame))),
    )
  return inline(sites, (builder) => {
    const { get, set } = builder.slot<{ items: List; results: List }>()
    const next = plain((frame: Frame) => get(frame).items[get(frame).results.length])
    builder.loop({
      start: map(CURRENT, (list, frame) =>
        set(frame, { items: asList(list).slice(), results: [] }),
      ),
      test: plain((frame) => get(frame).results.length < get(frame).items.length),
      body: () => builder.run(map(chain([next, code]), (it, frame) => get(frame).results.push(it))),
    })
    return identified(plain((frame) => get(frame).results))
  })
}

function compilePick(pick: Pick, compiler: Expressions, isPerItem: boolean): Expr {
  switch (pick.kind) {
    case 'index':
      return plain(({ current }) => childAt(current, pick.key))
    case 'key':
      return plain(({ current }) => valueAt(current, pick.key))
    case 'slice':
      return plain(({ current, runtime }) =>
        runtime.ids.giveAll(sliceOf(asSequence(current), pick.from, pick.to)),
      )
    case 'values':
      return identified(map(CURRENT, valuesOf))
    case 'members':
      return listCode(pick.members.map((member) => compilePath(member, compiler, isPerItem)))
    case 'fields':
      return tableCode(
        pick.fields.map(({ key, value }) => [
          compiler.expression(key),
          value.kind === 'path'
            ? compilePath(value, compiler, isPerItem)
            : compiler.expression(value),
        ]),
      )
    case 'sub-pipe':
      return compiler.expression(pick)
  }
}

function childAt(value: Datum, key: string): Datum {
  const isSequence = Array.isArray(value) || isText(value)
  return isSequence ? itemAt(value, Number(key)) : property(value, key)
}

function valueAt(value: Datum, key: string): Datum {
  if (Array.isArray(value)) {
    throw new ProgramError(`a list has no key ${quote(key, "'")}; ':' reads it from each item`)
  }
  return isText(value) && key !== 'length' ? undefined : property(value, key)
}
