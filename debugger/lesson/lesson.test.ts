import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { languages } from '../../engines/registry'
import { examples } from '../../resources/gallery'
import { build } from '../../tests/helpers/lessons'
import { decodeTrace, encodeTrace } from '../trace/file'
import { Frames } from '../trace/frames'
import { anchorAt, findStep } from './anchors'
import { carryLesson } from './carry'
import { Places } from './places'
import { parseLesson } from './text/parse'
import { writeLesson } from './text/write'

const fixture = (name) => readFileSync(`${import.meta.dirname}/fixtures/${name}`, 'utf8')
const FROZEN = fixture('version-1.md')
const FILES = Object.fromEntries(
  ['version-1.jiv', 'version-1-lib.jiv'].map((name) => [name, fixture(name)]),
)
const COUNT =
  'total = 0\nfor i in [1, 2, 3]\n    total += i\nend\nif total < 0\n    print(0)\nend\n'
const HEAD = '---\nprogram: a.ame\n---\n\n'
const textOf = (trace, embeds?) => Buffer.from(writeLesson(trace, embeds)).toString()
const withLesson = (trace, changes) => ({ ...trace, lesson: { ...trace.lesson, ...changes } })
const sourceAt = (trace, step) => {
  const frames = new Frames(trace)
  const { location } = frames.at(frames.indexOf(step))
  return location && trace.header.sources[location.source].text.slice(location.from, location.to)
}

async function faultOf(lesson, program = COUNT) {
  const [{ line, message }] = await build(lesson, { 'a.ame': program, 'a.wal': program }).then(
    ({ problems }) => problems,
    (error) => [error],
  )
  return `${line}: ${message}`
}

