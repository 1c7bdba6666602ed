import { GIFEncoder, nearestColorIndex } from 'gifenc'

/** The last of a GIF's 256 colours stands for a pixel that has not changed. */
const UNCHANGED = 255
/** The disposal method by which the next frame is drawn over this one. */
const KEEP = 1

/** Takes opaque frames of one size, and holds only the latest. */
export class GifWriter {
  private readonly encoder = GIFEncoder()
  private before?: Uint32Array

  add({ data, width, height }: ImageData, milliseconds: number): void {
    const { before } = this
    const pixels = new Uint32Array(data.buffer)
    const counts = new Map<number, number>()
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] !== before?.[at]) counts.set(pixels[at], (counts.get(pixels[at]) ?? 0) + 1)
    }
    // The commonest colours stay exact, so that a flat area shows no patches where it was redrawn.
    const colours = [...counts].sort((a, b) => b[1] - a[1]).map(([pixel]) => pixel)
    const palette = colours.slice(0, UNCHANGED).map(channelsOf)
    const places = new Map(colours.map((it) => [it, nearestColorIndex(palette, channelsOf(it))]))
    const indexes = new Uint8Array(pixels.length).fill(UNCHANGED)
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] !== before?.[at]) indexes[at] = places.get(pixels[at]) ?? 0
    }
    this.encoder.writeFrame(indexes, width, height, {
      palette: Array.from({ length: UNCHANGED + 1 }, (_, at) => palette[at] ?? [0, 0, 0]),
      delay: milliseconds,
      transparent: before !== undefined,
      transparentIndex: UNCHANGED,
      dispose: KEEP,
    })
    this.before = pixels
  }

  finish(): Uint8Array {
    this.encoder.finish()
    return this.encoder.bytes()
  }
}

function channelsOf(pixel: number): number[] {
  return [...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3)]
}
