// In the texts, `‸` marks the cursor.
import { readdirSync, readFileSync } from 'node:fs'
import { CompletionContext } from '@codemirror/autocomplete'
import { insertNewlineAndIndent } from '@codemirror/commands'
import { foldable, foldEffect } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { describe as group, expect, test, vi } from 'vitest'
import { languageById, languages } from '../../../engines/registry'
import { completionSource } from './completion'
import { findDefinition } from './definition'
import { folding, unfoldAround } from './folding'
import { loadGrammar } from './grammar'
import { describe } from './hover'
import { importedNames } from './imports'
import { indenting } from './indenting'

async function open(id, marked) {
  const grammar = await loadGrammar(languageById(id))
  const at = Math.max(0, marked.indexOf('‸'))
  const extensions = [indenting(grammar), folding(grammar)]
  const state = EditorState.create({
    doc: marked.replace('‸', ''),
    selection: { anchor: at },
    extensions,
  })
  return { grammar, state, doc: state.doc, at }
}

const filesOf = (texts) => ({ program: '/p/main', read: async (path) => texts[path] })

group('hovering', () => {
  test.each([
    ['jaiva', 'colo‸nize n with xs ->', 'A for loop'],
    ['jaiva', 'colonize big n wi‸th xs ->', 'for-each'],
    ['jaiva', 'zama‸ zama ->', 'Try'],
    ['jaiva', 'maak a <‸-| 1!', 'Makes an array'],
    ['jaiva', 'if (i ‸<xs~) ->', 'less than'],
    ['jaiva', 'khuluma(1 <‸x 2)!', 'hex digits'],
    ['jaiva', 'a(‸TZ_AsiaTokyo)!', 'time zone'],
    ['jaiva', 's‸if (a = 1) ?> b()!', 'one statement'],
    ['jaiva', 'sif (a = 1) ?‸> b()!', 'condition of a `sif`'],
    ['jaiva', 'f(mask‸#3)!', 'just one'],
    ['jaiva', 'if (done‸;) ->', 'is true'],
    ['jaiva', 'f(m_p‸i;)!', '3.14'],
    ['jaiva', 'f(‸\\x)!', 'just before'],
    ['jaiva', 'f(1#4‸00L)!', '64 bits'],
    ['jaiva', '  ‸|> 1!', 'Adds arguments'],
    ['jaiva', 'put(‸W_INT, 1)!', 'four bytes'],
    ['wal', '[=‸< a b c]', 'If.'],
    ['wal', "[$ f '\n  [-> 'hi' [‸=< a b c]]']", 'If.'],
    ['wal', "[$ f '[-> 'hi']'] [‸~ [$ f]]", 'Eval.'],
    ['brainfuck', 'read ‸, it', 'Reads one byte'],
    ['befunge', '"ab"‸g', 'Get'],
    ['befunge', '"ab‸"', 'string mode'],
    ['abcr', 'z‸c', 'next character of input'],
    ['monkeys', '2 ‸YELL it', 'Prints'],
    ['past', 'A‸=1;', 'never assigns'],
    ['pipa', '{{ A[:] | "$(‸_item_)" }}', 'The item'],
    ['piped', '@non‸block exec;', 'background job'],
    ['vsyc', '@call "::ma‸th" (1) {a}', 'Calculates'],
    ['vsyc', '@‸c "note"', 'A comment'],
    ['pipescript', 'log | ‸reminder 3 2', 'remainder'],
    ['pragmash', 'puts (‸HasPrefix a b)', 'starts with'],
    ['pragmash', 'set len 1\nputs (‸len a)', 'number of bytes'],
    ['hashpipe', 'range 3 |‸| inc a', 'each item'],
    ['hashpipe', 'val a @ ‸*', 'values of an object'],
    ['hashpipe', 'http.g‸et a', 'Fetches'],
    ['brain', 'stdout.print‸ln(1);', 'line break'],
    ['awl', 'a ‸~> 1', 'Removes'],
    ['amethyst', 'math.‸pow(1, 2)', 'as a float'],
    ['amethyst', '‸pow(1, 2)', 'modulo'],
    ['amethyst', 'from math import sqrt\n‸sqrt(2)', 'square root'],
  ])('%s explains %j', async (id, text, words) => {
    const { grammar, doc, at } = await open(id, text)
    expect(describe(grammar, doc, at)?.entry.text).toContain(words)
  })

  test.each([
    ['jaiva', '{ a\n‸maak }'],
    ['jaiva', 'khuluma("‸maak")!'],
    ['jaiva', '‸clear screen()!'],
    ['jaiva', 's‸if (a)!'],
    ['jaiva', 'maak a#b!\nf(a‸#b)!'],
    ['jaiva', 'maak 3d!\nf(‸3d)!'],
    ['jaiva', 'maak [‸version] a!'],
    ['jaiva', 'deal ‸with it()!'],
    ['wal', "[-> 'a [‸+ b]']"],
    ['wal', '[-> ‸+]'],
    ['befunge', '"a‸g"'],
    ['monkeys', '# 2 ‸YELL'],
    ['past', '(‸+) A+1;'],
    ['pipa', 'a ‸| b'],
    ['vsyc', '@c "‸@print"'],
    ['pragmash', 'puts ‸len'],
    ['hashpipe', 'val {‸id: 1}'],
    ['hashpipe', 'val a @ [id, ‸count]'],
    ['amethyst', 'max = 1\nprint(‸max)'],
    ['amethyst', 'print(1, ‸end = "")'],
    ['awl', '‸constructor'],
  ])('%s says nothing of %j', async (id, text) => {
    const { grammar, doc, at } = await open(id, text)
    expect(describe(grammar, doc, at)).toBeUndefined()
  })
})

