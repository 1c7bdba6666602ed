// No program may be able to tell a rope from a string. Here every string that is appended to is one.
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { Rope } from '../engines/kit/library/rope'
import { runText } from './helpers/runs'
import { VOCABULARIES } from './helpers/vocabulary'

const setting = vi.hoisted(() => ({ ROPE_LENGTH: 1 }))
vi.mock('../engines/kit/library/rope-length', () => setting)
beforeEach(() => void vi.restoreAllMocks())

/** Those that end the run, wait, or give something else each time. */
const UNSTEADY = /exit|quit|sleep|wait|time|now|clock|date|input|mamela|ask|cwd|dir|^f_|^d_/i

const pairs = (operators, operands) =>
  operators.split(' ').flatMap((it) => operands.map(([a, b]) => `${a} ${it} ${b}`))
const OPERANDS = ['s t', 's "12"', '"12" s', 's 1', '12 s', 't t', 's xs', 'xs s'].map((it) =>
  it.split(' '),
)
const ARGUMENTS = [
  's',
  't',
  'xs',
  's, s',
  't, s',
  's, 1',
  '1, s',
  'xs, s',
  's, xs',
  't, s, s',
  'xs, 0, s',
]
const calls = (names, lists = ARGUMENTS) =>
  names.flatMap((name) => lists.map((it) => `${name}(${it})`))
const commands = (
  names,
  lists = ARGUMENTS.map((it) => it.replaceAll(',', '').replace(/\b[a-z]/g, '$$$&')),
) => names.flatMap((name) => lists.map((it) => `${name} ${it}`))
const KEYWORD =
  /^(?:if|else|elseif|while|loop|foreach|switch|case|default|break|function|return|try|catch|import)$/

/** `s` is "12", `t` is "a 12" and `xs` holds both. `attempt` prints a use's value, or its error. */
const LANGUAGES = {
  jaiva: {
    start: `tsea "jaiva/arrays"! tsea "jaiva/types"! tsea "jaiva/convert"! tsea "jaiva/math"!
maak s <- "1" + "2"! maak t <- "a " + s! maak xs <-| s, t!
colonize c with t -> khuluma(c)! <~`,
    uses: (names) => [
      ...pairs('+ - * / % = != < >= ? &&', OPERANDS),
      ...calls(names.filter((it) => /^[a-z]+_|^(?:flat|typeOf|getVarClass|neg|arrLit)$/.test(it))),
      ...[
        's~',
        's[1]',
        's[2]',
        'xs[s]',
        '-s',
        "s'",
        's(1)',
        'arrLit(s:::)',
        'xs = arrLit("12", "a 12")',
      ],
    ],
    attempt: (use) => `zama zama -> khuluma(${use})! <~ chaai -> khuluma(error)! <~`,
  },
  amethyst: {
    start: `s = "1" + "2"\nt = "a " + s\nxs = [s, t]\nd = {s: t}`,
    uses: (names) => [
      ...pairs('+ * % == != < >= in is and or', OPERANDS),
      ...calls(names),
      ...calls(
        names.flatMap((it) => [`t.${it}`, `[s, t].${it}`, `{s: t}.${it}`, `/1/.${it}`]),
        ['', 's', 's, s'],
      ),
      ...[
        's[-1]',
        's[2]',
        't[1:]',
        't[:-1]',
        't[::-1]',
        't[3:1]',
        'd["12"]',
        'd[s]',
        'xs[s]',
        'not s',
        '-s',
      ],
      ...[
        'f"{s}{t!r}{s:>5}{1:{s}}"',
        '[c for c in t]',
        '"%s %r" % xs',
        '"{} {0[1]}".format(s)',
        's.nothing',
      ],
      ...['xs == ["12", "a 12"]', 's.length == "12".length', 't.replace(/1/, s)', 's()', '[*s]'],
    ],
    attempt: (use) => `try\nprint(eval('${use}'))\nif catch Exception as e\nprint(e)\nend`,
  },
  pragmash: {
    // Only a variable of 64 bytes or more is held in a form that can grow.
    start: `set s (pad_zero 70 1)\nset s (join $s 2)\nset t (echo $s a)\nset xs (arr $s $t)\nset xs (join $xs "\\n" $s)`,
    uses: (names) =>
      commands(
        names.filter(
          (it) => !/^(?:set|swap|read|write|rm\w*|gets|exec|cmd|http.*|pragmash|ls|glob)$/.test(it),
        ),
      ),
    attempt: (use) => `try {\nputs (${use})\n} catch e {\nputs $e\n}`,
  },
  pipescript: {
    start: `set s | add '1' '2'\nset t | add 'a ' $s\nforeach $c $t\n  log $c\nset $t 5\nlog $s | new | add Arr ay`,
    uses: (names) => [
      ...commands(names.filter((it) => !KEYWORD.test(it))),
      ...[
        "eq $s '12'",
        "indexof $xs '12'",
        'get $t | add len gth',
        'get $xs 1 2',
        'get $s -1',
        'get $s 0.5',
      ],
    ],
    attempt: (use) => `set xs | new Array $s $t\ntry\n  log | ${use}\ncatch $e\n  log $e`,
  },
  hashpipe: {
    start: `$s = echo 1 | . 2\n$t = echo a $s\n$t = val "$t."\n$xs = [$s, $t, val "12"]`,
    uses: (names) => [
      ...commands(
        names.filter((it) => it !== 'push'),
        ['', '$s', '1', '-2 -1', '$xs', '$t $s'],
      ).flatMap((it) => [`$t | ${it}`, `$xs | ${it}`]),
      ...pairs('+ * < ==', [
        ['$s', '12'],
        ['$t', '$s'],
      ]),
      ...['-1', '9', '1..3', 'length', 'key'].map((it) => `$t @ ${it}`),
      ...[
        '$t |= upper',
        '[{k: $s}] | where {k: $($xs @ 2)}',
        '$t | call $(echo up | . per)',
        'echo fal | . se | bool',
      ],
    ],
    attempt: (use) => `[val $(${use} |? id)] | tee | stringify | log`,
  },
}

