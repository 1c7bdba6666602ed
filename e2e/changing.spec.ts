// Asking a paused run, and changing it.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, expectAccessible, test, type Deck } from './deck'

const MAIN = `tsea "tax"!
maak prices <-| 10, 200, 30!
colonize price with prices ->
    khuluma(gross(price))!
<~
`
const TAX = `kwenza *gross(net) ->
    maak rate <- net > 100 => 2 however 10!
    khutla net + net / rate!
<~
`

async function ask(deck: Deck, expression: string) {
  await deck.press('ControlOrMeta+Shift+Y')
  await expect(deck.page.getByRole('textbox', { name: 'Expression', exact: true })).toBeFocused()
  await deck.page.keyboard.type(expression)
  await deck.press('Enter')
  return deck.page.getByRole('log', { name: 'Answers' }).locator('.entry').last().locator('.text')
}

async function enter(deck: Deck, value: string) {
  await deck.page.getByRole('textbox', { name: /^New value of/ }).fill(value)
  await deck.press('Enter')
}

test('from the first wrong byte, by the console and a value in the past, to a mended import', async ({
  deck,
}) => {
  const verdict = deck.page.getByRole('status', { name: 'Expected output' })
  await deck.open('main.jiv', MAIN, { 'tax.jiv': TAX, 'main.out': '11\n210\n33\n' })
  await deck.press('F5')
  await expect(deck.region('Difference from the expected output')).toContainText('Line 2, column 1')

  await expect(await ask(deck, 'gross(prices[1])')).toHaveText('300')
  await expect(await ask(deck, 'prices~')).toHaveText('3')
  await expectAccessible(deck)

  await deck.press('F8')
  await expect(deck.variable('rate')).toHaveText('2')
  await deck.variable('rate').dblclick()
  await enter(deck, '20 +')
  await expect(deck.page.getByRole('alert')).toContainText('Not set: expected')
  await expectAccessible(deck)
  await enter(deck, 'net / 10')
  await expect(deck.variable('rate')).toHaveText('20')
  const step = await deck.step.inputValue()
  await deck.press('F5')
  await expect(verdict).toHaveText('Output as expected')

  await deck.button(`Set rate to net / 10, at step ${step}`).click()
  await deck.button('Undo').click()
  await expect(verdict).not.toHaveText('Output as expected')
  await expect(deck.variable('rate')).toHaveText('2')

  await deck.page
    .getByRole('textbox', { name: 'tax.jiv', exact: true })
    .fill(TAX.replace('=> 2', '=> 20'))
  await deck.button(/^Rerun/).click()
  await expect(deck.variable('rate')).toHaveText('20')
  await expect(deck.step).toHaveValue(step)
  await expect(deck.currentLine).toContainText('khutla net')
  await deck.press('F5')
  await expect(verdict).toHaveText('Output as expected')
})

test('a cell that is set travels in a link @web', async ({ deck }) => {
  await deck.open('letter.b', '+++>++<.')
  await deck.goTo(4)
  await expect(deck.lastStep).not.toBeEmpty()
  const head = deck.page.locator('.head')
  await head.scrollIntoViewIfNeeded() // It waits until the head has come to rest.
  const { x, y, height } = await head.boundingBox()
  await deck.page.mouse.dblclick(x + 8, y + height + 8)
  await expect(deck.page.getByRole('textbox', { name: 'New value of ptr' })).toBeVisible()
  await deck.press('Escape')
  await deck.cell(0).dblclick()
  await enter(deck, '256')
  await expect(deck.page.getByRole('alert')).toContainText('Not set')
  await enter(deck, '65')
  await expect(deck.lastStep).toBeEmpty()
  await deck.press('F5')
  await deck.expectOutput('A')
  await deck.command('Share Link…')
  const field = deck.page.getByRole('dialog').getByLabel('Link')
  await expect(field).toHaveValue(/#share=2\./)
  await deck.page.goto(await field.inputValue())
  await expect(deck.button('Set tape[0] to 65, at step 4')).toBeVisible()
  await deck.expectOutput('A')

  await deck.open('sum.bf93', '23+.@')
  await deck.goTo(2)
  await expect(deck.lastStep).toHaveText('pushed 3')
  await deck.page.locator('.scroller', { has: deck.page.getByRole('img') }).press('Enter')
  await deck.page.getByRole('textbox', { name: /^New value of/ }).press('*')
  await deck.press('Enter')
  await expect(deck.button('Undo')).toBeVisible()
  await deck.press('F5')
  await deck.expectOutput('6')
})

test('neither recording nor Undo repeats a request unasked @electron', async ({ deck, home }) => {
  test.skip(home === 'web', 'the web build has no network')
  let requests = 0
  const server = createServer((_, reply) => reply.end(`reply ${++requests}`)).unref()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}/`
  await deck.open('ask.pragmash', `set n 1\nputs $n (http_get ${url})\n`)
  await deck.desktop.answering('Allow')
  await deck.press('F5')
  await deck.expectOutput('1 reply 1')
  await deck.goTo(1)
  await deck.variable('n').dblclick()
  await enter(deck, '2')
  await expect(deck.variable('n')).toHaveText('2')

  await deck.button('Record').click()
  const dialog = deck.page.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Record' }).click()
  await dialog.getByRole('button', { name: 'Skip it' }).click()
  await deck.button('Close the recording').click()
  await deck.press('F5')
  await deck.expectOutput('2 reply 1')
  await expect(deck.status).toHaveText('Finished')

  // F5 comes before the debugger can have answered the Undo.
  await deck.page.locator('body').evaluate((body) => {
    for (const key of [{ key: 'z', code: 'KeyZ', ctrlKey: true, altKey: true }, { key: 'F5' }]) {
      const isMac = key.ctrlKey && navigator.platform.startsWith('Mac')
      const held = isMac ? { ctrlKey: false, metaKey: true } : {}
      body.dispatchEvent(new KeyboardEvent('keydown', { ...key, ...held, bubbles: true }))
    }
  })
  await deck.expectOutput('1 reply 1')
  expect(requests).toBe(1)
  server.close()
})

test('a menu with no room below opens above its control, and not over it @web', async ({
  deck,
}) => {
  await deck.home.resize({ width: 1100, height: 680 })
  await deck.openExample('brainfuck')
  await deck.cell(1).click()
  const menu = await deck.page.getByRole('menu').boundingBox()
  expect(menu.y + menu.height).toBeLessThan((await deck.cell(1).boundingBox()).y)
})
