// What the debugger draws over the text. Each layer is replaced whole, and cleared by an edit.
import { StateEffect, StateField, type Extension, type Range, type Text } from '@codemirror/state'
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view'
import type { Range as Offsets, RemarkInfo } from '../../debugger/protocol/picture'
import type { Profile } from '../../debugger/protocol/state'
import { formatCount } from '../../engines/core/limits'

export interface Current extends Offsets {
  /** The next step, a caller's place, or an error. */
  tone: 'active' | 'info' | 'bad'
  /** Generated code that belongs with it. */
  around?: Offsets
}

/** Wrapped, a longer line would tint the whole editor. */
const LONGEST_MARKED_LINE = 1000
/** Each line of a band is a decoration, made anew at every step. */
const TALLEST_BAND = 500

export class Layer<T> {
  readonly extension: Extension
  private readonly effect = StateEffect.define<DecorationSet>()

  constructor(private readonly draw: (doc: Text, value: T) => Range<Decoration>[]) {
    const { effect } = this
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (value, { docChanged, effects }) =>
        effects.find((it) => it.is(effect))?.value ?? (docChanged ? Decoration.none : value),
      provide: (field) => EditorView.decorations.from(field),
    })
  }

  show(doc: Text, value: T | undefined): StateEffect<DecorationSet> {
    return this.effect.of(Decoration.set(value ? this.draw(doc, value) : [], true))
  }
}

function mark(doc: Text, { from, to }: Offsets, decoration: Decoration): Range<Decoration>[] {
  const end = Math.min(to, doc.length)
  return from < end ? [decoration.range(from, end)] : []
}

/** The rest of a step that has several lines: one band, with a bracket at each end of the text. */
function band(doc: Text, { from, to, tone }: Current): Range<Decoration>[] {
  const attributes = { 'data-tone': tone }
  const end = Math.min(to, doc.length)
  const first = doc.lineAt(from).number
  const length = Math.min(doc.lineAt(end - 1).number - first, TALLEST_BAND)
  const line = Decoration.line({ class: 'cm-band', attributes })
  const bracket = (side: string, at: number): Range<Decoration> =>
    Decoration.mark({ class: `cm-band-${side}` }).range(at, at + 1)
  return [
    ...Array.from({ length }, (_, index) => line.range(doc.line(first + 1 + index).from)),
    bracket('start', from),
    bracket('end', end - 1),
  ]
}

export const currentLayer = new Layer<Current>((doc, current) => {
  const attributes = { 'data-tone': current.tone }
  const line = doc.lineAt(Math.min(current.from, doc.length))
  const isMarked = !current.around && line.length <= LONGEST_MARKED_LINE
  const isTall = isMarked && Math.min(current.to, doc.length) > line.to + 1
  const size = isTall ? ' cm-tall' : current.to - current.from === 1 ? ' cm-tiny' : ''
  const site = mark(doc, current, Decoration.mark({ class: `cm-site${size}`, attributes }))
  if (current.around) {
    return [...mark(doc, current.around, Decoration.mark({ class: 'cm-statement' })), ...site]
  }
  if (!isMarked) return site
  const tint = Decoration.line({ class: 'cm-current-line', attributes }).range(line.from)
  return [tint, ...site, ...(isTall ? band(doc, current) : [])]
})

export const counterpartLayer = new Layer<Offsets[]>((doc, ranges) =>
  ranges.flatMap((range) => mark(doc, range, Decoration.mark({ class: 'cm-counterpart' }))),
)

export const heatLayer = new Layer<Profile['heat']>((doc, heat) => {
  const most = heat.reduce((most, { hits }) => Math.max(most, hits), 1)
  return heat.flatMap((range) => {
    // Between linear, where only the hottest loop shows, and logarithmic, where all is hot.
    const level = (Math.log1p(range.hits) / Math.log1p(most)) ** 3
    const title = `Ran ${range.hits === 1 ? 'once' : `${formatCount(range.hits)} times`}`
    const attributes = { style: `--level: ${level.toFixed(2)}`, title }
    return mark(doc, range, Decoration.mark({ class: 'cm-heat', attributes }))
  })
})

class RemarkWidget extends WidgetType {
  constructor(private readonly remark: RemarkInfo) {
    super()
  }

  override eq({ remark }: RemarkWidget): boolean {
    return (
      remark.text === this.remark.text &&
      remark.tone === this.remark.tone &&
      remark.offset === this.remark.offset
    )
  }

  toDOM(): HTMLElement {
    const element = Object.assign(document.createElement('span'), { className: 'cm-remark' })
    element.classList.toggle('cm-result', this.remark.offset !== undefined)
    element.dataset.tone = this.remark.tone ?? 'info'
    element.title = element.textContent = this.remark.text
    return element
  }
}

export const remarkLayer = new Layer<RemarkInfo[]>((doc, remarks) =>
  remarks
    .filter(({ line }) => line >= 1 && line <= doc.lines)
    .map((it) => {
      const at = Math.min(it.offset ?? doc.line(it.line).to, doc.length)
      const side = it.offset === undefined ? 2 : 1
      return Decoration.widget({ widget: new RemarkWidget(it), side }).range(at)
    }),
)
