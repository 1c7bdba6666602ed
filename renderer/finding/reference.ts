// The languages' pages of the manual, each fetched when it is first read.
import { lexer, type Token } from 'marked'
import { hasAll, wordsOf } from './words'

const PAGES = import.meta.glob<string>('../../docs/languages/*.md', {
  query: '?raw',
  import: 'default',
})

export interface Section {
  /** Empty for what comes before the first heading. */
  title: string
  /** Paragraphs, list items, tables and code, in Markdown. */
  blocks: string[]
}

export async function loadReference(language: string): Promise<Section[]> {
  const sections: Section[] = [{ title: '', blocks: [] }]
  for (const token of lexer(await PAGES[`../../docs/languages/${language}.md`]())) {
    if (token.type !== 'heading') sections.at(-1)?.blocks.push(...blocksOf(token))
    else if (token.depth > 1) sections.push({ title: String(token.text), blocks: [] })
  }
  return sections
}

function blocksOf({ type, raw }: Token): string[] {
  const isPicture = /^(!\[|<img|<picture)/.test(raw)
  if (type === 'space' || isPicture) return []
  return type === 'list' ? raw.split(/\n(?=- )/) : [raw]
}

/** A section whose title has the words stays whole. Of a table, the rows that have them stay. */
export function searchReference(sections: Section[], query: string): Section[] {
  const words = wordsOf(query)
  const narrow = (block: string): string[] => {
    if (!block.startsWith('|')) return hasAll(block, words) ? [block] : []
    const [head, rule, ...rows] = block.split('\n')
    const kept = rows.filter((row) => hasAll(`${head} ${row}`, words) && row)
    return kept.length > 0 ? [[head, rule, ...kept].join('\n')] : []
  }
  return sections.flatMap((section) => {
    if (hasAll(section.title, words)) return [section]
    const blocks = section.blocks.flatMap(narrow)
    return blocks.length > 0 ? [{ ...section, blocks }] : []
  })
}
