// Every value is a string of bytes. Numbers and lists are only quicker ways to hold one: nothing
// that a program can see depends on the form.
import { ProgramError } from '../../core/errors'
import { quote } from '../../kit/scopes/inspect'
import { checkItems, checkLength, concat, LIMITS } from '../../core/limits'
import { appended, isText, type Text as Bytes } from '../../kit/library/rope'
import { arrayOf, itemAt, joinedAll, sliced, spliced, type Items } from '../../kit/library/vector'
import { decode } from './bytes'
import { formatNumber, parseNumber, type Numeric } from './numbers'

/** A number stands for the text that `formatNumber` gives it. */
export type Scalar = string | Numeric
export type Text = Scalar | Lines
export type Elements = Items<Scalar>

/** From this length on, splitting a string again costs more than remembering its elements. */
const WORTH_REMEMBERING = 64

/** A text that is not empty, known as bytes or as elements. The other form is made on demand. */
export class Lines {
  // Caches, which looking may fill. A snapshot sees only `form`, and counts its size.
  #joined: string | undefined
  #split: Elements | undefined

  constructor(private readonly form: Bytes | Elements) {}

  get bytes(): Bytes {
    return isText(this.form) ? this.form : (this.#joined ??= joinAll(arrayOf(this.form), '\n'))
  }

  get elements(): Elements {
    return isText(this.form) ? (this.#split ??= splitLines(this.form.toString())) : this.form
  }

  /** Whether it is known, without a look, to have several lines. */
  get isList(): boolean {
    return !isText(this.form) && this.form.length > 1
  }

  /** The first bytes, without making the rest. */
  prefix(length: number): string {
    const { form } = this
    if (isText(form)) return form.slice(0, Math.min(length, form.length)).toString()
    const first = arrayOf(sliced(form, 0, Math.min(length + 1, form.length)))
    const starts = first.map((it) => bytesOf(it).slice(0, length))
    return starts.join('\n').slice(0, length)
  }

  /** Elements that are known stay so, since a list may also grow by `join`. */
  append(more: string): Lines {
    const longer = new Lines(appended(this.bytes, more))
    const known = isText(this.form) ? this.#split : this.form
    if (known && known.length + more.length <= LIMITS.items) {
      const lines = splitLines(more)
      lines[0] = bytesOf(itemAt(known, known.length - 1)) + lines[0]
      longer.#split = spliced(known, known.length - 1, 1, lines)
    }
    return longer
  }
}

/** The form in which a variable keeps a value, so that indexing it in a loop splits it once. */
export function remembering(value: Text): Text {
  return typeof value === 'string' && value.length >= WORTH_REMEMBERING ? new Lines(value) : value
}

export function bytesOf(value: Text): string {
  if (typeof value === 'string') return value
  return typeof value === 'object' ? value.bytes.toString() : formatNumber(value)
}

/** For a look at only some of the bytes. */
export function ropeOf(value: Text): Bytes {
  return typeof value === 'object' ? value.bytes : bytesOf(value)
}

export function charactersOf(value: Text): string {
  return decode(bytesOf(value))
}

export function elementsOf(value: Text): Elements {
  if (typeof value === 'object') return value.elements
  if (typeof value !== 'string') return [value]
  return value === '' ? [] : splitLines(value)
}

/** For work that goes through all the elements. */
export function everyElement(value: Text): readonly Scalar[] {
  return arrayOf(elementsOf(value))
}

/** The elements of all the lists, in order. */
export function allElements(lists: readonly Text[]): Elements {
  return joinedAll(lists.map(elementsOf))
}

/** None of `elements` may hold a line feed. */
export function listOf(elements: Elements): Text {
  checkItems(elements.length)
  if (elements.length > 1) return new Lines(elements)
  return elements.length === 1 ? itemAt(elements, 0) : ''
}

/** `joinAll`, for a result that may well be appended to again. */
export function appendAll(values: readonly Text[], separator: string): Text {
  const [first] = values
  if (typeof first !== 'object' || values.length < 2) return joinAll(values, separator)
  return first.append(separator + joinAll(values.slice(1), separator))
}

export function joinAll(values: readonly Text[], separator: string): string {
  // This copies nothing, so a string that grows at its front takes linear time too.
  if (values.length === 2) return concat(bytesOf(values[0]) + separator, bytesOf(values[1]))
  let length = -separator.length
  const parts = values.map((value) => {
    const bytes = bytesOf(value)
    checkLength((length += separator.length + bytes.length))
    return bytes
  })
  return parts.join(separator)
}

export function numberOf(value: Text): Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return value
  const number = parseNumber(bytesOf(value))
  if (number === undefined) throw new ProgramError(`not a number: ${quote(charactersOf(value))}`)
  return number
}

/** Cut toward zero. */
export function integerOf(value: Text): Numeric {
  const number = numberOf(value)
  return typeof number === 'number' ? Math.trunc(number) + 0 : number
}

/** An int parameter that is a position or a count, where a huge one need not be exact. */
export function indexOf(value: Text): number {
  return Number(integerOf(value))
}

/** The two ends of a slice of something with this length. */
export function sliceBounds(length: number, from: Text, to: Text = length): [number, number] {
  const start = Math.min(Math.max(indexOf(from), 0), length)
  return [start, Math.min(Math.max(indexOf(to), start), length)]
}

export function truth(holds: boolean): string {
  return holds ? 'true' : ''
}

export function same(left: Text, right: Text): boolean {
  if (typeof left === typeof right && typeof left !== 'object') return left === right
  if (isListBesideLine(left, right) || isListBesideLine(right, left)) return false
  return bytesOf(left) === bytesOf(right)
}

/** Spares joining a queue each time that it is compared with the empty text. */
function isListBesideLine(list: Text, line: Text): boolean {
  if (typeof list !== 'object' || !list.isList || typeof line === 'object') return false
  return typeof line !== 'string' || !line.includes('\n')
}

/** As a number, if that number prints as exactly these bytes. */
export function quickestForm(bytes: string): Scalar {
  return /^(?:0|-?[1-9]\d{0,14})$/.test(bytes) ? Number(bytes) : bytes
}

function splitLines(bytes: string): string[] {
  const elements = bytes.split('\n')
  checkItems(elements.length)
  return elements
}
