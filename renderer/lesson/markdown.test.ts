import fc from 'fast-check'
import { expect, test } from 'vitest'
import { renderMarkdown } from './markdown'

test('renders emphasis, code and links, and shows tags and images as text', () => {
  expect(renderMarkdown('its **own** `a < b`', true)).toBe(
    'its <strong>own</strong> <code>a &lt; b</code>',
  )
  expect(renderMarkdown('<b>x</b> ![a list](https://example.org/a.png)', true)).toBe(
    '&lt;b&gt;x&lt;/b&gt; a list',
  )
  expect(renderMarkdown('[more](https://example.org)')).toContain('href="https://example.org"')
  expect(renderMarkdown('[more](javascript:alert(1)) [a](./b)', true)).toBe('more a')
})

test('no text gives a tag or an attribute that could run or fetch', () => {
  const pieces = fc.constantFrom(
    ...['<script>', '<pre>', '<img src=x onerror=y>', '<!--', '-->', '<', '>', '"', "'", '\\'],
    ...['[', '![', '](', ')', ']', '[a]: ', '[a]', 'https://a.b/', 'javascript:', 'a@b.c', ' '],
    ...['`', '```', '*', '\n', '\n\n', '# ', '- [x] ', '|a|\n|-|\n', '&quot;', '&#60;', '1. '],
  )
  const tags = 'p|em|strong|del|pre|code|ul|ol|li|h4|hr|br|a|blockquote|table|thead|tbody|tr|th|td'
  const allowed = new RegExp(
    `</?(${tags})( (class|start|align|title|target|rel)="[^"<>]*"| href="(https?://|mailto:)[^"<>]*")*>`,
    'g',
  )
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14, size: 'max' }), (parts) => {
      expect(renderMarkdown(parts.join(''))?.replace(allowed, '')).not.toContain('<')
    }),
    { numRuns: 2000 },
  )
})

test('gives up on a text that is too deep or too long', () => {
  expect(renderMarkdown('>'.repeat(19_000))).toBeUndefined()
  expect(renderMarkdown('a'.repeat(30_000))).toBeUndefined()
})
