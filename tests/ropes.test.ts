// No program may be able to tell a rope from a string. Here every string that is appended to is one.
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { Rope } from '../engines/kit/library/rope'
import { runText } from './helpers/runs'
import { VOCABULARIES } from './helpers/vocabulary'

const setting = vi.hoisted(() => ({ ROPE_LENGTH: 1 }))
vi.mock('../engines/kit/library/rope-length', () => setting)
beforeEach(() => void vi.restoreAllMocks())

/** Those that end the run, wait, or give something else each time. */
const UNSTEADY = /exit|quit|sleep|wait|time|now|clock|date|ms|input|mamela|ask|cwd|dir|^f_|^d_/i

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
