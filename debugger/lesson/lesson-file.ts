import { decodeText } from '../../engines/kit/syntax/text-file'

const HEAD_BYTES = 8192

export function isMarkdownFile(path: string): boolean {
  return /\.(md|markdown)$/i.test(path)
}

/** Whether a file means to be a lesson, however damaged, and is not just any Markdown. */
export function isLesson({ path, bytes }: { path: string; bytes: Uint8Array }): boolean {
  if (!isMarkdownFile(path)) return false
  const { text } = decodeText(bytes.subarray(0, HEAD_BYTES))
  const hasFrontMatter = /^\W*---/.test(text.slice(0, 100))
  return (hasFrontMatter && /^[ {"']*program["' ]*:/m.test(text)) || /^[-*+] at: `/m.test(text)
}
