import { ProgramError } from '../kit/errors'
import { Sites } from '../kit/sites'
import type { Source } from '../kit/source'
import { CLOSE, isCommand, MINUS, OPEN, PLUS } from '../kit/tape/commands'

export interface Parsed {
  commands: Uint8Array
  /** Site i is command i. */
  sites: Sites
  /** The commands that follow a `#`. */
  pauses: number[]
}

const HASH = 0x23

/** Reads the commands in the first `end` characters. Throws if their brackets do not pair up. */
export function parse(source: Source, end: number): Parsed {
  const { text } = source
  const found = new Uint8Array(end)
  const offsets = new Int32Array(end)
  const pauses: number[] = []
  let count = 0
  let depth = 0
  let outermost = 0
  for (let offset = 0; offset < end; offset++) {
    const code = text.charCodeAt(offset)
    if (code === HASH && pauses.at(-1) !== count) pauses.push(count)
    if (!isCommand(code)) continue
    if (code === OPEN && depth++ === 0) outermost = offset
    if (code === CLOSE && depth-- === 0) throw unmatched(source, offset, 'no loop is open here')
    found[count] = code
    offsets[count++] = offset
  }
  if (depth > 0) throw unmatched(source, outermost, 'this loop is never closed')
  if (pauses.at(-1) === count) pauses.pop()

  const commands = found.subarray(0, count)
  const sites = new Sites(source)
  for (let at = 0; at < count; at++) {
    sites.add(source.span(offsets[at], offsets[at] + 1), isFine(commands, at))
  }
  return { commands, sites, pauses }
}

function unmatched(source: Source, offset: number, reason: string): ProgramError {
  const message = `unmatched '${source.text[offset]}': ${reason}`
  return new ProgramError(message, source.span(offset, offset + 1))
}

/** Whether a command continues a run of its like, or is inside a clear loop. Brackets make no runs. */
function isFine(commands: Uint8Array, at: number): boolean {
  const command = commands[at]
  if (command === OPEN) return false
  if (command === CLOSE) return isClearLoop(commands, at - 2)
  return at > 0 && (command === commands[at - 1] || isClearLoop(commands, at - 1))
}

function isClearLoop(commands: Uint8Array, open: number): boolean {
  if (commands[open] !== OPEN || commands[open + 2] !== CLOSE) return false
  return commands[open + 1] === MINUS || commands[open + 1] === PLUS
}
