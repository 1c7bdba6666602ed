import { expect, test } from './deck'

const HELLO = '++++++++[>+++++++++<-]\n>.\n+.'

const SUM = `kwenza sum(n) ->
    maak twice <- n * 2!
    if (n = 0) ->
        khutla 0!
    <~
    maak rest <- sum(n - 1)!
    khutla n + rest!
<~
khuluma(sum(5))!`

test('runs brainfuck to a breakpoint, shows the tape, and steps back', async ({ deck }) => {
  await deck.open('hi.b', HELLO)
  await deck.gutter(3).click()
  await deck.press('F5')
  await expect(deck.status).toHaveText('Paused')
  await expect(deck.currentLine).toContainText('+.')
  await expect(deck.cell(1)).toHaveText('72')
  await deck.expectOutput('H')
  await deck.press('F11')
  await expect(deck.lastStep).toHaveText('cell 1: 72 → 73')
  await expect(deck.page.locator('#cell-1')).toHaveClass(/changed/)
  await deck.press('F8', 2)
  await deck.expectOutput('')
  await deck.page.getByRole('radio', { name: 'Hex' }).check()
  await expect(deck.cell(1)).toHaveText('48')
  await deck.tab('Memory')
  await expect(deck.region('Memory dump')).toContainText('0048')
})

test('steps over a loop, runs to the cursor, and stops at # and on one site', async ({ deck }) => {
  await deck.open('loop.b', '++[>+<-]>>#>>>+++')
  await deck.press('F11', 2)
  await deck.press('F10')
  await expect(deck.lastStep).toHaveText('cell 0 is 0, leaving the loop')
  await deck.press('F5')
  await expect(deck.step).toHaveValue('15')
  await deck.editor.click()
  await deck.press('ControlOrMeta+End')
  await deck.press('ArrowLeft')
  await deck.press('Shift+F9')
  await deck.press('ArrowLeft', 2)
  await deck.press('ControlOrMeta+F10')
  await expect(deck.step).toHaveValue('18')
  await deck.press('F5')
  await expect(deck.step).toHaveValue('20')
  await expect(deck.region('Breakpoints')).toContainText('line 1:17')
})

test('drags the timeline, keeps bookmarks, and plays slowly @electron', async ({ deck }) => {
  await deck.open('count.b', '+'.repeat(100))
  await deck.press('F5')
  await expect(deck.status).toHaveText('Finished')
  const box = (await deck.page.getByRole('slider', { name: 'Timeline' }).boundingBox())!
  await deck.page.mouse.move(box.x + box.width - 2, box.y + box.height / 2)
  await deck.page.mouse.down()
  await deck.page.mouse.move(box.x + box.width / 4, box.y, { steps: 5 })
  await deck.page.mouse.up()
  await expect(deck.cell(0)).toHaveText('25')
  await deck.press('ControlOrMeta+b')
  await deck.page.getByRole('slider', { name: 'Speed' }).fill('0')
  await deck.press('F5')
  await expect(deck.status).toHaveText('Running')
  await deck.page.getByRole('listbox', { name: 'Cells' }).hover()
  await deck.page.mouse.wheel(2000, 0)
  await expect(deck.cell(40)).toBeVisible()
  await expect(deck.step).toHaveValue(/^(2[89]|[3-9]\d)$/)
  await expect(deck.cell(0)).toBeHidden()
  await deck.button('Bookmark at step 25').click()
  await expect(deck.step).toHaveValue('25')
  await expect(deck.status).toHaveText('Paused')
  await expect(deck.cell(0)).toHaveText('25')
})

test('names a cell, scrolls far along the tape, and finds the last change @web', async ({
  deck,
}) => {
  await deck.open('far.b', `+++${'>'.repeat(500)}++${'<'.repeat(500)}>+`)
  await deck.press('F5')
  await deck.cell(0).click()
  await deck.page.getByRole('menuitem', { name: 'Name Cell 0…' }).click()
  await deck.page.getByLabel('Name of cell 0').fill('<b>count')
  await deck.press('Enter')
  await expect(deck.page.getByRole('option', { name: 'cell 0 (<b>count): 3' })).toBeVisible()
  await deck.page.getByLabel('Go to cell').fill('500')
  await deck.press('Enter')
  await expect(deck.cell(500)).toHaveText('2')
  expect(await deck.page.locator('.tape [role=option]').count()).toBeLessThan(40)
  await deck.cell(500).click()
  await deck.page.getByRole('menuitem', { name: 'When Did This Last Change?' }).click()
  await expect(deck.step).toHaveValue('504')
  await expect(deck.page.getByText('This step changes cell 500: 1 → 2')).toBeVisible()
})

