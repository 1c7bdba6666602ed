// Makes small files of screenshots. It runs in the app's page, which has the codecs and the fonts.
import { encode } from 'fast-png'
import { nearestColorIndex } from 'gifenc'
import { GifWriter } from '../../renderer/figure/gif'

export interface Frame {
  /** A PNG, in base 64. */
  screenshot: string
  caption: string
  milliseconds: number
  /** Where the mouse is about to click, in CSS pixels. */
  click?: { x: number; y: number }
}

const MOST_COLOURS = 255
/** A colour this near to a commoner one is left out of the palette. It is a squared distance. */
const ALIKE = 400
/** The share of a picture from which a colour is a background, and is kept however near. */
const BACKGROUND = 0.0005
const OPAQUE = 0xff000000
const CAPTION_HEIGHT = 52

export async function png(screenshot: string): Promise<string> {
  const image = imageOf(await canvasOf(screenshot, 0))
  const { width, height } = image
  const { palette, indexes } = reduceColours(image)
  const indexed = { width, height, channels: 1, palette, data: indexes }
  return base64Of(encode(indexed, { zlib: { level: 9 } }))
}

export async function gif(frames: Frame[]): Promise<string> {
  const writer = new GifWriter()
  for (const frame of frames) {
    const context = await canvasOf(frame.screenshot, CAPTION_HEIGHT * devicePixelRatio)
    annotate(context, frame)
    const image = imageOf(context)
    const { palette, indexes } = reduceColours(image)
    const colours = palette.map(([red, green, blue]) => red | (green << 8) | (blue << 16) | OPAQUE)
    const pixels = new Uint32Array(image.data.buffer)
    for (let at = 0; at < pixels.length; at++) pixels[at] = colours[indexes[at]]
    writer.add(image, frame.milliseconds)
  }
  return base64Of(writer.finish())
}

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

async function canvasOf(screenshot: string, below: number): Promise<CanvasRenderingContext2D> {
  const bytes = Uint8Array.from(atob(screenshot), (it) => it.charCodeAt(0))
  const bitmap = await createImageBitmap(new Blob([bytes]))
  const canvas = document.createElement('canvas')
  canvas.width = bitmap.width
  canvas.height = bitmap.height + below
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  context.drawImage(bitmap, 0, 0)
  return context
}

function imageOf(context: CanvasRenderingContext2D): ImageData {
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height)
}

function annotate(context: CanvasRenderingContext2D, { caption, click }: Frame): void {
  context.scale(devicePixelRatio, devicePixelRatio)
  context.fillStyle = '#22252c'
  context.fillRect(0, innerHeight, innerWidth, CAPTION_HEIGHT)
  context.fillStyle = '#fff'
  context.font = `500 21px ${getComputedStyle(document.body).fontFamily}`
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  context.fillText(caption, innerWidth / 2, innerHeight + CAPTION_HEIGHT / 2)
  if (!click) return
  context.strokeStyle = '#d6264f'
  context.lineWidth = 3
  context.beginPath()
  context.arc(click.x, click.y, 18, 0, 2 * Math.PI)
  context.stroke()
}

/** The commonest colours stay exact, so only the edges of letters and lines change. */
function reduceColours({ data }: ImageData): { palette: number[][]; indexes: Uint8Array } {
  const pixels = new Uint32Array(data.buffer)
  const counts = new Uint32Array(2 ** 24)
  const colours: number[] = []
  for (let at = 0; at < pixels.length; at++) {
    const colour = pixels[at] & ~OPAQUE
    if (counts[colour]++ === 0) colours.push(colour)
  }
  const palette: number[][] = []
  const places = new Uint8Array(2 ** 24)
  for (const colour of colours.sort((a, b) => counts[b] - counts[a])) {
    const channels = [colour & 255, (colour >> 8) & 255, colour >> 16]
    const nearest = nearestColorIndex(palette, channels)
    const isNeeded =
      counts[colour] > BACKGROUND * pixels.length ||
      channels.reduce((sum, it, at) => sum + (it - palette[nearest][at]) ** 2, 0) > ALIKE
    places[colour] =
      isNeeded && palette.length < MOST_COLOURS ? palette.push(channels) - 1 : nearest
  }
  const indexes = new Uint8Array(pixels.length)
  for (let at = 0; at < pixels.length; at++) indexes[at] = places[pixels[at] & ~OPAQUE]
  return { palette, indexes }
}
