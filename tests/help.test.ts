import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { languages } from '../engines/registry'
import { runText } from './helpers/runs'
import { VOCABULARIES } from './helpers/vocabulary'

/** Syntax that is in no table of its engine, each with a program that uses it and runs. */
const SHOWN_BY_USE = {
  jaiva: {
    'f~ F~ V~ :': 'kwenza f(F~g, V~a) -> khutla g(a)! <~ f(f~(x) : x, 1)!',
    "<x >x '": "khuluma((1 <x 2 >x 1 = 16)')!",
    '# ; \\ 12L 7d': 'maak a <- 1! [b] a <- 12L # 1! khuluma(\\a + 7d;)!',
  },
  amethyst: {
    'INIT OK': 'INIT\npass\n\\INIT\nOK\npass\n\\OK',
    END: 'END\npass\n\\END',
    '÷ && || $': '$a = 1 ÷ 2 && 1 || 2',
    '@ @@ super':
      'class A\ndef f()\n@x = 1\n@@y = 2\nend\nend\nclass B < A\ndef f()\nsuper().f()\nend\nend\nB().f()',
  },
  brain: { 'panic!': 'let a = false; if a { panic!("no"); }' },
  hashpipe: {
    '| || |= |? $( $! = true false': '$a = list true false || val $(val $!) |= id | id |? id',
    '@ .. : ::': 'val [[{a: 1}]] @ 0..1::a; val [{a: 1}] @ :a',
    '% == != < <= > >=': '3 % 2 == 1; 1 != 2; 1 < 2; 1 <= 2; 1 > 2; 1 >= 2',
  },
  pipa: { '{{ }} | [ : $( @ ?': '{{ @m "$(_)"\n name[0:1] | ?m }}' },
  piped: { '=': '@set a=1;' },
  pipescript: { '| [': 'log [add 1] | add 2' },
  vsyc: { '[# "do:"': '@declare "a = 1" @if {@eq {[#a]} {1}} "do:" {@print "yes"}' },
}
/** Tokens that are only part of a form, as `read` is of `stdin.read`. */
const PUNCTUATION = { amethyst: ['.', ':'], brain: ['.', ':', 'read'] }

/** The columns of the reference pages' tables that list a language's words. */
const LISTING =
  /^(?:names|functions?|commands?|call|built-in|action|pipeline|operators|statement|scope variable|[ABC])$/

/** What those columns hold beside words. */
const ASIDES = ['f(a)', 'a[i]', '}', 'k', '$1', '${name}']

function listedIn(page) {
  return (page.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [heads, , ...rows] = table.split('\n').map((row) => row.split(/(?<!\\)\|/))
    return rows.flatMap((cells) =>
      cells.flatMap((cell, index) => (LISTING.test(heads[index].trim()) ? spansOf(cell) : [])),
    )
  })
}

function spansOf(text) {
  return [...text.matchAll(/(`+)(.+?)\1(?!`)/g)].map((it) => it[2].trim().replaceAll('\\|', '|'))
}

/** Whether `text` has `name`, and not just as a part of a longer word. */
function mentions(text, name) {
  const escaped = name.replace(/[^\w\s]/g, '\\$&')
  const [start, end] = [/^\w/.test(name) ? '(?<!\\w)' : '', /\w$/.test(name) ? '(?!\\w)' : '']
  return new RegExp(start + escaped + end).test(text)
}

describe.each(languages)('the help of $id', ({ id, help: load }) => {
  const entries = async () => (await load()).topics.flatMap((it) => Object.entries(it.entries))
  const names = async () => [...new Set((await entries()).map(([name]) => name))]

  test('describes all that the engine has, and nothing else', async () => {
    const uses = Object.entries(SHOWN_BY_USE[id] ?? {})
    for (const [words, program] of uses) {
      expect(words.split(' ').filter((it) => !program.includes(it))).toEqual([])
      expect(await runText(id, program), program).toMatchObject({ status: 0, stderr: '' })
    }
    const real = [...(await VOCABULARIES[id]()), ...uses.flatMap(([words]) => words.split(' '))]
    const { spellings = {} } = await load()
    // piped's `@` is a token of its own.
    const described = (await names()).map((it) => (id === 'piped' ? it.replace('@', '') : it))
    const isDescribed = (word) =>
      described.includes(word) ||
      PUNCTUATION[id]?.includes(word) ||
      Object.values(spellings).some((it) => it.test(word))
    expect({
      undescribed: real.filter((it) => !isDescribed(it)),
      unknown: described.filter((it) => !real.includes(it)),
    }).toEqual({ undescribed: [], unknown: [] })
  })

  test('gives each word a form that shows it, and whole sentences', async () => {
    const isSound = ([name, [form, text]]) =>
      form.includes(name) && /^[^a-z].*\.$/.test(text) && text.split('`').length % 2 === 1
    expect((await entries()).filter((it) => !isSound(it))).toEqual([])
  })

  test('is in step with the reference page', async () => {
    const page = readFileSync(`docs/languages/${id}.md`, 'utf8')
    const code = spansOf(page).join('\n')
    const described = await names()
    // A row of bare names lists each of them; any other span is a form.
    const listed = listedIn(page).flatMap((span) => (id === 'amethyst' ? span.split(' ') : span))
    const isAside = (span) => ASIDES.includes(span) || span.startsWith('--allow')
    const { spellings = {} } = await load()
    const isDescribed = (span) =>
      described.some((name) => (/^\w+$/.test(span) ? span === name : mentions(span, name))) ||
      Object.values(spellings).some((it) => it.test(span))
    expect({
      notOnPage: described.filter((it) => !mentions(code, it.replace(/^\$(?=[A-Z])/, ''))),
      notInHelp: listed.filter((it) => !isDescribed(it) && !isAside(it)),
    }).toEqual({ notOnPage: [], notInHelp: [] })
  })
})
