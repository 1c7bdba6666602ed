import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { debug } from '../../tests/helpers/session'
import { evaluate } from '../inspect/expression/evaluate'
import { parseExpression } from '../inspect/expression/parser'
import { namesAt } from '../inspect/inspector'
import { wholeText } from '../inspect/whole-text'
import { deflate } from '../protocol/encoding'
import { WATCH_SCOPE } from '../protocol/picture'
import { EchoReader, EchoWriter } from './echoes'
import { exportTrace } from './exports'
import { decodeTrace, encodeTrace, unpack } from './file'
import { TraceError } from './format'
import { Frames } from './frames'
import { Player } from './player'
import { NodeReader, NodeWriter } from './state/nodes'
import { tableOf } from './table'

const FIXTURE = new Uint8Array(readFileSync(`${import.meta.dirname}/fixtures/version-2.tape`))

async function recorded(language, text, range?) {
  const s = await debug(language, text)
  return decodeTrace((await s.ask.record({ from: 0, stride: 'fine', ...range }))!)
}

const atEnd = (trace, expression) =>
  wholeText(new Frames(trace).evaluate(trace.header.frameCount - 1, expression))

test('changes lead from any node to any other', () => {
  const node = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 12 })
  const shifted = fc.tuple(node, fc.integer({ min: -2, max: 2 })).map(([it, by]) => {
    const old = it.map((entry, at) => entry + at)
    return [old, old.map((_, at) => old[at - by] ?? 'new')]
  })
  fc.assert(
    fc.property(fc.oneof(fc.tuple(node, node), shifted), fc.boolean(), ([old, now], isCopy) => {
      const writer = new NodeWriter()
      writer.set('x', [...old])
      writer.set(isCopy ? 'y' : 'x', [...now], 'x')
      const reader = new NodeReader(new Map())
      reader.apply(writer.takeChanges())
      expect([reader.get('x'), reader.get('y')]).toEqual(isCopy ? [old, now] : [now, []])
    }),
    { numRuns: 500 },
  )
})

test('an echo gives back its value', () => {
  const leaf = fc.oneof(fc.nat(2), fc.constantFrom('a', true, null, undefined))
  const value = fc.record({ a: leaf, b: fc.array(fc.record({ c: leaf }), { maxLength: 2 }) })
  fc.assert(
    fc.property(fc.array(fc.tuple(value, fc.nat(2)), { minLength: 30 }), (values) => {
      const writer = new EchoWriter()
      const echoes = values.map(([it, place]) => writer.add(it, place))
      const reader = new EchoReader(JSON.parse(JSON.stringify(echoes)))
      for (const [index, [it]] of [...values.entries()].reverse())
        expect(reader.at(index)).toEqual(it)
    }),
  )
})

test.each([
  [
    'amethyst',
    "xs = []\nd = {}\ns = ''\nfor i in range(400)\n  xs.push([i])\n  d[i % 90] = xs[i // 2]\n  s += 'ab'\n  if i % 7 == 0\n    xs[i // 3][0] = -i\n  end\nend",
    ['xs', 'd', 's'],
  ],
  [
    'jaiva',
    'tsea "jaiva/arrays"!\nmaak xs <-| 0!\ncolonize i <- 0 | i < 700 | + ->\n  xs <- a_push(xs, i)!\n  xs <- a_push(xs, "a" + i)!\n<~',
    ['xs'],
  ],
  ['abcr', '(((((((((((((((((((((((((((((((((((((((()4A)B(aCx', ['A', 'B', 'R']],
  ['befunge', '>1+::"P"%1p:v\n\n^           <', ['stack', 'field[1]']],
])('%s: large values are whole in any block, in any order', async (language, text, names) => {
  const s = await debug(language, text)
  const trace = decodeTrace((await s.ask.record({ from: 0, to: 2100, stride: 'fine' }))!)
  const frames = new Frames(trace)
  for (const share of [0.9, 0.3, 1, 0.6, 0.59]) {
    const step = Math.floor(share * trace.header.to)
    await s.go(step)
    for (const name of names) {
      const live = await s.session.live!.inspect((run) =>
        wholeText(evaluate(parseExpression(name), namesAt(run, 0))),
      )
      expect(wholeText(frames.evaluate(step, name)), `${name} at ${step}`).toBe(live)
    }
  }
})

