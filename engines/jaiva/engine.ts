import type { Engine } from '../contract'
import { endsUnfinished } from '../kit/errors'
import { Sites } from '../kit/sites'
import { Source } from '../kit/source'
import { compileTopLevel } from './compile-statement'
import { tokenize } from './lexer'
import { parse, parseEntry } from './parser'
import { Runtime } from './runtime'
import { print } from './values'

export const engine: Engine = {
  load(source) {
    const body = parse(source)
    const sites = new Sites(source)
    return {
      sites,
      start(host, clock) {
        const runtime = new Runtime(sites, host, clock)
        return runtime.stack.machine(compileTopLevel(body, runtime), clock)
      },
    }
  },
  tokens: tokenize,
  syntaxTree: parse,
  repl(sites, host, clock) {
    const runtime = new Runtime(sites, host, clock)
    return {
      isUnfinished: (text) => endsUnfinished(() => parseEntry(new Source('entry', text, 'code'))),
      *enter(source) {
        const value = yield* runtime.stack.run(compileTopLevel(parseEntry(source), runtime), clock)
        return value === null ? undefined : print(value)
      },
    }
  },
}
