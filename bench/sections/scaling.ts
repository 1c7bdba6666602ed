import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { languages } from '../../engines/registry'
import type { Bench } from '../bench'

const LARGE_BYTES = 200_000

/** A line that makes a valid program however often it is repeated. */
const LINES: Record<string, string> = {
  brainfuck: '++++[>++++[>+<-]<-]>>.[-]<< a comment',
  brain: '{ let mut a: u8 = 1; a = 2; stdout.print("x"); } // a comment of some length',
  jaiva: 'maak a <- (1 + 2) * 3! khuluma("a is " + a)!',
  wal: "[$ a [* [+ 1 2] 3]] [-> 'a is ' [$ a]]",
  awl: 'if (1 < 2) { printOut("a is", (1 + 2) * 3) }',
  amethyst: 'print("a is", (1 + 2) * 3) if 1 < 2',
  pragmash: 'puts "a is" (* (+ 1 2) 3)',
  pipescript: 'log | multiply 3 | add 1 [add 1 1]',
  vsyc: '@declare "a = 9"\n@print "a is [#a]"',
  hashpipe: 'range 3 || inc | join "," | echo ;',
  pipa: '<p>{{ "a" | "[$(_)]" }} and some text</p>',
  piped: '@set a=[1, 2, 3]; @print "a is " a;',
  befunge: '@',
  abcr: ')A)B*C a(A bc',
  monkeys: '3 LEFT\n3 UP',
  past: 'A-1, B=0, C+20, D+1;',
}

const RECURSION = (depth: number): string => `kwenza down(n) ->
    if (n = 0) -> khutla 0! <~
    khutla down(n - 1) + 1!
<~
colonize i <- 0 | i < 10 | + -> down(${depth})! <~`

/** Ten times the work should take about ten times as long; quadratic growth would show as 100. */
export function scaling(bench: Bench): void {
  for (const { id, extensions } of languages) {
    const [large, tenfold] = [1, 10].map((factor) => {
      const file = join(bench.scratch, `large${extensions[0]}`)
      writeFileSync(file, `${LINES[id]}\n`.repeat((factor * LARGE_BYTES) / (LINES[id].length + 1)))
      return bench.probe('loading', file).reply
    })
    const note = `${Math.round(tenfold.milliseconds)} ms, ${Math.round(tenfold.megabytes)} MB`
    bench.row(`${id}: load 2 MB`, tenfold.milliseconds / large.milliseconds, '× 200 KB', 20, note)
  }

  const [shallow, deep] = [5000, 50_000].map((depth) => {
    const file = join(bench.scratch, 'deep.jiv')
    writeFileSync(file, RECURSION(depth))
    return bench.probe('run', file).reply.milliseconds
  })
  bench.row(
    'jaiva: recursion 50,000 deep',
    deep / shallow,
    '× 5,000',
    20,
    `${Math.round(deep / 10)} ms a descent`,
  )
}
