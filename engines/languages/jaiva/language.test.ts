import { describe, expect, test } from 'vitest'
import { typeAtPrompt } from '../../../tests/helpers/repl'
import { runText } from '../../../tests/helpers/runs'
import { Source, textOf } from '../../core/source'
import { engine } from './engine'

const run = (text, setup?) => runText('jaiva', text, setup)

async function expectLines(text, expected, setup?) {
  const { stdout, error } = await run(text, setup)
  expect(error?.message ?? stdout.trimEnd().replaceAll('\n', ' / ')).toBe(expected)
}

test.each([
  ['a <x 1', 'a|<x|1'],
  ['a >x b', 'a|>x|b'],
  ['i<xs~', 'i|<|xs|~'],
  ['(1 <x)', '(|1|<|x|)'],
  ['c => a <x however b', 'c|=>|a|<|x|however|b'],
  ['a <- b<-1', 'a|<-|b|<|-|1'],
  ['2.5E-3-2e-x', '2.5E-3|-|2e|-|x'],
  ['a:b c::: :d', 'a:b c|:::|:|d'],
  ['maak maak  it with if', 'maak|maak  it with if'],
  ['iffy { a { b } " } @ c', 'iffy'],
  ['colonize a b with c with d', 'colonize|a b|with|c with d'],
  ['colonize begin with <- 0', 'colonize|begin with|<-|0'],
  ['<~ mara if (mara)', '<~|mara if|(|mara|)'],
])('%s splits as %s', (text, expected) => {
  const tokens = engine.tokens(new Source('/main', text)).slice(0, -2)
  expect(tokens.map(({ span }) => textOf(span)).join('|')).toBe(expected)
})

test.each([
  ['2 ^ 3 ^ 2, -2 ^ 2, 2 ^ -1, yebo || aowa && aowa', '64, 4, 0.5, false'],
  ['7.0 / 2, 7.5 / 2, -7 % 3, 1e4, 1e-3, -5, 0 * -1.5', '3, 3.75, -1, 10000, 0.001, -5, 0'],
  ['2147483647 + 1, 65536 * 65536, 0xffffffff', '-2147483648, 0, -1'],
  ['2 ^ 40, 1e-4, 1.5 / 0, 0.5 % 0', '1.099511627776E12, 1.0E-4, Infinity, NaN'],
  ['1 <x 2, 256 >x 1, -8 >> 1, 1 << 33, 6 & 3 | 8', '256, 16, -4, 2, 10'],
  ['m_sqrt(4), m_sqrt(4) = 2, 1 < m_sqrt(4), m_sqrt(49) / 2', '2.0, true, true, 3.5'],
  ['"ab"[m_sqrt(1)], 0.5 % 0 = 0.5 % 0, 1 = "1", "10" > 9.5', 'b, true, false, true'],
  ['"a" + 1.5 + yebo + idk + arrLit(1) + neg', 'a1.5trueidk[1]neg(input)'],
  ['"a.a." - ".", "a.a." / ".", "ab" / "", "ab" ? "", "$$&" - "x"', 'aa., aa, ab, true, $&'],
  ['"abcde" - 2, 2 - "abcde", 2 * "ab", "abcde" / 2, 2 / "abcde"', 'abc, cde, abab, ab, cde'],
  [`1 = 2 || aowa', "abc"~ * 2, arrLit(1, 2)[1], "ab"[0] = "a"`, 'true, 6, 2, true'],
  ['" <~ @ {!, $5$$n$"\\ ", ""~', ' <~ @ {!, $5$n"\\ , 0'],
  ['aowa => 1 / 0 however yebo => 2 however 3', '2'],
  ['"ab":::, arrLit():::, arrLit(1, idk):::', 'a, b, 1, idk'],
  [
    'f~(F~a, V~b, c?) : 1, (f~(<-all) : all)(), (f~(<-all) : all)(, idk)',
    'lambda(F~a, V~b, c?), [], [idk, idk]',
  ],
])('%s', (list, printed) =>
  expectLines(`tsea "math"! maak all <-| ${list}! khuluma(all)!`, `[${printed}]`),
)

