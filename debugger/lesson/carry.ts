// Takes the notes of one recording over to another, of a program that may have been edited.
import { TextChange } from '../revise/text-change'
import type { Trace } from '../trace/format'
import { anchorAt, findStep } from './anchors'
import type { Lesson, Note, Unplaced } from './lesson'
import { Places, type Place, type PlacedFile } from './places'
import { embeddedSettingsOf, settingsOf } from './settings'
import { changedSettings } from './text/front-matter'
import { parseLesson } from './text/parse'
import { withSettings } from './text/write'

/** Notes that fit no step are kept as unplaced. Predictions lose their `answer`, which may be another now. */
export function carryLesson(old: Trace, fresh: Trace): Lesson {
  const [before, after] = [new Places(old), new Places(fresh)]
  const follower = new Follower(before, after)
  const notes = new Map<number, Note>()
  const unplaced: Unplaced[] = []
  const place = ({ note, anchor }: Omit<Unplaced, 'reason'>, step: number | string): void => {
    if (typeof step === 'string') unplaced.push({ note, anchor, reason: step })
    else if (!notes.has(step)) notes.set(step, { ...note, step, answer: undefined })
    else unplaced.push({ note, anchor, reason: 'another note stands at its step' })
  }
  const search = (entry: Omit<Unplaced, 'reason'>): number | string => {
    const found = findStep(after, entry.anchor)
    return typeof found === 'number' ? found : found.reason
  }
  for (const { step, ...note } of old.lesson.notes) {
    const entry = { note, anchor: anchorAt(before, step) }
    place(entry, follower.stepFor(step) ?? search(entry))
  }
  for (const entry of old.lesson.unplaced ?? []) place(entry, search(entry))
  return {
    ...old.lesson,
    notes: [...notes.values()].sort((a, b) => a.step - b.step),
    unplaced: unplaced.length > 0 ? unplaced : undefined,
    source: old.lesson.source && sourceFor(old.lesson.source, old, fresh),
  }
}

/** The lesson's text, with the front matter of the new run. */
function sourceFor(source: Uint8Array, old: Trace, fresh: Trace): Uint8Array {
  const { program, source: embedded } = parseLesson(source).settings
  const [before, after] = [old, fresh].map((trace) => ({
    ...settingsOf(trace),
    ...(embedded !== undefined && embeddedSettingsOf(trace, program)),
  }))
  return withSettings(source, changedSettings(before, after))
}

/** Follows a step by a diff of the texts, which finds it even if its own text was mended. */
class Follower {
  private readonly changes = new Map<PlacedFile, TextChange>()

  constructor(
    private readonly before: Places,
    private readonly after: Places,
  ) {}

  /** undefined if the diff cannot tell, and a reason if the step is gone. */
  stepFor(step: number): number | string | undefined {
    const { before, after } = this
    const isSameText = (file: PlacedFile): boolean => (this.twinOf(file) ?? file).text === file.text
    // Visits count from the start of a recording, so in another range only the step itself serves.
    if (before.header.from !== after.header.from) {
      const [old, fresh] = [before, after].map((it) => it.visitAt(it.indexOf(step))?.place.from)
      const isThere = after.steps[after.indexOf(step)] === step && old === fresh
      return isThere && before.files.every(isSameText) ? step : 'the recording has another range'
    }
    const index = before.indexOf(step)
    const { place, visit = 1 } = before.visitAt(index) ?? {}
    const frame = place && this.follow(place)?.visits.at(visit - 1)
    return frame === undefined ? undefined : after.steps[frame]
  }

  private twinOf({ name }: PlacedFile): PlacedFile | undefined {
    return this.after.files.find((it) => it.name === name)
  }

  private follow(place: Place): Place | undefined {
    const { file } = place
    const twin = this.twinOf(file)
    if (!twin) return undefined
    const change = this.changes.get(file) ?? new TextChange(file.text, twin.text)
    this.changes.set(file, change)
    // What has taken the place of a statement is not that statement, unless much of it remains.
    let kept = 0
    for (let at = place.from; at < place.to; at++) if (change.find(at) !== undefined) kept++
    if (kept * 2 < place.to - place.from) return undefined
    const range = change.follow(place)
    const found = twin.startingWith(range) ?? twin.around(range.from)
    return found && found.to - found.from <= 2 * (range.to - range.from) ? found : undefined
  }
}
