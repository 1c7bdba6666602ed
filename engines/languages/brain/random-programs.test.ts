// Random programs, each built together with a closure that says what it must do. They put jumps and
// side effects in the middle of expressions, where guards, temporaries and the optimiser meet.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkAssignment, checkCrossing } from '../../../tests/helpers/brain-edits'
import { startRun } from '../../../tests/helpers/runs'
import { checkStatements } from '../../../tests/helpers/statement-law'
import { outputOf } from './testing'

const LENGTH = 5
const node = (text, run) => ({ text, run })
const jump = (kind) => node(kind, () => raise({ kind }))

function raise(signal) {
  throw signal
}

/** Gives the signal, if `run` ends with one of these kinds. */
function catching(kinds, run) {
  try {
    run()
  } catch (signal) {
    if (!kinds.includes(signal.kind)) throw signal
    return signal
  }
}

/** All numbers are u8. Names are unique, so one object holds all variables. */
function generate(below) {
  const pick = (options) => options[below(options.length)]
  const functions = []
  let names = 0

  function place(scope, depth) {
    const name = pick(scope.mutable)
    if (depth <= 0 || below(2)) return node(name, (state) => [state, name])
    const index = number(scope, depth - 1)
    return node(`list[(${index.text}) % ${LENGTH}]`, (state) => [
      state.list,
      index.run(state) % LENGTH,
    ])
  }

  function number(scope, depth) {
    const inner = () => number(scope, depth - 1)
    const [literal, name] = [pick([0, 1, 2, 3, 7, 40, 200, 255]), pick(scope.readable)]
    const leaves = [
      () => node(`${literal}u8`, () => literal),
      () => node(name, (state) => state[name]),
    ]
    if (depth <= 0) return pick(leaves)()
    return pick([
      ...leaves,
      (p = place(scope, depth)) => node(p.text, (s) => Reflect.get(...p.run(s))),
      (a = inner(), b = inner()) =>
        node(`((${a.text} as u16 + ${b.text} as u16) as u8)`, (s) => (a.run(s) + b.run(s)) % 256),
      (a = inner(), b = inner()) =>
        node(`(${a.text}, ${b.text}).0`, (s) => [a.run(s), b.run(s)][0]),
      (
        c = condition(scope, depth - 1),
        a = valueBlock(scope, depth - 1),
        b = valueBlock(scope, depth - 1),
      ) => node(`(if ${c.text} ${a.text} else ${b.text})`, (s) => (c.run(s) ? a : b).run(s)),
      (v = inner(), guard = condition(scope, depth - 1), a = inner(), b = inner()) =>
        node(
          `(match ${v.text} { 0 | 7 => ${a.text}, 1..=99 if ${guard.text} => ${b.text}, x => x })`,
          (s) => {
            const x = v.run(s)
            return x === 0 || x === 7 ? a.run(s) : x <= 99 && guard.run(s) ? b.run(s) : x
          },
        ),
      (f = functions.length > 0 && pick(functions), a = inner(), b = inner()) =>
        f ? node(`${f.name}(${a.text}, ${b.text})`, (s) => f.run(s, a.run(s), b.run(s))) : a,
    ])()
  }

  function condition(scope, depth) {
    const [a, b] = [number(scope, depth), number(scope, depth - 1)]
    const compared = below(2)
      ? node(`${a.text} < ${b.text}`, (s) => a.run(s) < b.run(s))
      : node(`${a.text} != ${b.text}`, (s) => a.run(s) !== b.run(s))
    if (depth <= 0 || below(2)) return compared
    const other = condition(scope, depth - 1)
    return below(2)
      ? node(`(${compared.text} && ${other.text})`, (s) => compared.run(s) && other.run(s))
      : node(`(${compared.text} || !(${other.text}))`, (s) => compared.run(s) || !other.run(s))
  }

  function valueBlock(scope, depth) {
    const inner = { ...scope }
    const [body, value] = [statements(inner, depth), number(inner, depth)]
    return node(`{ ${body.text} ${value.text} }`, (state) => (body.run(state), value.run(state)))
  }

  function statements(scope, depth, count = below(3)) {
    const list = Array.from({ length: count }, () => statement(scope, depth))
    return node(list.map((it) => it.text).join('\n'), (s) => list.forEach((it) => it.run(s)))
  }

  function statement(scope, depth) {
    const name = `v${names++}`
    const value = number(scope, depth)
    const loopBody = (readable) =>
      statements({ ...scope, readable, inLoop: true }, depth - 1, 1 + below(3))
    const isBreak = (body, state) =>
      catching(['break', 'continue'], () => body.run(state))?.kind === 'break'
    const exit = node(`return ${value.text}`, (s) => raise({ kind: 'return', value: value.run(s) }))
    const jumps = [
      ...(scope.inLoop ? [jump('break'), jump('continue')] : []),
      ...(scope.inFunction ? [exit] : []),
    ]
    const simple = [
      () => node(`stdout.print([${value.text}]);`, (s) => s.output.push(value.run(s))),
      (p = place(scope, depth)) =>
        node(`${p.text} = ${value.text};`, (s, v = value.run(s)) => Reflect.set(...p.run(s), v)),
      () => {
        scope.readable = [...scope.readable, name]
        const isMutable = below(2)
        if (isMutable) scope.mutable = [...scope.mutable, name]
        return node(
          `let ${isMutable ? 'mut' : ''} ${name} = ${value.text};`,
          (s) => (s[name] = value.run(s)),
        )
      },
      ...jumps.map(
        (it) =>
          (c = condition(scope, 0)) =>
            node(`if ${c.text} { ${it.text}; }`, (s) => c.run(s) && it.run(s)),
      ),
    ]
    if (depth <= 0) return pick(simple)()
    return pick([
      ...simple,
      (body = loopBody([...scope.readable, name])) =>
        node(`for ${name} in 1..${value.text} % 5 { ${body.text} }`, (s) => {
          const end = value.run(s) % 5
          for (s[name] = 1; s[name] < end && !isBreak(body, s);) s[name]++
        }),
      (body = loopBody(scope.readable)) =>
        node(`let mut ${name} = 3; while ${name} { ${name} -= 1; ${body.text} }`, (s) => {
          for (let left = 3; left > 0 && !isBreak(body, s);) left--
        }),
    ])()
  }

  const globals = { readable: ['g', 'h'], mutable: ['g', 'h'] }
  const texts = [
    `let mut g: u8; stdin.read(g); let mut g = g; let mut h = 9; let mut list = [g; ${LENGTH}];`,
  ]
  for (const name of ['first', 'second']) {
    const [a, b] = [`${name}_a`, `${name}_b`]
    const body = valueBlock(
      { readable: ['g', a, b], mutable: below(2) ? [b] : ['g', b], inFunction: true },
      2,
    )
    texts.push(`fn ${name}(${a}: u8, mut ${b}: u8) -> u8 ${body.text}`)
    const run = (state, ...args) => {
      Object.assign(state, { [a]: args[0], [b]: args[1] })
      return catching(['return'], () => raise({ kind: 'return', value: body.run(state) })).value
    }
    functions.push({ name, run })
  }
  const main = statements({ ...globals }, 2, 4)
  const state = { g: 3, h: 9, list: Array(LENGTH).fill(3), output: [] }
  main.run(state)
  const text = [...texts, main.text, 'stdout.print([g, h], list);'].join('\n')
  return { text, expected: [...state.output, state.g, state.h, ...state.list] }
}

