import type { Text } from '@codemirror/state'
import { LONGEST_LINE, type CodeLine, type Import, type IsDefined } from './code-line'
import type { Grammar } from './grammar'

/** How far from a place its surroundings are read, so that no keystroke reads all of a huge file. */
const REACH = { lines: 5000, characters: 200_000 }

/** One version of a document, whose lines are read when they are asked for. */
export class CodeText {
  private readonly lines = new Map<number, CodeLine>()

  constructor(
    private readonly grammar: Grammar,
    readonly doc: Text,
  ) {}

  /** The first line within reach is taken to start outside any comment or string. */
  line(number: number): CodeLine {
    const known = this.lines.get(number)
    if (known) return known
    let start = number
    if (!this.lines.has(start - 1)) {
      const { first } = this.reach(number)
      while (start > first && !this.lines.has(start - 1)) start--
    }
    let states = this.lines.get(start - 1)?.endStates ?? ['start']
    for (; ; start++) {
      const line = this.grammar.line(this.doc.line(start).text.slice(0, LONGEST_LINE), states)
      this.lines.set(start, line)
      if (start === number) return line
      states = line.endStates
    }
  }

  /** The lines within reach of this one, with their numbers. */
  *around(number: number): Generator<[CodeLine, number]> {
    const { first, last } = this.reach(number)
    for (let at = first; at <= last; at++) yield [this.line(at), at]
  }

  /** Tells the names that are defined within reach of this line. */
  definesNear(number: number): IsDefined {
    return (name) =>
      [...this.around(number)].some(([{ definitions }]) =>
        definitions.some((it) => it.name === name),
      )
  }

  /** Those within reach of the top, where they usually stand. */
  get imports(): Import[] {
    return [...this.around(1)].flatMap(([line]) => line.imports)
  }

  /** The numbers of the first and the last line within reach of this one. */
  reach(number: number): { first: number; last: number } {
    const { doc } = this
    const { from, to } = doc.line(number)
    const first = doc.lineAt(Math.max(0, from - REACH.characters)).number
    const last = doc.lineAt(Math.min(doc.length, to + REACH.characters)).number
    return {
      first: Math.max(first, number - REACH.lines),
      last: Math.min(last, number + REACH.lines),
    }
  }
}
