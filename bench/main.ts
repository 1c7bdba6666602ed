// npm run bench [SECTION…] [LANGUAGE…] [PROGRAM…]. docs/performance.md gives the method.
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { languages } from '../engines/registry'
import { Bench, ROOT } from './bench'
import { buildProbes } from './build-probes'
import { app } from './sections/app'
import { asking } from './sections/asking'
import { editing } from './sections/editing'
import { brainfuck, BRAINFUCK_PROGRAMS } from './sections/brainfuck'
import { diagram } from './sections/diagram'
import { expecting } from './sections/expecting'
import { frames } from './sections/frames'
import { growth } from './sections/growth'
import { interpreters } from './sections/interpreters'
import { rewinding } from './sections/rewinding'
import { scaling } from './sections/scaling'
import { timeTravel } from './sections/time-travel'
import { watching } from './sections/watching'
import { traces } from './sections/traces'

const SECTIONS: Record<string, (bench: Bench) => void | Promise<void>> = {
  interpreters,
  brainfuck,
  'time-travel': timeTravel,
  rewinding,
  watching,
  expecting,
  asking,
  editing,
  traces,
  app,
  diagram,
  frames,
  scaling,
  growth,
}

const words = process.argv.slice(2)
const programs = words.filter((word) => BRAINFUCK_PROGRAMS.includes(word))
const ids = words.filter((word) => !Object.hasOwn(SECTIONS, word) && !programs.includes(word))
const named = words.filter((word) => Object.hasOwn(SECTIONS, word))
const implied = programs.length > 0 ? ['brainfuck'] : Object.keys(SECTIONS)
const wanted = named.length > 0 ? named : implied
if (!ids.every((word) => languages.some(({ id }) => id === word))) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`)
  console.error(
    "A language's id narrows the programs of interpreters, rewinding, watching and growth.",
  )
  console.error(`One of these narrows brainfuck: ${BRAINFUCK_PROGRAMS.join(', ')}.`)
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), 'tapedeck-bench-'))
try {
  await buildProbes(ROOT, scratch)
  const bench = new Bench(scratch, ids, programs)
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
  console.log(`One yardstick is ${Math.round(bench.yardstick())} ms here.`)
  for (const name of wanted) {
    console.log(`\n${name}`)
    await SECTIONS[name](bench)
  }
  console.log(`\nTargets missed: ${bench.misses}`)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
