import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { languages } from '../../engines/registry'
import { findCases, withCase } from '../../host/cases'
import { NodeWorld } from '../../host/node-world'
import { Timeline } from '../history/timeline'
import { Journal } from '../journal/journal'
import { loadProgram } from '../run/launch'
import { Task } from '../run/tasks'
import { decodeTrace } from '../trace/file'
import { record } from '../trace/recorder'
import { figureSvg, sheetsOf } from './figure'
import { columnsOf, rowStarts } from './layout/columns'
import { DARK_PARTNERS } from './palette'
import { storyOf } from './story'
import { animatedSvg } from './svg'

async function traceOf(launch, world = new NodeWorld({ cwd: '.', env: [], allow: [] })) {
  const timeline = new Timeline(await loadProgram(launch, world), new Journal(world, launch))
  return record(launch, timeline, { from: 0, to: 20, stride: 'fine' }, new Task(false))
}

const brainfuck = (text) => traceOf({ language: 'brainfuck', path: '/a.b', text })
const still = (trace, step, theme?) =>
  figureSvg(storyOf(trace, { from: step, to: step }), { theme })
const textsOf = (svg) => [...svg.matchAll(/>([^<\n]+)<\/(?:text|tspan)>/g)].map((it) => it[1])

function expectPlain(svg) {
  const tag = /<\/?(svg|title|style|defs|g|use|rect|path|circle|text|tspan)( [\w-]+="[^"<]*")*\/?>/g
  expect(svg.replace(tag, '').replaceAll('\n', '')).not.toMatch(/[<\p{Cc}\p{Cs}\uffff]|&(?!#\d+;)/u)
  expect(svg).not.toMatch(/="[^"]*(NaN|Infinity|undefined)/)
}

test.each(languages.map(({ id }) => id))(
  '%s: sheets are plain, steady and hold their parts',
  (id) =>
    withCase(findCases(`resources/examples/${id}`)[0], async ({ launch, world }) => {
      const trace = await traceOf(launch, world)
      const story = storyOf(trace, { from: 0, to: trace.header.to })
      const sheets = sheetsOf(story)
      expect(new Set(sheets.map(({ width, height }) => `${width} ${height}`)).size).toBe(1)
      const [{ width, height }] = sheets
      const parts = sheets.flatMap((it) => it.parts)
      expect(parts.filter(({ x, y }) => !(x >= 0 && x < width && y >= 0 && y < height))).toEqual([])
      expectPlain(figureSvg(story))
    }),
)

test('any text in a program or a note stays text', async () => {
  const trace = await brainfuck('+')
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('</text><script>', '&', '\x00', '\x1b', '\ud800', '\uffff', '\n', '`', ']]>'),
  )
  fc.assert(
    fc.property(fc.array(piece), fc.boolean(), (pieces, isMarkdown) => {
      const text = `+${pieces.join('')}`
      trace.header.sources[0] = { path: text, text, kind: 'file' }
      trace.lesson.notes = [{ step: 0, title: text, text, isMarkdown }]
      expectPlain(still(trace, 0))
    }),
    { numRuns: 50 },
  )
})

test('controls and stray bytes are spelt out, and a note replaces what the step did', async () => {
  const trace = await brainfuck('-.+. \x1b\u202e')
  expect(textsOf(still(trace, 4))).toEqual(
    expect.arrayContaining(['\\x1bU+202E', '\\xff\\x00', 'Last step: ']),
  )
  trace.lesson.notes = [{ step: 4, text: 'It is **over**', isMarkdown: true }]
  expect(textsOf(still(trace, 4)).slice(-2)).toEqual(['It is ', 'over'])
})

test('wide and joined characters keep their columns, and are not split by wrapping', () => {
  expect(['漢字', 'e\u0301', '👨‍👩‍👧', '🇿🇦', '\x07'].map(columnsOf)).toEqual([4, 1, 2, 2, 4])
  expect(rowStarts('a😀😀😀', 4)).toEqual([0, 3])
})

test('a step far along a very long line is in sight, in a figure of the usual size', async () => {
  const story = storyOf(await brainfuck(`${'x'.repeat(300_000)}+`), { from: 0, to: 0 })
  const [{ width, height }] = sheetsOf(story)
  expect(Math.max(width, height)).toBeLessThan(800)
  expect(textsOf(figureSvg(story))).toContain('+')
})

test('an animation draws each part once, and shows it in its own frames', () => {
  const sheets = ['ab', 'ac', 'abc', 'a'].map((names) => ({
    ...{ width: 9, height: 9, description: '', milliseconds: 100 },
    parts: [...names].map((it) => ({ layer: 'text', x: 0, y: 0, svg: `<text>${it}</text>` })),
  }))
  const svg = animatedSvg(sheets, '', 'light')
  expect(textsOf(svg)).toEqual(['a', 'b', 'c'])
  expect(svg).toContain('<g style="animation-name:k0"><text x="0" y="0">b<')
  expect(svg).toContain('@keyframes k0{25%,75%{opacity:0}50%{opacity:1}}')
  expect(svg).toContain('<g opacity="0" style="animation-name:k1"><text x="0" y="0">c<')
  expect(svg).toContain('@keyframes k1{75%{opacity:0}25%{opacity:1}}')
})

test('a range may run backwards and skip steps, and keeps its last', async () => {
  const { moments } = storyOf(await brainfuck('+++++++++'), { from: 8, to: 1, every: 3 })
  expect(moments.map(({ picture }) => picture.step)).toEqual([8, 5, 2, 1])
})

test('a dark figure has only dark colours, and a fixed theme no style sheet', async () => {
  const svg = still(await brainfuck('+.'), 2, 'dark')
  expect([...DARK_PARTNERS.values()]).toEqual(expect.arrayContaining(svg.match(/#[\da-f]{6}/g)))
  expect(svg).not.toContain('<style')
})

test('the data is drawn with its objects', async () => {
  const trace = await traceOf({ language: 'amethyst', path: '/a.ame', text: 'xs = [40 + 2]\n' })
  expect(textsOf(still(trace, 1))).toEqual(expect.arrayContaining(['Globals', 'xs', '42']))
})

test('a recording of the first format shows its variables', () => {
  const trace = decodeTrace(readFileSync('debugger/trace/fixtures/version-1-ame.tape'))
  expect(textsOf(still(trace, trace.header.to))).toContain('Data')
})
