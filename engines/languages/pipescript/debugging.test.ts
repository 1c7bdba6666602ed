import { describe, expect, test } from 'vitest'
import { Run } from '../../../debugger/run/run'
import { checkRestoringText } from '../../../tests/helpers/laws'
import { advanceTo, scopesOf, startRun, stepTexts } from '../../../tests/helpers/runs'
import { ProgramError } from '../../core/errors'
import { textOf } from '../../core/source'
import { engine } from './engine'

const at = async (text, step, setup?) => advanceTo(await startRun('pipescript', text, setup), step)

describe('steps', () => {
  test.each([
    ['log 1', ['log 1']],
    ['if 0\nelseif 1\n  exit', ['if 0', 'elseif 1', 'exit']],
    ['loop 2', ['loop 2', 'loop', 'loop', 'loop']],
    ['foreach $c ab\n  break', ['foreach $c ab', 'foreach $c', 'break']],
    ['switch 2\n  case 1\n  case 2\n    exit', ['switch 2', 'case 1', 'case 2', 'exit']],
    ['function f\n  return\ntry\n  call f', ['call f', 'return']],
  ])('of %j', async (text, steps) => {
    expect(await stepTexts(await at(text, 0))).toEqual(steps)
  })

  test('a second machine reuses the sites of the first, in imported files too', async () => {
    const first = await at('import lib\nlog | neg 1', 0, { files: { lib: 'log | neg 2' } })
    const steps = await stepTexts(first)
    const { size } = first.program.sites
    const second = await advanceTo(new Run(first.program, first.journal), 0)
    expect([await stepTexts(second), first.program.sites.size]).toEqual([steps, size])
  })

  test('a line is a coarse step, then a fine one for each stage: blocks first', async () => {
    const line = 'log [neg 1] | add [neg 2] | neg 3'
    const run = await at(line, 0)
    const stages = ['neg 1', 'neg 2', 'neg 3', 'add [neg 2]', 'log [neg 1]']
    expect(await stepTexts(run)).toEqual([line, ...stages])
    const { sites } = run.program
    expect([0, 1, 2, 3, 4, 5].filter((site) => !sites.isFine(site))).toEqual(
      sites.at(sites.main, 1),
    )
  })
})

describe('the pipeline view', () => {
  const LINE = 'log | add [multiply 2 | neg 3] 10'

  test('starts each line afresh', async () => {
    const run = await at('loop 2\n  log | neg 1', 6)
    expect(run.machine.views()[0].stages.map(({ state }) => state)).toEqual(['pending', 'pending'])
  })

  test('shows what the first stage will get before the line begins', async () => {
    const [, block] = (await at(LINE, 0)).machine.views()
    expect(block.stages[0]).toMatchObject({ text: 'neg 3', args: ['3'], note: 'runs first' })
  })

  test('shows the value on its way left', async () => {
    const { machine } = await at(LINE, 4)
    const stages = [
      { text: 'add [multiply 2 | neg 3] 10', state: 'done', args: ['-6', '10'], result: '4' },
      { text: 'log', state: 'active', args: ['4'] },
    ]
    expect(machine.views()).toEqual([{ kind: 'pipeline', title: 'Pipeline', flow: 'left', stages }])
  })

  test('shows a running block apart', async () => {
    const [, block] = (await at(LINE, 2)).machine.views()
    expect(block.stages).toMatchObject([{ result: '-3' }, { state: 'active', args: ['2', '-3'] }])
  })

  test('marks a stage that fails, until the error is caught', async () => {
    const failed = await at('log | pop 1', Infinity)
    expect(failed.machine.views()[0].stages[0]).toMatchObject({ state: 'failed', args: ['1'] })
    const caught = await at('try\n  pop 1\ncatch\n  log 2', 1)
    expect(caught.machine.views()[0].stages[0].state).toBe('active')
  })
})

test('frames keep locals and globals apart, and survive an error', async () => {
  const text = 'function f $n $o\n  set g $o\n  pop $n\nset n 1\nlog | call f 2 | new Object'
  const run = await at(text, Infinity)
  const [inner, outer] = [0, 1].map((index) => run.machine.frame(index))
  expect(run.machine.depth()).toBe(2)
  expect([inner.name, inner.detail, textOf(outer.span)]).toEqual([
    'f',
    '(2, %object%@1 {})',
    'call f 2',
  ])
  expect(scopesOf(run)).toEqual({
    Locals: { n: '2', o: '%object%@1 {}' },
    Globals: { n: '1', g: '%object%@1 {}' },
  })
  expect(
    inner
      .scopes()[1]
      .variables()
      .map(({ shadowed }) => shadowed),
  ).toEqual([true, false])
  expect([inner.lookup('n'), outer.lookup('$n')].map((it) => it.value.primitive)).toEqual([2, 1])
})

