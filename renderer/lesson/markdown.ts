// A stranger's Markdown as HTML that runs nothing and fetches nothing.
import { Marked } from 'marked'

/** Some Markdown takes time in the square of its length, so a longer text is shown as it is. */
const LONGEST = 20_000
const SAFE_ADDRESS = /^(https?:\/\/|mailto:)/i

const escape = (text: string): string =>
  text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)

const marked = new Marked({
  // Without these two, tags are text like any other.
  tokenizer: { html: () => undefined, tag: () => undefined },
  renderer: {
    image: ({ text }) => escape(text),
    checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens)
      if (!SAFE_ADDRESS.test(href)) return label
      const address = escape(href)
      return `<a href="${address}" title="${address}" target="_blank" rel="noopener noreferrer">${label}</a>`
    },
    heading({ tokens }) {
      return `<h4>${this.parser.parseInline(tokens)}</h4>`
    },
  },
})

/** undefined for a text that is too long, or nested too deeply. */
export function renderMarkdown(text: string, isInline = false): string | undefined {
  if (text.length > LONGEST) return undefined
  try {
    const options = { async: false } as const
    return isInline ? marked.parseInline(text, options) : marked.parse(text, options)
  } catch {
    return undefined
  }
}
