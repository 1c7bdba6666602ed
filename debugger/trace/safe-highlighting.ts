// A recording's patterns may be a stranger's, and nothing can stop a match in a page.
import type { Highlighting } from '../../engines/core/contract'
import { quickLength } from '../../engines/kit/library/pattern-cost'
import { languageById } from '../../engines/registry'
import type { StoredHighlighting, TraceHeader } from './format'
import { storeHighlighting, type RecordedRules } from './highlighting'

const MOST_RULES = 32
/** All rules are tried on every line, so each must be quick on a far longer one. */
const MARGIN = 8
const SHORTEST_LINE = 100

/** Tapedeck's own rules where it has them, and else those recorded ones that are sure to be quick. */
export function safeRules({ launch, language, generated, sources }: TraceHeader): RecordedRules {
  const known = languageById(launch.language)
  const texts = [launch.text, ...sources.map((source) => source?.text ?? '')]
  const target = languageById(known?.mapsTo ?? '')
  return {
    language: {
      ...language,
      spellings: known?.spellings ?? language.spellings,
      highlighting: choose(known?.highlighting, language, texts),
    },
    generated: generated && {
      ...generated,
      highlighting: choose(target?.highlighting, generated, [
        generated.text,
        generated.regenerated?.text ?? '',
      ]),
    },
  }
}

function choose(
  own: Highlighting | undefined,
  { highlighting }: { highlighting: StoredHighlighting },
  texts: string[],
): StoredHighlighting {
  if (own) return storeHighlighting(own)
  const lines = texts.flatMap((text) => text.split('\n'))
  const longest = lines.reduce((most, { length }) => Math.max(most, length), SHORTEST_LINE)
  let judged = 0
  return Object.fromEntries(
    Object.entries(highlighting).map(([state, rules]) => [
      state,
      rules.filter((rule) => ++judged <= MOST_RULES && isQuickOn(rule, longest * MARGIN)),
    ]),
  )
}

function isQuickOn({ pattern, flags }: StoredHighlighting[string][0], length: number): boolean {
  // The analysis does not know the syntax of the flag v.
  if (flags.includes('v')) return false
  try {
    // In a group, `^` earns the pattern no allowance.
    return quickLength(new RegExp(`(?:${new RegExp(pattern, flags).source})`, flags)) >= length
  } catch {
    return false
  }
}