group('completion', () => {
  async function offered(id, text, { explicit = false, extra = [], cannotImport = false } = {}) {
    const { grammar, state, at } = await open(id, text)
    const source = completionSource(grammar, () => extra, { cannotImport })
    const result = await source(new CompletionContext(state, at, explicit))
    const typed = result && state.sliceDoc(result.from, at)
    return result?.options.map(({ label }) => label).filter((it) => it.startsWith(typed))
  }

  test.each([
    ['jaiva', 'kwenza sum of all(F~summer) -> <~\nkhuluma(sum‸', ['sum of all', 'summer']],
    ['jaiva', 'kwenza sum of all() -> <~\nmaak a <- sum o‸', ['sum of all']],
    ['jaiva', 'maak col‸', ['colonize']],
    ['jaiva', 'kwenza [zz] zip([zed, meta] zap) -> f(1 # z‸', ['zip', 'zap', 'zama zama']],
    ['wal', '[$ total 0] [-> [$ t‸', ['total']],
    ['amethyst', 'def upset(a)\nend\n"a".up‸', ['upset', 'upper', 'update']],
    ['amethyst', 'def f(a)\nend\ntime.‸', ['time', 'sleep']],
    ['amethyst', 'import m\nclass Box\nend\nm.‸', ['Box']],
    ['amethyst', 'import p.m as n\nclass Box\nend\nn.B‸', ['Box']],
    ['brain', 'stdin.‸', ['stdin.read', 'stdin.read_exact']],
    ['awl', 'fun f(whole) { wh‸', ['whole', 'while']],
    ['pragmash', 'set name 1\nputs $n‸', ['$name']],
    ['pipescript', 'set name 1\nlog $n‸', ['$name']],
    ['hashpipe', '$name = 1; echo $n‸', ['$name']],
    ['piped', '@pr‸', ['@print', '@printErr']],
    ['vsyc', '@func square(n) {}\n@call "*sq‸', ['square']],
    ['pipa', '{{ A[:] | "$(_it‸', ['_item_']],
    ['monkeys', '1 LE‸', ['LEFT', 'LEARN']],
  ])('%s completes %j', async (id, text, labels) => {
    expect(await offered(id, text)).toEqual(labels)
  })

  test.each([
    ['jaiva', '@ kh‸'],
    ['jaiva', '{\n‸\n}'],
    ['jaiva', 'khuluma("kh‸")!'],
    ['wal', "[-> 'a ‸']"],
    ['pipa', 'Dear _it‸'],
    ['brainfuck', '+‸'],
    ['befunge', 'g‸'],
    ['abcr', 'a‸'],
    ['past', 'I‸'],
  ])('%s is quiet at %j, even when asked', async (id, text) => {
    expect(await offered(id, text, { explicit: true })).toBeUndefined()
  })

  test('in the console, offers only the library names that the run has', async () => {
    const inConsole = { extra: ['m_sqrt'], cannotImport: true }
    expect(await offered('jaiva', 'm_s‸')).toEqual(['m_sqrt', 'm_sin'])
    expect(await offered('jaiva', 'm_s‸', inConsole)).toEqual(['m_sqrt'])
    expect(await offered('jaiva', 'khul‸', inConsole)).toEqual(['khuluma'])
    expect(await offered('amethyst', 'time.‸', inConsole)).toEqual(['time', 'sleep'])
  })

  test('takes extra names, and what imports export', async () => {
    const { grammar, doc } = await open('jaiva', 'tsea "lib"!')
    const files = filesOf({ '/p/lib.jiv': 'kwenza *zip() -> <~\nkwenza zap() -> <~' })
    const extra = ['zed', ...(await importedNames(grammar, { path: '/p/main', doc }, files))]
    expect(await offered('jaiva', 'z‸', { extra })).toEqual(['zed', 'zip', 'zama zama'])
  })
})

