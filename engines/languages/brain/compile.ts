import type { Source } from '../../core/source'
import { TapeProgram } from '../../tape/tape-program'
import { check, type CheckedProgram } from './check/checker'
import { Insight } from './console/insight'
import { inOrderOf } from './console/crossing'
import { describe } from './debug/describe'
import { commandsOf, type DebugInfo } from './debug/debug-info'
import { emit, type Emitted } from './emit'
import type { Code } from './ir'
import { layOut, type Layout } from './layout'
import { lower } from './lower/lowering'
import { optimise, type Optimised } from './optimise'
import { parse } from './parse/parser'

export const LINE_LENGTH = 64

/** Brainfuck, and what ties it to its source. */
export interface Build {
  text: string
  info: DebugInfo
  /** Missing if it was read from a source map. */
  insight?: Insight
}

interface Assembly {
  build: Build
  code: Code & Optimised
  layout: Layout
  emitted: Emitted
}

export function compile(source: Source): Build {
  const program = check(parse(source), source)
  return withInsight(program, assemble(source, lower(program)))
}

/** The same program as editable code, in which each variable keeps its position. */
export function recompile(source: Source, { program, code }: Insight): Required<Build> {
  const lowered = lower(program, true)
  const bindings = inOrderOf(code.bindings, lowered.bindings)
  return withInsight(program, assemble(source, { ...lowered, bindings }))
}

function withInsight(
  program: CheckedProgram,
  { build, code, layout, emitted }: Assembly,
): Required<Build> {
  return { ...build, insight: new Insight(program, code, layout, emitted) }
}

/** The stages that follow lowering. */
export function assemble(source: Source, lowered: Code): Assembly {
  // Before the layout, so that what the optimiser drops takes no room on the tape.
  const code = { ...lowered, ...optimise(lowered) }
  const layout = layOut(code)
  const emitted = emit(code, layout.addressOf)
  const build = { text: wrap(emitted), info: describe(source, code, layout, emitted) }
  return { build, code, layout, emitted }
}

/** A command's index is its site, so commands that never run stand in for the sites before `first`. */
export function tapeProgramOf({ text, info }: Build, first = 0): TapeProgram {
  const commands = new TextEncoder().encode('>'.repeat(first) + commandsOf(text))
  const traps = new Map(info.panics.map((it) => [first + it.command, `panic: ${it.reason}`]))
  return new TapeProgram(commands, { bits: 8, eof: 'zero' }, traps)
}

/** Each step starts a line. */
function wrap({ commands, stretches }: Emitted): string {
  const lines: string[] = []
  let written = 0
  const writeUpTo = (end: number): void => {
    for (; written < end; written = Math.min(written + LINE_LENGTH, end)) {
      lines.push(`${commands.slice(written, Math.min(written + LINE_LENGTH, end))}\n`)
    }
  }
  let start = 0
  for (const { length, startsStep } of stretches) {
    if (startsStep) writeUpTo(start)
    start += length
  }
  writeUpTo(commands.length)
  return lines.join('')
}
