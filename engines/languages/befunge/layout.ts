// Which bytes of a file become cells. The editor asks this too, so it needs nothing of the engine.
import type { Options } from '../../core/contract'
import type { Source } from '../../core/source'

export const STANDARD = { width: 80, height: 25 }

const LINE_FEED = 10
const CARRIAGE_RETURN = 13
const BLANKS = new Set(Array.from(' \t\r\v\f', (it) => it.charCodeAt(0)))

/** The bytes of each line, without its line end. A final line end begins no line. */
export function* linesOf(source: Source): Generator<Uint8Array> {
  const bytes = source.bytes()
  for (let from = 0; from < bytes.length;) {
    const end = bytes.indexOf(LINE_FEED, from)
    const line = bytes.subarray(from, end < 0 ? bytes.length : end)
    from += line.length + 1
    yield end >= 0 && line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line
  }
}

export function sizeOf(source: Source, options: Options): typeof STANDARD {
  if (options.field !== 'fit') return STANDARD
  let [width, height] = [STANDARD.width, 0]
  for (const line of linesOf(source)) [width, height] = [Math.max(width, line.length), height + 1]
  return { width, height: Math.max(height, STANDARD.height) }
}

export function droppedTextNotice(source: Source, options: Options): string | undefined {
  if (options.field === 'fit') return undefined
  const { width, height } = STANDARD
  let y = 0
  for (const line of linesOf(source)) {
    if (line.subarray(y++ < height ? width : 0).every((byte) => BLANKS.has(byte))) continue
    const problem = `text outside the playfield of ${width} by ${height} is dropped, first on line ${y}`
    return `${problem}; to keep it, set the option field to fit (--set field=fit)`
  }
  return undefined
}

/** A character that the edge cuts in two counts as dropped. */
export function keptLength(line: string, number: number, options: Options): number {
  if (options.field === 'fit') return line.length
  if (number > STANDARD.height) return 0
  return new TextEncoder().encodeInto(line, new Uint8Array(STANDARD.width)).read
}