test.each([
  ['a variable holding idk is an argument', 'maak a! khuluma(getVarClass(a))!', 'TUnknownVar'],
  [
    'an empty slot and a bare return are idk',
    'kwenza f(a?, b) -> khuluma(a)! khutla! <~ khuluma(f(, 2))!',
    'idk / idk',
  ],
  [
    'arrays keep their kind',
    'maak a <- 1! a <-| a! maak b <- a! a <- 2! khuluma(b + " " + a)!',
    '[1] 2',
  ],
  ['each link of a chain runs once', 'kwenza f() -> khuluma(1)! khutla f! <~ f()()!', '1 / 1'],
  ['logic evaluates both sides', 'khuluma(aowa && khuluma(1) = idk)!', '1 / false'],
  [
    'a callee assigns its caller',
    'kwenza g() -> n <- 2! <~ kwenza f(n) -> g()! khutla n! <~ khuluma(f(1))!',
    '2',
  ],
  [
    'a lambda sees a later declaration',
    'maak a <- 1! if (1 = 1) -> maak l <- f~() : a! (f~() : khuluma(l()))()! maak a <- 2! (f~() : khuluma(l()))()! <~',
    '1 / 2',
  ],
  [
    "a lambda keeps its maker's callers",
    'kwenza g() -> khutla f~() : n! <~ kwenza f(n) -> khutla g()! <~ khuluma(f(7)())!',
    '7',
  ],
  [
    'a loop has one variable',
    'maak l! colonize i with "ab" -> if (i = "a") -> l <- f~() : i! <~ <~ khuluma(l())!',
    'b',
  ],
  [
    'colonize shadows',
    'maak i <- 9! colonize (i <- 2 | aowa || i > (0 | 0) | -) -> khuluma(i)! <~ khuluma(i)!',
    '2 / 1 / 9',
  ],
  [
    'jumps pass through handlers',
    'colonize i with "abc" -> zama zama -> if (i = "a") -> nevermind! <~ cima <== i! <~ chaai -> khuluma(error)! voetsek! <~ <~',
    'b',
  ],
  [
    'nevermind stays in a nikhil',
    'maak i <- 0! nikhil (i < 3) -> i <- i + 1! nevermind! <~ khuluma(i)!',
    '3',
  ],
  [
    'cima is evaluated and leaves calls',
    'kwenza f(errors) -> cima <== errors + 1! <~ zama zama -> f(1)! <~ chaai -> khuluma(error)! <~',
    '2',
  ],
  ['a reassigned parameter can be called', 'kwenza f(g) -> g <- g! g(1)! <~ f(khuluma)!', '1'],
  [
    'scope freezes only its own call',
    'kwenza f() -> scope("STRICT")! <~ f()! maak a! a <- 1! khuluma(a)!',
    '1',
  ],
  [
    "JavaScript's names are ordinary",
    'maak __proto__ <- 1! maak constructor <- 2! khuluma(__proto__ + constructor)!',
    '3',
  ],
])('%s', (_, text, expected) => expectLines(text, expected))

describe('errors', () => {
  test.each([
    ['khuluma(1)\n', "expected '!' to end the statement, found the end of the line"],
    ['khuluma("a)!', 'this string is not closed on its line'],
    ['khuluma(1\n)!', "expected ')', found the end of the line"],
    ['khuluma(1 {\n})!', "expected ')', found the end of the line"],
    ['{ {}', 'this comment is never closed'],
    ['if (1 = 1) -> khuluma(1)!', "'->' is never closed"],
    ['if (1 = 1) -> <-', "expected a value, found '<'"],
    ['<~', "this '<~' has no block to close"],
    ['mara -> <~', "'mara' must be on the line of the '<~' before it"],
    ['zama zama -> <~\nchaai -> <~', "expected 'chaai' on the line of the '<~'"],
    ['maak a+b <- 1!', "expected '!' to end the statement, found '+'"],
    ['maak a <-!', "expected a value, found '!'"],
    ['a[0] <- 1!', 'an element cannot be assigned'],
    ['$', "unexpected character '$'"],
    [`${'('.repeat(600)}1`, 'nesting limit'],
  ])('%j is a syntax error', async (text, message) => {
    const { stdout, status, error } = await run(`khuluma(0)!\n${text}`)
    expect([stdout, status, error.line]).toEqual(['', 1, 2])
    expect(error.message).toContain(message)
  })

  test.each([
    ['cima <== 1.5!', '1.5'],
    ['nobody!', "'nobody' is not defined"],
    ['nobody <- 1!', "'nobody' is not defined; declare it with maak"],
    ['version <- 1!', "'version' is frozen and cannot be assigned"],
    ['1 % 0!', 'division by zero'],
    ['"1" < "2"!', "'<' cannot take a string and a string"],
    ['1.5 & 1!', "'&' cannot take a real and an integer"],
    ['yebo && 1!', "'&&' cannot take a boolean and an integer"],
    ['"ab" - 3!', 'cannot drop 3 characters from a string of 2'],
    ['"ab" * -1!', 'cannot repeat a string -1 times'],
    ['"ab" / 0!', 'cannot divide a string by 0'],
    ['"ab"[2]!', 'index 2 is out of range: the length is 2'],
    ['1~!', "the operand of '~' must be an array or a string, not an integer"],
    ['arrLit(1:::)!', 'what is spread must be an array or a string, not an integer'],
    ['"a"()!', 'a string cannot be called'],
    ['(f~(a) : a)(idk)!', "lambda needs a value for 'a'"],
    ['(f~(F~a) : a)(1)!', "'a' of lambda must be a function, not an integer"],
    ['if ((yebo)) -> <~', "an if condition needs an operator, as in 'done = yebo'"],
    ['nikhil (1) -> <~', 'a condition must be a boolean, not an integer'],
    ['colonize i <- "a" | yebo | + ->\n1!\n<~', "'i' must be a number, not a string"],
    [
      'colonize i with 1 -> <~',
      'what colonize visits must be an array or a string, not an integer',
    ],
    ['tsea "absent"!', "cannot import 'absent': there is no such file or library"],
    ['mamela()!', 'the input has ended'],
    ['khutla 1!', 'khutla is outside a function'],
    ['voetsek!', 'voetsek is outside a loop'],
    ['kwenza f() -> nevermind! <~ nikhil (yebo) -> f()! <~', 'nevermind is outside a loop'],
  ])('%j fails when it runs, and can be caught', async (text, message) => {
    const failed = await run(`khuluma(0)!\n${text}`)
    expect(failed).toMatchObject({ stdout: '0\n', status: 1, error: { line: 2, message } })
    await expectLines(
      `zama zama -> ${text} <~ chaai -> khuluma("caught " + error)! <~`,
      `caught ${message}`,
    )
  })

  test('a column counts a tab and an emoji as one', async () => {
    expect((await run('\t"😀" + nobody!')).error.column).toBe(8)
  })
})

