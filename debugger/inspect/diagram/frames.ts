// Which frames a diagram shows, and which variables belong to each.
import type { Frame, Scope, Variable } from '../../../engines/core/contract'

/** The outermost frame is shown, and this many of the innermost. */
const INNER_FRAMES = 6
const SCOPE_PAGE = 200

export interface ShownFrame {
  frame: Frame
  /** The outermost is 1. */
  height: number
  variables: Variable[]
  folded: string[]
  callsBefore?: number
}

/**
 * Outermost first. A frame's scopes may hold its callers' variables too, so each variable goes to the
 * outermost frame that sees it. Calls without variables of their own are left to the call stack.
 */
export function shownFrames(depth: number, frameAt: (index: number) => Frame): ShownFrame[] {
  const root = frameAt(depth - 1)
  const rootScopes = root.scopes()
  const globals = rootScopes.at(-1)?.name
  const taken = new Set<string>()
  const take = (scopes: Scope[]): Variable[] =>
    scopes
      .filter(({ folded }) => !folded)
      .reverse()
      .flatMap((scope) => (isOwnerNamed(scope, scopes) ? [] : variablesOf(scope)))
      .filter(({ binding }) => binding === undefined || (!taken.has(binding) && taken.add(binding)))
  const own = (frame: Frame): Variable[] =>
    take(frame.scopes().filter(({ name }) => name !== globals))

  const all = take(rootScopes)
  const folded = new Set(all.filter(isPlainCode))
  const shown: ShownFrame[] = [
    {
      frame: root,
      height: 1,
      variables: all.filter((it) => !folded.has(it)),
      folded: Array.from(folded, ({ name }) => name),
    },
  ]
  const first = Math.max(2, depth - INNER_FRAMES + 1)
  if (first > 2) own(frameAt(depth - first + 1))
  for (let height = first; height <= depth; height++) {
    const frame = frameAt(depth - height)
    const variables = own(frame)
    const callsBefore = shown.length === 1 && first > 2 ? height - 2 : undefined
    if (variables.length > 0) shown.push({ frame, height, variables, folded: [], callsBefore })
  }
  return shown
}

/** The fields of an object are drawn in its own box. */
function variablesOf(scope: Scope): Variable[] {
  if (scope.owner) return [{ name: scope.name, value: scope.owner }]
  return scope.page?.(0, SCOPE_PAGE).variables ?? scope.variables()
}

/** Whether a variable has the scope's name and holds its owner, as `self` does in a method. */
function isOwnerNamed({ name, owner }: Scope, scopes: Scope[]): boolean {
  const holdsIt = (it: Variable): boolean => it.name === name && it.value.id === owner?.id
  return !!owner && scopes.some((scope) => !scope.owner && variablesOf(scope).some(holdsIt))
}

function isPlainCode({ value }: Variable): boolean {
  return value.captured?.().every((scope) => scope.variables().length === 0) ?? false
}
