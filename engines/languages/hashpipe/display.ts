// The display form of values: the layout of Node 20's `util.inspect`.
import { checkLength } from '../../core/limits'
import { counted } from '../../kit/library/wording'
import { isText } from '../../kit/library/rope'
import { inColumns } from './display-columns'
import { Closure, ordered, text, type Datum, type List, type Table } from './values'

const SHOWN_ITEMS = 100
const ONE_LINE_ROOM = 69
/** A container with this many levels opened below it never fits on one line. */
const ONE_LINE_LEVELS = 3
const UNCUT_LENGTH = 16
const STRING_ROOM = 76
const PLAIN_KEY = /^[A-Za-z_]\w*$/
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\\']/gu
const ESCAPES = new Map(
  Object.entries({ '\\': '\\', '\n': 'n', '\t': 't', '\r': 'r', '\b': 'b', '\f': 'f' }),
)

/** Containers that lie `levels` or more down show only their kind. */
export function display(value: Datum, levels = Infinity): string {
  return new Layout(levels).show(value, 0)
}

class Layout {
  /** The containers around the value that is being shown. */
  private readonly around = new Set<List | Table>()
  /** Those that turned out to hold themselves, numbered from 1. */
  private readonly cycles = new Map<List | Table, number>()
  private lastOpened = 0
  private written = 0

  constructor(private readonly levels: number) {}

  show(value: Datum, depth: number): string {
    if (Array.isArray(value)) return this.container(value, depth)
    if (value instanceof Map) return this.container(ordered(value), depth)
    const shown = showScalar(value, depth * 2)
    checkLength((this.written += shown.length + depth))
    return shown
  }

  private container(value: List | Table, depth: number): string {
    const isList = Array.isArray(value)
    const [opener, closer] = isList ? '[]' : '{}'
    checkLength((this.written += depth + 2))
    if ((isList ? value.length : value.size) === 0) return opener + closer
    if (this.around.has(value)) {
      if (!this.cycles.has(value)) this.cycles.set(value, this.cycles.size + 1)
      return `[Circular *${this.cycles.get(value)}]`
    }
    if (depth >= this.levels) return isList ? '[Array]' : '[Object]'

    this.lastOpened = depth
    this.around.add(value)
    const entries = isList ? this.items(value, depth + 1) : this.fields(value, depth + 1)
    this.around.delete(value)

    const indent = depth * 2
    const start = this.cycles.has(value) ? `<ref *${this.cycles.get(value)}> ${opener}` : opener
    const rows = isList
      ? inColumns(entries, value, Math.min(value.length, SHOWN_ITEMS), indent)
      : undefined
    if (!rows && this.lastOpened - depth < ONE_LINE_LEVELS && fitOneLine(entries, indent)) {
      return `${start} ${entries.join(', ')} ${closer}`
    }
    const margin = `\n${' '.repeat(indent)}`
    return `${start}${margin}  ${(rows ?? entries).join(`,${margin}  `)}${margin}${closer}`
  }

  private items(list: List, depth: number): string[] {
    const entries = list.slice(0, SHOWN_ITEMS).map((item) => this.show(item, depth))
    const more = list.length - SHOWN_ITEMS
    return more > 0 ? [...entries, `... ${counted(more, 'more item')}`] : entries
  }

  private fields(table: Table, depth: number): string[] {
    return Array.from(table, ([key, value]) => {
      return `${PLAIN_KEY.test(key) ? key : quoted(key)}: ${this.show(value, depth)}`
    })
  }
}

function fitOneLine(entries: readonly string[], indent: number): boolean {
  const length = entries.reduce((sum, entry) => sum + entry.length + 2, indent)
  return length <= ONE_LINE_ROOM && !entries.some((entry) => entry.includes('\n'))
}

function showScalar(value: Exclude<Datum, List | Table>, indent: number): string {
  if (value instanceof Closure) return value.text()
  if (value instanceof Date) return value.toISOString()
  if (!isText(value)) return Object.is(value, -0) ? '-0' : text(value)
  if (value.length <= Math.max(UNCUT_LENGTH, STRING_ROOM - indent)) return quoted(text(value))
  return text(value)
    .split(/(?<=\n)/)
    .map(quoted)
    .join(` +\n${' '.repeat(indent + 2)}`)
}

function quoted(string: string): string {
  const marks = string.includes('${') ? `'"` : `'"\``
  const mark = [...marks].find((it) => !string.includes(it)) ?? "'"
  const escaped = string.replace(NEEDS_ESCAPE, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : character
    const hex = character.charCodeAt(0).toString(16).padStart(2, '0')
    return `\\${ESCAPES.get(character) ?? (hex.length > 2 ? `u${hex}` : `x${hex.toUpperCase()}`)}`
  })
  return mark + escaped + mark
}
