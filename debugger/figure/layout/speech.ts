// The picture of the data in words, chiefly for a screen reader.
import { formatCount } from '../../../engines/core/limits'
import type { Diagram } from '../../protocol/diagram'
import type { MarkedBox } from './scene'
import { titleOf } from './shapes'

export function speechOf({ box, shape, accesses, isRewritten }: MarkedBox): string {
  const { size, slots, indexes = [], folded = [], callsBefore } = box
  const parts = shape.cells.map(({ slot: { name, text, to, kind } }, index) => {
    const closure = to ? ', a closure' : ''
    const link = to || kind === 'cut' ? `points to ${text}` : `is ${text}`
    const value = kind === 'code' ? `is ${text}${closure}` : link
    return `${name} ${value}${accesses[index] ? `, just ${accesses[index]}` : ''}`
  })
  if (size > slots.length) parts.push(`${formatCount(size - slots.length)} more`)
  if (size === 0) parts.push('empty')
  for (const { label, index } of indexes) parts.push(`${label} is at ${index}`)
  if (folded.length > 0) parts.push(`defines ${folded.join(', ')}`)
  if (callsBefore) parts.push(`after ${formatCount(callsBefore)} more calls`)
  return `${titleOf(box)}${isRewritten ? ', just changed' : ''}: ${parts.join('; ')}`
}

/** Says how many objects a diagram leaves out, if any. */
export function omissionOf({ more }: Diagram): string | undefined {
  if (!more) return undefined
  const objects = more.count === 1 ? 'object is' : 'objects are'
  return `${more.isExact ? '' : 'At least '}${formatCount(more.count)} more ${objects} not drawn`
}
