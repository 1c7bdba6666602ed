import type { PlainView, TapeView, View } from '../../../engines/core/views'
import type { StepInfo } from '../../protocol/events'
import type { TapePicture } from '../../protocol/picture'
import { writtenCell } from '../../events/described'
import { captureField } from '../../inspect/field-window'
import { KEPT, type Omission } from '../limits'
import type { NodeWriter } from './nodes'

export const PAGE_CELLS = 64

/** A tape without its cells. Beyond `kept`, only the pages that have a node are known. */
export type TapeOutline = Omit<TapePicture, 'first' | 'cells'> & { kept?: TapePicture['extent'] }
/** Any other view without its lists, each of which is a node of JSON texts. */
export type ViewOutline = TapeOutline | { rest: object; lists: string[] }

export function pageKey(page: number): string {
  return `t${page}`
}

export function listKey(view: number, name: string): string {
  return `w${view}.${name}`
}

/** Puts the tape and the other views into nodes. */
export class ViewWriter {
  private readonly pages = new Set<number>()
  private lists: string[] = []
  /** By key, each list as it last was. An item that is the very same need not be written out again. */
  private readonly items = new Map<string, unknown[]>()
  private kept?: TapePicture['extent']

  constructor(
    private readonly nodes: NodeWriter,
    private readonly omit: (kind: Omission) => void,
  ) {}

  get keys(): string[] {
    return [...this.lists, ...Array.from(this.pages, pageKey)]
  }

  /** Without the events of the last step, it reads the whole tape. */
  write(views: View[], heard: StepInfo | undefined): ViewOutline[] {
    this.lists = []
    return views.map((view, index) =>
      view.kind === 'tape'
        ? this.writeTape(view, heard)
        : this.writePlain(view.kind === 'field' ? captureField(view) : view, index),
    )
  }

  private writePlain(view: PlainView, index: number): ViewOutline {
    const rest: Record<string, unknown> = {}
    const lists: string[] = []
    for (const [name, part] of Object.entries(view)) {
      if (Array.isArray(part)) {
        const key = listKey(index, name)
        const [before, old] = [this.items.get(key), this.nodes.get(key)]
        this.items.set(key, [...part])
        this.nodes.set(
          key,
          part.map((it: unknown, at) =>
            it === before?.[at] && old ? old[at] : JSON.stringify(it),
          ),
        )
        this.lists.push(key)
        lists.push(name)
      } else rest[name] = part
    }
    return { rest, lists }
  }

  private writeTape(tape: TapeView, heard: StepInfo | undefined): TapeOutline {
    const { kind, title, head, bits, length } = tape
    const extent = tape.extent()
    const pages = new Set<number>()
    for (const event of heard?.events ?? []) {
      const cell = writtenCell(event)
      if (cell !== undefined) pages.add(Math.floor(cell / PAGE_CELLS))
    }
    if (!heard) {
      const first = Math.max(extent.first, head - KEPT.cells)
      const last = Math.min(extent.last, head + KEPT.cells)
      this.kept = first > extent.first || last < extent.last ? { first, last } : undefined
      if (this.kept) this.omit('cells')
      for (const page of this.pages) pages.add(page)
      for (let page = Math.floor(first / PAGE_CELLS); page * PAGE_CELLS <= last; page++)
        pages.add(page)
    }
    for (const page of pages) this.writePage(tape, page, Boolean(heard))
    return {
      kind,
      title,
      head,
      bits,
      length,
      extent,
      labels: tape.labels?.() ?? [],
      kept: this.kept,
    }
  }

  private writePage(tape: TapeView, page: number, isWritten: boolean): void {
    const cells: string[] = []
    for (let at = 0; at < PAGE_CELLS; at++) cells.push(`${tape.cell(page * PAGE_CELLS + at)}`)
    if (!isWritten && !this.pages.has(page) && cells.every((it) => it === '0')) return
    this.pages.add(page)
    this.nodes.set(pageKey(page), cells)
  }
}
