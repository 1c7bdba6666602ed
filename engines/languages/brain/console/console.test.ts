import { describe, expect, test } from 'vitest'
import { withAnswer } from '../../../../debugger/inspect/asking'
import { orMistake } from '../../../../debugger/inspect/expression/template'
import { makeEdit } from '../../../../debugger/run/edit'
import { Run } from '../../../../debugger/run/run'
import { advanceTo, startRun } from '../../../../tests/helpers/runs'
import { debug } from '../../../../tests/helpers/session'
import { checkRefusals } from '../../../../tests/helpers/setting'
import { Source } from '../../../core/source'
import { engine } from '../engine'

const PROGRAM = `struct P { x: u8, big: u16 }
enum E { A, B(u8) }
let mut c: u8; stdin.read(c);
let mut count: u8 = c;
fn bump(by: u8) -> u8 {
  count += by;
  count
}
fn spin() { loop {} }
let mut p = P { x: c, big: c as u16 * 200 };
let mut e = if c > 0 { E::B(c) } else { E::A };
let mut word: [u8; 3]; stdin.read(word);
let five = 5u8;
let mut known = 6u8;
bump(c);
stdout.print(p.x, " ", p.big, " ", word, " ", match e { E::B(n) => n, E::A => 0 }, " ", count);
stdout.print(" ", known + five);`

async function at(line) {
  const s = await debug('brain', PROGRAM, { input: '\x02abc' })
  await s.breakAt({ line })
  await s.go('continue')
  return s
}

describe('asking', () => {
  test('takes the expressions of brain, and leaves no trace', async () => {
    const s = await at(15)
    const answers = {
      'bump(3) + bump(1)': '11',
      count: '2',
      '7 / c': '3',
      'p.big * 10 + word[c] as u16': '4099',
      'word[1..]': '"bc" [98, 99]',
      'match e { E::B(n) if n == c => (n, true), _ => (0, false) }': '(2, true)',
      'P { x: five, big: 300 }': 'P {x: 5, big: 300}',
      '{ count = 9; count }': '9',
      'bump(255)': expect.stringContaining('panic: '),
      'bump(300)': '300 does not fit in u8',
      'bump(word.len())': '5',
      'bump(true)': 'expected u8, found bool',
      'panic!("no")': 'panic: no',
      'stdin.read(c)': expect.stringContaining('would read input'),
      'spin()': expect.stringContaining('may never end'),
    }
    for (const [text, answer] of Object.entries(answers)) {
      expect(await s.answer(text), text).toEqual(answer)
    }
    await s.go('continue')
    expect(s.output).toBe('2 400 abc 2 4 11')
  })

  test('sees the frame that is asked, and only what has been declared', async () => {
    const s = await at(7)
    expect(await s.answer('(by, count)')).toBe('(2, 4)')
    expect(await s.answer('(by, count)', 1)).toBe("unknown name 'by'")
    await s.go(0)
    expect(await s.answer('bump(1)')).toContain("uses 'count', whose 'let' has not run yet")
  })

  test('in the middle of a statement, gives the true value or none', async () => {
    const text = `let mut a: [u8; 10]; stdin.read(a); let mut n = a[0];
fn f(x: u8) -> u8 { x + 1 }
let b = a; let c = a[n] + f(n) + n; stdout.print(n);`
    const run = await startRun('brain', text, { input: '\x01\x02' })
    const isReady = () => run.machine.frame(0).scopes()[0].variables().length === 2
    while (!isReady()) await advanceTo(run, run.step + 1)
    const answers = new Set()
    for (; !run.ended; await advanceTo(run, run.step + 3)) {
      const ask = () =>
        withAnswer(run, '(n, a[1])', { manner: 'console', frame: 0 }, (it) => it.text)
      answers.add(orMistake(ask, (message) => message))
    }
    const busy = (name) => expect.stringContaining(`'${name}' may be half moved or copied`)
    expect([...answers].sort()).toEqual([busy('a'), busy('n'), '(1, 2)'])
  })
})

describe('setting', () => {
  test('sets variables, items and fields, and takes back the text that is shown', async () => {
    const s = await at(15)
    for (const name of ['p', 'e', 'word', 'five']) {
      const shown = await s.value(name)
      expect(await s.set(name, shown)).toBe(shown)
    }
    await s.set('p', 'P { x: 9, big: 1 }')
    await s.set('p.big', '200 + 100')
    await s.set('word', '"xy"')
    await s.set('word[2]', '"!"')
    await s.set('e[0]', 'bump(5)')
    await s.set('count', '40')
    await s.go('continue')
    expect(s.output).toBe('9 300 xy! 7 42 11')
  })

  test('a name means the newest variable that has it', async () => {
    const s = await debug('brain', 'let x = 1u8; let x = x + 1;\nstdout.print(x);')
    await s.breakAt({ line: 2 })
    await s.go('continue')
    expect(await s.value('x')).toBe('2')
    await s.set('x', '7')
    await s.go('continue')
    expect(s.output).toBe('7')
  })

  test('sets a variable just after a return', async () => {
    const s = await at(7)
    await s.ask.configure({ stride: 'coarse' })
    await s.go('out')
    await checkRefusals(s, [['count', '[1, -1]', 'not a list']])
    expect(await s.set('count', '77')).toBe('77')
    await s.go('continue')
    expect(s.output).toBe('2 400 abc 2 77 11')
  })

  test('refuses what does not fit', async () => {
    const s = await at(6)
    await checkRefusals(s, [
      ['count', '256', 'u8 takes a whole number from 0 to 255, not 256'],
      ['count', '-1', 'not -1'],
      ['count', '2.5', 'not 2.5'],
      ['count', 'true', 'expected u8, found bool'],
      ['p', 'e', 'expected P, found E'],
      ['p.y', '1', 'has no y'],
      ['word', '[1, 2]', 'takes 3 items, not 2'],
      ['word[3]', '1', 'has no 3'],
    ])
  })

  test('an argument is not set together with the variable that it came from', async () => {
    const text =
      'fn f(v: u8) {\nstdout.print(v); }\nlet mut c: u8; stdin.read(c); f(c); f(c + 1); f(c);'
    const s = await debug('brain', text)
    await s.breakAt({ line: 2 })
    await s.go('continue')
    expect(await s.set('v', '7')).toBe('7')
    expect(await s.value('c')).toBe('0')
    await s.go('continue')
    await s.set('c', '4')
    await s.go('continue', 'continue')
    expect(s.output).toBe('714')
  })
})

test('a run through a source map says what it cannot do', async () => {
  const source = new Source('/main.brn', PROGRAM)
  const program = engine.load(source, {}, engine.compile(source, {}))
  const { journal } = await startRun('brain', PROGRAM, { input: '\x02abc' })
  const run = await advanceTo(new Run(program, journal), 200)
  const ask = (text) => withAnswer(run, text, { manner: 'console', frame: 0 }, (it) => it.text)
  expect(ask('1 + 2')).toBe('3')
  expect(() => ask('bump(1)')).toThrow('a run through a source map has no syntax tree')
  expect(() => makeEdit(run, { frame: 0, names: ['c'] }, '1')).toThrow('only the cells of its tape')
  makeEdit(run, { frame: 0, names: ['tape', '900'] }, '8')
  expect(ask('tape[900]')).toBe('8')
})