test('arrays and objects show their pointers and keys', async () => {
  const run = await at('set o | new Object\nset $o k | new Array a 1', Infinity)
  expect(scopesOf(run).Globals.o).toBe("%object%@1 {k: %array%@2 ['a', 1]}")
})

test('each step in the main file has its piece of the JavaScript', async () => {
  const run = await at('import lib\nloop 1\n  set x | neg 2', 0, { files: { lib: 'log hi' } })
  const pieces = []
  for (; !run.ended; await advanceTo(run, run.step + 1)) {
    const span = run.program.generated.spanAt(run.clock.site)
    pieces.push(span && textOf(span))
  }
  expect(pieces).toEqual([
    undefined,
    'let turns = number(1)',
    'turns > 0',
    'globals.x = neg(2);',
    'neg(2)',
    'globals.x = neg(2)',
    'turns > 0',
  ])
})

describe('the prompt', () => {
  async function prompt() {
    const { program, host, clock } = await at('', 0)
    const repl = engine.repl(program.sites, host, clock)
    const enter = (text) => {
      const entry = repl.enter(program.sites.source('entry', text, 'code'))
      for (let next = entry.next(); ; next = entry.next()) if (next.done) return next.value
    }
    return { repl, enter }
  }

  test('echoes values, and keeps its state after an error', async () => {
    const { enter } = await prompt()
    expect(enter('set a | new Array 1 b')).toBeUndefined()
    expect(enter('function f $a\n  return | pop $a')).toBeUndefined()
    expect(() => enter('call f 5')).toThrow(ProgramError)
    expect(['$a', 'call f $a', 'eq 1 2'].map(enter)).toEqual(["[1,'b']", "'b'", 'false'])
  })

  test.each([
    ['log 1', false],
    ['log [', false],
    ['if', false],
    ["log 'a", true],
    ['## note', true],
    ['if 1', true],
    ['if 1\n  log 2', true],
    ['if 1\n  log 2\n', false],
  ])('%j is unfinished: %s', async (text, isUnfinished) => {
    expect((await prompt()).repl.isUnfinished(text)).toBe(isUnfinished)
  })
})

test('aliases have one id, and namesakes have different bindings', async () => {
  const text = 'function f $a\n  log\nset a | new Array\nset b | new Object\ncall f $a'
  const { machine } = await at(text, 7)
  const [local, global, other] = [
    [0, 'a'],
    [1, 'a'],
    [0, '$b'],
  ].map(([index, name]) => machine.frame(index).lookup(name))
  expect([local, global, other].map(({ value }) => value.id)).toEqual([1, 1, 2])
  expect(local.binding).not.toBe(global.binding)
  expect(other.binding).toBe(machine.frame(1).scopes()[0].variables()[1].binding)
})

test('an import runs in the outermost frame', async () => {
  const files = { lib: 'function f\n  log\nlog | call f' }
  const { machine } = await at('import lib', 2, { files })
  const main = machine.frame(1)
  expect([machine.depth(), main.id, main.name, textOf(main.span)]).toEqual([2, 1, 'main', 'call f'])
})

test('any step restores: in a block, a call, an import, a handler and each kind of loop', () =>
  checkRestoringText(
    'pipescript',
    `set seen | new Object
import lib
function guarded $n
  try
    return | add [call twice $n] [call risky $n]
  catch $error
    log $error
    return | new Array $n
foreach $c abcde
  set $seen $c | call guarded | length $list
  pop $list
foreach $value $seen
  set $seen e late
  switch $value
    case late
      break
    default
      log $value [random]
import lib`,
    {
      files: {
        lib: `function twice $n
  return | multiply $n 2
function risky $n
  if | eq $n 2
    pop $n
  return $n
set list | new Array
loop 2
  push $list | call twice 1
while | lt [length $list] 3
  foreach $item $list
    push $list $item`,
      },
    },
  ))
