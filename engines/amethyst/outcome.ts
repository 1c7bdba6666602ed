// Any operator may turn out to call a special method, so whether an expression pauses is known
// only as it runs. Each operation thus gives its result at once if it can, and a `Pending` if not.

import type { Task } from '../kit/trampoline'

/** A result that needs `task` to be run by the trampoline first. */
export class Pending<T> {
  constructor(
    readonly task: Task<unknown>,
    readonly resume: (result: unknown) => Outcome<T>,
  ) {}
}

export type Outcome<T> = T | Pending<T>

/** The first test spares most values the slower second. */
export function isPending<T>(outcome: Outcome<T>): outcome is Pending<T> {
  return typeof outcome === 'object' && outcome instanceof Pending
}

export function later<T>(task: Task<T>): Pending<T> {
  return new Pending(task, (result) => result as T)
}

/** Goes on with the result, now or when it is there. */
export function chain<A, B>(outcome: Outcome<A>, next: (value: A) => Outcome<B>): Outcome<B> {
  return isPending(outcome) ? defer(outcome, next) : next(outcome)
}

function defer<A, B>(pending: Pending<A>, next: (value: A) => Outcome<B>): Pending<B> {
  return new Pending(pending.task, (result) => chain(pending.resume(result), next))
}

/** `chain` for hot paths: `next` is made once and given `extra`, so nothing is allocated. */
export function chainWith<A, X, B>(
  outcome: Outcome<A>,
  extra: X,
  next: (value: A, extra: X) => Outcome<B>,
): Outcome<B> {
  return isPending(outcome) ? deferWith(outcome, extra, next) : next(outcome, extra)
}

export function deferWith<A, X, B>(
  pending: Pending<A>,
  extra: X,
  next: (value: A, extra: X) => Outcome<B>,
): Pending<B> {
  return new Pending(pending.task, (result) => chainWith(pending.resume(result), extra, next))
}

/** Waits for an outcome from inside a generator. */
export function* settle<T>(outcome: Outcome<T>): Task<T> {
  while (isPending(outcome)) outcome = outcome.resume(yield outcome.task)
  return outcome
}

interface Indexed<A> {
  readonly length: number
  at(index: number): A | undefined
}

/** Probes each item in turn, until one gives something other than undefined. */
export function search<A, T>(
  items: Indexed<A>,
  probe: (item: A, index: number) => Outcome<T | undefined>,
  start = 0,
): Outcome<T | undefined> {
  for (let index = start; index < items.length; index++) {
    const found = probe(items.at(index) as A, index)
    if (isPending(found)) {
      return deferWith(found, index + 1, (value, next) =>
        value === undefined ? search(items, probe, next) : value,
      )
    }
    if (found !== undefined) return found
  }
  return undefined
}

export function fold<A, T>(
  items: Indexed<A>,
  initial: T,
  combine: (total: T, item: A, index: number) => Outcome<T>,
): Outcome<T> {
  let total = initial
  const keep = (value: T): undefined => void (total = value)
  const done = search(items, (item, index) => chain(combine(total, item, index), keep))
  return chain(done, () => total)
}

export function mapEach<A, T>(
  items: Indexed<A>,
  convert: (item: A, index: number) => Outcome<T>,
): Outcome<T[]> {
  const append = (value: T, results: T[]): T[] => (results.push(value), results)
  return fold<A, T[]>(items, [], (results, item, index) =>
    chainWith(convert(item, index), results, append),
  )
}