group('indenting', () => {
  async function typed(id, start, keys) {
    let { state } = await open(id, start)
    for (const key of keys) {
      if (key === '\n') insertNewlineAndIndent({ state, dispatch: (it) => (state = it.state) })
      else state = state.update(state.replaceSelection(key), { userEvent: 'input.type' }).state
    }
    return state.doc.toString()
  }

  test.each([
    [
      'jaiva',
      'if (a = 1) -> @ why\n    f("->")!\n<~ mara ->\n    g(1,\n        2)!\n    h()!\n<~\ni()!',
    ],
    [
      'jaiva',
      'nikhil (a) ->\n    sif (b;) ?> f()!\n        |> 1!\n        |> (2, 3)!\n    g()!\n<~',
    ],
    ['wal', "[$ f '\n    [-> 1]\n']\n[o-o\n    [a\n        [b]]\n    [c]]\n[d]"],
    ['brainfuck', '+[\n    -[\n        >\n    ]\n]\n.'],
    ['abcr', '7\n    q(\nx\n)'],
    ['brain', 'if a {\n    b;\n} else {\n    c;\n}\nd;'],
    ['awl', 'if (a &&\n    b) {\n    c\n}\nd'],
    ['piped', '@if a {\n    @print "{";\n}\nb;'],
    ['vsyc', '@if {@eq {a} {b}} {\n    @print "a"\n}\n@exportall'],
    ['hashpipe', 'def f {\n    id\n}\nf'],
    ['pragmash', 'if a {\n    puts { b\n} else {\n    puts }\n}\nc'],
    ['pipa', '{{\n    a\n}}\nb'],
    ['pipescript', 'if $a\n    loop 2\n        log 1\nelseif $b\n    log 2\nelse\n    log 3'],
    [
      'amethyst',
      'def f(a)\n    return 1 if a\n    endless = a if b else c\n    print(a, end = "")\nend\nb',
    ],
    ['amethyst', 'try\n    a\nif catch E\n    b\nelse\n    c\nfinally\n    d\nend\ne'],
    ['amethyst', 'repeat\n    while a do\n        if b then c else d end\n    end\nend until e\nf'],
    ['amethyst', 'INIT\n    a\n\\INIT\nb'],
  ])('%s lays out %j as it is typed', async (id, text) => {
    expect(await typed(id, '', text.replace(/^ +/gm, ''))).toBe(text)
  })

  test.each([
    ['awl', 'if (a) {‸}', 'if (a) {\n    b\n}'],
    ['awl', '{\n  a\n}\n{‸', '{\n  a\n}\n{\n  b'],
    ['awl', '{\n\ta\n}\n{‸', '{\n\ta\n}\n{\n\tb'],
    ['brain', 'if a { f("x‸', 'if a { f("x\nb'],
  ])('%s breaks %j', async (id, start, text) => {
    expect(await typed(id, start, '\nb')).toBe(text)
  })
})

