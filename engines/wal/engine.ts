import type { Engine } from '../contract'
import { LIMITS } from '../kit/limits'
import { Sites } from '../kit/sites'
import { tokenize } from './lexer'
import { Loader } from './loader'
import { WalMachine } from './machine'
import { parse } from './parser'
import { repl } from './repl'
import { typeOf, valueText } from './values'

export const engine: Engine = {
  load(source) {
    const loader = new Loader(new Sites(source))
    loader.load(source)
    return {
      sites: loader.sites,
      start: (host, clock) => new WalMachine(loader, source, host, clock),
    }
  },
  tokens: (source) => [...tokenize(source)],
  syntaxTree: (source) =>
    parse<object, object>(source, {
      // Whoever prints the tree recurses.
      maxDepth: LIMITS.nesting,
      call: (name, args, span) => ({ kind: 'call', name, args, span }),
      literal: (value, span) => ({ kind: typeOf(value), text: valueText(value), span }),
    }),
  repl,
}
