// Compact, checked encodings for what users keep: traces and share links.
import { Inflate, deflateSync } from 'fflate'

const PIECE = 16_384

export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += PIECE) {
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE))
  }
  return btoa(binary)
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}

/** JSON in which bytes are `{"$bytes": "base64"}`. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part instanceof Uint8Array ? { $bytes: toBase64(part) } : part,
  )
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, part: { $bytes?: unknown } | null) =>
    typeof part?.$bytes === 'string' ? fromBase64(part.$bytes) : part,
  )
}

export function deflate(text: string): Uint8Array {
  return deflateSync(new TextEncoder().encode(text), { level: 2 })
}

/** Throws if the data is damaged, or as soon as it grows beyond `limit` bytes. */
export function inflate(packed: Uint8Array, limit: number): string {
  const decoder = new TextDecoder()
  let text = ''
  let size = 0
  const stream = new Inflate((bytes, last) => {
    if ((size += bytes.length) > limit) throw new RangeError('it unpacks to too much')
    text += decoder.decode(bytes, { stream: !last })
  })
  for (let at = 0; at < packed.length; at += PIECE) {
    stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length)
  }
  return text
}

/** 32-bit FNV-1a: it tells damage, not forgery. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193)
  return hash >>> 0
}
