import { isUtf8 } from 'node:buffer'
import { existsSync } from 'node:fs'
import { structuredPatch } from 'diff'
import { findCases, runCase, type CaseDefaults } from '../../host/cases'
import { reportStats } from '../launch'
import type { SharedFlags } from '../shared-flags'
import { print, printable } from '../standard-streams'
import { UsageError } from '../usage'

const MOST_DIFF_LINES = 40

export async function test(paths: string[], flags: SharedFlags): Promise<number> {
  const { lang: language, set: options, env, allow, seed, maxSteps } = flags
  const cases = paths.flatMap((path) => casesAt(path, language !== undefined))
  const started = performance.now()
  let failed = 0
  let steps = 0
  for (const program of cases) {
    const checked = await check(program, { language, options, env, allow, seed, maxSteps })
    steps += checked.steps
    if (checked.faults.length === 0) continue
    failed++
    print('stdout', [`FAIL ${program}`, ...checked.faults].join('\n  ') + '\n')
  }
  print('stdout', `${cases.length - failed} passed, ${failed} failed\n`)
  if (flags.stats) reportStats(steps, started)
  return failed > 0 ? 1 : 0
}

function casesAt(path: string, anyExtension: boolean): string[] {
  if (!existsSync(path)) throw new UsageError(`${path}: no such file or folder`)
  const cases = findCases(path, anyExtension)
  if (cases.length > 0) return cases
  throw new UsageError(`${path}: no cases here; a case is a program with a .out file beside it`)
}

async function check(
  program: string,
  defaults: CaseDefaults,
): Promise<{ faults: string[]; steps: number }> {
  try {
    const { faults, steps, stdout, expected } = await runCase(program, defaults)
    return {
      steps,
      faults: stdout.equals(expected) ? faults : [...faults, ...diff(expected, stdout)],
    }
  } catch (error) {
    return { steps: 0, faults: [(error as Error).message] }
  }
}

function diff(expected: Buffer, actual: Buffer): string[] {
  const encoding = isUtf8(expected) && isUtf8(actual) ? 'utf8' : 'latin1'
  const [before, after] = [expected.toString(encoding), actual.toString(encoding)]
  const patch = structuredPatch('', '', before, after, '', '', { context: 2, timeout: 2000 })
  const lines = (patch?.hunks ?? [])
    .flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines])
    .map((line) => printable(line.slice(0, 200)))
  const cut = lines.length > MOST_DIFF_LINES ? ['…'] : []
  return ['the output differs (- expected, + actual)', ...lines.slice(0, MOST_DIFF_LINES), ...cut]
}
