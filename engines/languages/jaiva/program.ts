// What comes before the first step of a main file or of an entry at a prompt, and after the last.
import type { ProgramError } from '../../core/errors'
import type { Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import { waitFor } from '../../kit/run/library-frames'
import { Instruction, Routine } from '../../kit/run/routine'
import type { Statement } from './ast'
import { flushAll } from './builtins/streams'
import { compileTopLevel } from './compile-statement'
import { addHint, VERSION_NOTICE } from './hints'
import { unlessFailing } from './paths'
import { parse } from './read'
import type { Frame, Runtime } from './runtime'
import { surveyOf } from './survey'
import type { Value } from './values'

/** `tree` was parsed without the imports. It is compiled in any case, so that its sites exist at once. */
export function compileProgram(
  tree: Statement[],
  source: Source,
  runtime: Runtime,
): Routine<Frame, Value> {
  const { oldNames, host, sites } = runtime
  const isMain = source === sites.main
  const routine = compileTopLevel(tree, runtime)
  oldNames.add(source)
  const hasNotice = isMain && runtime.version === 2 && surveyOf(source).isRecent
  const hasDoubts = oldNames.hasDoubts(source)
  if (!hasNotice && !hasDoubts) return routine

  function* prepare(): Waiting<Routine<Frame, Value>> {
    if (hasDoubts) yield* oldNames.readAhead(runtime)
    const settled = hasDoubts
      ? compileTopLevel(parse(source, isMain ? 'file' : 'entry', oldNames.words), runtime)
      : routine
    if (hasNotice) host.warn(VERSION_NOTICE)
    return settled
  }
  const entry = new Instruction<Frame>(() => waitFor(prepare()))
  entry.next = new Instruction<Frame>((frame, settled) => {
    frame.begin(settled)
    return frame
  })
  return new Routine(entry)
}

export function* conclude(runtime: Runtime, error?: ProgramError): Waiting<void> {
  if (!error) return yield* flushAll(runtime)
  // A failure to write must not hide the error that ended the run.
  yield* unlessFailing(flushAll(runtime))
  yield* addHint(error, runtime)
}
