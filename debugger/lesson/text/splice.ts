import type { Range } from '../../protocol/picture'

export interface Splice extends Range {
  text: string
}

/** They must not overlap. Those that insert at one place keep their order. */
export function applySplices(text: string, splices: Splice[]): string {
  let [result, at] = ['', 0]
  for (const splice of [...splices].sort((a, b) => a.from - b.from || a.to - b.to)) {
    result += text.slice(at, splice.from) + splice.text
    at = splice.to
  }
  return result + text.slice(at)
}
