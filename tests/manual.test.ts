import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { marked } from 'marked'
import { expect, test } from 'vitest'

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
]
const PICTURES = readdirSync('docs/pictures').map((name) => join('docs/pictures', name))

const TOKENS = new Map(
  PAGES.map((page) => {
    const tokens = []
    marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (it) => void tokens.push(it))
    return [page, tokens]
  }),
)

/** The fragments that GitHub gives to a page's headings. */
function anchorsOf(page) {
  return TOKENS.get(page)
    .filter(({ type }) => type === 'heading')
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    )
}

function targetsOf(kind) {
  return PAGES.flatMap((page) =>
    TOKENS.get(page)
      .filter(({ type, href }) => type === kind && !/^\w+:/.test(href))
      .map(({ href, text }) => {
        const [path, anchor] = href.split('#')
        return { page, text, anchor, file: path ? join(dirname(page), path) : page }
      }),
  )
}

test('every link of the manual leads to a file, and to a heading that it has', () => {
  const links = targetsOf('link')
  expect(links.length).toBeGreaterThan(PAGES.length)
  const isBroken = ({ file, anchor }) =>
    !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))
  expect(links.filter(isBroken)).toEqual([])
})

test('the manual shows just the pictures that there are, each with a description', () => {
  const images = targetsOf('image')
  expect(new Set(images.map(({ file }) => file))).toEqual(new Set(PICTURES))
  expect(images.filter(({ text }) => !text)).toEqual([])
})

test('the pictures stay small', () => {
  expect(PICTURES.reduce((sum, it) => sum + statSync(it).size, 0)).toBeLessThan(2.5e6)
})
