// Reads a lesson's Markdown file. docs/lessons.md describes the format.
import { formatCount } from '../../../engines/core/limits'
import { Source } from '../../../engines/core/source'
import { decodeFile, type TextFormat } from '../../../engines/kit/syntax/text-file'
import type { Range } from '../../protocol/picture'
import type { Anchor, NoteContent } from '../lesson'
import { blocksOf, isUnclosed, type Block } from './blocks'
import { Fields, KEYS, oneLine } from './fields'
import { readFrontMatter, type FrontMatter } from './front-matter'
import { LessonError, quoted } from './problem'

const LESSON_BYTES = 2 ** 19
export const TOO_LONG = `lesson size limit: a lesson may have ${LESSON_BYTES / 1024} KiB`
const MOST_NOTES = 1000
const LONGEST_ITEM = 4000
/** The heading of a note that has none. */
export const UNTITLED = 'Note'

/** A note, from its heading to the end of its last block. */
export interface Section extends Range {
  heading: Range
  fields: Fields
  /** The stretches that make its text. */
  body: Range[]
  anchor: Anchor
  note: NoteContent
}

export interface LessonText extends FrontMatter {
  /** Lines end in LF. */
  text: string
  format: TextFormat
  /** Between the two lines of dashes. */
  yaml: Range
  /** Where the Markdown begins. */
  start: number
  title: string
  heading?: Range
  intro?: string
  sections: Section[]
}

