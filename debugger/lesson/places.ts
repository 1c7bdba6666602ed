// Which steps of a recording run which spans of its files.
import { dirname, relative } from 'pathe'
import { lastAtOrBefore } from '../history/sorted'
import type { Range } from '../protocol/picture'
import type { Trace, TraceHeader } from '../trace/format'
import { Frames } from '../trace/frames'

/** A span that the recording comes to. */
export interface Place extends Range {
  file: PlacedFile
  /** The frames at which its visits begin. */
  visits: number[]
}

/** A text in which any stretch of white space matches any other. */
class LooseText {
  private readonly squeezed: string
  /** For each offset of `squeezed`, the one in the text. */
  private readonly offsets: Int32Array

  constructor(text: string) {
    this.squeezed = text.replace(/\s+/g, ' ')
    this.offsets = new Int32Array(this.squeezed.length)
    for (let [i, at] = [0, 0]; i < this.squeezed.length; i++) {
      this.offsets[i] = at++
      if (this.squeezed[i] === ' ') while (/\s/.test(text.charAt(at))) at++
    }
  }

  *find(piece: string): Generator<Range> {
    const { squeezed, offsets } = this
    const wanted = piece.replace(/\s+/g, ' ').trim()
    if (!wanted) return
    for (let at = -1; (at = squeezed.indexOf(wanted, at + 1)) >= 0;) {
      yield { from: offsets[at], to: offsets[at + wanted.length - 1] + 1 }
    }
  }
}

export class PlacedFile {
  /** By their starts, and the outer of two first. */
  readonly places: Place[] = []
  private loose?: LooseText

  constructor(
    readonly path: string,
    /** From the program's folder; undefined for the program itself. */
    readonly name: string | undefined,
    readonly text: string,
  ) {}

  /** Where a piece occurs, whatever the line breaks and the indentation. */
  find(piece: string): Iterable<Range> {
    return (this.loose ??= new LooseText(this.text)).find(piece)
  }

  /** Of those that start with the range, the smallest that holds it, or else the largest. */
  startingWith({ from, to }: Range): Place | undefined {
    let found: Place | undefined
    for (let i = this.lastFrom(from); this.places[i]?.from === from; i--) {
      found = this.places[i]
      if (found.to >= to) break
    }
    return found
  }

  firstWithin({ from, to }: Range): Place | undefined {
    const next = this.places.at(this.lastFrom(from) + 1)
    return next && next.from < to ? next : undefined
  }

  /** The innermost that holds an offset. */
  around(offset: number): Place | undefined {
    return this.places.findLast(({ from, to }) => from <= offset && offset < to)
  }

  private lastFrom(offset: number): number {
    return lastAtOrBefore(this.places, offset, ({ from }) => from)
  }
}

export class Places {
  readonly header: TraceHeader
  /** The program first. Code that a run made from a string is in none. */
  readonly files: PlacedFile[] = []
  /** By frame. */
  readonly steps: number[] = []
  /** By frame; undefined if no file has its code. */
  private readonly placeOf: (Place | undefined)[] = []

  constructor(trace: Trace) {
    const { sources, launch, ending } = (this.header = trace.header)
    const bySource = sources.map((source, index) => {
      if (source?.kind !== 'file' && index > 0) return undefined
      const { path, text } = source ?? launch
      const known = this.files.find((it) => it.path === path)
      if (known) return known.text === text ? known : undefined
      const name = index > 0 ? relative(dirname(launch.path), path) : undefined
      return this.files[this.files.push(new PlacedFile(path, name, text)) - 1]
    })
    const frames = new Frames(trace)
    const hasEnded = ending.kind === 'finished' || ending.kind === 'failed'
    const known = new Map<string, Place & { isCoarse: boolean }>()
    for (let index = 0; index < frames.count; index++) {
      const { step, location, coarse } = frames.placeAt(index)
      const isOver = hasEnded && index === frames.count - 1
      const file = location && !isOver ? bySource[location.source] : undefined
      this.steps.push(step)
      this.placeOf.push(undefined)
      if (!file || !location) continue
      const { from, to } = location
      const key = `${from} ${to} ${file.path}`
      let place = known.get(key)
      if (!place) {
        known.set(key, (place = { file, from, to, visits: [], isCoarse: false }))
        file.places.push(place)
      }
      // A statement that takes many small steps is visited once, whichever size is recorded.
      if (coarse && !place.isCoarse) Object.assign(place, { visits: [], isCoarse: true })
      if (coarse || !place.isCoarse) place.visits.push(index)
      this.placeOf[index] = place
    }
    for (const { places } of this.files) places.sort((a, b) => a.from - b.from || b.to - a.to)
  }

  indexOf(step: number): number {
    return Math.max(0, lastAtOrBefore(this.steps, step, Number))
  }

  /** The visit that begins at a frame, counted from 1. */
  visitAt(index: number): { place: Place; visit: number } | undefined {
    const place = this.placeOf[index]
    const at = place ? lastAtOrBefore(place.visits, index, Number) : -1
    return place?.visits[at] === index ? { place, visit: at + 1 } : undefined
  }
}
