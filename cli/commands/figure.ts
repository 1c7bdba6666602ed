// `tapedeck export` to an SVG file.
import { extname } from 'node:path'
import type { Theme } from '../../debugger/figure/palette'
import { StepRangeError, storyOf, type Story } from '../../debugger/figure/story'
import type { Trace } from '../../debugger/trace/format'
import { writeAtomically } from '../../host/atomic-write'
import { tell } from '../standard-streams'
import { asUsage, UsageError } from '../usage'

const FLAGS = ['step', 'from', 'to', 'every', 'delay', 'theme'] as const

export interface FigureFlags {
  output: string
  step?: number
  from?: number
  to?: number
  every?: number
  delay?: number
  theme?: Theme
}

/** Also refuses flags that do not go together, before anything is read. */
export function wantsFigure(flags: FigureFlags): boolean {
  const given = FLAGS.filter((name) => flags[name] !== undefined)
  const extension = extname(flags.output).toLowerCase()
  if (extension === '.png' || extension === '.gif') {
    throw new UsageError(`${flags.output}: a figure ends in .svg here; the app makes PNG and GIF`)
  }
  if (extension !== '.svg') {
    if (given.length === 0) return false
    throw new UsageError(`--${given[0]} is for a figure, whose name ends in .svg`)
  }
  const moving = given.find((name) => name !== 'step' && name !== 'theme')
  if (flags.step !== undefined && moving) {
    throw new UsageError(`--step draws one step, and --${moving} is for an animation`)
  }
  if ((flags.step ?? flags.from ?? flags.to) === undefined) {
    throw new UsageError('a figure needs --step N, or --from and --to for an animation')
  }
  if (flags.every === 0 || flags.delay === 0) {
    throw new UsageError(`--${flags.every === 0 ? 'every' : 'delay'} must be at least 1`)
  }
  return true
}

export async function saveFigure(trace: Trace, flags: FigureFlags): Promise<void> {
  const { output, step, theme, delay } = flags
  const story = storyFor(trace, flags)
  const drawn = story.moments[0].picture.step
  if (step !== undefined && drawn !== step) {
    tell(`the recording has no frame for step ${step}, so the figure shows step ${drawn}`)
  }
  // The layout's libraries would slow the start of every other export.
  const { figureSvg } = await import('../../debugger/figure/figure')
  const svg = figureSvg(story, { theme, milliseconds: delay })
  asUsage(() => writeAtomically(output, svg))
}

function storyFor(trace: Trace, { step, from, to, every }: FigureFlags): Story {
  const { header } = trace
  try {
    return storyOf(trace, { from: step ?? from ?? header.from, to: step ?? to ?? header.to, every })
  } catch (error) {
    throw error instanceof StepRangeError ? new UsageError(error.message) : error
  }
}
