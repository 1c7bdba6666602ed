import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Deck, expect, test } from './deck'

test('a live page is changed and run offline, and is refused a file @web', async ({
  deck,
  browser,
}) => {
  await deck.open('main.pragmash', 'exec lib.pragmash\n\nputs $word\n', {
    'lib.pragmash': 'set word old\n',
  })
  await deck.button('Record').click()
  await deck.page.getByRole('dialog').getByRole('button', { name: 'Record' }).click()
  await deck.button('Export').click()
  await deck.page.getByRole('radio', { name: '(.html)' }).check()
  await deck.page.getByLabel('Let students change the program').check()
  const path = join(deck.folder, 'live.html')
  await deck.home.saving(path, () =>
    deck.page.getByRole('dialog').getByRole('button', { name: 'Save' }).click(),
  )
  await expect.poll(() => existsSync(path)).toBe(true)

  const page = await browser.newPage({ offline: true, viewport: { width: 760, height: 450 } })
  const live = new Deck({ ...deck.home, page }, deck.folder)
  await page.goto(pathToFileURL(path).href)
  await live.button('Change the program').click()
  await expect(live.button('Reset the program')).toBeVisible()
  await live.breakWith(2, 'Hit count', '1')
  await live.tab('lib.pragmash')
  await expect(live.region('Source').getByTitle('Close')).toHaveCount(0)
  await page.getByRole('textbox', { name: 'lib.pragmash' }).fill('set word new\n')

  await page.reload()
  await live.button('Change the program').click()
  await expect(live.button('Reset the program')).toBeVisible()
  await live.press('F5')
  await expect(live.currentLine).toHaveText('puts $word')
  await live.press('F5')
  await live.expectOutput('new')
  await expect(live.terminal.getByText('new')).toBeInViewport()
  await expect(live.editor.getByText('$word')).toBeInViewport()
  await expect(live.button('Back to the lesson')).toBeInViewport({ ratio: 1 })
  await live.tab('Input')
  await page.getByRole('textbox', { name: 'Expected output' }).fill('new\n')
  await expect(page.getByRole('status', { name: 'Expected output' })).toHaveText(
    'Output as expected',
  )

  await live.gutter(3).click()
  await live.editor.fill(`puts (read "${deck.write('mine.txt', 'private')}")`)
  await expect(live.status).toHaveText('Ready')
  await live.press('F5')
  await expect(live.region('Source')).toContainText("no files but the lesson's own")

  await live.button('Reset the program').click()
  await expect(live.editor).toContainText('exec lib.pragmash')
  await page.close()
})
