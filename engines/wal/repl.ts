import type { Repl } from '../contract'
import type { Host } from '../host'
import type { Clock } from '../kit/clock'
import { endsUnfinished } from '../kit/errors'
import { Sites } from '../kit/sites'
import { Source } from '../kit/source'
import { inspect } from './inspect'
import { Loader } from './loader'
import { WalMachine } from './machine'
import type { WalValue } from './values'

export function repl(sites: Sites, host: Host, clock: Clock): Repl {
  const loader = new Loader(sites)
  const variables = new Map<string, WalValue>()
  return {
    isUnfinished(text) {
      const source = new Source('<entry>', text, 'code')
      return endsUnfinished(() => new Loader(new Sites(source)).load(source))
    },
    *enter(source) {
      const machine = new WalMachine(loader, source, host, clock, variables)
      yield* machine.run()
      return machine.result === null ? undefined : inspect(machine.result).text
    },
  }
}
