import type { Extension } from '@codemirror/state'
import { Decoration } from '@codemirror/view'
import { drawnInSight } from './in-sight'

const DROPPED = Decoration.mark({
  class: 'cm-dropped',
  attributes: { title: 'This text is outside the field, so it is not loaded.' },
})

/** Marks the text that a language leaves out as it loads a file; see `Language.keptLength`. */
export function droppedText(keptLength: (line: string, number: number) => number): Extension {
  return drawnInSight(({ state: { doc }, viewport }) => {
    const marks = []
    for (let at = viewport.from; at <= viewport.to;) {
      const { from, to, text, number } = doc.lineAt(at)
      const [kept, end] = [keptLength(text, number), text.trimEnd().length]
      if (kept < end) marks.push(DROPPED.range(from + kept, from + end))
      at = to + 1
    }
    return Decoration.set(marks)
  })
}
