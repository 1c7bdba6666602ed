// A value has two written forms: as it is shown, and as text for operators and files.
import { TextBuilder } from '../../kit/library/text-builder'
import { complete, type Recursion } from '../../kit/library/recursion'
import { isText } from '../../kit/library/rope'
import { Instance, isPrimitive, List, StructType, type Value } from './values'

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' }
const NAME = /^[A-Za-z_]\w*$/

/** As `printOut` writes it. */
export function show(value: Value): string {
  return isText(value) ? value.toString() : showQuoted(value)
}

/** As it is shown inside a container. */
export function showQuoted(value: Value): string {
  if (isText(value)) return quoted(value.toString())
  if (isPrimitive(value)) return Object.is(value, -0) ? '-0' : String(value)
  if (!isContainer(value))
    return `<${value instanceof StructType ? 'struct' : 'fun'} ${value.name}>`
  const out = new TextBuilder()
  complete(showContainer(value, out, new Set()))
  return out.text
}

/** `separator` goes between the elements of an array; arrays inside it always have commas. */
export function toText(value: Value, separator = ','): string {
  if (isPrimitive(value)) return String(value)
  if (!(value instanceof List)) return show(value)
  const out = new TextBuilder()
  complete(joinItems(value, separator, out, new Set()))
  return out.text
}

function isContainer(value: Value): value is List | Instance {
  return value instanceof List || value instanceof Instance
}

function quoted(text: string): string {
  const mark = ["'", '"', '`'].find((it) => !text.includes(it)) ?? "'"
  const escaped = text.replace(/[\\\n\t\r]/g, (character) => ESCAPES[character])
  return mark + escaped.replaceAll(mark, `\\${mark}`) + mark
}

function* showContainer(
  container: List | Instance,
  out: TextBuilder,
  open: Set<Value>,
): Recursion<void> {
  if (open.has(container)) return out.add('[Circular]')
  open.add(container)
  const isList = container instanceof List
  let isEmpty = true
  out.add(isList ? '[' : '{')
  for (const [key, item] of isList ? container.items.entries() : container.fields) {
    out.add(isEmpty ? ' ' : ', ')
    isEmpty = false
    if (typeof key === 'string') out.add(`${NAME.test(key) ? key : quoted(key)}: `)
    if (isContainer(item)) yield showContainer(item, out, open)
    else out.add(showQuoted(item))
  }
  out.add((isEmpty ? '' : ' ') + (isList ? ']' : '}'))
  open.delete(container)
}

/** An array inside itself gives nothing, as in JavaScript. */
function* joinItems(
  list: List,
  separator: string,
  out: TextBuilder,
  open: Set<List>,
): Recursion<void> {
  if (open.has(list)) return
  open.add(list)
  for (const [index, item] of list.items.entries()) {
    if (index > 0) out.add(separator)
    if (item instanceof List) yield joinItems(item, ',', out, open)
    else if (item !== null) out.add(toText(item))
  }
  open.delete(list)
}
