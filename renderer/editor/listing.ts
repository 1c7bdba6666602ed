// Lays out generated code: a heading above each statement, and rows of one length.
import type { Extension, Text } from '@codemirror/state'
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view'
import type { DecorationSet } from '@codemirror/view'
import type { Heading } from '../../engines/core/contract'

const FEWEST_COLUMNS = 8
/** A line's padding, and the half character that it is given to spare. */
const SPARE_COLUMNS = 3

class HeadingWidget extends WidgetType {
  constructor(private readonly heading: Heading) {
    super()
  }

  override get estimatedHeight(): number {
    return 28
  }

  toDOM(): HTMLElement {
    const { text, within } = this.heading
    const element = Object.assign(document.createElement('div'), { className: 'cm-heading' })
    if (within) element.append(Object.assign(document.createElement('b'), { textContent: within }))
    element.append(text)
    element.title = within ? `In ${within}: ${text}` : text
    return element
  }
}

function drawHeadings(doc: Text, headings: Heading[]): DecorationSet {
  const widgets = headings
    .filter(({ at }) => at <= doc.length)
    .map((it) =>
      Decoration.widget({ widget: new HeadingWidget(it), block: true, side: -1 }).range(
        doc.lineAt(it.at).from,
      ),
    )
  return Decoration.set(widgets, true)
}

export function withHeadings(headings: Heading[]): Extension {
  return EditorView.decorations.compute(['doc'], ({ doc }) => drawHeadings(doc, headings))
}

/** Wraps lines of `columns` characters into halves or quarters, so that none leaves a short row. */
export function evenRows(columns: number): Extension {
  const fit = (view: EditorView): void =>
    view.requestMeasure({
      read: () => view.contentDOM.clientWidth / view.defaultCharacterWidth - SPARE_COLUMNS,
      write(room) {
        let fitting = columns
        while (fitting > room && fitting > FEWEST_COLUMNS) fitting /= 2
        view.dom.style.setProperty('--columns', String(fitting))
      },
    })
  return [
    EditorView.contentAttributes.of({ class: 'cm-even-rows' }),
    ViewPlugin.define((view) => {
      fit(view)
      return { update: ({ geometryChanged }) => void (geometryChanged && fit(view)) }
    }),
  ]
}
