import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { resolve } from 'pathe'
import { expect, test } from 'vitest'
import { Journal } from '../../../debugger/journal/journal'
import { loadProgram } from '../../../debugger/run/launch'
import { Run } from '../../../debugger/run/run'
import { readProgram } from '../../../host/program-file'
import { advanceTo, scopesOf, stage } from '../../../tests/helpers/runs'
import { debug } from '../../../tests/helpers/session'
import { ProgramError } from '../../core/errors'
import { Source, textOf } from '../../core/source'
import { checksum } from './debug/debug-info'
import { engine } from './engine'

// Written once and never regenerated: it stands for the files that users have kept.
const kept = {
  text: readFileSync('engines/languages/brain/fixtures/version-1.bf', 'utf8'),
  map: readFileSync('engines/languages/brain/fixtures/version-1.bf.map', 'utf8'),
}
const [keptSource] = JSON.parse(kept.map).sourcesContent

async function runCompiled(compiled, text = keptSource) {
  const { launch, world } = stage('brain', text)
  const program = await loadProgram({ ...launch, compiled })
  return advanceTo(new Run(program, new Journal(world, launch), 1e6), Infinity)
}

function edited(change) {
  const map = JSON.parse(kept.map)
  change(map.x_tapedeck)
  return { ...kept, map: JSON.stringify(map) }
}

test('a standard reader finds the source of every command', () => {
  const source = new Source('/somewhere/main.brn', `/* 😀 */ let z = 1;\n${keptSource}`)
  const { text, map } = engine.compile(source, {})
  expect(JSON.parse(map)).toMatchObject({
    version: 3,
    sources: ['main.brn'],
    sourcesContent: [source.text],
    x_tapedeck_language: 'brain',
  })
  const reader = new TraceMap(map)
  const { sites, generated } = engine.load(source, {}, { text, map })
  expect(generated.source.text).toBe(text)
  for (let site = 0; site < sites.size; site++) {
    const { line, column } = generated.source.placeAt(generated.spanAt(site).from)
    const found = originalPositionFor(reader, { line, column: column - 1 })
    expect(source.lineSpan(found.line).from + found.column).toBe(sites.span(site).from)
  }
})

test.each([
  ['as it was written', kept.text],
  [
    'rewrapped and commented',
    `a note\r\n${kept.text.replaceAll('\n', '').replace(/.{9}/g, '$&\r\n')}`,
  ],
])('a kept file debugs at brain level, %s', async (_name, text) => {
  const run = await runCompiled({ ...kept, text })
  const { generated, sites } = run.program
  expect(sites.size).toBe(kept.text.replaceAll('\n', '').length)
  expect(textOf(generated.spanAt(run.clock.site))).toBe('[')
  expect(run.halt.error.message).toBe('panic: u8 overflow: the result is below 0')
  expect(textOf(run.halt.error.span)).toBe('-')
  expect(run.machine.frame(0).name).toBe('spend')
  expect(scopesOf(run)).toEqual({
    Locals: { price: '3' },
    'Top level': {
      purse: 'Purse {owner: "Al" [65, 108], coins: 1}',
      mood: 'Mood::Glad(300, (true, 2))',
      later: '?',
    },
  })
})

test.each([
  [{ text: kept.text }, /is damaged \(it is not JSON\)/],
  [{ ...kept, map: kept.map.slice(0, -9) }, /is damaged \(it is not JSON\)/],
  [{ ...kept, map: '{"version":3}' }, /is damaged \(at x_tapedeck\)/],
  [edited((info) => (info.version = 2)), /later version/],
  [edited((info) => (info.variables[0].cell = -1)), /at x_tapedeck.variables.0.cell/],
  [edited((info) => (info.variables[0].previous = 0)), /at x_tapedeck.variables/],
  [edited((info) => info.stretches.pop()), /at x_tapedeck.stretches/],
  [edited((info) => info.panics[0].command++), /at x_tapedeck.panics/],
  [{ ...kept, text: kept.text.replace('+', '-') }, /does not fit the brainfuck/],
])('a map that cannot be used is refused (%#)', async (compiled, message) => {
  await expect(runCompiled(compiled)).rejects.toThrow(message)
})

test.each(['+[', '+][', ']'])('a map cannot vouch for the brackets of %s', async (text) => {
  const { map } = edited((info) => (info.commands = checksum(text)))
  await expect(runCompiled({ text, map })).rejects.toThrow(/brackets do not match/)
})

test.each([
  ['version-1.bf', 'version-1.brn'],
  ['plain-name.bf', 'a #1 100% %41.brn'],
  ['escaped-name.bf', 'a #1 100% %41.brn'],
])('the kept map of %s names its source', (file, name) => {
  const folder = resolve('engines/languages/brain/fixtures')
  expect(readProgram(`${folder}/${file}`)).toMatchObject({
    language: 'brain',
    path: `${folder}/${name}`,
  })
})

test('a map is refused for another source', async () => {
  await expect(runCompiled(kept, ` ${keptSource}`)).rejects.toThrow(/does not fit the source/)
})

test('a map with any number changed is refused, or can still be looked at', async () => {
  const numbers = [...kept.map.matchAll(/(?<=[:,[])\d+/g)]
  const property = fc.asyncProperty(fc.constantFrom(...numbers), fc.nat(40), async (old, value) => {
    const map = kept.map.slice(0, old.index) + value + kept.map.slice(old.index + old[0].length)
    const run = await runCompiled({ ...kept, map }).catch((error) => {
      expect(error).toBeInstanceOf(ProgramError)
    })
    if (!run) return
    expect(Object.keys(scopesOf(run))).toContain('Top level')
    expect(run.machine.views()[0].labels()).toBeInstanceOf(Array)
  })
  await fc.assert(property)
})

test('through a map of the first release, Step Out stops on each call, early returns too', async () => {
  const text = `fn count(n: u8) { for i in 0..n { stdout.print(i); } }
fn sign(n: u8) -> u8 { if n == 0 { return 0; } count(n); 1 }
fn wait() -> u8 { while false {} 1 }
let mut c: u8; stdin.read(c);
stdout.print(sign(0 * c) + sign(c), wait() + wait());
count(c);`
  const compiled = engine.compile(new Source('/main.brn', text), {})
  const map = JSON.parse(compiled.map)
  delete map.x_tapedeck.calls
  delete map.x_tapedeck.probes
  for (const { call } of map.x_tapedeck.places) delete call?.at
  const stopsWith = async (map) => {
    const s = await debug('brain', text, { input: '\x02' })
    await s.ask.load({ ...s.launch, compiled: { text: compiled.text, map } })
    await s.ask.configure({ stride: 'coarse' })
    const stops = []
    while (s.state.status !== 'finished') {
      const { depth } = s.picture
      const wasAt = s.picture.step
      if (depth > 1) {
        await s.go('out')
        stops.push([s.picture.point, s.picture.location.line])
        await s.go(wasAt)
      }
      await s.go('into')
    }
    return stops
  }
  const stops = await stopsWith(compiled.map)
  expect(stops.length).toBeGreaterThan(15)
  expect(await stopsWith(JSON.stringify(map))).toEqual(stops)
})