/** Throws a `LessonError`. */
export function parseLesson(bytes: Uint8Array): LessonText {
  if (bytes.length > LESSON_BYTES) {
    const line = decodeFile(bytes.subarray(0, LESSON_BYTES)).text.split('\n').length
    throw new LessonError(line, TOO_LONG)
  }
  const { text: decoded, format } = decodeFile(bytes)
  // On some keyboards the space after a `#` easily comes out as a no-break space.
  const text = decoded.replace(/\r\n?/g, '\n').replace(/^(##?|[-*+])\u00a0/gm, '$1 ')
  const opening = /^\s*---[ \t]*\n/.exec(text)?.[0]
  if (!opening) {
    throw new LessonError(1, 'a lesson starts with three lines: `---`, `program: FILE` and `---`')
  }
  const closing = /^---[ \t]*(?:\n|$)/m.exec(text.slice(opening.length))
  if (!closing) throw new LessonError(1, 'the front matter has no closing `---`')
  const yaml = { from: opening.length, to: opening.length + closing.index }
  const start = yaml.to + closing[0].length
  const firstLine = opening.split('\n').length
  const frontMatter = readFrontMatter(text.slice(yaml.from, yaml.to), firstLine)
  return { text, format, yaml, start, ...frontMatter, ...parseMarkdown(text, start) }
}

export function parseMarkdown(
  text: string,
  start = 0,
): Pick<LessonText, 'title' | 'heading' | 'intro' | 'sections'> {
  const source = new Source('', text, 'file')
  const groups: Block[][] = [[]]
  let heading: Block | undefined
  for (const block of blocksOf(text, start)) {
    const fault = (message: string): LessonError =>
      new LessonError(source.placeAt(block.from).line, message)
    const depth = block.token.type === 'heading' ? block.token.depth : 0
    if (isUnclosed(block)) {
      throw fault(`this ${block.token.type === 'code' ? 'code block' : 'comment'} is never closed`)
    }
    if (depth === 1 && (heading || groups.length > 1)) {
      throw fault('a lesson has one `#` heading, above its notes; a note starts with `##`')
    }
    if (depth === 2 && groups.push([]) > MOST_NOTES + 1) {
      throw fault(`a lesson may have ${formatCount(MOST_NOTES)} notes`)
    }
    if (depth === 1) heading = block
    else groups[groups.length - 1].push(block)
  }
  const [intro, ...notes] = groups
  const { fields, body } = sortBlocks(source, intro, 1, heading)
  const [stray] = [...fields.items.values(), ...fields.choices]
  if (stray) throw new LessonError(stray.line, 'this belongs to a note, which starts with `##`')
  return {
    title: heading ? titleOf(heading) : '',
    heading,
    intro: textOf(text, body) || undefined,
    sections: notes.map((blocks, index) => sectionOf(source, blocks, index)),
  }
}

function sectionOf(source: Source, [heading, ...blocks]: Block[], section: number): Section {
  const { fields, body } = sortBlocks(source, blocks, source.placeAt(heading.from).line)
  const anchor = fields.anchor()
  const title = titleOf(heading)
  const fenced = fields.word('text', ['plain', 'markdown'] as const)
  let text = textOf(source.text, body)
  if (fenced && text) {
    const [{ token }, ...more] = blocksOf(text)
    if (token.type !== 'code' || more.length > 0) {
      throw new LessonError(fields.lineOf('text'), 'with `text`, the note is one code block')
    }
    text = token.text
  }
  const note = {
    title: title === UNTITLED || title === '' ? undefined : title,
    text,
    isMarkdown: fenced === 'plain' ? undefined : true,
    ...fields.question(),
    section,
  }
  const { to } = blocks.at(-1) ?? heading
  return { from: heading.from, to, heading, fields, body, anchor, note }
}

/** Takes the fields, the choices and the comments out; what remains is text. */
function sortBlocks(
  source: Source,
  blocks: Block[],
  line: number,
  heading?: Range,
): Pick<Section, 'fields' | 'body'> {
  const fields = new Fields(line)
  if (blocks.length === 0) return { fields, body: [] }
  const taken: Range[] = heading ? [heading] : []
  for (const block of blocks) {
    if (block.token.type === 'html') taken.push(block)
    if (block.token.type === 'list')
      for (const it of takeItems(source, block, fields)) taken.push(it)
  }
  const end = blocks[blocks.length - 1].to
  const body: Range[] = []
  let at = blocks[0].from
  for (const next of [...taken.sort((a, b) => a.from - b.from), { from: end, to: end }]) {
    const gap = source.text.slice(at, next.from)
    const lead = gap.slice(0, gap.length - gap.trimStart().length).lastIndexOf('\n') + 1
    if (gap.trim()) body.push({ from: at + lead, to: at + gap.trimEnd().length })
    at = Math.max(at, next.to)
  }
  return { fields, body }
}

function* takeItems(source: Source, list: Block, fields: Fields): Generator<Range> {
  const raw = source.text.slice(list.from, list.to)
  const indent = raw.length - raw.trimStart().length
  // An item goes on over indented lines, unless they start items of their own.
  const items = new RegExp(
    `^ {0,${indent + 1}}[-*+][ \\t]+(.*(?:\\n[ \\t]+(?![-*+] )\\S.*)*)`,
    'gm',
  )
  let fieldEnd: number | undefined
  for (const { 0: whole, 1: content, index } of raw.matchAll(items)) {
    const [from, to] = [list.from + index, list.from + index + whole.length]
    const { line } = source.placeAt(from)
    const [lead, box, name] = /^(?:\[([ xX])\](?=\s|$)|([a-zA-Z]+) ?:)/.exec(content) ?? []
    const key = KEYS.find((it) => it === name?.toLowerCase())
    if (!box && !key) {
      if (fieldEnd !== from - 1) continue
      const known = `the fields are ${KEYS.join(', ')}`
      throw new LessonError(line, `${quoted(name ?? content)} is no field of a note; ${known}`)
    }
    if (content.length > LONGEST_ITEM) {
      throw new LessonError(line, `this line may have ${formatCount(LONGEST_ITEM)} characters`)
    }
    if (key && fields.items.has(key)) {
      throw new LessonError(line, `\`${key}\` is given twice; each note starts with \`##\``)
    }
    const item = { from, to, line, value: oneLine(content.slice(lead?.length)).trim() }
    if (key) fields.items.set(key, item)
    else fields.choices.push({ ...item, isRight: box !== ' ' })
    fieldEnd = key && to
    yield item
  }
}

function titleOf({ token }: Block): string {
  return token.type === 'heading' ? oneLine(token.text) : ''
}

function textOf(text: string, body: Range[]): string {
  return body.map(({ from, to }) => text.slice(from, to)).join('\n\n')
}