describe('imports', () => {
  const files = {
    'lib/tools.jaiva':
      'maak hidden <- 1! maak *a <- 2! maak *b <- a + 1! kwenza *peek() -> khutla mine! <~',
    'lib/nested.jiv': 'kwenza *load() -> tsea "tools.jaiva" <- b! khutla b! <~',
    'lib/nosy.jiv': 'maak *c <- mine!',
    'math.jiv': 'maak *m_pi <- 3!',
  }

  test.each([
    ['tšea "lib/tools.jaiva"! a <- b! maak mine <- 5! khuluma(a + peek())!', '8'],
    ['tsea "lib/tools.jaiva" <- b, hidden! khuluma(b)! hidden!', "'hidden' is not defined"],
    ['tsea "lib/nested"! khuluma(load())!', '3'],
    ['maak mine! tsea "lib/nosy"!', "'mine' is not defined"],
    ['tsea "math"! khuluma(m_pi)! tsea "jaiva\\math.jva"! khuluma(m_pi > 3)!', '3 / true'],
    ['tsea "jaiva/math"! m_pi <- 3!', "'m_pi' is frozen and cannot be assigned"],
  ])('%s', (text, expected) => expectLines(text, expected, { files }))
})

describe('limits', () => {
  test('recursion goes 50,000 deep, with lambdas on the way', () =>
    expectLines(
      `maak one <- 1! maak n <- 0! maak far <- f~() : n!
       kwenza sum(n) -> khutla n = 0 => 0 however sum(n - 1) + far() + (f~() : one)()! <~
       khuluma(sum(50000))!`,
      '50000',
    ))

  test('arrays print and compare at any depth', () =>
    expectLines(
      `maak a <-|! maak b <-|! colonize i <- 0 | i < 20000 | + -> a <-| a! b <-| b! <~
       khuluma((a + "")~ + " " + (a = b))!`,
      '40002 true',
    ))

  test('a word may be as long as the program', () =>
    expectLines(`maak ${'a:'.repeat(2.5e6)}! khuluma(1)!`, '1'))

  test.each([
    ['kwenza f() -> f()! <~ f()!', 'call depth limit'],
    [
      'maak s <- "a"! zama zama -> nikhil (yebo) -> s <- s + s! <~ <~ chaai -> <~',
      'value size limit',
    ],
    ['"ab" * 2000000000!', 'value size limit'],
    ['maak s <- "a" * 9000000! maak a <-| s:::, s:::!', 'value size limit'],
  ])('%s', async (text, limit) => {
    expect((await run(text)).error.message).toContain(limit)
  })

  test('an empty endless loop takes steps', async () => {
    expect((await run('nikhil (yebo) -> <~', { maxSteps: 99 })).error.message).toContain(
      'step limit',
    )
  })
})

test('the prompt echoes values, keeps its state after an error and waits for open blocks', async () => {
  const entries = [
    'maak a <- 2!',
    'kwenza f(a) -> cima <== a! <~',
    'f(9)!',
    'a * 1.25',
    'khuluma(a)!',
  ]
  const { answers, isUnfinished } = await typeAtPrompt('jaiva', entries)
  expect(answers).toEqual([undefined, undefined, 'error: 9', '2.5', undefined])
  expect(['if (a = 1) ->\n', '{ a', 'f(1', '"a', 'a!'].map(isUnfinished)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ])
})
