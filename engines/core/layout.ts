// How a language wants the window to be shared out, until the user changes it.

/**
 * - `rows`: the source, the picture and the panels, one under another.
 * - `columns`: the source over the panels, and the picture at full height beside them.
 * - `wide-picture`: the source beside the panels, and the picture at full width under them.
 * - `wide-source`: the source at full width, and the picture beside the panels under it.
 */
export const ARRANGEMENTS = ['rows', 'columns', 'wide-picture', 'wide-source'] as const

export interface Layout {
  arrangement: (typeof ARRANGEMENTS)[number]
  /** The percent that the first part takes of the outer split, and of the inner one. */
  shares: [outer: number, inner: number]
  /** The picture shows the state already, so the sidebar starts folded. */
  foldsSidebar?: boolean
}
