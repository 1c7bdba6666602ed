import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { languages } from '../../engines/registry'
import type { Bench } from '../bench'
import { GROWTH, type Growth } from '../growth-programs'

const ROUNDS = [20_000, 200_000]
const MOST = 15
/** The idioms that also run under the debugger. */
const DEBUGGED = new Set(['replace', 'queue', 'append'])

function written(base: string, extension: string, growth: Growth, rounds: number): string {
  const program = growth(rounds)
  const { text, input, output } =
    typeof program === 'string' ? { text: program, input: '', output: `${rounds}\n` } : program
  writeFileSync(base + extension, text)
  writeFileSync(`${base}.in`, input)
  writeFileSync(`${base}.out`, output)
  return base + extension
}

/** Ten times the rounds should take at most ten times as long; quadratic growth would show as up to 100. */
export function growth(bench: Bench): void {
  for (const { id, extensions } of languages.filter((it) => bench.wants(it.id))) {
    for (const [idiom, program] of Object.entries(GROWTH[id] ?? {})) {
      const files = ROUNDS.map((rounds) =>
        written(join(bench.scratch, `growth-${rounds}`), extensions[0], program, rounds),
      )
      const row = (label: string, probe: 'growingFreely' | 'growingDebugged'): void => {
        const [few, many] = files.map((file) => bench.probe(probe, file).reply)
        const note = `${Math.round(few)} ms, ${Math.round(many)} ms`
        bench.row(`${id}: ${label}`, many / few, '× 20,000', MOST, note)
      }
      row(idiom, 'growingFreely')
      if (DEBUGGED.has(idiom)) row(`${idiom}, with checkpoints`, 'growingDebugged')
    }
  }
}
