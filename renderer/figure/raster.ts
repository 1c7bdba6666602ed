// Has the browser paint a figure's SVG, for PNG and GIF.
import sans from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline'
import mono from '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?inline'
import type { Theme } from '../../debugger/figure/palette'
import { stillSvg, type Sheet, type TimedSheet } from '../../debugger/figure/svg'
import { GifWriter } from './gif'

const SCALE = 2
/** A very large figure gets a smaller scale, since a canvas has its limits. */
const MOST_PIXELS = 16e6
/** An image cannot see the page's fonts. */
const FONTS = Object.entries({ Inter: sans, 'JetBrains Mono': mono })
  .map(([name, url]) => `@font-face{font-family:'${name}';font-weight:100 800;src:url(${url})}`)
  .join('')

export async function toPng(sheet: Sheet, theme: Theme): Promise<Uint8Array> {
  const { canvas } = await paint(sheet, theme)
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}

/** Gives undefined as soon as `goesOn`, which is told the fraction that is done, gives false. */
export async function toGif(
  sheets: TimedSheet[],
  theme: Theme,
  goesOn: (fraction: number) => boolean,
): Promise<Uint8Array | undefined> {
  const writer = new GifWriter()
  for (const [index, sheet] of sheets.entries()) {
    const context = await paint(sheet, theme)
    const { width, height } = context.canvas
    writer.add(context.getImageData(0, 0, width, height), sheet.milliseconds)
    if (!goesOn((index + 1) / sheets.length)) return undefined
  }
  return writer.finish()
}

async function paint(sheet: Sheet, theme: Theme): Promise<OffscreenCanvasRenderingContext2D> {
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(stillSvg(sheet, theme, FONTS))}`
  await image.decode()
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (sheet.width * sheet.height)))
  const [width, height] = [sheet.width, sheet.height].map((it) => Math.round(it * scale))
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  if (!context) throw new Error('there is no memory left to draw it in')
  context.drawImage(image, 0, 0, width, height)
  return context
}
