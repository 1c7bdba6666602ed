// A recording has all that the live run has, at every step.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { frameAt } from '../debugger/inspect/inspector'
import { Task } from '../debugger/run/tasks'
import { findDeparture } from '../debugger/trace/compare'
import { decodeTrace } from '../debugger/trace/file'
import { Player } from '../debugger/trace/player'
import { languages } from '../engines/registry'
import { withCase } from '../host/cases'
import { conformanceCases } from './helpers/platform'
import { advanceTo } from './helpers/runs'
import { TestSession } from './helpers/session'

const RUNS = Number(process.env.FUZZ_RUNS ?? 4)
const STEPS = 130

const plain = (value) => JSON.parse(JSON.stringify(value ?? null))

function dumpValue(value, depth = 0) {
  const { type, text, id, size, primitive } = value
  const own = `${type} ${text} #${id} [${size}] ${typeof primitive} ${String(primitive)}`
  if (depth === 4) return own
  const children = value.children?.(0, 40).map((it) => [it.name, dumpValue(it.value, depth + 1)])
  const captured = value.captured?.().flatMap((scope) => scope.variables())
  return [own, children, captured?.map((it) => [it.binding, dumpValue(it.value, depth + 1)])]
}

/** Every scope of every frame, to a depth that no picture has. */
function dumpStack(depth, frameOf) {
  return Array.from({ length: Math.min(depth, 30) }, (_, index) => {
    const scopes = frameOf(index).scopes()
    return scopes.map((scope) => [
      scope.name,
      scope.owner?.id,
      scope.variables().map((it) => [it.name, it.binding, dumpValue(it.value)]),
    ])
  })
}

async function withRecording(program, from, look) {
  await withCase(program, async ({ launch, world }) => {
    const s = new TestSession(launch, world)
    await s.ask.load(launch)
    if (s.state.status === 'invalid') return
    const start = (await s.go(from)).picture!.step
    const bytes = await s.ask.record({ from: start, to: start + STEPS, stride: 'fine' })
    await look(s, new Player(decodeTrace(bytes!)), start, bytes)
    await s.ask.unload({})
  })
}

describe.each(languages.map(({ id }) => id))('%s', (language) => {
  const cases = fc.constantFrom(...conformanceCases(language))
  const check = (property) => fc.assert(property, { numRuns: RUNS, endOnFailure: true })

  test('each frame has the live state, picture and events', () =>
    check(
      fc.asyncProperty(cases, fc.constantFrom(0, 1, 3, 25), (program, from) =>
        withRecording(program, from, async (s, player, start, bytes) => {
          const run = s.session.live!.timeline.newRun()
          await player.request('focus', { hasDiagram: true })
          await s.ask.focus({ hasDiagram: true })
          for (let index = 0; index < player.frames.count; index++) {
            await advanceTo(run, start + index)
            const where = `${program.name ?? program} at step ${run.step}`
            expect(
              player.frames.look(index, ({ place, frame }) => dumpStack(place.depth, frame)),
              where,
            ).toEqual(dumpStack(run.machine.depth(), (at) => frameAt(run, at)))
            if (index > 0) await s.go('into')
            // Live, the arguments of a call that began before the range are found by a replay.
            if (start > 0) continue
            expect(plain(player.pictureAt(index)), where).toEqual(plain(s.picture))
          }
          expect(await findDeparture(bytes, new Task(false))).toBeUndefined()
        }),
      ),
    ))

  test('its call tree is the live one', () =>
    check(
      fc.asyncProperty(cases, fc.nat(STEPS), (program, step) =>
        withRecording(program, 0, async (s, player) => {
          const { to } = player.trace.header
          await s.go(to, Math.min(step, to))
          await player.request('move', { kind: 'seek', step })
          const said = (rows) =>
            rows.map(({ kind, level, text, note, end, time, detail, isExpanded }) => {
              const result = end?.kind ? [end.kind, end.text] : end
              return plain({ kind, level, text, note, result, time, detail, isExpanded })
            })
          const { rows } = await player.request('calls', {})
          expect(said(rows), `${program.name ?? program} at ${step}`).toEqual(
            said(await s.callRows()),
          )
        }),
      ),
    ))
})
