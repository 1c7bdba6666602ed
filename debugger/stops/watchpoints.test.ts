import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { startRun } from '../../tests/helpers/runs'
import { debug } from '../../tests/helpers/session'
import { evaluate, isTrue } from '../inspect/expression/evaluate'
import { parseExpression } from '../inspect/expression/parser'
import { orMistake } from '../inspect/expression/template'
import { namesAt } from '../inspect/inspector'
import { quickTest } from './quick-test'

const truth = (name) => readFileSync(`tests/truth/${name}`, 'utf8')

/** Watches the outermost variable of that name from where the session stands. */
async function watch(s, name, ...keys) {
  const scope = s.picture.frames[0].scopes.findLast((it) =>
    it.variables.some((v) => v.name === name),
  )
  const target = await s.ask.target({ frame: 0, path: [scope.key, name, ...keys] })
  await s.ask.configure({ watchpoints: [{ id: 'w', ...target }] })
  return target
}

async function stops(s, move = 'continue') {
  const texts = []
  while ((await s.go(move)).reason.kind === 'watchpoint') texts.push(s.state.reason.text)
  return texts
}

test.each([
  [['grid'], ['grid[0][1]: 0 → 1', 'grid[0][28]: 0 → 1']],
  [['grid', '0', '28'], ['grid[0][28]: 0 → 1']],
  [['a'], ['a.v: 0 → 1', 'a.next.v: 0 → 1', 'a.next.next.v: 0 → 1']],
  [['c', 'v'], ['c.v: 0 → 1']],
])(
  'watching %j sees every change under it, through any alias, in both directions',
  async (path, expected) => {
    const s = await debug('awl', truth('watch.awl'))
    await s.breakAt({ line: 8 })
    await s.go('continue')
    await watch(s, ...path)
    expect(await stops(s)).toEqual(expected)
    expect((await stops(s, 'reverse')).reverse()).toEqual(
      expected.map((it) => `This step changes ${it}`),
    )
  },
)

test('an object is watched for as long as it is under the value', async () => {
  const s = await debug(
    'awl',
    'let xs = [] let row = [0] row[0] = 1 arrayInsert(xs, row) row[0] = 2 row[0] = 2 xs[0] = 5 row[0] = 3 xs[1] = row xs = [7] row[0] = 4',
  )
  await s.go(1)
  await watch(s, 'xs')
  expect((await stops(s)).map((it) => it.split(':')[0])).toEqual([
    'xs[0]',
    'xs[0][0]',
    'xs[0]',
    'xs[1]',
    'xs',
  ])
})

test('a watchpoint keeps to its variable, whatever hides it', async () => {
  const s = await debug('jaiva', `${truth('watch-shadow.jiv')}\nx <- 2!`)
  await s.go(4)
  await watch(s, 'x')
  expect(await stops(s)).toEqual(['x: 1 → 2'])
  expect(await stops(s, 'reverse')).toEqual([
    'This step changes x: 1 → 2',
    'This step changes x: unset → 1',
  ])
})

test('it ends quietly with its variable, and a new run starts it again', async () => {
  const s = await debug('jaiva', truth('watch-local.jiv'))
  await s.go(4)
  await watch(s, 't')
  expect([await stops(s), s.state.status]).toEqual([['t: 1 → 2'], 'finished'])
  await s.ask.load(s.launch)
  expect(await stops(s)).toEqual(['t: unset → 1', 't: 1 → 2'])
})

test('a change is not lost at a return or a caught error later in its step', async () => {
  const text = 'let xs = [0]\nfun f() { return arrayInsert(xs, 1) }\nf()\nprintOut(1)\nprintOut(2)'
  const s = await debug('awl', text)
  await s.go(3)
  await watch(s, 'xs')
  expect((await s.go('out')).picture.point).toBeDefined()
  expect((await s.go('continue')).picture).toMatchObject({ text: 'printOut(1)' })
})

