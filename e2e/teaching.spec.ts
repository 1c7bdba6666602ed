import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test, Views, type Deck } from './deck'

const PROGRAM = 'maak total <- 2!\ntotal <- total * 21!\nkhuluma("</script><b>" + total)!'
const MARKUP = '<img src=x onerror="document.title=1"> starts at two'

async function recordLesson(deck: Deck) {
  await deck.open('lesson.jiv', PROGRAM)
  await deck.button('Record').click()
  await deck.page.getByRole('dialog').getByRole('button', { name: 'Record' }).click()
  await deck.page.getByLabel('Title of the recording').fill('Doubling </title>')
  for (const [step, text, predict] of [
    [0, MARKUP],
    [1, 'Now multiply.', 'total'],
    [3, 'Done.'],
  ] as const) {
    await deck.goTo(step)
    await deck.button('Add note').click()
    await deck.page.getByRole('textbox', { name: 'Note', exact: true }).fill(text)
    if (predict) await deck.page.getByLabel('Ask for a prediction of').fill(predict)
    await deck.button('Done').click()
  }
}

async function exportAs(deck: Deck, extension: string) {
  const path = join(deck.folder, `lesson.${extension}`)
  await deck.button('Export').click()
  await deck.page.getByRole('radio', { name: `(.${extension})` }).check()
  await expect(deck.region('What it embeds')).toContainText('No other file')
  await deck.home.saving(path, () =>
    deck.page.getByRole('dialog').getByRole('button', { name: 'Save' }).click(),
  )
  await expect.poll(() => existsSync(path)).toBe(true)
  return path
}

test('records, annotates and exports a page whose tour works offline', async ({
  deck,
  browser,
}) => {
  await recordLesson(deck)
  const url = pathToFileURL(await exportAs(deck, 'html')).href
  const context = await browser.newContext({ offline: true })
  const page = await context.newPage()
  const views = new Views(() => page)
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(url)

  await expect(views.region('Tour')).toContainText(MARKUP)
  await views.button('Next').click()
  await expect(views.variable('total')).toHaveText('2')
  await expect(views.button('Next')).toBeDisabled()
  await page.getByLabel('Your answer').fill('42')
  await views.button('Check').click()
  await expect(views.region('Tour')).toContainText('Right')
  await expect(views.variable('total')).toHaveText('42')
  await views.button('Present').click()
  await views.press('ArrowRight')
  await views.expectOutput('</script><b>42')
  await expect(page).toHaveTitle('Doubling </title>')
  expect(requests.filter((it) => !it.startsWith('data:'))).toEqual([url])

  await views.press('Escape')
  const pages = (await page.pdf()).toString('latin1').match(/\/Type\s*\/Page\b/g)
  expect(pages).toHaveLength(1)

  await page.setViewportSize({ width: 375, height: 700 })
  const frame = `<body style="margin:0"><iframe sandbox="allow-scripts" src="lesson.html#step=2" width="100%" height="690">`
  await page.goto(pathToFileURL(deck.write('course.html', frame)).href)
  const inner = page.frameLocator('iframe')
  await expect(inner.locator('#step-field')).toHaveValue('2')
  await inner.getByRole('button', { name: 'Step Back', exact: true }).click()
  await inner.getByLabel('Your answer').fill('41')
  await inner.getByRole('button', { name: 'Check' }).click()
  await expect(inner.getByRole('region', { name: 'Tour' })).toContainText('Not 41')
  await inner.getByRole('button', { name: 'Print the handout' }).click()
  await expect(inner.getByRole('alert')).toContainText('may not print from here')
  expect(await inner.locator('html').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0)
  await context.close()
})

test('a saved recording opens with its notes, and can be debugged live', async ({ deck }) => {
  await recordLesson(deck)
  await deck.home.relaunch()
  await expect(deck.region('Tour')).toContainText('Note 1 of 3')
  const table = readFileSync(await exportAs(deck, 'csv'), 'utf8')
  expect(table).toContain('2,2,total <- total * 21!,42,')
  const tape = await exportAs(deck, 'tape')
  await deck.button('Close the recording').click()
  await deck.home.open([tape])
  await expect(deck.region('Tour')).toContainText(MARKUP)
  await deck.goTo(2)
  await deck.button('Debug live').click()
  await expect(deck.page.getByText('This run matches the recording')).toBeVisible()
  await expect(deck.variable('total')).toHaveText('42')
})

test('records a range, and cuts an endless run with a notice @electron', async ({ deck }) => {
  const dialog = deck.page.getByRole('dialog')
  await deck.open('endless.b', '+[>+<]')
  await deck.editor.pressSequentially('typed')
  await deck.button('Record').click()
  await dialog.getByRole('radio', { name: 'A range' }).check()
  await dialog.getByLabel('From').fill('1000000')
  await dialog.getByLabel('To', { exact: true }).fill('1000020')
  await dialog.getByRole('button', { name: 'Record' }).click()
  await expect(deck.step).toHaveValue('1,000,000')
  await deck.button('Close the recording').click()
  await deck.editor.press('ControlOrMeta+z')
  await expect(deck.editor).not.toContainText('typed')
  await deck.button('Record').click()
  await dialog.getByRole('button', { name: 'Record' }).click()
  await expect(deck.page.getByRole('alert')).toContainText('cut at step 1,000,000', {
    timeout: 60_000,
  })
})

test('the sample lessons open from the gallery @electron', async ({ deck }) => {
  for (const title of [/Multiplying/, /Wal's evaluation/]) {
    await deck.openExample('Lessons', title)
    await expect(deck.page.getByLabel('Title of the recording')).toHaveValue(title)
    await deck.button('Next').click()
    await expect(deck.region('Tour')).toContainText(/Note [12] of \d/)
  }
})
