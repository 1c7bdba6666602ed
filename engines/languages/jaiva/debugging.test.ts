import { expect, test } from 'vitest'
import { checkRestoringText } from '../../../tests/helpers/laws'
import { checkEventsText } from '../../../tests/helpers/event-law'
import { advanceTo, scopesOf, startRun, stepTexts } from '../../../tests/helpers/runs'
import { textOf } from '../../core/source'

/** A run that stands at the end, or at the error that ends it. */
const failed = async (text, setup?) => advanceTo(await startRun('jaiva', text, setup), Infinity)

const outline = (run, frame = 0) =>
  run.machine
    .frame(frame)
    .scopes()
    .map((scope) => {
      const names = scope.variables().map(({ name, shadowed }) => (shadowed ? `(${name})` : name))
      return `${scope.name}${scope.folded ? ' [folded]' : ''}: ${names.join(' ')}`
    })

test.each([
  ['kwenza f(a) -> khutla a! <~ f(1)!', ['kwenza f(a)', 'f(1)!', 'khutla a!']],
  ['if (1 = 2) -> <~ mara if (2 = 3) -> <~ mara -> 4! <~', ['if (1 = 2)', 'mara if (2 = 3)', '4!']],
  ['nikhil (yebo) -> voetsek! <~', ['nikhil (yebo)', 'voetsek!']],
  ['colonize i <- 0 | i < 2 | + -> <~', Array(3).fill('colonize i <- 0 | i < 2 | +')],
  ['colonize c with "ab" -> <~', Array(2).fill('colonize c with "ab"')],
  ['sif (1 = 1) ?> sif (2 = 2) ?> 3!', ['sif (1 = 1)', 'sif (2 = 2)', '3!']],
  ['arrLit()!\n|> [2] 1!\n|> 2!', ['arrLit()!\n|> [2] 1!\n|> 2!']],
  ['colonize i <- 1 <| i < 3 <| i * 2 -> <~', Array(3).fill('colonize i <- 1 <| i < 3 <| i * 2')],
  ['((f~(a) : 1 / a) || (f~() : 2))(0)!', ['((f~(a) : 1 / a) || (f~() : 2))(0)!', '1 / a', '2']],
  ['zama zama -> cima <== 1! <~ chaai -> 2! <~', ['cima <== 1!', 'chaai', '2!']],
  ['tsea "arrays"! a_map(args, f~(a) : a~)!', ['tsea "arrays"!', 'a_map(args, f~(a) : a~)!', 'a~']],
])('the steps of %s', async (text, steps) => {
  expect(await stepTexts(await startRun('jaiva', text))).toEqual(steps)
})

const NESTED = `tsea "math" <- m_pi!
maak n <- 0!
kwenza inner(n) ->
  if (n > 0) -> maak deep! cima <== "stop"! <~
<~
kwenza outer(n, other) ->
  colonize i with "a" -> inner(n + 1)! <~
<~
outer(1, "x")!`

test('scopes come in look-up order, with callers next and hidden names marked', async () => {
  const run = await failed(NESTED)
  expect(outline(run)).toEqual([
    'if, line 4: deep',
    'inner: n',
    'colonize, line 7 (caller 1): i',
    'outer (caller 1): (n) other',
    'Library names [folded]: m_pi',
    'Globals: (n) inner outer',
  ])
  expect(outline(run, 1).slice(0, 2)).toEqual(['colonize, line 7: i', 'outer: n other'])
})

test('each frame has its call, its place and its own view of a name', async () => {
  const { machine } = await failed(NESTED)
  const frames = [0, 1, 2].map((index) => machine.frame(index))
  expect(machine.depth()).toBe(3)
  expect(
    frames.map((it) => [it.name, it.detail, textOf(it.span), it.lookup('n').value.text]),
  ).toEqual([
    ['inner', '(2)', 'cima <== "stop"!', '2'],
    ['outer', '(1, "x")', 'inner(n + 1)!', '1'],
    ['main', undefined, 'outer(1, "x")!', '0'],
  ])
  expect(frames.map((it) => it.lookup('other')?.value.primitive)).toEqual(['x', 'x', undefined])
})

test('a lambda shows its captured scopes in place of its callers', async () => {
  const run = await failed(`kwenza make(kept) -> khutla f~(own) : 1 / 0! <~
    kwenza use(F~given, kept) -> given(1)! <~
    use(make("captured"), "dynamic")!`)
  expect(outline(run)).toEqual(['lambda: own', 'make (captured): kept', 'Globals: make use'])
  const { machine } = run
  expect([0, 1].map((i) => machine.frame(i).lookup('kept').value.primitive)).toEqual([
    'captured',
    'dynamic',
  ])
  expect(machine.frame(0).lookup('given')).toBeUndefined()
})

test('deep in a recursion the scopes are few, and the globals are last', async () => {
  const run = await failed('maak n! kwenza f(n) -> f(n - 1 + 0 / n)! <~ f(5000)!')
  expect(outline(run).length).toBeLessThan(30)
  expect(outline(run).slice(-2)).toEqual(['Further scopes… [folded]: ', 'Globals: (n) f'])
  expect(run.machine.frame(4000).lookup('n').value.primitive).toBe(4000)
})

