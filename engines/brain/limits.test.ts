import { expect, test } from 'vitest'
import { runText } from '../../host/testing'

const series = (count, line) => Array.from({ length: count }, (_, i) => line(i, i + 1)).join('\n')

test.each([
  [
    'calls that double',
    `fn f0() {} ${series(60, (a, b) => `fn f${b}() { f${a}(); f${a}(); }`)} f60();`,
    /^code size limit/,
  ],
  [
    'a long chain of calls',
    `fn f0() {} ${series(3000, (a, b) => `fn f${b}() { if true { f${a}(); } }`)} f3000();`,
    /^nesting limit/,
  ],
  [
    'a long chain of calls, callers first',
    `${series(3000, (a, b) => `fn f${a}() { f${b}(); }`)} fn f3000() {}`,
    /^nesting limit/,
  ],
  ['a huge array', 'let a = [[[0; 65535]; 65535]; 65535];', /^value size limit/],
  ['a huge array without a value', 'let a: [[u32; 65535]; 65535];', /^value size limit/],
  [
    'many copies of a long array',
    `let a = [0; 20000]; ${'let b = a;'.repeat(30)}`,
    /^code size limit/,
  ],
  [
    'a long element at a run-time index',
    'let a = [[0; 20000]; 2]; let mut i = 0; a[i];',
    /^code size limit/,
  ],
  [
    'tuples that double',
    `let t0 = (); ${series(60, (a, b) => `let t${b} = (t${a}, t${a});`)}`,
    /^type size limit/,
  ],
  [
    'structs within structs',
    `struct S0; ${series(3000, (a, b) => `struct S${b}(S${a});`)}`,
    /^type size limit/,
  ],
  [
    'the same, outermost first',
    `${series(3000, (a, b) => `struct S${a}(S${b});`)} struct S3000;`,
    /^nesting limit/,
  ],
  [
    'alternatives that multiply',
    `match (${'true,'.repeat(40)}) { (${'true | false,'.repeat(40)}) => {} }`,
    /^pattern limit/,
  ],
  ['variables without values', series(2000, (a) => `let v${a}: u8;`), /^variable limit/],
  ['deep blocks', '{'.repeat(10_000), /^nesting limit/],
  ['deep parentheses', '('.repeat(10_000), /^nesting limit/],
  ['a long sum', `0${' + 0'.repeat(10_000)};`, /^nesting limit/],
])('%s: a limit, with a place', async (_name, program, message) => {
  const { error } = await runText('brain', program)
  expect(error?.message).toMatch(message)
  expect(error.to).toBeGreaterThan(0)
})

test.each([
  ['the longest array', 'let mut a = [0; 65535]; let mut i = 600; a[i] = 7; stdout.print(a[i]);'],
  [
    'a long else-if chain',
    `let mut a = 0; let mut n = 0u16; n += 649; ${series(650, (a) => `if n == ${a} { a = 7; } else`)} {} stdout.print(a);`,
  ],
  [
    'many early returns',
    `fn f(mut n: u16) -> u8 { ${series(650, (a) => `if n == ${a} { return ${a % 10}; }`)} 0 } stdout.print(f(647));`,
  ],
  [
    'deep branches',
    `let mut t = true; ${'if t {'.repeat(240)} stdout.print(7); ${'}'.repeat(240)}`,
  ],
])('%s works', async (_name, program) => {
  const { stdout, error } = await runText('brain', program)
  expect(error?.message).toBeUndefined()
  expect(stdout).toBe('7')
})
