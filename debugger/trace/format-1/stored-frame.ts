// A picture as a recording holds it: laid out so that one step changes little, and with nothing
// that can be had from elsewhere.
import { excerptOf } from '../../inspect/capture'
import type { FrameInfo, Location, Picture, ScopeInfo } from '../../protocol/picture'
import type { TraceHeader } from '../format'

/** `source from to line column`, as one text, so that a move is one patch. */
type StoredLocation = string

interface StoredCall extends Omit<FrameInfo, 'index' | 'location'> {
  at?: StoredLocation
}

export interface StoredFrame extends Omit<
  Picture,
  'step' | 'location' | 'text' | 'frames' | 'watches' | 'hits'
> {
  /** By height, the outermost being 1, so that a call or a return leaves the others as they are. */
  calls: Record<number, StoredCall>
  /** The innermost call's. They stand apart, since the next call often has much the same. */
  scopes?: ScopeInfo[]
}

/** The result is not checked yet, and this may throw if the frame is damaged. */
export function pictureOf(
  stored: StoredFrame,
  step: number,
  sources: TraceHeader['sources'],
): Picture {
  const { calls, scopes: innermost, ...rest } = stored
  const frames = Object.entries(calls).map(([height, { at, scopes, ...call }]) => ({
    ...call,
    index: stored.depth - Number(height),
    location: at === undefined ? undefined : locationOf(at),
    scopes: reversed(Number(height) === stored.depth ? innermost : scopes),
  }))
  const [{ location }] = frames.reverse()
  const text = location && excerptOf(sources[location.source]?.text ?? '', location)
  return { ...rest, step, location, text, frames, watches: [], hits: [] }
}

/** Scopes are stored outermost first, since they come and go on the inside. */
function reversed(scopes: ScopeInfo[] | undefined): ScopeInfo[] | undefined {
  return scopes && [...scopes].reverse()
}

function locationOf(stored: StoredLocation): Location {
  const [source, from, to, line, column] = stored.split(' ').map(Number)
  return { source, from, to, line, column }
}
