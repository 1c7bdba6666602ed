import { expect, test } from 'vitest'
import { Folder } from '../testing'

test('export draws a step or a range, and refuses what it cannot draw', async () => {
  const folder = new Folder({ 'a.b': '-[-]' })
  await folder.tapedeck('record a.b -o a.tape')
  const draw = (flags) => folder.tapedeck(`export a.tape ${flags}`)
  await Promise.all([draw('--step 1 -o a.svg'), draw('--from 9 --to 2 --delay 100 -o b.svg')])
  expect(folder.read('a.svg')).toContain('<title>brainfuck. Step 1. Last step: cell 0: 0 → 255')
  expect(folder.read('b.svg')).toMatch(/from step 9 to step 2[^]*animation:2700ms/)

  const refusals = {
    '-o c.svg': 'needs --step',
    '--step 1 --to 3 -o c.svg': '--to is for an animation',
    '--step 1 -o c.csv': 'ends in .svg',
    '-o c.png': 'the app makes PNG',
    '--step 9999 -o c.svg': 'no step 9,999',
    '--from 0 -o c.svg': 'holds 500 frames',
  }
  for (const [flags, message] of Object.entries(refusals)) {
    const { status, stderr } = await draw(flags)
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
  }
  expect(folder.read('c.svg')).toBeUndefined()
})
