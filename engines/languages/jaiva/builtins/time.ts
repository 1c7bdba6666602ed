import { ProgramError } from '../../../core/errors'
import { quote } from '../../../kit/scopes/inspect'
import { MAX_LONG } from '../longs'
import type { Runtime } from '../runtime'
import { real, type Value } from '../values'
import { builtin, type Entry } from './define'

const FIELDS = ['yyyy', 'MM', 'dd', 'HH', 'mm', 'ss', 'SSS']
const FIELD = new RegExp(`(${FIELDS.join('|')})`)
const ISO_FORMAT = 'yyyy-MM-ddTHH:mm:ss'
const DAY = 86_400_000

/** `Intl` accepts these ids, but lists the zones under older ones or not at all. */
const UNLISTED_ZONES = [
  'Africa/Asmara',
  'America/Argentina/Buenos_Aires',
  'America/Indiana/Indianapolis',
  'America/Nuuk',
  'Asia/Ho_Chi_Minh',
  'Asia/Kathmandu',
  'Asia/Kolkata',
  'Asia/Yangon',
  'Atlantic/Faroe',
  'Europe/Kyiv',
  'GMT',
  'UTC',
]

/** The time that `text` gives if it is read as UTC; undefined if it does not fit the format. */
function readClock(text: string, format: string): number | undefined {
  const fields = ['1970', '01', '01', '00', '00', '00', '000']
  let at = 0
  for (const part of format.split(FIELD)) {
    const found = text.slice(at, (at += part.length))
    const index = FIELDS.indexOf(part)
    if (index < 0 ? found !== part : !/^\d+$/.test(found)) return undefined
    if (index >= 0) fields[index] = found
  }
  const [year, month, day, hour, minute, second, millisecond] = fields
  const iso = `${year}-${month}-${day}T${hour}:${minute}:${second}.${millisecond}Z`
  const date = new Date(iso)
  // `Date` rolls 31 February over into March.
  return at === text.length && date.toJSON() === iso ? date.getTime() : undefined
}

function offsetReader(timeZone: string): (time: number) => number {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    throw new ProgramError(`${quote(timeZone)} is not a time zone`)
  }
  return (time) => {
    const offset = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time))
    if (!offset) return 0
    const [hours, minutes, seconds] = offset.slice(2).map((digits = '0') => Number(digits))
    return (offset[1] === '+' ? 1000 : -1000) * (hours * 3600 + minutes * 60 + seconds)
  }
}

/** Where a change of offset repeats or skips the clock time, the earlier offset counts. */
function inZone(clock: number, zone: string): number {
  const offsetAt = offsetReader(zone)
  const offsets = [offsetAt(clock - DAY), offsetAt(clock + DAY)]
  return clock - (offsets.find((offset) => offsetAt(clock - offset) === offset) ?? offsets[0])
}

function timeValue(milliseconds: number, { version }: Runtime): Value {
  return version === 7 ? BigInt(Math.floor(milliseconds)) : real(milliseconds)
}

export const MAX_TIME: Entry = ['t_maxTime', MAX_LONG]

export const TIME: readonly Entry[] = [
  builtin('t_now()', (_args, runtime) => timeValue(runtime.host.now(), runtime)),
  builtin('t_msToSec(milliseconds)', (args) => real(args.number(0) / 1000)),
  builtin('t_parseDate(dateString, format?, timezone?)', (args, runtime) => {
    const text = args.string(0)
    const format = args.has(1) ? args.string(1) : ISO_FORMAT
    const clock = readClock(text, format)
    if (clock === undefined) {
      throw new ProgramError(`${quote(text)} is not a date of the form ${quote(format)}`)
    }
    return timeValue(args.has(2) ? inZone(clock, args.string(2)) : clock, runtime)
  }),
]

export function zones(): Entry[] {
  const ids = [...new Set([...Intl.supportedValuesOf('timeZone'), ...UNLISTED_ZONES])].sort()
  return [['tz_getAll', ids], ...ids.map((id): Entry => [`TZ_${id.replace(/[/_]/g, '')}`, id])]
}
