import type { Suspension, Waiting } from '../host'

/**
 * Interpreter work that can pause. `yield* task` runs a task in place, which suits nesting that
 * the source text bounds. `yield task` hands it to the trampoline, which any call must do.
 */
export type Task<T> = Generator<Suspension | Task<unknown>, T, unknown>

/** Runs nested tasks off the JavaScript stack, so that a step costs the same at any depth. */
export function* trampoline<T>(main: Task<T>): Waiting<T> {
  const callers: Task<unknown>[] = []
  let task: Task<unknown> = main
  let value: unknown
  let failed = false
  for (;;) {
    let next: IteratorResult<Suspension | Task<unknown>, unknown>
    try {
      next = failed ? task.throw(value) : task.next(value)
      failed = false
    } catch (error) {
      next = { done: true, value: error }
      failed = true
    }
    value = undefined
    if (next.done) {
      const caller = callers.pop()
      if (!caller && failed) throw next.value
      if (!caller) return next.value as T
      task = caller
      value = next.value
    } else if (next.value !== undefined && 'next' in next.value) {
      callers.push(task)
      task = next.value
    } else {
      yield next.value
    }
  }
}

/** Finishes a task that never suspends: a walk over data too deep for plain recursion. */
export function complete<T>(task: Task<T>): T {
  const outcome = trampoline(task).next()
  if (!outcome.done) throw new Error('a task given to complete() suspended')
  return outcome.value
}
