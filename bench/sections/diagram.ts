import type { Page } from '@playwright/test'
import type { Bench } from '../bench'
import { median, times } from '../measure'
import { openProgram, withWebApp } from '../web-app'

const OBJECTS = 200
const STEPS = 21
/** Past the making of the objects, and in the loop that changes them. */
const FIRST_STEP = 2000

/** One array of 9 arrays, which hold 190 small ones between them. */
function nested(array: (items: string[]) => string): string {
  const row = (length: number): string => array(times(length, (index) => array([`${index}`, '1'])))
  return array(times(9, (index) => row(index === 0 ? 22 : 21)))
}

const PROGRAMS: Record<string, [file: string, text: string]> = {
  Jaiva: [
    'objects.jiv',
    `maak rows <- ${nested((items) => `arrLit(${items.join(', ')})`)}!
    maak sum <- 0!
    colonize (i <- 0 | i < 100000 | +) ->
      sum <- sum + rows[i % 9][i % 21][0]!
    <~`,
  ],
  Wal: [
    'objects.wal',
    `[$ rows ${nested((items) => `[@ ${items.join(' ')}]`)}]
    [$ sum 0]
    [>< [< [$ sum] 100000] [$ sum [+ [$ sum] 1]]]`,
  ],
  Amethyst: [
    'objects.ame',
    `rows = ${nested((items) => `[${items.join(', ')}]`)}
    for i in range(100000)
      row = rows[i % 9]
      row[0], row[5] = row[5], row[0]
    end`,
  ],
}

/** The web build in Chromium, from the key of a step until its picture is painted. */
export async function diagram(bench: Bench): Promise<void> {
  await withWebApp(async (browser, url) => {
    for (const [language, [name, text]] of Object.entries(PROGRAMS)) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
      await open(page, url, name, text)
      const steps: number[] = []
      while (steps.length < STEPS) steps.push(await page.evaluate(timeStep))
      bench.latency(`${language}: a step, ${OBJECTS} objects on show`, median(steps), 50)
      await page.close()
    }
  })
}

async function open(page: Page, url: string, name: string, text: string): Promise<void> {
  await openProgram(page, url, name, text)
  const boxes = page.getByRole('region', { name: 'Data' }).locator('[role=option]')
  await boxes.first().waitFor()
  await page.locator('#step-field').fill(String(FIRST_STEP))
  await page.keyboard.press('Enter')
  await page.locator('#step-field').blur()
  await boxes.nth(OBJECTS).waitFor({ state: 'attached' })
  await page.getByRole('button', { name: 'Fit the picture' }).click()
}

/** Runs in the page. The step's number and its picture come in one update. */
async function timeStep(): Promise<number> {
  const field = document.querySelector<HTMLInputElement>('#step-field')
  await new Promise((resolve) => setTimeout(resolve, 400))
  const [before, began] = [field?.value, performance.now()]
  dispatchEvent(new KeyboardEvent('keydown', { key: 'F11' }))
  while (field?.value === before) await new Promise(requestAnimationFrame)
  // A task that is set in a frame's callback runs once that frame is painted.
  await new Promise((resolve) => setTimeout(resolve))
  return performance.now() - began
}
