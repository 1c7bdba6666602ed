// The README's animation and the tutorial's three walks, with a check of what the text promises.
import type { Locator } from '@playwright/test'
import { expect, type Deck } from '../deck'
import { test, tutorialFile } from './camera'

async function middleOf(part: Locator) {
  const { x, y, width, height } = (await part.boundingBox())!
  return { x: x + width / 2, y: y + height / 2 }
}

/** The middle of a character in the terminal's first line. */
async function outputAt(deck: Deck, column: number) {
  const text = deck.terminal.locator('> div span').first()
  const { x, y, width, height } = (await text.boundingBox())!
  return { x: x + ((column + 0.5) * width) / (await text.textContent())!.length, y: y + height / 2 }
}

test('a bug is found backwards', async ({ deck, camera }) => {
  await deck.home.resize({ width: 1024, height: 560 })
  await deck.open('basket.jiv', tutorialFile('basket.jiv'))
  const show = (caption: string, milliseconds: number, click?: { x: number; y: number }) =>
    camera.addFrame({ caption, milliseconds, click })
  const control = (name: RegExp) =>
    middleOf(deck.page.getByLabel('Run controls').getByRole('button', { name }).first())

  await show('This should print 20. Run it.', 2200, await control(/^(Run|Continue)/))
  await deck.press('F5')
  await deck.expectOutput('total: 7')
  await show('It prints 7.', 1500)
  const seven = await outputAt(deck, 7)
  await show('Click the wrong output…', 1500, seven)
  await deck.page.mouse.click(seven.x, seven.y)
  await expect(deck.currentLine).toContainText('khuluma')
  await expect(deck.lastStep).toContainText('total: 9 → 7')
  await show('…and you are at the step that wrote it.', 2200)
  await show(
    'total has just gone from 9 to 7. Step back.',
    2200,
    await control(/^Step Back(?! O)/i),
  )
  await deck.press('F8')
  await expect(deck.site).toContainText('total <- price')
  await show('There is the cause: this line replaces total, when it should add to it.', 4000)
  await camera.saveAnimation('backwards')
})

test('a brainfuck tape', async ({ deck, camera }) => {
  await deck.open('letter.b', tutorialFile('letter.b'))
  await deck.press('F11', 8)
  await expect(deck.cell(0)).toHaveText('8')
  await deck.goTo(45)
  await expect(deck.cell(0)).toHaveText('5')
  await expect(deck.cell(1)).toHaveText('24')
  await camera.take('tutorial-tape')
  await deck.press('Shift+F11')
  await expect(deck.step).toHaveValue('105')
  await expect(deck.cell(1)).toHaveText('64')
  await deck.press('F5')
  await deck.expectOutput('A')
  await deck.press('F8')
  await deck.expectOutput('')
  await deck.cell(1).dblclick()
  await deck.press('ControlOrMeta+a')
  await deck.page.keyboard.type('90\n')
  await expect(deck.cell(1)).toHaveText('90')
  await deck.press('F5')
  await deck.expectOutput('Z')
})

test('a Jaiva bug', async ({ deck, camera }) => {
  const program = tutorialFile('basket.jiv')
  await deck.open('basket.jiv', program)
  await deck.press('F5')
  await deck.expectOutput('total: 7')
  const seven = await outputAt(deck, 7)
  await deck.page.mouse.click(seven.x, seven.y)
  await expect(deck.currentLine).toContainText('khuluma')
  await deck.button('Variables').click()
  await deck.variable('total').click({ button: 'right' })
  await deck.page.getByRole('menuitem', { name: 'When Did This Last Change?' }).click()
  await expect(deck.currentLine).toContainText('total <- price')
  await expect(deck.variable('total')).toHaveText('9')
  await camera.take('tutorial-cause')
  await deck.editor.fill(program.replace('total <- price', 'total <- total + price'))
  await deck.press('ControlOrMeta+F5')
  await expect(deck.variable('total')).toHaveText('13')
  await deck.press('F5')
  await deck.expectOutput('total: 20')
})

test('a first lesson', async ({ deck, camera }) => {
  const mended = tutorialFile('basket.jiv').replace('total <- price', 'total <- total + price')
  await deck.home.open([
    deck.write('basket.md', tutorialFile('basket.md')),
    deck.write('basket.jiv', mended),
  ])
  const answer = deck.page.getByLabel('Your answer')
  await expect(deck.page.getByText('three prices')).toBeVisible()
  await deck.button('Next').click()
  await expect(answer).toBeVisible()
  await camera.take('tutorial-lesson')
  await answer.fill('13')
  await answer.press('Enter')
  await expect(deck.lastStep).toContainText('total: 4 → 13')
})
