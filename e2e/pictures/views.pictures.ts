// One picture for each view that no language's picture is about.
import { expect } from '../deck'
import { arriveAt, pauseIn, test, tutorialFile } from './camera'

test('the views of a tape', async ({ deck, camera }) => {
  await pauseIn(deck, { shelf: 'brainfuck', title: 'Multipl', step: 1676 })
  await arriveAt(deck, 500)
  await deck.showSidebar()
  await deck.gutter(6).click()
  await camera.take('window')
  await camera.take('timeline', deck.page.locator('.footer').last())
  await deck.tab('Memory')
  await camera.takePanel('memory', 300)
  await arriveAt(deck, 1676)
  await deck.tab('Profile')
  await expect(deck.page.getByLabel(/^Hottest/)).toBeVisible()
  await camera.take('profile')
  await deck.tab('Space-time')
  await expect(deck.page.getByLabel('Space-time picture')).toBeVisible()
  await camera.takePanel('space-time', 560)
})

test('the views of a script', async ({ deck, camera }) => {
  await pauseIn(deck, { shelf: 'Jaiva', title: 'Factorial', step: 14 })
  await camera.take('working', deck.region('Source'))
  await deck.tab('Calls')
  await expect(deck.page.getByRole('treeitem', { name: 'factorial(1)' })).toBeVisible()
  await camera.takePanel('calls', 340)
  await deck.tab('Console')
  for (const question of ['n * 2', 'factorial(6)']) {
    await deck.page.getByRole('textbox', { name: 'Expression', exact: true }).fill(question)
    await deck.press('Enter')
  }
  await expect(deck.region('Panels')).toContainText('720')
  await camera.takePanel('console', 340)
})

test('the picture of the data', async ({ deck, camera }) => {
  await pauseIn(deck, { shelf: 'AWL', title: 'Insertion sort', step: 30 })
  await camera.take('data')
})

test('expected output', async ({ deck, camera }) => {
  await deck.open('basket.jiv', tutorialFile('basket.jiv'))
  await deck.tab('Input')
  await deck.page.getByRole('textbox', { name: 'Expected output' }).fill('total: 20\n')
  await camera.takePanel('input', 340)
  await deck.press('F5')
  await deck.tab('Terminal')
  await expect(deck.page.getByLabel('Difference from the expected output')).toBeVisible()
  await camera.takePanel('expected-output', 300)
})

test('the palette', async ({ deck, camera }) => {
  await pauseIn(deck, { shelf: 'Jaiva', title: 'Factorial', step: 5 })
  await deck.press('ControlOrMeta+Shift+p')
  await deck.page.keyboard.type('step')
  await camera.take('palette', deck.page.getByRole('dialog'))
})
