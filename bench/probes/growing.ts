import { dirname } from 'node:path'
import { freeRun } from '../../debugger/run/free-run'
import { Run } from '../../debugger/run/run'
import { NodeWorld } from '../../host/node-world'
import { readProgram } from '../../host/program-file'
import { beside, checkOutput, open } from './session'

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** The CPU time of a run without history, as `tapedeck run` has it, less start-up and parsing. */
export async function growingFreely(file: string): Promise<number> {
  const { language = '', ...program } = readProgram(file)
  const launch = { ...program, language, seed: 1, input: beside(file, '.in'), inputEnds: true }
  const printed: Uint8Array[] = []
  let began = 0
  const { error } = await freeRun(
    launch,
    new NodeWorld({ cwd: dirname(file), env: [], allow: [] }),
    {
      write: (chunks) => {
        for (const { channel, bytes } of chunks) if (channel === 'stdout') printed.push(bytes)
      },
      read: () => Promise.resolve(undefined),
    },
    (...parts) => {
      began = cpuMilliseconds()
      return new Run(...parts)
    },
  )
  const milliseconds = cpuMilliseconds() - began
  const output = Buffer.concat(printed)
  if (error || !beside(file, '.out')?.equals(output))
    throw new Error(`${file} gave the wrong result: ${error?.message ?? output.subarray(0, 80)}`)
  return milliseconds
}

/** The same under the debugger, which takes checkpoints. */
export async function growingDebugged(file: string): Promise<number> {
  const session = await open(file)
  const began = cpuMilliseconds()
  await session.handlers.move({ kind: 'continue' })
  const milliseconds = cpuMilliseconds() - began
  checkOutput(session, file)
  return milliseconds
}
