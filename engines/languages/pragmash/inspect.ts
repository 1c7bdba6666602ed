import type { Frame as ShownFrame, Scope, Value, Variable } from '../../core/contract'
import { LimitError } from '../../core/errors'
import {
  bindingOf,
  argumentList,
  list,
  meaningsOf,
  quote,
  scalar,
  stringValue,
} from '../../kit/scopes/inspect'
import { formatCount } from '../../core/limits'
import { itemAt } from '../../kit/library/vector'
import { NO_SITE } from '../../kit/run/routine'
import type { CallStack } from '../../kit/run/call-stack'
import { decode, encode } from './bytes'
import { formatNumber, log2, magnitude, parseNumber } from './numbers'
import { START_VARIABLES, type Frame } from './runtime'
import { bytesOf, charactersOf, elementsOf, Lines, type Text } from './values'
import { Reference } from './variables'

/** More bytes than fill a value's one line, even at four to a character. */
const SHOWN_BYTES = 500
/** Writing out a larger integer at every step would be slow. */
const LARGEST_SHOWN = 10n ** 2000n
/** More than fit on a frame's line. */
const SHOWN_ARGUMENTS = 50

/** A text that is exactly how a number prints is that number in a watch expression. */
export function inspect(value: Text): Value {
  if (typeof value === 'number' && Number.isInteger(value)) return scalar('string', value)
  if (typeof value === 'bigint' && magnitude(value) > LARGEST_SHOWN) {
    const digits = Math.round(log2(value) * Math.log10(2))
    return scalar('string', value, `an integer of about ${formatCount(digits)} digits`)
  }
  const start = value instanceof Lines ? value.prefix(SHOWN_BYTES) : bytesOf(value)
  if (start.length >= SHOWN_BYTES || start.includes('\n')) return longValue(value, start)
  const number = parseNumber(start)
  const isNumber = number !== undefined && formatNumber(number) === start
  return isNumber ? scalar('string', number, start) : stringValue(decode(start))
}

/** Splits or decodes the whole text only when that is asked for. */
function longValue(value: Text, start: string): Value {
  const asList = (): Value | undefined => {
    const elements = unlessTooLarge(() => elementsOf(value)) ?? []
    return elements.length > 1
      ? list('list', elements.length, (i) => inspect(itemAt(elements, i)))
      : undefined
  }
  return {
    type: 'string',
    object: value,
    text: quote(decode(start.slice(0, SHOWN_BYTES))),
    get primitive() {
      return unlessTooLarge(() => charactersOf(value))
    },
    get size() {
      return asList()?.size
    },
    children: (from, count) => asList()?.children?.(from, count) ?? [],
    child: (key) => asList()?.child?.(key),
  }
}

/** One form of a value may be within the limits while the other is not. */
function unlessTooLarge<T>(convert: () => T): T | undefined {
  try {
    return convert()
  } catch (error) {
    if (error instanceof LimitError) return undefined
    throw error
  }
}

export function describeFrame(frame: Frame): ShownFrame {
  const variable = (name: string): Variable => ({
    name: decode(name),
    value: inspect(frame.variables.get(name)),
    binding: bindingOf(frame.variables.id, decode(name)),
  })
  const scopes = (): Scope[] => [
    {
      name: 'Variables',
      variables: () => frame.variables.names(START_VARIABLES).names.map(variable),
      page(start, count) {
        const { size, names } = frame.variables.names(START_VARIABLES, start, count)
        return { size, variables: names.map(variable) }
      },
    },
    { name: 'Start variables', folded: true, variables: () => START_VARIABLES.map(variable) },
  ]
  const args = frame.args?.slice(0, SHOWN_ARGUMENTS).map((it) => inspect(it).text)
  return {
    id: frame.id,
    name: frame.name,
    detail: args && argumentList(args),
    span: frame.site === NO_SITE ? undefined : frame.span,
    scopes,
    lookup(written) {
      const names = meaningsOf(written).map(encode)
      const name = names.find((it) => frame.variables.find(it) !== undefined)
      return name === undefined ? undefined : variable(name)
    },
  }
}

export function readerOf(stack: CallStack<Frame>, written: string): () => Value | undefined {
  const references = meaningsOf(written).map((name) => new Reference(encode(name)))
  return () => {
    for (const reference of references) {
      const value = reference.find(stack.top.variables)
      if (value !== undefined) return inspect(value)
    }
    return undefined
  }
}
