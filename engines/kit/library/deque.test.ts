import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compacted, insertSlot, removeSlot } from './deque'

test('a deque behaves as an array, in not much more room', () => {
  const run = fc.tuple(fc.boolean(), fc.constantFrom(0, 0, 0.5, 1), fc.nat(200))
  const property = fc.property(fc.array(run, { maxLength: 20, size: 'max' }), (runs) => {
    const deque = { slots: [], head: 0 }
    const model = []
    let made = 0
    for (const [adds, where, count] of runs) {
      const [removed, wanted] = [[], []]
      for (let i = 0; i < count && (adds || model.length > 0); i++) {
        const index = Math.floor(where * (model.length - Number(!adds)))
        if (adds) insertSlot(deque, index, ++made)
        else removed.push(removeSlot(deque, index))
        wanted.push(...(adds ? model.splice(index, 0, made) : model.splice(index, 1)))
      }
      expect([removed, deque.slots.slice(deque.head)].join(';')).toBe([wanted, model].join(';'))
      expect(deque.slots.length).toBeLessThanOrEqual(2 * model.length + 64)
    }
    expect(compacted(deque)).toEqual(model)
  })
  fc.assert(property)
})

test.each([
  ['taking the first', (deque) => removeSlot(deque, 0)],
  ['adding in front', (deque) => insertSlot(deque, 0, 1)],
])('%s moves each item only a few times', (_, change) => {
  let writes = 0
  const counting = { set: (...args) => (writes++, Reflect.set(...args)) }
  const deque = { slots: new Proxy(new Array(2000).fill(0), counting), head: 0 }
  for (let i = 0; i < 2000; i++) change(deque)
  expect(writes).toBeLessThan(20_000)
})
