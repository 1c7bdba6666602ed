// Ties source spans to the code that was generated from them.
import type { GeneratedCode, Program } from '../../engines/core/contract'
import type { Span } from '../../engines/core/source'
import { revised } from '../../engines/core/revision'
import type { Picture, Range } from '../protocol/picture'
import type { Params } from '../protocol/requests'
import type { Counterparts, GeneratedInfo, Listing } from '../protocol/state'

function sameSpan(a: Span, b: Span): boolean {
  return a.source === b.source && a.from === b.from && a.to === b.to
}

export function isRegenerated({ regenerated }: Program, site: number): boolean {
  return regenerated?.spanAt(site) !== undefined
}

/** The piece of whichever generated code a site belongs to. */
export function generatedSpan({ generated, regenerated }: Program, site: number): Span | undefined {
  return regenerated?.spanAt(site) ?? generated?.spanAt(site)
}

export function listingOf(code: GeneratedCode): Listing {
  return { text: code.source.text, headings: code.headings?.() }
}

export function generatedInfo({ generated, regenerated }: Program): GeneratedInfo | undefined {
  if (!generated) return undefined
  const { title, highlighting, columns } = generated
  const info = { title, highlighting, columns, ...listingOf(generated) }
  return regenerated ? { ...info, regenerated: listingOf(regenerated) } : info
}

/** A site's generated code, and that of its unbroken run of neighbours with the same span. */
export function generatedAt(program: Program, site: number, isOver: boolean): Picture['generated'] {
  const { sites } = program
  const which = isRegenerated(program, site) ? { isRegenerated: true } : undefined
  const code = which ? program.regenerated : program.generated
  const own = site < 0 ? undefined : code?.spanAt(site)
  if (!code || !own) return undefined
  const nothing = { from: own.to, to: own.to }
  if (isOver) return which && { site: nothing, statement: nothing, ...which }
  const span = sites.span(site)
  let [first, last] = [site, site]
  const belongs = (other: number): boolean =>
    sameSpan(sites.span(other), span) && isRegenerated(program, other) === Boolean(which)
  while (first > 0 && belongs(first - 1)) first--
  while (last + 1 < sites.size && belongs(last + 1)) last++
  const from = Math.min(own.from, code.spanAt(first)?.from ?? own.from)
  const to = Math.max(own.to, code.spanAt(last)?.to ?? own.to)
  return { site: { from: own.from, to: own.to }, statement: { from, to }, ...which }
}

/** Finds the smallest site at an offset of either text, and all the code for its source span. */
export function counterparts(
  program: Program,
  { inGenerated, offset, isRegenerated }: Params<'counterparts'>,
): Counterparts | undefined {
  const { sites } = program
  const generated = isRegenerated ? program.regenerated : program.generated
  if (!generated) return undefined
  let found: { span: Span; size: number } | undefined
  for (let site = 0; site < sites.size; site++) {
    if (sites.sourceOf(site) !== sites.main) continue
    const here = inGenerated ? generated.spanAt(site) : revised(sites.span(site))
    if (!here || offset < here.from || offset >= here.to) continue
    const size = here.to - here.from
    if (size < (found?.size ?? Infinity)) found = { span: sites.span(site), size }
  }
  if (!found) return undefined
  const ranges: Range[] = []
  let previous = -2
  for (let site = 0; site < sites.size; site++) {
    const code = sameSpan(sites.span(site), found.span) && generated.spanAt(site)
    if (!code) continue
    const last = ranges.at(-1)
    if (last && previous === site - 1 && last.to <= code.from) last.to = code.to
    else ranges.push({ from: code.from, to: code.to })
    previous = site
  }
  const { from, to } = revised(found.span)
  return { source: [{ from, to }], generated: ranges }
}