test('entering chaai shows the error under its real name, after the debugger saw it thrown', async () => {
  const run = await startRun(
    'jaiva',
    'kwenza errors() -> cima <== "no"! <~ zama zama -> errors()! <~ chaai -> <~',
  )
  run.clock.catching = true
  expect([run.advance(99, 1000).kind, run.machine.depth()]).toEqual(['caught', 2])
  await advanceTo(run, 3)
  expect([run.machine.depth(), scopesOf(run)['chaai, line 1']]).toEqual([1, { error1: '"no"' }])
})

test('an import is a frame in its own file', async () => {
  const files = { 'lib.jiv': 'maak *a <- 1! maak skipped! maak *b <- a / 0!' }
  const run = await failed('maak mine! tsea "lib"!', { files })
  expect([run.machine.depth(), outline(run)]).toEqual([2, ['lib.jiv: a']])
  expect(run.halt.error.span.source.path).toMatch(/lib\.jiv$/)
})

test('variables tell integers from reals, and carry their documentation', async () => {
  const files = { 'lib.jiv': '@* From afar.\nkwenza *far() -> <~' }
  const run = await failed(
    `tsea "math"! tsea "lib"!
     @* Two lines
     @* of words.
     maak whole one <- 2!
     @ Just a comment.
     scope("constant")! maak root <- m_sqrt(4)! maak list <-| root!`,
    { files },
  )
  const variables = run.machine.frame(0).scopes().at(-1).variables()
  expect(
    variables.map(({ name, value, doc, note }) => [name, value.type, value.text, doc ?? note]),
  ).toEqual([
    ['far', 'function', 'far()', 'From afar.'],
    ['whole one', 'integer', '2', 'Two lines\nof words.'],
    ['root', 'real', '2.0', 'constant'],
    ['list', 'array', '[2.0]', 'constant'],
  ])
})

test('a pause at any step of a deep recursion shows the same stack, and changes no result', async () => {
  const text = `kwenza add(a, b) -> khutla a + b! <~
    kwenza sum(n) -> khutla n = 0 => 0 however add(sum(n - 1), add(n, 0))! <~
    cima <== sum(60)!`
  for (const step of [4, 30, 50, 51, 63, 64, 65, 100]) {
    const run = await advanceTo(await startRun('jaiva', text), step)
    if (step < 64) expect(run.machine.depth()).toBe(step - 1)
    await advanceTo(run, Infinity)
    expect([run.step, run.halt.error.message]).toEqual([184, '1830'])
  }
})

test('any step restores: in a callback, an import, a handler, a lambda and a loop', () =>
  checkRestoringText(
    'jaiva',
    `tsea "jaiva/arrays"!
tsea "lib"!
kwenza risky(n) ->
    if (n = 2) ->
        cima <== "two"!
    <~
    khutla twice(n) + twice(n + 1)!
<~
kwenza guarded(n) ->
    zama zama ->
        khutla arrLit(n, risky(n), n)!
    <~ chaai ->
        khuluma(error)!
        khutla base!
    <~
<~
maak xs <-| 1, 2, 3!
maak total <- 0!
colonize x with a_map(a_filter(xs, f~ (x) : twice(x) > 2), guarded) ->
    khuluma(x)!
    total <- total + a_reduce(xs, f~ (a, b) : a + b + total, 0)!
<~
khuluma(total)!`,
    { files: { 'lib.jiv': 'kwenza *twice(n) ->\n khutla n * 2!\n<~\nmaak *base <- twice(4)!' } },
  ))

const RECENT = `tsea "jaiva/file/bytes"! tsea "jaiva/arrays"! tsea "lib"!
maak take <- f_creader("lib.jiv")("read")!
kwenza counter(n) -> khutla f~() : n! <~
kwenza byte() -> khutla take("byte")! <~
maak [old] kept <- counter(1)!
[new] kept <- 0!
linker(kept, twin)!
kwenza odd(n) -> sif (n % 2 = 1) ?> cima <== "odd"! twin <- twin + n! <~
colonize i <- 0 <| i < 200 <| i + byte() ->
    a_forEach(arrLit(i, row#1), odd || khuluma)!
    khuluma(arrLit(\\kept(), kept # 1L))!
        |> [2] (byte(), tseaf("lib", "row#1"))!
<~`
const RECENT_FILES = { files: { 'lib.jiv': 'maak *row#1 <- 4!' } }

test('any step restores: in a link, a repeated argument, a stream and a linked variable', () =>
  checkRestoringText('jaiva', RECENT, RECENT_FILES))

test('the events of those tell every write', () => checkEventsText('jaiva', RECENT, RECENT_FILES))

test('a note tells a frozen variable, a linked one and modifiers', async () => {
  const run = await failed('maak [f] a <- 1L! maak [x y] b <- 1d! maak c <- 1! linker(c, d)!')
  const variables = run.machine.frame(0).scopes().at(-1).variables()
  expect(variables.map(({ value, note }) => `${value.type} ${value.text} ${note}`)).toEqual([
    'long 1L constant',
    'real 1.0 [x, y]',
    'integer 1 linked',
    'integer 1 linked',
  ])
})
