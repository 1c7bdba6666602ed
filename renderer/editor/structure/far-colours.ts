// CodeMirror colours only the start of a very long line. Commands of one character need no context,
// so the rest is coloured from wherever it comes into sight.
import type { Extension, Range } from '@codemirror/state'
import { Decoration, type DecorationSet, type EditorView } from '@codemirror/view'
import type { Highlighting } from '../../../engines/core/contract'
import { LONGEST_LINE } from '../help/code-line'
import { drawnInSight } from '../in-sight'
import { tokenizer } from '../../../engines/kit/syntax/tokenizer'

export function farColours(highlighting: Highlighting): Extension {
  const next = tokenizer(highlighting)

  function draw({ state: { doc }, visibleRanges }: EditorView): DecorationSet {
    const marks: Range<Decoration>[] = []
    for (const range of visibleRanges) {
      for (let at = range.from; at < range.to; at = doc.lineAt(at).to + 1) {
        const line = doc.lineAt(at)
        const start = Math.max(at, line.from + LONGEST_LINE)
        const text = start < line.to ? doc.sliceString(start, Math.min(line.to, range.to)) : ''
        for (let from = 0, stack = ['start']; from < text.length;) {
          const { to, style } = next(text, from, stack)
          const mark = style && Decoration.mark({ class: `syntax-${style}` })
          if (mark) marks.push(mark.range(start + from, start + to))
          from = to
        }
      }
    }
    return Decoration.set(marks)
  }

  return drawnInSight(draw)
}
