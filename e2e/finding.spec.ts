import { expect, expectAccessible, test } from './deck'

test('the tour finds a bug backwards, and the palette finds the reference @web', async ({
  deck,
}) => {
  const { page } = deck
  const card = deck.region('First steps')
  await deck.button('Take the tour').click()
  await expect(card).toContainText('1 of 4')
  await deck.press('F5')
  await deck.expectOutput('To pay: 7')
  await expect(card).toContainText('2 of 4')
  await page.locator('.xterm-screen').click({ position: { x: 20, y: 8 } })
  await expect(card).toContainText('3 of 4')
  await deck.press('F8')
  await expect(card).toContainText('4 of 4')
  await deck.editor.getByText('teas', { exact: false }).last().click()
  await deck.press('End')
  await deck.press('Backspace', '- cake!'.length)
  await page.keyboard.type('+ cake!')
  await deck.press('F5')
  await expect(card).toContainText('you have mended it')

  await deck.press('ControlOrMeta+Shift+p')
  await page.keyboard.type('refer')
  await expectAccessible(deck)
  await deck.press('Enter')
  const reference = page.getByRole('complementary', { name: 'Jaiva reference' })
  await expect(reference.getByRole('searchbox')).toBeFocused()
  await page.keyboard.type('khuluma')
  await expect(reference.getByRole('article')).toContainText('khuluma')
  await expectAccessible(deck)

  await page.reload()
  await expect(deck.editor).toContainText('teas + cake')
  await expect(card).toBeHidden()
})