/** AWL cannot catch an error, so these are only the uses that work. */
LANGUAGES.awl = {
  start: `include "stdlib/string.awl" struct P { } let p = new P
let s = "1" + "2" let t = "a " + s let xs = [s, t] p[s] = t`,
  uses: (names) => [
    ...pairs('+ - * == != < >= && ||', OPERANDS),
    ...calls(
      names.filter(
        (it) =>
          /^(?:string|to(?:Float|Int|String|Array)$|sin|AND|print|fileExists)/.test(it) &&
          it !== 'stringRepeat',
      ),
      ['s'],
    ),
    ...[
      't[-1]',
      't[1 -> 3]',
      't["len" + "gth"]',
      'xs["0" + "1"]',
      'p["12"]',
      'p',
      '!s',
      'toCharCode("a" + "")',
    ],
  ],
  attempt: (use) => `printOut(${use})`,
}

describe.each(Object.entries(LANGUAGES))('%s', (id, { start, uses, attempt }) => {
  test('every operator and built-in takes a rope as it takes a string', async () => {
    const words = [...new Set(await VOCABULARIES[id]())]
    const names = words.filter((it) => /^[a-z]\w*$/i.test(it) && !UNSTEADY.test(it))
    const text = [start, ...uses(names).map(attempt)].join('\n')
    const append = vi.spyOn(Rope.prototype, 'append')
    const outcome = async (length) => {
      setting.ROPE_LENGTH = length
      const { stdout, stderr, steps, error, cwd } = await runText(id, text)
      const lines = (stdout + stderr).replaceAll(cwd, '').split('\n')
      return { lines, steps, error: error?.message, hasRopes: append.mock.calls.length > 0 }
    }
    const plain = await outcome(Infinity)
    expect(plain).toMatchObject({ error: undefined, hasRopes: false })
    expect(await outcome(1)).toEqual({ ...plain, hasRopes: true })
  })
})
