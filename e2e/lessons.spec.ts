import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test, Views } from './deck'

const PROGRAM = 'total = 0\nfor i in [1, 2, 3]\n    total += i\nend\nprint(total)\n'
const LESSON = `---
program: sum.ame
---

# Summing

## Adding

- at: \`total += i\`
- visit: 2
- predict: \`total\`

The **second** round. ![a plot](https://example.org/plot.png)

## Printing

- at: \`print(sum)\`
- ask: output
`

test('a lesson is written, survives an edit of its program, and is taken offline on a phone @web', async ({
  deck,
  browser,
}) => {
  const { page } = deck
  const lesson = deck.write('sum.md', LESSON)
  await deck.home.open([lesson, deck.write('sum.ame', PROGRAM)])
  await expect(deck.region('Unplaced notes')).toContainText('print(sum) is not in the program')
  await deck.goTo(8)
  await expect(deck.site).toHaveText('print(total)')
  await deck.button('Place at step 8').click()
  const saved = join(deck.folder, 'saved.md')
  await deck.button('Export').click()
  await deck.home.saving(saved, () =>
    page.getByRole('dialog').getByRole('button', { name: 'Save' }).click(),
  )
  await expect.poll(() => existsSync(saved)).toBe(true)
  expect(readFileSync(saved, 'utf8')).toBe(LESSON.replace('print(sum)', 'print(total)'))
  await deck.command('Share Link…')
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/#share=/)

  deck.write('sum.ame', PROGRAM.replace('total = 0', 'base = 10\ntotal = base'))
  const html = join(deck.folder, 'sum.html')
  execFileSync(process.execPath, [resolve('out/cli/tapedeck.cjs'), 'record', saved, '-o', html])

  const context = await browser.newContext({ offline: true, viewport: { width: 375, height: 667 } })
  const phone = await context.newPage()
  const views = new Views(() => phone)
  const requests: string[] = []
  phone.on('request', (request) => requests.push(request.url()))
  await phone.goto(pathToFileURL(html).href)
  const tour = views.region('Tour')
  await views.button('Next').click()
  await expect(tour.locator('strong')).toHaveText('second')
  await phone.getByLabel('Your answer', { exact: true }).fill('3')
  await views.button('Check').click()
  await expect(tour.getByRole('status')).toContainText('Not 3: total is 13')
  await views.button('Next').click()
  await phone.getByLabel('Your answer', { exact: true }).fill('16')
  await views.button('Check').click()
  await views.button('Summary').click()
  await expect(phone.getByRole('dialog')).toContainText('1 of 2')
  expect(requests.filter((it) => it.startsWith('http'))).toEqual([])
  await context.close()
})
