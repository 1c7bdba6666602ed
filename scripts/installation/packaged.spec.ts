import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, expect, type Page } from '@playwright/test'
import { needElectron, ROOT, test, type Stranger } from './stranger'

test('the unpacked Linux app opens a program and runs it', async ({ stranger }) => {
  needElectron()
  const output = join(stranger.folder, 'release')
  const config = [
    '-c',
    'scripts/installation/electron-builder.ts',
    `-c.directories.output=${output}`,
  ]
  await stranger.run('npm', '--prefix', ROOT, 'run', 'package', '--', '--dir', ...config)

  // With these the app would be a bare Node.js, or fail to start, were it not for its fuses.
  stranger.env.ELECTRON_RUN_AS_NODE = '1'
  stranger.env.NODE_OPTIONS = '--require ./absent.js'
  stranger.writeProgram('packaged.b')
  const app = join(output, 'linux-unpacked/tapedeck')
  stranger.start(app, '--no-sandbox', '--remote-debugging-port=0', 'packaged.b')

  const page = await windowOf(stranger)
  await expect(page).toHaveTitle('packaged.b – Tapedeck')
  await expect(page.getByRole('status', { name: 'Run status' })).toHaveText('Ready')
  await page.getByRole('button', { name: 'Continue', exact: true }).click()
  await expect(page.locator('.xterm-rows')).toHaveText('T')
})

/** Playwright's own way into Electron is Node's inspector, which a fuse has shut. */
async function windowOf(stranger: Stranger): Promise<Page> {
  const portFile = join(stranger.data, 'DevToolsActivePort')
  const port = (): number => (existsSync(portFile) ? parseInt(readFileSync(portFile, 'utf8')) : 0)
  await expect.poll(port).toBeGreaterThan(0)
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port()}`, { noDefaults: true })
  const [context] = browser.contexts()
  return context.pages()[0] ?? context.waitForEvent('page')
}