group('folding', () => {
  const foldOf = (state, { from, to }) => foldable(state, from, to)

  test.each([
    ['jaiva', 'if (a = 1) ->\n  f("<~")!\n<~ mara ->\n<~', '\n  f("<~")!'],
    ['jaiva', '<~ mara ->\n  f()!\n<~', '\n  f()!'],
    ['jaiva', 'f()!\n  |> 1!\n\n  |> 2!\n\ng()!', '\n  |> 1!\n\n  |> 2!'],
    ['wal', '[o-o\n  [a]\n  [b]]', '\n  [a]\n  [b]'],
    ['amethyst', 'if a\n  b if c\nelse\nend', '\n  b if c'],
    ['pipescript', 'loop 2\n  a\n\n  b\n\nc', '\n  a\n\n  b'],
    ['awl', 'if (a) {\n}', undefined],
    ['awl', 'if (a) {\n  b', undefined],
  ])('%s folds %j', async (id, text, hidden) => {
    const { state, doc } = await open(id, text)
    const fold = foldOf(state, doc.line(1))
    expect(fold ? doc.sliceString(fold.from, fold.to) : undefined).toBe(hidden)
  })

  test('all the folds around a place open, and no other', async () => {
    const { state, doc, at } = await open('brainfuck', '[\n[\n‸+\n]\n[\n-\n]\n]')
    const folds = [1, 2, 5].map((it) => foldOf(state, doc.line(it)))
    const folded = state.update({ effects: folds.map((it) => foldEffect.of(it)) }).state
    const opened = unfoldAround(folded, at).map(({ value }) => value)
    expect(opened.sort((a, b) => a.from - b.from)).toEqual(folds.slice(0, 2))
  })

  test.each(languages)('the blocks of the $id examples balance', async ({ id, extensions }) => {
    const folder = `resources/examples/${id}`
    for (const name of readdirSync(folder).filter((it) =>
      extensions.some((end) => it.endsWith(end)),
    )) {
      const { grammar, doc } = await open(id, readFileSync(`${folder}/${name}`, 'utf8'))
      const all = [...grammar.read(doc).around(1)].flatMap(([line]) => line.delimiters)
      expect(all.filter((it) => it.opens).length, name).toBe(all.filter((it) => it.closes).length)
    }
  })
})

