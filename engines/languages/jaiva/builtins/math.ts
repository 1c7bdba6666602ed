import { ProgramError } from '../../../core/errors'
import { bounded, pulse } from '../../../core/watchdog'
import { wrapLong } from '../longs'
import type { Runtime } from '../runtime'
import { isInteger, narrow, real, type Value } from '../values'
import { builtin, lenient, type Arguments, type Entry } from './define'

function random(args: Arguments, draw: number): Value {
  if (!args.has(0) && !args.has(1)) return real(draw)
  const [lower, upper] = args.has(1) ? [args.integer(0), args.integer(1)] : [0, args.integer(0)]
  if (lower > upper) throw new ProgramError(`m_random has no integer from ${lower} to ${upper}`)
  return lower + Math.floor(draw * (upper - lower + 1))
}

export const MATH_CONSTANTS: readonly Entry[] = [
  ['m_pi', Math.PI],
  ['m_e', Math.E],
  ['m_tau', 2 * Math.PI],
  ['m_phi', (1 + Math.sqrt(5)) / 2],
]

/** Of a function that is not defined for every number. */
function partial(result: number, { version }: Runtime): Value {
  return version === 7 && Number.isNaN(result) ? null : real(result)
}

export const MATH_BASE: readonly Entry[] = [
  builtin('m_abs(value)', (args) => {
    const [value] = args.values
    if (typeof value === 'bigint') return value < 0n ? wrapLong(-value) : value
    const magnitude = Math.abs(args.number(0))
    return isInteger(value) ? magnitude | 0 : real(magnitude)
  }),
  ...(['floor', 'ceil', 'round'] as const).map((name) =>
    builtin(`m_${name}(value)`, (args) =>
      typeof args.values[0] === 'bigint' ? args.values[0] : narrow(Math[name](args.number(0))),
    ),
  ),
  builtin('m_sqrt(value)', (args, runtime) => partial(Math.sqrt(args.number(0)), runtime)),
  builtin('m_log(value, base?)', (args, runtime) => {
    const value = args.number(0)
    return partial(
      args.has(1) ? Math.log(value) / Math.log(args.number(1)) : Math.log10(value),
      runtime,
    )
  }),
  lenient('m_random(lower, upper)', (args, { host }) => random(args, host.random())),
]

export const POWER = builtin('m_pow(base, exponent)', (args) =>
  real(args.number(0) ** args.number(1)),
)

export const TRIGONOMETRY: readonly Entry[] = [
  ...(['sin', 'cos', 'tan', 'atan'] as const).map((name) =>
    builtin(`m_${name}(value)`, (args) => real(Math[name](args.number(0)))),
  ),
  ...(['asin', 'acos'] as const).map((name) =>
    builtin(`m_${name}(value)`, (args, runtime) => partial(Math[name](args.number(0)), runtime)),
  ),
  builtin('m_toRad(degrees)', (args) => real(args.number(0) * 0.017453292519943295)),
  builtin('m_toDeg(radians)', (args) => real(args.number(0) * 57.29577951308232)),
]

export const ATAN2 = builtin('m_atan2(y, x)', (args) =>
  real(Math.atan2(args.number(0), args.number(1))),
)

function gcd(a: bigint, b: bigint): bigint {
  return b > 0n ? gcd(b, a % b) : a
}

function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : (a / gcd(a, b)) * b
}

function folding(name: string, combine: (a: bigint, b: bigint) => bigint): Entry {
  return builtin(`${name}(<-nums)`, (args) => {
    const { values } = args
    if (values.length < 2) throw new ProgramError(`${name} needs at least two integers`)
    const numbers = values.map((value, index) => {
      const number = typeof value === 'bigint' ? value : BigInt(args.integer(index))
      if (number < 0n) throw new ProgramError(`${args.describe(index)} must not be negative`)
      return number
    })
    const result = bounded(() => numbers.reduce((a, b) => (pulse(), combine(a, b))))
    return values.some((value) => typeof value === 'bigint') ? wrapLong(result) : Number(result)
  })
}

export const MATH_UTILS: readonly Entry[] = [folding('m_gcd', gcd), folding('m_lcm', lcm)]