describe('reading', () => {
  test('the frozen lesson of format 1', async () => {
    const { trace, problems } = await build(FROZEN, FILES)
    const { notes, ...rest } = trace.lesson
    expect(problems).toEqual([])
    expect(rest).toMatchObject({
      title: 'Recursion, down and up',
      intro: 'Before the _first_ note.',
      cellNames: [[0, 'first']],
      tapeWidth: 8,
    })
    expect(trace.header.launch).toMatchObject({ args: ['one', '007'], seed: 7 })
    expect(Buffer.from(trace.header.transcript[0].bytes).toString()).toBe('6\ndone\ndone\n')
    const table = { columns: ['n', 'n * 2'], blank: ['n'], rows: 3, every: 'visit' }
    const choices = [
      { text: '4', isRight: false },
      { text: '`fib(4)`', isRight: true },
    ]
    expect(notes.map((it) => ({ ...it, at: sourceAt(trace, it.step) }))).toMatchObject([
      { step: 0, title: undefined, text: '' },
      {
        at: 'khuluma(twice(fib(size)))!',
        text: '2 * 3 * 4\n## is no heading',
        isMarkdown: undefined,
      },
      { at: 'if (n < 2)', ask: { kind: 'line' } },
      { at: 'if (n < 2)', ask: { kind: 'table', ...table } },
      { at: 'maak a <- fib(n - 1)!', predict: 'a', text: 'Each call has its **own** `n`.' },
      { ask: { kind: 'returns' }, text: "- a list\n- of the note's own", isMarkdown: true },
      { at: 'khutla x * 2!', text: 'What is `x`?', ask: { kind: 'choice', choices } },
      { step: trace.header.to - 1, ask: { kind: 'output' } },
      { step: trace.header.to, title: 'The end' },
    ])
    expect(textOf(decodeTrace(encodeTrace(trace)))).toBe(FROZEN)
  })

  test.each([
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${FROZEN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${FROZEN}`, 'utf16le')],
    ['mixed line ends', Buffer.from(FROZEN.replace('\n', '\r\n'))],
  ])('with %s it has the same notes, and comes back as it was', async (_, bytes) => {
    const { trace } = await build(new Uint8Array(bytes), FILES)
    expect(trace.lesson.notes).toEqual((await build(FROZEN, FILES)).trace.lesson.notes)
    expect(Buffer.from(writeLesson(trace))).toEqual(bytes)
  })

  test.each([
    ['# Title', /^1: a lesson starts with/],
    ['---\nprogram: a.ame\n', /^1: .*no closing/],
    ['---\nseed: 1\n---\n', /^1: .*must name the program/],
    ['---\nprogram: a.ame\nargs: [a\n---\n', /^3: the front matter is not YAML/],
    ['---\nprogram: a.ame\nversion: 2\nnew: 1\n---\n', /^3: .*newer Tapedeck/],
    ['---\nprogram: a.ame\nallow: [exec]\n---\n', /^3: there is no setting `allow`/],
    ['---\nprogram: a.ame\nseed: x\n---\n', /^3: `seed` takes a whole number/],
    ['---\nprogram: a.ame\nseed: 1\nseed: 2\n---\n', /^4: `seed` is given twice/],
    ['---\nprogram: &a a.ame\ninput: *a\n---\n', /^3: .*needs quotes/],
    ['---\nprogram: a.ame\noptions:\n  no: 1\n---\n', /^4: .*has no option 'no'/],
    ['---\nprogram: a.ame\nfrom: 99\n---\n', /^3: the run stops at step/],
    ['---\nprogram: a.ame\nset:\n- {step: 1, variable: x, value: 1}\n---\n', /^4: .*x/],
    ['---\nprogram: b.ame\n---\n', /^2: b.ame: no such file/],
    ['---\nprogram: ../a.ame\n---\n', /^2: the program must be a visible file/],
    ['---\nprogram: /folder/a.ame\n---\n', /^2: the program must be a visible file/],
    ['---\nprogram: a/.b/c\nlanguage: wal\n---\n', /^2: the program must be a visible file/],
    [`${HEAD}## A\n\nText`, /^5: this note needs a place/],
    [`${HEAD}- at: end`, /^5: this belongs to a note/],
    [`${HEAD}## A\n- at: end\n- vist: 2`, /^7: `vist` is no field/],
    [`${HEAD}## A\n- at: end\n### B\n- at: start`, /^8: `at` is given twice/],
    [`${HEAD}## A\n- at: \`total`, /^6: `at` takes one value/],
    [`${HEAD}## A\n- at: end\n\n\`\`\`\n## B`, /^8: this code block is never closed/],
    [`${HEAD}## A\n- at: end\n\n<!--\n## B`, /^8: this comment is never closed/],
    [`${HEAD}## A\n- at: end\n\n- [ ] a\n- [ ] b`, /^8: .*no choice is right/],
    [`${HEAD}## A\n- at: start\n- ask: table`, /^7: .*needs a column/],
    [HEAD + '`'.repeat(100_000), /^5: this code block is never closed/],
    [`---\nprogram: a.ame\nargs: ${'['.repeat(100_000)}\n---\n`, /^3: .*too long/],
    [`${HEAD}## A\n- at: end\n- ask: line\n- predict: a`, /^8: .*only one question/],
    [`${HEAD}## A\n- at: \`sum += i\``, /^6: `sum \+= i` is not in the program/],
    [`${HEAD}## A\n- at: \`total\``, /^6: `total` fits 3 steps, on lines 1, 3, 5/],
    [`${HEAD}## A\n- at: \`print(0)\``, /^6: `print\(0\)` never runs/],
    [`${HEAD}## A\n- at: total +=\n- visit: 4`, /^7: .*runs 3 times, so it has no visit 4/],
    [`${HEAD}## A\n- at: total = 0\n## B\n- at: start`, /^8: the note of line 6 already/],
    [`${HEAD}## A\n- at: start\n- predict: nought`, /^7: this question has no answer/],
    [HEAD + '## A\n- at: end\n'.repeat(1001), /^2005: a lesson may have 1,000 notes/],
    [HEAD + 'a\n'.repeat(300_000), /^\d{6}: lesson size limit/],
  ])('%#: a mistake is told at its line', async (lesson, fault) => {
    expect(await faultOf(lesson)).toMatch(fault)
  })

  test.each([
    ['# T\n\n## A\n- at: end', undefined],
    ['#\u00a0T\n\n##\u00a0A\n-\u00a0at: end', undefined],
    ['<!-- mine -->\nT\n=\n\n> - at: end\n\nA\n-\n\n- at: end', '> - at: end'],
  ])('%j has a title, a note, and the introduction %j', (markdown, intro) => {
    const lesson = parseLesson(Buffer.from(HEAD + markdown))
    expect(lesson).toMatchObject({
      title: 'T',
      intro,
      sections: [{ note: { title: 'A', text: '' } }],
    })
  })

  test('a syntax error is told with both places', async () => {
    expect(await faultOf(HEAD, '\nif')).toMatch(/^2: a\.ame:2:\d+: /)
  })

  test('a piece of an untaken branch does not fall to the call around it', async () => {
    const lesson = '---\nprogram: a.wal\n---\n## A\n- at: `[-> 2]`'
    expect(await faultOf(lesson, '[=< [= 1 1] [-> 1] [-> 2]]')).toMatch(/^5: .* never runs/)
  })

  test("a prediction in the language's own syntax gets its answer", async () => {
    const lesson = '---\nprogram: a.wal\n---\n## A\n- at: start\n- predict: `[+ [$ n] 1]`'
    const { trace } = await build(lesson, { 'a.wal': '[$ n 4] [-> 1]' })
    expect(trace.lesson.notes[0].answer).toBe('5')
  })

  test('any damage gives a line and a message, or a lesson', () => {
    const damage = fc.tuple(
      fc.nat(FROZEN.length),
      fc.nat(9),
      fc.constantFrom(...'\n`#-:[{*&"\t>\0 '),
    )
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (cuts) => {
        const text = cuts.reduce(
          (it, [at, n, put]) => it.slice(0, at) + put + it.slice(at + n),
          FROZEN,
        )
        try {
          parseLesson(Buffer.from(text))
        } catch (error) {
          expect(error.line).toBeGreaterThan(0)
          expect(error.message).not.toMatch(/undefined|Invalid|\n/)
        }
      }),
      { numRuns: 120 },
    )
  })
})

