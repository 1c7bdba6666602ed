// The `.tape` container: magic, version, length and checksum, then length-prefixed sections.
import * as v from 'valibot'
import { ProgramError } from '../../engines/core/errors'
import { formatBytes } from '../../engines/core/limits'
import { checksum, deflate, fromJson, inflate, toJson } from '../protocol/encoding'
import { TRACE_BYTES } from '../protocol/file-size'
import { LessonSchema } from '../lesson/lesson'
import { FORMAT_1_BLOCK_FRAMES, HeaderSchema, TRACE_VERSION } from './format'
import { TraceError, type Trace } from './format'

const MAGIC = new TextEncoder().encode('TAPEDECK')
const [VERSION_AT, LENGTH_AT, CHECKSUM_AT, BODY_AT] = [8, 12, 16, 20]
const SECTION_BYTES = 192 * 2 ** 20

export const TOO_LARGE = `trace size limit: a recording may have ${formatBytes(TRACE_BYTES)}`

export function encodeTrace({ version, header, lesson, blocks, calls }: Trace): Uint8Array {
  const sections = [deflate(toJson(header)), deflate(toJson(lesson)), ...blocks]
  if (calls) sections.push(calls)
  const length = sections.reduce((sum, section) => sum + 4 + section.length, BODY_AT)
  if (length > TRACE_BYTES) throw new TraceError(TOO_LARGE)
  const bytes = new Uint8Array(length)
  const numbers = new DataView(bytes.buffer)
  let at = BODY_AT
  for (const section of sections) {
    numbers.setUint32(at, section.length, true)
    bytes.set(section, at + 4)
    at += 4 + section.length
  }
  bytes.set(MAGIC)
  numbers.setUint32(VERSION_AT, version, true)
  numbers.setUint32(LENGTH_AT, length, true)
  numbers.setUint32(CHECKSUM_AT, checksum(bytes.subarray(BODY_AT)), true)
  return bytes
}

/** Runs no code of the recorded program. Throws a `TraceError`. */
export function decodeTrace(bytes: Uint8Array): Trace {
  const { version, sections } = sectionsOf(bytes)
  const [header, lesson, ...blocks] = sections
  return orDamaged(() => {
    const calls = version > 1 ? blocks.pop() : undefined
    const trace = {
      version,
      header: v.parse(HeaderSchema, fromJson(unpack(header))),
      lesson: v.parse(LessonSchema, fromJson(unpack(lesson))),
      blocks,
      calls,
    }
    const { frameCount, blockSteps, blockStarts, sources } = trace.header
    const expected =
      version > 1 ? blockStarts?.length : Math.ceil(frameCount / FORMAT_1_BLOCK_FRAMES)
    if (blocks.length !== expected || blockSteps.length !== expected || !sources[0]) {
      throw new Error('parts are missing')
    }
    return trace
  })
}

export function unpack(section: Uint8Array): string {
  return inflate(section, SECTION_BYTES)
}

/** A mistake in an expression that is asked of it is no damage. */
export function orDamaged<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (error instanceof ProgramError || error instanceof TraceError) throw error
    throw new TraceError('this recording is damaged', { cause: error })
  }
}

function sectionsOf(bytes: Uint8Array): { version: number; sections: Uint8Array[] } {
  if (bytes.length > TRACE_BYTES) throw new TraceError(TOO_LARGE)
  if (
    bytes.length === 0 ||
    bytes.subarray(0, MAGIC.length).some((byte, at) => byte !== MAGIC[at])
  ) {
    throw new TraceError('this is not a Tapedeck recording')
  }
  if (bytes.length < BODY_AT) throw new TraceError('this recording is cut off')
  const numbers = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const version = numbers.getUint32(VERSION_AT, true)
  if (version > TRACE_VERSION) {
    throw new TraceError(
      `this recording is from a newer Tapedeck (format ${version}); update to open it`,
    )
  }
  if (bytes.length < numbers.getUint32(LENGTH_AT, true)) {
    throw new TraceError('this recording is cut off')
  }
  return orDamaged(() => {
    const isIntact = checksum(bytes.subarray(BODY_AT)) === numbers.getUint32(CHECKSUM_AT, true)
    if (version === 0 || !isIntact) throw new Error('wrong checksum')
    const sections: Uint8Array[] = []
    for (let at = BODY_AT; at < bytes.length;) {
      const end = at + 4 + numbers.getUint32(at, true)
      sections.push(bytes.subarray(at + 4, (at = end)))
    }
    return { version, sections }
  })
}