test('shows a profile and a space-time picture that lead into the run @electron', async ({
  deck,
}) => {
  await deck.open('nest.b', '++++[>++++\n[>+<-]<-]')
  await deck.press('F5')
  await deck.tab('Profile')
  const hottest = deck.page.getByRole('table', { name: 'Hottest loops' }).getByRole('row').nth(1)
  await expect(hottest).toContainText('[>+<-]')
  await expect(deck.page.locator('.cm-heat[title="Ran 16 times"]')).toHaveText('>+<-]')
  await deck.tab('Space-time')
  await deck.page.getByRole('slider', { name: 'Space-time picture' }).click()
  await expect(deck.step).toHaveValue(/^(5[6-9]|6[0-4])$/)
})

test("Wal shows each call's result, its variables and its open calls @web", async ({ deck }) => {
  await deck.open('sum.wal', '[$ a [+ 1 [* 2 3]]]\n[-> [$ a]]')
  await deck.press('F11', 2)
  await expect(deck.site).toHaveText('[* 2 3]')
  await expect(deck.region('Call stack').getByRole('listitem')).toHaveCount(3)
  await deck.press('F11')
  await expect(deck.lastStep).toContainText('7')
  await expect(deck.variable('a')).toHaveText('7')
  await expect(deck.variable('a')).toHaveClass(/changed/)
})

test("in Jaiva, stops on a condition, reads a caller's variable, steps out and back in @electron", async ({
  deck,
}) => {
  await deck.open('sum.jiv', SUM)
  await deck.breakWith(3, 'Condition', 'n == 2')
  await deck.press('F5')
  await expect(deck.variable('twice')).toHaveText('4')
  await deck.region('Call stack').getByRole('button').nth(2).click()
  await expect(deck.variable('twice')).toHaveText('6')
  await expect(deck.currentLine).toContainText('maak rest')
  await deck.press('Shift+F11')
  await expect(deck.variable('Return value')).toHaveText('3')
  await deck.press('F11')
  await expect(deck.variable('rest')).toHaveText('3')
  await expect(deck.page.locator('.cm-remark')).toHaveText('sum(2) → 3, rest = 3')
  await deck.press('F8')
  await expect(deck.variable('n')).toHaveText('2')
  await expect(deck.currentLine).toContainText('khutla n + rest!')
})

test('watches, hovers, logs, and moves a breakpoint off a blank line @electron', async ({
  deck,
}) => {
  await deck.open(
    'loop.jiv',
    'maak total <- 0!\n\ncolonize i <- 1 | i < 4 | + ->\n    total <- total + i!\n<~',
  )
  await deck.gutter(2).click()
  await expect(deck.region('Breakpoints')).toContainText('line 3')
  await deck.page.getByLabel('Enable the breakpoint at line 3').uncheck()
  await deck.breakWith(4, 'Log message', 'i is {i}')
  for (const expression of ['total * 2', 'total +']) {
    await deck.page.getByLabel('Add a watch expression').fill(expression)
    await deck.press('Enter')
  }
  await deck.press('F5')
  await expect(deck.region('Watch').locator('.value')).toHaveText('12')
  await expect(deck.region('Watch').locator('.mistake')).toContainText('expected a name or a value')
  // A tooltip is tried only once for each move of the pointer.
  await expect(async () => {
    await deck.status.hover()
    await deck.editor.getByText('total').first().hover()
    await expect(deck.page.locator('.cm-value')).toContainText('total = 6', { timeout: 3000 })
  }).toPass()
  await deck.tab(/^Log/)
  await deck.button(/i is 2/).click()
  await expect(deck.page.getByRole('list', { name: 'Log' }).getByRole('button')).toHaveCount(2)
})

test('pages through a million items @web', async ({ deck }) => {
  await deck.open('big.wal', '[$ big [.. 1 1000000]]\n[-> 1]')
  await deck.press('F10')
  await deck.button('Expand big').click()
  await deck.page.getByLabel('Show from').fill('999990')
  await deck.press('Enter')
  await expect(deck.variable('999999')).toHaveText('1000000')
})

