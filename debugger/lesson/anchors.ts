// From a piece of text and a visit to a step of a recording, and back.
import { normalize } from 'pathe'
import { formatCount } from '../../engines/core/limits'
import type { Range } from '../protocol/picture'
import type { Anchor } from './lesson'
import type { Place, PlacedFile, Places } from './places'
import { quoted } from './text/problem'

/** Why an anchor names no step, and the field to blame. */
interface Misfit {
  key: keyof Anchor
  reason: string
}

/** The spans of a file where the program can stop, whether or not it ever does. */
export type SpansOf = (path: string) => Range[]

/** A piece that occurs more often than this is too short to name a place. */
const MOST_MATCHES = 200
const LONGEST_PIECE = 100
const MOST_LINES = 3

export function findStep(places: Places, anchor: Anchor, spansOf?: SpansOf): number | Misfit {
  const { at, visit = 1, offset = 0 } = anchor
  const { steps, header } = places
  const isPart = header.from > 0 || !['finished', 'failed'].includes(header.ending.kind)
  const within = isPart ? ' in the recorded steps' : ''
  let index = at === 'start' ? 0 : steps.length - 1
  if (typeof at !== 'string') {
    const place = findPlace(places, at.text, anchor, within, spansOf)
    if ('reason' in place) return place
    const { length } = place.visits
    if (visit > length) {
      const times = length === 1 ? 'once' : `${formatCount(length)} times`
      const reason = `${quoted(at.text)} runs ${times}${within}, so it has no visit ${visit}`
      return { key: 'visit', reason }
    }
    index = place.visits[visit - 1]
  }
  return steps.at(index + offset) ?? { key: 'offset', reason: 'the recording ends before that' }
}

function findPlace(
  { files }: Places,
  piece: string,
  { file: name, occurrence }: Anchor,
  within: string,
  spansOf?: SpansOf,
): Place | Misfit {
  const file = files.find((it) => it.name === (name && normalize(name)))
  if (!file) return { key: 'file', reason: `no step runs in ${quoted(name ?? '')}${within}` }
  const misfit = (what: string, key: Misfit['key'] = 'at'): Misfit => ({
    key,
    reason: `${quoted(piece)} ${what}`,
  })
  const [first, most] = occurrence ? [occurrence, 1] : [1, MOST_MATCHES + 1]
  const matches: Range[] = []
  let count = 0
  for (const match of file.find(piece)) {
    if (++count >= first && matches.push(match) === most) break
  }
  if (count === 0) {
    const other = files.find((it) => it.name && firstOf(it.find(piece)))
    const hint = other?.name ? `; for the import, add - file: ${quoted(other.name)}` : ''
    return misfit(`is not in ${name ?? 'the program'}${hint}`)
  }
  if (matches.length === 0) return misfit(`has no occurrence ${first}`, 'occurrence')
  const advice = 'quote more of it, or add `- occurrence: N`'
  if (matches.length > MOST_MATCHES) return misfit(`is in the program many times; ${advice}`)

  const held = matches.flatMap((match) => {
    const place = placeOf(file, match, spansOf)
    return place ? [{ place, isWhole: place.from === match.from && place.to === match.to }] : []
  })
  const whole = held.filter(({ isWhole }) => isWhole)
  const found = [...new Set((whole.length > 0 ? whole : held).map(({ place }) => place))]
  if (found.length === 0) return misfit(`never runs${within}`)
  if (found.length === 1) return found[0]
  const lines = new Set(
    found.slice(0, 5).map((it) => file.text.slice(0, it.from).split('\n').length),
  )
  const where = `${lines.size > 1 ? 'lines' : 'line'} ${[...lines].join(', ')}`
  return misfit(
    `fits ${found.length} steps, on ${where}${found.length > 5 ? ', …' : ''}; ${advice}`,
  )
}

/** The step that a piece starts with or lies in. A piece may also start with words that are no step. */
function placeOf(file: PlacedFile, piece: Range, spansOf?: SpansOf): Place | undefined {
  const starting = file.startingWith(piece)
  if (starting) return starting
  const holder = file.around(piece.from)
  if (!holder) return file.firstWithin(piece)
  // In an untaken branch of an expression, the step around it is not the one that was meant.
  const isNearer = ({ from, to }: Range): boolean =>
    from > holder.from && from <= piece.from && to > piece.from
  return spansOf?.(file.path).some(isNearer) ? undefined : holder
}

function firstOf<T>([first]: Iterable<T>): T | undefined {
  return first
}

/** An anchor that `findStep` takes to that step, with as little text as tells it from the others. */
export function anchorAt(places: Places, step: number): Anchor {
  const index = places.indexOf(step)
  if (index === places.steps.length - 1 && !places.visitAt(index)) return { at: 'end' }
  for (let offset = 0; offset <= index; offset++) {
    const { place, visit = 1 } = places.visitAt(index - offset) ?? {}
    if (!place) continue
    const rest = { file: place.file.name, visit: visit > 1 ? visit : undefined }
    for (const named of namesOf(place)) {
      const anchor = { ...named, ...rest, offset: offset || undefined }
      if (findStep(places, anchor) === places.steps[index]) return anchor
    }
  }
  return { at: 'start', offset: index || undefined }
}

/** The best first: an occurrence's number changes when the same text is added above it. */
function* namesOf({ file, from, to }: Place): Generator<Pick<Anchor, 'at' | 'occurrence'>> {
  const ahead = file.text.slice(from, from + LONGEST_PIECE).replace(/\p{Cs}$/u, '')
  if (!/^\S/.test(ahead)) return
  const lines = ahead.split('\n')
  const own = lines[0].slice(0, to - from)
  const longer = lines.slice(0, MOST_LINES).map((_, i) => lines.slice(0, i + 1).join(' '))
  const squeezed = (piece: string): string => piece.replace(/\s+/g, ' ').trim()
  for (const piece of new Set([own, ...longer].map(squeezed))) yield { at: { text: piece } }
  for (const text of [lines[0], own, file.text.slice(from, to)].map(squeezed)) {
    let occurrence = 0
    for (const match of file.find(text)) if (++occurrence && match.from >= from) break
    yield { at: { text }, occurrence }
  }
}
