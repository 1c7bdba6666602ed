import { diagnose, asProgramError, type Diagnostic } from './diagnostic'
import { Journal } from './journal'
import { loadProgram, sourceOf, type Launch } from './launch'
import { Run } from './run'
import type { TranscriptChunk } from './transcript'
import type { World } from './world'

export interface Streams {
  /** The run waits for the promise, which is how a slow reader holds it back. */
  write(chunks: TranscriptChunk[]): void | Promise<void>
  /** More input, or undefined at its end. Called only when the program waits for some. */
  read(): Promise<Uint8Array | undefined>
}

export interface RunResult {
  status: number
  steps: number
  error?: Diagnostic
}

const SLICE_MILLISECONDS = 25

/** Runs a program to its end, keeping no history. `drive` replaces the plain `runTo` the end. */
export async function freeRun(
  launch: Launch,
  world: World,
  streams: Streams,
  drive: (run: Run) => Promise<void> = (run) => runTo(run, Infinity, streams),
): Promise<RunResult> {
  let run: Run
  try {
    run = new Run(await loadProgram(launch), new Journal(world, launch, false), launch.maxSteps)
  } catch (error) {
    return { status: 1, steps: 0, error: diagnose(asProgramError(error), sourceOf(launch)) }
  }
  await drive(run)
  const { halt, step: steps } = run
  if (halt.kind !== 'failed') return { status: halt.kind === 'finished' ? halt.status : 0, steps }
  return { status: 1, steps, error: diagnose(halt.error, sourceOf(launch)) }
}

/** Takes a run without history to step `target` or its end, serving its input and output. */
export async function runTo(run: Run, target: number, streams: Streams): Promise<void> {
  const { journal } = run
  do {
    run.supervised(() => run.advance(target, SLICE_MILLISECONDS))
    await streams.write(journal.transcript.drain())
    if (run.halt.kind === 'effect') await run.halt.settled
    if (run.halt.kind === 'input') {
      const bytes = await streams.read()
      journal.input.discardBefore(run.host.cursor.input)
      if (bytes) journal.input.append(bytes)
      else journal.inputEnded = true
    }
  } while (!run.ended && (run.halt.kind !== 'step' || run.step < target))
}
