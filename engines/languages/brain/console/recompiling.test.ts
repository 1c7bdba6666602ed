// Edits that the original code would not heed, as the whole debugger sees them.
import { describe, expect, test } from 'vitest'
import { REGENERATED_PATH } from '../../../../debugger/protocol/state'
import { decodeTrace } from '../../../../debugger/trace/file'
import { Player } from '../../../../debugger/trace/player'
import { checkCrossing } from '../../../../tests/helpers/brain-edits'
import { debug } from '../../../../tests/helpers/session'
import { checkRefusals } from '../../../../tests/helpers/setting'

const PROGRAM = `let step = 2u8;
let mut total = 0u8;
fn twice(n: u8) -> u8 { n + n }
fn add(n: u8) -> u8 {
  total += step;
  twice(n) + step
}
for i in 0..3 {
  stdout.print(10 + add(i), " ");
}
stdout.print(total);`
const [PLAIN, EDITED] = ['12 14 16 6', '12 17 19 12']

/** In the second call of `add`, with `step` set to 5. */
async function edited() {
  const s = await debug('brain', PROGRAM)
  await s.ask.configure({ stride: 'coarse' })
  await s.breakAt({ line: 5 })
  await s.go('continue', 'continue')
  await s.breakAt()
  const before = s.picture
  expect(await s.set('step', '5')).toBe('5')
  return { s, before }
}

const callsIn = (rows) => rows.map((it) => [it.text, it.end?.text].join(' ').trim())
const isRegenerated = (s) => s.picture.generated?.isRegenerated === true

describe('after a value that the code relied on is set', () => {
  test('the run stands where it stood, and goes on with the value', async () => {
    const { s, before } = await edited()
    const where = ({ step, location, frames }) => [step, frames.map((it) => it.location), location]
    expect(where(s.picture)).toEqual(where(before))
    expect([await s.value('n'), await s.answer('twice(step)')]).toEqual(['1', '10'])
    await s.go('into')
    expect(s.picture.explanation).toContain('total: 2 → 7')
    await s.go('out')
    expect(s.picture.explanation).toContain('add(1) returned 7')
    await s.go('continue')
    expect([s.output, isRegenerated(s)]).toEqual([EDITED, true])
  })

  test('time travel crosses the edit both ways, and Undo brings back the old run', async () => {
    const plain = await debug('brain', PROGRAM)
    await plain.go('continue')
    const { s, before } = await edited()
    const { frontier } = await s.go('continue')
    // Links and recordings hold the steps of the editable code too, so this number must stay.
    expect(frontier).toBe(12_944)
    for (const step of [before.step - 1, before.step + 40, 3, before.step]) {
      await s.go(step)
      const isAfter = step >= before.step
      expect([isRegenerated(s), await s.value('step')]).toEqual([isAfter, isAfter ? '5' : '2'])
    }
    await s.go('continue')
    expect([s.output, s.picture.step]).toEqual([EDITED, frontier])
    await s.ask.undoEdit({})
    await s.go('continue')
    expect([s.output, s.picture.step, isRegenerated(s)]).toEqual([PLAIN, plain.picture.step, false])
  })

  test('breakpoints count their hits across it, and the new code takes its own', async () => {
    const { s, before } = await edited()
    await s.breakAt({ line: 5, hitCondition: '3' })
    await s.go('continue')
    expect(await s.value('n')).toBe('2')
    await s.breakAt({ line: 3, column: 25 })
    await s.go('reverse', 'reverse')
    expect([await s.value('n'), s.picture.step < before.step]).toEqual(['0', true])
    const { text, headings } = await s.ask.regenerated({})
    const { at } = headings.at(-1)
    await s.breakAt({ path: REGENERATED_PATH, line: text.slice(0, at).split('\n').length })
    await s.go('continue')
    expect([s.picture.text, s.picture.generated.site.from]).toEqual(['stdout.print(total);', at])
  })

  test('a watchpoint keeps to its variable', async () => {
    const s = await debug(
      'brain',
      `let k = 1u8; let no = false; if no { let a = 1; }\nlet mut x = 3u8;\nx += k;\nx += k;`,
    )
    await s.breakAt({ line: 3 })
    await s.go('continue')
    const [{ name, variables }] = s.picture.frames[0].scopes
    const target = await s.ask.target({ frame: 0, path: [name, variables[2].name] })
    await s.ask.configure({ watchpoints: [{ id: 'x', ...target }] })
    await s.set('k', '4')
    expect(s.picture.frames[0].scopes[0].variables[2].binding).toBe(variables[2].binding)
    expect((await s.go('continue')).reason.text).toContain('3 → 7')
  })

  test('the call tree has the open call once, and the profile counts both codes', async () => {
    const { s } = await edited()
    const calls = ['add(0) 2', 'twice(0) 0', 'add(1) 7', 'twice(1) 2', 'add(2) 9', 'twice(2) 4']
    await s.go('continue')
    expect(callsIn(await s.callRows()).slice(1)).toEqual(calls)
    const { steps, hottest } = await s.ask.profile({})
    expect(hottest.reduce((sum, it) => sum + it.steps, 0)).toBe(steps)
    expect(hottest.find((it) => it.location.line === 5).hits).toBe(3)

    const { s: within } = await edited()
    await within.go('into', 'into')
    const open = callsIn(await within.callRows()).slice(1)
    expect(open).toEqual(['add(0) 2', 'twice(0) 0', 'add(1)', 'twice(1)'])
  })

  test('a link replays it, and a recording holds the new code', async () => {
    const { s } = await edited()
    await s.go('continue')
    const linked = await debug('brain', PROGRAM)
    await linked.ask.load({ ...linked.launch, ...(await s.ask.recipe({})) })
    await linked.go('continue')
    expect([linked.output, linked.picture.step]).toEqual([EDITED, s.picture.step])
    expect(await linked.callRows()).toEqual(await s.callRows())

    const bytes = await s.ask.record({ from: 0, stride: 'coarse' })
    expect(await s.ask.compare({ trace: bytes })).toEqual({ departure: undefined })
    const trace = await decodeTrace(bytes)
    expect(trace.header.generated.regenerated).toEqual(await s.ask.regenerated({}))
    const player = new Player(trace)
    await player.request('move', { kind: 'seek', step: s.state.edits[0].step })
    expect(player.state.picture.generated.isRegenerated).toBe(true)
  })
})

