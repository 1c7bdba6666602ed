import { isText } from '../../../kit/library/rope'
import { asNumber } from '../operators'
import { asking, type Builtin } from './define'
import { asText, text, toNumber, type Datum } from '../values'

const MONTHS =
  'January February March April May June July August September October November December'.split(' ')
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')
const FIELD = /YYYY|YY|M{1,4}|DD?|d{3,4}|HH?|hh?|mm?|ss?|SSS|A|a|ZZ?/g

function padded(number: number, length: number): string {
  return String(number).padStart(length, '0')
}

function zoneOf(date: Date, separator: string): string {
  const minutes = Math.round(-date.getTimezoneOffset())
  const parts = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60]
  return (minutes < 0 ? '-' : '+') + parts.map((part) => padded(part, 2)).join(separator)
}

/** The letter says what to show, and the number of letters how. */
function fieldOf(date: Date, field: string): string {
  const { length } = field
  const named = (name: string): string => (length === 3 ? name.slice(0, 3) : name)
  switch (field[0]) {
    case 'Y':
      return length === 2 ? padded(date.getFullYear() % 100, 2) : String(date.getFullYear())
    case 'M':
      return length > 2 ? named(MONTHS[date.getMonth()]) : padded(date.getMonth() + 1, length)
    case 'D':
      return padded(date.getDate(), length)
    case 'd':
      return named(WEEKDAYS[date.getDay()])
    case 'H':
      return padded(date.getHours(), length)
    case 'h':
      return padded(date.getHours() % 12 || 12, length)
    case 'm':
      return padded(date.getMinutes(), length)
    case 's':
      return padded(date.getSeconds(), length)
    case 'S':
      return padded(date.getMilliseconds(), length)
    case 'A':
      return date.getHours() < 12 ? 'AM' : 'PM'
    case 'a':
      return date.getHours() < 12 ? 'am' : 'pm'
    default:
      return zoneOf(date, length === 1 ? ':' : '')
  }
}

/** JavaScript's `new Date(value)`. */
function dateOf(value: Datum): Date {
  const isWritten = isText(value) || Array.isArray(value)
  return new Date(isWritten ? text(value) : toNumber(value))
}

export const TIME: Record<string, Builtin> = {
  sleep: asking(function* (input, [time], { runtime }) {
    yield* runtime.host.perform({ kind: 'sleep', milliseconds: Math.max(0, asNumber(time)) })
    return input
  }),
  now: (_input, _args, { runtime }) => new Date(runtime.host.now()),
  timestamp: (_input, _args, { runtime }) => runtime.host.now(),
  'oid-timestamp': (input, [id = input]) => parseInt(asText(id, 'an id').slice(0, 8), 16) * 1000,
  'format-date'(input, [pattern = 'YYYY-MM-DD HH:mm:ss'], { runtime }) {
    const date = dateOf(input === null ? runtime.host.now() : input)
    if (Number.isNaN(date.getTime())) return 'Invalid Date'
    return text(pattern).replace(FIELD, (field) => fieldOf(date, field))
  },
}
