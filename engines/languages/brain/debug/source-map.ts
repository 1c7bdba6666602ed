import {
  GenMapping,
  maybeAddSegment,
  setSourceContent,
  toEncodedMap,
} from '@jridgewell/gen-mapping'
import { basename } from 'pathe'
import * as v from 'valibot'
import type { Compiled } from '../../../core/contract'
import { ProgramError } from '../../../core/errors'
import type { Source } from '../../../core/source'
import { sourceFields } from '../../../kit/syntax/map-source'
import type { Build } from '../compile'
import { checksum, commandsOf, DebugInfoSchema, VERSION } from './debug-info'
import type { DebugInfo, HeldInfo, TypeInfo } from './debug-info'
import { withInferredCalls } from './infer-calls'

const MapSchema = v.object({ x_tapedeck: DebugInfoSchema })
const LaterMapSchema = v.object({
  x_tapedeck: v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }),
})

export function writeMap(source: Source, { text, info }: Build): string {
  const name = basename(source.path)
  const map = new GenMapping({ file: `${name.replace(/\.brn$/i, '')}.bf` })
  setSourceContent(map, name, source.text)
  const panics = new Map(info.panics.map((panic) => [panic.command, panic.from]))
  let [command, at, line, column, previous] = [0, 0, 0, 0, -1]
  for (const [place, length] of info.stretches) {
    for (const end = command + length; command < end; command++, at++, column++) {
      if (text[at] === '\n') [at, line, column] = [at + 1, line + 1, 0]
      const offset = panics.get(command) ?? info.places[place].from
      if (column > 0 && offset === previous) continue
      const sourceLine = source.lineAt((previous = offset))
      const sourceColumn = offset - source.lineSpan(sourceLine).from
      maybeAddSegment(map, line, column, name, sourceLine - 1, sourceColumn)
    }
  }
  return JSON.stringify({
    ...toEncodedMap(map),
    ...sourceFields(name),
    x_tapedeck_language: 'brain',
    x_tapedeck: info,
  })
}

/** Takes nothing from the compiler, so that files outlive changes to it. */
export function readMap(source: Source, { text, map = '' }: Compiled): Build {
  const fail = (problem: string): never => {
    const advice = 'compile the source again, or remove the map to run plain brainfuck'
    throw new ProgramError(`the source map ${problem}; ${advice}`, source.span(0, 0))
  }
  const json = parseJson(map) ?? fail('is damaged (it is not JSON)')
  if (v.is(LaterMapSchema, json)) fail('was written by a later version of Tapedeck')
  const { success, output, issues } = v.safeParse(MapSchema, json, { abortEarly: true })
  if (!success) return fail(`is damaged (at ${v.getDotPath(issues[0]) ?? 'its top'})`)
  const info = output.x_tapedeck
  const commands = commandsOf(text)
  if (info.commands !== checksum(commands)) fail('does not fit the brainfuck, which has changed')
  if (info.source !== checksum(source.text)) fail('does not fit the source, which has changed')
  if (!isBalanced(commands)) fail('is for brainfuck whose brackets do not match')
  const damaged = findDamage(info, commands, source)
  if (damaged) fail(`is damaged (at x_tapedeck.${damaged})`)
  return { text, info: info.calls.length > 0 ? info : withInferredCalls(info, commands) }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

function isBalanced(commands: string): boolean {
  let depth = 0
  for (let at = 0; at < commands.length && depth >= 0; at++) {
    if (commands[at] === '[') depth++
    else if (commands[at] === ']') depth--
  }
  return depth === 0
}

/** The first table that does not hold together. References point backwards, so none can loop. */
function findDamage(info: DebugInfo, commands: string, source: Source): string | undefined {
  const { types, variables, places, calls, probes = [], stretches, panics } = info
  const below = (limit: number, position?: number): boolean => (position ?? -1) < limit
  const inSource = (span: { from: number; to: number }): boolean =>
    span.from <= span.to && span.to <= source.text.length
  const isWhole = (held?: HeldInfo | null): boolean =>
    !held ||
    (below(types.length, held.type) &&
      (!('pieces' in held) || held.pieces.length === types[held.type].size))
  const soundness = {
    types: types.every(isSound),
    variables: variables.every((it, i) => below(types.length, it.type) && below(i, it.previous)),
    places: places.every(
      (place, index) =>
        inSource(place) &&
        below(index, place.call?.caller) &&
        below(calls.length, place.call?.at) &&
        [place.scope, ...(place.unset ?? [])].every((it) => below(variables.length, it)),
    ),
    calls: calls.every(
      (it) =>
        inSource(it) &&
        below(types.length, it.type) &&
        (!it.result || it.result.length === types[it.type].size) &&
        [...(it.passed ?? []), ...(it.kept ?? [])].every(isWhole),
    ),
    probes: probes.every(
      (it) =>
        inSource(it) &&
        it.command <= commands.length &&
        below(places.length, it.place) &&
        below(variables.length, it.variable) &&
        [it.value, ...(it.keys ?? []).filter((key) => typeof key === 'object')].every(isWhole),
    ),
    end: below(places.length, info.end),
    stretches:
      stretches.every(([place, length]) => below(places.length, place) && length > 0) &&
      stretches.reduce((sum, [, length]) => sum + length, 0) === commands.length,
    panics: panics.every((panic) => inSource(panic) && commands.startsWith('[]', panic.command)),
  }
  return Object.entries(soundness).find(([, holds]) => !holds)?.[0]
}

function isSound(type: TypeInfo, index: number, types: TypeInfo[]): boolean {
  const sizeAt = (position: number): number => (position < index ? types[position].size : NaN)
  const sizeOf = (shape: { fields: { type: number }[] }): number =>
    shape.fields.reduce((sum, field) => sum + sizeAt(field.type), 0)
  switch (type.kind) {
    case 'bool':
    case 'integer':
      return [1, 2, 4].includes(type.size)
    case 'array':
      return type.size === type.length * sizeAt(type.element)
    case 'enum':
      return type.variants.every((variant) => sizeOf(variant) < type.size)
    default:
      return type.size === sizeOf(type)
  }
}
