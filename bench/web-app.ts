// The web build in Chromium, for the sections that measure the window.
import { join } from 'node:path'
import { chromium, type Browser, type Page } from '@playwright/test'
import { serveFolder } from '../cli/web-server'
import { chromiumOnPath } from '../scripts/browser'
import { ROOT } from './bench'

export async function withWebApp(
  use: (browser: Browser, url: string) => Promise<void>,
): Promise<void> {
  const browser = await chromium.launch({ executablePath: chromiumOnPath() })
  const { url, server } = await serveFolder(join(ROOT, 'out/renderer'), 0)
  try {
    await use(browser, url)
  } finally {
    await browser.close()
    server.close()
  }
}

export async function openProgram(
  page: Page,
  url: string,
  name: string,
  text: string,
): Promise<void> {
  // Playwright starts to catch file dialogs only a little after it is first asked to.
  page.on('filechooser', () => undefined)
  const ready = page.getByRole('status', { name: 'Run status' }).getByText('Ready')
  await page.goto(url)
  await ready.waitFor()
  const chooser = page.waitForEvent('filechooser')
  await page.keyboard.press('ControlOrMeta+o')
  await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })
  await page.waitForFunction((wanted) => document.title.includes(wanted), name)
  await ready.waitFor()
}
