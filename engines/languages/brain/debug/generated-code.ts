// The brainfuck as it is shown beside the source.
import type { GeneratedCode, Heading } from '../../../core/contract'
import { Source } from '../../../core/source'
import { clip } from '../../../kit/scopes/inspect'
import { isCommand } from '../../../tape/commands'
import { COMMAND_RULES } from '../../../tape/highlighting'
import { LINE_LENGTH, type Build } from '../compile'

const HEADING_LENGTH = 80

export function generatedCode(
  main: Source,
  { text, info }: Build,
  firstSite: number,
): GeneratedCode {
  const source = new Source('brainfuck', text.replace(/\r\n?/g, '\n'), 'code')
  let known: Int32Array | undefined
  const offsets = (): Int32Array => (known ??= offsetsOfCommands(source.text))
  return {
    title: 'Brainfuck',
    source,
    highlighting: { start: COMMAND_RULES },
    columns: LINE_LENGTH,
    headings() {
      const headings: Heading[] = []
      let command = 0
      for (const [place, length, startsStep] of info.stretches) {
        const { from, to, call } = info.places[place]
        if (startsStep) {
          const start = main.text.slice(from, Math.min(to, from + 4 * HEADING_LENGTH))
          const text = clip(start.replace(/\s+/g, ' '), HEADING_LENGTH)
          headings.push({ at: offsets()[command], text, within: call?.name })
        }
        command += length
      }
      return headings
    },
    spanAt(site) {
      const offset = site < firstSite ? undefined : offsets().at(site - firstSite)
      return offset === undefined ? undefined : source.span(offset, offset + 1)
    },
  }
}

function offsetsOfCommands(text: string): Int32Array {
  const offsets = new Int32Array(text.length)
  let count = 0
  for (let at = 0; at < text.length; at++) if (isCommand(text.charCodeAt(at))) offsets[count++] = at
  return offsets.subarray(0, count)
}
