// Gives each run a process and a folder of its own, so that nothing it does can reach the next.
import { fork } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { LONGEST_TIMER } from '../../debugger/run/timing'
import { EXECUTABLE } from '../installation'
import type { Attempt, Outcome } from './attempt'
import { reading } from './exercise'

/** The process keeps its own time. This is for one that is stuck within a step, on a busy machine. */
function patienceFor(seconds: number): number {
  return Math.min(LONGEST_TIMER, (10 * seconds + 60) * 1000)
}

export async function runApart(attempt: Attempt): Promise<Outcome> {
  const cwd = mkdtempSync(join(tmpdir(), 'tapedeck-attempt-'))
  try {
    const { data } = attempt.case
    if (data) reading(data, () => cpSync(data, cwd, { recursive: true }))
    return await runIn(cwd, attempt)
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}

async function runIn(cwd: string, attempt: Attempt): Promise<Outcome> {
  const child = fork(EXECUTABLE, ['attempt'], { cwd, stdio: 'ignore', serialization: 'advanced' })
  let outcome: Outcome | undefined
  child.once('message', (message: Outcome) => (outcome = message))
  const timer = setTimeout(() => {
    outcome ??= { kind: 'timeout', text: 'it did not come back from a step', steps: 0 }
    child.kill('SIGKILL')
  }, patienceFor(attempt.seconds))
  try {
    const cause = await new Promise((resolve, reject) => {
      child.once('error', reject)
      child.once('close', (status, signal) => resolve(signal ?? `status ${status}`))
      // A process that has died already is reported by its end.
      child.send(attempt, () => undefined)
    })
    const text = `its process ended with ${cause}, perhaps for lack of memory`
    return outcome ?? { kind: 'limit', text, steps: 0 }
  } finally {
    clearTimeout(timer)
  }
}
