import type { Program, Stride } from '../../engines/core/contract'
import { STOP } from '../../engines/core/clock'
import { isCoarse } from '../inspect/inspector'
import type { Run } from '../run/run'
import type { Trigger } from './trigger'

/** Stops at a step of that stride in a frame no deeper than `depth`, the `count`th time. */
export function stepTrigger(program: Program, stride: Stride, depth: number, count = 1): Trigger {
  const { sites } = program
  let seen = 0
  return {
    mark(marks, first) {
      for (let site = first; site < marks.length; site++) {
        const skipped = stride === 'coarse' && sites.isFine(site)
        if (!skipped && (program.depthAt?.(site) ?? 0) <= depth) marks[site] |= STOP
      }
    },
    check(run) {
      if (run.halt.kind !== 'step' || run.machine.depth() > depth) return undefined
      return (stride === 'fine' || isCoarse(run)) && ++seen >= count ? { kind: 'step' } : undefined
    },
  }
}

/** Stops in the caller once a call returns and leaves no more than `depth` frames. */
export function returnTrigger(program: Program, depth: number): Trigger {
  return {
    mark(marks, first) {
      if (!program.returnsAt) return
      for (let site = first; site < marks.length; site++) {
        if (program.returnsAt(site, depth)) marks[site] |= STOP
      }
    },
    returnDepth: depth,
    check: ({ halt, machine }) =>
      halt.kind === 'returned' && machine.depth() <= depth ? { kind: 'step' } : undefined,
  }
}

/** For whoever listens to a machine that reports only where it yields. */
export function markReports(program: Program, marks: Uint8Array, first: number): void {
  if (!program.reportsAt) return
  for (let site = first; site < marks.length; site++)
    if (program.reportsAt(site)) marks[site] |= STOP
}

export function hasFineSteps({ program: { sites }, machine }: Run): boolean {
  if (machine.notable) return true
  for (let site = 0; site < sites.size; site++) if (sites.isFine(site)) return true
  return false
}

/** Stops where the source itself asks for a pause. */
export function pauseTrigger(sites: readonly number[]): Trigger {
  const wanted = new Set(sites)
  return {
    mark(marks) {
      for (const site of sites) marks[site] |= STOP
    },
    check({ halt, clock }) {
      if (halt.kind !== 'step' || !wanted.has(clock.site)) return undefined
      return { kind: 'breakpoint', text: 'Paused by a mark in the source' }
    },
  }
}

export const caughtErrorTrigger: Trigger = {
  check: ({ halt }) =>
    halt.kind === 'caught' ? { kind: 'error', text: halt.error.message } : undefined,
}