test('steps into an imported file, which has its own tab and breakpoints', async ({ deck }) => {
  const lib = 'kwenza *double(n) ->\n    maak m <- n * 2!\n    khutla m!\n<~'
  await deck.open(
    'main.jiv',
    'tsea "lib"!\nkhuluma(double(4))!\nkhuluma(double(5))!\ndouble(true)!',
    {
      'lib.jiv': lib,
    },
  )
  await deck.press('F10')
  await deck.press('F11')
  await expect(deck.page.getByRole('tab', { name: 'lib.jiv' })).toHaveAttribute(
    'aria-selected',
    'true',
  )
  await deck.gutter(3).click()
  await deck.press('F5')
  await expect(deck.variable('m')).toHaveText('8')
  await deck.press('F5')
  await expect(deck.variable('m')).toHaveText('10')
  await deck.press('F5')
  await expect(deck.button(/^lib\.jiv:2:\d+: /)).toBeVisible()
})

test('brain runs beside its brainfuck, by statement or by command @electron', async ({ deck }) => {
  await deck.open('add.brn', 'let mut count: u8 = 3;\ncount += 4;\nstdout.println(count);')
  const generated = deck.region('Generated code')
  await deck.press('F11', 2)
  await expect(deck.variable('count')).toHaveText('7')
  await expect(deck.region('Tape').locator('.label')).toHaveText('count')
  await deck.press('F8')
  await expect(deck.variable('count')).toHaveText('3')
  await deck.editor.getByText('println').hover()
  await expect(generated.locator('.cm-counterpart').first()).toBeVisible()
  const before = Number(await deck.step.inputValue())
  await deck.page.getByRole('radio', { name: 'Command' }).check()
  await deck.press('F11')
  await expect(deck.step).toHaveValue(String(before + 1))
  await expect(generated.locator('.cm-site')).toHaveText(/^[-+<>[\]]$/)
  await expect(generated.locator('.cm-heading').nth(1)).toHaveText('count += 4;')
  await deck.variable('count').dblclick()
  await deck.page.getByLabel('New value of count').fill('20')
  await deck.press('Enter')
  await expect(generated.getByRole('heading')).toHaveText('Brainfuck, recompiled')
  await deck.press('F5')
  await expect.poll(() => deck.output()).toContain('24')
  await deck.goTo(0)
  await expect(generated.getByRole('heading')).toHaveText('Brainfuck')
})

test('Befunge takes a breakpoint on a cell of its playfield @electron', async ({ deck }) => {
  await deck.open('turn.bf93', '12v\n  +\n  .\n  @')
  const field = deck.page.getByRole('img', { name: /^Playfield/ })
  const dot = (await field.getByText('.').boundingBox())!
  await deck.page.mouse.click(dot.x + dot.width / 2, dot.y + dot.height / 2)
  await deck.press('F5')
  await expect(field).toHaveAccessibleName('Playfield at 2, 2')
  await expect(deck.region('Stack')).toContainText('3')
})

test('a large Befunge field brings a notice, and scrolls once it fits @web', async ({ deck }) => {
  const { page } = deck
  await deck.open('large.bf93', `@\n${`${'.'.repeat(299)}\n`.repeat(98)}${' '.repeat(297)}END`)
  await expect(page.getByRole('alert')).toContainText('is dropped, first on line 2')
  await expect(page.locator('.cm-dropped').first()).toBeAttached()
  await deck.setOption('Playfield', 'fit')
  await expect(page.locator('.cm-dropped')).toHaveCount(0)
  const field = page.getByRole('img', { name: /^Playfield/ })
  await expect(async () => {
    await page.locator('.scroller', { has: field }).evaluate((it) => it.scrollTo(1e6, 1e6))
    await expect(field.getByText('END')).toBeVisible({ timeout: 1000 })
  }).toPass()
})

test('a step that hangs ends the run, and the text and breakpoints live on', async ({ deck }) => {
  const text = `puts start\nrepreg ${'a'.repeat(60)}! "^(a+)+$" x`
  await deck.open('hang.pragmash', text)
  await deck.gutter(2).click()
  await deck.press('F5')
  await expect(deck.status).toHaveText('Paused')
  await deck.press('F5')
  await expect(deck.page.locator('.footer')).toContainText('step time limit', { timeout: 30_000 })
  await expect(deck.status).toHaveText('Failed')
  await deck.press('F5')
  await expect(deck.status).toHaveText('Paused')
  await deck.expectOutput('start')
})
