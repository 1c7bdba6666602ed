import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './deck'

const PROGRAM = `kwenza twice(n) ->
    khutla n * 2!
<~
maak total <- twice(3)!
total <- twice(total)!
khuluma("a b")!`

test('each kind of question is written, answered in a sandboxed frame, and handed in @web', async ({
  deck,
  browser,
}) => {
  const { page } = deck
  await deck.open('twice.jiv', PROGRAM)
  await deck.button('Record').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Record' }).click()
  await expect(deck.region('Tour')).toBeVisible()
  const kinds = [
    'What a call returns',
    'A trace table',
    'Multiple choice',
    'Which line runs next',
    'What is printed',
  ]
  for (const [index, label] of kinds.entries()) {
    await deck.goTo(index + 1)
    await deck.button('Add note').click()
    await page.getByRole('combobox', { name: 'Question' }).selectOption({ label })
    if (label === 'A trace table') await page.getByLabel('Columns').fill('n')
    if (label === 'Multiple choice') {
      await page.getByLabel('Choice 1', { exact: true }).fill('It doubles')
      await page.getByLabel('Choice 2', { exact: true }).fill('It halves')
    }
    await deck.button('Done').click()
  }
  const path = join(deck.folder, 'twice.html')
  await deck.button('Export').click()
  await page.getByRole('radio', { name: '(.html)' }).check()
  await deck.home.saving(path, () =>
    page.getByRole('dialog').getByRole('button', { name: 'Save' }).click(),
  )
  await expect.poll(() => existsSync(path)).toBe(true)

  const course = await browser.newPage()
  const html = `<iframe sandbox="allow-scripts allow-downloads" src="twice.html" width="760" height="450">`
  // A sandboxed frame may not reload a file.
  await course.route('**/twice.html', (route) => route.fulfill({ path }))
  await course.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: html }),
  )
  await course.goto(new URL('course.html', page.url()).href)
  const frame = course.frameLocator('iframe')
  const button = (name: string | RegExp) => frame.getByRole('button', { name, exact: true })
  const verdict = frame.getByRole('region', { name: 'Tour' }).getByRole('status')
  const check = async (text: string) => {
    await button('Check').click()
    await expect(verdict).toContainText(text)
    await button(/^(Next|Summary)$/).click()
  }
  await button('Next').click()
  await expect(button('Step Into')).toBeDisabled()
  await frame.getByLabel('Your answer', { exact: true }).fill('6.0')
  await check('Right: twice(3) returns 6')
  await frame.getByLabel('n, row 2').fill('5')
  await check('0 of 1 cells right')
  await frame.getByRole('radio', { name: 'It doubles' }).check()
  await expect(button('Check')).toBeInViewport()
  await check('Right')
  await frame.locator('.cm-line', { hasText: 'khuluma' }).click()
  await check('Right: line 6')
  await frame.getByLabel('Your answer', { exact: true }).fill('ab')
  await check('Not ab: it prints a b')
  await frame.getByLabel('Your name').fill('A student')

  await frame.locator('body').evaluate(() => void setTimeout(() => location.reload()))
  await expect(frame.getByRole('dialog')).toBeHidden()
  await button('Score: 3 of 5 right').click()
  const [saved] = await Promise.all([course.waitForEvent('download'), button('Save').click()])
  expect(readFileSync(await saved.path(), 'utf8')).toContain('Name: A student\nScore: 3 of 5 right')
  await course.close()
})