test('a list of any length is followed to its end', async () => {
  const text = 'head = nil\nfor i in range(30000)\n  head = [i, head]\nend\nprint(1)\nprint(2)'
  const trace = await recorded('amethyst', text, { from: 60_002 })
  let node = new Frames(trace).evaluate(0, 'head')
  let length = 0
  for (; node.size; length++) node = node.child!(1)!
  expect(length).toBe(30_000)
})

test('what a limit cuts says so, where it is and on saving', async () => {
  const trace = await recorded('amethyst', "xs = [7] * 10001\ns = 'a' * 10001\nprint(1)")
  expect(atEnd(trace, 'xs[9999] + xs.length + s.length')).toBe('20009')
  for (const cut of ['xs[10000]', 's[10000]'])
    expect(() => atEnd(trace, cut)).toThrow(/not recorded/)
  expect(atEnd(trace, 's')).toMatch(/not recorded/)
  const { notice } = await exportTrace(trace, 'tape', async () => '')
  expect(notice).toMatch(/10,000 items .* step 1; .*10,000 characters .* step 2/)
})

describe('the last change is the live one, for a watch', () => {
  const PROGRAM =
    'xs = [5, 6]\ni = 0\nd = {"k": [1]}\nxs.push(7)\nd["k"][0] = 2\ni = 1\nn = 3\nprint(1)\nprint(2)'
  test.each([
    ...['xs', 'xs[i]', 'xs.length', 'n + i', 'd["k"]', 'd["k"][0]', 'n'].map((it) => [
      'amethyst',
      PROGRAM,
      it,
    ]),
    ...['xs', 'xs[0]', 'xs[1]'].map((it) => [
      'amethyst',
      'xs = [3, 2, 1]\nxs.sort()\nprint(1)',
      it,
    ]),
    ['amethyst', 'a = [3, 2, 1]\nb = a\nb.sort()\nprint(1)', 'a[0]'],
    ['brainfuck', '++>+<..', 'cell'],
    ['brainfuck', '++>+<..', 'tape[1]'],
  ])('%s %#', async (language, text, watch) => {
    const s = await debug(language, text)
    if (watch === 'n') {
      await s.go(7)
      await s.set('n', '9')
    }
    const player = new Player(decodeTrace((await s.ask.record({ from: 0, stride: 'fine' }))!))
    const step = player.trace.header.to
    const asked = { frame: 0, path: [WATCH_SCOPE, watch] }
    await s.go(step)
    await s.go({ kind: 'lastChange', target: (await s.ask.target(asked))! })
    await player.request('move', { kind: 'seek', step })
    const target = (await player.request('target', asked))!
    await player.request('move', { kind: 'lastChange', target })
    // A recording names the place as the step's own code does.
    const said = ({ picture, reason }) => [picture.step, reason.text.replace(/changes \S+:/, '')]
    expect(said(player.state), watch).toEqual(said(s.state))
  })
})

test('the last change of a huge collection looks only at what was recorded', async () => {
  const player = new Player(await recorded('amethyst', 'xs = [0] * 10 ** 8\nxs[1] = 2\nprint(1)'))
  await player.request('move', { kind: 'continue' })
  await player.request('move', { kind: 'lastChange', target: { expression: 'xs' } })
  expect(player.state.reason!.text).toBe('This step changes xs[1]: 0 → 2')
})

