import * as v from 'valibot'
import { expect, test } from 'vitest'
import { languageById } from '../engines/registry'
import { resetLayout, showsSidebar, toggleSidebar } from './layout'
import stored from './state/fixtures/preferences-with-sidebars.json'
import { PreferencesSchema } from './state/formats'
import type { StageModel } from './state/stage'

test('the layout is remembered and reset for each language alone', () => {
  const preferences = v.parse(PreferencesSchema, stored)
  const [jaiva, monkeys] = ['jaiva', 'monkeys'].map(
    (id) =>
      ({ preferences, language: languageById(id), shell: { resets: 0 } }) as unknown as StageModel,
  )
  expect([jaiva, monkeys].map(showsSidebar)).toEqual([true, false])
  toggleSidebar(monkeys)
  resetLayout(monkeys)
  expect(preferences).toMatchObject({ layout: { 'Jaiva/columns': [45, 55] } })
  toggleSidebar(monkeys)
  resetLayout(jaiva)
  expect([jaiva, monkeys].map(showsSidebar)).toEqual([false, true])
  expect(preferences.layout).toEqual({})
})
