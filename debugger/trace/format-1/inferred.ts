// The first release recorded no words and no marks. Two of its frames show some things for certain.
import { cellWrite, described } from '../../events/described'
import type { Transcript } from '../../journal/transcript'
import type { EventInfo } from '../../protocol/events'
import type { FrameInfo, Picture, ScopeInfo } from '../../protocol/picture'

/** Makes `now` tell of changed cells, of output, and of the variables of one call. */
export function withInferredChanges(now: Picture, before: Picture, output: Transcript): Picture {
  const [innermost, ...callers] = now.frames
  const earlier = sameCall(now, before)
  const scopes = innermost.scopes?.map(withBindings)
  const text = output.printed(before.output, now.output)
  const events: EventInfo[] = [
    ...(earlier && scopes ? scopes.flatMap((scope) => changesIn(scope, earlier)) : []),
    ...changedCells(now, before),
    ...(text ? [{ kind: 'output' as const, text }] : []),
  ]
  const picture = { ...now, frames: [{ ...innermost, scopes }, ...callers] }
  const last = { text: before.text ?? '', events }
  return { ...described(picture, { last, earlier: [], watches: [] }), last: undefined }
}

/**
 * The innermost call as it was, unless it may be another: one step can end a call and begin its
 * twin. That one would start at the top, so a call that has come to a later line is the same.
 */
function sameCall(now: Picture, before: Picture): FrameInfo | undefined {
  const [{ name, detail, location }] = now.frames
  const old = before.frames.find(({ index }) => before.depth - index === now.depth)
  if (!old || now.depth === 1) return old
  const hasGoneOn =
    location && location.source === old.location?.source && location.line > old.location.line
  return hasGoneOn && old.name === name && old.detail === detail ? old : undefined
}

/** Made-up ones, so that a namesake in another scope or call is not marked too. */
function withBindings(scope: ScopeInfo): ScopeInfo {
  const variables = scope.variables.map((it) => ({ ...it, binding: `${scope.key}:${it.name}` }))
  return { ...scope, variables }
}

function changesIn(scope: ScopeInfo, { scopes, location: at }: FrameInfo): EventInfo[] {
  const old = scopes?.find(({ key }) => key === scope.key)
  if (!old || scope.folded) return []
  return scope.variables.flatMap(({ name, binding, type, text, size }): EventInfo[] => {
    const before = old.variables.find((it) => it.name === name)?.text
    if (before === text || (before === undefined && old.variables.length < old.size)) return []
    const place = { label: name, binding }
    // A collection may have been changed through another name.
    if (before !== undefined && size !== undefined)
      return [{ kind: 'rewrite', at, place, value: { type, text } }]
    return [{ kind: 'write', at, place, before, after: text }]
  })
}

function changedCells(now: Picture, before: Picture): EventInfo[] {
  const [tape, old] = [now, before].map(({ views }) => views.find((it) => it.kind === 'tape'))
  if (!tape || !old) return []
  return tape.cells.flatMap((value, offset) => {
    const index = tape.first + offset
    const was = old.cells[index - old.first] ?? value
    return was === value ? [] : [cellWrite(index, was, value, !now.frames[0].scopes?.length)]
  })
}
