/* eslint-disable no-empty-character-class, no-useless-backreference -- odd patterns are the point */
// The generated grammars, run by VS Code's own tokenizer, against the app's highlighter.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import fc from 'fast-check'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { describe, expect, test } from 'vitest'
import { languageOfFile, languages } from '../../engines/registry'
import { tokenizer } from '../../engines/kit/syntax/tokenizer'
import { grammarOf, SCOPES } from './grammar'

const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')
await oniguruma.loadWASM(readFileSync(wasm))

/** Gives a check that both colour each character of a text alike. */
async function comparison(language) {
  const generated = JSON.parse(JSON.stringify(grammarOf(language)))
  const grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma) }).addGrammar(
    generated,
  )
  const styles = new Map(
    Object.entries(SCOPES).map(([style, scope]) => [`${scope}.${language.id}`, style]),
  )
  const tokenize = tokenizer(language.highlighting)

  return (text, label = text) => {
    const states = ['start']
    let stack = textmate.INITIAL
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      const ours = new Array(line.length)
      for (let from = 0; from < line.length;) {
        const { to, style } = tokenize(line, from, states)
        ours.fill(style, from, to)
        from = to
      }
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack)
      stack = ruleStack
      const theirs = new Array(line.length)
      for (const { scopes, startIndex, endIndex } of tokens) {
        theirs.fill(styles.get(scopes.at(-1)), startIndex, endIndex)
      }
      if (theirs.join() !== ours.join())
        expect(theirs, `${label}:${index + 1}: ${line}`).toEqual(ours)
    }
  }
}

function textsOf(pieces) {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' })
    .map((it) => it.join(''))
}

describe.each(languages)('$id', (language) => {
  const programs = ['resources/examples', 'conformance'].flatMap((root) => {
    const folder = join(root, language.id)
    const names = readdirSync(folder).filter((name) => languageOfFile(name) === language)
    return names.map((name) => [join(folder, name), readFileSync(join(folder, name), 'utf8')])
  })

  test('the examples and the cases are coloured as in the app', async () => {
    const compare = await comparison(language)
    expect(programs.length).toBeGreaterThan(2)
    for (const [path, text] of programs) compare(text, path)
  })

  test('so are their pieces in any order, among letters, digits and spaces outside ASCII', async () => {
    const compare = await comparison(language)
    const own = programs.flatMap(
      ([, text]) => text.slice(0, 3000).match(/\w+|([^\w])\1{0,2}/gu) ?? [],
    )
    const pieces = fc.oneof(
      fc.constantFrom(...new Set(own.filter((it) => /^\W/.test(it)))),
      fc.constantFrom(...own),
      fc.constantFrom('é', '٣', '\u00a0', '\u0085', '\ufeff', '😀', '\n', ' '),
    )
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (it) => compare(it.join(''))),
    )
  })
})

describe('rules that no language has yet', () => {
  test.each([
    /a*/,
    /(?=a)|a|b?/,
    /(["'])(a)?.*?\1/,
    /(a?)b?\1/,
    /a{2}?b{1,2}?/,
    /[[a&&b]+/,
    /[^]\B[^\W1]/,
    /a\s+|b\n|[]/,
    /😀a|\D$/,
    /\p{Script=Latin}\P{L}/u,
    /A.b/is,
  ])('%s', async (pattern) => {
    const start = [
      { pattern, style: 'keyword' },
      { pattern: /./u, style: 'string' },
    ]
    const compare = await comparison({ id: 'new', highlighting: { start } })
    const hasHalves = !pattern.unicode && !pattern.source.includes('😀')
    const pieces = [...'aaabb1é"\'[& \n', ...(hasHalves ? [] : ['😀a'])]
    fc.assert(fc.property(textsOf(pieces), (text) => compare(text)))
  })

  test('a state with several ways out, each in its turn', async () => {
    const highlighting = {
      start: [
        { pattern: /</, style: 'bracket', push: 'inner' },
        { pattern: /\[/, style: 'bracket', push: 'start' },
        { pattern: /]/, style: 'type', pop: true },
      ],
      inner: [
        { pattern: /([>!])\1/, style: 'operator' },
        { pattern: />/, style: 'keyword', pop: true },
        { pattern: /!a/, style: 'string' },
        { pattern: /!/, style: 'number', pop: true },
      ],
    }
    const compare = await comparison({ id: 'new', highlighting })
    fc.assert(fc.property(textsOf([...'<<>![]a\n']), (text) => compare(text)))
  })

  test('what cannot be translated is refused by name', () => {
    const grammar = (rule) => () =>
      grammarOf({ id: 'new', highlighting: { start: [{ pattern: /a/, push: 'start' }, rule] } })
    expect(grammar({ pattern: /b/, pop: true, push: 'start' })).toThrow('pop and push')
    expect(grammar({ pattern: /\1(b)/ })).toThrow('\\1 in /\\1(b)/ has no translation')
  })
})
