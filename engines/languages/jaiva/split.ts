const CLOSERS = new Map([
  ['"', '"'],
  ['(', ')'],
  ['[', ']'],
])

/** The first `wanted` from `from` on that is not within quotes or brackets; `to` if there is none. */
export function findOutside(text: string, wanted: string, from: number, to = text.length): number {
  const awaited: string[] = []
  for (let at = from; at < to; at++) {
    const character = text[at]
    const innermost = awaited.at(-1)
    const closer = CLOSERS.get(character)
    if (innermost === undefined && character === wanted) return at
    if (character === innermost) awaited.pop()
    else if (closer && innermost !== '"') awaited.push(closer)
  }
  return to
}

/** `s_split`, which also splits modifiers. It drops empty pieces. */
export function splitOutside(text: string, separator: string): string[] {
  const pieces: string[] = []
  for (let from = 0; from < text.length;) {
    const to = findOutside(text, separator, from)
    if (to > from) pieces.push(text.slice(from, to))
    from = to + 1
  }
  return pieces
}