test('the last change lands on the assignment, and has the values that it reads', async () => {
  const s = await debug(
    'jaiva',
    'kwenza f(n) -> khutla n + 1! <~\nmaak a <- 2!\nmaak b <- 3!\nmaak c <- f(a) * b!\nb <- 0!\nkhuluma(c)!',
  )
  await s.go('continue')
  const { picture, reason } = await s.go({ kind: 'lastChange', target: await watch(s, 'c') })
  expect([picture.location.line, picture.depth, reason.text]).toEqual([
    4,
    1,
    'This step changes c: unset → 9',
  ])
  const { place } = reason.next.events.find((it) => it.place?.label === 'b')
  const earlier = await s.go({
    kind: 'lastChange',
    target: { expression: 'b', binding: place.binding },
  })
  expect(earlier.picture.text).toBe('maak b <- 3!')
})

test('a quick test is false only where the condition is', async () => {
  const run = await startRun(
    'jaiva',
    'maak n <- 3! maak z <- 0! maak r <- 1.5! maak t <- yebo! maak s <- "3"! maak xs <-| 1, 0! n!',
  )
  run.advance(6, Infinity)
  const leaves = [
    'n',
    'z',
    'r',
    't',
    's',
    'xs',
    'xs[1]',
    'nobody',
    'step',
    '0',
    '3',
    '9007199254740991',
    'true',
    'null',
  ]
  const operators = '|| && = == != < <= > >= + - * / %'.split(' ')
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(tie('text'), fc.constantFrom(...operators), tie('text'))
        .map((it) => `(${it.join(' ')})`),
      fc.tuple(fc.constantFrom('!', '-'), tie('text')).map((it) => `(${it.join('')})`),
    ),
  }))
  const property = fc.property(text, (text) => {
    const condition = parseExpression(text)
    const holds = orMistake(
      () => isTrue(evaluate(condition, namesAt(run, 0))),
      () => true,
    )
    expect(quickTest(run, [condition], () => 0)()).toBe(holds)
  })
  fc.assert(property, { numRuns: 2000 })
})

test.each([
  ['a loop on one line, each round', 'maak i <- 0!\nnikhil (i < 3) -> i <- i + 1! i! <~', 2, 4],
  ['a line that a loop comes back into', 'maak i <- 0! nikhil (i < 3) ->\ni <- i + 1!\n<~', 1, 4],
  ['a function on one line, each call', 'kwenza f() -> 1! 2! <~\nf()! f()!', 1, 3],
  ['a line that is entered in its middle', 'if (1 > 2) ->\n1! <~ 2!', 2, 1],
  [
    'one that is entered at either end',
    'colonize i <- 0 | i < 3 | + -> if (i > 0) ->\n1! <~ 2!\n<~',
    2,
    3,
  ],
  ['a lambda within a line, once', 'tsea "jaiva/arrays"!\na_map(arrLit(1, 2), f~ (x) : x)!', 2, 1],
])('a line breakpoint stops once for each visit: %s', async (_, text, line, count) => {
  const s = await debug('jaiva', text)
  await s.breakAt({ line })
  const visits = async (move) =>
    (await s.go(move)).reason.kind === 'breakpoint' ? 1 + (await visits(move)) : 0
  expect([await visits('continue'), await visits('reverse')]).toEqual([count, count])
})

test('an item of a stack is watched as it comes and as it goes', async () => {
  const s = await debug('befunge', '7$8@')
  await s.ask.configure({ watchpoints: [{ id: 'w', expression: 'stack[0]' }] })
  expect(await stops(s)).toEqual([
    'stack[0]: unset → 7',
    'stack[0]: 7 → unset',
    'stack[0]: unset → 8',
  ])
})

test('watching what a closure has captured hears its writes', async () => {
  const text = `kwenza up() -> n <- n + 1! <~ kwenza make(n) -> khutla f~() : up()! <~
    maak next <- make(0)! maak n <- 7!
    next()! up()! next()!`
  const s = await debug('jaiva', text)
  await s.breakAt({ line: 3 })
  await s.go('continue')
  await watch(s, 'next', 'n')
  expect(await stops(s)).toEqual(['next.n: 0 → 1', 'next.n: 1 → 2'])
})
