// What a recording leaves out. docs/teaching.md tells users.
import { formatCount } from '../../engines/core/limits'

export const KEPT = {
  /** Of one collection, and the variables of one scope. */
  items: 10_000,
  characters: 10_000,
  /** At one time. */
  objects: 200_000,
  /** On each side of the head, where the recording begins. Any that it writes are kept too. */
  cells: 65_536,
  /** The cells of a grid that is kept whole, as a variable, beside the window that is on show. */
  grid: 4096,
}

export type Omission = keyof typeof KEPT

const WORDS: Record<Omission, (most: string) => string> = {
  items: (most) => `all but the first ${most} items of a collection`,
  characters: (most) => `all but the first ${most} characters of a text`,
  objects: (most) => `objects beyond ${most} at one time`,
  cells: (most) => `cells more than ${most} from the head`,
  grid: (most) => `all but a window on a grid of over ${most} cells`,
}

export const OMISSIONS = Object.keys(KEPT) as Omission[]

export function describeOmission(kind: Omission, step: number): string {
  return `${WORDS[kind](formatCount(KEPT[kind]))}, from step ${formatCount(step)}`
}
