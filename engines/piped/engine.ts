import type { Engine } from '../contract'
import { Sites } from '../kit/sites'
import { tokenize } from './lexer'
import { startMachine } from './machine'
import { parse } from './parser'
import { State } from './state'

export const engine: Engine = {
  load(source) {
    const statements = parse(source)
    const sites = new Sites(source)
    return {
      sites,
      start: (host, clock) => startMachine(new State(sites, host, clock), statements),
    }
  },
  tokens: tokenize,
  syntaxTree: parse,
}
