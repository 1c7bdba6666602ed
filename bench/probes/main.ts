// Built like the app's debugger, and run once for each measurement: probe.cjs NAME ARGUMENTS.
import { asking } from './asking'
import { editing } from './editing'
import { endless, recording, run, seeking, thereAndBack, watched } from './debugging'
import { expecting } from './expecting'
import { growingDebugged, growingFreely } from './growing'
import { loading } from './loading'
import { heldWithoutHistory, rewinding } from './rewinding'

const PROBES = {
  run,
  seeking,
  watched,
  thereAndBack,
  expecting,
  rewinding,
  heldWithoutHistory,
  endless,
  recording,
  loading,
  asking,
  editing,
  growingFreely,
  growingDebugged,
}
export type Probes = typeof PROBES

const [name, args] = process.argv.slice(2)
const probe = PROBES[name as keyof Probes] as (...args: unknown[]) => Promise<unknown>
void probe(...(JSON.parse(args) as unknown[])).then((reply) => {
  process.stdout.write(JSON.stringify(reply), () => process.exit(0))
})
