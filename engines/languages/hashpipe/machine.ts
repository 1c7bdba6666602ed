import type { Machine } from '../../core/contract'
import { END_OF_INPUT, NO_INPUT_YET, type Host, type Waiting } from '../../core/host'
import { concat } from '../../core/limits'
import { unroped } from '../../kit/library/rope'
import { drivenMachine } from '../../kit/run/driven-machine'
import { display } from './display'
import { describeFrame, inspect, readerOf } from './inspect'
import type { Body, Runtime } from './runtime'
import type { Scope } from './scope'
import { isNothing, text, type Datum } from './values'
import { pipelineViews } from './views'

const CHUNK_BYTES = 65_536
const FLAG = /^--([^=]+)(?:=(.*))?$/s
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i

/** Runs a file as a script: standard input in, the last statement's value out. */
export function startMachine(runtime: Runtime, body: Body): Machine {
  const { host, stack, driver } = runtime
  bindArguments(host.args, runtime.globals)
  driver.begin(body)
  return drivenMachine(runtime, {
    *run() {
      // After a restore a pipeline is under way, and the input has been read.
      if (!stack.root.flow && !host.inputIsTyped) stack.root.input = yield* readInput(host)
      const value = (yield* driver.run()) as Datum
      if (!isNothing(value))
        host.write(`${typeof unroped(value) === 'object' ? display(value) : text(value)}\n`)
      return 0
    },
    frame: (index) => describeFrame(stack.at(index)),
    views: () => pipelineViews(runtime),
    inspect,
    reader: (name) => readerOf(runtime, name),
  })
}

/** All of standard input, trimmed. */
function* readInput(host: Host): Waiting<string> {
  const decoder = new TextDecoder()
  const chunk = new Uint8Array(CHUNK_BYTES)
  let input = ''
  let filled = 0
  for (;;) {
    let byte = host.pollByte()
    if (byte === NO_INPUT_YET) byte = yield* host.readByte()
    if (byte === END_OF_INPUT) return (input + decoder.decode(chunk.subarray(0, filled))).trim()
    chunk[filled++] = byte
    if (filled < CHUNK_BYTES) continue
    input = concat(input, decoder.decode(chunk, { stream: true }))
    filled = 0
  }
}

/** `--name value`, `--name=value` and a lone `--name`. */
function bindArguments(args: readonly string[], globals: Scope): void {
  args.forEach((arg, index) => {
    const flag = FLAG.exec(arg)
    if (!flag) return
    const next = args.at(index + 1)
    const value = flag.at(2) ?? (next?.startsWith('--') ? undefined : next)
    globals.set(flag[1], value === undefined ? true : NUMBER.test(value) ? Number(value) : value)
  })
}
