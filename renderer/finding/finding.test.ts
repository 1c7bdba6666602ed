import { expect, test, vi } from 'vitest'
import { COMMANDS } from '../../debugger/protocol/commands'
import { languages } from '../../engines/registry'
import { renderMarkdown } from '../lesson/markdown'
import { actionsOf, search } from './palette'
import { loadReference, searchReference } from './reference'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '', platform: '', vendor: '' }))

test('the palette, and so the menus, have every command once', () => {
  const listed = actionsOf({}).filter(({ menu }) => menu !== 'Editor')
  const labels = (all: { label: string }[]) => all.map(({ label }) => label).sort()
  expect(labels(listed)).toEqual(labels(Object.values(COMMANDS)))
})

test('an action is found first by its name, even if only others can be done', () => {
  const actions = actionsOf({ saveAs() {}, backOver() {} })
  for (const { label } of actions) {
    expect(search(actions, label.replace('…', ''))[0].label).toBe(label)
  }
})

test.each(languages)('$name has a reference, all of which can be shown', async ({ id }) => {
  const blocks = (await loadReference(id)).flatMap((it) => it.blocks)
  expect(blocks.length).toBeGreaterThan(3)
  expect(blocks.filter((it) => !renderMarkdown(it))).toEqual([])
})

test("a search keeps a table's head, and the rows that match", () => {
  const sections = [{ title: 'Words', blocks: ['Other.', '| a |\n| - |\n| one |\n| two |'] }]
  expect(searchReference(sections, 'TWO')[0].blocks).toEqual(['| a |\n| - |\n| two |'])
  expect(searchReference(sections, 'words')).toEqual(sections)
  expect(searchReference(sections, 'three')).toEqual([])
})
