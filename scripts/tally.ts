import * as v from 'valibot'

export interface Tally {
  passed: number
  failed: number
  skipped: number
}

export const ONE_FAILURE: Tally = { passed: 0, failed: 1, skipped: 0 }

/** Reads the counts from a test runner's JSON report. */
export type Report = v.GenericSchema<unknown, Tally>

export const VitestReport: Report = v.pipe(
  v.object({ numTotalTests: v.number(), numPassedTests: v.number(), numFailedTests: v.number() }),
  v.transform(({ numTotalTests: total, numPassedTests: passed, numFailedTests: failed }) => ({
    passed,
    failed,
    skipped: total - passed - failed,
  })),
)

export const PlaywrightReport: Report = v.pipe(
  v.object({
    stats: v.object({
      expected: v.number(),
      unexpected: v.number(),
      flaky: v.number(),
      skipped: v.number(),
    }),
  }),
  v.transform(({ stats }) => ({
    // CI tries a scenario twice, and Playwright names those that needed it.
    passed: stats.expected + stats.flaky,
    failed: stats.unexpected,
    skipped: stats.skipped,
  })),
)

/** A runner can fail with no failed test, as when a file does not load. That counts as one. */
export function tallyOf(report: Report, json: string, succeeded: boolean): Tally {
  const read = v.safeParse(v.pipe(v.string(), v.parseJson(), report), json)
  if (!read.success) return ONE_FAILURE
  return { ...read.output, failed: Math.max(read.output.failed, succeeded ? 0 : 1) }
}

export function closingLine(tallies: Tally[]): string {
  const sum = (key: keyof Tally): number => tallies.reduce((total, it) => total + it[key], 0)
  const skipped = sum('skipped') > 0 ? `, ${sum('skipped')} skipped` : ''
  return `${sum('passed')} passed, ${sum('failed')} failed${skipped}`
}
