import { expect, expectAccessible, test } from './deck'

const PROGRAM = '++++++++++[>+++[>++++<-]<-]>>.'

test('loops are marked, explained, folded and formatted under a paused run @electron', async ({
  deck,
}) => {
  const { page } = deck
  const labels = (kind: string) => () =>
    deck.editor.locator(kind).evaluateAll((all) => all.map((it) => it.getAttribute('data-text')))
  await deck.open('a.b', PROGRAM)
  await expect.poll(labels('.cm-repeat')).toEqual(['×10'])
  await expect(deck.editor).toHaveText(PROGRAM)
  await expect(deck.editor).toHaveClass(/cm-lineWrapping/)
  await deck.press('Alt+z')
  await expect(deck.editor).not.toHaveClass(/cm-lineWrapping/)

  // Beside other scenarios a hover is now and then lost, so it is tried again.
  const card = page.locator('.cm-loop-card')
  const hover = (bracket, note, then?) =>
    expect(async () => {
      await page.mouse.move(0, 0)
      await expect(card).toBeHidden()
      await bracket.hover({ position: { x: 2, y: 8 } })
      await expect(card).toContainText(note, { timeout: 2000 })
      await then?.()
    }).toPass({ timeout: 20_000 })
  await hover(deck.editor.getByText('[').first(), 'counts cell 0 down from 10')
  await hover(deck.editor.getByText('[').last(), 'adds 4 × cell 1 to cell 2', () =>
    deck.button('Fold').click({ timeout: 2000 }),
  )
  await expect(deck.editor).toHaveText('++++++++++[>+++[…]<-]>>.')
  await expect.poll(labels('.cm-loop-note')).toEqual(['adds 4 × cell 1 to cell 2'])

  await deck.goTo(17)
  await expect(deck.editor).toHaveText(PROGRAM)
  await expect(deck.editor.locator('.cm-running-bracket')).toHaveText(['[', ']'])
  await expect(deck.region('Call stack')).toContainText('counts cell 0 down from 10')

  await deck.editor.getByText('.').click({ modifiers: ['Alt'], position: { x: 1, y: 5 } })
  await deck.press('Alt+Shift+F')
  await expect(deck.currentLine).toHaveText('  >+++[>++++<-]')
  await expect(deck.step).toHaveValue('17')
  await expect
    .poll(labels('.cm-loop-note'))
    .toEqual(['counts cell 0 down from 10', 'adds 4 × cell 1 to cell 2'])
  await expectAccessible(deck)
  await deck.press('F5')
  await expect(deck.site).toHaveText('.')

  await deck.open('drift.b', `+[\n>>>>>>>>+\n]`)
  await deck.press('F5')
  const error = page.locator('.cm-remark:visible')
  await expect(error).toContainText('the loop at 1:2 moves the head +8 each round')
  expect(
    await error.evaluate((it) => [
      it.scrollWidth - it.clientWidth,
      it.scrollHeight - it.clientHeight,
    ]),
  ).toEqual([0, 0])
  await deck.editor.press('Control+Alt+[')
  await expect(deck.editor).toHaveText('+[…]')

  await deck.open('grid.b93', '1.@')
  await deck.press('Alt+z')
  await deck.command('Format Document')
  await expect(page.getByText('Befunge-93 has no formatter.')).toBeVisible()
  await expect(deck.editor).not.toHaveClass(/cm-lineWrapping/)
})
