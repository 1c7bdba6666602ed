// Compiled programs carry this file too: see javascript/prelude.ts before importing anything.
import { ProgramError } from '../../core/errors'
import { checkLength } from '../../core/limits'
import { compacted, type Deque } from '../../kit/library/deque'
import { isText, type Rope } from '../../kit/library/rope'

export type Primitive = number | string | boolean | null | undefined
export type Value = Primitive | Rope | ArrayValue | ObjectValue

export class ArrayValue implements Deque<Value> {
  head = 0

  constructor(
    readonly pointer: number,
    readonly slots: Value[],
  ) {}

  get length(): number {
    return this.slots.length - this.head
  }

  /** For work that goes through all of them. */
  get items(): Value[] {
    return compacted(this)
  }

  /** Only for an index in range. */
  at(index: number): Value {
    return this.slots[this.head + index]
  }
}

export class ObjectValue {
  readonly fields = new Map<string, Value>()

  constructor(readonly pointer: number) {}
}

export function isReference(value: Value): value is ArrayValue | ObjectValue {
  return typeof value === 'object' && value !== null && !isText(value)
}

export function isIndex(key: Value, length: number): key is number {
  return typeof key === 'number' && Number.isInteger(key) && key >= 0 && key < length
}

export function typeOf(value: Value): string {
  if (value instanceof ArrayValue) return 'array'
  if (isText(value)) return 'string'
  return value === null ? 'null' : typeof value
}

export function pointerOf(value: ArrayValue | ObjectValue): string {
  return `%${typeOf(value)}%@${value.pointer}`
}

export function mismatch(command: string, wanted: string, value: Value): ProgramError {
  return new ProgramError(`${command} needs ${wanted}, got ${typeOf(value)}`)
}

export function textOf(value: Value): string {
  if (value instanceof ArrayValue) return arrayText(value)
  return isReference(value) ? 'Object' : String(value)
}

/** Keeps its own stack, since arrays may nest to any depth. */
function arrayText(root: ArrayValue): string {
  const path = [{ array: root, next: 0 }]
  const open = new Set([root])
  let text = ''
  let pieces = ['[']
  while (path.length > 0) {
    const place = path[path.length - 1]
    const { items } = place.array
    if (place.next === items.length) {
      pieces.push(']')
      open.delete(place.array)
      path.pop()
      continue
    }
    if (place.next > 0) pieces.push(',')
    const item = items[place.next++]
    if (!(item instanceof ArrayValue)) {
      pieces.push(isText(item) ? `'${item}'` : textOf(item))
    } else if (open.has(item)) {
      pieces.push('[...]')
    } else {
      pieces.push('[')
      open.add(item)
      path.push({ array: item, next: 0 })
    }
    if (pieces.length > 1000) [text, pieces] = [join(text, pieces), []]
  }
  return join(text, pieces)
}

export function join(text: string, pieces: string[]): string {
  checkLength(pieces.reduce((sum, piece) => sum + piece.length, text.length))
  return text + pieces.join('')
}
