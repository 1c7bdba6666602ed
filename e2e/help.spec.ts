import { expect, test } from './deck'

const PROGRAM = `tsea "lib"!
maak total <- 0!
colonize i <- 0 | i < 2 | + ->
    total <- total + twice over(i)!
<~
`

test('the editor explains, completes, indents, folds and finds a definition', async ({ deck }) => {
  const { page } = deck
  await deck.open('main.jiv', PROGRAM, { 'lib.jiv': '\nkwenza *twice over(n) -> khutla n * 2! <~' })
  const tooltip = page.locator('.cm-tooltip-hover')
  const list = page.getByRole('listbox', { name: 'Completions' })
  const lines = deck.editor.locator('.cm-line')
  const arrow = deck.region('Source').locator('[title=Fold]:visible')

  await expect(arrow).toBeVisible()
  await deck.editor.getByText('colonize').hover()
  await expect(tooltip).toContainText('A for loop.')

  // The arrow is in the gutter, and still sets no breakpoint.
  await page.mouse.move(0, 0)
  await arrow.click()
  await expect(deck.editor).not.toContainText('twice over')
  await expect(page.locator('.cm-breakpoints .dot:visible')).toHaveCount(0)
  await deck.goTo(4)
  await expect(deck.site).toContainText(['total'])
  await expect(deck.editor).toContainText('twice over')

  await deck.editor.getByText('total').first().click()
  await deck.press('ControlOrMeta+i')
  await expect(tooltip).toContainText('total = 0')
  await deck.press('Escape')
  await expect(tooltip).toBeHidden()

  await deck.press('ControlOrMeta+End')
  await page.keyboard.type('if (total = 2) ->\ntwi')
  await expect(list).toContainText('twice over')
  await deck.press('Tab')
  await page.keyboard.type('(1)!\nkhu')
  await expect(list).toContainText('khuluma')
  await page.keyboard.type('\n<~ nope')
  await expect(lines.nth(6)).toHaveText(/^ {4}twice over\(1\)!/)
  await expect(lines.nth(7)).toHaveText(/^ {4}khu(?!l)/)
  await expect(lines.nth(8)).toHaveText(/^<~ nope/)

  await deck.press('F12')
  await expect(page.getByText('No definition of “nope” was found.')).toBeVisible()
  await deck.editor
    .getByText('twice')
    .first()
    .click({ modifiers: ['ControlOrMeta'] })
  const library = page.getByRole('textbox', { name: 'lib.jiv' })
  await expect(library).toBeFocused()
  await page.keyboard.type('!')
  await expect(library).toContainText('kwenza *!twice over')
})

test('a banner that typing brings up leaves the caret in sight @web', async ({ deck }) => {
  await deck.open('long.jiv', 'khuluma(1)!\n'.repeat(60))
  await deck.goTo(59)
  await expect(deck.lastStep).toContainText('printed')
  await deck.editor.press('ControlOrMeta+End')
  await deck.page.keyboard.type('neg(')
  await expect(deck.page.getByText('The run is kept while you mend the text.')).toBeVisible()
  await expect(deck.editor.locator('.cm-line').last()).toBeInViewport({ ratio: 0.5 })
})
