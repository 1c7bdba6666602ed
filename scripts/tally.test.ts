import { expect, test } from 'vitest'
import { closingLine, PlaywrightReport, tallyOf, VitestReport } from './tally'

const unit = (numTotalTests, numPassedTests, numFailedTests) =>
  JSON.stringify({ numTotalTests, numPassedTests, numFailedTests })

test('the closing line counts over both runners', () => {
  const stats = { expected: 20, unexpected: 2, flaky: 1, skipped: 4 }
  const tallies = [
    tallyOf(VitestReport, unit(10, 7, 2), false),
    tallyOf(PlaywrightReport, JSON.stringify({ stats }), false),
  ]
  expect(closingLine(tallies)).toBe('28 passed, 4 failed, 5 skipped')
})

test('it leaves out the skipped when there are none', () => {
  expect(closingLine([tallyOf(VitestReport, unit(3, 3, 0), true)])).toBe('3 passed, 0 failed')
})

test('a runner that fails with no failed test is a failure', () => {
  expect(closingLine([tallyOf(VitestReport, unit(3, 3, 0), false)])).toBe('3 passed, 1 failed')
})

test.each(['', '{"numTotalTests":', '{}'])('so is one that leaves the report %j', (json) => {
  expect(closingLine([tallyOf(VitestReport, json, true)])).toBe('0 passed, 1 failed')
})
