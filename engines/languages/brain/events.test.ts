// What the debugger says of brain's statements.
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { debug } from '../../../tests/helpers/session'
import { storyOf, workingOf } from '../../../tests/helpers/story'
import { Source } from '../../core/source'
import { engine } from './engine'

async function byStatement(text, setup) {
  const s = await debug('brain', text, setup)
  await s.ask.configure({ stride: 'coarse' })
  return s
}

test.each([
  [
    'let mut i = 0; while i < 1 { i += 1; } if i { i = 1; }',
    'i = 0 | i < 1 is true | i: 0 → 1 | i < 1 is false | i is true | i = 1',
  ],
  [
    'let mut xs = [5, 6, 7]; let mut j = 2; xs[j] = 9; xs[0] += xs[1]; xs[1..3] = [6, 1];',
    'xs = [5, 6, 7] | j = 2 | xs[2]: 7 → 9 | xs[0]: 5 → 11 | xs[2]: 9 → 1',
  ],
  [
    'struct P { x: u8, y: u16 } let mut p = P { x: 1, y: 2 }; p.y = 300; let (a, b) = (p.x, 4);',
    'p = P {x: 1, y: 2} | p.y: 2 → 300 | a = 1; b = 4',
  ],
  ['for i in 0..2 { i; }', 'i = 0 | ran i; | i = 1 | ran i; | no items are left'],
  ['let a: u8; a = 3; { let t = 5; }', 'ran let a: u8; | a = 3 | ran { | t = 5'],
  ['match 4 { n if n > 9 => 1, _ => 2 };', 'n = 4 | n > 9 is false | ran 2'],
  [
    'fn add(a: u8, mut b: u8) -> u8 { b += a; b } let mut x = 3; x = add(x, x); add(1, x + 1);',
    'x = 3 | add(3, 3) was called | b: 3 → 6 | add(3, 3) returned 6; x: 3 → 6 | ' +
      'add(1, 7) was called | b: 7 → 8 | add(1, …) returned 8',
  ],
])('%s', async (text, story) => {
  expect((await storyOf(await byStatement(text))).join(' | ')).toBe(story)
})

test('the working has each operand, read or computed, also after a call', async () => {
  const s = await byStatement(
    'fn f() -> u8 { 2 } let xs = [3, 4]; let mut j = 0; let a = xs[j] + xs[j + 1]; j = a * f();',
  )
  await s.go('into', 'into', 'into')
  expect(workingOf(s)).toEqual([
    'j is 0 (j)',
    'xs[j] is 3 (xs[0])',
    'j + 1 is 1',
    'xs[j + 1] is 4 (xs[1])',
    'xs[j] + xs[j + 1] is 7',
  ])
  await s.go('into', 'into')
  expect(workingOf(s)).toEqual(['f() is 2', 'a is 7 (a)', 'a * f() is 14'])
})

test('the last change of a variable has the values that it read', async () => {
  const s = await byStatement('let mut a = 3; let b = 4; a = a + b; stdout.print(b);')
  await s.go('continue', { kind: 'lastChange', target: { expression: 'a' } })
  const reads = s.state.reason.next.events.filter(({ kind, place }) => kind === 'value' && place)
  expect(reads.map(({ place, value }) => [place.label, value.text])).toEqual([
    ['a', '3'],
    ['b', '4'],
  ])
  await s.go({ kind: 'lastChange', target: { expression: 'b', binding: reads[1].place.binding } })
  expect(s.picture.text).toBe('let b = 4;')
})

test('a single command marks the variable whose cell it changes', async () => {
  const s = await debug('brain', 'let mut a = 1; a = 4; a;')
  await s.go(1, { kind: 'into', stride: 'fine' })
  expect(s.picture.frames[0].scopes[0].variables).toMatchObject([{ text: '2', changed: true }])
})

test('a source map carries all of it', async () => {
  const text =
    'fn f(n: u8) -> u8 { n + 1 } let mut xs = [1, 2]; for i in 0..2 { xs[i] = f(xs[i]); }'
  const s = await byStatement(text)
  const story = await storyOf(s)
  await s.ask.load({ ...s.launch, compiled: engine.compile(new Source('/main.brn', text), {}) })
  expect(await storyOf(s)).toEqual(story)
})

test('with a map of the first release, assignments are told from the cells that were written', async () => {
  const [text, map] = ['bf', 'bf.map'].map((extension) =>
    readFileSync(`engines/languages/brain/fixtures/version-1.${extension}`, 'utf8'),
  )
  const s = await byStatement('')
  await s.ask.load({
    ...s.launch,
    text: JSON.parse(map).sourcesContent[0],
    compiled: { text, map },
  })
  expect(await storyOf(s)).toContainEqual(
    expect.stringMatching(/^spend returned; purse.coins: \d+ → 1$/),
  )
})

test('the last change of a variable is not that of a namesake', async () => {
  const s = await byStatement('let a = 3; { let a = 9; a; } a;')
  const { picture } = await s.go('continue')
  const [{ binding }] = picture.frames[0].scopes[0].variables
  await s.go({ kind: 'lastChange', target: { expression: 'a', binding } })
  expect(s.picture.text).toBe('let a = 3;')
})

test('a map with any number of its probes changed is refused, or can be stepped through', async () => {
  const text =
    'fn f(n: u8) -> u8 { n + 1 } let mut xs = [1, 2]; for i in 0..2 { xs[i] = f(xs[i]); }'
  const compiled = engine.compile(new Source('/main.brn', text), {})
  const numbers = [...compiled.map.matchAll(/(?<=[:,[])\d+/g)].filter(
    ({ index }) => index > compiled.map.indexOf('"calls"'),
  )
  const s = await byStatement(text)
  const property = fc.asyncProperty(fc.constantFrom(...numbers), fc.nat(40), async (old, value) => {
    const map =
      compiled.map.slice(0, old.index) + value + compiled.map.slice(old.index + old[0].length)
    await s.ask.load({ ...s.launch, compiled: { ...compiled, map } })
    if (!s.state.picture) return void expect(s.state.error.message).toMatch(/source map/)
    do await s.go('into')
    while (s.state.status === 'paused')
    expect(s.state.status).toBe('finished')
  })
  await fc.assert(property, { numRuns: 40 })
})