describe('anchors', () => {
  test.each(languages.map(({ id }) => id))('name each step of %s', async (id) => {
    const { file, text, input = '', options = {} } = examples.find((it) => it.language === id)
    const settings = JSON.stringify({ program: file, input, options, to: 150, stride: 'fine' })
    const places = new Places((await build(`---\n${settings}\n---\n`, { [file]: text })).trace)
    const anchors = places.steps.map((step) => anchorAt(places, step))
    expect(anchors.map((anchor) => findStep(places, anchor))).toEqual(places.steps)
    expect(anchors.slice(1).filter(({ at }) => at === 'start')).toEqual([])
  })

  test('survive new lines, indentation, and a comment that quotes them', async () => {
    const lesson = `${HEAD}## A\n- at: \`total += i\`\n- visit: 2`
    const program = `# total += i adds\nsubtotal = 0\ni = 0\nsubtotal += i\n${COUNT.replace('+=', '  +=')}`
    const before = await build(lesson, { 'a.ame': COUNT })
    const after = await build(lesson, { 'a.ame': program })
    expect(after.trace.lesson.notes[0].step).toBe(before.trace.lesson.notes[0].step + 3)
  })
})

describe('writing', () => {
  test('changes only what was edited', async () => {
    const { trace } = await build(FROZEN, FILES)
    const edit = {
      'Going down': { text: 'New.', predict: 'n' },
      'A result': { ask: { kind: 'line' }, title: 'Next' },
      Output: { step: trace.header.to - 2 },
    }
    const notes = trace.lesson.notes
      .filter(({ title }) => title !== 'A line' && title !== 'The end')
      .flatMap((it) => [
        { ...it, ...edit[it.title] },
        ...(it.step ? [] : [{ step: 1, text: 'Hi' }]),
      ])
    const edited = withLesson(trace, {
      notes,
      title: 'Other',
      tapeWidth: undefined,
      cellNames: [[2, 'b']],
    })
    expect(textOf(edited)).toBe(
      FROZEN.replace('  0: first\nwidth: 8\n', '  2: b\n')
        .replace('Recursion, down and up', 'Other')
        .replace(
          'at: start\n',
          `at: start\n\n## Note\n\n- at: \`${sourceAt(trace, 1)}\`\n${'@'}\nHi\n`,
        )
        .replace('@', anchorAt(new Places(trace), 1).file ? '- file: `version-1-lib.jiv`\n' : '')
        .replace('predict: `a`\n\nEach call has its **own** `n`.', 'predict: `n`\n\nNew.')
        .replace('A result', 'Next')
        .replace('ask: returns', 'ask: line')
        .replace(/## A line\n[^#]*/, '')
        .replace('!`\n- occurrence: 2', '! khuluma("done")!`')
        .replace('\n## The end\n\n- at: end\n', ''),
    )
  })

  test('any edits of the notes are read back', async () => {
    const { trace } = await build(FROZEN, FILES)
    const pieces = [
      'a',
      ' ',
      '\n',
      '\n\n',
      '## ',
      '- at: ',
      '- [x] ',
      '```',
      '`',
      '*',
      '<!--',
      '---',
    ]
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((it) => it.join(''))
    const choices = [{ text: '`a`', isRight: true }]
    const question = fc.constantFrom(
      {},
      { predict: undefined, ask: undefined },
      { predict: '`a', ask: undefined },
      { predict: undefined, ask: { kind: 'choice', choices } },
      { predict: undefined, ask: { kind: 'table', columns: ['f(a, b)', 'c'], rows: 2 } },
    )
    const change = fc.record({
      fate: fc.constantFrom('kept', 'edited', 'deleted', 'new', 'plain'),
      title: fc.constantFrom(undefined, 'C #', 'A'),
      text,
      question,
    })
    const places = new Places(trace)
    const essence = ({ title, text, predict, ask }, step) => ({
      step,
      title,
      text: text.trim(),
      predict,
      ask,
    })
    fc.assert(
      fc.property(fc.array(change, { minLength: 9, maxLength: 9 }), (changes) => {
        const notes = trace.lesson.notes.flatMap((note, i) => {
          const { fate, question, ...content } = changes[i]
          const edited = { ...note, ...content, ...question }
          const fresh = { ...edited, section: undefined, isMarkdown: fate === 'new' }
          return { kept: note, edited, deleted: [] }[fate] ?? fresh
        })
        const { sections } = parseLesson(writeLesson(withLesson(trace, { notes })))
        const read = sections.map(({ note, anchor }) => essence(note, findStep(places, anchor)))
        expect(read.sort((a, b) => a.step - b.step)).toEqual(
          notes.map((it) => essence(it, it.step)),
        )
      }),
      { numRuns: 80 },
    )
  })

  test.each(['version-1', 'version-1-ame', 'version-1-wal', 'edited'])(
    'the released %s.tape rebuilds to the same notes',
    async (name) => {
      const old = decodeTrace(readFileSync(`debugger/trace/fixtures/${name}.tape`))
      const { from, to } = old.header
      const added = [
        { step: to, text: '2 * 3 * 4\n  <b>' },
        { step: from, text: 'Plain words.' },
      ]
      const notes = old.lesson.notes.length > 0 ? old.lesson.notes : added.reverse()
      const { trace, problems } = await build(textOf(withLesson(old, { notes }), true))
      expect([problems, trace.header.to]).toEqual([[], to])
      expect(trace.lesson).toMatchObject({ ...old.lesson, notes })
    },
  )
})

describe('carrying notes to a new recording', () => {
  const lesson = `${HEAD}## Adding\n\n- at: \`total += i\`\n- visit: 3\n\n## Test\n\n- at: \`if total\`\n`
  const carried = async (program, from = undefined) => {
    const old = from ?? (await build(lesson, { 'a.ame': COUNT })).trace
    const { trace } = await build(HEAD.replace('\n---', '\nseed: 5\n---'), { 'a.ame': program })
    return { ...trace, lesson: carryLesson(old, trace) }
  }

  test('follows a line that was mended, and rewrites only its anchor', async () => {
    const trace = await carried(`x = 1\n${COUNT.replace('+= i', '+= 2 * i')}`)
    expect(textOf(trace)).toBe(
      lesson.replace('+= i', '+= 2 * i').replace('\n---', '\nseed: 5\n---'),
    )
  })

  test('keeps a note whose visit or line is gone, and places it once it is back', async () => {
    for (const program of [COUNT.replace(', 3', ''), COUNT.replace('total += i', 'print(i)')]) {
      const trace = await carried(program)
      expect(trace.lesson.notes).toMatchObject([{ title: 'Test' }])
      expect(trace.lesson.unplaced).toMatchObject([{ note: { title: 'Adding' } }])
      expect(textOf(trace)).toContain('## Adding\n\n- at: `total += i`\n- visit: 3')
      expect((await carried(COUNT, trace)).lesson).toMatchObject({
        notes: [{}, {}],
        unplaced: undefined,
      })
    }
  })
})
