import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { RecordedWorld } from '../../../debugger/trace/recorded-world'
import { typeAtPrompt } from '../../../tests/helpers/repl'
import { advanceTo, runText, startRun } from '../../../tests/helpers/runs'

const run = (text, setup?) => runText('jaiva', text, setup)
const SEVEN = { options: { version: 7 } }

async function outcome(text, setup?) {
  const { stdout, error } = await run(text, setup)
  return error?.message ?? stdout.trimEnd().replaceAll('\n', ' / ')
}

test.each([
  ['1e-3d, 2d#3, 1e-3#2 = 0', "'#' cannot take a real and an integer"],
  ['1e-3d, 1e2d, 2d#3, -7d / 2, 6#3#1', '[0.001, 100.0, 1, -3, 4]'],
  ['9223372036854775808L', "'9223372036854775808L' is not defined"],
  [
    '1L << 64, 1L <x 15, -8L >> 1, 1 << 33L, 5L * 2d, 7L / 2d, 5L & 4d',
    '[1, 1152921504606846976, -4, 2, 10, 3.5, 4]',
  ],
  [
    '9007199254740993L = 9007199254740992, "9007199254740993" > 9007199254740992L, 1L < 1.5',
    '[false, true, true]',
  ],
  ['1L % 0', 'division by zero'],
  ['"ab"[4294967296L]', 'an index must be an integer, not a long'],
  [
    'neg(1L << 63), m_round(3L), m_gcd(4L, 6), m_sqrt(4L), "ab" * 2L',
    '[-9223372036854775808, 3, 2, 2.0, abab]',
  ],
  [
    't_num("0xffffffff"), t_num("-9223372036854775808"), t_num("0x10l"), t_num("l", 22)',
    '[4294967295, -9223372036854775808, 16, 21]',
  ],
  ['t_num("9223372036854775808")', '"9223372036854775808" does not fit 64 bits'],
  ['s_split("a (b [c) d] e", " "), s_split("a) b", " ")', '[[a, (b [c) d] e], [a), b]]'],
  [
    'arrLit(1, 2d, 3L, "a", arrLit(1)) && arrLit(1L, 2, 3d, "1", arrLit(1d))',
    '[[1, 2, 3.0, [1.0]]]',
  ],
  [
    "arrLit(1) + -2, 0 * arrLit(1), arrLit(idk) ? idk, idk?;', 1 = 2?",
    '[[1], [], true, false, false]',
  ],
  [
    'a_findLast(arrLit(1, 2), f~(n) : n = 1), a_map(arrLit(7), neg && (f~(a, i, all) : all))',
    '[1, [[7]]]',
  ],
  ['a_apply(arrLit(), khuluma, 1)', 'argument 3 of a_apply must be a function, not an integer'],
  ['linker(1, b)', "'a' of linker must be a bare name"],
  ['neg(1, nobody)', "'nobody' is not defined"],
])('%s', async (list, expected) => {
  const imports = 'tsea "math"! tsea "types"! tsea "arrays"!'
  expect(await outcome(`${imports} khuluma(arrLit(${list}))!`)).toBe(expected)
})

