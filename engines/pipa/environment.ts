import type { Host } from '../host'
import type { Whole } from '../kit/whole'
import { isScopeName, type Item, type Range } from './ast'

/** The constants and arrays that a template mentions; an unset one is undefined. */
export class Environment {
  readonly constants = new Map<string, string | undefined>()
  readonly arrays = new Map<string, string[] | undefined>()

  constructor(items: Item[], separator: string, host: Host) {
    for (const { array, stages } of items) {
      if (array && !this.arrays.has(array.name)) {
        this.arrays.set(array.name, host.env(array.name)?.split(separator))
      }
      for (const part of stages.flatMap(({ parts }) => parts)) {
        if (part.kind === 'name' && !isScopeName(part.name)) {
          this.constants.set(part.name, host.env(part.name))
        }
      }
    }
  }

  items(name: string): string[] {
    return this.arrays.get(name) ?? []
  }

  /** Whether the array has an item at `index`, and the range does not end before it. */
  reaches(name: string, { end = Infinity }: Range, index: Whole): boolean {
    return index < end && index < this.items(name).length
  }
}

/** A range counts grapheme clusters. */
export function cut(text: string, { start = 0, end = Infinity }: Range): string {
  if (start === 0 && end === Infinity) return text
  let selected = ''
  let index = 0
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (index >= end) break
    if (index++ >= start) selected += segment
  }
  return selected
}
