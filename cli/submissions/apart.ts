// Gives each run a process and an empty folder, so that nothing it does can reach the next.
import { fork } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { LONGEST_TIMER } from '../../debugger/run/timing'
import { EXECUTABLE } from '../installation'
import type { Attempt, Outcome } from './attempt'

/** The process keeps its own time. This is for one that is stuck within a step, on a busy machine. */
function patienceFor(seconds: number): number {
  return Math.min(LONGEST_TIMER, (10 * seconds + 60) * 1000)
}

export async function runApart(attempt: Attempt): Promise<Outcome> {
  const cwd = mkdtempSync(join(tmpdir(), 'tapedeck-attempt-'))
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
    rmSync(cwd, { recursive: true, force: true })
  }
}
