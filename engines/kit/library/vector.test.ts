import fc from 'fast-check'
import { expect, test } from 'vitest'
import { arrayOf, itemAt, joined, joinedAll, replaced, sliced, spliced, Vector } from './vector'

const numbers = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i)
const size = fc.oneof(fc.nat(3), fc.nat(70), fc.constantFrom(128, 129, 1023, 1024, 1025, 3000))

/** Each takes a list, its model, a number and some new items, and gives the next of both. */
const CHANGES = [
  (list, model, _, more) => [joined(list, more), [...model, ...more]],
  (list, model, _, more) => [joined(more, list), [...more, ...model]],
  (list, model, _, more) => [joinedAll([more, list, [], more]), [...more, ...model, ...more]],
  (list, model, n) =>
    model.length > 0
      ? [replaced(list, n % model.length, -n), model.with(n % model.length, -n)]
      : [list, model],
  (list, model, n, { length }) => {
    const from = Math.min(n % 3, model.length)
    const to = Math.max(from, model.length - length)
    return [sliced(list, from, to), model.slice(from, to)]
  },
  (list, model, n, more) => {
    const at = [0, model.length, n % (model.length + 1)][n % 3]
    const removed = Math.min(n % 2, model.length - at)
    return [spliced(list, at, removed, more), model.toSpliced(at, removed, ...more)]
  },
]

test('a list behaves as an array that is copied at each change, and no version is disturbed', () => {
  const step = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(5000), size, fc.nat(3))
  const property = fc.property(
    size,
    fc.array(step, { maxLength: 25, size: 'max' }),
    (count, steps) => {
      const versions = [[numbers(count), numbers(count)]]
      for (const [change, n, added, age] of steps) {
        const [list, model] = versions.at(-1 - age) ?? versions[0]
        versions.push(change(list, model, n, numbers(added, versions.length * 10_000)))
      }
      for (const [list, model] of versions) {
        expect(arrayOf(list).join()).toBe(model.join())
        expect(model.every((item, index) => itemAt(list, index) === item)).toBe(true)
      }
    },
  )
  fc.assert(property)
})

test('a vector grows through several heights at both ends', () => {
  let list = []
  for (let i = 0; i < 40_000; i++) list = joined(joined([-i - 1], list), [i])
  expect(arrayOf(list).join()).toBe(numbers(80_000, -40_000).join())
})

function partsOf(value, found = new Set()) {
  if (typeof value === 'object' && !found.has(value))
    for (const part of Object.values(found.add(value) && value)) partsOf(part, found)
  return found
}

test.each([
  ['pushing', (list) => joined(list, [0])],
  ['adding in front', (list) => spliced(list, 0, 0, [0])],
  ['replacing', (list) => replaced(list, 12_345, 0)],
  ['popping', (list) => sliced(list, 0, list.length - 1)],
  ['taking the first', (list) => spliced(list, 0, 1, [])],
])('%s makes only a few small objects', (_, change) => {
  const list = Vector.of(numbers(50_000))
  const old = partsOf(list)
  const made = [...partsOf(change(list))].filter((part) => !old.has(part))
  expect(made.flatMap(Object.values).length).toBeLessThan(200)
})

test('a queue lets go of the items that have left it', () => {
  let queue = numbers(500)
  for (let i = 0; i < 20_000; i++) queue = joined(sliced(queue, 1, 500), [i])
  expect([...partsOf(queue)].flatMap(Object.values).length).toBeLessThan(3000)
})
