// Takes the manual's pictures of the app that a scenario drives.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator } from '@playwright/test'
import { build, type Rolldown } from 'vite'
import { test as base, expect, type Deck } from '../deck'
import { ROOT } from '../homes'
import type * as Encoders from './encoders'

declare const encoders: typeof Encoders

const WINDOW = { width: 1280, height: 720 }
const PANEL_WIDTH = 1024
const MAXIMISE = 'ControlOrMeta+Alt+m'

class Camera {
  private readonly frames: Encoders.Frame[] = []

  constructor(private readonly deck: Deck) {}

  /** Saves a picture of `part`, or of the whole window. */
  async take(name: string, part?: Locator): Promise<void> {
    const screenshot = await this.settled(part)
    save(`${name}.png`, await this.deck.page.evaluate((it) => encoders.png(it), screenshot))
  }

  /** Saves a picture of the open tab of the panels, maximised in a window of this height. */
  async takePanel(name: string, height: number): Promise<void> {
    const panels = this.deck.region('Panels')
    const toggleMaximised = () => panels.getByRole('tab', { selected: true }).press(MAXIMISE)
    await toggleMaximised()
    await this.deck.home.resize({ width: PANEL_WIDTH, height })
    await this.take(name, panels)
    await this.deck.home.resize(WINDOW)
    await toggleMaximised()
  }

  async addFrame(frame: Omit<Encoders.Frame, 'screenshot'>): Promise<void> {
    this.frames.push({ ...frame, screenshot: await this.settled() })
  }

  async saveAnimation(name: string): Promise<void> {
    save(`${name}.gif`, await this.deck.page.evaluate((it) => encoders.gif(it), this.frames))
  }

  /** A screenshot that the next one repeats, so that nothing is caught half drawn. */
  private async settled(part?: Locator): Promise<string> {
    const { page } = this.deck
    await page.mouse.move(0, 0)
    await page.evaluate(() => (document.activeElement as HTMLElement).blur())
    await expect(page.getByRole('progressbar')).toHaveCount(0)
    const style = '.cm-cursorLayer { visibility: hidden }'
    for (let before = ''; ;) {
      const png = await (part ?? page).screenshot({ animations: 'disabled', style })
      if (png.toString('base64') === before) return before
      before = png.toString('base64')
    }
  }
}

function save(name: string, base64: string): void {
  writeFileSync(join(ROOT, 'docs/pictures', name), base64, 'base64')
}

/** The code block that follows the first mention of `file` in the tutorial. */
export function tutorialFile(file: string): string {
  const tutorial = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8')
  return /^```\w*\n(.*?)^```/ms.exec(tutorial.slice(tutorial.indexOf(`\`${file}\``)))![1]
}

export interface Scene {
  /** The example's language and title, as the Examples dialog shows them. */
  shelf: string
  title: string
  step: number
  /** For a program that draws random numbers. */
  seed?: number
}

export async function pauseIn(deck: Deck, { shelf, title, step, seed }: Scene): Promise<void> {
  await deck.openExample(shelf, new RegExp(title))
  await expect(deck.page.getByRole('dialog')).toBeHidden()
  await expect(deck.status).toHaveText('Ready')
  if (seed !== undefined) {
    await deck.tab('Input')
    await deck.page.getByLabel('Random seed').fill(String(seed))
    await deck.tab('Terminal')
  }
  await arriveAt(deck, step)
}

export async function arriveAt(deck: Deck, step: number): Promise<void> {
  await deck.goTo(step)
  const timeline = deck.page.getByRole('slider', { name: 'Timeline' })
  await expect(timeline).toHaveAttribute('aria-valuenow', String(step))
  await expect(deck.status).toHaveText('Paused')
}

export const test = base.extend<{ camera: Camera }, { encoderScript: string }>({
  encoderScript: [
    async ({ browserName: _ }, use) => {
      const entry = join(import.meta.dirname, 'encoders.ts')
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'error',
        build: { write: false, lib: { entry, name: 'encoders', formats: ['iife'] } },
      })) as Rolldown.RolldownOutput[]
      await use(`${output[0].code}; globalThis.encoders = encoders`)
    },
    { scope: 'worker' },
  ],
  async camera({ deck, encoderScript }, use) {
    deck.opensSidebar = false
    await deck.button('Skip the tour').click()
    await deck.home.resize(WINDOW)
    await deck.page.evaluate(encoderScript)
    await use(new Camera(deck))
  },
})
