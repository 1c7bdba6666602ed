import type { Highlighting, HighlightRule, TokenStyle } from '../../core/contract'

/** Reads the token at `from`, and keeps the stack of states up to date. */
export type Tokenizer = (
  line: string,
  from: number,
  stack: string[],
) => { to: number; style?: TokenStyle }

// A whole word, so that no keyword is found inside a name.
const UNSTYLED: HighlightRule = { pattern: /[\p{L}\p{N}_]+|[^]/uy }

export function withFlags(pattern: RegExp, flags: string): RegExp {
  return new RegExp(pattern, pattern.flags.replace(/[dgy]/g, '') + flags)
}

export function tokenizer(highlighting: Highlighting): Tokenizer {
  const states = new Map(
    Object.entries(highlighting).map(([name, rules]) => [
      name,
      [...rules.map((rule) => ({ ...rule, pattern: withFlags(rule.pattern, 'y') })), UNSTYLED],
    ]),
  )
  return (line, from, stack) => {
    for (const { pattern, style, push, pop } of states.get(stack[stack.length - 1]) ?? []) {
      pattern.lastIndex = from
      if (!pattern.test(line) || pattern.lastIndex <= from) continue
      if (pop && stack.length > 1) stack.pop()
      if (push) stack.push(push)
      return { to: pattern.lastIndex, style }
    }
    return { to: from + 1 }
  }
}
