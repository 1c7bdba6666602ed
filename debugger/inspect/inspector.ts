// Looks into a machine that is standing still.
import type { Frame, Frames, Machine, Scope, Variable } from '../../engines/core/contract'
import { ABSENT } from '../../engines/core/events'
import type { Sites } from '../../engines/core/sites'
import type { Source, Span } from '../../engines/core/source'
import { revised } from '../../engines/core/revision'
import { valueOf, type Names } from './expression/evaluate'
import type { SourceRange } from '../protocol/events'
import { expressionFor } from '../protocol/names'
import { RETURN_VALUE, type Location, type ValuePath } from '../protocol/picture'
import type { Target } from '../protocol/requests'
import type { Run } from '../run/run'
import { viewVariables } from './view-variables'

const MOST_NAMES = 2000

export function locate(sites: Sites, span: Span): Location {
  const { source, from, to } = revised(span)
  return { source: sourceIndex(sites, span.source), from, to, ...source.placeAt(from) }
}

export function rangeOf(sites: Sites, span: Span): SourceRange {
  const { source, from, to } = revised(span)
  return { source: sourceIndex(sites, span.source), from, to, line: source.lineAt(from) }
}

export function sourceIndex(sites: Sites, source: Source): number {
  // Code that is evaluated at run time adds sources at the end.
  return source === sites.main ? 0 : Math.max(0, sites.sources.lastIndexOf(source))
}

/** What runs next, what failed, or the call that has just returned. */
export function currentSpan({ halt, clock, program, machine }: Run): Span | undefined {
  if (halt.kind === 'returned') return halt.span ?? machine.frame(0).span
  if ('error' in halt && halt.error.span) return halt.error.innerSpan ?? halt.error.span
  return halt.kind === 'finished' || clock.site < 0 ? undefined : program.sites.span(clock.site)
}

export function isCoarse({ program, clock, machine, ended }: Run): boolean {
  return ended || (!program.sites.isFine(clock.site) && (machine.notable?.() ?? true))
}

/** Where a call has just returned, its result is the first variable of the innermost frame. */
export function frameAt(run: Run, index: number): Frame {
  const { machine, halt } = run
  const frame = machine.frame(Math.min(index, machine.depth() - 1))
  if (index > 0 || halt.kind !== 'returned' || halt.value === ABSENT) return frame
  const result = { name: RETURN_VALUE, value: run.inspect(halt.value) }
  const scopes = (): Scope[] => {
    const own = frame.scopes()
    const nearest = own.find(({ folded }) => !folded)
    if (!nearest || nearest.page) return [{ name: 'Result', variables: () => [result] }, ...own]
    const joined = { ...nearest, variables: () => [result, ...nearest.variables()] }
    return own.map((scope) => (scope === nearest ? joined : scope))
  }
  return {
    ...frame,
    detail: frame.detail,
    outline: frame.outline?.bind(frame),
    scopes,
    lookup: (name) => (name === RETURN_VALUE ? result : lookup(frame, name)),
  }
}

/** The frames that are reported as calls. */
export function callsOf(machine: Machine): Frames {
  return machine.calls?.() ?? machine
}

/** Such as `fib(3)`. */
export function callText({ name, detail = '' }: Pick<Frame, 'name' | 'detail'>): string {
  return detail === '' || detail.startsWith('(') ? name + detail : `${name} ${detail}`
}

/** Such as `sort([…], 0)`, which holds for as long as the call does. undefined if `callText` does too. */
export function callOutline(frame: Frame): string | undefined {
  const detail = frame.outline?.()
  return detail === undefined || detail === frame.detail
    ? undefined
    : callText({ name: frame.name, detail })
}

export function lookup(frame: Frame, name: string): Variable | undefined {
  if (frame.lookup) return frame.lookup(name)
  for (const scope of frame.scopes()) {
    const found = scope.variables().find((variable) => variable.name === name)
    if (found) return found
  }
  return undefined
}

/** The program's own names first, then what its views offer, then `step` and `hits`. */
export function namesAt(run: Run, frame: number, hits?: number): Names {
  return (name) => {
    const own = lookup(frameAt(run, frame), name)
    if (own) return own.value
    if (name === 'step') return valueOf(run.step)
    if (name === 'hits' && hits !== undefined) return valueOf(hits)
    return viewVariable(run.machine, name)?.value
  }
}

/** What the names that `namesAt` knows stand for, nearest first, and not too many to list. */
export function visibleVariables(run: Run, frame: number): Variable[] {
  const scopes = frameAt(run, frame).scopes()
  const all = [
    ...scopes.flatMap((scope) => scope.page?.(0, MOST_NAMES).variables ?? scope.variables()),
    ...(run.machine.views?.().flatMap(viewVariables) ?? []),
  ]
  const names = new Set<string>()
  return all.filter(({ name }) => !names.has(name) && names.add(name)).slice(0, MOST_NAMES)
}

export function viewVariable(machine: Machine, name: string): Variable | undefined {
  return machine
    .views?.()
    .flatMap(viewVariables)
    .find((variable) => variable.name === name)
}

/** Counted from the outside, since blocks come and go on the inside. */
export function scopeKeys(scopes: Scope[]): string[] {
  const seen = new Map<string, number>()
  const keys = [...scopes].reverse().map(({ name }) => {
    const count = seen.get(name) ?? 0
    seen.set(name, count + 1)
    return `${name}#${count}`
  })
  return keys.reverse()
}

/** Ties a variable to its binding and its frame, so that watching it is not fooled by a namesake. */
export function targetOf(run: Run, frame: number, [key, ...names]: ValuePath): Target {
  const depth = run.machine.depth()
  const seen = frameAt(run, frame)
  const scopes = seen.scopes()
  const keys = scopeKeys(scopes)
  const index = keys.indexOf(key)
  const isShared =
    index === keys.length - 1 ||
    (index > 0 && scopeKeys(run.machine.frame(depth - 1).scopes()).includes(key))
  const scope: Scope | undefined = scopes[index]
  const variable = scope?.page
    ? lookup(seen, names[0])
    : scope?.variables().find(({ name }) => name === names[0])
  const height = isShared ? 1 : Math.max(1, depth - frame)
  return { expression: expressionFor(names), height, binding: variable?.binding }
}

const WORD = /[\p{L}\p{N}_]/u

/** The longest visible name that stands at `offset`. Names may hold spaces and symbols. */
export function variableAt<V extends { name: string }>(
  variables: V[],
  text: string,
  offset: number,
): { from: number; to: number; variable: V } | undefined {
  let best: { from: number; to: number; variable: V } | undefined
  for (const variable of variables) {
    const { name } = variable
    if (name === '' || name.length <= (best?.variable.name.length ?? 0)) continue
    for (let from = Math.max(0, offset - name.length); from <= offset; from++) {
      const to = from + name.length
      const standsAlone = !WORD.test(text.charAt(from - 1)) && !WORD.test(text.charAt(to))
      if (standsAlone && text.startsWith(name, from)) best = { from, to, variable }
    }
  }
  return best
}

export function importsOf({ sources }: Sites): { source: number; path: string }[] {
  return sources.flatMap(({ kind, path }, source) =>
    kind === 'file' && source > 0 ? [{ source, path }] : [],
  )
}
