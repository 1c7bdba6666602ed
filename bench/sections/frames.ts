import type { Page } from '@playwright/test'
import type { Bench } from '../bench'
import { median, times } from '../measure'
import { openProgram, withWebApp } from '../web-app'

/** Of each measurement, in milliseconds. */
const DURATION = 3000
/** The milliseconds of a frame, at 50 a second. */
const LONGEST_FRAME = 20

/** The pointer snakes through every row of a full playfield, and a column leads it back up. */
const FIELD = times(24, (y) => {
  const filling = '1:+$'.repeat(19)
  if (y % 2 === 0) return `${y === 0 ? '>' : ' '}>${filling} v`
  return `${y === 23 ? '^ ' : ' v'}${[...filling].reverse().join('')} <`
}).join('\n')

/** None of them ends. */
const PROGRAMS: Record<string, [file: string, text: string]> = {
  'brainfuck, tape and output': [
    'letters.b',
    '++++++++[>++++++++<-]>+>+[>-[>-[>+>++>+++<<<-]<-]<<.>]',
  ],
  'Jaiva, picture of the data': [
    'rows.jiv',
    `maak rows <- arrLit(${times(12, (row) => `arrLit(${row}, 1, 2, 3)`).join(', ')})!
    maak row <- rows[0]!
    maak sum <- 0!
    colonize (i <- 0 | i < 1000000000 | +) ->
      row <- rows[i % 12]!
      sum <- (sum + row[0]) % 1000!
    <~`,
  ],
  'Befunge, a full field': ['snake.b93', FIELD],
}

/** The frames of the web build in Chromium, at full speed and while the timeline is dragged. */
export async function frames(bench: Bench): Promise<void> {
  await withWebApp(async (browser, url) => {
    for (const [label, [name, text]] of Object.entries(PROGRAMS)) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
      const status = page.getByRole('status', { name: 'Run status' })
      await openProgram(page, url, name, text)
      await page.keyboard.press('F5')
      await status.getByText('Running').waitFor()
      await measure(bench, page, `${label}: playing`)
      await page.getByRole('button', { name: /^Pause/ }).click()
      await status.getByText('Paused').waitFor()
      await measure(bench, page, '  dragging the timeline', await grip(page))
      await page.close()
    }
  })
}

/** Takes hold of the timeline, and gives the function that moves the pointer on, to and fro. */
async function grip(page: Page): Promise<() => Promise<void>> {
  const box = await page.getByRole('slider', { name: 'Timeline', exact: true }).boundingBox()
  if (!box) throw new Error('the timeline is not in sight')
  let moves = 0
  const move = (): Promise<void> =>
    page.mouse.move(
      box.x + box.width * (0.5 + 0.45 * Math.sin(moves++ / 20)),
      box.y + box.height / 2,
    )
  await move()
  await page.mouse.down()
  return move
}

async function measure(
  bench: Bench,
  page: Page,
  label: string,
  act?: () => Promise<void>,
): Promise<void> {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const work = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN)
  }
  const before = await work()
  const progress = { isOver: false }
  const watched = page.evaluate(watchFrames, DURATION).finally(() => (progress.isOver = true))
  while (act && !progress.isOver) await act()
  const { gaps, updates } = await watched
  const cpu = (await work()) - before
  await session.detach()
  // A window that stands still has no trouble with its frames.
  if (updates === 0) throw new Error(`${label.trim()}: the step never changed`)
  const gap = median(gaps)
  const rate = `${Math.round(1000 / gap)} frames a second, ${updates} of ${gaps.length} with a new step`
  const cost = `CPU ${(cpu / gaps.length).toFixed(1)} ms a frame`
  bench.row(label, gap, 'ms a frame', LONGEST_FRAME, `${rate}; ${cost}`)
}

/** Runs in the page. It gives the time between frames, and how many showed another step. */
async function watchFrames(duration: number): Promise<{ gaps: number[]; updates: number }> {
  const timeline = document.querySelector('[role=slider][aria-label=Timeline]')
  const gaps: number[] = []
  const began = await new Promise<number>(requestAnimationFrame)
  let shown = timeline?.getAttribute('aria-valuenow')
  let updates = 0
  // On a busy machine, the first new step can be long in coming.
  for (let last = began; last - began < (updates > 0 ? duration : 10 * duration);) {
    const now = await new Promise<number>(requestAnimationFrame)
    const step = timeline?.getAttribute('aria-valuenow')
    gaps.push(now - last)
    updates += Number(step !== shown)
    last = now
    shown = step
  }
  return { gaps, updates }
}
