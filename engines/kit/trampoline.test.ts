import { expect, test } from 'vitest'
import { complete, trampoline } from './trampoline'

function* descend(depth, bottom) {
  return depth === 0 ? yield* bottom() : 1 + (yield descend(depth - 1, bottom))
}

test('tasks nest far deeper than the JavaScript stack', () => {
  const bottom = function* () {
    return 0
  }
  expect(complete(descend(100_000, bottom))).toBe(100_000)
})

test('suspensions pass out from any depth, and tasks do not', () => {
  const bottom = function* () {
    yield
    yield { kind: 'input' }
    return 0
  }
  expect([...trampoline(descend(5, bottom))]).toEqual([undefined, { kind: 'input' }])
  expect(() => complete(descend(5, bottom))).toThrow('suspended')
})

test('an error goes to the nearest caller that catches it, or else out', () => {
  const failing = () =>
    descend(3, () => {
      throw new Error('deep')
    })
  const catching = function* () {
    try {
      return yield failing()
    } catch (error) {
      return error.message.length
    }
  }
  expect(complete(descend(2, catching))).toBe(6)
  expect(() => complete(failing())).toThrow('deep')
})
