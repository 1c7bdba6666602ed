// Writes one note, and keeps what it can of the section that the note came from.
import type { Range } from '../../protocol/picture'
import type { Anchor, NoteContent } from '../lesson'
import { codeBlock, readsAsPlain } from './blocks'
import { ANCHOR_KEYS, anchorFields, choiceLines, KEYS, oneLine } from './fields'
import { QUESTION_KEYS, questionFields, type FieldTexts, type Key } from './fields'
import { parseMarkdown, UNTITLED, type Section } from './parse'
import { LessonError } from './problem'
import { applySplices, type Splice } from './splice'

/** A title that ends in `#` needs the closing one. */
export function headingOf(marks: string, title: string): string {
  const line = oneLine(title).trim()
  return `${marks} ${line}${/(^|\s)#+$/.test(line) ? ` ${marks}` : ''}`
}

export function newSection(note: NoteContent, anchor: Anchor): string {
  const { body, kind } = bodyOf(note)
  const fields: FieldTexts = { ...anchorFields(anchor), ...questionFields(note), text: kind }
  const lines = KEYS.flatMap((key) => (fields[key] ? [`- ${key}: ${fields[key]}`] : []))
  const heading = headingOf('##', note.title?.trim() || UNTITLED)
  return [heading, lines.join('\n'), body, choiceLines(note).join('\n')]
    .filter(Boolean)
    .join('\n\n')
}

/** Without `anchor`, the section keeps its own. */
export function changedSection(
  text: string,
  section: Section,
  note: NoteContent,
  anchor?: Anchor,
): string {
  const { note: old, fields, heading } = section
  const splices: Splice[] = []
  const items = [...fields.items.values()]
  const lastItem = items.find((item, i) => items[i + 1]?.from !== item.to + 1) ?? heading
  const marker = /^ *[-*+]/.exec(text.slice(lastItem.from, lastItem.to))?.[0] ?? '-'
  const change = (keys: readonly Key[], before: FieldTexts, after: FieldTexts): void => {
    for (const key of keys.filter((it) => before[it] !== after[it])) {
      const [item, line] = [fields.items.get(key), after[key] && `${marker} ${key}: ${after[key]}`]
      if (item) splices.push(line ? { ...item, text: line } : removal(text, item))
      else if (line) splices.push(insertion(lastItem.to, `\n${line}`))
    }
  }
  const replace = (ranges: Range[], content: string, end: number): void => {
    if (content && ranges.length === 0) splices.push(insertion(end, `\n\n${content}`))
    ranges.forEach((range, i) =>
      splices.push(i === 0 && content ? { ...range, text: content } : removal(text, range)),
    )
  }

  if (note.title !== old.title) {
    splices.push({ ...heading, text: headingOf('##', note.title?.trim() || UNTITLED) })
  }
  if (anchor) change(ANCHOR_KEYS, anchorFields(section.anchor), anchorFields(anchor))
  const { value: writtenKind } = fields.items.get('ask') ?? {}
  const isSameKind = note.ask?.kind === old.ask?.kind
  const before = { ...questionFields(old), ...(!isSameKind && { ask: writtenKind }) }
  change(QUESTION_KEYS, before, questionFields(note))
  if (note.text !== old.text) {
    const { body, kind } = bodyOf(note)
    change(['text'], { text: fields.items.get('text')?.value }, { text: kind })
    replace(section.body, body, lastItem.to)
  }
  const choices = choiceLines(note).join('\n')
  if (choices !== choiceLines(old).join('\n')) replace(fields.choices, choices, section.to)

  const shifted = splices.map((it) => ({
    ...it,
    from: it.from - section.from,
    to: it.to - section.from,
  }))
  return applySplices(text.slice(section.from, section.to), shifted)
}

function insertion(at: number, text: string): Splice {
  return { from: at, to: at, text }
}

/** Takes the line break before it too, and the empty line if it is a block by itself. */
function removal(text: string, { from, to }: Range): Splice {
  const isAlone = text.startsWith('\n\n', from - 2) && !/^\n./.test(text.slice(to, to + 2))
  return { from: from - (isAlone ? 2 : 1), to, text: '' }
}

/** A text that would be read as something else goes into a code block. */
function bodyOf({ text, isMarkdown }: NoteContent): { body: string; kind?: string } {
  const body = isMarkdown ? text.replace(/^\s*\n/, '').trimEnd() : text
  if (isMarkdown ? readsBack(body) : readsAsPlain(body)) return { body }
  return { body: codeBlock(text), kind: isMarkdown ? 'markdown' : 'plain' }
}

function readsBack(body: string): boolean {
  try {
    return parseMarkdown(`## a\n\n- at: end\n\n${body}`).sections[0].note.text === body
  } catch (error) {
    if (error instanceof LessonError) return false
    throw error
  }
}