test('a value is set just after a return, while its statement waits', async () => {
  const s = await debug('brain', PROGRAM)
  await s.ask.configure({ stride: 'coarse' })
  await s.breakAt({ line: 3, column: 25 })
  await s.go('continue', 'out')
  await s.breakAt()
  const { step, point } = s.picture
  await s.set('step', '9')
  await s.set('total', '100')
  expect([s.picture.step, s.picture.point, isRegenerated(s)]).toEqual([step, point, true])
  await s.go('continue', 0, 'continue')
  expect(s.output).toBe('19 21 23 118')
  const { steps, hottest } = await s.ask.profile({})
  expect(hottest.reduce((sum, it) => sum + it.steps, 0)).toBe(steps)
})

describe('in the middle of a statement', () => {
  const text = `let mut x = 5u8; let mut y = 0u8; stdin.read(y);
fn f() -> u8 { y }
stdout.print(x, f(), x);
stdout.print(y);`

  test('any command takes a value, and the rest of the run heeds it', async () => {
    const s = await debug('brain', text, { input: '\x02' })
    await s.breakAt({ line: 3 }, { line: 4 })
    const first = (await s.go('continue')).picture.step
    const last = (await s.go('continue')).picture.step
    await s.breakAt()
    const outputs = new Set()
    for (let step = first; step < last; step += Math.ceil((last - first) / 20)) {
      await s.go(step)
      expect(await s.set('x', '7')).toBe('7')
      await s.go('continue')
      outputs.add(s.output)
      await s.ask.undoEdit({})
    }
    expect([...outputs]).toEqual(['7272', '5272'])
  })

  test('the run goes back only if the statement has used the variable, and says so', async () => {
    const s = await debug('brain', text, { input: '\x02' })
    await s.breakAt({ line: 3 })
    const { step } = (await s.go('continue')).picture
    await s.go(step + 5)
    await s.set('y', '1')
    expect([s.picture.step, isRegenerated(s)]).toEqual([step + 5, false])
    await s.ask.undoEdit({})
    await s.set('x', '7')
    expect(s.state.reason.text).toContain(`5 → 7, at step ${step}, before`)
  })

  test('it goes on instead where going back would lose an earlier edit', async () => {
    const s = await debug('brain', text, { input: '\x02' })
    await s.breakAt({ line: 3 })
    await s.go((await s.go('continue')).picture.step + 5)
    await s.set('y', '1')
    await s.set('x', '7')
    expect(s.state.reason.text).toContain('after the commands that rely on it')
    await s.go('continue')
    expect(s.output).toBe('5171')
  })

  test('where neither way leads to the variable, it tells what to do', async () => {
    const s = await debug('brain', 'let x = 5u8;\nstdout.print(if x > 0 { 1 } else { 2 }, x);')
    const { step } = (await s.go('continue')).picture
    await s.go(step - 3)
    expect(await s.set('x', '7')).toContain('step back by statement')
    await s.go({ kind: 'back', stride: 'coarse' })
    expect(await s.set('x', '7')).toBe('7')
    await s.go('continue')
    expect(s.output).toBe('17')
  })
})

