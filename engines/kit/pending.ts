// Eager code runs on the JavaScript stack, calls and all, which is several times as fast as
// generators. Only when it must pause does each level hand back the rest of its work as a task.
import type { Task } from './trampoline'

/** Whoever gets one must run its task at once, or pass it on with `defer`. */
export class Pending<T> {
  constructor(readonly task: Task<T>) {}
}

export type Outcome<T> = T | Pending<T>

/** Adds no generator around a pending task, since an error would have to be thrown through it. */
export function settle<T>(outcome: Outcome<T>): Task<T> {
  return outcome instanceof Pending ? outcome.task : finished(outcome)
}

function* finished<T>(result: T): Task<T> {
  return result
}

/** Goes on with `next` once `pending` is done. `args` save the caller's usual case a closure. */
export function defer<T, A extends unknown[], U>(
  pending: Pending<T>,
  next: (value: T, ...args: A) => Outcome<U>,
  ...args: A
): Pending<U> {
  return new Pending(following(pending.task, (value) => next(value, ...args)))
}

function* following<T, U>(task: Task<T>, next: (value: T) => Outcome<U>): Task<U> {
  return yield* settle(next(yield* task))
}
