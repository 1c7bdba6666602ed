// Gives a recording's lesson as text: the author's own, with only the changes made since.
import { encodeFile } from '../../../engines/kit/syntax/text-file'
import type { Trace } from '../../trace/format'
import { anchorAt, findStep } from '../anchors'
import type { Anchor, Lesson, NoteContent } from '../lesson'
import { Places } from '../places'
import { embeddedSettingsOf, programPath, settingsOf, tapeSettingsOf } from '../settings'
import { changedSettings, changeFrontMatter, LESSON_VERSION, type Settings } from './front-matter'
import { parseLesson, type LessonText } from './parse'
import { applySplices, type Splice } from './splice'
import { changedSection, headingOf, newSection } from './write-section'

interface Entry {
  note: NoteContent
  anchor(): Anchor
  /** Whether the anchor that its section has still serves. */
  fits(anchor: Anchor): boolean
}

/** With `embeds`, the program and its imports go into the front matter, and need no files. */
export function writeLesson(trace: Trace, embeds = false): Uint8Array {
  const { lesson } = trace
  const original = lesson.source ?? blankLesson(trace)
  const base = parseLesson(original)
  const { cells, width, program } = base.settings
  const changes = changedSettings(
    { cells, width },
    { ...tapeSettingsOf(lesson), ...(embeds && embeddedSettingsOf(trace, program)) },
  )
  const splices = [
    yamlSplice(base, changes),
    ...titleSplices(base, lesson),
    ...noteSplices(base, trace),
  ]
  return rewritten(original, base, splices)
}

/** The path from the lesson to its program; undefined if the lesson holds that. */
export function programFileOf(trace: Trace): string | undefined {
  const { source: text } = trace.lesson
  if (!text) return settingsOf(trace).program
  const lesson = parseLesson(text)
  return lesson.settings.source === undefined ? programPath(lesson) : undefined
}

export function withSettings(original: Uint8Array, changes: Partial<Settings>): Uint8Array {
  const base = parseLesson(original)
  return rewritten(original, base, [yamlSplice(base, changes)])
}

function rewritten(original: Uint8Array, base: LessonText, splices: Splice[]): Uint8Array {
  const text = applySplices(base.text, splices)
  if (text === base.text) return original
  const { format } = base
  return encodeFile(text, format) ?? new TextEncoder().encode(text.replaceAll('\n', format.lineEnd))
}

function blankLesson(trace: Trace): Uint8Array {
  const settings = changedSettings({}, { version: LESSON_VERSION, ...settingsOf(trace) })
  return new TextEncoder().encode(`---\n${changeFrontMatter('', settings)}---\n`)
}

function yamlSplice({ text, yaml }: LessonText, changes: Partial<Settings>): Splice {
  const old = text.slice(yaml.from, yaml.to)
  return { ...yaml, text: Object.keys(changes).length > 0 ? changeFrontMatter(old, changes) : old }
}

function titleSplices({ title, heading, start }: LessonText, lesson: Lesson): Splice[] {
  if (lesson.title.trim() === title) return []
  const line = lesson.title.trim() && headingOf('#', lesson.title)
  return [heading ? { ...heading, text: line } : { from: start, to: start, text: `\n${line}\n` }]
}

/** A new note goes after the one that precedes it in the run. */
function noteSplices({ text, sections }: LessonText, trace: Trace): Splice[] {
  const splices: Splice[] = []
  const left = new Set(sections)
  let end: number | undefined
  for (const { note, anchor, fits } of entriesOf(trace)) {
    const section = note.section === undefined ? undefined : sections.at(note.section)
    if (section && left.delete(section)) {
      const moved = fits(section.anchor) ? undefined : anchor()
      splices.push({ ...section, text: changedSection(text, section, note, moved) })
      end = section.to
    } else {
      const written = newSection(note, anchor())
      const at = end ?? sections[0]?.from ?? text.length
      const before = text.endsWith('\n') ? '\n' : '\n\n'
      const framed =
        end !== undefined
          ? `\n\n${written}`
          : sections[0]
            ? `${written}\n\n`
            : `${before}${written}\n`
      splices.push({ from: at, to: at, text: framed })
    }
  }
  const lastKept = sections.findLastIndex((section) => !left.has(section))
  sections.forEach(({ from, to }, i) => {
    if (!left.has(sections[i])) return
    const isTrailing = i > lastKept && i > 0
    const next = lastKept < 0 ? to : sections[i + 1]?.from
    splices.push(
      isTrailing ? { from: sections[i - 1].to, to, text: '' } : { from, to: next, text: '' },
    )
  })
  return splices
}

function entriesOf(trace: Trace): Entry[] {
  const { notes, unplaced = [] } = trace.lesson
  const places = new Places(trace)
  return [
    ...notes.map((note): Entry => ({
      note,
      anchor: () => anchorAt(places, note.step),
      fits: (anchor) => findStep(places, anchor) === note.step,
    })),
    ...unplaced.map(({ note, anchor }): Entry => ({
      note,
      anchor: () => anchor,
      fits: () => true,
    })),
  ]
}