test.each([
  [
    'a link is no condition',
    'if (neg || neg) -> <~',
    'a condition must be a boolean, not a function',
  ],
  [
    '&& goes by the last function that an inner link tried',
    'kwenza a() -> cima <== "a"! <~ kwenza b(x, y) -> <~ khuluma(((a || b) && (f~(z?) : "c"))())!',
    'c',
  ],
  [
    '&& lets an argument that a deeper call lacks fail',
    'maak xs <-| 1! kwenza two(a, b) -> <~ (neg && (f~(a) : two(xs:::)))(xs:::)!',
    "two needs a value for 'b'",
  ],
  [
    'a link opens no scope',
    'kwenza g() -> khutla n! <~ kwenza f(n) -> khutla (neg || g)()! <~ khuluma(f(3))!',
    '3',
  ],
  [
    'links nest to any depth',
    'maak l <- neg! colonize i <- 0 | i < 20000 | + -> l <- l && flat! <~ khuluma((l + "")~ > 1)! khuluma((l || clear)(1, 2))!',
    'true / []',
  ],
  [
    '|> reaches the last operand',
    'khuluma((f~() : f~(a, b) : a - b)()(3) + 0)!\n|> yebo!',
    "lambda needs a value for 'b'",
  ],
  ['|> goes into parentheses', 'maak a <- 1 + (2 * neg())!\n|> 3!\nkhuluma(a)!', '-5'],
  [
    '|> does not cross a block',
    'khuluma()! if (1 = 1) -> |> 1! <~',
    "'|>' must follow a statement that ends in a call",
  ],
  [
    '|> spreads only in a list',
    'khuluma()! |> "a":::!',
    "expected '!' to end the statement, found ':::'",
  ],
  ['a count is positive', 'khuluma()! |> [0] 1!', "expected a positive integer, found '0'"],
  ['a count may be large', 'maak a <- arrLit()! |> [50000L] neg(1)! khuluma(a~)!', '50000'],
  [
    'but not endless',
    'arrLit()! |> [9000000000L] 1!',
    'value size limit: a collection may hold 16,000,000 items',
  ],
  ['sif takes no block', 'sif (1 = 1) ?> nikhil (yebo) -> <~', "expected a value, found 'nikhil'"],
  [
    'sif needs an operator',
    'sif (yebo) ?> 1!',
    "an if condition needs an operator, as in 'done = yebo'",
  ],
  [
    'the text of modifiers is not Jaiva',
    'tsea "reflect"! kwenza f([@ { $ ! a[0] it\'s] <-all) -> khuluma(r_sGetModifiers(all))! <~ f()!',
    "[@, {, $, !, a[0], it's]",
  ],
  [
    'maak drops the history',
    'maak a! [m] a <- 1! maak a <- 2! \\a!',
    "'a' has no earlier value: only an assignment with modifiers keeps one",
  ],
  ['modifiers do not thaw', 'maak [f] a! [m] a <-| 1!', "'a' is frozen and cannot be assigned"],
  [
    'a second name ends with its block',
    'maak a <- 1! if (1 = 1) -> linker(a, b)! b <- 2! <~ khuluma(a)! b!',
    "'b' is not defined",
  ],
  [
    'maak parts a name from the others',
    'maak a <- 1! maak l <- linker! l(a, b)! l(b, c)! maak a <- 5! c <- 2! khuluma(arrLit(a, b, c))!',
    '[5, 2, 2]',
  ],
  [
    'a lambda keeps a second name alive',
    'maak a <- 1! kwenza f() -> linker(a, b)! khutla f~() : b! <~ maak g <- f()! f()! a <- 2! khuluma(g())!',
    '2',
  ],
  [
    'thawing reaches every name, and built-ins',
    'tsea "reflect"! linker(version, v)! r_sUnfreeze(v)! v <- 1! khuluma(version)!',
    '1',
  ],
  [
    'a file that parses only with whole words',
    'sif (1 = 2) ?> khuluma(#n)! khuluma(5L)!',
    "'5L' is not defined",
  ],
  ['a parameter is a declaration', 'khuluma((f~(a#b, 2d) : (a#b) # 2d)(1, 3))!', '2'],
  [
    'd_vfs hides later names',
    'tsea "debug"! tsea "math"! khuluma(d_vfs()[0] && arrLit("m_pi", "m_gcd", "tseaf"))!',
    '[m_pi]',
  ],
  [
    'the JVM is missing',
    'tsea "jaiva/net/tcp"!',
    "cannot import 'jaiva/net/tcp': it needs the Java virtual machine, and is not supported here",
  ],
])('%s', async (_, text, expected) => expect(await outcome(text)).toBe(expected))

test('version 7 marks every function, and keeps a built-in one value', async () => {
  const text = `tsea "debug"! tsea "math"! khuluma(arrLit || (f~(a) : a))!
    khuluma(m_abs = tseaf("math/base", "m_abs"))! khuluma(d_vfs()[0] ? "m_gcd")! maak a! khuluma(a, yebo)! khuluma(1)!`
  expect(await outcome(text, SEVEN)).toBe(
    'F~f-linked(<-args?) -> (F~arrLit(<-elements?) ∪ F~lambda(a)) / true / true /  / 1',
  )
})

