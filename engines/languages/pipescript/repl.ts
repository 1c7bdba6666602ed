import type { Repl } from '../../core/contract'
import type { Host } from '../../core/host'
import type { Clock } from '../../core/clock'
import { endsUnfinished, UnfinishedError } from '../../core/errors'
import type { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import { isText } from '../../kit/library/rope'
import type { Statement } from './ast'
import { inspect } from './inspect'
import { tokenize } from './lexer'
import { parse } from './parser'
import { Runtime } from './runtime'
import { Scripts } from './scripts'
import { ArrayValue, textOf, type Value } from './values'

const ONE_LINERS: Statement['kind'][] = ['pipeline', 'return', 'break', 'import']

export function startRepl(sites: Sites, host: Host, clock: Clock): Repl {
  const scripts = new Scripts(sites)
  const runtime = new Runtime(scripts, host, clock)
  return {
    isUnfinished: (text) => endsUnfinished(text, checkFinished),
    *enter(source) {
      runtime.driver.begin(scripts.compileMain(source, 'entry'))
      return echo((yield* runtime.driver.run()) as Value)
    },
  }
}

/** Indentation cannot tell that a body is over, so an empty line has to. */
function checkFinished(source: Source): void {
  const last = parse(source).body.at(-1)
  const lastLine = source.text.slice(source.text.lastIndexOf('\n') + 1)
  const inBody = last && !ONE_LINERS.includes(last.kind) && lastLine.trim() !== ''
  if (inBody || tokenize(source).endsInComment) throw new UnfinishedError('more may follow')
}

/** Commands that only act give null, which is not worth showing. */
function echo(value: Value): string | undefined {
  if (value === null) return undefined
  if (isText(value)) return `'${value}'`
  return value instanceof ArrayValue ? textOf(value) : inspect(value).text
}
