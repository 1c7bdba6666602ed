import { basename } from 'pathe'
import { waitFor } from '../../../kit/run/library-frames'
import { List } from '../values/collections'
import { EXCEPTIONS, fault } from '../values/exceptions'
import { standardFiles } from '../values/files'
import { evaluateText } from '../eval'
import { needFloat } from '../values/numbers'
import { needString } from '../values/printing'
import type { Runtime } from '../runtime'
import { Float, Module, type Value } from '../values/values'
import { ARITHMETIC } from './arithmetic'
import { CONVERTING, LEN } from './conversions'
import { EXIT, INPUT_OUTPUT } from './input-output'
import { ITERATION, RANGE } from './iteration'
import { MATH } from './math'
import { functions, native } from './native'
import { RANDOM } from './random'
import { REGEXP } from './regex'

const EVAL = native('eval(text)', (runtime, text) =>
  evaluateText(runtime, runtime.codec.decode(needString(text))),
)

const TIME = functions({
  'time()': ({ host }) => new Float(host.now() / 1000),
  'sleep(seconds)': ({ host }, seconds) => {
    const milliseconds = needFloat(seconds) * 1000
    if (milliseconds >= 0 && milliseconds < Infinity)
      return waitFor(host.perform({ kind: 'sleep', milliseconds }))
    throw fault('ValueError', 'the time to sleep must be finite, and not negative')
  },
})

function sysMembers({ host, codec, sites }: Runtime): [string, Value][] {
  const argv = [basename(sites.main.path), ...host.args].map((it) => codec.encode(it))
  return Object.entries({
    ...standardFiles(host, codec),
    argv: new List(argv),
    exit: EXIT,
    version: '1.0',
  })
}

/** Gives a new runtime its built-in names and standard modules. */
export function installLibrary(runtime: Runtime): void {
  const { builtins, modules } = runtime
  const standard = { math: MATH, sys: sysMembers(runtime), random: RANDOM, time: TIME }
  for (const [name, members] of Object.entries(standard)) {
    const module = new Module(name, new Map<string, Value>(members))
    modules.set(name, module)
    if (name === 'sys') builtins.set(name, module)
  }
  for (const table of [
    INPUT_OUTPUT,
    CONVERTING,
    ARITHMETIC,
    ITERATION,
    Object.entries(EXCEPTIONS),
  ]) {
    for (const [name, value] of table) builtins.set(name, value)
  }
  for (const native of [EVAL, EXIT, LEN, RANGE, REGEXP]) builtins.set(native.signature.name, native)
}
