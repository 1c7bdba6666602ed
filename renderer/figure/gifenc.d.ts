// The part of gifenc that is used; it has no types of its own.
declare module 'gifenc' {
  export interface FrameOptions {
    /** Red, green and blue. */
    palette: number[][]
    /** In milliseconds. */
    delay: number
    transparent: boolean
    transparentIndex: number
    dispose: number
  }

  export function GIFEncoder(): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void
    finish(): void
    bytes(): Uint8Array
  }

  export function nearestColorIndex(palette: number[][], colour: number[]): number
}
