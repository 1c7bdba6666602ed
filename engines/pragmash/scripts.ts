import type { Sites } from '../kit/sites'
import type { Source } from '../kit/source'
import { decode } from './bytes'
import { compileScript, type Script } from './compile-statement'

/** Compiles each called file and `eval` text once, for all the machines of a program. */
export class Scripts {
  private readonly compiled = new Map<Source, Script>()
  private readonly texts = new Map<string, Source>()

  constructor(readonly sites: Sites) {}

  sourceOf(code: string): Source {
    let source = this.texts.get(code)
    if (!source) {
      source = this.sites.source('eval', decode(code).replaceAll('\r\n', '\n'), 'code')
      this.texts.set(code, source)
    }
    return source
  }

  called(source: Source): Script {
    let script = this.compiled.get(source)
    if (!script) this.compiled.set(source, (script = compileScript(source, this.sites, 'called')))
    return script
  }
}
