// Sentences that all front ends share.
import { clip } from '../../engines/kit/scopes/inspect'
import { expressionFor } from './names'
import type { Edit } from './schemas'
import type { Question } from './state'

const LENGTH = 200
const EARLIER = { write: 'changed files', command: 'run a command', request: 'sent a request' }

/** Such as `xs[3]: 0 → 1`. */
export function changeText(label: string, before = 'unset', after = 'unset'): string {
  return `${label}: ${clip(before, 40)} → ${clip(after, 40)}`
}

/** Such as `xs[1] to 9`. */
export function editText({ names, value }: Edit): string {
  return clip(`${expressionFor(names)} to ${value}`, LENGTH)
}

export function questionText({ kind, text, isSame }: Question): string {
  const deed = `The program is about to ${clip(text, LENGTH)}`
  return isSame
    ? `${deed} a second time.`
    : `${deed}, and had already ${EARLIER[kind]} before your change.`
}
