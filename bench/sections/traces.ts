import { statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { CLI, ROOT, type Bench } from '../bench'
import { timeCommand } from '../measure'
import { program } from './interpreters'

export function traces(bench: Bench): void {
  const files = [
    join(ROOT, 'resources/examples/brainfuck/sierpinski.b'),
    ...['jaiva/collatz-table.jiv', 'jaiva/recursive-calls.jiv', 'wal/loops-and-arrays.wal'].map(
      program,
    ),
  ]
  for (const file of files) {
    const { reply } = bench.probe('recording', file, 100_000)
    bench.latency(`${basename(file)}: record 100,000 steps`, reply.milliseconds, 5000)
    bench.row('  size', reply.megabytes, 'MB', 5)
    bench.latency('  seek, 95th percentile', reply.slowSeek, 16)
    const page = join(bench.scratch, 'page.html')
    timeCommand(process.execPath, [CLI, 'record', file, '--to', '1000', '-o', page])
    bench.row('  a page of 1,000 steps', statSync(page).size / 1e6, 'MB', 1)
  }
  // The largest, since it has brainfuck's engine too.
  const live = join(bench.scratch, 'live.html')
  const lesson = join(ROOT, 'resources/examples/brain/collatz.brn')
  timeCommand(process.execPath, [CLI, 'record', lesson, '--to', '1000', '--live', '-o', live])
  bench.row('a live page of brain', statSync(live).size / 1e6, 'MB', 2)
}
