// The app as a test sees it.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { test as base, expect, type Page } from '@playwright/test'
import { serveFolder } from '../cli/web-server'
import { chromiumOnPath } from '../scripts/browser'
import { DesktopHome, ELECTRON, ROOT, WebHome, type Home } from './homes'

export { expect }

/** What the app and an exported page have in common. */
export class Views {
  constructor(private readonly pageOf: () => Page) {}

  get page() {
    return this.pageOf()
  }
  get status() {
    return this.page.getByRole('status', { name: 'Run status' })
  }
  get step() {
    return this.page.locator('#step-field')
  }
  get lastStep() {
    return this.page.getByLabel('Last step')
  }
  get editor() {
    return this.page.getByRole('textbox', { name: 'Program', exact: true })
  }
  get site() {
    return this.region('Source').locator('.cm-site:visible')
  }
  get currentLine() {
    return this.region('Source').locator('.cm-current-line:visible')
  }
  get terminal() {
    return this.page.locator('.xterm-rows')
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }
  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }
  cell(index: number) {
    return this.page.locator(`#cell-${index} b`)
  }
  variable(name: string) {
    const row = this.region('Variables').locator('.row', {
      has: this.page.locator(`.name:text-is("${name}")`),
    })
    return row.first().locator('.value')
  }
  tab(name: string | RegExp) {
    return this.page.getByRole('tab', { name }).click()
  }

  async press(key: string, times = 1) {
    for (let i = 0; i < times; i++) await this.page.keyboard.press(key)
  }

  async goTo(step: number) {
    await this.step.fill(String(step))
    await this.step.press('Enter')
    await this.step.blur()
  }

  /** The terminal's lines, without the blank ones at the end. */
  async output() {
    const rows = await this.terminal.locator('> div').allTextContents()
    return rows
      .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
      .join('\n')
      .trimEnd()
  }

  expectOutput(text: string) {
    return expect.poll(() => this.output()).toBe(text)
  }
}

export class Deck extends Views {
  /** Most scenarios read the sidebar, which many languages fold at first. */
  opensSidebar = true

  constructor(
    readonly home: Home,
    readonly folder: string,
  ) {
    super(() => home.page)
  }

  get desktop() {
    return this.home as DesktopHome
  }

  get makeProgram() {
    return this.button('Make it the program')
  }

  write(name: string, content: string | Uint8Array) {
    const path = join(this.folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
    return path
  }

  /** Writes a program, with any files that it imports, and opens it. */
  async open(name: string, content: string | Uint8Array, others: Record<string, string> = {}) {
    const siblings = Object.entries(others).map(([other, text]) => this.write(other, text))
    await this.home.open([this.write(name, content), ...siblings])
    await expect(this.page).toHaveTitle(`${name} – Tapedeck`)
    // It has not taken over from a run that was under way.
    if (await this.makeProgram.isVisible()) await this.makeProgram.click()
    await expect(this.status).toHaveText(/Ready|Syntax error|Finished/)
    if (this.opensSidebar) await this.showSidebar()
  }

  async showSidebar() {
    const toggle = this.button('Sidebar').and(this.page.locator('[aria-expanded=false]'))
    if (await toggle.isVisible()) await this.press('ControlOrMeta+Alt+b')
  }

  async openExample(shelf: string, title: string | RegExp = /./) {
    await this.press('ControlOrMeta+e')
    await this.page.getByRole('radio', { name: shelf, exact: true }).check()
    await this.region(shelf).getByRole('button', { name: title }).first().click()
  }

  gutter(line: number) {
    return this.region('Source').locator('.cm-lineNumbers .cm-gutterElement:visible', {
      hasText: new RegExp(`^${line}$`),
    })
  }

  async breakWith(line: number, field: string, text: string) {
    await this.gutter(line).click({ button: 'right' })
    await this.page.getByRole('menuitem', { name: 'Edit Breakpoint…' }).click()
    await this.page.getByRole('dialog').getByLabel(field).fill(text)
    await this.button('Apply').click()
  }

  async setOption(label: string, value: string) {
    await this.button(/^Options/).click()
    const field = this.page.getByRole('dialog').getByLabel(new RegExp(`^${label}`))
    if (await field.evaluate((it) => it.tagName === 'SELECT')) await field.selectOption(value)
    else await field.fill(value)
    await this.button('Done').click()
  }

  async command(name: string) {
    await this.button('Menu').click()
    await this.page.getByRole('menuitem', { name, exact: true }).click()
  }

  async type(text: string) {
    await this.page.getByRole('group', { name: 'Terminal', exact: true }).click()
    await this.page.keyboard.type(text)
  }
}

export async function expectAccessible(deck: Deck) {
  // Electron cannot open the extra page that the usual mode needs.
  const axe = new AxeBuilder({ page: deck.page }).setLegacyMode(true)
  const { violations } = await axe.withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa']).analyze()
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map((it) => `${id}: ${it.html} ${it.failureSummary}`),
    ),
  ).toEqual([])
}

export const test = base.extend<{ deck: Deck; home: 'web' | 'desktop' }, { site: string }>({
  home: ['web', { option: true }],
  launchOptions: [
    {
      executablePath: chromiumOnPath(),
      args: ['--disable-background-networking', '--disable-component-update'],
    },
    { scope: 'worker' },
  ],
  site: [
    async ({ browserName: _ }, use) => {
      const { url, server } = await serveFolder(join(ROOT, 'out/renderer'), 0)
      await use(url)
      server.close()
    },
    { scope: 'worker' },
  ],
  async deck({ home: kind, browser, site }, use) {
    if (kind === 'desktop' && !ELECTRON) {
      if (process.env.CI_REQUIRES_ELECTRON) throw new Error('there is no Electron binary')
      base.skip(true, 'there is no Electron binary')
    }
    const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'tapedeck-e2e-')))
    const home = await (kind === 'web'
      ? WebHome.start(browser, site)
      : new DesktopHome(join(scratch, 'data')).start())
    const errors: string[] = []
    home.page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
    const deck = new Deck(home, join(scratch, 'my programs é'))
    await expect(deck.status).toHaveText('Ready')
    await use(deck)
    await home.close()
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
    expect(errors).toEqual([])
  },
})
