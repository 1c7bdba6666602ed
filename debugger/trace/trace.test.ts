import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { debug } from '../../tests/helpers/session'
import { Task } from '../run/tasks'
import { checksum, deflate, toJson } from '../protocol/encoding'
import { pathKey } from '../protocol/picture'
import { findDeparture } from './compare'
import { describeCut, embeddedIn } from './exports'
import { decodeTrace, encodeTrace, unpack } from './file'
import { TraceError } from './format'
import { Frames } from './frames'
import { toHtml } from './html'
import { Player } from './player'
import { tableOf, toCsv, toMarkdown } from './table'

const fixture = (name) => new Uint8Array(readFileSync(`${import.meta.dirname}/fixtures/${name}`))
const FIXTURE = fixture('version-1.tape')

async function recorded(language, text, setup?, range?) {
  const s = await debug(language, text, setup)
  return decodeTrace((await s.ask.record({ from: 0, stride: 'fine', ...range }))!)
}

/** The innermost frame's variables and the parts of them that are open, each with its path. */
function variablesIn({ frames }) {
  const walk = (variables, parent) =>
    variables.flatMap((it) => {
      const path = [...parent, it.name]
      return [{ ...it, path: pathKey(path) }, ...walk(it.children ?? [], path)]
    })
  return (frames[0].scopes ?? []).flatMap(({ key, variables }) => walk(variables, [key]))
}

const toldBy = (picture) => ({
  step: picture.step,
  explanation: picture.explanation,
  remarks: picture.remarks,
  variables: variablesIn(picture).flatMap(({ path, changed }) => (changed ? [path] : [])),
  cells: picture.views.flatMap((view) => view.changed ?? []),
})

describe('what a recording says of its steps', () => {
  const FIB = `kwenza fib(n) ->
    if (n < 2) -> khutla n! <~
    maak a <- fib(n - 1)!
    khutla a + fib(n - 2) + fib(0)!
<~
maak answer <- fib(3)!
khuluma(answer)!`

  const story = (trace) => {
    const player = new Player(trace)
    return Array.from({ length: player.frames.count }, (_, i) => toldBy(player.pictureAt(i)))
  }

  test('a return is told as one, with the assignment that it completes', async () => {
    expect(story(await recorded('jaiva', FIB))[8]).toMatchObject({
      explanation: 'fib(1) returned 1; a = 1',
      remarks: [{ line: 3, text: 'fib(1) → 1, a = 1' }],
    })
  })

  test('one from the first release tells of no change that the run did not make', async () => {
    const [truth, told] = [
      await recorded('jaiva', FIB),
      decodeTrace(fixture('version-1-fib.tape')),
    ].map(story)
    for (const [step, { variables }] of told.entries()) {
      expect(truth[step].variables).toEqual(expect.arrayContaining(variables))
    }
    const words = told.flatMap((it) => it.explanation ?? []).filter((it) => !/^(ran|fib) /.test(it))
    expect(words).toEqual(['a = 1', 'a = 1', 'answer = 2', 'printed "2"'])
  })

  test('one from the first release still marks the cells that change', () => {
    const told = story(decodeTrace(fixture('version-1-cells.tape')))
    expect(told.map(({ cells }) => cells)).toEqual([[], [0], [], [1], [], [0]])
  })
})

describe('the frozen version 1 trace', () => {
  test('opens whole, and plays', async () => {
    const trace = decodeTrace(FIXTURE)
    expect(trace.lesson).toEqual({
      title: 'Frozen',
      notes: [{ step: 3, text: 'Doubling é', predict: 'n' }],
      cellNames: [[0, 'first']],
    })
    expect(trace.header.sources.map((it) => it?.path)).toEqual([
      '/class/main.jiv',
      '/class/lib.jiv',
    ])
    const player = new Player(trace)
    await player.request('move', { kind: 'seek', step: 4 })
    expect(player.state.picture).toMatchObject({ depth: 2, location: { source: 1, line: 2 } })
    await player.request('move', { kind: 'continue' })
    expect(player.state.status).toBe('finished')
    expect(toCsv(tableOf(trace))).toContain('Ada 8')
  })

  test('runs live on its recorded imports and input', async () => {
    const { launch, recorded } = decodeTrace(FIXTURE).header
    const s = await debug('jaiva', '')
    await s.ask.load({ ...launch, recorded })
    await s.go('continue')
    expect(s.output).toBe('Ada 8\n')
  })
})