describe('old names', () => {
  const files = {
    'a.jiv': 'tsea "b"! tsea "gone"! tsea "bad"! kwenza *get() -> khutla mine#1 + 1L! <~',
    'b.jiv': 'maak *#n <- 3! maak x#y!',
    'bad.jiv': '"',
  }

  test.each([
    ['tsea "a"! maak mine#1 <- 4! khuluma(get())!', '5'],
    ['tsea "a"! maak x <- 1! maak y <- 1! x#y!', "'x#y' is not defined"],
    ['tsea "b"! khuluma((#n) # 1)!', '2'],
    ['tsea "b"! khuluma((#m) # 1)!', "expected a value, found '#'"],
  ])('%s', async (text, expected) => expect(await outcome(text, { files })).toBe(expected))

  test('at a prompt, earlier entries count', async () => {
    const { answers } = await typeAtPrompt('jaiva', [
      '2d',
      'maak 2d <- "flat"',
      '2d',
      'neg()! |> (1L)',
    ])
    expect(answers).toEqual(['2.0', undefined, 'flat', '-1'])
  })

  test('a recording that was made with no look ahead still answers in order', async () => {
    const [stat, read] = [
      { kind: 'stat', path: '/m' },
      { kind: 'readFile', path: '/b' },
    ]
    const effects = [stat, read].map((request, answer) => ({
      request,
      outcome: { ok: true, answer },
    }))
    const world = new RecordedWorld({ env: [], effects })
    const requests = [
      { ...read, isLookahead: true },
      { ...read, path: '/c', isLookahead: true },
      stat,
      read,
    ]
    const replies = await Promise.all(requests.map((it) => world.perform(it)))
    expect(replies.map((it) => it.answer ?? it.code)).toEqual([1, 'refused', 0, 1])
  })
})

describe('hints', () => {
  const files = {
    'shapes.jiv': 'tsea "jaiva/math"! tsea "units"! kwenza *side(a) -> khutla m_sqrt(a)! <~',
    'units.jiv': 'tsea "jaiva/types" <- t_num! maak *inch <- 2.54!',
  }
  const skipped = (name, file, path) =>
    `'${name}' is not defined: ${file} imports it from "${path}", but an imported file's own imports are skipped. Import it in the main program too`

  test.each([
    ['side(4)!', skipped('m_sqrt', 'shapes.jiv', 'jaiva/math')],
    ['inch!', skipped('inch', 'shapes.jiv', 'units')],
    ['t_num("1")!', skipped('t_num', 'units.jiv', 'jaiva/types')],
    ['t_str(1)!', "'t_str' is not defined"],
    ['zama zama -> side(4)! <~ chaai -> khuluma(error)! <~', "'m_sqrt' is not defined"],
  ])('a skipped import is named if it is the cause: %s', async (text, expected) => {
    expect(await outcome(`tsea "shapes"! ${text}`, { files })).toBe(expected)
  })

  test('only an uncaught call of a plain parameter points to version 7', async () => {
    const call = '(f~(a) : a(1))(neg)!'
    const message = "the parameter 'a' cannot be called; declare it as F~a"
    expect(await outcome(call)).toBe(
      `${message}. Jaiva 7 allows the call: set the option version to 7 (--set version=7)`,
    )
    expect(await outcome(`zama zama -> ${call} <~ chaai -> khuluma(error)! <~`)).toBe(message)
  })

  test('newer syntax gets one line, under version 2 alone', async () => {
    const text = 'sif (1 = 1) ?> khuluma()! |> 1!'
    expect((await run(text)).stderr).toMatch(/^This looks like Jaiva 6 or 7.*version=7\)\.\n$/)
    expect((await run(text, SEVEN)).stderr).toBe('')
    expect((await run('khuluma("?>")! @ <|')).stderr).toBe('')
  })
})

describe('streams', () => {
  const open = 'tsea "jaiva/file/bytes"! maak out <- f_cwriter("f")! maak put <- out("WRITE")!'
  const setup = {
    allow: ['write'],
    files: { in: Uint8Array.of(0, 5, 0xc0, 0x80, 0xe2, 0x82, 0xac, 7) },
  }

  test.each(['', 'cima <== 1!'])(
    'what is written is in the file when the run ends: %j',
    async (end) => {
      const text = `${open} put(W_MOD_UTF8, "é")! put(F_R_BYTE, 1)! put("nope", 1)! put("int", "1")! put("bool", yebo)! ${end}`
      const { host } = await advanceTo(await startRun('jaiva', text, setup), Infinity)
      expect(readFileSync(`${host.cwd}/f`).toString('hex')).toBe('0002c3a901')
    },
  )

  test.each([
    ['put(W_BYTE, 256)!', 'a byte must be from 0 to 255, not 256'],
    ['out("close")()! put(W_BYTE, 1)!', 'the stream is closed'],
    ['out("seek")!', 'a stream has no "seek": its keys are read, write, flush, eof, close, closed'],
    [
      'maak s <- f_creader("in")! maak get <- s("read")! khuluma(arrLit(get("utf8"), get(R_MOD_UTF8) - 0, s("eof")(), get(R_BYTES, 9), s("eof")(), out("read")("byte")))!',
      '[idk, \0€, false, [7], true, idk]',
    ],
  ])('%s', async (text, expected) => expect(await outcome(`${open} ${text}`, setup)).toBe(expected))

  test('writing needs permission', async () => {
    expect(await outcome(open)).toContain('--allow write')
  })
})
