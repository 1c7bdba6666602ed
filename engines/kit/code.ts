// Compiled expressions. One that cannot pause stays a plain closure, many times as fast as a
// generator; these combinators pick the form, so that a language states each rule once.
import { ProgramError } from './errors'
import type { Task } from './trampoline'

/** Computes a `T` in a frame `F`. Exactly one field is set. */
export type Code<F, T> =
  { plain: (frame: F) => T; task: null } | { plain: null; task: (frame: F) => Task<T> }

export function plain<F, T>(run: (frame: F) => T): Code<F, T> {
  return { plain: run, task: null }
}

/** Code that may tick, call or wait for the host. */
export function pausing<F, T>(run: (frame: F) => Task<T>): Code<F, T> {
  return { plain: null, task: run }
}

export function constant<F, T>(value: T): Code<F, T> {
  return plain(() => value)
}

/** For a mistake that the compiler sees, but that is an error only if the run gets there. */
export function failing<F, T>(message: string): Code<F, T> {
  return plain(() => {
    throw new ProgramError(message)
  })
}

/** Runs either form from a generator. Hot paths write this test out, and save a generator. */
export function* evaluate<F, T>(code: Code<F, T>, frame: F): Task<T> {
  return code.plain ? code.plain(frame) : yield* code.task(frame)
}

export function map<F, A, T>(code: Code<F, A>, apply: (value: A, frame: F) => T): Code<F, T> {
  const { plain: run, task } = code
  if (run) return plain((frame) => apply(run(frame), frame))
  return pausing(function* (frame) {
    return apply(yield* task(frame), frame)
  })
}

/** Evaluates `left`, then `right`, then applies. */
export function combine<F, A, B, T>(
  left: Code<F, A>,
  right: Code<F, B>,
  apply: (left: A, right: B, frame: F) => T,
): Code<F, T> {
  const first = left.plain
  const second = right.plain
  if (first && second) return plain((frame) => apply(first(frame), second(frame), frame))
  return pausing(function* (frame) {
    const a = left.plain ? left.plain(frame) : yield* left.task(frame)
    const b = right.plain ? right.plain(frame) : yield* right.task(frame)
    return apply(a, b, frame)
  })
}

/** Evaluates each in order, into a new array. */
export function all<F, T>(codes: readonly Code<F, T>[]): Code<F, T[]> {
  const runs = codes.flatMap((code) => code.plain ?? [])
  if (runs.length === codes.length) {
    return plain((frame) => {
      const values = new Array<T>(runs.length)
      for (let i = 0; i < runs.length; i++) values[i] = runs[i](frame)
      return values
    })
  }
  return pausing(function* (frame) {
    const values = new Array<T>(codes.length)
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i]
      values[i] = code.plain ? code.plain(frame) : yield* code.task(frame)
    }
    return values
  })
}

/** Evaluates `test`, then only one of the others. */
export function choose<F, T>(test: Code<F, boolean>, yes: Code<F, T>, no: Code<F, T>): Code<F, T> {
  const [holds, then, otherwise] = [test.plain, yes.plain, no.plain]
  if (holds && then && otherwise) {
    return plain((frame) => (holds(frame) ? then(frame) : otherwise(frame)))
  }
  return pausing(function* (frame) {
    const chosen = (test.plain ? test.plain(frame) : yield* test.task(frame)) ? yes : no
    return chosen.plain ? chosen.plain(frame) : yield* chosen.task(frame)
  })
}

/** Gives the value of `left` if that `decides`, and only otherwise evaluates `right`. */
export function shortCircuit<F, T>(
  left: Code<F, T>,
  decides: (value: T) => boolean,
  right: Code<F, T>,
): Code<F, T> {
  const first = left.plain
  const second = right.plain
  if (first && second) {
    return plain((frame) => {
      const value = first(frame)
      return decides(value) ? value : second(frame)
    })
  }
  return pausing(function* (frame) {
    const value = left.plain ? left.plain(frame) : yield* left.task(frame)
    if (decides(value)) return value
    return right.plain ? right.plain(frame) : yield* right.task(frame)
  })
}
