import type { Repl } from '../contract'
import type { Host } from '../host'
import type { Clock } from '../kit/clock'
import { endsUnfinished } from '../kit/errors'
import { Sites } from '../kit/sites'
import { inspect } from './inspect'
import { WalMachine } from './machine'
import { Scripts } from './scripts'
import type { WalValue } from './values'

export function repl(sites: Sites, host: Host, clock: Clock): Repl {
  const scripts = new Scripts(sites)
  const variables = new Map<string, WalValue>()
  return {
    isUnfinished: (text) =>
      endsUnfinished(text, (source) => new Scripts(new Sites(source)).load(source)),
    *enter(source) {
      const machine = new WalMachine(scripts, source, host, clock, variables)
      yield* machine.run()
      return machine.result === null ? undefined : inspect(machine.result).text
    },
  }
}
