import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isSameValue } from './same-value'

const SPELLINGS = { yebo: 'true', aowa: 'false', idk: 'null' }

test.each([
  ['2', ['2.0', ' 2 ', '+2', '02', '0x2', '2e0'], ['', '2.1', '"2"', '[2]', '2 2', '-2']],
  ['2.0', ['2'], ['20']],
  ['5L', ['5', '5l'], ['6', '6L']],
  ['-0.5', ['-.5', '−0.50'], ['0.5']],
  ['9007199254740993', ['9007199254740993.0'], ['9007199254740992']],
  ['true', ['yebo', 'True'], ['aowa', '1', '"true"', 'constructor']],
  ['idk', ['null'], ['false', '0']],
  ['"a b"', ['a b', "'a b'", '“a b”'], ['ab', '"ab"', 'a  b', 'A b', '" a b"']],
  ['"2"', ['2'], ['2.0']],
  ['""', ["''"], ['" "', '[]']],
  ['"a, [b"', ['a, [b'], ['a']],
  ["'it's'", ["it's", '"it\'s"', 'it’s'], ['its']],
  ['"a\\nb"', ["'a\\nb'"], ['anb', 'a b']],
  [
    '[1, 2, 3, 4]',
    ['1, 2, 3, 4', '1 2 3 4', '[1,2,3,4.0,]', '[1 2 3 4]'],
    ['1234', '1, 2, 3', '4, 3, 2, 1', '[1, 2, 3, 4', '[[1, 2, 3, 4]]', '1, 2, 3, 4] 5'],
  ],
  ['#3 [5]', ['[5]', '5'], ['3', '[]']],
  ['[]', ['[ ]'], ['', ' ', '0', '[[]]']],
  ['[[1, 2], [3]]', ['[1, 2], [3]'], ['[1], [2, 3]', '1, 2, 3']],
  ['["a b", "c"]', ['a b, c'], ['a, b c', 'ab, c']],
  ['[true, idk]', ['yebo, null'], ['aowa, null']],
  [
    'Node #2 {value: 1, next: idk}',
    ['{next: null, "value": 1}', 'Node {value: 1, next: idk}', 'value: 1, next: idk'],
    ['{value: 1}', '{value: 1, value: 1}', 'Tree {value: 1, next: idk}', '1, idk'],
  ],
  ["{'a': 1, 2: 'b'}", ['{2 => "b", a => 1}'], ["{'a': 'b', 2: 1}"]],
])('%s', (whole, right, wrong) => {
  const accepted = [whole, ...right, ...wrong].filter((it) => isSameValue(it, whole, SPELLINGS))
  expect(accepted).toEqual([whole, ...right])
})

test('two values are the same just if they are equal, however they are spaced', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: -2, max: 2 }),
      fc.string({ unit: fc.constantFrom(...'a ,]"\\'), maxLength: 2 }),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }))
  const list = fc.array(value, { maxLength: 2 })
  fc.assert(
    fc.property(list, list, (a, b) => {
      const [typed, whole] = [JSON.stringify(a, null, 1), JSON.stringify(b)]
      expect(isSameValue(typed, JSON.stringify(a))).toBe(true)
      expect(isSameValue(typed, whole)).toBe(JSON.stringify(a) === whole)
    }),
  )
})

test('brackets without end are a wrong answer', () => {
  expect(isSameValue('['.repeat(100_000), '[1]')).toBe(false)
})
