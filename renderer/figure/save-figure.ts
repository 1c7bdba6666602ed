// Saves a figure of the recording that is open, or else of the live run. It is loaded on demand.
import { basename, extname } from 'pathe'
import { figureSvg, sheetsOf, type FigureLook } from '../../debugger/figure/figure'
import { diagramOfScopes, LEAD_IN, storyOf } from '../../debugger/figure/story'
import type { StepRange, Story } from '../../debugger/figure/story'
import { decodeTrace } from '../../debugger/trace/file'
import type { Application } from '../state/application.svelte'
import { toGif, toPng } from './raster'

export interface FigureWish extends FigureLook {
  format: 'png' | 'svg' | 'gif'
  /** By default, the step that is showing. */
  range?: StepRange
}

/** Gives false if it was cancelled. For `goesOn`, see `toGif`. */
export async function saveFigure(
  app: Application,
  wish: FigureWish,
  goesOn: (fraction: number) => boolean = () => true,
): Promise<boolean> {
  const { bridge, shell, stage, studio } = app
  const { step } = stage.debug
  const story = studio.recording
    ? storyOf(studio.recording.trace, wish.range ?? { from: step, to: step })
    : await liveStory(app, wish.range)
  if (!story) return false
  // Pixels cannot follow their reader's colours.
  const shown = shell.isDark ? 'dark' : 'light'
  const theme = wish.theme && wish.theme !== 'auto' ? wish.theme : shown
  const bytes =
    wish.format === 'svg'
      ? new TextEncoder().encode(figureSvg(story, wish))
      : wish.format === 'png'
        ? await toPng(sheetsOf(story)[0], theme)
        : await toGif(sheetsOf(story, wish.milliseconds), theme, goesOn)
  if (!bytes || !goesOn(1)) return false
  const steps = new Set([story.moments[0], story.moments.at(-1)].map((it) => it?.picture.step))
  const program = basename(stage.main.path, extname(stage.main.path))
  const name = `${program}-step-${[...steps].join('-to-')}.${wish.format}`
  const saved = await bridge.saveAs(name, bytes, false)
  if (saved) shell.notices.tell(`Saved ${basename(saved.path)}.`)
  return saved !== undefined
}

/** The steps are recorded, which leaves the user's run where it is. A range ends with the run. */
async function liveStory(app: Application, range?: StepRange): Promise<Story | undefined> {
  const { debug, marks } = app.workspace
  if (!(await debug.flushEdits())) throw new Error('the program has a syntax error')
  const { picture, step } = debug
  const { from, to, every } = range ?? { from: step, to: step }
  const bytes = await debug.client.request('record', {
    from: Math.max(0, Math.min(from, to) - LEAD_IN),
    to: Math.max(from, to),
    stride: app.stage.stride,
  })
  if (!bytes) return undefined
  const trace = decodeTrace(bytes)
  const { header, lesson } = trace
  const story = storyOf(
    { ...trace, lesson: { ...lesson, ...marks.tapeLook } },
    { from: Math.min(from, header.to), to: Math.min(to, header.to), every },
  )
  if (range || !picture?.point) return story
  // The run stands within its step, where a recording has no frame.
  const [moment] = story.moments
  const diagram = picture.diagram ?? diagramOfScopes(picture)
  return { ...story, moments: [{ ...moment, picture: { ...picture, diagram } }] }
}
