import { expect, test } from 'vitest'
import { debug } from '../../../tests/helpers/session'
import { accessesOf, slotKey } from '../../protocol/diagram'

async function drawn(language, text, ...moves) {
  const s = await debug(language, text)
  await s.ask.focus({ hasDiagram: true })
  await s.go(...moves)
  return s
}

const rows = ({ slots }) => slots.map(({ name, text }) => `${name}=${text}`)
const slotOf = (box, name) => box.slots.find((slot) => slot.name === name)
const target = (s, box, name) =>
  s.picture.diagram.objects.find(({ key }) => key === slotOf(box, name).to)
const global = (s, name) => target(s, s.picture.diagram.frames[0], name)
const marks = (s, box) =>
  box.slots.flatMap((slot) => {
    const access = accessesOf(s.picture.last).get(slotKey(box.key, slot))
    return access ? `${slot.name} ${access}` : []
  })
const NODE = 'struct N { let v = 0 let next = null }\n'

test('a diagram is taken only while it is on show', async () => {
  const s = await debug('awl', 'let a = 1 let b = 2')
  expect((await s.go('into')).picture.diagram).toBeUndefined()
  await s.ask.focus({ hasDiagram: true })
  expect(rows(s.picture.diagram.frames[0])).toEqual(['a=1'])
  await s.ask.focus({ hasDiagram: false })
  expect(s.picture.diagram).toBeUndefined()
})

test('aliases and cycles point at one box, copies at another, and code is folded', async () => {
  const text = `${NODE} fun f() {} let a = [1] let b = a let c = [1] let n = new N n["next"] = n`
  const s = await drawn('awl', text, 'continue')
  expect(s.picture.diagram.frames[0].folded).toEqual(['N', 'f'])
  expect(s.picture.diagram.objects.map(({ kind }) => kind)).toEqual(['list', 'list', 'record'])
  expect(global(s, 'b')).toBe(global(s, 'a'))
  expect(global(s, 'c')).not.toBe(global(s, 'a'))
  expect(target(s, global(s, 'n'), 'next')).toBe(global(s, 'n'))
})

test('a method has one row for self', async () => {
  const text = 'class A\n  def m(n)\n    @x = n\n    print(n)\n  end\nend\nA().m(1)'
  const s = await drawn('amethyst', text)
  await s.breakAt({ line: 4 })
  await s.go('continue')
  expect(s.picture.diagram.frames[1].slots.map(({ name }) => name)).toEqual(['self', 'n'])
})

test('a value that cannot change has no aliases', async () => {
  const s = await drawn('jaiva', 'maak a <-| 1, 2!\nmaak b <- a!', 'continue')
  expect(global(s, 'a').key).not.toBe(global(s, 'b').key)
  expect(rows(global(s, 'b'))).toEqual(['0=1', '1=2'])
})

test.each([
  [
    'jaiva',
    'kwenza make(n) ->\nkhutla f~() : n!\n<~\nmaak a <- make(1)!\nmaak b <- a!\nmaak c <- make(2)!',
  ],
  [
    'amethyst',
    'def make(n)\ndef get()\nreturn n\nend\nreturn get\nend\na = make(1)\nb = a\nc = make(2)',
  ],
])('a closure leads to what it has captured, in %s', async (language, text) => {
  const s = await drawn(language, text, 'continue')
  expect(s.picture.diagram.frames[0].folded).toEqual(['make'])
  expect(global(s, 'b')).toBe(global(s, 'a'))
  expect(['a', 'c'].map((name) => slotOf(global(s, name), 'n').text)).toEqual(['1', '2'])
})

test('each frame has its own variables, a deep stack its top, and a result comes last', async () => {
  const text = 'let g = 1\nfun down(k) {\nif (k > 0) return down(k - 1)\nreturn 7\n}\ndown(500)'
  const s = await drawn('awl', text)
  await s.breakAt({ line: 4 })
  const { frames } = (await s.go('continue')).picture.diagram
  expect(frames.flatMap(rows)).toEqual(['g=1', 'k=5', 'k=4', 'k=3', 'k=2', 'k=1', 'k=0'])
  expect(frames[1].callsBefore).toBe(495)
  const top = (await s.go('out')).picture.diagram.frames.at(-1)
  expect(rows(top)).toEqual(['k=1', 'Return value=7'])
})

test('a method points at its object', async () => {
  const text = 'class A\ndef __init__()\n@x = 1\n@y = 2\nend\nend\na = A()'
  const s = await drawn('amethyst', text)
  await s.breakAt({ line: 4 })
  const { frames } = (await s.go('continue')).picture.diagram
  expect(frames[0].folded).toEqual(['A'])
  expect(rows(target(s, frames[1], 'self'))).toEqual(['x=1'])
})

test('what was read and what changed is marked, under any name', async () => {
  const s = await drawn('awl', 'let a = [1, 2, 3] let b = a b[0] = b[2] b = 0', 2, 'into')
  expect(marks(s, global(s, 'a'))).toEqual(['0 changed', '2 read'])
  expect(marks(s, s.picture.diagram.frames[0])).toEqual(['b read'])
})

test('the variables that index a list are marked at every step of a loop', async () => {
  const text = `let xs = [3, 2, 1] let n = 0
    for (i in 0 -> 2) { for (j in 0 -> 2) { n = n + 1 if (xs[j] > xs[j + 1]) n = n + 1 } }`
  const s = await drawn('awl', text)
  const seen = []
  while ((await s.go('into')).status !== 'finished')
    seen.push(
      global(s, 'xs')
        .indexes?.map(({ label, index }) => `${label}@${index}`)
        .join(' '),
    )
  const changes = seen.filter((it, at) => it !== seen[at - 1])
  expect(changes).toEqual(['j@0 j+1@1', 'j@1 j+1@2', 'j@0 j+1@1', 'j@1 j+1@2'])
})

test('an index that the text does not show is learnt from the step that uses it', async () => {
  const s = await drawn('awl', 'let xs = [5, 6, 7] let i = 1 printOut(xs[(i)]) i = 2 printOut(0)')
  while ((await s.go('into')).status !== 'finished');
  expect(global(s, 'xs').indexes).toEqual([{ label: 'i', index: 2 }])
})

test('a huge state stays small, shows the change, and counts the rest', async () => {
  const text = `${NODE} let xs = [] let head = null
    for (i in 0 -> 1000) { xs <~ i let n = new N n["next"] = head head = n }
    xs[700] = -1
    printOut(0)
    printOut(0)`
  const s = await drawn('awl', text)
  await s.breakAt({ line: 4 })
  await s.go('continue', 'into')
  const { objects, more } = s.picture.diagram
  expect(marks(s, global(s, 'xs'))).toEqual(['700 changed'])
  expect(more).toEqual({ count: 1001 - objects.length, isExact: true })
  expect(JSON.stringify(s.picture.diagram).length).toBeLessThan(60_000)
  await s.go('into')
  expect(slotOf(global(s, 'xs'), '700').text).toBe('-1')
})
