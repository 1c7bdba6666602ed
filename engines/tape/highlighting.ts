import type { HighlightRule } from '../core/contract'

/** The colours of the eight commands, in a file and in generated code. */
export const COMMAND_RULES: HighlightRule[] = [
  { pattern: /[-+]+/, style: 'number' },
  { pattern: /[<>]+/, style: 'type' },
  { pattern: /[.,]+/, style: 'string' },
  { pattern: /[[\]]/, style: 'keyword' },
]
