import { expect, test } from 'vitest'
import { SceneBuilder } from './scene'
import { SMALL_CHARACTER } from './shapes'

const box = (key, kind, slots) => ({ key, kind, title: kind, slots, start: 0, size: slots.length })
const link = (name, to) => (to ? { name, text: to, to } : { name, text: 'null', kind: 'null' })
const node = (key, links) =>
  box(key, 'record', [{ name: 'v', text: '0' }, ...Object.entries(links).map((it) => link(...it))])
const list = (...items) =>
  box(
    'xs',
    'list',
    items.map((number, at) => ({ name: `${at}`, text: `${number}`, number })),
  )

function draw(builder, ...objects) {
  const frames = [box('frame', 'frame', [link('root', objects[0].key)])]
  const { boxes } = builder.build({ frames, objects }, undefined, false)
  return Object.fromEntries(boxes.map((marked) => [marked.box.key, marked]))
}

test('a linked list is a chain, and stands still while it is reversed', () => {
  const builder = new SceneBuilder()
  const places = (...nexts) => {
    const { a, b, c } = draw(
      builder,
      ...[...'abc'].map((key, at) => node(key, { next: nexts[at] })),
    )
    return [a, b, c].map(({ x, y }) => [x, y])
  }
  const [a, b, c] = places('b', 'c')
  expect(a[0] < b[0] && b[0] < c[0] && a[1] === c[1]).toBe(true)
  expect(places('', 'c')).toEqual([a, b, c])
  expect(places('', 'a')).toEqual([a, b, c])
  expect(places('', 'a', 'b')).toEqual([a, b, c])
})

test('an only child hangs on its own side of a tree', () => {
  const { a, b, c } = draw(
    new SceneBuilder(),
    node('a', { left: '', right: 'b' }),
    node('b', { left: 'c', right: '' }),
    node('c', { left: '', right: '' }),
  )
  expect(a.y < b.y && b.y < c.y).toBe(true)
  expect(b.x > a.x && c.x < b.x).toBe(true)
})

test('no two boxes overlap and every link has an arrow, however they are linked', () => {
  const builder = new SceneBuilder()
  let seed = 1
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below
  for (let round = 0; round < 90; round++) {
    const count = 1 + random(9)
    const any = () => (random(3) ? `o${random(count)}` : '')
    const makers = [
      (key) => node(key, { next: any() }),
      (key) => ({ ...node(key, { left: any(), right: any() }), title: 'tree' }),
      (key) => box(key, 'list', [link('0', any()), link('1', any())]),
    ].slice(0, 1 + (round % 3))
    const objects = Array.from({ length: count }, (_, at) =>
      makers[random(makers.length)](`o${at}`),
    )
    const frames = [box('frame', 'frame', [link('root', any())])]
    const { boxes, arrows } = builder.build({ frames, objects }, undefined, false)
    const isBefore = (a, b) => a.x + a.shape.width <= b.x || a.y + a.shape.height <= b.y
    const overlaps = boxes.filter((a) =>
      boxes.some((b) => a !== b && !isBefore(a, b) && !isBefore(b, a)),
    )
    expect(overlaps, `round ${round}`).toEqual([])
    expect(boxes).toHaveLength(count + 1)
    const links = [...frames, ...objects].flatMap(({ slots }) => slots.filter(({ to }) => to))
    expect(arrows.filter(({ path }) => !path.includes('NaN'))).toHaveLength(links.length)
  }
})

test('an arrow that comes down on an array keeps off its title', () => {
  const array = (key, size) => ({ ...list(...Array(size).fill(1)), key, id: 12 })
  let fromAbove = 0
  for (const size of [0, 1, 2, 3, 4, 9]) {
    const arrays = [...'uvwxyz'].map((key) => array(key, size))
    const tree = [node('a', { left: 'b', right: 'u' }), node('b', { left: 'v', right: 'w' })]
    for (const objects of [arrays, [...tree, ...arrays]]) {
      const frames = [
        box(
          'frame',
          'frame',
          objects.map(({ key }) => link(key, key)),
        ),
      ]
      const { boxes, arrows } = new SceneBuilder().build({ frames, objects }, undefined, false)
      for (const { to, head } of arrows.filter(({ head }) => head.angle === 90)) {
        const { x, y, shape } = boxes.find(({ box }) => box.key === to)
        if (!shape.isRow) continue
        fromAbove++
        const isClear = head.y <= y || head.x > x + shape.title.length * SMALL_CHARACTER + 4
        expect(isClear, `${to} of ${size}`).toBe(true)
      }
    }
  }
  expect(fromAbove).toBeGreaterThan(10)
})

test('swapped values come from each other, and a box that is as it was is not made again', () => {
  const builder = new SceneBuilder()
  const before = draw(builder, list(5, 9, 3, 7))
  const after = draw(builder, list(5, 7, 3, 9))
  expect(after.xs.arrivals).toEqual([undefined, 2, undefined, -2])
  expect(after.frame).toBe(before.frame)
})
