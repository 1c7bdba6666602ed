import type { Engine } from '../../core/contract'
import { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import { readEnvironment } from './environment'
import { generate } from './generate'
import type { Op } from './ir'
import { tokenize } from './lexer'
import { Listing, listingText } from './listing'
import { depthAt, PipaMachine } from './machine'
import { parse, type Macros } from './parser'

export const engine: Engine = {
  load(source, options) {
    const macros: Macros = new Map()
    const items = parse(source, macros)
    const ops = generate(items, options)
    return {
      sites: new OpSites(source, ops),
      start: (host, clock) =>
        new PipaMachine(
          ops,
          macros,
          readEnvironment(items, String(options.sep), host),
          host,
          clock,
        ),
      depthAt: (site) => depthAt(ops, site),
      callAt: (site, depth) => (depth === 3 ? (ops.at(site)?.use?.span.from ?? -1) : 0),
      overDepth: 1,
      generated: new Listing(ops),
    }
  },
  compile: (source, options) => ({ text: listingText(generate(parse(source), options)) }),
  tokens: tokenize,
  syntaxTree: parse,
  normalForm: (source) => parse(source),
}

/** One site for each op. */
class OpSites extends Sites {
  constructor(
    source: Source,
    private readonly ops: Op[],
  ) {
    super(source)
    for (const { span } of ops) this.add(span)
  }

  /** Many ops of an item start at one place; a breakpoint there stops at the first alone. */
  override at(source: Source, line: number, column?: number): number[] {
    const { ops } = this
    const sites = super.at(source, line, column)
    return sites.filter(
      (site, index) => index === 0 || ops[sites[index - 1]].item !== ops[site].item,
    )
  }
}
