import { LIMITS } from '../kit/limits'
import type { Sites } from '../kit/sites'
import type { Source } from '../kit/source'
import { builtinFor } from './builtins'
import type { Call, Literal } from './calls'
import { parse } from './parser'
import { valueText } from './values'

/** Turns sources into calls that are ready to run, once each, for all machines of a program. */
export class Loader {
  private readonly programs = new Map<Source, readonly Call[]>()

  constructor(readonly sites: Sites) {}

  load(source: Source): readonly Call[] {
    let calls = this.programs.get(source)
    if (!calls) this.programs.set(source, (calls = this.compile(source)))
    return calls
  }

  private compile(source: Source): Call[] {
    return parse<Call, Literal>(source, {
      maxDepth: LIMITS.callDepth,
      literal: (value) => ({ kind: 'literal', value, text: valueText(value) }),
      call: (symbol, args, span) => {
        const builtin = builtinFor(symbol, args.length)
        return { kind: 'call', symbol, builtin, args, span, site: this.sites.of(span) }
      },
    })
  }
}