const choices = fc.noBias(fc.noShrink(fc.infiniteStream(fc.nat(5039))))

test('random programs do what their models do', () => {
  const property = fc.property(choices, (stream) => {
    const { text, expected } = generate((limit) => stream.next().value % limit)
    expect(outputOf(text, [3]), text).toEqual(expected)
  })
  fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 30) })
})

test('what random programs report is true', async () => {
  const property = fc.asyncProperty(choices, async (stream) => {
    const { text } = generate((limit) => stream.next().value % limit)
    expect(checkStatements(await startRun('brain', text, { input: '\x03' }), 300)).toBeGreaterThan(
      3,
    )
  })
  await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 20) })
})

const EDIT_RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 8) }

test('setting a variable acts as an assignment there does', async () => {
  const outcomes = { inPlace: 0, within: 0, recompiled: 0, skipped: 0 }
  const property = fc.asyncProperty(choices, async (stream) => {
    const below = (limit) => stream.next().value % limit
    const { text } = generate(below)
    for (let edit = 0; edit < 3; edit++) outcomes[await checkAssignment(text, '\x03', below)]++
  })
  await fc.assert(property, EDIT_RUNS)
  expect(Math.min(outcomes.inPlace, outcomes.within, outcomes.recompiled)).toBeGreaterThan(0)
})

test('a run goes on alike in the editable code, from any statement or return', async () => {
  const property = fc.asyncProperty(choices, async (stream) => {
    const below = (limit) => stream.next().value % limit
    await checkCrossing(generate(below).text, '\x03', below, 6)
  })
  await fc.assert(property, EDIT_RUNS)
})