describe('a bad file', () => {
  const withByte = (at, value) =>
    Uint8Array.from(FIXTURE, (byte, index) => (index === at ? value : byte))

  test.each([
    [new Uint8Array(), /not a Tapedeck recording/],
    [new TextEncoder().encode('+++.'), /not a Tapedeck recording/],
    [FIXTURE.subarray(0, FIXTURE.length - 1), /cut off/],
    [withByte(8, 3), /newer Tapedeck \(format 3\)/],
    [withByte(100, FIXTURE[100] ^ 1), /damaged/],
    [new Uint8Array(65 * 2 ** 20), /size limit/],
  ])('gets a clear message %#', (bytes, message) =>
    expect(() => decodeTrace(bytes)).toThrow(message),
  )

  function readAll(bytes) {
    try {
      const player = new Player(decodeTrace(bytes))
      for (let index = 0; index < player.frames.count; index++) player.pictureAt(index)
      tableOf(player.trace)
    } catch (error) {
      expect(error).toBeInstanceOf(TraceError)
    }
  }

  test('with any bytes changed, checksum and all, is refused or plays', () =>
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(FIXTURE.length - 1), fc.nat(255)), { maxLength: 3 }),
        (changes) => {
          const bytes = FIXTURE.slice()
          for (const [at, value] of changes) bytes[at] = value
          new DataView(bytes.buffer).setUint32(16, checksum(bytes.subarray(20)), true)
          readAll(bytes)
        },
      ),
      { numRuns: 500 },
    ))

  test('with any patch in it is refused or plays', () => {
    const trace = decodeTrace(FIXTURE)
    const keyframe = JSON.parse(unpack(trace.blocks[0])).keyframe
    const key = fc.constantFrom(0, 1, ...Object.keys(keyframe), 'scopes', 'variables', '__proto__')
    const patch = fc.record({
      op: fc.constantFrom('add', 'remove', 'replace'),
      path: fc.array(key, { maxLength: 3 }),
      value: fc.jsonValue({ maxDepth: 1 }),
    })
    fc.assert(
      fc.property(patch, ({ op, path, value }) => {
        const blocks = [
          deflate(
            toJson({
              keyframe,
              paths: [path],
              patches: [[op, 0, value]],
              frames: [[0]],
              steps: [0, 1],
            }),
          ),
        ]
        readAll(encodeTrace({ ...trace, blocks }))
      }),
      { numRuns: 300 },
    )
  })
})

test('a run that departs from its recording is found out', async () => {
  const trace = await recorded('brainfuck', '+++.')
  trace.header.launch.text = '++-.'
  expect(await findDeparture(encodeTrace(trace), new Task(false))).toBe(3)
})

test('a recording is cut where input is lacking, and says so', async () => {
  const trace = await recorded('brainfuck', '++,', { interactive: true })
  expect(describeCut(trace)).toMatch(/cut at step 2, where the program waits for input/)
})

test('a coarse recording keeps only the coarse steps', async () => {
  const frames = new Frames(await recorded('brainfuck', '+++>>-', {}, { stride: 'coarse' }))
  expect(Array.from({ length: frames.count }, (_, i) => frames.at(i).step)).toEqual([0, 3, 5, 6])
  expect(frames.indexOf(4)).toBe(1)
})

test('only what the run read is embedded, it is listed, and a page has no journal', async () => {
  const setup = { env: { USED: 'yes', SECRET: 'no' }, files: { 'lib.wal': '[-> 1]' } }
  const trace = await recorded('wal', "[$_ USED]\n[~> 'lib.wal']", setup)
  expect(embeddedIn(trace)).toEqual([
    { kind: 'environment', name: 'USED', preview: 'yes' },
    { kind: 'file', name: expect.stringMatching(/lib.wal$/), preview: '[-> 1]' },
  ])
  expect(toJson(trace.header)).not.toContain('SECRET')
  const [, packed] = /octet-stream">([^<]*)/.exec(
    toHtml(trace, { script: '', style: '', notices: '' }),
  )!
  expect(toJson(decodeTrace(Buffer.from(packed, 'base64')).header)).not.toContain(
    trace.header.recorded.cwd,
  )
})

describe('trace tables', () => {
  test('have a column for each cell, and output that splits no character', async () => {
    const { header, rows } = tableOf(await recorded('brainfuck', '<,.,.', { input: 'é' }))
    expect(header).toEqual(['step', 'line', 'source', 'ptr', 'cell -1', 'output'])
    expect(rows.map((row) => row.join('|'))).toEqual([
      '1|1|<|-1|0|',
      '2|1|,|-1|195|',
      '3|1|.|-1|195|',
      '4|1|,|-1|169|',
      '5|1|.|-1|169|é',
    ])
  })

  test.each([
    [['a'], 'x', ''],
    [['a'], 'é', '\ufeff'],
    [['😀'], 'x', '\ufeff'],
  ])('a CSV of %j and %j has a byte-order mark only beyond ASCII', (header, cell, mark) => {
    expect(toCsv({ header, rows: [[cell]], omitted: 0 })).toBe(`${mark}${header}\r\n${cell}\r\n`)
  })

  test('keep text as text', () => {
    const table = {
      header: ['a'],
      rows: [['=1+1'], ['+'], ['-5'], [' @x'], ['"q",\n'], ['<b>*a|b*</b> [x](y) &lt;']],
      omitted: 0,
    }
    expect(toCsv(table).split('\r\n').slice(1, 6)).toEqual([
      "'=1+1",
      "'+",
      '-5',
      "' @x",
      '"""q"",\n"',
    ])
    expect(toMarkdown(table)).toContain('| &lt;b&gt;\\*a\\|b\\*&lt;/b&gt; \\[x\\](y) &amp;lt; |')
  })
})

test.each(['version-1-wal.tape', 'version-1-ame.tape'])(
  '%s, which the first release made, still fits the engine',
  async (name) => {
    const bytes = fixture(name)
    expect(await findDeparture(bytes, new Task(false))).toBeUndefined()
  },
)

test('a notice that the recording lacks is no departure, but other output is', async () => {
  const bytes = fixture('version-1-cut-value.tape')
  expect(await findDeparture(bytes, new Task(false))).toBeUndefined()
  const trace = await recorded('befunge', '"d"4*00p00g.@')
  expect(await findDeparture(encodeTrace(trace), new Task(false))).toBeUndefined()
  for (const chunk of trace.header.transcript) {
    chunk.bytes[0] ^= 1
    expect(await findDeparture(encodeTrace(trace), new Task(false))).toBeDefined()
    chunk.bytes[0] ^= 1
  }
})