test('a branch that was folded away can be taken after all', async () => {
  const s = await debug(
    'brain',
    `let quiet = true; fn f(n: u8) -> u8 { n + 1 }
for i in 0..3 {
  stdout.print(i);
  if !quiet { stdout.print("!", f(i)); break; }
}`,
  )
  await s.breakAt({ line: 3, hitCondition: '2' })
  await s.go('continue')
  await s.set('quiet', 'false')
  await s.breakAt({ line: 1, column: 39 })
  expect((await s.go('continue')).picture.text).toBe('n + 1')
  await s.go('continue')
  expect(s.output).toBe('01!2')
})

test('what waits for a call is carried over, whatever its kind', async () => {
  const text = `struct P { a: u8, b: u16, c: u8 }
enum E { A, B(u8, u8) }
let k = 3u8; let mut m = [[1u8, 2], [3, 4]]; let no = false; let big = [7u8; 4]; let mut c: u8; stdin.read(c);
fn id(n: u8) -> u8 { n }
fn one() -> u8 { m[0][0] += 1; 1 }
fn pair() -> [[u8; 2]; 2] { m }
fn pick(xs: [u8; 4], (i, _): (u8, u8)) -> u8 { if i > 1 { return xs[id(i)]; } 0 }
let p = P { c: k, b: c as u16 + 300, a: id(k) };
m[id(1)][one()] = k + c;
m[one()][id(0)] += c;
stdout.print(p.a, p.b, p.c, pair()[one()][id(0)], [9, 8][one()], [k, c][id(0)], pick(big, (k, c)));
for i in k..id(5) { if no { let z = id(1); break; } if i == 3 && id(c) > 0 { continue; } stdout.print(i); }
match E::B(k, c) { E::B(a, _) if id(a) > 5 => {}, all @ E::B(a, b) => stdout.print(id(a), b), _ => {} }
while k > 0 || id(0) > 0 { stdin.read(m[one()][0], m[0][one()]); if one() > 0 { break; } }
stdout.print(m[0], m[1]); id(1);`
  let next = 0
  await checkCrossing(text, '\x02xy', () => next++, Infinity)
  expect(next).toBeGreaterThan(40)
})

test('editable code that would pass a limit is refused, and the run is left as it was', async () => {
  const s = await debug('brain', 'let no = false;\nif no { let big = [[0u8; 2000]; 2000]; }')
  await s.breakAt({ line: 2 })
  await s.go('continue')
  await checkRefusals(s, [['no', 'true', 'would pass a value size limit']])
})
