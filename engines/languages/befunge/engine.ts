import type { Engine } from '../../core/contract'
import { cover } from '../../core/source'
import { BefungeMachine } from './machine'
import { loadPlayfield, rowsOf, SPACE } from './playfield'
import { CellSites } from './sites'

export const engine: Engine = {
  load(source, options) {
    const layout = rowsOf(source, options)
    const playfield = loadPlayfield(layout, options['cell-bits'] === 64)
    return {
      sites: new CellSites(source, layout),
      start: (host, clock) => new BefungeMachine(playfield, host, clock),
      depthAt: () => 1,
    }
  },
  /** A program can read any cell, so only what lies outside the playfield is a comment. */
  normalForm(source, options) {
    const layout = rowsOf(source, options)
    const { width } = layout
    const sites = new CellSites(source, layout)
    const rows = layout.rows.map((row, y) => {
      const last = row.subarray(0, width).findLastIndex((byte) => byte !== SPACE)
      if (last < 0) return undefined
      // A copy, since a `Buffer` would not compare as equal.
      const bytes = new Uint8Array(row.subarray(0, last + 1))
      return [bytes, cover(sites.span(y * width), sites.span(y * width + last))]
    })
    return [width, rows]
  },
}
