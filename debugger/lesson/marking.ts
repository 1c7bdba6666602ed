// Marks a student's answer against a key, and words both.
import { blanksOf, type AnswerKey } from './answer-key'
import { isSameValue, unescaped, type Spellings } from './same-value'

/**
 * One text for a value or for output; a line's number, or '' for the program's end; the index of each
 * ticked choice; or a text for each blank of a table. It is empty if the student asked to be shown.
 */
export type Given = string[]

export interface Marking {
  verdict: 'right' | 'wrong' | 'shown'
  /** Whether each part is right. Only a table has more than one. */
  parts: boolean[]
}

export function mark(key: AnswerKey, given: Given, spellings?: Spellings): Marking {
  const isShown = given.length === 0
  const parts = partsOf(key, given, spellings).map((isRight) => isRight && !isShown)
  return { verdict: isShown ? 'shown' : parts.every(Boolean) ? 'right' : 'wrong', parts }
}

function partsOf(key: AnswerKey, given: Given, spellings?: Spellings): boolean[] {
  const [typed = ''] = given
  switch (key.kind) {
    case 'value':
    case 'returns':
      return [isSameValue(typed, key.text, spellings)]
    case 'output':
      return [[typed, unescaped(typed)].some((it) => visible(it) === visible(key.text))]
    case 'line':
      return [typed === String(key.line ?? '')]
    case 'choice':
      return [key.choices.every(({ isRight }, index) => isRight === given.includes(String(index)))]
    case 'table':
      return blanksOf(key.rows).map(({ text = '' }, index) =>
        isSameValue(given[index] ?? '', text, spellings),
      )
  }
}

/** Nobody can see the blanks at a line's end. Output that is nothing else still differs from none. */
function visible(output: string): string {
  const lines = output.split(/\r?\n/).map((line) => line.replace(/(?<![ \t])[ \t]+$/, ''))
  while (lines.at(-1) === '') lines.pop()
  return lines.join('\n') || output
}

/** With escapes for what has no glyph. Line breaks stay, if there is anything beside them. */
export function legibleOutput(output: string): string {
  if (/^[ \n]+$/.test(output)) return output.replaceAll('\n', '\\n').replaceAll(' ', '\\x20')
  const escape = (it: string): string => `\\x${it.charCodeAt(0).toString(16).padStart(2, '0')}`
  return output.replace(/\r?\n$/, '').replace(/(?![\n\t])\p{Cc}/gu, escape)
}

/** The question in words, around the code that it is about. */
export function promptOf(key: AnswerKey): [before: string, code?: string, after?: string] {
  switch (key.kind) {
    case 'value':
      return ['What will ', key.subject, ' be after this step?']
    case 'returns':
      return ['What will ', key.subject, ' return?']
    case 'output':
      return ['What will this step print?']
    case 'line':
      return ['Which line runs next?']
    case 'choice':
      return [hasOneRight(key) ? 'Choose one.' : 'Choose all that are right.']
    case 'table':
      return [
        key.heading === 'Visit'
          ? 'Fill in the values each time this step is about to run.'
          : 'Fill in the values as each line is about to run.',
      ]
  }
}

export function hasOneRight({ choices }: Extract<AnswerKey, { kind: 'choice' }>): boolean {
  return choices.filter(({ isRight }) => isRight).length === 1
}

/** The answer that earns full marks. */
export function rightAnswer(key: AnswerKey): Given {
  if (key.kind === 'line') return [String(key.line ?? '')]
  if (key.kind === 'table') return blanksOf(key.rows).map(({ text = '' }) => text)
  if (key.kind !== 'choice') return [key.text]
  return key.choices.flatMap(({ isRight }, index) => (isRight ? String(index) : []))
}

export function answerText(key: AnswerKey, given: Given): string {
  const [typed] = given
  if (key.kind === 'line') return typed ? `line ${typed}` : 'the program ends'
  if (key.kind === 'output') return typed ? legibleOutput(typed) : 'nothing'
  if (key.kind === 'choice') return given.map((it) => key.choices[Number(it)]?.text).join('; ')
  if (key.kind !== 'table') return typed
  const rest = [...given]
  const lines = key.rows.map(({ label, cells }) => {
    const filled = cells.flatMap(({ isBlank }, x) =>
      isBlank ? `${key.columns[x]} = ${rest.shift() || '?'}` : [],
    )
    return filled.length > 0 ? `${key.heading} ${label}: ${filled.join(', ')}` : ''
  })
  return lines.filter(Boolean).join('\n')
}
