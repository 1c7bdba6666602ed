import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CLI, ROOT, type Bench } from '../bench'
import { RELEASE, probesOf } from '../build-probes'
import { geometricMean, median, timeCommand, times } from '../measure'
import { PROGRAMS as SCRIPTING } from '../rewinding-programs'

/** Each reference implementation's time in yardsticks, and the most that ours may be of it. */
const PROGRAMS: [file: string, reference: number, share: number][] = [
  ['jaiva/collatz-table.jiv', 3.2, 1 / 3],
  ['jaiva/recursive-calls.jiv', 3.1, 1 / 3],
  ['wal/loops-and-arrays.wal', 3.0, 1 / 3],
  ['wal/eval-recursion.wal', 2.8, 1 / 3],
  ['awl/sieve-and-sort.awl', 3.6, 1 / 3],
  ['awl/recursive-calls.awl', 3.2, 1 / 3],
  ['pragmash/sieve-and-sort.pragmash', 2.5, 1 / 3],
  ['pragmash/eval-fibonacci.pragmash', 5.6, 1 / 3],
  ['pipescript/sieve-loops.pipescript', 3.4, 1 / 3],
  ['pipescript/fib-calls.pipescript', 3.7, 1 / 3],
  ['hashpipe/list-pipelines.hp', 3.1, 1 / 3],
  ['hashpipe/fib-calls.hp', 3.0, 1 / 3],
  ['piped/nested-loops.piped', 2.3, 1],
  ['piped/pipeline-calls.piped', 2.7, 1],
  ['befunge/collatz-total.bf93', 2.0, 1 / 2],
  ['befunge/rule-30-cells.bf93', 4.3, 1 / 2],
  ['abcr/nested-count.abcr', 3.9, 1 / 3],
  ['abcr/rotate-a-queue.abcr', 3.4, 1 / 3],
  ['monkeys/nested-walks.mky', 3.1, 1 / 3],
  ['past/multiply-and-count.past', 4.2, 1 / 3],
]

/** Each has a twin in Python. The bar is for the first two; the others show that tuning carries over. */
const AMETHYST: [file: string, mostOverPython?: number][] = [
  ['amethyst/sieve-and-matrix.ame', 2],
  ['amethyst/calls-and-trees.ame', 2],
  ['amethyst/objects-and-floats.ame'],
  ['amethyst/words-and-dicts.ame'],
]

export const program = (name: string): string => join(ROOT, 'bench/programs', name)

/** Each program's time over its time at `commit`. `most` is for their mean, and `worst` for any one. */
export async function overCommit(
  bench: Bench,
  commit: string,
  names: string[],
  most: number,
  worst?: number,
): Promise<void> {
  const earlier = await probesOf(commit, bench.scratch)
  if (!earlier) return console.log(`  skipped: commit ${commit} is not in this repository`)
  const ratios = names.map((name) => {
    const time = (folder: string): number =>
      bench.probeIn(folder, 'run', program(name)).milliseconds
    // Each goes first in turn.
    const pair = (index: number): number =>
      index % 2 === 0
        ? time(bench.scratch) / time(earlier)
        : (1 / time(earlier)) * time(bench.scratch)
    const ratio = median(times(5, pair))
    bench.row(name, ratio, `× ${commit}`, worst)
    return ratio
  })
  bench.row('geometric mean', geometricMean(ratios), `× ${commit}`, most)
}

function overPython(bench: Bench): void {
  const version = spawnSync('python3', ['--version'], { encoding: 'utf8' }).stdout?.trim()
  if (!version)
    return console.log('  skipped: Amethyst is measured against python3, which is missing')
  for (const [name, most] of AMETHYST) {
    const file = program(name)
    const expected = readFileSync(file.replace(/ame$/, 'out'))
    const time = (command: string, ...args: string[]): number => {
      const { milliseconds, stdout } = timeCommand(command, args)
      if (!stdout.equals(expected)) throw new Error(`${args.at(-1)} has the wrong output`)
      return milliseconds
    }
    const pair = (): number =>
      time(process.execPath, CLI, 'run', file) / time('python3', file.replace(/ame$/, 'py'))
    bench.row(name, median(times(5, pair)), '× CPython', most, version)
  }
}

export async function interpreters(bench: Bench): Promise<void> {
  const programs = PROGRAMS.filter(([name]) => bench.wants(dirname(name)))
  for (const [name, reference, share] of programs) {
    const pair = (): number => bench.probe('run', program(name)).milliseconds / bench.yardstick()
    const ours = median(times(3, pair))
    const note = `reference ${reference}: ${(reference / ours).toFixed(1)} times as fast`
    bench.row(name, ours, 'yardsticks', reference * share, note)
  }

  if (bench.wants('amethyst')) overPython(bench)

  const scripts = [...PROGRAMS, ...AMETHYST.slice(0, 2)]
    .map(([name]) => name)
    .filter((name) => bench.wants(dirname(name)) && dirname(name) in SCRIPTING)
  if (scripts.length > 0) await overCommit(bench, RELEASE, scripts, 1.1, 1.3)

  const brain = program('brain/nested-countdown.brn')
  const compiled = timeCommand(process.execPath, [CLI, 'compile', brain]).stdout.toString()
  bench.row('brain/nested-countdown.brn', compiled.replace(/\s/g, '').length, 'commands')
  bench.row('brain/nested-countdown.brn', bench.probe('run', brain).reply.steps, 'steps')

  for (const name of ['jaiva/collatz-table.jiv', 'wal/loops-and-arrays.wal']) {
    const lastLine = readFileSync(program(name), 'utf8').trimEnd().split('\n').length
    const time = (line?: number): number =>
      bench.probe('run', program(name), line).reply.milliseconds
    bench.row(
      `idle breakpoint, ${name}`,
      median(times(7, () => time(lastLine) / time())),
      '× without',
      1.1,
    )
  }

  const tiny = join(bench.scratch, 'tiny.b')
  writeFileSync(tiny, '++++++++[>++++++++<-]>+.')
  const start = (...args: string[]): number => timeCommand(process.execPath, args).milliseconds
  bench.row(
    'tapedeck run, a tiny program',
    median(times(21, () => start(CLI, 'run', tiny) / start('-e', ''))),
    '× node',
    2,
  )
}
