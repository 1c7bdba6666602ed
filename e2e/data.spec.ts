import { readFileSync } from 'node:fs'
import { expect, expectAccessible, test, type Deck } from './deck'

const REVERSAL = `struct Node { let value = 0 let next = null }
let cur = null
for (v in [3, 2, 1]) { let n = new Node n["value"] = v n["next"] = cur cur = n }
let prev = null
while (cur != null) {
  let rest = cur["next"]
  cur["next"] = prev
  prev = cur
  cur = rest
}`

const box = (deck: Deck, name: RegExp) => deck.region('Data').getByRole('option', { name })

test('a list is reversed: its nodes stand still, and its arrows turn @web', async ({ deck }) => {
  await deck.page.emulateMedia({ reducedMotion: 'reduce' })
  await deck.open('reversal.awl', REVERSAL)
  await deck.gutter(7).click()
  await deck.press('F5')
  const nodes = [1, 2, 3].map((value) => box(deck, new RegExp(`^Node #\\d+: value is ${value};`)))
  const places = () => Promise.all(nodes.map((it) => it.getAttribute('style')))
  /** For each arrow between two nodes, from the left: the way that it points. */
  const directions = () =>
    deck.page.locator('path.arrow').evaluateAll((paths: SVGPathElement[]) =>
      paths
        .map((it) => [it.getPointAtLength(0), it.getPointAtLength(it.getTotalLength())])
        .filter(([from, to]) => from.y === to.y && Math.abs(to.x - from.x) < 40)
        .sort(([a], [b]) => a.x - b.x)
        .map(([from, to]) => (to.x > from.x ? '→' : '←'))
        .join(''),
    )
  await expect.poll(directions).toBe('→→')
  const before = await places()

  await deck.press('F11')
  await expect(nodes[0]).toHaveAccessibleName(/next is null, just changed/)
  for (const turned of ['←', '←←']) {
    await deck.press('F5')
    await expect(box(deck, /^Globals/)).toHaveAccessibleName(/rest [^;]*, just changed/)
    await deck.press('F11')
    await expect.poll(directions).toBe(turned)
    expect(await places()).toEqual(before)
  }
  await expect(nodes[2]).toHaveAccessibleName(/next points to #\d+, just changed/)
  await expectAccessible(deck)
  await deck.button('Step Back').click()
  await expect.poll(directions).toBe('←')
})

test('a picture that is too tall follows a change no further than its own edge @electron', async ({
  deck,
}) => {
  await deck.page.emulateMedia({ reducedMotion: 'reduce' })
  await deck.home.resize({ width: 1024, height: 700 })
  await deck.open('tree.awl', readFileSync('resources/examples/awl/search-tree.awl'))
  await deck.goTo(50)
  const changed = box(deck, /^new Node/)
  const bottom = async (it) => (({ y, height }) => y + height)(await it.boundingBox())
  // Electron 25 reports no shape of an SVG as being in the viewport.
  const margin = async () => (await bottom(deck.region('Data'))) - (await bottom(changed))
  await expect.poll(margin).toBeGreaterThan(0)
  await expect.poll(margin).toBeLessThan(30)
})

test('the picture works by keyboard, shows bars, and keeps text as text @electron', async ({
  deck,
}) => {
  await deck.open('bars.awl', 'let xs = [2, 8]\nlet s = "<b>x</b>"')
  await deck.press('F5')
  const canvas = deck.page.getByRole('listbox', { name: 'Frames and objects' })
  await expect(canvas).toContainText('"<b>x</b>"')
  await canvas.focus()
  await deck.press('ArrowDown', 2)
  const array = box(deck, /^array #\d+: 0 is 2; 1 is 8$/)
  await expect(array).toHaveAttribute('aria-selected', 'true')

  const width = async () => Math.round((await array.locator('.outline').boundingBox()).width)
  await deck.page.emulateMedia({ reducedMotion: 'reduce' })
  await deck.press('0')
  const fitted = await width()
  await deck.press('+')
  await expect.poll(width).toBeGreaterThan(fitted)
  await deck.press('0')
  await expect.poll(width).toBe(fitted)

  await deck.button('Show numbers as bars').click()
  const heightOf = async (index) => (await array.locator('.pillar').nth(index).boundingBox()).height
  expect((await heightOf(1)) / (await heightOf(0))).toBeCloseTo(4, 1)
})

test('the data is one tab away where a language has a picture of its own @web', async ({
  deck,
}) => {
  await deck.openExample('brain')
  await deck.tab('Data')
  await expect(box(deck, /^Globals/)).toBeVisible()
  await deck.press('ArrowLeft')
  await expect(deck.region('Tape')).toBeVisible()
})
