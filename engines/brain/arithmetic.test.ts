// Operands come from the input, so that the compiler cannot work the results out by itself.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runText } from '../../host/testing'

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.floor(a / b),
  '%': (a, b) => a % b,
}
const COMPARISONS = (a, b) => [a === b, a !== b, a < b, a <= b, a > b, a >= b].map(Number).join('')
const compareAll = (a, b) => ['==', '!=', '<', '<=', '>', '>='].map((it) => `${a} ${it} ${b}`)

describe.each([1, 2, 4])('integers of %i bytes', (width) => {
  const type = `u${8 * width}`
  const largest = 256 ** width - 1
  const fits = (value) => value >= 0 && value <= largest
  const edges = [0, 1, 2, 255, 256, 257, 65_535, 65_536, largest - 1, largest].filter(fits)
  const operand = fc.oneof(
    fc.constantFrom(...edges),
    fc
      .integer({ min: 1, max: 8 * width })
      .chain((bits) => fc.noBias(fc.bigInt(0n, 2n ** BigInt(bits) - 1n)).map(Number)),
  )
  const pairs = fc.sample(fc.tuple(operand, operand), 60)

  /** Runs `body` once for each row, with `a` and `b` read from the input. */
  function runOver(rows, body) {
    const bytes = Array.from({ length: width }, (_, place) => place)
    const number = bytes.reduceRight(
      (high, place) => `(${high}) * 16 * 16 + digits[${place}] as ${type}`,
      '0',
    )
    const input = rows
      .flat()
      .flatMap((value) => bytes.map((place) => (value >>> (8 * place)) & 255))
    const program = `
      fn next() -> ${type} { let digits: [u8; ${width}]; stdin.read(digits); ${number} }
      for _ in 0..${rows.length} { let a = next(); let b = next(); ${body} }`
    return runText('brain', program, { input: Uint8Array.from(input) })
  }

  const lines = (rows, line) => rows.map(([a, b]) => `${line(a, b)}\n`).join('')

  test.each(Object.entries(OPERATORS))(
    'a %s b is what JavaScript gives',
    async (operator, apply) => {
      const rows = pairs.filter(([a, b]) => fits(apply(a, b)))
      expect(rows.length).toBeGreaterThan(10)
      const { stdout } = await runOver(rows, `stdout.println(a ${operator} b);`)
      expect(stdout).toBe(lines(rows, apply))
    },
  )

  test.each(Object.entries(OPERATORS))(
    'a %s b panics where it does not fit',
    async (operator, apply) => {
      const nearMisses = [
        [largest, 1],
        [0, 1],
        [(largest + 1) / 2, 2],
        [2, (largest + 1) / 2],
        [5, 0],
      ]
      const rows = [...nearMisses, ...pairs].filter(([a, b]) => !fits(apply(a, b))).slice(0, 3)
      expect(rows).not.toEqual([])
      for (const row of rows) {
        const { error } = await runOver([row], `a ${operator} b;`)
        expect(error?.message, row.join(operator)).toMatch(
          /^panic: (u\d+ overflow|division by zero)/,
        )
      }
    },
  )

  test.each([1, 10, 129, 300, 70_000].filter(fits))('with the constant %i', async (k) => {
    const rows = pairs.slice(0, 15)
    const body = `
      stdout.print(a / ${k}, " ", a % ${k}, " ", a / ${k} * ${k}, " ", ${compareAll('a', k)});
      if a >= ${k} { stdout.print(" ", a - ${k}, " ", ${k} + (a - ${k})); }
      stdout.println();`
    const line = (a) =>
      [
        Math.floor(a / k),
        a % k,
        a - (a % k),
        COMPARISONS(a, k),
        ...(a >= k ? [a - k, a] : []),
      ].join(' ')
    expect((await runOver(rows, body)).stdout).toBe(lines(rows, line))
  })

  test('comparisons, with each other and with 0', async () => {
    const rows = [...pairs, ...edges.map((edge) => [edge, edge])]
    const body = `stdout.println(${compareAll('a', 'b')}, ${compareAll('a', 0)}, ${compareAll(0, 'b')});`
    const line = (a, b) => COMPARISONS(a, b) + COMPARISONS(a, 0) + COMPARISONS(0, b)
    expect((await runOver(rows, body)).stdout).toBe(lines(rows, line))
  })

  test('counting by one carries and borrows', async () => {
    const rows = edges.filter((it) => it < largest).map((it) => [it, it + 1])
    const body = 'let mut x = a; let mut y = b; x += 1; decrement(y); stdout.println(x, " ", y);'
    expect((await runOver(rows, body)).stdout).toBe(lines(rows, (a, b) => `${b} ${a}`))
  })

  test('casts keep the value modulo the new size', async () => {
    const rows = pairs.slice(0, 20)
    const { stdout } = await runOver(rows, 'stdout.println(a as u8, " ", a as u16, " ", a as u32);')
    expect(stdout).toBe(lines(rows, (a) => `${a % 256} ${a % 65_536} ${a}`))
  })
})

test('the cost of dividing follows the width, not the value', async () => {
  const program = 'let mut a = 4_000_000_000; let mut b = 7; stdout.print(a / b);'
  const { stdout, steps } = await runText('brain', program)
  expect(stdout).toBe('571428571')
  expect(steps).toBeLessThan(5_000_000)
})