test('format 1 says what it lacks, and denies nothing', () => {
  const bytes = readFileSync(`${import.meta.dirname}/fixtures/version-1-list.tape`)
  const frames = new Frames(decodeTrace(new Uint8Array(bytes)))
  expect(() => frames.evaluate(37, 'cur.value')).toThrow(/not recorded/)
})

describe('a trace table', () => {
  test('has whole values, also of a variable whose round the step ends', async () => {
    const text =
      'xs = [i for i in range(40)]\nfor j in range(2)\n  if j > 0\n    xs[39] = j\n  end\nend'
    const { header, rows } = tableOf(await recorded('amethyst', text))
    const [xs, j] = ['xs', 'j'].map((name) => header.indexOf(name))
    expect(rows.filter((row) => row[1] === '3').map((row) => row[j])).toEqual(['0', '1'])
    expect(rows.at(-1)![xs]).toMatch(/^\[0, 1, .* 37, 38, 1\]$/)
  })

  test('writes any byte so that it can be told', async () => {
    const { rows } = tableOf(await recorded('brainfuck', '-.+.'))
    expect(rows.map((row) => row.at(-1)).join('')).toBe('\\xff\\x00')
  })
})

describe('the frozen version 2 trace', () => {
  test('has its objects, picture, events and calls', async () => {
    const player = new Player(decodeTrace(FIXTURE))
    await player.request('focus', { hasDiagram: true, watches: ['cur.value', 'b'] })
    await player.request('move', { kind: 'seek', step: 37 })
    const { watches, diagram, last } = player.state.picture!
    expect(watches.map((it) => it.value.text)).toEqual(['2', '[1, 2, 3, 4]'])
    expect(diagram!.objects.filter(({ title }) => title === 'Node')).toHaveLength(5)
    expect(last!.events.map(({ kind }) => kind)).toContain('value')
    const { rows } = (await player.request('calls', {}))!
    expect(rows.filter(({ text }) => text.startsWith('Node.__init__'))).toHaveLength(5)
  })

  test('finds the last change, under any name', async () => {
    const player = new Player(decodeTrace(FIXTURE))
    await player.request('move', { kind: 'seek', step: 37 })
    await player.request('move', { kind: 'lastChange', target: { expression: 'a' } })
    expect(player.state.picture!.text).toBe('b.push(4)')
  })

  test('with any part of a block replaced, is refused or plays', () => {
    const trace = decodeTrace(FIXTURE)
    const junk = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('@f1', '@o1', '@s1', 1e9))
    fc.assert(
      fc.property(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), junk, (way, value) => {
        const block = JSON.parse(unpack(trace.blocks[0]))
        let [parent, key] = [block, Object.keys(block)[way[0] % 4]]
        for (const choice of way.slice(1)) {
          const keys = typeof parent[key] === 'object' ? Object.keys(parent[key] ?? {}) : []
          if (keys.length > 0) [parent, key] = [parent[key], keys[choice % keys.length]]
        }
        parent[key] = value
        try {
          const blocks = [deflate(JSON.stringify(block))]
          const damaged = decodeTrace(encodeTrace({ ...trace, blocks }))
          const frames = new Frames(damaged)
          for (const index of [0, 9, 37]) {
            frames.at(index)
            frames.diagramAt(index)
          }
          tableOf(damaged)
        } catch (error) {
          expect(error).toBeInstanceOf(TraceError)
        }
      }),
      { numRuns: 60 },
    )
  })
})

test("a watch in the language's own syntax is the engine's to answer", async () => {
  const s = await debug('jaiva', 'maak xs <-| 1, 2, 3!\nkhuluma(1)!')
  const trace = decodeTrace((await s.ask.record({ from: 0, stride: 'fine' }))!)
  const { launch, recorded } = trace.header
  const player = new Player(trace, (wish) => s.ask.evaluateAt({ launch, recorded, ...wish }))
  await player.request('focus', { watches: ['xs~'] })
  await player.request('move', { kind: 'into' })
  expect(player.state.picture!.watches[0].value.text).toBe('3')
})
