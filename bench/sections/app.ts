import type { Page } from '@playwright/test'
import type { Bench } from '../bench'
import { elapsed, median } from '../measure'
import { withWebApp } from '../web-app'

/** The web build in Chromium, since the desktop app needs a binary that may not be here. */
export async function app(bench: Bench): Promise<void> {
  const file = bench.corpus('lost-kingdom.b')
  if (!file) return
  await withWebApp(async (browser, url) => {
    const runs = []
    for (let i = 0; i < 3; i++) runs.push(await openAndType(await browser.newPage(), url, file))
    bench.latency(
      'lost-kingdom.b: open, run to its first prompt',
      median(runs.map(({ prompt }) => prompt)),
      2000,
    )
    bench.latency('  a key typed in its editor, median', median(runs.flatMap(({ keys }) => keys)))
  })
}

async function openAndType(
  page: Page,
  url: string,
  file: string,
): Promise<{ prompt: number; keys: number[] }> {
  const shows = (text: string): Promise<unknown> =>
    page.waitForFunction(
      (wanted) =>
        (document.title + document.querySelector('[role=status]')?.textContent).includes(wanted),
      text,
    )
  // Playwright starts to catch file dialogs only a little after it is first asked to.
  page.on('filechooser', () => undefined)
  await page.goto(url)
  await shows('Ready')
  const chooser = page.waitForEvent('filechooser')
  await page.keyboard.press('ControlOrMeta+o')
  const dialog = await chooser
  const prompt = await elapsed(async () => {
    await dialog.setFiles(file)
    await shows('lost-kingdom')
    await page.keyboard.press('F5')
    // The # of its header comments pauses it on its first command.
    await shows('Paused')
    await page.keyboard.press('F5')
    await shows('Waiting for input')
  })
  await page.getByRole('textbox', { name: 'Program' }).focus()
  const keys: number[] = []
  for (const key of 'a comment') {
    const painted = (): Promise<unknown> => page.evaluate(() => new Promise(requestAnimationFrame))
    keys.push(await elapsed(() => page.keyboard.press(key).then(painted)))
  }
  await page.close()
  return { prompt, keys }
}
