import { basename } from 'pathe'
import type { Machine } from '../../core/contract'
import type { Host, Waiting } from '../../core/host'
import type { Clock } from '../../core/clock'
import { Exit } from '../../core/errors'
import type { Sites } from '../../core/sites'
import { drivenMachine } from '../../kit/run/driven-machine'
import { IDLE } from '../../kit/run/routine'
import { installLibrary } from './builtins'
import { compileSections } from './compile/definitions'
import { consoleOf } from './console'
import { runWithIds, withIds } from './ids'
import { inspectFrame, readerOf } from './inspect'
import { inspectValue } from './inspect-values'
import type { Script } from './parse/ast'
import type { Parsed } from './parse/parser'
import { Runtime } from './runtime'
import type { Codec } from './values/encoding'
import { Module, type Value } from './values/values'

export function newRuntime(sites: Sites, host: Host, clock: Clock, codec: Codec): Runtime {
  const ids = { last: 0 }
  return withIds(ids, () => {
    const runtime = new Runtime(sites, host, clock, codec, ids)
    installLibrary(runtime)
    return runtime
  })
}

export function beginScript(runtime: Runtime, script: Script): void {
  runtime.begin(IDLE)
  const [main, ...closing] = compileSections({ runtime, block: runtime.main.env.block }, script)
  runtime.closing = closing
  runtime.exitStatus = undefined
  runtime.begin(main)
}

/** Gives what the first section returns. After `exit()` it runs the `OK` sections, then passes it on. */
export function* runSections(runtime: Runtime): Waiting<Value> {
  const results: Value[] = []
  for (;;) {
    try {
      results.push((yield* runtime.driver.run()) as Value)
    } catch (error) {
      if (!(error instanceof Exit)) throw error
      runtime.exitStatus = error.status
      runtime.begin(IDLE)
    }
    const next = runtime.closing.shift()
    if (!next) break
    runtime.begin(next)
  }
  if (runtime.exitStatus !== undefined) throw new Exit(runtime.exitStatus)
  return results[0]
}

export function startMachine(
  { script, codec }: Parsed,
  sites: Sites,
  host: Host,
  clock: Clock,
): Machine {
  const runtime = newRuntime(sites, host, clock, codec)
  const { ids, main, modules, stack } = runtime
  const { path } = sites.main
  // A module that imports the main file gets it half run.
  withIds(ids, () => modules.set(path, new Module(basename(path, '.ame'), main.env)))
  beginScript(runtime, script)
  const machine = drivenMachine(runtime, {
    *run() {
      yield* runWithIds(ids, runSections(runtime))
      return 0
    },
    frame: (index) => inspectFrame(runtime, stack.at(index)),
    inspect: (value) => inspectValue(codec, value as Value),
    reader: (name) => readerOf(runtime, name),
    ...consoleOf(runtime),
  })
  return {
    ...machine,
    restore(snapshot) {
      machine.restore?.(snapshot)
      runtime.caches.clear()
    },
  }
}
