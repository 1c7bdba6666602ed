// The law of restoring, for the cases of every language and for a language's own programs.
import { expect, vi } from 'vitest'
import { withAnswer } from '../../debugger/inspect/asking'
import { orMistake } from '../../debugger/inspect/expression/template'
import { Run, type Checkpoint } from '../../debugger/run/run'
import { captureField } from '../../debugger/inspect/field-window'
import type { Value } from '../../engines/core/contract'
import type { View } from '../../engines/core/views'
import { advanceTo, startRun, type Setup } from './runs'

function describeValue(value: Value, depth = 2): unknown {
  const children = depth > 0 ? value.children?.(0, 5) : undefined
  const inside = children?.map((it) => [it.name, describeValue(it.value, depth - 1)])
  return [value.type, value.text, value.id, value.size, inside]
}

function describeView(view: View): unknown {
  if (view.kind === 'field') return captureField(view)
  if (view.kind !== 'tape') return view
  const near = [-2, -1, 0, 1, 2].map((offset) => view.cell(view.head + offset))
  return [view.head, view.extent(), near, view.labels?.()]
}

/** What the debugger can see of a run, identities included. */
export function observe({ machine, halt, step, clock, host }: Run): string {
  const frames = Array.from({ length: Math.min(machine.depth(), 4) }, (_, i) => machine.frame(i))
  return JSON.stringify({
    halt: halt.kind === 'failed' ? [halt.error.message, halt.error.span?.from] : halt,
    step,
    site: halt.kind === 'step' && clock.site,
    offsets: host.offsets,
    depth: machine.depth(),
    frames: frames.map((frame) => [
      [frame.id, frame.name, frame.detail, frame.span?.from],
      frame
        .scopes()
        .map((scope) =>
          scope
            .variables()
            .map((it) => [it.name, it.binding, describeValue(it.value, scope.folded ? 0 : 2)]),
        ),
    ]),
    views: machine.views?.().map(describeView),
    explanation: machine.explain?.(),
    remarks: machine.remarks?.().map(({ span, text }) => [span.from, text]),
  })
}

/** The journal takes a replay's output and requests on trust, so this compares them by position. */
function checkEffects({ host }: Run): string[] {
  const first = new Map<string, string>()
  const departures: string[] = []
  for (const method of ['write', 'writeByte', 'warn', 'start'] as const) {
    const original = host[method].bind(host) as (argument: unknown) => never
    vi.spyOn(host, method).mockImplementation((argument: unknown) => {
      const key = `${method} ${host.offsets.output} ${host.offsets.effects}`
      const text = JSON.stringify(argument)
      if (text === '""' || text === '{}') return original(argument)
      if ((first.get(key) ?? text) !== text) departures.push(`${key}: ${text}`)
      first.set(key, text)
      return original(argument)
    })
  }
  return departures
}

/**
 * Takes checkpoints at up to `most` steps of a run that stands at step 0. Then it restores them in a
 * scrambled order, and goes on from each, taking more: all must be as in a run that was never restored.
 */
export async function checkRestoring(run: Run, most: number): Promise<void> {
  const straight = new Run(run.program, run.journal)
  const { step: length } = await advanceTo(new Run(run.program, run.journal), Infinity)
  const count = Math.min(most, length)
  const steps = Array.from({ length: count }, (_, i) => Math.floor((i * length) / count))
  const seen: string[] = []
  for (const step of [...steps, Infinity]) seen.push(observe(await advanceTo(straight, step)))

  const departures = checkEffects(run)
  const checkpoints: Checkpoint[] = []
  const visit = async (index: number): Promise<void> => {
    await advanceTo(run, steps[index] ?? Infinity)
    expect(observe(run), `at step ${run.step}`).toBe(seen[Math.min(index, count)])
  }
  const save = (index: number): void => {
    const checkpoint = run.checkpoint()
    if (!checkpoint) throw new Error(`there is no snapshot at step ${run.step}`)
    checkpoints[index] = checkpoint
  }
  for (let index = 0; index < count; index++) {
    await visit(index)
    save(index)
  }
  await visit(count)
  const scrambled = steps.map((_, index) => index).sort((a, b) => scramble(a) - scramble(b))
  for (const [turn, index] of scrambled.entries()) {
    run.restore(checkpoints[index])
    await visit(index)
    await visit(index + 1)
    if (turn % 3 === 0 && !run.ended) save(index + 1)
    if (turn % 8 === 0) await visit(count)
  }
  expect(departures).toEqual([])
}

function scramble(index: number): number {
  return (index * 0.618033988749895) % 1
}

/** The law at every step of a program, which must finish. */
export async function checkRestoringText(
  language: string,
  text: string,
  setup?: Setup,
): Promise<void> {
  const run = await startRun(language, text, setup)
  const { halt } = await advanceTo(new Run(run.program, run.journal), Infinity)
  expect(halt.kind === 'failed' ? halt.error.message : halt.kind).toBe('finished')
  await checkRestoring(run, Infinity)
}

/**
 * Asks each expression in the two innermost frames, at each step and each return of a run that stands
 * at step 0. It must go on just as a run that was never asked. Gives the answers, and the mistakes.
 */
export async function checkAsking(
  run: Run,
  expressions: (run: Run) => string[],
  steps = Infinity,
): Promise<Set<string>> {
  const unasked = await advanceTo(new Run(run.program, run.journal), 0)
  const answers = new Set<string>()
  const seen = (it: Run): string =>
    observe(
      Object.create(it, {
        halt: { value: it.halt.kind === 'returned' ? it.point : it.halt },
      }) as Run,
    )
  const moveOn = async (it: Run, step: number): Promise<void> => {
    it.clock.returnDepth = Infinity
    const halt = it.advance(step, Infinity)
    if (halt.kind === 'effect') await halt.settled
  }
  for (;;) {
    for (const text of expressions(run)) {
      for (const frame of run.machine.depth() > 1 ? [0, 1] : [0]) {
        const ask = (): string =>
          withAnswer(run, text, { manner: 'console', frame }, (it) => it.text)
        answers.add(orMistake(ask, (message) => message))
      }
    }
    expect(seen(run), `at step ${run.step}`).toBe(seen(unasked))
    if (run.ended || run.halt.kind === 'input' || run.step >= steps) return answers
    const next = run.step + 1
    await moveOn(run, next)
    // Only the first to come to a request has to wait for it.
    while (run.halt.kind === 'effect') await moveOn(run, next)
    await moveOn(unasked, next)
  }
}
