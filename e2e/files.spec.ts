import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './deck'

test('unsaved text, breakpoints and the layout outlive closing and a crash', async ({ deck }) => {
  await deck.open('keep.b', '+\n+')
  await deck.gutter(2).click()
  const divider = () => deck.page.getByRole('separator', { name: 'Sidebar' })
  await divider().press('ArrowLeft')
  const size = await divider().getAttribute('aria-valuenow')
  for (const [word, crash] of [
    ['closed', false],
    ['crashed', true],
  ] as const) {
    await deck.editor.focus()
    await deck.press('ControlOrMeta+End')
    await deck.page.keyboard.type(word)
    await expect(deck.status).toHaveText('Ready')
    await deck.press('F11')
    await expect(deck.step).toHaveValue('1')
    await deck.home.relaunch(crash)
    await expect(deck.editor).toContainText(word)
    await expect(deck.page).toHaveTitle('• keep.b – Tapedeck')
  }
  await expect(deck.region('Breakpoints')).toContainText('line 2')
  await expect(divider()).toHaveAttribute('aria-valuenow', size!)
})

test('opening something else keeps unsaved text within reach @electron', async ({ deck }) => {
  await deck.command('New Program')
  await deck.editor.pressSequentially('my only copy')
  await deck.openExample('Wal')
  await expect(deck.page.getByLabel('Language')).toHaveValue('wal')
  await deck.openExample('Unsaved', /untitled/)
  await expect(deck.editor).toHaveText('my only copy')
})

test('saving keeps the encoding and the line ends', async ({ deck }) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
  await deck.open('WIDE.WAL', utf16("[-> 'é']\r\n"))
  await deck.editor.focus()
  await deck.press('ControlOrMeta+End')
  await deck.page.keyboard.type('[-> 2]\n')
  await deck.press('F5')
  await deck.expectOutput('é\n2')
  const path = join(deck.folder, 'WIDE.WAL')
  await deck.home.saving(path, () => deck.press('ControlOrMeta+s'))
  await expect(deck.page).toHaveTitle('WIDE.WAL – Tapedeck')
  expect(readFileSync(path)).toEqual(utf16("[-> 'é']\r\n[-> 2]\r\n"))
})

test('an unknown extension asks for the language', async ({ deck }) => {
  await deck.home.open([deck.write('notes.txt', '[-> 42]')])
  await deck.page.getByRole('dialog').getByLabel('Its language').selectOption('Wal')
  // Behind a dialog, F5 neither runs the program nor is left to the browser.
  const f5 = () =>
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'F5', cancelable: true }))
  expect(await deck.page.locator('dialog').evaluate(f5)).toBe(false)
  await deck.page.getByRole('dialog').getByRole('button', { name: 'Open' }).click()
  await expect(deck.status).toHaveText('Ready')
  await deck.press('F5')
  await deck.expectOutput('42')
})

test('a .bf file that looks like Befunge gets a hint @electron', async ({ deck }) => {
  await deck.open('field.bf', '"!iH",,,@')
  await expect(deck.page.getByRole('alert')).toContainText('looks like Befunge-93')
})

test('a damaged recording gets a message, and the program stays @electron', async ({ deck }) => {
  await deck.open('stay.b', '+')
  await deck.home.open([deck.write('bad.tape', 'TAPEDECK\x01')])
  await expect(deck.page.getByRole('alert')).toHaveText('This recording is cut off')
  await expect(deck.editor).toHaveText('+')
})

test('saves a picture of the step, and an animation', async ({ deck }) => {
  await deck.open('picture.b', '+++')
  const path = join(deck.folder, 'step.png')
  await deck.home.saving(path, () => deck.command('Save a Picture of This Step…'))
  await expect.poll(() => existsSync(path)).toBe(true)
  const png = readFileSync(path)
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(['PNG', 1116])

  await deck.command('Save a Figure or an Animation…')
  await deck.page.getByRole('radio', { name: '.gif' }).check()
  const gif = join(deck.folder, 'run.gif')
  await deck.home.saving(gif, () => deck.page.keyboard.press('Enter'))
  await expect.poll(() => existsSync(gif)).toBe(true)
  const frames = await deck.page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: 'image/gif' })
      await decoder.tracks.ready
      const { image } = await decoder.decode({ frameIndex: 3 })
      return [decoder.tracks.selectedTrack.frameCount, image.duration]
    },
    [...readFileSync(gif)],
  )
  expect(frames).toEqual([4, 2_000_000])
})

test('a share link opens the web build at the same step', async ({ deck, site, browser }) => {
  await deck.open('shared.b', ',+\n+.')
  await deck.setOption('Cell width', '16')
  await deck.gutter(2).click()
  await deck.press('F5')
  await deck.type('A')
  await expect(deck.step).toHaveValue('2')
  await deck.command('Share Link…')
  const field = deck.page.getByRole('dialog').getByLabel(/^Link/)
  await expect(field).toHaveValue(/#share=1\./)
  const page = await browser.newPage()
  await page.goto(site + new URL(await field.inputValue()).hash)
  await expect(page.locator('#cell-0 b')).toHaveText('66')
  await expect(page.getByRole('button', { name: /^Options/ })).toContainText('cell-bits 16')
  await page.getByRole('button', { name: 'Breakpoints', exact: true }).click()
  await expect(page.getByRole('region', { name: 'Breakpoints' })).toContainText('line 2')
  await page.close()
})
