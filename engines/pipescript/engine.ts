import type { Engine, GeneratedCode, Program } from '../contract'
import { Sites } from '../kit/sites'
import { Source } from '../kit/source'
import { generate } from './javascript/generate'
import { highlighting } from './javascript/highlighting'
import { tokenize } from './lexer'
import { linkNow, type Linked } from './link'
import { PipescriptMachine } from './machine'
import { parse } from './parser'
import { startRepl } from './repl'
import { State } from './state'

export const engine: Engine = {
  load,
  compile(source, _options, files) {
    return {
      text: generate(linkNow(parse(source), source, files.cwd, (it) => files.read(it))).text,
    }
  },
  tokens: (source) => tokenize(source).tokens.map(({ kind, span }) => ({ kind, span })),
  syntaxTree: (source) => parse(source).body,
  repl: startRepl,
}

function load(source: Source): Program {
  const script = parse(source)
  const sites = new Sites(source)
  // Imports are read by the first machine, before its first step.
  const standsAlone = script.declarations.every(({ kind }) => kind !== 'import')
  let linked = standsAlone ? linkNow(script, source, '/', () => undefined) : undefined
  let generated: GeneratedCode | undefined
  return {
    sites,
    start: (host, clock) =>
      new PipescriptMachine(new State(sites, host, clock), script, (it) => (linked ??= it)),
    get generated() {
      return (generated ??= linked && sideView(linked, sites))
    },
  }
}

function sideView(linked: Linked, sites: Sites): GeneratedCode {
  const { text, rangeOf } = generate(linked)
  const source = new Source('JavaScript', text, 'code')
  return {
    title: 'JavaScript',
    source,
    highlighting,
    spanAt(site) {
      const span = sites.span(site)
      const range = (sites.isFine(site) && rangeOf(span, 'stage')) || rangeOf(span, 'statement')
      return range && source.span(...range)
    },
  }
}
