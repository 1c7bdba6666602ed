import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { fingerprint } from './fingerprint'

test.each([
  ['an edit', true, (at) => writeFileSync(at('a.ts'), 'two')],
  ['a new file', true, (at) => writeFileSync(at('b.ts'), '')],
  ['a new name', true, (at) => renameSync(at('a.ts'), at('b.ts'))],
  ['a removal', true, (at) => rmSync(at('a.ts'))],
  ['the same text saved again', false, (at) => writeFileSync(at('a.ts'), 'one')],
  ['a new test', false, (at) => writeFileSync(at('a.test.ts'), '')],
])('%s calls for a build: %s', (_, expected, change) => {
  const folder = mkdtempSync(join(tmpdir(), 'tapedeck-sources-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const at = (name) => join(folder, 'deep', name)
  mkdirSync(at(''))
  writeFileSync(at('a.ts'), 'one')
  const before = fingerprint([folder])
  change(at)
  expect(fingerprint([folder]) !== before).toBe(expected)
})
