import type { Repl } from '../contract'
import type { Host, Waiting } from '../host'
import type { Clock } from '../kit/clock'
import { endsUnfinished } from '../kit/errors'
import { settle } from '../kit/pending'
import type { Sites } from '../kit/sites'
import type { Source } from '../kit/source'
import { trampoline, type Task } from '../kit/trampoline'
import { installLibrary } from './builtins'
import { compileScript } from './compile-definition'
import { UTF_8 } from './encoding'
import { parsing } from './exceptions'
import { runMain } from './machine'
import { parse, returningLast } from './parser'
import { represented } from './printing'
import { Runtime } from './runtime'

export class AmethystRepl implements Repl {
  private readonly runtime: Runtime

  constructor(sites: Sites, host: Host, clock: Clock) {
    this.runtime = new Runtime(sites, host, clock, UTF_8)
    installLibrary(this.runtime)
  }

  isUnfinished(text: string): boolean {
    return endsUnfinished(`${text.trimEnd()}\n`, (source) => parse(source, UTF_8))
  }

  enter(source: Source): Waiting<string | undefined> {
    return trampoline(this.evaluate(source))
  }

  private *evaluate(source: Source): Task<string | undefined> {
    const { runtime } = this
    runtime.unwind()
    const { script } = parsing(() => parse(source, UTF_8))
    const context = { runtime, block: runtime.main.env.block }
    const value = yield* runMain(
      runtime,
      compileScript(context, { ...script, body: returningLast(script.body) }),
    )
    return value === null ? undefined : UTF_8.decode(yield* settle(represented(UTF_8, value)))
  }
}
