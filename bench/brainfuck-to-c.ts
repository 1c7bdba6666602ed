// The baseline for brainfuck's speed: C for `gcc -O2`, with folded runs, offsets, and clear and
// multiply loops. It counts no steps and checks no bounds. The end of input reads as 0.

const TAPE_CELLS = 1 << 20
/** A stretch without loops or I/O, a loop around such a stretch, or any other command. */
const PIECE = /[-+<>]+|\[[-+<>]*\]|./g

/** What a stretch of `+ - < >` adds at each offset, and how far it moves. */
function fold(stretch: string): { adds: Map<number, number>; move: number } {
  const adds = new Map<number, number>()
  let move = 0
  for (const command of stretch) {
    if (command === '>') move++
    else if (command === '<') move--
    else adds.set(move, (adds.get(move) ?? 0) + (command === '+' ? 1 : -1))
  }
  return { adds, move }
}

export function toC(text: string, bits: number): string {
  const lines: string[] = []
  let offset = 0

  function straight(stretch: string): void {
    const { adds, move } = fold(stretch)
    for (const [at, sum] of adds) lines.push(`p[${offset + at}] += ${sum};`)
    offset += move
  }

  function bracket(line: string): void {
    if (offset !== 0) lines.push(`p += ${offset};`)
    offset = 0
    lines.push(line)
  }

  function simpleLoop(body: string): void {
    const { adds, move } = fold(body)
    const step = adds.get(0) ?? 0
    if (move !== 0 || Math.abs(step) !== 1) {
      bracket('while (*p) {')
      straight(body)
      return bracket('}')
    }
    for (const [at, sum] of adds) {
      if (at !== 0) lines.push(`p[${offset + at}] += p[${offset}] * ${-step * sum};`)
    }
    lines.push(`p[${offset}] = 0;`)
  }

  for (const [piece] of text.replace(/[^-+<>.,[\]]/g, '').matchAll(PIECE)) {
    if (piece === '.') lines.push(`putchar(p[${offset}]);`)
    else if (piece === ',') lines.push(`c = getchar(); p[${offset}] = c == EOF ? 0 : c;`)
    else if (piece === '[') bracket('while (*p) {')
    else if (piece === ']') bracket('}')
    else if (piece.startsWith('[')) simpleLoop(piece.slice(1, -1))
    else straight(piece)
  }

  return `#include <stdint.h>
#include <stdio.h>
static uint${bits}_t tape[${TAPE_CELLS}];
int main(void) {
uint${bits}_t *p = tape + ${TAPE_CELLS / 2};
int c;
${lines.join('\n')}
return 0;
}
`
}
