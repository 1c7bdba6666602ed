import type { Value } from '../../engines/core/contract'
import { clip, lookOf, quote } from '../../engines/kit/scopes/inspect'

/** What a spreadsheet's cell can hold. */
const MOST_CHARACTERS = 32_000
const DEEPEST = 200
const PAGE = 500

/** A value written like its preview, but in full. Only a cycle, or a text beyond `most`, ends in `…`. */
export function wholeText(value: Value, most = MOST_CHARACTERS): string {
  let text = ''
  const open = new Set<unknown>()
  const write = (value: Value): void => {
    const look = lookOf(value)
    if (!look) return void (text += wholeScalar(value))
    const [opener, closer] = look.isNamed ? '{}' : '[]'
    const { label, open: start = opener, close = closer, separator = ', ' } = look
    const { id = value, size = 0 } = value
    text += label ? `${label} ${start}` : start
    if (open.has(id) || open.size === DEEPEST) return void (text += `…${close}`)
    open.add(id)
    for (let first = 0; first < size && text.length <= most; first += PAGE) {
      for (const [index, child] of (value.children?.(first, PAGE) ?? []).entries()) {
        if (text.length > most) break
        text += (first + index > 0 ? separator : '') + (look.isNamed ? `${child.name}: ` : '')
        write(child.value)
      }
    }
    open.delete(id)
    text += close
  }
  write(value)
  return clip(text, most)
}

function wholeScalar({ text, primitive }: Value): string {
  if (!text.includes('…') || primitive === undefined) return text
  const mark = text[0]
  if (typeof primitive !== 'string') return String(primitive)
  return mark === '"' || mark === "'" ? quote(primitive, mark, Infinity) : primitive
}
