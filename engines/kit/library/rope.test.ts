import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LIMITS } from '../../core/limits'
import { appended, appendedAll, Rope } from './rope'

const letters = (count, from) =>
  Array.from({ length: count }, (_, i) => String.fromCharCode(33 + ((from + i * i) % 300))).join('')
const size = fc.oneof(fc.nat(3), fc.nat(300), fc.nat(2000))

const CHANGES = [
  (text, model, more) => [appended(text, more), model + more],
  (text, model, more) => [appendedAll([text, more, '.']), `${model}${more}.`],
  (text, model, { length }) => {
    const from = Math.min(length >> 2, model.length)
    return [text.slice(from, text.length), model.slice(from)]
  },
  (text, model, { length }) => {
    const to = Math.max(0, model.length - length)
    return [text.slice(0, to), model.slice(0, to)]
  },
]

test('a rope behaves as a string, and no version is disturbed', () => {
  const step = fc.tuple(fc.constantFrom(...CHANGES), size, fc.nat(1), fc.nat(), size)
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const versions = [[letters(1000, 0), letters(1000, 0)]]
    for (const [change, added, age, place, width] of steps) {
      const [old, oldModel] = versions.at(-1 - age) ?? versions[0]
      const [text, model] = change(old, oldModel, letters(added, place % 300))
      versions.push([text, model])
      const from = place % (model.length || 1)
      const to = Math.min(from + width, model.length)
      expect([text.length, text.charAt(from), String(text.slice(from, to))]).toEqual([
        model.length,
        model.charAt(from),
        model.slice(from, to),
      ])
    }
    for (const [text, model] of versions) expect(String(text)).toBe(model)
  })
  fc.assert(property)
})

test('a rope has few pieces, and indexing does not join them', () => {
  let text = 'ab'
  for (let i = 0; i < 200_000; i++) text = appended(text, text.charAt(i))
  let pieces = 0
  for (let piece = text.last; piece; piece = piece.before) pieces++
  expect([text instanceof Rope, text.whole, text.last.text.length <= 256]).toEqual([
    true,
    undefined,
    true,
  ])
  expect(pieces).toBeLessThan(12)
  expect(String(text)).toBe('ab'.repeat(100_001))
})

test('a rope keeps to the string limit', () => {
  const full = appended('a'.repeat(LIMITS.stringLength - 1), 'b')
  expect(() => appended(full, 'c')).toThrow(/value size limit/)
})