group('going to a definition', () => {
  const FILES = {
    '/p/lib.jiv': 'tsea "lib"!\ntsea "sub/deep"!\nkwenza *big sum(a) -> <~',
    '/p/sub/deep.jiv': 'tsea "deeper"!',
    '/p/sub/deeper.jiv': '\nkwenza *far() -> <~',
    '/p/pkg/m.ame': '\ndef f()\nend',
    '/p/lib': "\nfun f() {} function g\n@func h() {} [$ i '[]']",
  }

  async function destination(id, text) {
    const { grammar, doc, at } = await open(id, text)
    const found = await findDefinition(grammar, { path: '/p/main', doc }, at, filesOf(FILES))
    if ('message' in found) return found.message
    const { number, from } = found.file.doc.lineAt(found.offset)
    return `${found.file.path}:${number}:${found.offset - from + 1}`
  }

  test.each([
    ['jaiva', 'my ‸f()!\n@ kwenza my f\nkwenza my f() -> <~', '/p/main:3:8'],
    ['jaiva', 'tsea "lib"!\nmaak sum <- big s‸um(1)!', '/p/lib.jiv:3:9'],
    ['jaiva', 'tsea "lib"!\n‸far()!', '/p/sub/deeper.jiv:2:9'],
    ['jaiva', 'maak [const] on <- yebo!\nif (o‸n;) ->', '/p/main:1:14'],
    ['jaiva', 'maak a!\nmaak a#b!\nf(‸a#b)!', '/p/main:2:6'],
    ['jaiva', 'maak a!\nlinker(a, b)!\nf(\\‸b)!', '/p/main:2:11'],
    ['jaiva', 'tsea "l‸ib"!', '/p/lib.jiv:1:1'],
    ['wal', "[$ f '[-> 1]']\n[~ [$ ‸f]]", '/p/main:1:4'],
    ['wal', "[~> 'lib'] [~ [$ ‸i]]", '/p/lib:3:17'],
    ['awl', 'include "lib"\n‸f()', '/p/lib:2:5'],
    ['awl', 'let a = 1\nfun f(a) { ‸a }', '/p/main:2:7'],
    ['vsyc', '@usingfile "lib" @call "*‸h" ()', '/p/lib:3:7'],
    ['amethyst', 'import math, pkg.m as n\ndef f()\nend\nn.‸f()', '/p/pkg/m.ame:2:5'],
    ['amethyst', 'from pkg.m import ‸f', '/p/pkg/m.ame:2:5'],
    ['piped', '@import "lib" as build;\n‸build a=1;', '/p/lib:1:1'],
    ['pipescript', 'call ‸g\nfunction g', '/p/main:2:10'],
    ['pipescript', 'import ‸lib', '/p/lib:1:1'],
    ['pragmash', 'exec (path $DIR ‸lib)', '/p/lib:1:1'],
    ['hashpipe', 'def sq { id }\nval 1 | ‸sq', '/p/main:1:5'],
    ['brain', 'fn f() {}\n‸f();', '/p/main:1:4'],
    ['pipa', '{{ @m "a"\n?‸m }}', '/p/main:1:5'],
    ['jaiva', 'tsea "lib"!\n‸nope()!', 'No definition of “nope” was found.'],
    ['jaiva', '‸khuluma(1)!', '“khuluma” is part of the language, so no file defines it.'],
    [
      'jaiva',
      'tsea "‸jaiva/math"!',
      '“jaiva/math” is part of the language, so no file defines it.',
    ],
    ['jaiva', 'tsea "‸gone"!', 'There is no file for “gone” among the program’s files.'],
    ['brainfuck', '‸+', 'There is no name here to look up.'],
  ])('%s leads from %j', async (id, text, place) => {
    expect(await destination(id, text)).toBe(place)
  })

  test('finds a function at the far end of a huge file', async () => {
    const text = `‸f()\n${'let a = 1\n'.repeat(100_000)}fun f() {}`
    expect(await destination('awl', text)).toBe('/p/main:100002:5')
  })
})

test.each([
  ['many lines', '{ a\n'.repeat(500_000)],
  ['one line', '{ a '.repeat(500_000)],
])('little is read of two megabytes in %s', async (_, half) => {
  const { grammar, state, doc, at } = await open('awl', `${half.slice(1e6)}wh‸${half.slice(1e6)}`)
  const reading = vi.spyOn(grammar, 'line')
  const line = doc.lineAt(at)
  describe(grammar, doc, at)
  foldable(state, line.from, line.to)
  insertNewlineAndIndent({ state, dispatch() {} })
  await completionSource(grammar)(new CompletionContext(state, at, false))
  const read = reading.mock.calls.reduce((sum, [text]) => sum + text.length, 0)
  expect(read).toBeLessThan(100_000)
})

test('a command is explained far out in one long line', async () => {
  const { grammar, doc, at } = await open('brainfuck', `${'+'.repeat(2e6)}‸.`)
  expect(describe(grammar, doc, at)).toMatchObject({ from: at, entry: { name: '.' } })
})
