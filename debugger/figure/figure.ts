// Puts a story's panels and captions on sheets of one size, on which each panel has one place.
import { formatCount } from '../../engines/core/limits'
import { shorten } from './layout/columns'
import type { Point, Size } from './layout/shapes'
import { FRAME_MILLISECONDS } from './limits'
import type { Theme } from './palette'
import { captionText, drawCaption } from './panels/caption'
import { outputPanel } from './panels/output'
import type { Panel } from './panels/panel'
import { sourcePanel } from './panels/source'
import { dataPanel, viewPanels } from './panels/views'
import { most, moved, path, rect } from './parts'
import type { Moment, Story } from './story'
import { animatedSvg, stillSvg, type TimedSheet } from './svg'
import { widthOfWords, words, type Type } from './text'

/** A note stays until it can be read, and the last frame long enough to be seen as that. */
const LETTER_MILLISECONDS = 50
const LAST_MILLISECONDS = 2000
const MARGIN = 18
const GAP = { x: 26, y: 16 }
const TITLE = 20
const HEADING: Type = { size: 11, colour: 'soft', isBold: true }
const NARROWEST = 420
/** About the width of a page or a README. A wider figure is shrunk to fit, and its type with it. */
const PAGE = 820

export interface FigureLook {
  theme?: Theme
  /** The time of a frame that has no note. */
  milliseconds?: number
}

/** Animated, if the story has more than one moment. */
export function figureSvg(story: Story, { theme = 'auto', milliseconds }: FigureLook = {}): string {
  const sheets = sheetsOf(story, milliseconds)
  if (sheets.length === 1) return stillSvg(sheets[0], theme)
  const [from, to] = [0, sheets.length - 1].map((at) => formatCount(story.moments[at].picture.step))
  return animatedSvg(sheets, `A run in ${story.language}, from step ${from} to step ${to}`, theme)
}

export function sheetsOf(story: Story, milliseconds = FRAME_MILLISECONDS): TimedSheet[] {
  const { moments, language } = story
  const all = [sourcePanel(story), ...viewPanels(story), dataPanel(story), outputPanel(story)]
  const panels = all.filter((panel) => panel.some(Boolean))
  const { places, ...body } = arrange(panels.map(sizeOf))
  const inner = Math.max(NARROWEST, body.width)
  const captions = moments.map((moment) => drawCaption(moment, inner))
  const rule = Math.round(body.height) + GAP.y + 0.5
  const captionTop = rule + 26
  const width = Math.ceil(inner) + 2 * MARGIN
  const height = Math.ceil(captionTop + most(captions.map((it) => it.height))) + 2 * MARGIN - 4
  const ground = { x: 0.5, y: 0.5, width: width - 1, height: height - 1 }
  return moments.map((moment, frame) => {
    const heading = headingOf(moment)
    const caption = captionText(moment)
    const parts = [
      ...panels.flatMap((panel, at) => {
        const { title = '', parts = [] } = panel[frame] ?? {}
        const name = words(shorten(title, 60), { x: 0, y: 6 }, HEADING)
        return moved([name, ...moved(parts, { x: 0, y: TITLE })], places[at])
      }),
      path('line', { x: 0, y: rule }, `M0 0h${inner}`, { stroke: 'line' }),
      words(heading, { x: 0, y: rule + 16 }, { ...HEADING, colour: 'nowInk' }),
      words(
        shorten(language, 24),
        { x: inner, y: rule + 16 },
        { size: 11, colour: 'faint', align: 'end' },
      ),
      ...moved(captions[frame].parts, { x: 0, y: captionTop }),
    ]
    const reading = moment.note ? caption.length * LETTER_MILLISECONDS : 0
    const rest = frame === moments.length - 1 ? LAST_MILLISECONDS : 0
    return {
      width,
      height,
      parts: [
        rect('ground', ground, { fill: 'surface', stroke: 'line' }, 0),
        ...moved(parts, { x: MARGIN, y: MARGIN }),
      ],
      description: `${language}. ${heading}. ${caption}`.trim(),
      milliseconds: Math.max(milliseconds, reading, rest),
    }
  })
}

function headingOf({ picture, ending }: Moment): string {
  const step = `Step ${formatCount(picture.step)}`
  if (ending?.kind !== 'finished') return ending?.kind === 'failed' ? `${step} · failed` : step
  return `${step} · finished${ending.status ? ` with status ${ending.status}` : ''}`
}

function sizeOf(panel: Panel): Size {
  const drawings = panel.filter((it) => it !== undefined)
  const titles = drawings.map(({ title }) => widthOfWords(shorten(title, 60), HEADING))
  return {
    width: Math.ceil(most([...titles, ...drawings.map(({ width }) => width)])),
    height: TITLE + Math.ceil(most(drawings.map(({ height }) => height))),
  }
}

interface Arrangement extends Size {
  places: Point[]
}

/** Tries some widths, and keeps the one that wastes the least of a page. */
function arrange(sizes: Size[]): Arrangement {
  const cost = ({ width, height }: Size): number =>
    height * Math.max(width, PAGE * 0.7) * Math.max(1, width / PAGE) ** 2
  const widths = Array.from({ length: 16 }, (_, at) => NARROWEST + at * 40)
  const widest = most(sizes.map(({ width }) => width))
  return widths
    .map((width) => pack(sizes, Math.max(width, widest)))
    .reduce((best, next) => (cost(next) < cost(best) ? next : best))
}

/** Each in turn goes as high as it can, and then as far left, against an edge of an earlier one. */
function pack(sizes: Size[], room: number): Arrangement {
  const placed: (Point & Size)[] = []
  for (const { width, height } of sizes) {
    const lefts = [0, ...placed.map((it) => it.x + it.width + GAP.x)]
    const choices = lefts
      .filter((x) => x + width <= room)
      .map((x) => {
        const above = placed.filter((it) => it.x < x + width + GAP.x && x < it.x + it.width + GAP.x)
        return { x, y: most(above.map((it) => it.y + it.height + GAP.y)), width, height }
      })
    placed.push(choices.sort((a, b) => a.y - b.y || a.x - b.x)[0])
  }
  return {
    places: placed,
    width: most(placed.map(({ x, width }) => x + width)),
    height: most(placed.map(({ y, height }) => y + height)),
  }
}
