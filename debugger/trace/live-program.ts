import { basename, dirname, relative } from 'pathe'
import type { Launch } from '../run/launch'
import type { Trace } from './format'

/** What a live page needs to run its lesson's program. No path in it is absolute. */
export interface LiveProgram {
  launch: Omit<Launch, 'compiled' | 'recorded'>
  /** By their paths from the program's folder. */
  imports: { path: string; text: string }[]
  /** Whether `launch` alone repeats the recorded run, which own-syntax watches rely on. */
  repeats: boolean
}

export function liveProgramOf({ header: { launch, recorded, sources } }: Trace): LiveProgram {
  const { language, path, text, bytes, options, args, seed, input, inputEnds, edits } = launch
  const asked = recorded.effects.length + recorded.times.length + recorded.env.length
  return {
    launch: {
      ...{ language, text, bytes, options, args, seed, input, inputEnds, edits },
      path: basename(path),
    },
    imports: sources
      .slice(1)
      .flatMap((source) =>
        source?.kind === 'file'
          ? [{ path: relative(dirname(path), source.path), text: source.text }]
          : [],
      ),
    repeats: asked === 0 && !launch.compiled,
  }
}
