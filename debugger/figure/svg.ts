// Writes drawings as SVG: shapes and text with plain attributes, and a style sheet only for the
// dark colours and for animation.
import type { Size } from './layout/shapes'
import { DARK_PARTNERS, lightOf, type Theme } from './palette'
import { element, LAYERS, round, type Drawing, type Part } from './parts'
import { FONT_SIZE, MONO, visible } from './text'

export interface Sheet extends Drawing {
  /** For a screen reader. */
  description: string
}

export interface TimedSheet extends Sheet {
  milliseconds: number
}

/** A shorter part is cheaper to repeat than to refer to. */
const WORTH_SHARING = 70
const COLOUR = /(fill|stroke)="(#[\da-f]{6})"/g

/** `style` is added to the style sheet. */
export function stillSvg(sheet: Sheet, theme: Theme, style = ''): string {
  return svgOf(sheet, inLayers(sheet.parts).map(placed).join('\n'), theme, style)
}

/**
 * The sheets must have one size. Each part is written once, in a group with all others that show at
 * the same times. A reader that does not animate shows the first sheet.
 */
export function animatedSvg(sheets: TimedSheet[], description: string, theme: Theme): string {
  const showings = new Map<string, Part & { frames: Set<number> }>()
  for (const [frame, { parts }] of sheets.entries()) {
    for (const part of parts) {
      const key = part.layer + placed(part)
      const showing = showings.get(key) ?? { ...part, frames: new Set() }
      showings.set(key, showing)
      showing.frames.add(frame)
    }
  }
  const parts = inLayers([...showings.values()])
  const { definitions, write } = sharing(parts)
  const starts = [0]
  for (const { milliseconds } of sheets) starts.push(starts[starts.length - 1] + milliseconds)

  const names = new Map<string, string>()
  const groups = new Map<string, { name?: string; isFirst: boolean; content: string }>()
  for (const part of parts) {
    const keyframes = keyframesOf(part.frames, starts)
    if (keyframes && !names.has(keyframes)) names.set(keyframes, `k${names.size.toString(36)}`)
    const key = `${part.layer} ${[...part.frames].join()}`
    const isFirst = part.frames.has(0)
    const group = groups.get(key) ?? { name: names.get(keyframes), isFirst, content: '' }
    groups.set(key, group)
    group.content += write(part)
  }
  const body = [...groups.values()].map(({ name, isFirst, content }) => {
    const attributes = { opacity: isFirst ? undefined : 0, style: `animation-name:${name}` }
    return name ? element('g', attributes, content) : content
  })
  const style = [
    `g[style]{animation:${starts.at(-1)}ms step-end infinite}`,
    ...[...names].map(([keyframes, name]) => `@keyframes ${name}{${keyframes}}`),
  ]
  const content = [element('defs', {}, definitions), ...body].join('\n')
  return svgOf({ ...sheets[0], description }, content, theme, style.join('\n'))
}

/** Empty for a part that always shows. `starts` ends with the length of the whole. */
function keyframesOf(frames: Set<number>, starts: number[]): string {
  const changes: string[][] = [[], []]
  for (let frame = 1; frame < starts.length - 1; frame++) {
    if (frames.has(frame) === frames.has(frame - 1)) continue
    const percent = Number(((100 * starts[frame]) / starts[starts.length - 1]).toFixed(3))
    changes[Number(frames.has(frame))].push(`${percent}%`)
  }
  return changes
    .map((at, opacity) => (at.length ? `${at.join()}{opacity:${opacity}}` : ''))
    .join('')
}

/** A part that comes at several places, such as a line of source that scrolls, is defined once. */
function sharing(parts: Part[]): { definitions: string; write(part: Part): string } {
  const seen = new Set<string>()
  const ids = new Map<string, string>()
  for (const { svg } of parts.filter((it) => it.svg.length > WORTH_SHARING)) {
    if (seen.has(svg) && !ids.has(svg)) ids.set(svg, `p${ids.size.toString(36)}`)
    seen.add(svg)
  }
  return {
    definitions: [...ids].map(([svg, id]) => element('g', { id }, svg)).join('\n'),
    write(part) {
      const { x, y, svg } = part
      return ids.has(svg) ? element('use', { href: `#${ids.get(svg)}`, x, y }) : placed(part)
    },
  }
}

function inLayers<T extends Part>(parts: T[]): T[] {
  return LAYERS.flatMap((layer) => parts.filter((it) => it.layer === layer && it.svg))
}

function placed({ x, y, svg }: Part): string {
  const isOneBox = /^<(rect|text)(?! x=)[^<]*(<\/text>)?$/.test(svg)
  if (isOneBox) return `${svg.slice(0, 5)} x="${round(x)}" y="${round(y)}"${svg.slice(5)}`
  return element('g', { transform: `translate(${round(x)} ${round(y)})` }, svg)
}

function svgOf(
  { width, height, description }: Size & Pick<Sheet, 'description'>,
  content: string,
  theme: Theme,
  style: string,
): string {
  const type = {
    fill: lightOf('text'),
    'font-family': MONO,
    'font-size': FONT_SIZE,
    'text-rendering': 'geometricPrecision',
  }
  const light = element('g', type, `\n${content}\n`)
  const body =
    theme === 'dark'
      ? light.replace(COLOUR, (_, name, colour) => `${name}="${DARK_PARTNERS.get(colour)}"`)
      : light
  const rules = (theme === 'auto' ? darkRules(light) : '') + style
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...{ width, height, viewBox: `0 0 ${width} ${height}` },
    role: 'img',
    style: 'font-variant-ligatures:none',
  }
  const head = element('title', {}, visible(description)) + (rules && element('style', {}, rules))
  return `${element('svg', root, `\n${head}\n${body}\n`)}\n`
}

function darkRules(body: string): string {
  const rules = Array.from(
    body.matchAll(COLOUR),
    ([attribute, name, colour]) => `[${attribute}]{${name}:${DARK_PARTNERS.get(colour)}}`,
  )
  return `@media screen and (prefers-color-scheme:dark){${[...new Set(rules)].join('')}}\n`
}
